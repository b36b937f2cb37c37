//! `#[derive(Elim)]`: `elim`, `elimProp` and `elimSet`, and for a type without recursive points
//! `elimProp2` and `elimProp3`.

use super::tuples::{Element, Instance, MOST_METHODS, Tuples, args, flat_points};
use crate::derive::frame::Frame;
use crate::derive::principle::{PROP, SET};
use crate::derive::{Derive, Deriver, Origin, Principle, Request};
use hit_base::Collect;
use hit_kernel::{Kernel, Term, Var};
use hit_logic::signature::Signature;

pub(super) const DERIVE: Derive = Derive { name: "Elim", eliminators, names, define };

pub(super) const ELIM_PROP: Principle = Principle::ELIM.into(PROP);

fn eliminators(signature: &Signature) -> Vec<Request> {
    let offered = [Principle::ELIM, ELIM_PROP, Principle::ELIM.into(SET)].map(Request::Offer);
    let needed = on_tuples(signature).map(|_principle| Request::Curried(ELIM_PROP));
    offered.into_iter().chain(needed).collect_vec()
}

fn names(_: &Kernel, signature: &Signature) -> Vec<Origin> {
    on_tuples(signature).map(|principle| principle.origin(signature.first())).collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, frames: &[Frame]) {
    for principle in on_tuples(signature) {
        deriver.define_on_tuples(signature, principle, PROP, frames, |tuples| {
            Some(tuples.by_induction(tuples.curried(ELIM_PROP)?, &[]))
        });
    }
}

fn on_tuples(signature: &Signature) -> impl Iterator<Item = Principle> {
    let points = flat_points(signature);
    let fits =
        move |&count: &usize| points.is_some_and(|points| points.pow(count as u32) <= MOST_METHODS);
    [2, 3].into_iter().filter(fits).map(|count| ELIM_PROP.of(count))
}

impl Tuples<'_> {
    /// Eliminates the elements after those that have become the `chosen` points.
    fn by_induction(&self, frame: &Frame, chosen: &[(Instance, Element)]) -> Term {
        let Some((slot, later)) = self.slots[chosen.len()..].split_first() else {
            return self.method(&chosen.iter().map(|(instance, _)| instance.clone()).collect_vec());
        };
        let at = |function: &Var| {
            let element_vars = slot.any_element();
            let before = chosen.iter().flat_map(|(_, element)| element.clone());
            let applied = function
                .term()
                .apply(before)
                .apply_vars(&element_vars)
                .apply(later.iter().flat_map(|slot| args(&slot.subject)));
            Term::lambda(&element_vars, applied)
        };
        let methods = self.points().into_iter().map(|point| {
            let (vars, element) = slot.point(point);
            Term::lambda(
                &vars,
                self.by_induction(frame, &[chosen, &[((point, args(&vars)), element)]].concat()),
            )
        });
        slot.eliminate(
            frame,
            &self.level,
            at(&self.motive),
            [at(&self.assumption)].into_iter().chain(methods).collect_vec(),
            &slot.subject,
        )
    }
}
