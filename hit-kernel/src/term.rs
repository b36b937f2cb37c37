//! Core terms, in which every implicit argument is present.

use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use hit_base::{Collect, Modality, Reported};

use super::{Global, Meta};

#[derive(Clone)]
pub enum Term {
    Var(Var),
    Global(Global),
    Meta(Meta),
    Apply(Rc<Term>, Rc<[Arg]>),
    Pi(Var, Rc<Term>),
    Lambda(Var, Rc<Term>),
    /// `Set level`
    Sort(Rc<Term>),
    Number(u128),
    Text(Rc<str>),
    /// The sort of a function type whose level depends on its argument. It has no type itself.
    Omega,
    /// Stands in for a term that was refused. It equals everything, which stops errors from cascading.
    Error(Reported),
    /// What an ill-typed application computes to, while the equation that refutes it still waits.
    /// It equals nothing.
    Stuck,
    /// A term that is left for Agda to infer. No spec can write one: its `_` is a meta.
    Hole,
}

#[derive(Clone)]
pub struct Arg<T = Term> {
    pub implicit: bool,
    pub value: T,
}

impl<T> Arg<T> {
    pub fn explicit(value: T) -> Self {
        Self { implicit: false, value }
    }

    pub fn implicit(value: T) -> Self {
        Self { implicit: true, value }
    }

    pub fn map<U>(&self, convert: impl FnOnce(&T) -> U) -> Arg<U> {
        Arg { implicit: self.implicit, value: convert(&self.value) }
    }
}

/// A variable. Two are equal only if they were made by the same call.
#[derive(Clone)]
pub struct Var(Rc<VarInfo>);

pub struct VarInfo {
    pub naming: Naming,
    pub ty: Term,
    pub implicit: bool,
    pub modality: Modality,
    /// Whether it is bound inside the term being solved. A meta must abstract over such a variable
    /// to mention it, and may mention any other.
    pub scoped: bool,
}

#[derive(Clone)]
pub enum Naming {
    /// Written out even if it is never used.
    Given(Rc<str>),
    /// Written out only if it is used.
    Suggested(&'static str),
    /// Named after its type, if it is used.
    Anonymous,
    /// The hypothesis for this argument.
    Hypothesis(Var),
    /// The method for this constructor.
    Method(Global),
}

impl Var {
    pub fn new(naming: Naming, ty: Term, implicit: bool) -> Self {
        Self(Rc::new(VarInfo {
            naming,
            ty,
            implicit,
            modality: Modality::default(),
            scoped: false,
        }))
    }

    pub fn scoped(naming: Naming, ty: Term, implicit: bool) -> Self {
        Self(Rc::new(VarInfo { naming, ty, implicit, modality: Modality::default(), scoped: true }))
    }

    /// A new variable like this one, of another type.
    pub fn with_type(&self, ty: Term) -> Self {
        Self::new(self.naming.clone(), ty, self.implicit).with_modality(self.modality)
    }

    /// For a variable that has just been made. An explicit one cannot be an instance.
    pub fn with_modality(mut self, modality: Modality) -> Self {
        if let Some(info) = Rc::get_mut(&mut self.0) {
            info.modality =
                Modality { is_instance: modality.is_instance && info.implicit, ..modality };
        }
        self
    }

    /// An explicit variable with a name of ours.
    pub fn suggested(name: &'static str, ty: Term) -> Self {
        Self::new(Naming::Suggested(name), ty, false)
    }

    pub fn given_name(&self) -> Option<&str> {
        match &self.naming {
            Naming::Given(name) => Some(name),
            _ => None,
        }
    }

    pub fn term(&self) -> Term {
        Term::Var(self.clone())
    }

    /// The variable with its own visibility.
    pub fn declared(&self) -> Arg<Var> {
        Arg { implicit: self.implicit, value: self.clone() }
    }

    /// The variable as an argument for its own binder.
    pub fn arg(&self) -> Arg {
        Arg { implicit: self.implicit, value: self.term() }
    }
}

impl Deref for Var {
    type Target = VarInfo;

    fn deref(&self) -> &VarInfo {
        &self.0
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}

impl Term {
    pub fn apply(self, args: impl IntoIterator<Item = Arg>) -> Term {
        self.with_arguments(args.into_iter().collect_vec())
    }

    /// Not generic, so that it is compiled once.
    fn with_arguments(self, args: Vec<Arg>) -> Term {
        match self {
            _ if args.is_empty() => self,
            Term::Apply(head, first) => {
                Term::Apply(head, first.iter().cloned().chain(args).collect())
            }
            head => Term::Apply(Rc::new(head), args.into()),
        }
    }

    /// Applies to explicit arguments.
    pub fn call(self, args: impl IntoIterator<Item = Term>) -> Term {
        self.apply(args.into_iter().map(Arg::explicit))
    }

    /// Applies to a telescope's own variables.
    pub fn apply_vars(self, vars: &[Var]) -> Term {
        self.apply(vars.iter().map(Var::arg))
    }

    /// Applies to variables, each implicit or not as its `Arg` says.
    pub fn apply_declared(self, vars: &[Arg<Var>]) -> Term {
        self.apply(vars.iter().map(|var| var.map(Var::term)))
    }

    pub fn pi(vars: &[Var], body: Term) -> Term {
        vars.iter().rev().fold(body, |body, var| Term::Pi(var.clone(), Rc::new(body)))
    }

    pub fn lambda(vars: &[Var], body: Term) -> Term {
        vars.iter().rev().fold(body, |body, var| Term::Lambda(var.clone(), Rc::new(body)))
    }

    pub fn sort(level: Term) -> Term {
        Term::Sort(Rc::new(level))
    }

    /// The head and the arguments.
    pub fn spine(&self) -> (&Term, &[Arg]) {
        match self {
            Term::Apply(head, args) => (head, args),
            _ => (self, &[]),
        }
    }

    /// For `fst (snd (y a))` and the like: `y`.
    pub fn projected(&self) -> Option<&Var> {
        let (Term::Global(Global::FST | Global::SND), [_, _, _, _, pair, ..]) = self.spine() else {
            return None;
        };
        if let Term::Var(var) = pair.value.spine().0 { Some(var) } else { pair.value.projected() }
    }

    /// The binders written at the top, and what they lead to.
    pub fn telescope(&self) -> (Vec<Var>, &Term) {
        let (mut vars, mut result) = (Vec::new(), self);
        while let Term::Pi(var, body) = result {
            vars.push(var.clone());
            result = body;
        }
        (vars, result)
    }
}

impl From<Global> for Term {
    fn from(global: Global) -> Term {
        Term::Global(global)
    }
}
