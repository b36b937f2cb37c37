//! Runs of tokens that are one thing in Agda or Rust: `a-is-b`, `Self::a`, `λ x →`.

use std::collections::HashSet;

use super::Scan;
use crate::tokens::{Kind, Token};
use hit_base::limits;
use hit_base::{Diagnostic, Hint, Problem};

/// The last token of a run, its error, and the token that was meant.
type Phrase = (usize, Diagnostic, Option<Kind>);

pub(super) fn merge(mut tokens: Vec<Token>) -> Vec<Token> {
    let scan = Scan::new(&tokens);
    let names = known_names(&scan);
    let (mut kept, mut merged, mut at) = (vec![true; tokens.len()], Vec::new(), 0);
    while at < tokens.len() {
        // Attributes and `pub(in a::b)` hold Rust's own paths.
        if scan.opens(at, '[') {
            at = scan.ends[at];
            continue;
        } else if scan.word(at) == "pub" && scan.opens(at + 1, '(') && scan.word(at + 2) == "in" {
            at = scan.ends[at + 1];
            continue;
        }
        let phrase = hyphenated(&scan, at, &names)
            .or_else(|| qualified(&scan, at))
            .or_else(|| operator(&scan, at))
            .or_else(|| line_of_types(&scan, at))
            .or_else(|| binder(&scan, at));
        if let Some((last, diagnostic, meant)) = phrase {
            kept[at + 1..=last].fill(false);
            merged.push((
                at,
                Token { span: diagnostic.span, kind: Kind::invalid(diagnostic, meant) },
            ));
            at = last;
        }
        at += 1;
    }
    merged.into_iter().for_each(|(at, token)| tokens[at] = token);
    super::retain(tokens, kept)
}

/// `a-is-b` as `a_is_b`, with its last token.
fn joined(scan: &Scan, start: usize) -> Option<(String, usize)> {
    if scan.word(start).is_empty() || !scan.is(start + 1, '-') {
        return None;
    }
    let (mut name, mut last) = (scan.word(start).to_owned(), start);
    while scan.is(last + 1, '-') && name.len() < 100 {
        match scan.kind(last + 2) {
            Some(Kind::Name(part)) => name = format!("{name}_{part}"),
            Some(Kind::Number(part)) => name = format!("{name}_{part}"),
            _ => break,
        }
        last += 2;
    }
    (last > start).then_some((name, last))
}

/// A macro sees no spaces, so `a-b` is a name if it is declared or `a_b` is written, and else a difference.
fn known_names(scan: &Scan) -> HashSet<String> {
    let known = |at: usize| match joined(scan, at) {
        Some((name, last)) => {
            let after_keyword = at > 0 && matches!(scan.word(at - 1), "data" | "def");
            let others = (last + 1..).take(limits::NESTING);
            let others = others.take_while(|&at| !scan.word(at).is_empty()).count();
            (after_keyword || scan.colon_follows(last + 1 + others)).then_some(name)
        }
        None => scan.word(at).contains('_').then(|| scan.word(at).to_owned()),
    };
    (0..scan.tokens.len()).filter_map(known).collect()
}

fn mistake(scan: &Scan, first: usize, last: usize, problem: Problem, hint: Hint) -> Diagnostic {
    Diagnostic::new(scan.tokens[first].span.to(scan.tokens[last].span), problem).with_hint(hint)
}

fn hyphenated(scan: &Scan, at: usize, names: &HashSet<String>) -> Option<Phrase> {
    let (name, last) = joined(scan, at).filter(|(name, _)| names.contains(name))?;
    let problem = Problem::ForeignSymbol { symbol: name.replace('_', "-") };
    let diagnostic = mistake(scan, at, last, problem, Hint::Hyphen { name: name.clone() });
    Some((last, diagnostic, Some(Kind::Name(name))))
}

fn qualified(scan: &Scan, at: usize) -> Option<Phrase> {
    let (owner, name) = (scan.word(at), scan.word(at + 3));
    let is_path =
        scan.is(at + 1, ':') && scan.is(at + 2, ':') && owner.starts_with(char::is_uppercase);
    // `A :: Set` is a mistaken colon.
    (is_path && !matches!(name, "" | "Set" | "Type")).then(|| {
        let problem = Problem::QualifiedName { owner: owner.into() };
        (at + 3, mistake(scan, at, at + 3, problem, Hint::Write { text: name.into() }), None)
    })
}

/// `_∪_` or `_++_` in the place of a name that is declared.
fn operator(scan: &Scan, at: usize) -> Option<Phrase> {
    let is_sign = |at: &usize| match scan.kind(*at) {
        Some(Kind::Punct(sign)) => !matches!(sign, ',' | ':' | '|' | ';'),
        kind => matches!(kind, Some(Kind::Invalid(_))),
    };
    if scan.word(at) != "_" {
        return None;
    }
    let last = (at + 1..).take(limits::NESTING).take_while(is_sign).last()? + 1;
    let starts_entry = at > 0 && (scan.is(at - 1, ',') || scan.opens(at - 1, '{'));
    (starts_entry && scan.word(last) == "_" && scan.colon_follows(last + 1)).then(|| {
        let problem =
            Problem::UnexpectedToken { expected: "a name".into(), found: "an operator".into() };
        (last, mistake(scan, at, last, problem, Hint::PlainName), None)
    })
}

/// `PathP (λ i → …)`, where mending the lambda would not help.
fn line_of_types(scan: &Scan, at: usize) -> Option<Phrase> {
    (scan.word(at) == "PathP" && scan.opens(at + 1, '(') && binder(scan, at + 2).is_some()).then(
        || {
            let problem = Problem::UnknownName { name: "PathP".into() };
            (scan.ends[at + 1] - 1, mistake(scan, at, at, problem, Hint::PathOver), None)
        },
    )
}

/// `∀ x →`, `λ x →` or `\x ->`, of which the arrow is a part. `λ x -> y` is left to the checker,
/// since `λ` can be a name.
fn binder(scan: &Scan, at: usize) -> Option<Phrase> {
    let symbol = |at: usize| match scan.kind(at) {
        Some(Kind::Invalid(invalid)) => match &*invalid.diagnostic.problem {
            Problem::ForeignSymbol { symbol } => symbol,
            _ => "",
        },
        Some(Kind::Punct('\\')) => "\\",
        _ if scan.word(at).starts_with('λ') => "λ",
        _ => "",
    };
    let text = match symbol(at) {
        "∀" => "(x: A) -> B",
        "λ" | "\\" => "|x| body",
        _ => return None,
    };
    let binds = |at: usize| !scan.word(at).is_empty() || scan.opens(at, '(') || scan.opens(at, '{');
    let arrow = scan.level(at + 1).take(limits::NESTING).find(|&at| !binds(at))?;
    let is_typed = scan.opens(at + 1, '(') && !scan.word(at + 2).is_empty() && scan.is(at + 3, ':');
    let is_plain = scan.kind(arrow) == Some(&Kind::Arrow) && (symbol(at) != "λ" || is_typed);
    (is_plain || symbol(arrow) == "→").then(|| {
        let problem = Problem::ForeignSymbol { symbol: symbol(at).into() };
        (arrow, mistake(scan, at, at, problem, Hint::Write { text: text.into() }), None)
    })
}
