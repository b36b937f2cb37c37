//! Why a theorem cannot be derived, and the place in the spec that says so.

use hit_base::{Collect, Problem, Span};
use hit_logic::signature::{Constructor, Signature};
use hit_parser::syntax::Param;

use crate::derive::Deriver;

pub(crate) struct Obstacle {
    pub place: Span,
    pub reason: &'static str,
}

pub(crate) type Attempt<T> = Result<T, Obstacle>;

pub(crate) const NEEDS_EXTENSIONALITY: &str =
    "this needs function extensionality, which only the cubical back end has";

pub(crate) fn stop<T>(place: Span, reason: &'static str) -> Attempt<T> {
    Err(Obstacle { place, reason })
}

/// The type of one of `count` binders. Binders that are not written come first.
fn binder_place<'p>(
    written: impl Iterator<Item = &'p Param>,
    position: usize,
    count: usize,
) -> Option<Span> {
    let places =
        written.flat_map(|param| param.names.iter().map(|_name| param.ty.span)).collect_vec();
    places.get((places.len() + position).checked_sub(count)?).copied()
}

pub(crate) fn argument_place(constructor: &Constructor, position: usize) -> Span {
    let entry = constructor.entry;
    let written = entry.params.iter().chain(entry.ty.telescope().0);
    binder_place(written, position, constructor.written_arguments().len())
        .unwrap_or(entry.name.span)
}

pub(crate) fn parameter_place(signature: &Signature, position: usize) -> Span {
    let header = &signature.sorts[0].syntax.header;
    binder_place(header.params.iter(), position, signature.parameters.len())
        .unwrap_or(header.name.span)
}

/// Where the indices of a type are declared.
pub(crate) fn indices_place(signature: &Signature, sort: usize) -> Span {
    let header = &signature.sorts[sort].syntax.header;
    header.ty.as_ref().map_or(header.name.span, |ty| ty.span)
}

/// What every theorem asks of a block.
pub(crate) fn require_uniform(signature: &Signature) -> Attempt<()> {
    let (wanted, name) = (&signature.syntax.wanted, signature.sorts[0].syntax.header.name.span);
    let is_indexed_by_block =
        |&sort: &usize| signature.sorts[sort].indices.iter().any(|index| index.recursion.is_some());
    if let Some(sort) = (0..signature.sorts.len()).find(is_indexed_by_block) {
        stop(indices_place(signature, sort), "one type of its block is indexed by another")
    } else if (0..signature.sorts.len()).any(|sort| signature.parameter_indices(sort) > 0) {
        stop(name, "its parameters are not the same at every occurrence")
    } else if wanted.motive_sort.is_some() {
        stop(name, "it is not in a universe `Set ℓ`")
    } else if wanted.is_basic {
        stop(
            name,
            "the theorem speaks of equality, and this file's library or folder binds one of its own; name a module that has it with `--host`",
        )
    } else {
        Ok(())
    }
}

pub(crate) fn require_no_paths(signature: &Signature) -> Attempt<()> {
    match signature.constructors.iter().find(|constructor| constructor.involves_paths()) {
        Some(path) => stop(
            path.entry.name.span,
            "it is for types without paths, and this constructor makes or takes one",
        ),
        None => require_uniform(signature),
    }
}

impl Deriver<'_, '_> {
    pub(crate) fn report_obstacle(
        &self,
        derive: &str,
        signature: &Signature,
        attempt: Attempt<()>,
    ) {
        if let Err(Obstacle { place, reason }) = attempt {
            let data = self.shown(signature.first());
            self.sink.report(
                place,
                Problem::Underivable { derive: derive.into(), data, reason: reason.into() },
            );
        }
    }

    pub(crate) fn shown(&self, global: hit_kernel::Global) -> String {
        self.kernel
            .attributes(global)
            .shown
            .clone()
            .unwrap_or_else(|| self.kernel[global].name.clone())
    }
}
