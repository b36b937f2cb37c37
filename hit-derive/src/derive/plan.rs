//! What a block is going to get: the eliminators that it keeps, and what its derives ask for.

use hit_base::Collect;
use hit_parser::syntax::Omit;

use super::frame::Frame;
use super::{Deriver, Origin, Principle};
use hit_kernel::Kernel;
use hit_logic::signature::{Constructor, Encoding, Signature};

/// One name in `#[derive(…)]`. The rows of `derives` are these.
pub struct Derive {
    pub name: &'static str,
    /// The eliminators of one element that it offers, or that its definitions are made of.
    pub(crate) eliminators: fn(&Signature) -> Vec<Request>,
    /// The names that `define` is going to promise. They are checked for clashes beforehand.
    pub(crate) names: fn(&Kernel, &Signature) -> Vec<Origin>,
    /// Adds its definitions, after all the eliminators of one element. It gets their frames.
    pub(crate) define: fn(&mut Deriver, &Signature, &[Frame]),
}

impl Derive {
    /// One that adds nothing to the Agda.
    pub(crate) const fn named(name: &'static str) -> Self {
        Self { name, eliminators: |_| Vec::new(), names: |_, _| Vec::new(), define: |_, _, _| {} }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Request {
    /// It is for users.
    Offer(Principle),
    /// It is for a definition, which passes the methods one by one even under `#[records]`.
    Curried(Principle),
    /// Likewise, for a proof that needs its rules.
    Ruled(Principle),
}

impl Request {
    fn principle(self) -> Principle {
        let (Request::Offer(principle) | Request::Curried(principle) | Request::Ruled(principle)) =
            self;
        principle
    }
}

/// One eliminator that is to be derived.
#[derive(Clone, Copy, PartialEq)]
pub struct Plan {
    pub principle: Principle,
    /// Otherwise it is only there to prove something else, and its name is primed.
    pub is_promised: bool,
    pub records: bool,
    /// Whether all its rules are stated, and not just those by which it computes.
    pub has_rules: bool,
}

pub(super) fn chosen<'d>(
    signature: &Signature,
    derives: &'d [Derive],
) -> impl Iterator<Item = &'d Derive> {
    derives.iter().filter(|derive| signature.syntax.wanted.derived.contains(&derive.name))
}

fn can_state(signature: &Signature, principle: Principle) -> bool {
    let drops_arguments = !principle.is_dependent
        && (principle.takes_element_last || signature.is_inductive_inductive());
    let needs_paths = principle.assumed_level.is_some();
    !(signature.needs_arguments && drops_arguments
        || signature.syntax.wanted.is_basic && needs_paths)
}

/// Each stands after the one that it is proved from.
pub(super) fn plans(signature: &Signature, derives: &[Derive]) -> Vec<Plan> {
    let wanted = &signature.syntax.wanted;
    let defaults = [(Omit::Rec, Principle::REC), (Omit::Ind, Principle::IND)];
    let kept = defaults.into_iter().filter(|(omit, _)| !wanted.omitted.contains(omit));
    let requests = (kept.map(|(_, principle)| Request::Offer(principle)))
        .chain(chosen(signature, derives).flat_map(|derive| (derive.eliminators)(signature)))
        .filter(|request| can_state(signature, request.principle()))
        .collect_vec();
    let is_offered = |principle| requests.contains(&Request::Offer(principle));
    let plan = |principle, is_promised| Plan {
        principle,
        is_promised,
        records: is_promised && wanted.records.is_some(),
        has_rules: is_promised || requests.contains(&Request::Ruled(principle)),
    };
    let mut plans = Vec::new();
    for &request in &requests {
        let principle = request.principle();
        let needs_curried_copy = request != Request::Offer(principle) && wanted.records.is_some();
        plans.push(plan(principle, is_offered(principle) && !needs_curried_copy));
        plans.extend(principle.base().map(|base| plan(base, is_offered(base))));
    }
    plans.sort_by_key(|plan| {
        let is_helper_corollary = !plan.is_promised && plan.principle.base().is_some();
        (
            is_helper_corollary.then_some(!plan.principle.is_dependent),
            plan.principle,
            !plan.is_promised,
        )
    });
    plans.dedup();
    plans
}

/// The positions of the constructors on which a principle states what it does.
pub(crate) fn ruled(signature: &Signature, principle: Principle) -> Vec<usize> {
    let is_mapped = |constructor: &Constructor| {
        constructor.recursions().any(|recursion| recursion.shape.is_mapped())
    };
    let has_rules = signature.is_higher() || signature.constructors.iter().any(is_mapped);
    let omits_rules = signature.syntax.wanted.omitted.contains(&Omit::Rules);
    let is_inductive_inductive = signature.is_inductive_inductive();
    let has_rule = |constructor: &Constructor| {
        if signature.syntax.wanted.is_basic {
            return false;
        } else if principle.truncation(constructor).is_some() || !signature.encoding.is_native() {
            return principle.truncation(constructor).is_none();
        }
        // A helper equals the map only pointwise, and only up to a path.
        let under_function = constructor
            .recursions()
            .any(|recursion| recursion.shape.is_mapped() && !recursion.telescope.is_empty());
        if is_mapped(constructor) {
            return !under_function && constructor.result.dimension() == 0;
        }
        let restates_clause = principle.is_dependent || !constructor.result.composes();
        let mentions_map =
            constructor.mentions.iter().any(|&at| is_mapped(&signature.constructors[at]));
        has_rules && !(restates_clause && omits_rules) && !(mentions_map && is_inductive_inductive)
    };
    let is_statable =
        |at: &usize| !matches!(&signature.encoding, Encoding::Assumed(ruled) if !ruled[*at]);
    (0..signature.constructors.len())
        .filter(is_statable)
        .filter(|&at| has_rule(&signature.constructors[at]))
        .collect_vec()
}

/// The names that will be generated, apart from helpers.
pub fn promised(kernel: &Kernel, signature: &Signature, derives: &[Derive]) -> Vec<Origin> {
    let mut origins = Vec::new();
    for Plan { principle, records, .. } in
        plans(signature, derives).into_iter().filter(|plan| plan.is_promised)
    {
        origins.extend(signature.sorts.iter().map(|sort| principle.origin(sort.global)));
        origins.extend(records.then(|| principle.record_origin(signature.first())));
        if principle.base().is_none() {
            let ruled = ruled(signature, principle).into_iter();
            origins
                .extend(ruled.map(|at| principle.rule_origin(signature.constructors[at].global)));
        }
    }
    origins.extend(chosen(signature, derives).flat_map(|derive| (derive.names)(kernel, signature)));
    origins
}
