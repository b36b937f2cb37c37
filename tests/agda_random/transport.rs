//! `transport P p t` in endpoints.

use crate::inhabit::Scope;
use crate::term::{Term, Var, operation, path};

/// Where the endpoints of a block may transport.
#[derive(Clone, Copy, PartialEq)]
pub enum Transports {
    Nowhere,
    /// Only as the left endpoint, which the cubical back end takes too.
    OnTheLeft,
    Anywhere,
}

impl Scope<'_> {
    pub fn transports(&self) -> Transports {
        self.own.as_ref().map_or(Transports::Nowhere, |own| own.transports)
    }

    /// Builds what may not hold a `transport`, such as an index.
    pub fn without_transport<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.transports();
        self.own.iter_mut().for_each(|own| own.transports = Transports::Nowhere);
        let built = build(self);
        self.own.iter_mut().for_each(|own| own.transports = before);
        built
    }

    /// A transport in any family, whose indices may be computed from the ends of the path.
    pub fn some_transport(&mut self) -> Option<Term> {
        let path = match self.random.percent(50) {
            true => self.without_transport(|scope| scope.cell(1, 1))?,
            false => {
                let ty = self.shape(0)?;
                return self.transport_to(&ty);
            }
        };
        let var = Var::new(path.ty().ends()?.0.ty(), false);
        let ty = self.under(&var, |scope| scope.shape(0))?;
        self.transport(Term::Lambda(var, Box::new(ty)), path)
    }

    /// A transport that ends in the point type `ty`. It changes an index, if one can change alone.
    pub fn transport_to(&mut self, ty: &Term) -> Option<Term> {
        let Term::Apply(family, args) = ty else { return None };
        let binders = family.ty().telescope().0;
        let mut free: Vec<usize> = (self.own.as_ref()?.parameters.len()..args.len()).collect();
        free.retain(|at| binders.iter().all(|binder| !binder.ty().mentions(&binders[*at])));
        let at = self.random.shuffled(free).pop();
        let end = match at {
            Some(at) => args[at].clone(),
            None => self.some_plain(0)?,
        };
        let (var, mut args) = (Var::new(end.ty(), false), args.clone());
        at.into_iter().for_each(|at| args[at] = var.term());
        let path = self.without_transport(|scope| {
            let start = scope.inhabit(&end.ty(), 1)?;
            scope.inhabit(&path(&start, &end), 1)
        })?;
        self.transport(Term::Lambda(var, Box::new(Term::Apply(family.clone(), args))), path)
    }

    fn transport(&mut self, family: Term, path: Term) -> Option<Term> {
        let ty = path.ty();
        let (from, to) = ty.ends()?;
        let [from, to] = [from, to].map(|end| family.apply(vec![end.clone()]));
        let moved = self.inhabit(&from, 1)?;
        Some(operation("transport", [family, path, moved], &to))
    }
}
