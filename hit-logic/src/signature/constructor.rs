//! A constructor is a telescope of strictly positive arguments, and then a shape. So are the indices
//! of a type.

use std::collections::HashSet;
use std::rc::Rc;

use hit_base::{Collect, Problem, Reported, Sink};

use super::fault::{Checked, Fault, broken, unsupported, written_type};
use super::{
    Argument, Checker, Constructor, EndpointKind, Recursion, Shape, ShapeInfo, ShapeKind, Sort,
    TRUNCATIONS, Truncation, vars,
};
use crate::elaborate::{self, Written, show};
use hit_kernel::{Arg, Global, Paths, Term, Value, Var};

impl<'s> Checker<'_, 's> {
    pub(super) fn name(&self) -> String {
        self.kernel[self.types[self.current]].name.clone()
    }

    /// The name of a type of the block that `value` mentions.
    pub(super) fn name_in(&self, value: &Value) -> String {
        let term = self.kernel.expand(value);
        match self.kernel.find(
            &term,
            &|part| matches!(part, Term::Global(global) if self.types.contains(global)),
        ) {
            Some(Term::Global(global)) => self.kernel[*global].name.clone(),
            _ => self.name(),
        }
    }

    pub fn show(&self, value: &Value) -> String {
        show(self.kernel, &self.kernel.quote(value))
    }

    /// Reads the next binder of `ty`, if it has one, and moves past it.
    fn next_argument(
        &mut self,
        ty: &mut Value,
        check: fn(&Self, &Shape) -> Checked<()>,
        mut report: impl FnMut(&Self, Fault, &Value) -> Reported,
    ) -> Option<Argument> {
        let Value::Pi(closure) = self.kernel.whnf(ty) else { return None };
        let domain = self.kernel.domain(&closure);
        let checked = self.argument_type(&domain, check);
        let term =
            checked.as_ref().map_or_else(|_| self.kernel.quote(&domain), |(ty, _)| ty.clone());
        let var = closure.var.with_type(term);
        let recursion = checked.map(|(_, recursion)| recursion).unwrap_or_else(|fault| {
            self.refused.insert(var.clone(), report(self, fault, &domain));
            None
        });
        if recursion.is_some() {
            self.recursive.insert(var.clone());
        }
        *ty = self.kernel.instantiate(&closure, Value::var(&var));
        Some(Argument { var, recursion })
    }

    /// `ty` under a binder for each parameter that varies.
    fn with_varying(&self, ty: &Term, is_implicit: fn(&Arg<Var>) -> bool) -> Value {
        let varying = self.signature.varying();
        let binders =
            varying.iter().map(|var| Arg { implicit: is_implicit(var), value: var.value.clone() });
        let ty = if varying.is_empty() {
            ty
        } else {
            &self.kernel.abstracted(&binders.collect_vec(), ty)
        };
        self.kernel.value(ty)
    }

    fn all_accepted(&self, arguments: &[Argument]) -> Result<(), Reported> {
        arguments
            .iter()
            .find_map(|argument| self.refused.get(&argument.var))
            .map_or(Ok(()), |reported| Err(*reported))
    }

    /// Adds the next type of the block. An index in the block is a point of an earlier type.
    pub(super) fn sort(
        &mut self,
        written: &elaborate::Sort<'s>,
        sink: &Sink,
    ) -> Result<(), Reported> {
        let elaborate::Sort { syntax, global, .. } = *written;
        self.kernel.work_on(&syntax.header.name.value, syntax.header.name.span);
        self.current = self.signature.sorts.len();
        let is_point = |checker: &Self, shape: &Shape| match shape.kind {
            ShapeKind::Point { .. } => Ok(()),
            _ => unsupported(
                format!("`{}` as the type of an index", show(checker.kernel, &shape.ty)),
                "an index in the block is a point or a function into points, and no path or container",
            ),
        };
        let report = |checker: &Self, fault: Fault, ty: &Value| match &syntax.header.ty {
            Some(written) => checker.report(fault, written, ty, sink),
            None => sink.report(syntax.header.name.span, Fault::ill_typed(&checker.name())),
        };
        let ty = Term::pi(&written.indices, Global::UNIT.into());
        let mut ty = self.with_varying(&ty, |parameter| parameter.implicit);
        let mut indices = Vec::new();
        while let Some(index) = self.next_argument(&mut ty, is_point, report) {
            indices.push(index);
        }
        let (accepted, index_vars) = (self.all_accepted(&indices), vars(&indices));
        let ty = self.signature.in_agdas_order(
            global,
            false,
            index_vars.iter().map(Var::arg).collect_vec(),
        );
        let bare = ShapeInfo {
            ty: ty.clone(),
            kind: ShapeKind::Point { sort: self.current, indices: Vec::new() },
            features: Default::default(),
        };
        self.signature.sorts.push(Sort { syntax, global, indices, shape: Rc::new(bare) });
        accepted?;
        let ty = self.kernel.value(&ty);
        self.signature.sorts[self.current].shape =
            self.shape(&ty).map_err(|fault| report(self, fault, &ty))?;
        Ok(())
    }

    pub(super) fn constructor(
        &mut self,
        written: &Written<'s>,
        sink: &Sink,
    ) -> Result<Constructor<'s>, Reported> {
        let Written { global, sort, entry, .. } = *written;
        self.current = sort;
        let varying = self.signature.varying().len();
        let report = |checker: &Self, fault: Fault, position: usize, ty: &Value| {
            checker.report(fault, written_type(entry, position.saturating_sub(varying)), ty, sink)
        };
        let (mut ty, mut arguments, mut truncation) =
            (self.with_varying(&written.ty, |_| true), Vec::new(), None);
        loop {
            let position = arguments.len();
            truncation = truncation.or_else(|| self.truncation(&ty, position));
            let report = |checker: &Self, fault, ty: &Value| report(checker, fault, position, ty);
            let Some(argument) = self.next_argument(&mut ty, Self::supports_argument, report)
            else {
                break;
            };
            arguments.push(argument);
        }
        // The type of a refused argument may recur in the result, and is not refused again.
        self.all_accepted(&arguments).or_else(|_| self.is_whole(&ty))?;
        let result =
            self.result(&ty, &arguments).map_err(|fault| report(self, fault, arguments.len(), &ty));
        let result = self.all_accepted(&arguments).and(result)?;
        let (length, written_result) = match &truncation {
            Some(Truncation { predicate, of, written, .. }) => {
                let level = Arg::implicit(self.signature.level.clone());
                (*written, Term::from(*predicate).apply([level]).call([of.ty.clone()]))
            }
            None if ty.is(Global::SQUARE) && self.kernel.paths == Paths::Inductive => {
                (arguments.len(), self.kernel.quote(&ty))
            }
            None => (arguments.len(), result.ty.clone()),
        };
        let ty = Term::pi(&vars(&arguments[..length]), written_result);
        Ok(Constructor {
            entry,
            global,
            sort,
            mentions: self.mentioned(&ty),
            ty,
            arguments,
            result,
            truncation,
        })
    }

    fn mentioned(&self, ty: &Term) -> Vec<usize> {
        let positions = std::cell::RefCell::new(Vec::new());
        self.kernel.find(ty, &|part| {
            if let Term::Global(global) = part {
                positions
                    .borrow_mut()
                    .extend(self.positions.get(global).and_then(|position| position.ok()));
            }
            false
        });
        let mut positions = positions.into_inner();
        positions.sort_unstable();
        positions.dedup();
        positions
    }

    /// A constructor ends in the type that it is listed under, or in paths of that.
    fn result(&mut self, ty: &Value, arguments: &[Argument]) -> Checked<Shape> {
        let (found, under_path) = match self.shape(ty) {
            Ok(shape) => match shape.point() {
                Some((sort, indices)) if sort == self.current => {
                    // Only an argument can change a parameter.
                    for (index, argument) in
                        indices.iter().zip(arguments).take(self.signature.varying().len())
                    {
                        self.require_uniform(
                            self.types[sort],
                            &argument.var,
                            &self.kernel.value(&index.value.term()),
                        )?;
                    }
                    return self
                        .restrictions
                        .admit_constructor(self, arguments, &shape)
                        .map(|()| shape);
                }
                Some((sort, _)) => (
                    show(self.kernel, &self.signature.at(sort, shape.indices())),
                    shape.dimension() > 0,
                ),
                None => (self.show(ty), false),
            },
            Err(Fault::Foreign { ty, under_path }) => (self.show(&ty), under_path),
            Err(fault) => return Err(fault),
        };
        let data = self.name();
        broken(
            if under_path {
                Problem::PathInAnotherType { data, found }
            } else {
                Problem::WrongResult { data, found }
            },
            None,
        )
    }

    /// Recognises `isProp D` and the like before they unfold.
    fn truncation(&mut self, ty: &Value, written: usize) -> Option<Truncation> {
        let mut ty = ty.clone();
        loop {
            if let Some((predicate, [_, of])) =
                ty.as_global().filter(|(head, _)| TRUNCATIONS.contains(head))
            {
                let of = self
                    .shape(&of.value)
                    .ok()
                    .filter(|shape| matches!(shape.kind, ShapeKind::Point { .. }))?;
                return Some(Truncation { predicate, written, of, is_spelled_out: false });
            }
            ty = self.kernel.reduce(&ty)?;
        }
    }

    /// Marks each path that says what `isProp` or the like would, unless another one mentions it.
    pub(super) fn recognise_truncations(&mut self) {
        let constructors = &mut self.signature.constructors;
        let mentioned: HashSet<usize> =
            constructors.iter().flat_map(|constructor| constructor.mentions.clone()).collect();
        for (position, constructor) in constructors.iter_mut().enumerate() {
            if constructor.truncation.is_none() && !mentioned.contains(&position) {
                constructor.truncation = spelled_out(constructor);
            }
        }
    }

    pub(super) fn argument_type(
        &mut self,
        ty: &Value,
        check: fn(&Self, &Shape) -> Checked<()>,
    ) -> Checked<(Term, Option<Recursion>)> {
        if let Some(term) = self.plain(ty)? {
            return Ok((term, None));
        }
        let recursion = self.recursion(ty)?;
        check(self, &recursion.shape)?;
        Ok((Term::pi(&recursion.telescope, recursion.shape.ty.clone()), Some(recursion)))
    }

    /// Reads a type that mentions the block as `Ψ → shape`.
    pub(super) fn recursion(&mut self, ty: &Value) -> Checked<Recursion> {
        let (mut ty, mut telescope) = (ty.clone(), Vec::new());
        while let Value::Pi(closure) = self.kernel.whnf(&ty) {
            let domain = self.kernel.domain(&closure);
            let Some(domain) = self.plain(&domain)? else {
                let data = self.name_in(&domain);
                return broken(Problem::NotStrictlyPositive { data: data.clone() }, Some(data));
            };
            let var = closure.var.with_type(domain);
            ty = self.kernel.instantiate(&closure, Value::var(&var));
            telescope.push(var);
        }
        match self.shape(&ty) {
            Err(Fault::Foreign { .. }) => self.nested(&ty),
            shape => Ok(Recursion { telescope, shape: shape? }),
        }
    }

    pub(super) fn nested<T>(&self, outer: &Value) -> Checked<T> {
        let is_builtin = [Global::PATH, Global::LIST, Global::MAYBE, Global::SIGMA]
            .into_iter()
            .any(|head| outer.is(head));
        if is_builtin {
            return unsupported(
                format!("`{}` in this place", self.show(outer)),
                "the block is nested in it, and a path has to be between points or paths of the block, not between functions or containers",
            );
        }
        let data = self.name_in(outer);
        broken(
            Problem::NestedOccurrence { data: data.clone(), outer: self.show(outer) },
            Some(data),
        )
    }
}

/// `(x y : D) (p q : x ≡ y) → p ≡ q`, in any dimension that has a name.
fn spelled_out(constructor: &Constructor) -> Option<Truncation> {
    let predicate = *TRUNCATIONS.get(constructor.result.dimension().checked_sub(1)?)?;
    let (mut shape, mut arguments) = (&constructor.result, &constructor.arguments[..]);
    while let ShapeKind::Path { base, left, right } = &shape.kind {
        let (earlier, pair) = arguments.split_last_chunk::<2>()?;
        let is_end = |(end, argument): (&super::Endpoint, &Argument)| matches!(&end.kind, EndpointKind::Variable(var, args) if *var == argument.var && args.is_empty());
        [left, right].into_iter().zip(pair).all(is_end).then_some(())?;
        (shape, arguments) = (base, earlier);
    }
    matches!(shape.kind, ShapeKind::Point { .. }).then(|| Truncation {
        predicate,
        written: arguments.len(),
        of: shape.clone(),
        is_spelled_out: true,
    })
}
