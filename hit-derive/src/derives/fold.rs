//! `#[derive(Fold)]`: `fold`, and for a type without recursive points `fold2`.

use super::elim::ELIM_PROP;
use super::tuples::{Instance, MOST_METHODS, Slot, Tuples, args, flat_points, of_dimension};
use crate::derive::frame::Frame;
use crate::derive::frame_builder::subject;
use crate::derive::principle::{PROP, SET};
use crate::derive::{Derive, Deriver, Origin, Principle, Request};
use hit_base::Collect;
use hit_kernel::{Copier, Global, Kernel, Naming, Replace, Term, Var};
use hit_logic::signature::{Constructor, Endpoint, EndpointKind, ShapeKind, Signature};

pub(super) const DERIVE: Derive = Derive { name: "Fold", eliminators, names, define };

const FOLD2: Principle = Principle::FOLD.of(2);

fn eliminators(signature: &Signature) -> Vec<Request> {
    let mut requests = vec![Request::Offer(Principle::FOLD)];
    if let Some(level) = fold2_level(signature) {
        requests.push(Request::Curried(Principle::FOLD.into(level)));
        // A law in the first element is proved by induction on the second.
        if level == SET && !of_dimension(signature, 1).is_empty() {
            requests.push(Request::Curried(ELIM_PROP));
        }
    }
    requests
}

fn names(_: &Kernel, signature: &Signature) -> Vec<Origin> {
    fold2_level(signature).map(|_level| FOLD2.origin(signature.first())).into_iter().collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, frames: &[Frame]) {
    let Some(level) = fold2_level(signature) else { return };
    deriver.define_on_tuples(signature, FOLD2, level, frames, |tuples| {
        if level == SET {
            tuples.add_laws();
        }
        Some(tuples.fold_both(tuples.curried(Principle::FOLD.into(level))?))
    });
}

/// The truncation level that `fold2` asks of its motive, if there is one. A law about any two
/// elements has no instance at points, so only a proposition can do without it.
fn fold2_level(signature: &Signature) -> Option<usize> {
    let points = flat_points(signature)?;
    let laws =
        of_dimension(signature, 1).into_iter().map(|at| &signature.constructors[at]).collect_vec();
    let is_flat = |law: &&Constructor| {
        law.recursions().next().is_none()
            && matches!(&law.result.kind, ShapeKind::Path { left, right, .. } if !left.transports() && !right.transports())
    };
    if laws.iter().any(|law| law.truncation.is_some()) {
        return (points * points <= MOST_METHODS).then_some(PROP);
    }
    (laws.iter().all(is_flat) && points * (points + 2 * laws.len()) <= MOST_METHODS).then_some(SET)
}

impl Slot<'_> {
    /// A constructor's arguments, and the two points that it joins if it is a law.
    fn law(&self, kernel: &Kernel, position: usize) -> (Vec<Var>, Vec<Instance>) {
        let (vars, mut copier) = self.open(position);
        let ShapeKind::Path { left, right, .. } =
            &self.signature.constructors[position].result.kind
        else {
            return (vars, Vec::new());
        };
        let instance = |end: &Endpoint| {
            let EndpointKind::Constructor(point, operands) = &end.kind else {
                kernel.internal_error("an end of a law is no constructor");
                return None;
            };
            Some((
                *point,
                operands
                    .iter()
                    .map(|operand| operand.map(|operand| copier.replaced(&operand.term())))
                    .collect_vec(),
            ))
        };
        (vars, [left, right].into_iter().filter_map(instance).collect_vec())
    }
}

