//! Terms in β-normal form, and their values.

use std::rc::Rc;

use super::{Checked, Rejection};
use hit_kernel::builtins::Global;

#[derive(Clone)]
pub enum Term {
    Apply(Head, Rc<[Term]>),
    Pi(Rc<Term>, Rc<Term>),
    Lambda(Rc<Term>),
    Sort(Rc<Term>),
    Number(u128),
    Text(Rc<str>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    /// Binders count from the outside of the whole term, which is closed.
    Bound(usize),
    Constant(Global),
}

#[derive(Clone)]
pub(super) enum Value {
    /// A unique number, the variable's type, and its arguments.
    Variable(usize, Rc<Value>, Rc<[Value]>),
    Constant(Global, Rc<[Value]>),
    Pi(Rc<Value>, Closure),
    Lambda(Closure),
    Sort(Rc<Value>),
    /// The sort above all levels. No term denotes it.
    Omega,
    Number(u128),
    Text(Rc<str>),
}

/// A term under one more binder than there are values.
#[derive(Clone)]
pub(super) struct Closure(pub Rc<[Value]>, pub Rc<Term>);

impl Term {
    /// The domains of a function type, and its result.
    pub(super) fn telescope(&self) -> (Vec<&Term>, &Term) {
        let (mut domains, mut result) = (Vec::new(), self);
        while let Term::Pi(domain, rest) = result {
            domains.push(&**domain);
            result = rest;
        }
        (domains, result)
    }

    /// What follows the first `count` binders of a function type.
    pub(super) fn after(&self, count: usize) -> Checked<&Term> {
        (0..count).try_fold(self, |ty, _| match ty {
            Term::Pi(_, rest) => Ok(&**rest),
            _ => Err(Rejection("a parameter is missing")),
        })
    }
}

impl Value {
    pub fn call<const N: usize>(name: Global, args: [Value; N]) -> Value {
        Value::Constant(name, Rc::new(args))
    }

    /// The arguments, if this is an application of `name`.
    pub fn args_of(&self, name: Global) -> Option<&[Value]> {
        match self {
            Value::Constant(head, args) if *head == name => Some(args),
            _ => None,
        }
    }
}
