//! Errors, with their places.

mod problem;

use std::collections::HashSet;

pub(crate) use problem::{Hint, Problem, Reason};

use crate::limits;

/// A range of bytes in a text, or of tokens in a macro's input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first position.
    pub start: usize,
    /// One past the last position.
    pub end: usize,
}

impl Span {
    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The tokens at fault.
    pub span: Span,
    /// The name of the mistake, as in `docs/errors.md`.
    pub kind: &'static str,
    /// A headline, then lines that start with `note: ` or `help: `.
    pub message: String,
}

impl Diagnostic {
    /// Every value of [`Diagnostic::kind`].
    pub const KINDS: &[&str] = Problem::KINDS;

    pub(crate) fn new(span: Span, problem: Problem) -> Self {
        Self { span, kind: problem.kind(), message: problem.to_string() }
    }

    pub(crate) fn because(mut self, reason: Option<Reason>) -> Self {
        self.message.extend(reason.map(|reason| format!("\nnote: {reason}")));
        self
    }

    pub(crate) fn with(mut self, hint: Option<Hint>) -> Self {
        self.message.extend(hint.map(|hint| format!("\nhelp: {hint}")));
        self
    }
}

/// Collects the mistakes of one spec, so that a run reports all of them.
#[derive(Default)]
pub(crate) struct Sink {
    found: Vec<Diagnostic>,
    closed: bool,
}

impl Sink {
    pub fn report(&mut self, span: Span, problem: Problem) {
        self.push(Diagnostic::new(span, problem));
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        if !self.closed {
            self.found.push(diagnostic);
        }
    }

    /// Blames `name` for reaching the limit on work. Errors beyond the first `kept` came from terms
    /// that were cut short, so they are dropped, and so are all later ones.
    pub fn give_up(&mut self, kept: usize, name: &str, span: Span) {
        self.truncate(kept);
        self.report(span, Problem::TooMuchWork { name: name.into() });
        self.closed = true;
    }

    pub fn len(&self) -> usize {
        self.found.len()
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// Takes back what an abandoned attempt reported.
    pub fn truncate(&mut self, len: usize) {
        if !self.closed {
            self.found.truncate(len);
        }
    }

    /// The mistakes in source order, one for each place.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        let mut places = HashSet::new();
        self.found.retain(|diagnostic| places.insert(diagnostic.span));
        self.found.sort_by_key(|diagnostic| diagnostic.span.start);
        // One declaration out of place is one mistake, however often it is used.
        let mut misplaced = HashSet::new();
        self.found.retain(|found| {
            found.kind != "used_before_declared" || misplaced.insert(found.message.clone())
        });
        self.found.truncate(limits::ERRORS);
        self.found
    }
}
