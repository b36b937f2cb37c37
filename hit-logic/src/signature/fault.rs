//! A broken rule, and its place. Core terms have no spans, so the place is looked up in the tree.

use hit_base::{Diagnostic, Problem, Reported, Sink};
use hit_parser::syntax::{self, Entry};

use super::Checker;
use hit_kernel::Value;

pub enum Fault {
    /// The term is, or uses, something that has been reported.
    Reported(Reported),
    /// The term is not what its type promises, so the elaborator should have refused it.
    IllTyped,
    /// This type is neither the one being declared nor a type of paths in it.
    Foreign { ty: Value, under_path: bool },
    /// `culprit` is the name to point at, if it is written.
    Broken { problem: Box<Problem>, culprit: Option<String> },
}

pub type Checked<T> = Result<T, Fault>;

pub fn broken<T>(problem: Problem, culprit: Option<String>) -> Checked<T> {
    Err(Fault::Broken { problem: Box::new(problem), culprit })
}

pub fn unsupported<T>(what: String, reason: &str) -> Checked<T> {
    broken(Problem::Unsupported { what, reason: reason.into() }, None)
}

/// Where the type of the argument at `position` is written. Past the last one, it is the result.
pub fn written_type(entry: &Entry, position: usize) -> &syntax::Term {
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
}

impl Checker<'_, '_> {
    /// Reports a fault in the type `ty`, which is written as `within`.
    pub(super) fn report(
        &self,
        fault: Fault,
        within: &syntax::Term,
        ty: &Value,
        sink: &Sink,
    ) -> Reported {
        let data = self.name();
        let (problem, culprit) = match fault {
            Fault::Reported(reported) => return reported,
            Fault::Broken { problem, culprit } => (*problem, culprit),
            Fault::IllTyped | Fault::Foreign { .. } => (Fault::ill_typed(&data), None),
        };
        let span = culprit.and_then(|name| within.find(&name, name == data)).unwrap_or(within.span);
        let hint = self.restrictions.hint(self, &problem, ty);
        sink.push(Diagnostic::new(span, problem).with_hint(hint))
    }
}
