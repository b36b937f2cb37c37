//! Rust's tokens, read from a text.
//!
//! Inside a macro `proc_macro2` gives no positions in a text, and it stops at the first `≡`.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::symbols::{self, is_decoration};
use super::{Kind, Token, composed, habits};
use hit_base::{Diagnostic, Hint, Problem, Span};

pub(super) struct Lexer<'t> {
    text: &'t str,
    start: usize,
    at: usize,
    /// In Rust, `--` and `{-` are ordinary tokens.
    is_spec: bool,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            self.skip_while(|c| {
                c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}' | '\u{feff}')
            });
            self.start = self.at;
            let kind = if self.eat("//") {
                self.line_comment()
            } else if self.eat("/*") {
                self.block_comment()
            } else if self.is_spec
                && let Some(comment) = self.agda_comment()
            {
                Some(comment)
            } else {
                let first = self.bump()?;
                Some(self.token(first))
            };
            if let Some(kind) = kind {
                return Some(Token { kind, span: self.span() });
            }
        }
    }
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], start: range.start, at: range.start, is_spec: true }
    }

    pub fn for_rust(text: &'t str) -> Self {
        Self { is_spec: false, ..Self::new(text, 0..text.len()) }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn taken(&self) -> &'t str {
        &self.text[self.start..self.at]
    }

    fn span(&self) -> Span {
        Span::new(self.start..self.at)
    }

    fn bump(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_next = self.rest().starts_with(prefix);
        self.at += if is_next { prefix.len() } else { 0 };
        is_next
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
    }

    fn line_comment(&mut self) -> Option<Kind> {
        self.skip_while(|c| c != '\n');
        doc(&self.taken()[2..], '/')
    }

    /// Moves past the `close` of a comment that nests, and says whether there is one.
    fn close_comment(&mut self, open: &str, close: &str) -> bool {
        let mut depth = 1;
        while depth > 0 {
            if self.eat(open) {
                depth += 1;
            } else if self.eat(close) {
                depth -= 1;
            } else if self.bump().is_none() {
                return false;
            }
        }
        true
    }

    fn agda_comment(&mut self) -> Option<Kind> {
        // `{-1}` is a negative number.
        if self.rest().strip_prefix("{-").is_some_and(|rest| rest.starts_with(char::is_numeric)) {
            return None;
        }
        let opener = ["--", "{-#", "{-"].into_iter().find(|opener| self.eat(opener))?;
        let mistake = habits::comment(opener, self.span());
        if opener == "--" {
            self.skip_while(|c| c != '\n');
        } else if !self.close_comment("{-", "-}") {
            return Some(self.unclosed("comment"));
        }
        Some(Kind::invalid(mistake, None))
    }

    fn block_comment(&mut self) -> Option<Kind> {
        if !self.close_comment("/*", "*/") {
            return Some(self.unclosed("comment"));
        }
        doc(&self.text[self.start + 2..self.at - 2], '*')
    }

    fn token(&mut self, first: char) -> Kind {
        match first {
            '(' | '[' | '{' => Kind::Open(first, 0),
            ')' | ']' | '}' => Kind::Close(first),
            '-' if self.eat(">") => Kind::Arrow,
            '=' if self.eat("=") => Kind::Equals,
            '"' => self.string(),
            '\'' => self.character(),
            '0'..='9' => {
                self.skip_while(is_xid_continue);
                Kind::literal(self.taken(), self.span())
            }
            '“' | '”' | '„' => {
                self.skip_while(|c| !matches!(c, '“' | '”' | '"' | '\n'));
                self.bump();
                self.foreign(Some(Hint::Write { text: "\"…\"".into() }), None)
            }
            _ if first == '_' || is_xid_start(first) => self.word(),
            _ if first.is_ascii_punctuation() => Kind::Punct(first),
            _ => {
                let (hint, meant) = symbols::symbol(first);
                self.foreign(hint, meant)
            }
        }
    }

    fn word(&mut self) -> Kind {
        self.skip_while(is_xid_continue);
        let hashes = self.rest().len() - self.rest().trim_start_matches('#').len();
        match self.taken() {
            "r" | "br" | "cr" if self.rest()[hashes..].starts_with('"') => self.raw_string(hashes),
            "r" if hashes == 1 && self.rest()[1..].starts_with(is_xid_continue) => {
                self.bump();
                self.skip_while(is_xid_continue);
                Kind::Name(composed(&self.taken()[2..]))
            }
            "b" if self.character_length(1).is_some() && self.eat("'") => self.character(),
            _ if self.rest().starts_with(is_decoration) => {
                self.skip_while(|c| is_decoration(c) || is_xid_continue(c));
                let (hint, meant) = symbols::decorated(self.taken());
                self.foreign(hint, meant)
            }
            name => Kind::Name(composed(name)),
        }
    }

    fn string(&mut self) -> Kind {
        loop {
            match self.bump() {
                Some('"') => return Kind::literal(self.taken(), self.span()),
                Some('\\') => drop(self.bump()),
                Some(_) => {}
                None => return self.unclosed("string"),
            }
        }
    }

    fn raw_string(&mut self, hashes: usize) -> Kind {
        self.at += hashes + 1;
        let Some(length) = self.rest().find(&format!("\"{}", "#".repeat(hashes))) else {
            return self.unclosed("string");
        };
        self.at += length + 1 + hashes;
        Kind::literal(self.taken(), self.span())
    }

    /// The length of a character literal's inside and closing quote, `skip` bytes from here.
    fn character_length(&self, skip: usize) -> Option<usize> {
        let rest = self.rest().get(skip..)?;
        let first = rest.chars().next()?;
        if first == '\\' {
            return rest.bytes().skip(2).take(10).position(|byte| byte == b'\'').map(|at| at + 3);
        }
        rest[first.len_utf8()..].starts_with('\'').then_some(first.len_utf8() + 1)
    }

    /// No spec has a character literal or a lifetime, but the Rust around one does.
    fn character(&mut self) -> Kind {
        let Some(length) = self.character_length(0) else { return Kind::Punct('\'') };
        self.at += length;
        Kind::literal(self.taken(), self.span())
    }

    fn foreign(&self, hint: Option<Hint>, meant: Option<Kind>) -> Kind {
        let visible = |c: char| match c {
            '\'' | '"' => c.to_string(),
            _ => c.escape_debug().to_string(),
        };
        let symbol = self.taken().chars().take(60).map(visible).collect();
        Kind::invalid(
            Diagnostic::new(self.span(), Problem::ForeignSymbol { symbol }).with_hint(hint),
            meant,
        )
    }

    fn unclosed(&mut self, what: &str) -> Kind {
        self.at = self.text.len();
        let opener = Span::new(self.start..self.start + 1);
        Kind::invalid(Diagnostic::new(opener, Problem::Unclosed { what: what.into() }), None)
    }
}

/// The doc comment that a comment's inside makes, if it is one.
fn doc(inside: &str, marker: char) -> Option<Kind> {
    if let Some(text) = inside.strip_prefix('!') {
        return Some(Kind::InnerDoc(composed(text)));
    }
    let text = inside.strip_prefix(marker).filter(|text| !text.starts_with(marker))?;
    Some(Kind::Doc(composed(text)))
}
