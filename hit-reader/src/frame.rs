//! The local names while one declaration is translated.

use hit_base::{Message, Span};
use hit_parser::syntax::{
    Argument, ArgumentStyle, Name, Param, Reference, Spanned, Term, TermKind,
};

use super::lexer::{Token, Tokens};
use super::world::{Layer, Site};

/// Why something cannot be read, at a place in the file that is being translated.
#[derive(Clone)]
pub(crate) struct Fault {
    pub span: Span,
    pub message: Message,
}

pub(crate) type Read<T> = Result<T, Fault>;

pub(crate) fn span_of(tokens: &[Token]) -> Span {
    Span::new(
        tokens.first().map_or(0, |first| first.start)
            ..tokens.last().map_or(0, |last| last.range().end),
    )
}

pub(crate) fn fault<T>(tokens: Tokens, message: impl Into<Message>) -> Read<T> {
    Err(Fault { span: span_of(tokens), message: message.into() })
}

#[derive(Clone)]
pub(crate) enum Local<'a> {
    /// What a name stands for, and the size of that.
    Name(&'a str, Term, usize),
    Open(Layer<'a>),
}

/// A `variable`, with the one whose type it is in if it is a level of that one's own.
pub(crate) type Generalised = (usize, Option<usize>);

#[derive(Clone, Default)]
pub(crate) struct Frame<'a> {
    pub site: Site,
    /// The place of every term, if the declaration is only needed by another.
    pub place: Option<Span>,
    pub locals: Vec<Local<'a>>,
    /// The names of the spec's binders around this point. No other binder takes one.
    pub bound: Vec<String>,
    /// For each section so far: how many locals there are within it, and its variables as arguments.
    pub sections: Vec<(usize, Vec<Argument>)>,
    pub generalised: Vec<(Generalised, String)>,
    /// The binders of those that the current telescope is the first to mention.
    pub fresh: Vec<Param>,
    /// The `variable` whose type is being translated.
    pub parent: Option<usize>,
    /// Whether the levels in those types are the ones that it mentions itself, as Agda may find.
    pub shares_levels: bool,
    /// The variables of the `PathP`s around this point.
    pub lines: Vec<String>,
    pub size: usize,
}

impl<'a> Frame<'a> {
    pub fn span(&self, tokens: &[Token]) -> Span {
        self.place.unwrap_or_else(|| span_of(tokens))
    }

    pub fn at<T>(&self, tokens: &[Token], value: T) -> Spanned<T> {
        Spanned { value, span: self.span(tokens) }
    }

    /// A name for a binder that captures nothing.
    pub fn unused(&self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.bound.contains(&name) || self.generalised.iter().any(|(_, taken)| *taken == name)
        {
            name.push('′');
        }
        name
    }

    /// A binder that the text has no name for.
    pub fn binder(&mut self, wanted: &str, tokens: &[Token]) -> Name {
        self.bound.push(self.unused(wanted));
        self.at(tokens, self.bound[self.bound.len() - 1].clone())
    }

    pub fn bind(&mut self, name: &'a Token<'a>) -> Name {
        let tokens = std::slice::from_ref(name);
        if name.text == "_" {
            return self.at(tokens, "_".into());
        }
        let own = self.binder(name.text, tokens);
        self.locals.push(Local::Name(name.text, variable(&own), 1));
        own
    }

    pub fn mark(&self) -> (usize, usize) {
        (self.locals.len(), self.bound.len())
    }

    pub fn leave(&mut self, (locals, bound): (usize, usize)) {
        self.locals.truncate(locals);
        self.bound.truncate(bound);
    }
}

pub(crate) fn variable(name: &Name) -> Term {
    Spanned { value: TermKind::Name(name.value.clone()), span: name.span }
}

pub(crate) fn builtin(name: &str, span: Span) -> Term {
    Spanned { value: TermKind::Choice(vec![Reference::Builtin(name.into())]), span }
}

pub(crate) fn explicit(term: Term) -> Argument {
    Argument { style: ArgumentStyle::Explicit, term }
}

/// The variables of a telescope, passed as it binds them.
pub(crate) fn arguments(params: &[Param]) -> Vec<Argument> {
    let each = |param: &Param| {
        let style = if param.implicit { ArgumentStyle::Implicit } else { ArgumentStyle::Explicit };
        param
            .names
            .iter()
            .map(|name| Argument { style: style.clone(), term: variable(name) })
            .collect::<Vec<_>>()
    };
    params.iter().flat_map(each).collect()
}

pub(crate) fn apply(head: Term, more: Vec<Argument>, span: Span) -> Term {
    let value = match head.value {
        _ if more.is_empty() => return head,
        TermKind::Apply(head, mut earlier) => {
            earlier.extend(more);
            TermKind::Apply(head, earlier)
        }
        _ => TermKind::Apply(Box::new(head), more),
    };
    Spanned { value, span }
}

pub(crate) fn call(name: &str, operands: impl IntoIterator<Item = Term>, span: Span) -> Term {
    apply(builtin(name, span), operands.into_iter().map(explicit).collect(), span)
}

pub(crate) fn function(params: Vec<Param>, result: Term, span: Span) -> Term {
    if params.is_empty() {
        result
    } else {
        Spanned { value: TermKind::Function(params, Box::new(result)), span }
    }
}

pub(crate) fn lambda(name: Name, body: Term) -> Term {
    Spanned { span: body.span, value: TermKind::Lambda(name, None, Box::new(body)) }
}
