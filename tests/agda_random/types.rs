//! Random types that have nothing to do with the one being declared, and headers made of them.

use crate::inhabit::Scope;
use crate::term::{Term, Var, constant, path, universe};

impl Scope<'_> {
    pub fn plain_type(&mut self, depth: usize) -> Option<Term> {
        let less = depth.saturating_sub(1);
        if self.random.percent(45) {
            let is_family = |head: &Var| head.ty().telescope().1.is("Set");
            if let Some(family) = self.heads().into_iter().find(is_family) {
                return self.call(&family, Vec::new(), less);
            }
        }
        if depth == 0 || self.random.percent(55) {
            let names =
                ["Nat", "Nat", "Nat", "Nat", "Nat", "Bool", "Bool", "Unit", "String", "Empty"];
            return Some(constant(self.random.pick(&names)));
        }
        let formers = ["List", "Maybe", "Either", "Pair", "Sigma", "->", "->", "==", "==", "Set"];
        Some(match self.random.pick(&formers) {
            former @ ("List" | "Maybe") => Term::Former(former, vec![self.plain_type(less)?]),
            former @ ("Either" | "Pair") => {
                Term::Former(former, vec![self.plain_type(less)?, self.plain_type(less)?])
            }
            former @ ("Sigma" | "->") => {
                let var = Var::new(self.plain_type(less)?, false);
                let body = Box::new(self.under(&var, |scope| scope.plain_type(less))?);
                match former {
                    "Sigma" => Term::Former(former, vec![var.ty(), Term::Lambda(var, body)]),
                    _ => Term::Pi(var, body),
                }
            }
            "==" => self.plain_path(less)?,
            _ => universe(constant("lzero")),
        })
    }

    pub fn plain_path(&mut self, depth: usize) -> Option<Term> {
        let ty = self.plain_type(depth)?;
        Some(path(&self.inhabit(&ty, 1)?, &self.inhabit(&ty, 1)?))
    }

    /// A term of any such type.
    pub fn some_plain(&mut self, depth: usize) -> Option<Term> {
        let ty = self.plain_type(depth)?;
        self.inhabit(&ty, depth)
    }

    /// Adds the parameters of a `data` as arguments.
    pub fn parameters(&mut self) -> Option<Term> {
        for _ in 0..self.random.pick(&[0, 0, 1, 1, 1, 2]) {
            let level = match self.random.below(10) {
                0..3 => {
                    let level = Var::new(constant("Level"), self.random.percent(75));
                    self.arguments.push(level.clone());
                    level.term()
                }
                3 => Term::Former("lsuc", vec![self.inhabit(&constant("Level"), 0)?]),
                _ => self.inhabit(&constant("Level"), 0)?,
            };
            let ty = match self.random.below(10) {
                0..6 => universe(level),
                6..8 => Term::Pi(Var::new(self.plain_type(0)?, false), Box::new(universe(level))),
                _ => self.plain_type(1)?,
            };
            self.fresh(&ty)?;
        }
        Some(constant("Unit"))
    }

    /// Adds the indices of a `data` as arguments.
    pub fn indices(&mut self) -> Option<Term> {
        for _ in 0..self.random.pick(&[0, 0, 0, 0, 1, 1, 1, 2]) {
            let ty = match self.arguments.last().cloned() {
                Some(last) if self.random.percent(30) => {
                    path(&last.term(), &self.inhabit(&last.ty(), 1)?)
                }
                _ if self.random.percent(35) => constant("Nat"),
                _ => self.plain_type(1)?,
            };
            self.fresh(&ty)?;
        }
        Some(constant("Unit"))
    }
}
