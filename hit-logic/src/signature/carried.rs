//! What the eliminators of a block need to know of terms that are only carried over from Agda.

use hit_base::{Problem, Sink};
use hit_kernel::{Term, Var};

use super::Checker;

impl Checker<'_, '_> {
    /// Whether a recursive argument stands in a term of which nothing is known.
    pub(super) fn carries_an_argument(&self) -> bool {
        let is_recursive =
            |part: &Term| matches!(part, Term::Var(var) if self.recursive.contains(var));
        let carries = |part: &Term| {
            self.is_carried_call(part) && self.kernel.find(part, &is_recursive).is_some()
        };
        self.signature
            .constructors
            .iter()
            .any(|constructor| self.kernel.find(&constructor.ty, &carries).is_some())
    }

    /// Agda may have inferred a type from an index of the block. A recursor has no indices, so there
    /// only another argument can show it.
    pub(super) fn refuse_unknown_types(&self, sink: &Sink) {
        let is_unknown = |var: &&Var| matches!(var.ty, Term::Hole);
        for constructor in &self.signature.constructors {
            let arguments = constructor.vars();
            let is_unshown = |var: &&Var| {
                constructor.result.dimension() == 0
                    && !arguments.iter().any(|other| self.kernel.mentions(&other.ty, var))
            };
            let of_functions =
                constructor.recursions().flat_map(|recursion| recursion.telescope.last());
            if let Some(var) = arguments
                .iter()
                .filter(is_unknown)
                .filter(is_unshown)
                .chain(of_functions.filter(is_unknown))
                .next()
            {
                let what = format!("the type of `{}`", var.given_name().unwrap_or("_"));
                sink.report(constructor.entry.ty.span, Problem::CannotInfer { what });
            }
        }
    }
}
