//! Refuses a module that is sure to be too large, before anything is derived for it.
//!
//! Every eliminator, clause and rule of a block repeats all its motives, and without `#[records]`
//! all its methods. So the text grows with the square of the block, and so would time and memory.

use hit_base::limits;
use hit_base::{Problem, Reported};

use super::Derive;
use hit_kernel::Global;
use hit_logic::elaborate::{Annotated, Item};
use hit_logic::signature::Signature;

pub(crate) fn require_moderate(
    items: &[Item<Signature>],
    derives: &[Derive],
    kernel: &Annotated,
) -> Result<(), Reported> {
    let mut bytes = 0;
    for signature in items.iter().filter_map(Item::block) {
        bytes += repeated_bytes(signature, derives, kernel);
        if bytes > limits::OUTPUT_BYTES as u64 {
            let first = &kernel[signature.first()];
            kernel.work_on(&first.name, first.span);
            return Err(kernel.give_up(|_name| Problem::output_too_large()));
        }
    }
    Ok(())
}

/// The text that the repeated names alone take.
fn repeated_bytes(signature: &Signature, derives: &[Derive], kernel: &Annotated) -> u64 {
    let passed = |name: &str| " c".len() + name.len();
    let motives: usize = signature.sorts.iter().map(|sort| passed(&kernel[sort.global].name)).sum();
    let bound_levels: usize = (1..=signature.sorts.len())
        .map(|number| "( : Set )".len() + 2 * (" ℓ".len() + "₁".len() * number.to_string().len()))
        .sum();
    let method =
        |global: Global| passed(&kernel.attributes(global).agda_name(&kernel[global].name));
    let untruncated = || signature.constructors.iter().filter(|each| each.truncation.is_none());
    let methods: usize = untruncated().map(|constructor| method(constructor.global)).sum();

    let (types, constructors) = (signature.sorts.len() as u64, untruncated().count() as u64);
    let bytes = super::plan::plans(signature, derives).into_iter().map(|plan| {
        let headers = types * (motives + bound_levels) as u64;
        let context = motives + if plan.records { 0 } else { methods };
        headers + if plan.principle.base().is_none() { constructors * context as u64 } else { 0 }
    });
    bytes.sum()
}
