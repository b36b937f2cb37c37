//! The fourth stage: the rules that make a well-typed block a higher inductive type.
//!
//! The types of `schema` can only say what the rules allow, so later stages have nothing to refuse.

mod constructor;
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

pub use encoding::Encoding;
pub use fault::written_type;
pub use hazards::{Hazard, Restrictions};
pub use schema::*;
pub use transport::misplaced;

use hit_base::{Collect, Reported, Sink};

use crate::elaborate::{Block, Item};
use hit_kernel::{Global, Kernel, Var};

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
    let sealed = &mut Vec::new();
    let mut check = |item| {
        let item = match item {
            Item::Data(block) => Item::Data(check_block(&block, restrictions, kernel, sink)),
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
    kernel: &mut Kernel,
    sink: &Sink,
) -> Signature<'s> {
    let signature = Signature {
        syntax: block.syntax,
        parameters: block.parameters.clone(),
        declared: block.declared.clone(),
        level: block.level.clone(),
        sorts: Vec::new(),
        constructors: Vec::new(),
        refused: Vec::new(),
        encoding: Encoding::Postulated,
    };
    let types = block.sorts.iter().map(|sort| sort.global).collect_vec();
    let mut checker = Checker {
        kernel,
        restrictions,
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
    universe::check(block, &checker.signature, checker.kernel, sink);
    checker.signature.encoding = restrictions.encoding(&checker.signature, sink);
    checker.signature.require_native_if_imported(sink);
    checker.refuse_mapped_indices(sink);
    checker.recognise_truncations();
    checker.signature
}
