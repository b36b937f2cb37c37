//! Eliminators that are pasted into the file. They see its scope, and the parameters of its modules.

use std::collections::BTreeSet;

use hit_base::{Message, Span};
use hit_parser::syntax::{
    Attributes, Entry, External, ImportedName, Item, Pasted, Reference, TermKind as Kind,
};

use super::Translator;
use crate::scope::{self, DefinitionId, INPUT, Route, Site, World};
use crate::syntax::literate;
use crate::terms::{Argument, Local, Read, Term, fault};

/// The innermost module that has all the chosen types.
#[derive(Clone)]
pub(crate) struct PasteSite<'a> {
    site: Site<'a>,
    path: &'a [&'a str],
    /// Where the names of the types start in the text.
    types: Vec<usize>,
    /// The parameters of modules that have been mentioned, with their names in the spec.
    parameters: Vec<(Local, String)>,
}

fn common<'l, T: PartialEq>(first: &'l [T], second: &[T]) -> &'l [T] {
    &first[..first.iter().zip(second).take_while(|(first, second)| first == second).count()]
}

impl<'a> PasteSite<'a> {
    /// `blocks` is not empty.
    pub(super) fn below(world: &World<'a>, blocks: &[DefinitionId]) -> Self {
        let types = || blocks.iter().map(|&block| &world.definitions[block]);
        let first = &world.definitions[blocks[0]];
        Self {
            site: types().fold(first.site, |site, data| world.around_both(site, data.site)),
            path: types().fold(first.path, |path, data| common(path, data.path)),
            types: types().map(|data| data.name.span.start).collect(),
            parameters: Vec::new(),
        }
    }
}

/// What the writer has to know of the place.
pub(crate) fn surroundings<'a>(
    world: &mut World<'a>,
    paste: PasteSite<'a>,
    text: &str,
) -> Result<Pasted, Message> {
    let mut taken = Vec::new();
    for name in hit_agda::shared_names() {
        let meanings = world.meanings(paste.site, name);
        let is_other = |definition: DefinitionId| {
            !world.is_primitive(definition) || world.definitions[definition].name.text != name
        };
        // What is from Agda's own modules is the same thing when we import it.
        let clashes = |meaning: &crate::scope::Meaning| {
            !meaning.is_guessed() && (is_other(meaning.definition) || name == "refl")
        };
        taken.extend(meanings.iter().any(clashes).then(|| name.to_owned()));
    }
    if taken.iter().any(|name| name == "Set") {
        return Err(Message::new("eliminators cannot be pasted where `Set` is not Agda's sort")
            .help("leave out `--inline`"));
    }
    let margin = margin(&literate::code(&world.files[INPUT].path, text), &paste.types);
    // Looking up those names has opened every file that the site takes names from.
    let declared = (0..world.definitions.len()).filter(|&definition| world.constructs(definition));
    let mut names: BTreeSet<&str> =
        declared.map(|definition| world.definitions[definition].name.text).collect();
    names.retain(|name| {
        !name.contains('_')
            && world
                .meanings(paste.site, name)
                .iter()
                .any(|meaning| !meaning.is_guessed() && world.constructs(meaning.definition))
    });
    let constructors = names.into_iter().map(Into::into).collect();
    Ok(Pasted { module: world.files[INPUT].name.into(), taken, constructors, margin })
}

/// The column of the declarations in the innermost module around all these positions.
fn margin(code: &str, positions: &[usize]) -> usize {
    let indentation = |line: &str| line.chars().take_while(|c| c.is_whitespace()).count();
    // The lines that a position is under, from the outside, each with where it starts.
    let headers = |&position: &usize| {
        let mut lines: Vec<(usize, &str)> = Vec::new();
        let end = code[position..].find('\n').map_or(code.len(), |rest| position + rest);
        for (number, line) in code[..end]
            .lines()
            .enumerate()
            .filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with("--"))
        {
            lines.retain(|(_, outer)| indentation(outer) < indentation(line));
            lines.push((number, line));
        }
        lines
    };
    let all: Vec<_> = positions.iter().map(headers).collect();
    let shared =
        all.iter().fold(&all[0][..all[0].len() - 1], |shared, other| common(shared, other));
    let module = shared
        .iter()
        .rposition(|(_, line)| line.split_whitespace().take(2).any(|word| word == "module"));
    indentation(all[0][module.map_or(0, |module| module + 1)].1)
}

