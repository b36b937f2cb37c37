//! Declarations of Agda and Rust, where an item of a spec should start.

use super::Scan;
use crate::tokens::{Kind, Token};
use hit_base::{Diagnostic, Hint, Problem};

/// The error for the first `data … where` or `module … where`.
pub(super) fn pasted(tokens: &[Token]) -> Option<Diagnostic> {
    let scan = Scan::new(tokens);
    let (mut keyword, mut open) = (None, None);
    for at in scan.level(0) {
        match (scan.kind(at), scan.word(at)) {
            (_, "data" | "module") => keyword = Some(at),
            (_, "record" | "def" | "fn" | "enum" | "struct") => keyword = None,
            (_, "where") if open.is_none() => {
                open = keyword.filter(|keyword| keyword + 1 < at).map(|keyword| (keyword, at));
            }
            // A term with the name `where` in it meets one of these before a colon or the end.
            (Some(Kind::Open('{', _) | Kind::Punct(';' | '=')), _) => open = None,
            (Some(Kind::Punct('|' | ',')), _) => (keyword, open) = (None, None),
            (Some(Kind::Punct(':')), _) if open.is_some() => break,
            _ => {}
        }
    }
    let (keyword, last) = open?;
    let what = format!("`{} … where`", scan.word(keyword));
    Some(Diagnostic::new(tokens[keyword].span.to(tokens[last].span), Problem::PastedAgda { what }))
}

/// What a spec has for the declaration that starts with `word`.
fn counterpart(word: &str) -> Option<Hint> {
    let write = |text: &str| Hint::Write { text: text.into() };
    Some(match word {
        "record" | "struct" => write("data Name { make(x: A, y: B): Self }"),
        "enum" => write("data Name { one: Self, other(x: A): Self }"),
        "let" | "fn" | "const" | "type" => write("def name(x: A): B = term;"),
        "module" => Hint::ModuleAttribute,
        "postulate" => Hint::Postulate,
        "open" | "import" => Hint::Import,
        _ => return None,
    })
}

/// Takes out each foreign declaration, with its attributes, up to the next item.
pub(super) fn strip(tokens: Vec<Token>) -> (Vec<Token>, Vec<Diagnostic>) {
    let scan = Scan::new(&tokens);
    let (mut kept, mut mistakes, mut start) = (vec![true; tokens.len()], Vec::new(), 0);
    while start < tokens.len() {
        if matches!(scan.kind(start), Some(Kind::InnerDoc(_))) {
            start += 1;
            continue;
        } else if scan.is(start, '#') && scan.is(start + 1, '!') && scan.opens(start + 2, '[') {
            start = scan.ends[start + 2];
            continue;
        }
        let is_prefix = |at: usize| {
            matches!(
                scan.kind(at),
                Some(Kind::Doc(_) | Kind::Punct('#') | Kind::Open('[' | '(', _))
            ) || scan.word(at) == "pub"
        };
        let Some(first) = scan.level(start).find(|&at| !is_prefix(at)) else { break };
        let word = scan.word(first);
        let Some(hint) = counterpart(word) else {
            let is_last = |&at: &usize| match word {
                "mutual" | "extern" => scan.opens(at, '{'),
                _ => scan.is(at, ';') || word == "data" && is_body(&scan, at),
            };
            start = scan.level(first).find(is_last).map_or(tokens.len(), |at| scan.ends[at]);
            continue;
        };
        let last = first + usize::from(word == "open" && scan.word(first + 1) == "import");
        let keyword = if last > first { "open import" } else { word }.into();
        let span = tokens[first].span.to(tokens[last].span);
        mistakes.push(Diagnostic::new(span, Problem::ForeignKeyword { keyword }).with_hint(hint));
        let last = scan.level(first).take_while(|&at| !scan.starts_item(at)).last();
        let end = scan.ends[last.unwrap_or(first)];
        kept[start..end].fill(false);
        start = end;
    }
    (super::retain(tokens, kept), mistakes)
}

/// Whether the braces at `at` hold constructors, and neither a parameter nor an implicit argument.
fn is_body(scan: &Scan, at: usize) -> bool {
    if !scan.opens(at, '{') {
        return false;
    }
    let next = scan.ends[at];
    let mut inside = scan.level(at + 1).take_while(|&at| !scan.is(at, '|'));
    (next == at + 2 || inside.any(|at| scan.is(at, ':')))
        && (scan.starts_item(next) || !scan.word(next).is_empty())
}
