//! The limits on work. Reaching one is reported there and then, so no caller can forget to.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use hit_base::limits;
use hit_base::{Problem, Reported, Sink, Span};

use super::{Kernel, Term};

pub(super) struct Budget {
    sink: Sink,
    suspect: RefCell<Suspect>,
    allowance: u64,
    declaration_steps: Rc<Cell<u64>>,
    spec_steps: Cell<u64>,
    depth: Cell<u32>,
    exhausted: Cell<Option<Reported>>,
}

/// The declaration being worked on.
#[derive(Default)]
struct Suspect {
    name: String,
    span: Span,
    /// How many errors there were before it.
    earlier_errors: usize,
}

/// While it lives, work has the allowance of a whole declaration, and costs the work around it nothing.
#[must_use]
pub struct FreshBudget {
    steps: Rc<Cell<u64>>,
    outside: u64,
}

impl Drop for FreshBudget {
    fn drop(&mut self) {
        self.steps.set(self.outside);
    }
}

impl Budget {
    pub fn new(sink: Sink) -> Self {
        Self {
            sink,
            suspect: RefCell::default(),
            allowance: limits::DECLARATION_STEPS,
            declaration_steps: Rc::default(),
            spec_steps: Cell::new(0),
            depth: Cell::new(0),
            exhausted: Cell::new(None),
        }
    }
}

impl Kernel {
    /// Starts the work on a declaration of the spec, which is blamed if a limit is reached.
    pub fn work_on(&self, name: &str, span: Span) {
        let earlier_errors = self.budget.sink.count();
        self.budget.suspect.replace(Suspect { name: name.into(), span, earlier_errors });
        self.budget.declaration_steps.set(0);
    }

    /// Sets the steps that each declaration may take from now on.
    pub fn allow(&mut self, steps: u64) {
        self.budget.allowance = steps;
    }

    /// For work that is repeated for each constructor, so that many small ones reach no limit.
    pub fn fresh_budget(&self) -> FreshBudget {
        let steps = self.budget.declaration_steps.clone();
        FreshBudget { outside: steps.take(), steps }
    }

    /// Fails once a limit is reached. From then on every operation returns an error value at once.
    pub fn within_limits(&self) -> Result<(), Reported> {
        self.budget.exhausted.get().map_or(Ok(()), Err)
    }

    /// Spends one step.
    pub fn step(&self) -> Result<(), Reported> {
        self.within_limits()?;
        let budget = &self.budget;
        budget.declaration_steps.update(|steps| steps + 1);
        budget.spec_steps.update(|steps| steps + 1);
        if budget.declaration_steps.get() > budget.allowance
            || budget.spec_steps.get() > limits::SPEC_STEPS
            || budget.depth.get() > limits::EVALUATION_DEPTH
        {
            return Err(self.give_up(|name| Problem::TooMuchWork { name }));
        }
        Ok(())
    }

    /// Reports that an `invariant` of ours is broken, which ends all work as a limit does.
    pub fn internal_error(&self, invariant: &str) -> Reported {
        self.give_up(|name| Problem::Internal { name, invariant: invariant.into() })
    }

    /// The term that an invariant promises, or else an internal error.
    pub fn promised(&self, term: Option<Term>, invariant: &str) -> Term {
        term.unwrap_or_else(|| Term::Error(self.internal_error(invariant)))
    }

    /// Ends all work, with a problem about the declaration that is being worked on.
    pub fn give_up(&self, problem: impl FnOnce(String) -> Problem) -> Reported {
        if let Err(reported) = self.within_limits() {
            return reported;
        }
        let Suspect { name, span, earlier_errors } = &*self.budget.suspect.borrow();
        let reported = self.budget.sink.give_up(*earlier_errors, *span, problem(name.clone()));
        self.budget.exhausted.set(Some(reported));
        reported
    }

    /// Spends one step on going deeper. If that succeeds, [`Kernel::ascend`] must follow.
    pub fn descend(&self) -> Result<(), Reported> {
        self.step()?;
        self.budget.depth.update(|depth| depth + 1);
        Ok(())
    }

    pub fn ascend(&self) {
        self.budget.depth.update(|depth| depth - 1);
    }

    /// Runs one level of a recursion, within the limits.
    pub fn guarded<T>(&self, otherwise: impl FnOnce(Reported) -> T, run: impl FnOnce() -> T) -> T {
        if let Err(reported) = self.descend() {
            return otherwise(reported);
        }
        let result = run();
        self.ascend();
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_broken_invariant_is_an_error_that_ends_all_work() {
        let sink = Sink::default();
        let kernel = Kernel::new(crate::Paths::Inductive, sink.clone());
        kernel.work_on("Circle", Span::new(5..11));
        assert!(matches!(kernel.promised(None, "a method is missing"), Term::Error(_)));
        let errors = sink.finish(kernel.step().unwrap_err());
        assert_eq!(
            (errors.len(), errors[0].kind(), errors[0].span),
            (1, "internal", Span::new(5..11))
        );
    }
}