impl<'a> Translator<'_, 'a> {
    /// How many of the first parameters of a definition are those of the modules around the pasted text.
    pub(super) fn parameters_in_scope(&mut self, definition: DefinitionId) -> Read<usize> {
        let Some(paste) = &self.translation.paste_site else { return Ok(0) };
        let site = self.resolver.world.definitions[definition].site;
        let shared = common(site.sections, paste.site.sections).len();
        Ok(self.resolver.parameters(site, 0)?.len() - self.resolver.parameters(site, shared)?.len())
    }

    /// The arguments of an application, without those parameters.
    pub(super) fn as_seen_from_output(&mut self, term: &Term<'a>) -> Read<Vec<Argument<'a>>> {
        let skipped = match term.head().filter(|&head| !self.resolver.world.constructs(head)) {
            Some(head) => self.parameters_in_scope(head)?,
            None => 0,
        };
        Ok(term.spine().1.iter().skip(skipped).cloned().collect())
    }

    /// A variable that no binder of the spec has.
    pub(super) fn module_parameter(&mut self, local: &Local, span: Span) -> Read<Kind> {
        let Some(paste) = self.translation.paste_site.clone() else {
            return fault(span, format!("`{}` is out of its scope", local.name()));
        };
        let known =
            paste.parameters.iter().find(|(known, _)| known == local).map(|(_, name)| name.clone());
        let name = match known {
            Some(name) => name,
            None if self.resolver.names_parameter(paste.site, local) => self.add_parameter(local),
            None => {
                return fault(
                    span,
                    format!("`{}` has no name where the eliminators are pasted", local.name()),
                );
            }
        };
        Ok(Kind::Choice(vec![Reference::Declared(name)]))
    }

    fn add_parameter(&mut self, local: &Local) -> String {
        let name = format!("parameter {}", local.name());
        let spelling = Some(self.here(local.name().to_owned()));
        let attributes = Attributes {
            spelling,
            shown: Some(local.name().into()),
            import: Some(ImportedName::default()),
            ..Attributes::default()
        };
        let entry = Entry {
            attributes,
            name: self.here(name.clone()),
            params: Vec::new(),
            ty: self.here(Kind::Hole),
        };
        let module = self.here(self.resolver.world.files[INPUT].name.into());
        self.translation.context.push(Item::Extern {
            module,
            docs: Vec::new(),
            entries: vec![External { entry, body: None }],
        });
        self.translation
            .paste_site
            .iter_mut()
            .for_each(|paste| paste.parameters.push((local.clone(), name.clone())));
        name
    }

    /// What a definition of the file is called there, if it is in scope.
    pub(super) fn route_in_input(&mut self, definition: DefinitionId) -> Option<Route<'a>> {
        let (paste, world) = (self.translation.paste_site.as_ref()?, &mut self.resolver.world);
        let (path, last) =
            (world.definitions[definition].path, world.definitions[definition].name.text);
        if world.definitions[definition].site.file != INPUT {
            return None;
        }
        let qualified = &*world
            .arena
            .alloc_str(&[&path[common(path, paste.path).len()..], &[last]].concat().join("."));
        // After `open M x`, the plain name of a constructor has that argument built in.
        let is_applied = world.owner(definition).is_some_and(|owner| {
            let meanings = world.meanings(paste.site, world.definitions[owner].name.text);
            meanings.iter().any(|meaning| {
                matches!(world.definitions[meaning.definition].kind, scope::Kind::Applied { .. })
            })
        });
        let name = [last, qualified].into_iter().skip(is_applied.into()).find(|name| {
            world.meanings(paste.site, name).iter().any(|meaning| meaning.definition == definition)
        })?;
        Some(Route { module: world.files[INPUT].name, name })
    }

    /// What to call an import, such that it makes no name of the file ambiguous.
    pub(super) fn name_beside_pasted(
        &mut self,
        definition: DefinitionId,
        wanted: Option<&str>,
        route: &Route<'a>,
    ) -> Option<String> {
        let (Some(paste), world) = (&self.translation.paste_site, &mut self.resolver.world) else {
            return wanted.map(Into::into);
        };
        if route.module == world.files[INPUT].name && !route.name.contains('.') {
            return None;
        }
        let mut name =
            wanted.unwrap_or(route.name.rsplit('.').next().unwrap_or_default()).to_owned();
        loop {
            let others = world.meanings(paste.site, world.arena.alloc_str(&name));
            let is_harmless = |other: DefinitionId| {
                // A qualified route is taken only where the plain name is a copy with arguments built in.
                let is_copy = route.module == world.files[INPUT].name;
                if other == definition {
                    !is_copy
                } else {
                    world.constructs(other) && world.constructs(definition)
                }
            };
            if others.iter().all(|other| other.is_guessed() || is_harmless(other.definition)) {
                return Some(name);
            }
            name.insert(name.trim_end_matches('_').len(), '′');
        }
    }
}
