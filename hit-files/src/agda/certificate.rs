//! A module in which Agda checks that the postulates of another can be defined.
//!
//! It is the module of the back end `proved`, which has to give each postulate a definition with the very
//! same signature. Where the text differs, as for a constructor, a claim at the end has Agda compare the types:
//!
//! ```agda
//! postulate                                  claim·2 : {A : Set} → Bag A
//!   empty : {A : Set} → Bag A                claim·2 {x·1} = empty {x·1}
//! ```
//!
//! A rewrite rule always gets a claim, which is proved by `refl`. The other declarations that a postulate
//! mentions have to be the same in both, word for word. This works on text alone, so that it does not trust
//! the compiler.

use std::collections::HashSet;

/// A declaration: a line, and the deeper ones that follow it.
#[derive(Clone)]
struct Item<'t> {
    lines: Vec<&'t str>,
    /// The header of the anonymous module around it, which binds the imports that it mentions.
    wrapper: Vec<&'t str>,
    is_postulate: bool,
}

pub struct Certificate {
    pub text: String,
    /// The first line of each claim, with the name of its postulate.
    claims: Vec<(usize, String)>,
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn words<'t>(lines: &[&'t str]) -> Vec<&'t str> {
    let is_delimiter = |letter: char| letter.is_whitespace() || "(){};.".contains(letter);
    lines.iter().flat_map(|line| line.split(is_delimiter)).filter(|word| !word.is_empty()).collect()
}

/// A string literal may hold brackets.
fn without_strings(text: &str) -> String {
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    unescaped.split('"').step_by(2).collect()
}

/// The declarations in these lines, also those inside `postulate` and anonymous modules.
fn items<'t>(lines: &[&'t str], wrapper: &[&'t str]) -> Vec<Item<'t>> {
    let (mut found, mut rest) = (Vec::new(), lines);
    while let [first, later @ ..] = rest {
        let length = later.iter().take_while(|line| indentation(line) > indentation(first)).count();
        let (whole, inner) = (&rest[..=length], &later[..length]);
        match first.trim() {
            "postulate" => found.extend(
                items(inner, wrapper).into_iter().map(|item| Item { is_postulate: true, ..item }),
            ),
            "private" => found.extend(items(inner, wrapper)),
            "module _" => {
                let header = whole
                    .iter()
                    .position(|line| line.trim() == "where")
                    .map_or(whole.len(), |last| last + 1);
                found.extend(items(&whole[header..], &whole[..header]));
            }
            _ => found.push(Item {
                lines: whole.into(),
                wrapper: wrapper.into(),
                is_postulate: false,
            }),
        }
        rest = &later[length..];
    }
    found
}

fn declarations(text: &str) -> Vec<Item<'_>> {
    let is_code = |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with("--");
    items(&text.lines().filter(is_code).collect::<Vec<_>>(), &[])
}

impl<'t> Item<'t> {
    fn tokens(&self) -> Vec<&'t str> {
        self.lines.iter().flat_map(|line| line.split_whitespace()).collect()
    }

    /// What it declares, if it is a signature, a `data` or a record.
    fn name(&self) -> Option<&'t str> {
        match self.tokens()[..] {
            ["data" | "record", name, ..] | [name, ":", ..] => Some(name),
            _ => None,
        }
    }

    /// Whether it is about this name. A clause of an operator starts with an operand.
    fn is_part_of(&self, name: &str, all: &[Item]) -> bool {
        let tokens = self.tokens();
        let is_of_another =
            || tokens[0] == "module" || all.iter().any(|item| item.name() == Some(tokens[0]));
        let left = &tokens[..tokens.iter().position(|token| *token == "=").unwrap_or(1)];
        let is_operator = name.contains('_')
            && name.split('_').all(|part| part.is_empty() || left.contains(&part))
            && !is_of_another();
        self.name().map_or(tokens[0] == name || is_operator, |own| own == name)
    }

    /// The names that it brings into scope, with the constructors of a `data`.
    fn provides(&self) -> Vec<&'t str> {
        let inner =
            if self.tokens()[0] == "data" { items(&self.lines[1..], &[]) } else { Vec::new() };
        let names = self.name().into_iter().chain(inner.iter().filter_map(Item::name));
        names.filter(|name| *name != "_").collect()
    }

    /// How many implicit arguments its type starts with. Agda would try to infer those.
    fn leading_implicits(&self) -> usize {
        let text = without_strings(&self.tokens()[2..].join(" "));
        let (mut rest, mut count) = (text.as_str(), 0);
        while let Some(group) = rest.strip_prefix('{') {
            count += group.split(" : ").next().map_or(0, |names| names.split(' ').count());
            let mut depth = 1;
            let closes = |letter: char| {
                depth += i32::from(letter == '{') - i32::from(letter == '}');
                depth == 0
            };
            rest = group
                .find(closes)
                .map_or("", |end| group[end + 1..].trim_start().trim_start_matches("→ "));
        }
        count
    }

    /// What follows the name in a clause that gives the definition of that name.
    fn clause_by_name(&self, name: &str) -> String {
        let hidden: String =
            (1..=self.leading_implicits()).map(|at| format!(" {{x·{at}}}")).collect();
        format!("{hidden} = {name}{hidden}")
    }

    fn claim(&self, name: &str, number: usize, clause: &str) -> String {
        let (margin, claim) =
            (&self.lines[0][..indentation(self.lines[0])], format!("claim·{number}"));
        let signature = self.lines.join("\n").replacen(name, &claim, 1);
        let wrapper =
            if self.wrapper.is_empty() { "module _ where".into() } else { self.wrapper.join("\n") };
        format!("{wrapper}\n{signature}\n{margin}{claim}{clause}\n")
    }
}

