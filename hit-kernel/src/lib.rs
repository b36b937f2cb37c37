//! The type theory that the stages of [`hit-dsl`](https://docs.rs/hit-dsl) compute in. This crate is an
//! implementation detail.
//!
//! A variable is an identity that carries its own type, so terms need no context and no shifting.
//! Evaluation only substitutes; definitions unfold on demand, which keeps the user's names.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

mod budget;
pub mod builtins;
mod eval;
mod global;
mod level;
mod meta;
mod reduce;
mod replace;
mod sort;
mod term;
mod unify;
mod value;

pub use builtins::Global;
pub use global::{Definition, Role};
pub use meta::{Meta, Problems};
pub use replace::{Copier, Replace};
pub use term::{Arg, Naming, Term, Var};
pub use unify::{ArgumentRule, Arguments};
pub use value::{Closure, Env, Head, Value};

use hit_base::{Collect, Reported, Sink};

/// What a path is.
#[derive(Clone, Copy, PartialEq)]
pub enum Paths {
    /// An element of the identity type, whose operations compute on `refl`.
    Inductive,
    /// A function from the interval, on which `transport` and composition do not compute.
    Cubical,
}

pub struct Kernel {
    pub paths: Paths,
    /// Whether errors show terms as Agda writes them, and not as a spec does.
    pub shows_agda: bool,
    globals: Vec<Definition>,
    pub problems: Problems,
    budget: budget::Budget,
}

impl Kernel {
    /// The built-in names have their places, and get their types when they are elaborated.
    pub fn new(paths: Paths, sink: Sink) -> Self {
        let undeclared = |_builtin| Definition::generated(Term::Hole, Role::Opaque);
        let globals = Global::builtins().map(undeclared).collect_vec();
        Self {
            paths,
            shows_agda: false,
            globals,
            problems: Problems::default(),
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

    /// All the parts of `term` that are `wanted`, the outer ones first.
    pub fn find_all(&self, term: &Term, wanted: &dyn Fn(&Term) -> bool) -> Vec<Term> {
        let parts = std::cell::RefCell::new(Vec::new());
        self.find(term, &|part| {
            parts.borrow_mut().extend(wanted(part).then(|| part.clone()));
            false
        });
        parts.into_inner()
    }

    /// Adds the free variables of `term`, each after those of its type.
    pub fn add_free(&self, term: &Term, bound: &mut Vec<Var>, free: &mut Vec<Var>) {
        match term {
            Term::Var(var) if !bound.contains(var) && !free.contains(var) => {
                self.add_free(&var.ty, bound, free);
                free.push(var.clone());
            }
            Term::Apply(head, args) => [&**head]
                .into_iter()
                .chain(args.iter().map(|arg| &arg.value))
                .for_each(|part| self.add_free(part, bound, free)),
            Term::Pi(var, body) | Term::Lambda(var, body) => {
                self.add_free(&var.ty, bound, free);
                bound.push(var.clone());
                self.add_free(body, bound, free);
                bound.pop();
            }
            Term::Sort(level) => self.add_free(level, bound, free),
            _ => {}
        }
    }

    pub fn mentions(&self, term: &Term, var: &Var) -> bool {
        self.find(term, &|part| matches!(part, Term::Var(other) if other == var)).is_some()
    }
}
