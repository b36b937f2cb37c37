//! Terms without the implicit arguments that Agda infers, whose variables have no names yet.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::rc::Rc;

use hit_kernel::{Arg, Global, Var};

pub(crate) enum Plain {
    Var(Var),
    Global(Global, Context),
    Apply(Box<Plain>, Vec<Arg<Plain>>),
    Function(Vec<(Var, Rc<Plain>)>, Box<Plain>),
    /// `required` is false for an implicit lambda that Agda would insert by itself.
    Lambda {
        var: Var,
        required: bool,
        body: Box<Plain>,
    },
    Sort(Box<Plain>),
    Number(u128),
    Text(Rc<str>),
    /// `⦃ argument ⦄`
    Instance(Box<Plain>),
    /// `_`
    Inferred,
    /// `()`
    Absurd,
    /// Decided after the term around it was built. An implicit argument left empty is omitted.
    Later(Slot),
}

pub(crate) type Slot = Rc<OnceCell<Plain>>;

/// What Agda has to go on when it meets a constructor.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Context {
    /// It expects the constructor's type.
    Expected,
    Unknown,
    /// In a pattern, where a constructor has no parameters.
    Pattern,
}

impl Plain {
    pub fn omitted() -> Plain {
        Plain::Later(Slot::default())
    }

    /// The term, unless it is omitted.
    pub fn written(&self) -> Option<&Plain> {
        match self {
            Plain::Later(slot) => slot.get()?.written(),
            _ => Some(self),
        }
    }

    /// Adds the variables that are written in it, bound ones included.
    pub fn references<'p>(&'p self, vars: &mut HashSet<&'p Var>) {
        match self.written() {
            Some(Plain::Var(var)) => drop(vars.insert(var)),
            Some(Plain::Apply(head, args)) => {
                head.references(vars);
                args.iter().for_each(|arg| arg.value.references(vars));
            }
            Some(Plain::Function(binders, result)) => {
                binders.iter().for_each(|(_, ty)| ty.references(vars));
                result.references(vars);
            }
            Some(Plain::Lambda { body, .. } | Plain::Sort(body) | Plain::Instance(body)) => {
                body.references(vars)
            }
            _ => {}
        }
    }
}
