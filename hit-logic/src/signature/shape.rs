//! Shapes: the type at its own parameters, and paths in a shape.

use std::rc::Rc;

use hit_base::{Collect, Problem, Reported};

use super::fault::{Checked, Fault, broken};
use super::hazards::Features;
use super::{Checker, Endpoint, Shape, ShapeInfo, ShapeKind};
use hit_kernel::{Arg, Global, Term, Value, Var};

impl Checker<'_, '_> {
    /// `value` as a term that has nothing to do with the type being declared, if it is one.
    pub(super) fn plain(&self, value: &Value) -> Checked<Option<Term>> {
        let term = self.kernel.quote(value);
        let is_refused =
            |part: &Term| matches!(part, Term::Var(var) if self.refused.contains_key(var));
        if let Some(Term::Var(var)) = self.kernel.find(&term, &is_refused) {
            return Err(self.refused[var].into());
        }
        let is_plain = |term: &Term| self.is_plain(term);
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

    fn is_plain(&self, term: &Term) -> bool {
        self.kernel.guarded(
            |_| true,
            || match term {
                Term::Global(global) => {
                    !self.types.contains(&self.kernel.owner(*global).unwrap_or(*global))
                }
                Term::Var(var) => !self.recursive.contains(var),
                // Agda has checked it, and an eliminator that keeps the arguments can repeat it.
                Term::Apply(..) if self.is_carried_call(term) => {
                    let is_type = |part: &Term| matches!(part, Term::Global(global) if self.types.contains(global));
                    self.kernel.find(term, &is_type).is_none()
                }
                Term::Apply(head, args) => {
                    self.is_plain_part(term)
                        || self.is_plain(head) && args.iter().all(|arg| self.is_plain(&arg.value))
                }
                Term::Pi(var, body) | Term::Lambda(var, body) => {
                    self.is_plain(&var.ty) && self.is_plain(body)
                }
                Term::Sort(level) => self.is_plain(level),
                _ => true,
            },
        )
    }

    pub(super) fn is_carried_call(&self, term: &Term) -> bool {
        matches!(term, Term::Apply(head, _) if matches!(**head, Term::Global(global) if self.is_carried && self.kernel.is_carried(global)))
    }

    /// `fst y` or `snd y`, for a part of a recursive pair that is not in the block.
    fn is_plain_part(&self, term: &Term) -> bool {
        let (Term::Global(head), [_, _, first, second, pair, extra @ ..]) = term.spine() else {
            return false;
        };
        let mut root = &pair.value;
        while let (Term::Global(_), [_, _, _, _, inner]) = root.spine() {
            root = &inner.value;
        }
        let ty = match (*head, &second.value) {
            (Global::FST, _) => &first.value,
            (_, Term::Lambda(_, ty)) => &**ty,
            (_, family) => family,
        };
        term.projected().is_some_and(|var| self.recursive.contains(var))
            && self.is_plain(ty)
            && root.spine().1.iter().chain(extra).all(|arg| self.is_plain(&arg.value))
    }

    pub(super) fn shape(&mut self, ty: &Value) -> Checked<Shape> {
        self.kernel.step()?;
        let normal = self.kernel.whnf(ty);
        let base = |checker: &mut Self, base: &Arg<Value>| match checker.shape(&base.value) {
            Err(Fault::Foreign { ty: base, .. }) => {
                checker.is_whole(ty)?;
                Err(Fault::Foreign { ty: base, under_path: true })
            }
            Ok(shape) if matches!(shape.kind, ShapeKind::Over { .. }) => {
                super::transport::misplaced("in the type of a higher path in the cubical back end")
            }
            Ok(shape) if shape.point().is_none() => {
                Err(Fault::Foreign { ty: base.value.clone(), under_path: true })
            }
            shape => shape,
        };
        match normal.as_global() {
            Some((global, args)) if self.types.contains(&global) => self.point(global, args, ty),
            Some((Global::LIST | Global::MAYBE | Global::SIGMA, _))
                if self.plain(ty)?.is_none() =>
            {
                self.container(&normal)
            }
            Some((former, args)) if self.formers.has(former) && self.plain(ty)?.is_none() => {
                self.contained(former, args, ty)
            }
            Some((Global::PATH, [_, ty, left, right])) => {
                let base = base(self, ty)?;
                if let Some(over) = self.path_over(&left.value, &right.value, &base)? {
                    return Ok(over);
                }
                let left = self.endpoint(&left.value, &base)?;
                let right = self.endpoint(&right.value, &base)?;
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

    /// The arguments for the uniform parameters, and the others.
    pub(super) fn apart(&self, args: &[Arg<Value>]) -> Option<[Vec<Arg<Value>>; 2]> {
        let (given, rest) = args.split_at_checked(self.signature.agda_parameters.len())?;
        let mut parts = [Vec::new(), Vec::new()];
        for (arg, (_, varies)) in given.iter().zip(&self.signature.agda_parameters) {
            parts[usize::from(*varies)].push(arg.clone());
        }
        parts[1].extend_from_slice(rest);
        Some(parts)
    }

    pub(super) fn require_uniform(
        &mut self,
        data: Global,
        parameter: &Var,
        given: &Value,
    ) -> Checked<()> {
        let uniform = Value::var(parameter);
        if self.kernel.convertible(&uniform, given) {
            return Ok(());
        }
        let (data, expected, found) =
            (self.kernel[data].name.clone(), self.show(&uniform), self.show(given));
        broken(Problem::ChangedParameter { data, expected, found }, None)
    }

    fn point(&mut self, data: Global, args: &[Arg<Value>], ty: &Value) -> Checked<Shape> {
        let [given, indices] = self.apart(args).ok_or_else(|| self.ill_typed(ty))?;
        // Implicit parameters follow from the others, so the last change is the one that was written.
        for (parameter, arg) in self.signature.parameters.clone().iter().zip(given).rev() {
            self.require_uniform(data, parameter, &arg.value)?;
        }
        let sort = self
            .signature
            .sorts
            .iter()
            .position(|sort| sort.global == data)
            .ok_or(Fault::IllTyped)?;
        let declared = &self.signature.sorts[sort].indices;
        let recursive = declared.iter().map(|index| index.recursion.is_some()).collect_vec();
        for (index, _) in indices.iter().zip(&recursive).filter(|(_, recursive)| !**recursive) {
            self.is_whole(&index.value)?;
            self.plain(&index.value)?.map_or_else(|| self.nested(ty), |_| Ok(()))?;
        }
        let indices = self.operands(
            &self.signature.family(&self.signature.sorts[sort]),
            &indices,
            &recursive,
        )?;
        let features = self.supports_indices(&indices)?;
        let ty = self.signature.at(sort, indices.iter().map(|index| index.value.term()));
        Ok(Rc::new(ShapeInfo { ty, kind: ShapeKind::Point { sort, indices }, features }))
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
        let square = self.over(Global::SQUARE, &base, &corners.iter().collect_vec());
        Ok(Rc::new(ShapeInfo {
            ty: square.call(sides.iter().map(|side| side.term.clone())),
            features: sides.iter().fold(Features::default(), |all, side| all | side.features),
            kind: ShapeKind::Square { base, sides },
        }))
    }
}
