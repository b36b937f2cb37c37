//! What all stages of [`hit-dsl`](https://docs.rs/hit-dsl) share: above all the errors and the limits.
//!
//! An error is a typed value until it is shown. This crate is an implementation detail.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

mod advice;
mod collect;
pub mod limits;
mod message;
mod problem;
mod sink;

use std::fmt;
use std::sync::Arc;

pub use advice::{Hint, Note};
pub use collect::Collect;
pub use message::{Label, Message};
pub use problem::{Problem, Warning};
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

    /// Up to the end of `last`. A term that is unfolded may end in another file, which adds nothing to this one.
    pub fn to(self, last: Span) -> Span {
        if last.file == self.file { Span { end: last.end, ..self } } else { self }
    }

    pub fn contains(self, inner: Span) -> bool {
        self.file == inner.file
            && self.start <= inner.start
            && inner.start <= inner.end
            && inner.end <= self.end
    }
}

/// What a binder of an Agda file says besides its name and its type. No spec can write any.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Modality {
    /// Whether it stands in `⦃ ⦄`. It then counts as implicit.
    pub is_instance: bool,
    /// `.` or `@0`, for example. Empty if it has none.
    pub mark: &'static str,
}

/// One mistake.
#[derive(Clone)]
pub struct Diagnostic {
    /// The tokens at fault.
    pub span: Span,
    pub problem: Arc<Problem>,
    pub notes: Vec<Note>,
    pub hint: Option<Hint>,
}

impl Diagnostic {
    pub fn new(span: Span, problem: Problem) -> Self {
        Self { span, problem: Arc::new(problem), notes: Vec::new(), hint: None }
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = Note>) -> Self {
        self.notes.extend(notes);
        self
    }

    pub fn with_hint(self, hint: impl Into<Option<Hint>>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    /// The name of the mistake, as in `docs/reference/errors.md`.
    pub fn kind(&self) -> &'static str {
        self.problem.kind()
    }

    pub fn message(&self) -> Message {
        let noted = self.notes.iter().fold(self.problem.message(), Message::note);
        self.hint.iter().fold(noted, Message::help)
    }
}

impl PartialEq for Diagnostic {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && self.message() == other.message()
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} at {:?}: {}", self.kind(), self.span, self.message())
    }
}
