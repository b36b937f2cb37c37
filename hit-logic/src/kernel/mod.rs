//! The type theory that all later stages compute in.
//!
//! A variable is an identity that carries its own type, so terms need no context and no shifting.
//! Evaluation only substitutes; definitions unfold on demand, which keeps the user's names.

mod budget;
mod builtin;
mod eval;
mod global;
mod level;
mod meta;
mod reduce;
mod rewrite;
mod sort;
mod term;
mod unify;
mod value;

pub use global::{Definition, Global, Role};
pub use meta::{Meta, Problems};
pub use rewrite::{Copier, Rewrite};
pub use term::{Arg, Naming, Term, Var};
pub use unify::Arguments;
pub use value::{Closure, Env, Head, Value};

use hit_parser::diagnostic::{Reported, Sink};

pub struct Kernel {
    /// Whether paths are functions from an interval, on which no operation computes by `refl`.
    pub is_cubical: bool,
    globals: Vec<Definition>,
    pub problems: Problems,
    /// With one, unification only solves metas, and never fails.
    pub caution: Option<unify::Caution>,
    budget: budget::Budget,
}

impl Kernel {
    pub fn new(is_cubical: bool, sink: Sink) -> Self {
        Self {
            is_cubical,
            globals: builtin::placeholders(),
            problems: Problems::default(),
            caution: None,
            budget: budget::Budget::new(sink),
        }
    }

    /// The first part of `term`, itself included, that is `wanted`.
    pub fn find<'t>(&self, term: &'t Term, wanted: &impl Fn(&Term) -> bool) -> Option<&'t Term> {
        if wanted(term) {
            return Some(term);
        }
        self.guarded(
            |_| None,
            || match term {
                Term::Apply(head, args) => self
                    .find(head, wanted)
                    .or_else(|| args.iter().find_map(|arg| self.find(&arg.value, wanted))),
                Term::Pi(var, body) | Term::Lambda(var, body) => {
                    self.find(&var.ty, wanted).or_else(|| self.find(body, wanted))
                }
                Term::Sort(level) => self.find(level, wanted),
                _ => None,
            },
        )
    }

    /// Fails if `term` holds a stand-in for a wrong term.
    pub fn is_whole(&self, term: &Term) -> Result<(), Reported> {
        match self.find(term, &|part| matches!(part, Term::Error(_))) {
            Some(Term::Error(reported)) => Err(*reported),
            _ => self.within_limits(),
        }
    }

    pub fn mentions(&self, term: &Term, var: &Var) -> bool {
        self.find(term, &|part| matches!(part, Term::Var(found) if found == var)).is_some()
    }
}
