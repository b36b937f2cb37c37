//! Agda's tokens. Nothing is an error here, since most of a file is passed over.

use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    /// A string keeps its quotes, and a pragma its brackets.
    pub text: &'a str,
    pub start: usize,
    pub column: usize,
    pub starts_line: bool,
}

pub(crate) type Tokens<'a> = &'a [Token<'a>];

const KEYWORDS: &str = "= | -> → : ? \\ λ ∀ .. ... abstract constructor data do field forall hiding import in \
    infix infixl infixr instance interleaved let macro module mutual opaque open pattern postulate primitive \
    private public record renaming rewrite syntax using variable where with ( ) { } {{ }} ⦃ ⦄ ; . @";

impl Token<'_> {
    pub fn is(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text)
    }

    pub fn is_name(&self) -> bool {
        !self.text.starts_with(['"', '{'])
            && !KEYWORDS.split(' ').any(|keyword| keyword == self.text)
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// Blanks out all but the code blocks of Markdown. Every position stays.
pub(crate) fn code_of_markdown(text: &str) -> String {
    let (mut code, mut fence) = (String::new(), None);
    for line in text.split_inclusive('\n') {
        let marker = line.trim().strip_prefix("```").map(str::trim);
        let is_code = marker.is_none() && fence == Some(true);
        fence = match (fence, marker) {
            (None, Some(language)) => Some(matches!(language, "" | "agda")),
            (Some(_), Some("")) => None,
            _ => fence,
        };
        match is_code {
            true => code += line,
            false => code.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' })),
        }
    }
    code
}

/// The starts of the pragmas that matter. The others are passed over as comments.
const PRAGMAS: [&str; 3] = ["OPTIONS", "BUILTIN", "WARNING_ON_"];

/// What follows the keyword, if the text starts with such a pragma.
pub(crate) fn pragma<'t>(text: &'t str, keyword: &str) -> Option<&'t str> {
    let rest = text.strip_prefix("{-#")?.trim_start().strip_prefix(keyword)?;
    Some(rest.strip_suffix("#-}").unwrap_or(rest))
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || "(){};@.\"".contains(c)
}

/// The length of the comment at the start of `rest`, which may hold others.
fn block_comment(rest: &str) -> usize {
    let (mut at, mut depth) = (0, 0);
    while let Some(pair) = rest.as_bytes().get(at..at + 2) {
        let change = i32::from(pair == b"{-") - i32::from(pair == b"-}");
        at += if change == 0 { 1 } else { 2 };
        depth += change;
        if depth == 0 {
            return at;
        }
    }
    rest.len()
}

fn quoted(rest: &str) -> usize {
    let mut escaped = false;
    let closes = |(_, c): &(usize, char)| {
        let closes = !escaped && matches!(c, '"' | '\n');
        escaped = !escaped && *c == '\\';
        closes
    };
    rest.char_indices().skip(1).find(closes).map_or(rest.len(), |(at, _)| at + 1)
}

/// A name, with the modules that qualify it.
fn word(rest: &str) -> usize {
    let mut end = 0;
    loop {
        end += rest[end..].find(ends_word).unwrap_or(rest.len() - end);
        match rest[end..].strip_prefix('.') {
            Some(after) if after.starts_with(|c| !ends_word(c)) => end += 1,
            _ => return end,
        }
    }
}

/// The length of the next token or gap, and whether it is a token.
fn next(rest: &str, in_instance: bool) -> (usize, bool) {
    let first = rest.chars().next().unwrap_or(' ');
    let character = ["'('", "')'", "'{'", "'}'", "'\"'", "'\\\"'", "';'", "'.'", "'@'", "' '"];
    let length = match first {
        _ if first.is_whitespace() => return (first.len_utf8(), false),
        _ if rest.starts_with("--") => return (rest.find('\n').unwrap_or(rest.len()), false),
        _ if PRAGMAS.iter().any(|keyword| pragma(rest, keyword).is_some()) => {
            rest.find("#-}").map_or(rest.len(), |at| at + 3)
        }
        _ if rest.starts_with("{-") => return (block_comment(rest), false),
        _ if rest.starts_with("{{") || in_instance && rest.starts_with("}}") => 2,
        '"' => quoted(rest),
        '\'' => character
            .iter()
            .find(|text| rest.starts_with(**text))
            .map_or_else(|| word(rest), |text| text.len()),
        '\\' if rest[1..].starts_with(|c: char| c.is_alphabetic() || c == '_') => 1,
        '.' => rest.find(|c| c != '.').unwrap_or(rest.len()),
        _ if ends_word(first) => 1,
        _ => word(rest),
    };
    (length, true)
}

pub(crate) fn lex(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut start, mut column, mut starts_line) = (Vec::new(), 0, 0, true);
    let mut instances = 0_usize;
    while start < text.len() {
        let (length, is_token) = next(&text[start..], instances > 0);
        let text = &text[start..start + length];
        if is_token {
            instances =
                (instances + usize::from(text == "{{")).saturating_sub(usize::from(text == "}}"));
            tokens.push(Token { text, start, column, starts_line });
            starts_line = false;
        }
        match text.rsplit_once('\n') {
            Some((_, last)) => (column, starts_line) = (last.chars().count(), true),
            None => column += text.chars().count(),
        }
        start += length;
    }
    tokens
}
