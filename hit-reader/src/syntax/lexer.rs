//! Agda's tokens. Any text has some: a comment that is never closed is a last token `{-`.

use hit_base::Span;

use super::LiteralKind;

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
    pub column: u32,
    pub starts_line: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TokenKind {
    /// With the modules that qualify it.
    Name,
    /// Also a bracket or a reserved symbol. Of two spellings, the text is always the same one.
    Keyword,
    Literal(LiteralKind),
    Pragma,
}

fn keyword(word: &str) -> Option<&str> {
    Some(match word {
        "->" => "→",
        "\\" => "λ",
        "forall" => "∀",
        "…" => "...",
        "=" | "|" | "→" | ":" | "?" | "λ" | "∀" | "_" | "⦃" | "⦄" | "⦇" | "⦈" | "abstract"
        | "codata" | "coinductive" | "constructor" | "data" | "do" | "eta-equality" | "field"
        | "hiding" | "import" | "in" | "inductive" | "infix" | "infixl" | "infixr" | "instance"
        | "interleaved" | "let" | "macro" | "module" | "mutual" | "no-eta-equality" | "opaque"
        | "open" | "overlap" | "pattern" | "postulate" | "primitive" | "private" | "public"
        | "quote" | "quoteTerm" | "record" | "renaming" | "rewrite" | "syntax" | "tactic"
        | "unfolding" | "unquote" | "unquoteDecl" | "unquoteDef" | "using" | "variable"
        | "where" | "with" => word,
        _ => return None,
    })
}

pub(super) fn tokens(code: &str, file: usize) -> Vec<Token<'_>> {
    let (mut tokens, mut start, mut column, mut starts_line) = (Vec::new(), 0, 0, true);
    while start < code.len() {
        let (length, kind) = next(&code[start..]);
        let text = &code[start..start + length];
        if start + length == code.len()
            && kind.is_none()
            && text.starts_with("{-")
            && nested(&format!("{text} "), b"{-", b"-}") > length
        {
            let span = Span { start, end: start + 2, file };
            tokens.push(Token {
                kind: TokenKind::Keyword,
                text: "{-",
                span,
                column: 0,
                starts_line: true,
            });
        } else if let Some(kind) = kind {
            let text =
                if kind == TokenKind::Keyword { keyword(text).unwrap_or(text) } else { text };
            let span = Span { start, end: start + length, file };
            tokens.push(Token { kind, text, span, column, starts_line });
            starts_line = false;
        }
        match text.rsplit_once('\n') {
            Some((_, last)) => (column, starts_line) = (last.chars().count() as u32, true),
            None => column += text.chars().count() as u32,
        }
        start += length;
    }
    tokens
}

/// The length of what `rest` starts with, and its kind unless it is a space or a comment.
fn next(rest: &str) -> (usize, Option<TokenKind>) {
    let symbol = |length| (length, Some(TokenKind::Keyword));
    let literal = |kind, quote| (quoted(rest, quote), Some(TokenKind::Literal(kind)));
    let spaces = rest.len() - rest.trim_start().len();
    match rest.as_bytes() {
        _ if spaces > 0 => (spaces, None),
        [b'-', b'-', ..] => (rest.find('\n').unwrap_or(rest.len()), None),
        [b'{', b'-', b'#', ..] => (pragma(rest), Some(TokenKind::Pragma)),
        [b'{', b'-', ..] => (nested(rest, b"{-", b"-}"), None),
        [b'{', b'!', ..] => symbol(nested(rest, b"{!", b"!}")),
        [b'{', b'{', next, ..] if !b"-!".contains(next) => symbol(2),
        [b'.', b'.', b'.', ..] => symbol(3),
        [b'.', b'.', ..] => symbol(2),
        [b'(' | b')' | b'{' | b'}' | b';' | b'.' | b'@', ..] => symbol(1),
        [b'"', ..] => literal(LiteralKind::Text, '"'),
        [b'\'', ..] => literal(LiteralKind::Character, '\''),
        [b'\\', ..] if rest[1..].starts_with(|c: char| c.is_alphabetic() || c == '_') => symbol(1),
        _ => word(rest),
    }
}

fn is_delimiter(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '{' | '}' | ';' | '.' | '@' | '"')
}

fn word(rest: &str) -> (usize, Option<TokenKind>) {
    let part = |from: usize| rest[from..].find(is_delimiter).map_or(rest.len(), |end| from + end);
    let mut end = part(0);
    if keyword(&rest[..end]).is_some() {
        return (end, Some(TokenKind::Keyword));
    }
    while rest[end..].starts_with('.') && part(end + 1) > end + 1 {
        end = part(end + 1);
    }
    (end, Some(numeral(&rest[..end]).map_or(TokenKind::Name, TokenKind::Literal)))
}

fn numeral(word: &str) -> Option<LiteralKind> {
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (digits, radix) = super::radix(unsigned);
    let is_group = |group: &str| !group.is_empty() && group.chars().all(|c| c.is_digit(radix));
    if digits.split('_').all(is_group) {
        return Some(LiteralKind::Integer);
    }
    (word.parse::<f64>().is_ok() && !word.ends_with('.')).then_some(LiteralKind::Float)
}

/// A string or a character. It ends with its line at the latest.
fn quoted(rest: &str, quote: char) -> usize {
    let mut characters = rest.char_indices().skip(1);
    while let Some((position, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '\n' => return position,
            _ if character == quote => return position + 1,
            _ => {}
        }
    }
    rest.len()
}

fn nested(rest: &str, open: &[u8], close: &[u8]) -> usize {
    let (bytes, mut depth, mut position) = (rest.as_bytes(), 0, 0);
    while let Some(pair) = bytes.get(position..position + 2) {
        depth += i64::from(pair == open) - i64::from(pair == close);
        position += if pair == open || pair == close { 2 } else { 1 };
        if depth == 0 {
            return position;
        }
    }
    rest.len()
}

/// A string in a pragma may hold anything. Foreign code has pragmas of its own, and stray quotes.
fn pragma(rest: &str) -> usize {
    if matches!(rest[3..].split_whitespace().next(), Some("FOREIGN" | "COMPILE")) {
        let marks = rest.match_indices('#').map(|(position, _)| position);
        let mut depth = 0;
        for position in marks {
            depth += i64::from(rest[..position].ends_with("{-"));
            depth -= i64::from(rest[position..].starts_with("#-}"));
            if depth == 0 {
                return position + 3;
            }
        }
        return rest.len();
    }
    let mut position = 3;
    while let Some(offset) = rest[position..].find(['#', '"']) {
        position += offset;
        match &rest[position..] {
            tail if tail.starts_with("#-}") => return position + 3,
            tail if tail.starts_with('"') => position += quoted(tail, '"'),
            _ => position += 1,
        }
    }
    rest.len()
}
