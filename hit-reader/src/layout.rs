//! The structure that tokens have without names being known: indentation and brackets.

use super::lexer::{Token, Tokens};

/// The keywords that a block follows at once.
pub(crate) const BLOCK_KEYWORDS: [&str; 10] = [
    "private",
    "variable",
    "postulate",
    "field",
    "abstract",
    "opaque",
    "instance",
    "mutual",
    "primitive",
    "macro",
];

/// The statements of a block. Each starts no further right than the first.
pub(crate) fn statements(tokens: Tokens<'_>) -> Vec<Tokens<'_>> {
    let Some(first) = tokens.first() else { return Vec::new() };
    // In `private variable`, the inner block may be indented less than its keyword.
    let opens_block = |tokens: Tokens| {
        tokens
            .iter()
            .skip(1)
            .take_while(|token| !token.starts_line)
            .last()
            .unwrap_or(first)
            .is(&BLOCK_KEYWORDS)
    };
    let next_line = tokens[1..].iter().find(|token| token.starts_line);
    let column = match next_line {
        Some(next)
            if !first.starts_line
                && next.column < first.column
                && (opens_block(tokens) || first.is(&["data", "module", "record"])) =>
        {
            return vec![tokens];
        }
        _ => first.column,
    };
    tokens.chunk_by(|_, next| !next.starts_line || next.column > column).collect()
}

fn depth_change(token: &Token) -> isize {
    isize::from(token.is(&["(", "{", "{{", "⦃"])) - isize::from(token.is(&[")", "}", "}}", "⦄"]))
}

/// Single tokens, and bracketed groups with their brackets.
pub(crate) fn items<'a>(mut tokens: Tokens<'a>) -> impl Iterator<Item = Tokens<'a>> {
    std::iter::from_fn(move || {
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += depth_change(token);
            depth <= 0
        };
        let length = tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1);
        tokens.split_off(..length).filter(|item| !item.is_empty())
    })
}

/// The position of the first of these words outside brackets.
pub(crate) fn position(tokens: Tokens, words: &[&str]) -> Option<usize> {
    let mut at = 0;
    items(tokens).find_map(|item| {
        at += item.len();
        matches!(item, [only] if only.is(words)).then(|| at - 1)
    })
}

/// What stands before and after the first of these words outside brackets.
pub(crate) fn split<'a>(tokens: Tokens<'a>, words: &[&str]) -> Option<(Tokens<'a>, Tokens<'a>)> {
    position(tokens, words).map(|at| (&tokens[..at], &tokens[at + 1..]))
}

/// The parts between the `;`s outside brackets.
pub(crate) fn separated(tokens: Tokens<'_>) -> impl Iterator<Item = Tokens<'_>> {
    let rests =
        std::iter::successors(Some(tokens), |rest| split(rest, &[";"]).map(|(_, after)| after));
    rests.map(|rest| before(rest, &[";"]))
}

/// What stands before the first of these words, which may be everything.
pub(crate) fn before<'a>(tokens: Tokens<'a>, words: &[&str]) -> Tokens<'a> {
    &tokens[..position(tokens, words).unwrap_or(tokens.len())]
}

/// The inside of a group in these brackets.
pub(crate) fn inside<'a>(item: Tokens<'a>, open: &str, close: &str) -> Option<Tokens<'a>> {
    match item {
        [first, inner @ .., last] if first.text == open && last.text == close => Some(inner),
        _ => None,
    }
}
