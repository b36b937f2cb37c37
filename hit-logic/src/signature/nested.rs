//! Nested occurrences: the block's types inside `List`, `Maybe` and `Sigma`.

use std::rc::Rc;

use hit_base::{Collect, Problem, Sink};

use super::fault::{Checked, Fault, unsupported};
use super::hazards::Features;
use super::{Checker, EndpointKind, Operand, Shape, ShapeInfo, ShapeKind};
use hit_kernel::{Arg, Global, Naming, Term, Value, Var};

impl Checker<'_, '_> {
    /// `ty` is one of those containers, and mentions the block.
    pub(super) fn container(&mut self, ty: &Value) -> Checked<Shape> {
        let (ty, kind) = match ty.as_global() {
            Some((container, [level, element])) => {
                let element = self.element(&element.value, ty)?;
                let level = Arg::implicit(self.operand(&level.value)?);
                (
                    Term::from(container).apply([level]).call([element.ty.clone()]),
                    ShapeKind::Collection { container, element },
                )
            }
            Some((Global::SIGMA, [first_level, second_level, first, family])) => {
                let (first_type, first) = self.pair_part(&first.value, ty)?;
                let var = Var::new(
                    self.bound_naming(&family.value).unwrap_or(Naming::Anonymous),
                    first_type.clone(),
                    false,
                );
                let second = self.kernel.apply_var(&family.value, &var);
                if first.is_some() && self.kernel.mentions(&self.kernel.expand(&second), &var) {
                    return unsupported(
                        format!("`{}`", self.show(ty)),
                        "its second part depends on a first one in the block; pass them as two arguments",
                    );
                }
                let (second_type, second) = self.pair_part(&second, ty)?;
                let levels =
                    [self.operand(&first_level.value)?, self.operand(&second_level.value)?]
                        .map(Arg::implicit);
                let family = Term::lambda(std::slice::from_ref(&var), second_type);
                (
                    Term::from(Global::SIGMA).apply(levels).call([first_type, family]),
                    ShapeKind::Pair { var, parts: [first, second] },
                )
            }
            _ => return Err(self.ill_typed(ty)),
        };
        Ok(Rc::new(ShapeInfo { ty, kind, features: Features::default() }))
    }

    fn pair_part(&mut self, ty: &Value, outer: &Value) -> Checked<(Term, Option<Shape>)> {
        match self.plain(ty)? {
            Some(term) => Ok((term, None)),
            None => self.element(ty, outer).map(|shape| (shape.ty.clone(), Some(shape))),
        }
    }

    /// A container holds points or containers, and neither functions nor paths.
    fn element(&mut self, ty: &Value, outer: &Value) -> Checked<Shape> {
        let recursion = self.recursion(ty)?;
        if !recursion.telescope.is_empty() || recursion.shape.dimension() > 0 {
            return unsupported(
                format!("`{}`", self.show(outer)),
                "a container holds points of the block, and no functions or paths",
            );
        }
        Ok(recursion.shape)
    }

    /// A native eliminator maps over a list by a helper, which is `mapList` only up to a path. So an
    /// index cannot hold a constructor that takes a list, since the eliminator has to compute there.
    pub(super) fn refuse_mapped_indices(&self, sink: &Sink) {
        let (kernel, signature) = (&*self.kernel, &self.signature);
        if !signature.encoding.is_native() || !signature.is_inductive_inductive() {
            return;
        }
        let takes_list = |term: &Term| match term {
            Term::Global(global) => matches!(self.positions.get(global), Some(Ok(at))
                if signature.constructors[*at].shapes().any(|shape| shape.is_mapped())),
            _ => false,
        };
        let has_such_index = |term: &Term| {
            matches!(term, Term::Apply(head, _) if matches!(**head, Term::Global(sort) if self.types.contains(&sort)))
                && kernel.find(term, &takes_list).is_some()
        };
        for constructor in &signature.constructors {
            let _budget = kernel.fresh_budget();
            let offending = kernel.find(&constructor.ty, &has_such_index);
            if let Some(Term::Global(culprit)) =
                offending.and_then(|ty| kernel.find(ty, &takes_list))
            {
                let name = &kernel[*culprit].name;
                let what = format!("`{name}` in an index of a native type");
                let reason = "it takes a `List` or a `Maybe` of the block, on which an eliminator computes only up to a path; declare that container in the block".into();
                let entry = constructor.entry;
                let types = entry.params.iter().map(|param| &param.ty).chain([&entry.ty]);
                let span =
                    types.filter_map(|ty| ty.find(name, false)).next().unwrap_or(entry.name.span);
                sink.report(span, Problem::Unsupported { what, reason });
            }
        }
    }

    /// A constructor of the container `shape`.
    pub(super) fn collected(
        &mut self,
        head: Global,
        args: &[Arg<Value>],
        shape: &Shape,
        whole: &Value,
    ) -> Checked<(Term, EndpointKind)> {
        let explicit = args.iter().filter(|arg| !arg.implicit).map(|arg| &arg.value).collect_vec();
        let operands = match (head, &shape.kind, &explicit[..]) {
            (Global::NIL | Global::NOTHING, _, []) => Vec::new(),
            (Global::JUST, ShapeKind::Collection { element, .. }, [only]) => {
                vec![Operand::of(self.endpoint(only, element)?)]
            }
            (Global::CONS, ShapeKind::Collection { element, .. }, [first, rest]) => {
                vec![
                    Operand::of(self.endpoint(first, element)?),
                    Operand::of(self.endpoint(rest, shape)?),
                ]
            }
            (Global::COMMA, ShapeKind::Pair { var, parts }, [first, second]) => {
                let first = match &parts[0] {
                    Some(shape) => Operand::of(self.endpoint(first, shape)?),
                    None => Operand::Plain(self.operand(first)?),
                };
                let second = match &parts[1] {
                    Some(shape) => {
                        let ty = self.kernel.substitute(&shape.ty, [(var, first.term())]);
                        self.recursive_operand(second, &self.kernel.value(&ty))?
                    }
                    None => Operand::Plain(self.operand(second)?),
                };
                vec![first, second]
            }
            _ => return self.unnatural(whole),
        };
        Ok((
            shape.applied(head).call(operands.iter().map(Operand::term)),
            EndpointKind::Collected(head, operands),
        ))
    }

    /// `fst` or `snd` of a recursive pair.
    pub(super) fn part(
        &mut self,
        head: Global,
        args: &[Arg<Value>],
        whole: &Value,
    ) -> Checked<(Term, EndpointKind)> {
        let [levels @ .., first, family, pair] = args else { return Err(Fault::IllTyped) };
        if levels.len() != 2 {
            return self.unnatural(whole);
        }
        let types = [first, family].map(|part| Arg::explicit(part.value.clone()));
        let shape = self.container(
            &self.kernel.apply(Value::global(Global::SIGMA), &[levels, &types].concat()),
        )?;
        let pair = self.endpoint(&pair.value, &shape)?;
        Ok((shape.applied(head).call([pair.term.clone()]), EndpointKind::Part(head, pair)))
    }
}
