//! The block's points inside `List`, `Maybe`, `Pair` and `Sigma`.

use crate::inhabit::Scope;
use crate::term::{Term, Var, operation};

impl Scope<'_> {
    pub fn container(&mut self) -> Option<Term> {
        let former = self.random.pick(&["List", "List", "Maybe", "Pair", "Pair", "Sigma"]);
        let parts = match former {
            "Pair" => {
                let other = match self.random.percent(50) {
                    true => self.element()?,
                    false => self.plain_type(0)?,
                };
                let parts = vec![self.element()?, other];
                self.random.shuffled(parts)
            }
            "Sigma" => {
                let var = Var::new(self.plain_type(0)?, false);
                let second = self.under(&var, Self::element)?;
                vec![var.ty(), Term::Lambda(var, Box::new(second))]
            }
            _ => vec![self.element()?],
        };
        Some(Term::Former(former, parts))
    }

    fn element(&mut self) -> Option<Term> {
        if self.random.percent(22) { self.container() } else { self.shape(0) }
    }

    /// `fst` and `snd` of the arguments, where these are recursive.
    pub fn projections(&self) -> Vec<Term> {
        let mut projections = Vec::new();
        for pair in &self.arguments {
            let Term::Former(former @ ("Pair" | "Sigma"), parts) = pair.ty() else { continue };
            let first = operation("fst", [pair.term()], &parts[0]);
            let rest = parts[1].apply(if former == "Sigma" { vec![first.clone()] } else { vec![] });
            projections.extend([first, operation("snd", [pair.term()], &rest)]);
        }
        projections.retain(|projection| self.is_recursive(&projection.ty()));
        projections
    }
}
