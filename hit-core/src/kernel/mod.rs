//! The type theory that all later stages compute in.
//!
//! A variable is an identity that carries its own type, so terms need no context and no shifting.
//! Evaluation only substitutes; definitions unfold on demand, which keeps the user's names.

mod builtin;
mod eval;
mod global;
mod level;
mod meta;
mod reduce;
mod sort;
mod term;
mod unify;
mod value;

use std::cell::Cell;

pub(crate) use global::{Definition, Global, Role};
pub(crate) use meta::{Meta, Problems};
pub(crate) use term::{Arg, Naming, Term, Var};
pub(crate) use value::{Closure, Env, Head, Value};

use crate::limits;
use crate::model::Backend;

pub(crate) struct Kernel {
    pub backend: Backend,
    globals: Vec<Definition>,
    pub problems: Problems,
    /// Whether unification predicts what Agda can infer about terms known to be equal.
    /// It then never fails, and learns nothing under a head that Agda might compute away.
    pub predicting: bool,
    declaration_steps: Cell<u64>,
    spec_steps: Cell<u64>,
    depth: Cell<u32>,
    exhausted: Cell<bool>,
}

impl Kernel {
    pub fn new(backend: Backend) -> Self {
        Self {
            backend,
            globals: builtin::placeholders(),
            problems: Problems::default(),
            predicting: false,
            declaration_steps: Cell::new(0),
            spec_steps: Cell::new(0),
            depth: Cell::new(0),
            exhausted: Cell::new(false),
        }
    }

    /// Starts the budget of another declaration.
    pub fn refuel(&self) {
        self.declaration_steps.set(0);
    }

    /// Whether a limit was reached. From then on every operation returns an error value at once.
    pub fn exhausted(&self) -> bool {
        self.exhausted.get()
    }

    /// Spends one step, and says whether there was one left.
    pub fn step(&self) -> bool {
        self.declaration_steps.set(self.declaration_steps.get() + 1);
        self.spec_steps.set(self.spec_steps.get() + 1);
        if self.declaration_steps.get() > limits::DECLARATION_STEPS
            || self.spec_steps.get() > limits::SPEC_STEPS
            || self.depth.get() > limits::EVALUATION_DEPTH
        {
            self.exhausted.set(true);
        }
        !self.exhausted()
    }

    /// Spends one step on going deeper. If that succeeds, [`Kernel::ascend`] must follow.
    pub fn descend(&self) -> bool {
        let allowed = self.step();
        self.depth.set(self.depth.get() + u32::from(allowed));
        allowed
    }

    pub fn ascend(&self) {
        self.depth.set(self.depth.get() - 1);
    }

    /// Runs one level of a recursion, within the limits.
    pub fn guarded<T>(&self, otherwise: T, run: impl FnOnce() -> T) -> T {
        if !self.descend() {
            return otherwise;
        }
        let result = run();
        self.ascend();
        result
    }

    /// The first part of `term`, itself included, that is `wanted`.
    pub fn find<'t>(&self, term: &'t Term, wanted: &impl Fn(&Term) -> bool) -> Option<&'t Term> {
        if wanted(term) {
            return Some(term);
        }
        self.guarded(None, || match term {
            Term::Apply(head, args) => self
                .find(head, wanted)
                .or_else(|| args.iter().find_map(|arg| self.find(&arg.value, wanted))),
            Term::Pi(var, body) | Term::Lambda(var, body) => {
                self.find(&var.ty, wanted).or_else(|| self.find(body, wanted))
            }
            Term::Sort(level) => self.find(level, wanted),
            _ => None,
        })
    }

    pub fn mentions(&self, term: &Term, var: &Var) -> bool {
        self.find(term, &|part| matches!(part, Term::Var(found) if found == var)).is_some()
    }
}
