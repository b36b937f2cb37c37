//! `#[derive(Discrete)]`: `discreteD` decides whether two elements are equal.

use hit_base::Collect;
use hit_kernel::{Global, Kernel, Role, Term};
use hit_logic::signature::Signature;

use crate::derive::frame::Frame;
use crate::derive::{Declaration, Derive, Deriver, Origin, Scheme};
use crate::theorems::obstacle::{Attempt, require_no_paths};
use crate::theorems::pointwise::{Property, Prover};

pub(super) const DERIVE: Derive = Derive { names, define, ..Derive::named("Discrete") };

static DISCRETE: Property = Property {
    prefix: "discrete",
    of_type: Global::DISCRETE,
    at_element: Global::DISCRETE_AT,
    at_proposition: Global::DISCRETE_AT_PROP,
    at_pair: Global::DISCRETE_AT_PAIR,
    at_sigma: Global::DISCRETE_AT_SIGMA,
    at_second: Global::DISCRETE_AT_SECOND,
    by_comparison: Global::DISCRETE_AT_BY,
    builtins: [
        (Global::NAT, Global::DISCRETE_NAT),
        (Global::BOOL, Global::DISCRETE_BOOL),
        (Global::STRING, Global::DISCRETE_STRING),
        (Global::LIST, Global::DISCRETE_LIST),
        (Global::MAYBE, Global::DISCRETE_MAYBE),
    ],
};

fn names(_: &Kernel, signature: &Signature) -> Vec<Origin> {
    signature
        .sorts
        .iter()
        .map(|sort| Origin::new(DISCRETE.prefix, Scheme::Stem, sort.global))
        .collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, _: &[Frame]) {
    let attempt = prove(deriver, signature);
    deriver.report_obstacle(DERIVE.name, signature, attempt);
}

fn prove(deriver: &mut Deriver, signature: &Signature) -> Attempt<()> {
    require_no_paths(signature)?;
    deriver.emit(Declaration::Heading("Decidable equality".into()));
    let (origins, has_dec) = (names(deriver.kernel, signature), deriver.has_dec);
    let scheme = if has_dec { Scheme::Helper } else { Scheme::Stem };
    let declare = |origin: &Origin| {
        deriver.generate(Origin { scheme, ..origin.clone() }, !has_dec, Term::Hole, Role::Opaque)
    };
    let functions = origins.iter().map(declare).collect_vec();
    let hypotheses = Prover::new(deriver, signature, &DISCRETE).prove_block(&functions)?;
    if has_dec {
        for (sort, origin) in origins.into_iter().enumerate() {
            deriver.restate_with_dec(signature, sort, origin, functions[sort], &hypotheses);
        }
    }
    Ok(())
}
