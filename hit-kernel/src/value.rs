//! Terms without β-redexes, whose binders wait as closures.

use std::rc::Rc;

use hit_base::Reported;

use super::{Arg, Global, Meta, Term, Var};

#[derive(Clone)]
pub enum Value {
    Neutral(Head, Rc<[Arg<Value>]>),
    Pi(Rc<Closure>),
    Lambda(Rc<Closure>),
    Sort(Rc<Value>),

    Omega,
    Number(u128),
    Text(Rc<str>),
    Error(Reported),
    Stuck,
    Hole,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Head {
    Var(Var),
    Global(Global),
    Meta(Meta),
}

pub struct Closure {
    pub var: Var,
    pub env: Env,
    pub body: Rc<Term>,
}

/// A substitution. A variable that it lacks stands for itself.
#[derive(Clone, Default)]
pub struct Env(Option<Rc<(Var, Value, Env)>>);

impl Env {
    pub fn get(&self, var: &Var) -> Option<&Value> {
        let mut env = self;
        while let Some(entry) = &env.0 {
            if entry.0 == *var {
                return Some(&entry.1);
            }
            env = &entry.2;
        }
        None
    }

    pub fn with(&self, var: &Var, value: Value) -> Env {
        // Leaving out `x ↦ x` keeps lookups short under a long telescope of methods.
        if value.as_var() == Some(var) && self.get(var).is_none() {
            return self.clone();
        }
        Env(Some(Rc::new((var.clone(), value, self.clone()))))
    }
}

impl Value {
    pub fn head(head: Head) -> Value {
        Value::Neutral(head, Rc::default())
    }

    pub fn var(var: &Var) -> Value {
        Value::head(Head::Var(var.clone()))
    }

    pub fn call(global: Global, args: impl IntoIterator<Item = Value>) -> Value {
        Value::Neutral(Head::Global(global), args.into_iter().map(Arg::explicit).collect())
    }

    pub fn global(global: Global) -> Value {
        Value::head(Head::Global(global))
    }

    pub fn sort(level: Value) -> Value {
        Value::Sort(Rc::new(level))
    }

    pub fn as_var(&self) -> Option<&Var> {
        match self {
            Value::Neutral(Head::Var(var), args) if args.is_empty() => Some(var),
            _ => None,
        }
    }

    pub fn as_global(&self) -> Option<(Global, &[Arg<Value>])> {
        match self {
            Value::Neutral(Head::Global(global), args) => Some((*global, args)),
            _ => None,
        }
    }

    pub fn is(&self, global: Global) -> bool {
        self.as_global().is_some_and(|(head, _)| head == global)
    }

    /// Whether it stands for any value at all.
    pub fn is_gap(&self) -> bool {
        matches!(self, Value::Error(_) | Value::Hole)
    }

    /// The result of using it as what it is not. A gap stays one.
    pub fn misused(self) -> Value {
        if self.is_gap() { self } else { Value::Stuck }
    }

    pub fn is_flexible(&self) -> bool {
        matches!(self, Value::Neutral(Head::Meta(_), _))
    }
}
