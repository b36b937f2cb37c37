//! Shapes: the type at its own parameters, and paths in a shape.

use std::rc::Rc;

use super::fault::{Checked, Fault, broken};
use super::support::Features;
use super::{Checker, Endpoint, Shape, ShapeInfo, ShapeKind};
use crate::diagnostic::{Problem, Reported};
use crate::kernel::{Arg, Global, Term, Value};

impl Checker<'_, '_> {
    /// `value` as a term that has nothing to do with the type being declared, if it is one.
    pub(super) fn plain(&self, value: &Value) -> Checked<Option<Term>> {
        let data = self.signature.global;
        let is_own = |part: &Term| match part {
            Term::Global(global) => *global == data || self.kernel.owner(*global) == Some(data),
            Term::Var(var) => self.recursive.contains(var),
            _ => false,
        };
        let term = self.kernel.quote(value);
        let is_refused =
            |part: &Term| matches!(part, Term::Var(var) if self.refused.contains_key(var));
        if let Some(Term::Var(var)) = self.kernel.find(&term, &is_refused) {
            return Err(self.refused[var].into());
        }
        let is_plain = |term: &Term| self.kernel.find(term, &is_own).is_none();
        if is_plain(&term) {
            return Ok(Some(term));
        }
        // A `def` may ignore the argument that mentions it, and so may these functions.
        let discards = |part: &Term| {
            matches!(
                part,
                Term::Global(Global::FST | Global::SND | Global::TRANSPORT | Global::MULTIPLY)
            )
        };
        let mut term = self.kernel.expand(value);
        if !is_plain(&term) && self.kernel.find(&term, &discards).is_some() {
            term = self.kernel.normal_form(value);
        }
        Ok(Some(term).filter(is_plain))
    }

    pub(super) fn shape(&mut self, ty: &Value) -> Checked<Shape> {
        self.kernel.step()?;
        let normal = self.kernel.whnf(ty);
        let base = |this: &mut Self, base: &Arg<Value>| match this.shape(&base.value) {
            Err(Fault::Foreign { ty: base, .. }) => {
                this.is_whole(ty)?;
                Err(Fault::Foreign { ty: base, under_path: true })
            }
            shape => shape,
        };
        match normal.as_global() {
            Some((global, args)) if global == self.signature.global => self.point(args, ty),
            Some((Global::PATH, [_, ty, left, right])) => {
                let base = base(self, ty)?;
                let (left, right) =
                    (self.endpoint(&left.value, &base)?, self.endpoint(&right.value, &base)?);
                Ok(self.path(&left, &right))
            }
            Some((Global::SQUARE, [_, ty, rest @ ..])) if rest.len() == 8 => {
                let base = base(self, ty)?;
                self.square(base, rest)
            }
            _ => {
                self.is_whole(ty)?;
                Err(Fault::Foreign { ty: ty.clone(), under_path: false })
            }
        }
    }

    /// Fails if an earlier error left a gap in `value`.
    pub(super) fn is_whole(&self, value: &Value) -> Result<(), Reported> {
        let error =
            |term: &Term| if let Term::Error(reported) = term { Some(*reported) } else { None };
        let gap = |part: &Term| match part {
            Term::Var(var) => self.refused.get(var).copied().or(error(&var.ty)),
            Term::Global(global) => error(&self.kernel[*global].ty),
            _ => error(part),
        };
        let term = self.kernel.expand(value);
        self.kernel.find(&term, &|part| gap(part).is_some()).and_then(gap).map_or(Ok(()), Err)
    }

    pub(super) fn ill_typed(&self, value: &Value) -> Fault {
        self.is_whole(value).map_or_else(Fault::Reported, |()| Fault::IllTyped)
    }

    fn point(&mut self, args: &[Arg<Value>], ty: &Value) -> Checked<Shape> {
        let parameters = self.signature.parameters.clone();
        let (given, indices) =
            args.split_at_checked(parameters.len()).ok_or_else(|| self.ill_typed(ty))?;
        // Implicit parameters follow from the others, so the last change is the one that was written.
        for (parameter, arg) in parameters.iter().zip(given).rev() {
            let own = Value::var(parameter);
            if !self.kernel.convertible(&own, &arg.value) {
                let (expected, found) = (self.show(&own), self.show(&arg.value));
                return broken(
                    Problem::ChangedParameter { data: self.name(), expected, found },
                    None,
                );
            }
        }
        let index = |arg: &Arg<Value>| self.plain(&arg.value)?.map_or_else(|| self.nested(ty), Ok);
        let indices = indices.iter().map(index).collect::<Checked<Vec<Term>>>()?;
        let ty = self.signature.at(indices.iter().cloned());
        Ok(Rc::new(ShapeInfo {
            ty,
            kind: ShapeKind::Point { indices },
            features: Features::default(),
        }))
    }

    pub(super) fn path(&self, left: &Endpoint, right: &Endpoint) -> Shape {
        let base = left.shape.clone();
        Rc::new(ShapeInfo {
            ty: self.over(Global::PATH, &base, &[]).call([left.term.clone(), right.term.clone()]),
            features: left.features | right.features,
            kind: ShapeKind::Path { base, left: left.clone(), right: right.clone() },
        })
    }

    /// A path operation with its implicit arguments: the level, the type and these points in it.
    pub(super) fn over(&self, operation: Global, base: &Shape, points: &[&Endpoint]) -> Term {
        let points = points.iter().map(|point| point.term.clone());
        let implicit = [self.signature.level.clone(), base.ty.clone()].into_iter().chain(points);
        Term::from(operation).apply(implicit.map(Arg::implicit))
    }

    /// `args` are the four corners and then the four sides.
    fn square(&mut self, base: Shape, args: &[Arg<Value>]) -> Checked<Shape> {
        let corners = args[..4]
            .iter()
            .map(|arg| self.endpoint(&arg.value, &base))
            .collect::<Checked<Vec<_>>>()?;
        let mut side = |at: usize, from: usize, to: usize| {
            let shape = self.path(&corners[from], &corners[to]);
            self.endpoint(&args[4 + at].value, &shape)
        };
        let sides = [side(0, 0, 1)?, side(1, 2, 3)?, side(2, 0, 2)?, side(3, 1, 3)?];
        let square = self.over(Global::SQUARE, &base, &corners.iter().collect::<Vec<_>>());
        Ok(Rc::new(ShapeInfo {
            ty: square.call(sides.iter().map(|side| side.term.clone())),
            features: sides.iter().fold(Features::default(), |all, side| all | side.features),
            kind: ShapeKind::Square { base, sides },
        }))
    }
}
