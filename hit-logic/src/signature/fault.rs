//! A broken rule, and its place. Core terms have no spans, so the place is looked up in the tree.

use hit_parser::diagnostic::{Diagnostic, Hint, Problem, Reported, Sink};
use hit_parser::syntax::{self, Entry};

use crate::kernel::Value;

pub(super) enum Fault {
    /// The term is, or uses, something that has been reported.
    Reported(Reported),
    /// The term is not what its type promises, so the elaborator should have refused it.
    IllTyped,
    /// This type is neither the one being declared nor a type of paths in it.
    Foreign { ty: Value, under_path: bool },
    /// `culprit` is the name to point at, if it is written.
    Broken { problem: Problem, culprit: Option<String> },
}

pub(super) type Checked<T> = Result<T, Fault>;

pub(super) fn broken<T>(problem: Problem, culprit: Option<String>) -> Checked<T> {
    Err(Fault::Broken { problem, culprit })
}

pub(super) fn unsupported<T>(what: String, reason: &str) -> Checked<T> {
    broken(Problem::Unsupported { what, reason: reason.into() }, None)
}

/// Where the type of the argument at `position` is written. Past the last one, it is the result.
pub(crate) fn written_type(entry: &Entry, position: usize) -> &syntax::Term {
    let (params, result) = entry.ty.telescope();
    let mut types =
        entry.params.iter().chain(params).flat_map(|param| param.names.iter().map(|_| &param.ty));
    types.nth(position).unwrap_or(result)
}

impl From<Reported> for Fault {
    fn from(reported: Reported) -> Self {
        Fault::Reported(reported)
    }
}

impl Fault {
    pub fn ill_typed(data: &str) -> Problem {
        Problem::Unconfirmed { name: data.into(), reason: "this term is ill typed".into() }
    }

    pub fn report(
        self,
        within: &syntax::Term,
        data: &str,
        hint: impl FnOnce() -> Hint,
        sink: &Sink,
    ) -> Reported {
        let (problem, culprit) = match self {
            Fault::Reported(reported) => return reported,
            Fault::Broken { problem, culprit } => (problem, culprit),
            Fault::IllTyped | Fault::Foreign { .. } => (Fault::ill_typed(data), None),
        };
        let span = culprit.and_then(|name| within.find(&name, name == data)).unwrap_or(within.span);
        let hint = matches!(problem, Problem::CubicalComposition { .. }).then(hint);
        sink.push(Diagnostic::new(span, problem).with(hint))
    }
}
