//! Attributes and doc comments.

use super::cursor::{Cursor, Failure, Parsed, fail};
use super::{Attributes, Infix, Name, Omit, Settings, Spanned, Vocabulary};
use hit_base::{Collect, Diagnostic, Hint, Problem, Sink, Span};

use crate::tokens::Kind;

/// The usual names in Rust's own `#[derive(…)]`.
const RUST_DERIVES: [&str; 11] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Deserialize",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Serialize",
];

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Spec,
    Data,
    Name,
    Constructor,
    /// An entry of an `extern`.
    Imported,
    Extern,
    Use,
    Block,
}

impl Place {
    fn allowed(self) -> &'static [&'static str] {
        match self {
            Place::Spec => &["module", "backend", "paths", "host", "dec", "rewriting", "options"],
            Place::Data => &[
                "agda", "infix", "infixl", "infixr", "records", "derive", "omit", "stem", "cfg",
                "allow", "warn", "deny", "values",
            ],
            Place::Name => &["agda", "infix", "infixl", "infixr"],
            Place::Constructor => &["agda", "infix", "infixl", "infixr", "values"],
            Place::Imported => &["agda", "infix", "infixl", "infixr", "rust"],
            Place::Block => &["records", "derive", "omit"],
            Place::Extern | Place::Use => &[],
        }
    }

    fn description(self) -> &'static str {
        match self {
            Place::Spec => "a spec",
            Place::Data => "a `data`",
            Place::Name | Place::Constructor | Place::Imported => "this name",
            Place::Extern => "an `extern`",
            Place::Use => "a `use`",
            Place::Block => "a `mutual` block",
        }
    }
}

/// One attribute, before its place is known.
pub(super) enum Raw<'t> {
    Doc(String),
    Listed(Cursor<'t>),
}

impl<'t> Cursor<'t> {
    /// Moves past the attributes that come next: `#![…]` if `inner`, else `#[…]`.
    pub fn raw_attributes(&mut self, inner: bool) -> Vec<Raw<'t>> {
        let mut attributes = Vec::new();
        loop {
            match (self.peek(), inner) {
                (Some(Kind::Doc(text)), false) | (Some(Kind::InnerDoc(text)), true) => {
                    attributes.push(Raw::Doc(self.take(text.clone()).value));
                    continue;
                }
                _ => {}
            }
            let mut ahead = *self;
            let opens = ahead.eat('#') && ahead.eat('!') == inner;
            let (true, Some(mut inside)) = (opens, ahead.enter('[')) else { return attributes };
            *self = ahead;
            loop {
                attributes.push(Raw::Listed(inside.take_until(|cursor| cursor.at(','))));
                if !inside.eat(',') || inside.is_empty() {
                    break;
                }
            }
        }
    }
}

pub(super) fn settings(raw: Vec<Raw>, vocabulary: &Vocabulary, sink: &Sink) -> Settings {
    let mut settings = Settings::default();
    settings.docs = interpret(raw, Place::Spec, sink, |name, value| match name.value.as_str() {
        "module" => {
            once(&mut settings.module, string(name, value, "#![module = \"Shapes.Circle\"]")?, name)
        }
        "paths" => {
            once(&mut settings.paths, string(name, value, "#![paths = \"My.Paths\"]")?, name)
        }
        "host" => once(&mut settings.host, string(name, value, "#![host = \"My.Host\"]")?, name),
        "dec" => {
            once(&mut settings.dec, string(name, value, "#![dec = \"Relation.Nullary\"]")?, name)
        }
        "options" => {
            once(&mut settings.options, string(name, value, "#![options = \"--safe\"]")?, name)
        }
        "backend" => {
            let text = string(name, value, "#![backend = \"cubical\"]")?;
            let position = choice(&text, "backend", &vocabulary.backends)?;
            once(&mut settings.backend, vocabulary.backends[position], name)
        }
        _ => flag(&mut settings.rewriting, name, value, "#![rewriting]"),
    });
    settings
}

pub(super) fn attributes(
    raw: Vec<Raw>,
    place: Place,
    vocabulary: &Vocabulary,
    sink: &Sink,
) -> Attributes {
    let mut attributes = Attributes::default();
    attributes.docs = interpret(raw, place, sink, |name, value| match name.value.as_str() {
        "agda" => once(&mut attributes.spelling, string(name, value, "#[agda = \"_∷_\"]")?, name),
        "records" => {
            attributes.wanted.records = Some(name.span);
            flag(&mut false, name, value, "#[records]")
        }
        "stem" => once(&mut attributes.stem, string(name, value, "#[stem = \"Quot\"]")?, name),
        "derive" => choices(name, value, &vocabulary.derives, |position| {
            attributes.wanted.derived.push(vocabulary.derives[position])
        }),
        "omit" => choices(name, value, &["Rec", "Ind", "Rules"], |position| {
            attributes.wanted.omitted.push([Omit::Rec, Omit::Ind, Omit::Rules][position])
        }),
        "rust" => once(
            &mut attributes.rust_type,
            string(name, value, "#[rust = \"std::net::Ipv4Addr\"]")?,
            name,
        ),
        "values" => {
            let mut value = value;
            let (Some(mut list), true) = (value.enter('('), value.is_empty()) else {
                return malformed(name, "#[values(derive(PartialOrd, Ord))]");
            };
            while !list.is_empty() {
                let attribute = list.take_until(|cursor| cursor.at(','));
                { attribute }.name()?;
                attributes.values.push(Name { value: attribute.rust_text()?, span: name.span });
                list.eat(',');
            }
            Ok(())
        }
        "cfg" | "allow" | "warn" | "deny"
            if value.at_bracket('(') && value.advanced().is_empty() =>
        {
            attributes.rust.push(name.value.clone() + &value.rust_text()?);
            Ok(())
        }
        "cfg" | "allow" | "warn" | "deny" => malformed(name, &format!("#[{}(…)]", name.value)),
        keyword => {
            let side = match keyword {
                "infixl" => Infix::Left,
                "infixr" => Infix::Right,
                _ => Infix::Neither,
            };
            let level = match assigned(value) {
                Some((Kind::Number(level), _)) => u16::try_from(*level).ok(),
                _ => None,
            };
            let Some(level) = level else { return malformed(name, &format!("#[{keyword} = 5]")) };
            once(&mut attributes.fixity, Spanned { value: (side, level), span: name.span }, name)
        }
    });
    attributes
}

