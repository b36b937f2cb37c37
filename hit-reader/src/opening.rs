//! What follows `open`: a module, its arguments, and which of its names are meant.

use hit_parser::syntax::Infix;

use super::layout::{before, inside, items};
use super::lexer::Tokens;
use super::world::{Fixity, Opening, Site, World};

/// `infixl 6 …`
pub(crate) fn fixity(tokens: Tokens) -> Option<Fixity> {
    let [keyword, level, ..] = tokens else { return None };
    let side = match keyword.text {
        "infixl" => Infix::Left,
        "infixr" => Infix::Right,
        "infix" => Infix::Neither,
        _ => return None,
    };
    Some((side, level.text.parse().ok()?))
}

/// Adds the opening. Gives its position, and whether it is `public`.
pub(crate) fn opening<'a>(
    world: &mut World<'a>,
    tokens: Tokens<'a>,
    site: &Site,
    locals: Option<usize>,
) -> Option<(usize, bool)> {
    let is_import = tokens.first()?.text == "import";
    let (module, rest) = tokens[usize::from(is_import)..].split_first()?;
    let arguments = before(rest, &["as", "using", "hiding", "renaming", "public"]);
    let mut opening = Opening {
        module: module.text,
        is_import,
        arguments,
        site: site.clone(),
        locals,
        using: None,
        hiding: Vec::new(),
        renaming: Vec::new(),
    };
    let (mut directive, mut is_public) = ("", false);
    for item in items(&rest[arguments.len()..]) {
        let Some(list) = inside(item, "(", ")") else {
            directive = item[0].text;
            is_public |= directive == "public";
            continue;
        };
        let entries = list.split(|token| token.text == ";").map(|entry| match entry {
            [keyword, rest @ ..] if keyword.text == "module" => rest,
            _ => entry,
        });
        let names = entries.clone().filter_map(|entry| Some(entry.first()?.text));
        match directive {
            "using" => opening.using.get_or_insert_default().extend(names),
            "hiding" => opening.hiding.extend(names),
            _ => opening.renaming.extend(entries.filter_map(|entry| match entry {
                [old, _, level @ .., new] => Some((old.text, new.text, fixity(level))),
                _ => None,
            })),
        }
    }
    world.openings.push(opening);
    Some((world.openings.len() - 1, is_public))
}
