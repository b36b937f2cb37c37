//! Random constructors, and the points and paths of the type being declared that they are made of.

use crate::inhabit::Scope;
use crate::term::{Term, Var, operation, path, pi};
use crate::transport::Transports;

impl Scope<'_> {
    /// Adds a constructor's arguments, and gives its result type.
    pub fn constructor(&mut self, may_be_path: bool, must_be_path: bool) -> Option<Term> {
        let is_path = must_be_path || may_be_path && self.random.percent(55);
        let counts: &[usize] = match is_path {
            true => &[0, 0, 0, 1],
            false if self.own.as_ref()?.nests => &[0, 1, 1, 2, 2],
            false => &[0, 0, 1, 1, 2],
        };
        for _ in 0..self.random.pick(counts) {
            let ty = match self.random.below(10) {
                0..3 if self.own.as_ref()?.nests => self.container()?,
                0..4 => self.plain_type(2)?,
                4..6 if may_be_path => self.recursion(1)?,
                _ => self.recursion(0)?,
            };
            self.fresh(&ty)?;
        }
        // Paths between earlier paths are where the rules depend on each other.
        let results = self.known.iter().map(|head| head.ty().telescope().1);
        let earlier = results.filter(|result| result.is("==") && self.is_recursive(result));
        let highest = earlier.map(|result| result.dimension()).max().unwrap_or(0);
        match self.random.below(20) {
            _ if !is_path => self.shape(0),
            0..10 if self.transports() != Transports::Nowhere => self.shape(1),
            _ if (1..3).contains(&highest) && self.random.percent(65) => self.shape(highest + 1),
            0..3 => {
                let predicate =
                    self.random.pick(&["isProp", "isSet", "isSet", "isGroupoid", "is2Groupoid"]);
                Some(Term::Former(predicate, vec![self.shape(0)?]))
            }
            3..5 => self.square(),
            5..8 => self.shape(2),
            8 => self.shape(3),
            _ => self.shape(1),
        }
    }

    /// `Ψ → shape`
    fn recursion(&mut self, dimension: usize) -> Option<Term> {
        if self.random.percent(65) {
            return match self.random.below(12) {
                0 if dimension > 0 => self.square(),
                1 if dimension > 0 => self.shape(2),
                0..3 if dimension == 0 && self.own.as_ref()?.nests => self.container(),
                _ => self.shape(dimension),
            };
        }
        let var = Var::new(self.plain_type(1)?, self.random.percent(20));
        let result = self.under(&var, |scope| scope.recursion(dimension))?;
        Some(pi(&[var], result))
    }

    /// The type at some indices, or a type of paths in it.
    pub fn shape(&mut self, dimension: usize) -> Option<Term> {
        if dimension == 0 {
            let family = self.random.pick(&self.own.as_ref()?.families);
            return self.without_transport(|scope| scope.at_own_parameters(&family, 2));
        }
        if dimension == 1 && self.transports() != Transports::Nowhere && self.random.percent(60) {
            let left = self.some_transport()?;
            return Some(path(&left, &self.inhabit(&left.ty(), 2)?));
        }
        let left = self.cell(dimension - 1, 2)?;
        let right = match self.random.percent(15) {
            true => left.clone(),
            false => self.inhabit(&left.ty(), 2)?,
        };
        Some(if self.random.percent(50) { path(&left, &right) } else { path(&right, &left) })
    }

    fn at_own_parameters(&mut self, head: &Var, depth: usize) -> Option<Term> {
        let given = head.ty().telescope().0.into_iter().zip(self.own.clone()?.parameters).collect();
        self.call(head, given, depth)
    }

    fn square(&mut self) -> Option<Term> {
        let left = self.cell(1, 1)?;
        let ty = left.ty();
        let (w, x) = ty.ends()?;
        let (y, z) = match self.random.percent(60) {
            true => (w.clone(), x.clone()),
            false => (self.inhabit(&w.ty(), 0)?, self.inhabit(&w.ty(), 0)?),
        };
        let mut sides = vec![left];
        for side in [path(&y, &z), path(w, &y), path(x, &z)] {
            sides.push(self.inhabit(&side, 1)?);
        }
        Some(Term::Former("Square", sides))
    }

    /// An endpoint of this dimension, with any boundary.
    pub fn cell(&mut self, dimension: usize, depth: usize) -> Option<Term> {
        let less = depth.saturating_sub(1);
        if dimension > 0 && depth > 0 && self.random.percent(50) {
            return self.path_operation(dimension, less);
        }
        let mut projections = self.random.shuffled(self.projections());
        projections.retain(|part| dimension == 0 && !part.ty().is_container());
        if !projections.is_empty() && self.random.percent(40) {
            return projections.pop();
        }
        let constructors = self.random.shuffled(self.known.clone());
        let fits = |head: &Var| {
            let result = head.ty().telescope().1;
            self.is_recursive(&result)
                && result.dimension() == dimension
                && (matches!(result, Term::Apply(..)) || result.is("=="))
        };
        match constructors.into_iter().find(fits) {
            Some(constructor) if self.random.percent(85) => {
                self.at_own_parameters(&constructor, less)
            }
            _ => {
                let ty = self.shape(dimension)?;
                self.inhabit(&ty, 0)
            }
        }
    }

    fn path_operation(&mut self, dimension: usize, depth: usize) -> Option<Term> {
        let name =
            self.random.pick(&["refl", "sym", "sym", "@", "@", "@", "ap", "ap", "ap", "ap", "ap"]);
        if name == "refl" {
            let point = self.cell(dimension - 1, depth)?;
            return Some(operation(name, [], &path(&point, &point)));
        }
        let inner = if name == "ap" && self.random.percent(30) {
            let ty = self.plain_path(0)?;
            self.inhabit(&ty, 1)?
        } else {
            self.cell(dimension, depth)?
        };
        let ty = inner.ty();
        let (from, to) = ty.ends()?;
        match name {
            "sym" => Some(operation(name, [inner], &path(to, from))),
            "@" => {
                let end = if self.random.percent(50) { from.clone() } else { to.clone() };
                let second = self.inhabit(&path(to, &end), 1)?;
                Some(operation(name, [inner, second], &path(from, &end)))
            }
            _ => {
                let var = Var::new(from.ty(), false);
                let body = self.under(&var, |scope| scope.cell(dimension - 1, 1))?;
                if body.ty().mentions(&var) {
                    return None;
                }
                let function = Term::Lambda(var, Box::new(body));
                let [from, to] = [from, to].map(|end| function.apply(vec![end.clone()]));
                Some(operation(name, [function, inner], &path(&from, &to)))
            }
        }
    }
}
