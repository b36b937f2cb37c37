//! Replacing parts of a term, where that changes the types of its bound variables.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Naming, Term, Var};

pub trait Replace {
    /// The copy of each variable that has been bound.
    fn copies(&mut self) -> &mut HashMap<Var, Var>;

    /// What takes the place of `term`, if it is not just its parts that change.
    fn replacement(&mut self, term: &Term) -> Option<Term>;

    fn bind(&mut self, var: &Var) -> Var {
        let naming = match &var.naming {
            Naming::Hypothesis(of) => {
                Naming::Hypothesis(self.copies().get(of).unwrap_or(of).clone())
            }
            naming => naming.clone(),
        };
        self.bind_as(var, naming, var.implicit)
    }

    fn bind_as(&mut self, var: &Var, naming: Naming, implicit: bool) -> Var {
        let copy = Var::new(naming, self.replaced(&var.ty), implicit).with_modality(var.modality);
        self.copies().insert(var.clone(), copy.clone());
        copy
    }

    fn replaced(&mut self, term: &Term) -> Term {
        self.replacement(term).unwrap_or_else(|| match term {
            Term::Var(var) => self.copies().get(var).unwrap_or(var).term(),
            Term::Apply(head, args) => {
                self.replaced(head).apply(args.iter().map(|arg| arg.map(|arg| self.replaced(arg))))
            }
            Term::Pi(var, body) => Term::Pi(self.bind(var), Rc::new(self.replaced(body))),
            Term::Lambda(var, body) => Term::Lambda(self.bind(var), Rc::new(self.replaced(body))),
            Term::Sort(level) => Term::sort(self.replaced(level)),
            _ => term.clone(),
        })
    }
}

/// Copies binders, and changes nothing else.
#[derive(Default)]
pub struct Copier(HashMap<Var, Var>);

impl Replace for Copier {
    fn copies(&mut self) -> &mut HashMap<Var, Var> {
        &mut self.0
    }

    fn replacement(&mut self, _: &Term) -> Option<Term> {
        None
    }
}