/// The rules that a module declares for rewriting.
fn rewrite_rules<'t>(items: &[Item<'t>]) -> Vec<&'t str> {
    let pragmas =
        items.iter().map(Item::tokens).filter(|tokens| tokens.starts_with(&["{-#", "REWRITE"]));
    pragmas.flat_map(|tokens| tokens[2..tokens.len() - 1].to_vec()).collect()
}

/// What follows the name in a clause that proves `rule` by `refl`, with the patterns of its proof.
fn clause_by_refl(rule: &str, proving: &[Item]) -> String {
    let clause = proving
        .iter()
        .map(Item::tokens)
        .find(|tokens| tokens[0] == rule && tokens.get(1) != Some(&":"));
    let patterns = clause
        .iter()
        .flat_map(|tokens| &tokens[1..tokens.iter().rposition(|token| *token == "=").unwrap_or(1)]);
    patterns.map(|pattern| format!(" {pattern}")).collect::<String>() + " = Equality·.refl"
}

impl Certificate {
    /// # Errors
    ///
    /// What the two texts do not share, although they have to.
    pub fn new(postulating: &str, proving: &str) -> Result<Self, String> {
        let (theirs, ours) = (declarations(postulating), declarations(proving));
        let postulates: Vec<&Item> = theirs.iter().filter(|item| item.is_postulate).collect();
        let text_of = |items: &[Item], name: &str| -> Vec<String> {
            items
                .iter()
                .filter(|item| item.is_part_of(name, items))
                .map(|item| item.tokens().join(" "))
                .collect()
        };
        for name in mentioned_definitions(&theirs, &postulates) {
            if text_of(&theirs, name) != text_of(&ours, name) {
                return Err(format!("`{name}` is not declared as in the proof"));
            }
        }
        let (rewritten, still_rewritten) = (rewrite_rules(&theirs), rewrite_rules(&ours));
        if let Some(rule) =
            rewritten.iter().find(|rule| postulates.iter().all(|item| item.name() != Some(rule)))
        {
            return Err(format!("the rewrite rule `{rule}` is no postulate"));
        }
        let mut text = format!("{proving}\nimport Agda.Builtin.Equality as Equality·\n");
        let mut claims = Vec::new();
        let imports = theirs.iter().filter(|item| {
            matches!(item.tokens()[..], ["open", "import", ..] | ["import", _, "as", ..])
        });
        let is_new = |import: &&Item| ours.iter().all(|item| item.tokens() != import.tokens());
        text.extend(imports.filter(is_new).map(|import| import.lines.join("\n") + "\n"));
        for postulate in postulates {
            let name = postulate
                .name()
                .ok_or_else(|| format!("`{}` is no signature", postulate.lines[0].trim()))?;
            let clause = if rewritten.contains(&name) && !still_rewritten.contains(&name) {
                clause_by_refl(name, &ours)
            } else if ours.iter().any(|item| item.tokens() == postulate.tokens()) {
                continue;
            } else {
                postulate.clause_by_name(name)
            };
            claims.push((text.lines().count() + 1, name.to_owned()));
            text += &postulate.claim(name, claims.len(), &clause);
        }
        Ok(Self { text, claims })
    }

    /// The postulate whose claim has this line.
    pub fn claim_at(&self, line: usize) -> Option<&str> {
        self.claims.iter().rev().find(|(first, _)| *first <= line).map(|(_, name)| name.as_str())
    }
}

/// The declarations that are no postulates, and that a postulate mentions directly or not.
fn mentioned_definitions<'t>(all: &[Item<'t>], postulates: &[&Item<'t>]) -> Vec<&'t str> {
    let mut seen: HashSet<&str> = postulates.iter().flat_map(|item| words(&item.lines)).collect();
    let (mut others, mut found): (Vec<&Item>, _) =
        (all.iter().filter(|item| !item.is_postulate).collect(), Vec::new());
    let is_seen = |seen: &HashSet<&str>, name: &str| {
        seen.contains(name) || name.contains('_') && name.split('_').any(|part| seen.contains(part))
    };
    while let Some(at) =
        others.iter().position(|item| item.provides().iter().any(|name| is_seen(&seen, name)))
    {
        let name = others.swap_remove(at).name().unwrap_or_default();
        seen.extend(
            all.iter()
                .filter(|item| item.is_part_of(name, all))
                .flat_map(|item| words(&item.lines)),
        );
        found.push(name);
    }
    found
}
