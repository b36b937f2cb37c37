//! The fourth stage: the rules that make a well-typed block a higher inductive type.
//!
//! The types of `schema` can only say what the rules allow, so later stages have nothing to refuse.

mod constructor;
mod encoding;
mod endpoint;
mod fault;
mod nested;
mod schema;
mod shape;
mod support;
mod transport;
mod universe;

use std::collections::{HashMap, HashSet};

pub use encoding::Encoding;
pub(crate) use fault::written_type;
pub use schema::*;

use hit_parser::diagnostic::{Reported, Sink};

use crate::elaborate::{Block, Item};
use crate::kernel::{Global, Kernel, Var};

struct Checker<'k, 's> {
    kernel: &'k mut Kernel,
    /// The constructors so far, without those that were refused.
    signature: Signature<'s>,
    /// Every type of the block, also while `signature` has only the earlier ones.
    types: Vec<Global>,
    /// The position of the type that errors speak of.
    current: usize,
    positions: HashMap<Global, Result<usize, Reported>>,
    recursive: HashSet<Var>,
    /// Arguments that were refused. Their uses are not refused again.
    refused: HashMap<Var, Reported>,
}

/// The signatures are complete only if nothing is reported, by this stage or an earlier one.
/// `sealed` are the constructors so far that no later declaration may mention.
pub fn check<'s>(
    items: Vec<Item<'s>>,
    sealed: &mut Vec<Global>,
    kernel: &mut Kernel,
    sink: &Sink,
) -> Vec<Item<'s, Signature<'s>>> {
    let check = |item| {
        let item = match item {
            Item::Data(block) => Item::Data(check_block(&block, kernel, sink)),
            Item::Def { global, parameters, ty, body } => {
                Item::Def { global, parameters, ty, body }
            }
            Item::Extern { module, docs, names } => Item::Extern { module, docs, names },
        };
        transport::keep_sealed(&item, sealed, kernel, sink);
        item
    };
    items.into_iter().map(check).collect()
}

fn check_block<'s>(block: &Block<'s>, kernel: &mut Kernel, sink: &Sink) -> Signature<'s> {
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
    let types = block.sorts.iter().map(|sort| sort.global).collect();
    let mut checker = Checker {
        kernel,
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
    checker.signature.encoding = checker.encoding(sink);
    checker.refuse_mapped_indices(sink);
    checker.recognise_truncations();
    checker.signature
}
