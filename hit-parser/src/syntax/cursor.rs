//! A position in the tokens of one bracket.

use super::{Name, Spanned};
use crate::tokens::{Kind, Token};
use hit_base::{Diagnostic, Hint, Problem, Reported, Sink, Span};

pub(super) enum Failure {
    New(Diagnostic),
    /// The token at fault has been reported already.
    Known(Reported),
}

impl Failure {
    pub fn report(self, sink: &Sink) -> Reported {
        match self {
            Failure::New(diagnostic) => sink.push(diagnostic),
            Failure::Known(reported) => reported,
        }
    }
}

pub(super) type Parsed<T> = Result<T, Failure>;

pub(super) fn fail<T>(span: Span, problem: Problem) -> Parsed<T> {
    Err(Failure::New(Diagnostic::new(span, problem)))
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    tokens: &'t [Token],
    /// The token after the last one, if the spec goes on.
    after: Option<&'t Token>,
    pub previous: Span,
    /// Whether the term being read is a type that `=` may follow.
    pub before_value: bool,
}

impl<'t> Cursor<'t> {
    pub fn new(tokens: &'t [Token]) -> Self {
        Self { tokens, after: None, previous: Span::default(), before_value: false }
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn peek(&self) -> Option<&'t Kind> {
        self.tokens.first().map(|token| &token.kind)
    }

    /// The span of the next token.
    pub fn span(&self) -> Span {
        self.tokens.first().or(self.after).map_or(self.previous, |token| token.span)
    }

    /// Moves past one token, or past one bracket with all that it holds.
    pub fn advance(&mut self) {
        let last = match self.peek() {
            Some(Kind::Open(_, length)) => *length,
            Some(_) => 0,
            None => return,
        };
        self.previous = self.tokens[last].span;
        self.tokens = &self.tokens[last + 1..];
    }

    pub fn advanced(mut self) -> Self {
        self.advance();
        self
    }

    /// Moves on until `stop` holds, and gives a cursor over what was passed.
    pub fn take_until(&mut self, mut stop: impl FnMut(&Self) -> bool) -> Self {
        let start = *self;
        while !self.is_empty() && !stop(self) {
            self.advance();
        }
        let tokens = &start.tokens[..start.tokens.len() - self.tokens.len()];
        Self { tokens, after: self.tokens.first().or(self.after), ..start }
    }

    pub fn at(&self, punct: char) -> bool {
        self.peek() == Some(&Kind::Punct(punct))
    }

    pub fn at_bracket(&self, bracket: char) -> bool {
        matches!(self.peek(), Some(Kind::Open(opener, _)) if *opener == bracket)
    }

    pub fn at_name(&self) -> bool {
        matches!(self.peek(), Some(Kind::Name(_)))
    }

    pub fn at_word(&self, word: &str) -> bool {
        matches!(self.peek(), Some(Kind::Name(name)) if name == word)
    }

    pub fn eat_kind(&mut self, kind: &Kind) -> bool {
        let is_next = self.peek() == Some(kind);
        if is_next {
            self.advance();
        }
        is_next
    }

    pub fn eat(&mut self, punct: char) -> bool {
        self.eat_kind(&Kind::Punct(punct))
    }

    /// Moves past a bracket of this kind, and gives a cursor over its inside.
    pub fn enter(&mut self, bracket: char) -> Option<Self> {
        let &Kind::Open(opener, length) = self.peek()? else { return None };
        let inside = Self {
            tokens: &self.tokens[1..length],
            after: Some(&self.tokens[length]),
            previous: self.span(),
            before_value: false,
        };
        (opener == bracket).then(|| {
            self.advance();
            inside
        })
    }

    pub fn expect(&mut self, punct: char) -> Parsed<()> {
        if self.eat(punct) { Ok(()) } else { self.unexpected(&format!("`{punct}`")) }
    }

    pub fn name(&mut self) -> Parsed<Name> {
        match self.peek() {
            Some(Kind::Name(name)) if name != "_" && name != "Self" => Ok(self.take(name.clone())),
            _ => self.unexpected("a name"),
        }
    }

    /// A name or `_`.
    pub fn bound_name(&mut self) -> Parsed<Name> {
        if self.at_word("_") { Ok(self.take("_".to_owned())) } else { self.name() }
    }

    pub fn text(&mut self) -> Parsed<Name> {
        match self.peek() {
            Some(Kind::Text(text)) => Ok(self.take(text.clone())),
            _ => self.unexpected("a string"),
        }
    }

    /// Moves past the token that `value` was read from.
    pub fn take<T>(&mut self, value: T) -> Spanned<T> {
        self.advance();
        Spanned { value, span: self.previous }
    }

    /// What is left, as the arguments of one of Rust's attributes.
    pub fn rust_text(&self) -> Parsed<String> {
        let text = |at: usize| match &self.tokens[at].kind {
            Kind::Name(name) => Ok(format!(" {name}")),
            Kind::Text(text) => Ok(format!(" {text:?}")),
            Kind::Number(number) => Ok(format!(" {number}")),
            Kind::Punct(mark @ (':' | '=' | ','))
            | Kind::Open(mark @ '(', _)
            | Kind::Close(mark @ ')') => Ok(mark.to_string()),
            _ => Self { tokens: &self.tokens[at..], ..*self }.unexpected("a name or a string"),
        };
        (0..self.tokens.len()).map(text).collect()
    }

    /// Checks that nothing is left.
    pub fn finish(&self, expected: &str) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { self.unexpected(expected) }
    }

    pub fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        let found = match self.tokens.first().or(self.after).map(|token| &token.kind) {
            None => "the end of the spec".to_owned(),
            Some(Kind::Error(reported)) => return Err(Failure::Known(*reported)),
            Some(Kind::Invalid(mistake)) => return Err(Failure::New(mistake.diagnostic.clone())),
            Some(Kind::Name(name)) => format!("`{name}`"),
            Some(Kind::Number(number)) => format!("`{number}`"),
            Some(Kind::Text(_)) => "a string".to_owned(),
            Some(Kind::Doc(_) | Kind::InnerDoc(_) | Kind::Punct('#')) => {
                "an attribute or a doc comment".to_owned()
            }
            Some(Kind::Arrow) => "`->`".to_owned(),
            Some(Kind::Equals) => "`==`".to_owned(),
            Some(Kind::Punct(found) | Kind::Open(found, _) | Kind::Close(found)) => {
                format!("`{found}`")
            }
        };
        let hint = match self.peek() {
            Some(Kind::Punct('-')) => Some(Hint::Difference),
            Some(Kind::Punct('&')) if self.advanced().at('&') => Some(Hint::Condition),
            Some(Kind::Punct('<' | '>' | '.' | '/' | '^' | '&' | '!')) => Some(Hint::Operators),
            None | Some(Kind::Name(_) | Kind::Punct(',')) if expected == "`:`" => {
                Some(Hint::OneEach)
            }
            _ => None,
        };
        let problem = Problem::UnexpectedToken { expected: expected.into(), found };
        Err(Failure::New(Diagnostic::new(self.span(), problem).with_hint(hint)))
    }
}