/// Hands each attribute that `place` allows to `read`, and gives the doc lines.
fn interpret(
    raw: Vec<Raw>,
    place: Place,
    sink: &Sink,
    mut read: impl FnMut(&Name, Cursor) -> Parsed<()>,
) -> Vec<String> {
    let mut docs = Vec::new();
    for attribute in raw {
        let outcome = match attribute {
            Raw::Doc(text) => {
                docs.push(text);
                continue;
            }
            Raw::Listed(mut cursor) => cursor.name().and_then(|name| match name.value.as_str() {
                "doc" => string(&name, cursor, "#[doc = \"…\"]").map(|text| docs.push(text.value)),
                known if place.allowed().contains(&known) => read(&name, cursor),
                _ => unknown(&name, place.description(), place.allowed()),
            }),
        };
        if let Err(failure) = outcome {
            failure.report(sink);
        }
    }
    docs.iter().flat_map(|text| doc_lines(text)).collect_vec()
}

/// Whatever any tool might take for a line break is one, and no line holds a control character.
fn doc_lines(text: &str) -> impl Iterator<Item = String> {
    text.split(['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}']).map(|line| {
        let line = line.replace(|c: char| c.is_whitespace() || c.is_control(), " ");
        line.strip_prefix(' ').unwrap_or(&line).trim_end().to_owned()
    })
}

/// Reads `name(One, Other)`, and hands `choose` the position of each among the `known` ones.
fn choices(
    name: &Name,
    mut value: Cursor,
    known: &[&str],
    mut choose: impl FnMut(usize),
) -> Parsed<()> {
    let (Some(mut list), true) = (value.enter('('), value.is_empty()) else {
        let examples = known[..known.len().min(2)].join(", ");
        return malformed(name, &format!("#[{}({examples})]", name.value));
    };
    while !list.is_empty() {
        choose(choice(&list.name()?, &name.value, known)?);
        list.more_in_list()?;
    }
    Ok(())
}

fn choice(chosen: &Name, attribute: &str, known: &[&str]) -> Parsed<usize> {
    let position = known.iter().position(|name| *name == chosen.value);
    position.map_or_else(|| unknown(chosen, &format!("`{attribute}`"), known), Ok)
}

/// The token of `= token`.
fn assigned<'t>(mut value: Cursor<'t>) -> Option<(&'t Kind, Span)> {
    (value.eat('=') && value.advanced().is_empty()).then_some((value.peek()?, value.span()))
}

fn string(name: &Name, value: Cursor, example: &str) -> Parsed<Name> {
    match assigned(value) {
        Some((Kind::Text(text), span)) => Ok(Name { value: text.clone(), span }),
        Some((Kind::Error(reported), _)) => Err(Failure::Known(*reported)),
        _ => malformed(name, example),
    }
}

fn flag(slot: &mut bool, name: &Name, value: Cursor, example: &str) -> Parsed<()> {
    *slot = true;
    if value.is_empty() { Ok(()) } else { malformed(name, example) }
}

fn once<T>(slot: &mut Option<T>, value: T, name: &Name) -> Parsed<()> {
    if slot.is_some() {
        let what = if name.value.starts_with("infix") {
            "a fixity".into()
        } else {
            format!("`{}`", name.value)
        };
        return fail(name.span, Problem::RepeatedAttribute { what });
    }
    *slot = Some(value);
    Ok(())
}

fn malformed<T>(name: &Name, example: &str) -> Parsed<T> {
    fail(name.span, Problem::MalformedAttribute { example: example.into() })
}

fn unknown<T>(name: &Name, place: &str, allowed: &[&str]) -> Parsed<T> {
    let names = allowed.iter().map(|name| format!("`{name}`")).collect_vec().join(", ");
    let written = name.value.as_str();
    let is_near = |known: &&&str| {
        written.len() > 2 && known.to_lowercase().starts_with(&written.to_lowercase())
    };
    let hint = match written {
        _ if Place::Spec.allowed().contains(&written) => {
            Some(Hint::AtTheTop { name: written.into() })
        }
        "DecEq" | "Decidable" if allowed.contains(&"Discrete") => {
            Some(Hint::DidYouMean { name: "Discrete".into() })
        }
        _ if RUST_DERIVES.contains(&written) && allowed.contains(&"Values") => {
            Some(Hint::RustDerive)
        }
        _ => match allowed.iter().filter(is_near).collect_vec()[..] {
            [only] => Some(Hint::DidYouMean { name: (*only).into() }),
            _ => (!allowed.is_empty()).then_some(Hint::OneOf { names }),
        },
    };
    let problem = Problem::UnknownAttribute {
        name: name.value.escape_debug().to_string(),
        place: place.into(),
    };
    Err(Failure::New(Diagnostic::new(name.span, problem).with_hint(hint)))
}
