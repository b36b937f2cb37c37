//! The fourth stage: the rules that make a well-typed block a higher inductive type.
//!
//! The types of `schema` can only say what the rules allow, so later stages have nothing to refuse.

mod carried;
mod constructor;
mod containers;
mod encoding;
mod endpoint;
pub mod fault;
mod hazards;
mod nested;
mod schema;
mod shape;
mod transport;
mod universe;

use std::collections::{HashMap, HashSet};

pub use containers::{Case, Container, Held};
pub use encoding::Encoding;
pub use fault::written_type;
pub use hazards::{Hazard, Restrictions};
pub use schema::*;
pub use transport::misplaced;

use hit_base::{Collect, Problem, Reported, Sink};

use crate::elaborate::{Block, Item};
use containers::Formers;
use hit_kernel::{Global, Kernel, Term, Var};

impl Item<'_, Signature<'_>> {
    /// The names that it declares.
    pub fn globals(&self) -> Vec<Global> {
        match self {
            Item::Data(signature) => signature.globals(),
            Item::Def { global, .. } => vec![*global],
            Item::Extern { names, .. } => names.iter().map(|name| name.global).collect_vec(),
        }
    }
}

pub struct Checker<'k, 's> {
    pub kernel: &'k mut Kernel,
    restrictions: &'k dyn Restrictions,
    formers: &'k Formers,
    /// Whether its terms are carried over from an Agda file.
    is_carried: bool,
    /// The constructors so far, without those that were refused.
    pub signature: Signature<'s>,
    /// Every type of the block, also while `signature` has only the earlier ones.
    types: Vec<Global>,
    /// The position of the type that errors speak of.
    pub current: usize,
    positions: HashMap<Global, Result<usize, Reported>>,
    recursive: HashSet<Var>,
    /// Arguments that were refused. Their uses are not refused again.
    refused: HashMap<Var, Reported>,
}

/// Checks the items of each spec. The signatures are complete only if nothing is reported, by this
/// stage or an earlier one.
pub fn check<'s>(
    specs: Vec<Vec<Item<'s>>>,
    restrictions: &dyn Restrictions,
    kernel: &mut Kernel,
    sink: &Sink,
) -> Vec<Vec<Item<'s, Signature<'s>>>> {
    let (sealed, mut formers) = (&mut Vec::new(), Formers::default());
    let mut check = |item| {
        let item = match item {
            Item::Data(block) => {
                let signature = check_block(&block, restrictions, &formers, kernel, sink);
                formers.add(&signature);
                Item::Data(signature)
            }
            Item::Def { global, parameters, ty, body } => {
                Item::Def { global, parameters, ty, body }
            }
            Item::Extern { module, docs, names } => Item::Extern { module, docs, names },
        };
        transport::keep_sealed(&item, sealed, kernel, sink);
        item
    };
    specs.into_iter().map(|items| items.into_iter().map(&mut check).collect_vec()).collect_vec()
}

fn check_block<'s>(
    block: &Block<'s>,
    restrictions: &dyn Restrictions,
    formers: &Formers,
    kernel: &mut Kernel,
    sink: &Sink,
) -> Signature<'s> {
    let agda_parameters =
        block.declared.iter().cloned().zip(block.varies.iter().copied()).collect_vec();
    let declared = agda_parameters
        .iter()
        .filter(|(_, varies)| !varies)
        .map(|(var, _)| var.clone())
        .collect_vec();
    let signature = Signature {
        syntax: block.syntax,
        parameters: declared.iter().map(|var| var.value.clone()).collect_vec(),
        declared,
        agda_parameters,
        level: block.level.clone(),
        motive_sort: block.motive_sort,
        containers: Vec::new(),
        needs_arguments: false,
        sorts: Vec::new(),
        constructors: Vec::new(),
        refused: Vec::new(),
        encoding: Encoding::Postulated,
    };
    let types = block.sorts.iter().map(|sort| sort.global).collect_vec();
    let mut checker = Checker {
        kernel,
        restrictions,
        formers,
        is_carried: block.is_carried,
        signature,
        types,
        current: 0,
        positions: HashMap::new(),
        recursive: HashSet::new(),
        refused: HashMap::new(),
    };
    let mut formed = Ok(());
    for sort in &block.sorts {
        formed = checker.sort(sort, sink).and(formed);
    }
    for written in &block.constructors {
        checker.kernel.work_on(&written.entry.name.value, written.entry.name.span);
        let position =
            formed.and_then(|()| checker.constructor(written, sink)).map(|constructor| {
                checker.signature.constructors.push(constructor);
                checker.signature.constructors.len() - 1
            });
        checker.signature.refused.extend(position.err().map(|reported| (written.global, reported)));
        checker.positions.insert(written.global, position);
    }
    if block.is_carried {
        checker.signature.needs_arguments = checker.carries_an_argument();
        checker.refuse_unknown_types(sink);
    } else {
        universe::check(block, &checker.signature, checker.kernel, sink);
    }
    checker.recognise_truncations();
    checker.signature.encoding = restrictions.encoding(&checker.signature, sink);
    checker.signature.require_native_if_imported(sink);
    checker.refuse_mapped_indices(sink);
    checker.refuse_unsupported_containers(sink);
    checker.refuse_unsized_records(sink);
    checker.signature
}

impl Checker<'_, '_> {
    /// A record of methods has to be given a level.
    fn refuse_unsized_records(&self, sink: &Sink) {
        let signature = &self.signature;
        let Some(span) = signature.syntax.wanted.records else { return };
        let is_indexed =
            (0..signature.sorts.len()).any(|sort| signature.parameter_indices(sort) > 0);
        let reason = match signature.level {
            _ if is_indexed => {
                "a parameter varies, so the level of the methods is not that of the type"
            }
            Term::Hole => "it is in no universe `Set ℓ`",
            _ => return,
        };
        let what = format!("a record of methods for `{}`", self.kernel[self.types[0]].name);
        sink.report(span, Problem::Unsupported { what, reason: reason.into() });
    }
}
