//! `#[derive(IsSet)]`: `isSetD` proves that any two paths between two elements are equal.

use hit_base::Collect;
use hit_kernel::{Global, Kernel, Role, Term};
use hit_logic::signature::Signature;

use crate::derive::frame::Frame;
use crate::derive::{Declaration, Derive, Deriver, Origin, Scheme};
use crate::theorems::obstacle::{Attempt, require_no_paths};
use crate::theorems::pointwise::{Property, Prover};

pub(super) const DERIVE: Derive = Derive { names, define, ..Derive::named("IsSet") };

pub(super) static IS_SET: Property = Property {
    prefix: "isSet",
    of_type: Global::IS_SET,
    at_element: Global::SET_AT,
    at_proposition: Global::SET_AT_PROP,
    at_pair: Global::SET_AT_PAIR,
    at_sigma: Global::SET_AT_SIGMA,
    at_second: Global::SET_AT_SECOND,
    by_comparison: Global::SET_AT_BY,
    builtins: [
        (Global::NAT, Global::SET_NAT),
        (Global::BOOL, Global::SET_BOOL),
        (Global::STRING, Global::SET_STRING),
        (Global::LIST, Global::SET_LIST),
        (Global::MAYBE, Global::SET_MAYBE),
    ],
};

fn names(_: &Kernel, signature: &Signature) -> Vec<Origin> {
    signature
        .sorts
        .iter()
        .map(|sort| Origin::new(IS_SET.prefix, Scheme::Stem, sort.global))
        .collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, _: &[Frame]) {
    let attempt = prove(deriver, signature);
    deriver.report_obstacle(DERIVE.name, signature, attempt);
}

fn prove(deriver: &mut Deriver, signature: &Signature) -> Attempt<()> {
    require_no_paths(signature)?;
    deriver.emit(Declaration::Heading("It is a set".into()));
    let origins = names(deriver.kernel, signature).into_iter();
    let functions = origins
        .map(|origin| deriver.generate(origin, true, Term::Hole, Role::Opaque))
        .collect_vec();
    Prover::new(deriver, signature, &IS_SET).prove_block(&functions).map(drop)
}
