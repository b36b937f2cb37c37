//! Errors, with their places.

mod problem;
mod sink;

pub use problem::{Hint, Problem, Reason, Warning};
pub use sink::{Reported, Sink};

/// A range of bytes in a text, or of tokens in a macro's input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first position.
    pub start: usize,
    /// One past the last position.
    pub end: usize,
    /// 0 in the spec itself, and from 1 in those that it uses.
    pub file: usize,
}

impl Span {
    pub fn new(range: std::ops::Range<usize>) -> Span {
        Span { start: range.start, end: range.end, file: 0 }
    }

    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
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

    pub fn new(span: Span, problem: Problem) -> Self {
        Self { span, kind: problem.kind(), message: problem.to_string() }
    }

    pub fn because(mut self, reason: Option<Reason>) -> Self {
        self.message.extend(reason.map(|reason| format!("\nnote: {reason}")));
        self
    }

    pub fn with(mut self, hint: Option<Hint>) -> Self {
        self.message.extend(hint.map(|hint| format!("\nhelp: {hint}")));
        self
    }
}