impl Tuples<'_> {
    /// The laws in the first element at each point of the second, and the other way round.
    fn add_laws(&mut self) {
        let laws = of_dimension(self.signature, 1);
        let points = self.points();
        let first = laws.iter().flat_map(|&law| points.iter().map(move |&point| (0, [law, point])));
        let second =
            points.iter().flat_map(|&point| laws.iter().map(move |&law| (1, [point, law])));
        for (moving, constructors) in first.chain(second) {
            let (law_vars, ends) = self.slots[moving].law(self.kernel, constructors[moving]);
            let (other, _) = self.slots[1 - moving].open(constructors[1 - moving]);
            let sides = ends.into_iter().map(|end| {
                let mut instances = [end, (constructors[1 - moving], args(&other))];
                instances.rotate_left(moving);
                self.method(&instances)
            });
            let equation = self.kernel.call(Global::PATH, sides);
            let vars = if moving == 0 { [law_vars, other] } else { [other, law_vars] };
            self.add_method(constructors.into(), Term::pi(&vars.concat(), equation));
        }
    }

    /// Folds `element` of a slot into the motive. `method` gets each constructor that needs one.
    fn folded(
        &self,
        frame: &Frame,
        slot: &Slot,
        element: &[Var],
        method: &dyn Fn(usize) -> Term,
    ) -> Term {
        let (indices, _) = subject(self.signature, 0, &mut slot.copier());
        let mut copier = Copier::default();
        let declared = indices.iter().zip(&self.signature.sorts[0].indices);
        let visible = declared
            .map(|(var, index)| copier.bind_as(var, Naming::Anonymous, index.var.implicit))
            .collect_vec();
        let methods = frame.passing.iter().map(|(position, _)| method(*position));
        let rest = [Term::lambda(&indices, self.assumption.term())]
            .into_iter()
            .chain(methods)
            .collect_vec();
        slot.eliminate(
            frame,
            &self.level,
            Term::lambda(&visible, self.motive.term()),
            rest,
            element,
        )
    }

    /// From an equation between two methods of a point, the one between the two folds on that point.
    fn between_folds(&self, point: usize, equation: Term) -> Term {
        let fold = self
            .frames
            .iter()
            .find(|frame| frame.plan.principle == Principle::FOLD && !frame.points_compute());
        let Some((fold, rule)) = fold.and_then(|fold| Some((fold, fold.rules[point]?))) else {
            return equation;
        };
        // The goal shows Agda all the arguments.
        let computation = Term::from(rule.global)
            .apply(fold.context().iter().map(|var| var.arg().map(|_| Term::Hole)));
        let back = self.kernel.call(Global::SYM, [computation.clone()]);
        self.kernel
            .call(Global::TRANS, [computation, self.kernel.call(Global::TRANS, [equation, back])])
    }

    fn fold_both(&self, fold: &Frame) -> Term {
        let (first, second) = (&self.slots[0], &self.slots[1]);
        let at = |instance: &Instance, position| {
            let (vars, _) = second.open(position);
            Term::lambda(&vars, self.method(&[instance.clone(), (position, args(&vars))]))
        };
        let law_at = |law: &Instance, point| {
            let (vars, _) = second.open(point);
            Term::lambda(
                &vars,
                self.between_folds(point, self.method(&[law.clone(), (point, args(&vars))])),
            )
        };
        let inner = |point: &Instance, element: &[Var]| {
            self.folded(fold, second, element, &|position| at(point, position))
        };
        self.folded(fold, first, &first.subject, &|position| {
            let (vars, ends) = first.law(self.kernel, position);
            let instance = (position, args(&vars));
            let (Some(induction), [_, _]) = (self.curried(ELIM_PROP), &ends[..]) else {
                return Term::lambda(&vars, inner(&instance, &second.subject));
            };
            let any = second.any_element();
            let motive = Term::lambda(
                &any,
                self.kernel.call(Global::PATH, ends.iter().map(|end| inner(end, &any))),
            );
            let is_proposition = Term::lambda(
                &any,
                self.assumption.term().call(ends.iter().map(|end| inner(end, &any))),
            );
            let rest = [is_proposition]
                .into_iter()
                .chain(self.points().into_iter().map(|point| law_at(&instance, point)))
                .collect_vec();
            Term::lambda(
                &vars,
                second.eliminate(induction, &self.level, motive, rest, &second.subject),
            )
        })
    }
}
