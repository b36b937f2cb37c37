//! A block's universe holds its indices and the arguments of all its constructors.

use hit_base::{Problem, Sink, Span};

use super::Signature;
use super::fault::written_type;
use crate::elaborate::{Block, show};
use hit_kernel::{Kernel, Term, Var};

pub(super) fn check(block: &Block, signature: &Signature, kernel: &Kernel, sink: &Sink) {
    let name = &block.sorts[0].syntax.header.name;
    kernel.work_on(&name.value, name.span);
    let declared = kernel.level(&kernel.value(&block.level));
    let mut too_large = None;
    let mut measure = |sort: usize, telescope: &[Var], place: &dyn Fn(usize) -> Span| {
        let _budget = kernel.fresh_budget();
        for (position, (var, level)) in
            block.argument_levels(kernel, telescope).into_iter().enumerate()
        {
            match level {
                None => drop(sink.report(
                    place(position),
                    Problem::NoUniverseFits { ty: show(kernel, &var.ty) },
                )),
                Some(level)
                    if kernel.level_fits(&kernel.level(&kernel.value(&level)), &declared) => {}
                // One larger universe mends them all.
                Some(_) => drop(too_large.get_or_insert((sort, place(position), var.ty.clone()))),
            }
        }
    };
    for (position, sort) in block.sorts.iter().enumerate() {
        let header = &sort.syntax.header;
        measure(position, &sort.indices, &|_| {
            header.ty.as_ref().map_or(header.name.span, |ty| ty.span)
        });
    }
    for constructor in &signature.constructors {
        let arguments = signature.as_declared(kernel, &Term::pi(&constructor.vars(), Term::Hole));
        measure(constructor.sort, &arguments.telescope().0, &|position| {
            written_type(constructor.entry, position).span
        });
    }
    if let Some((sort, span, ty)) = too_large {
        let sort = &block.sorts[sort];
        let needed = Term::pi(&sort.indices, Term::sort(block.needed_level(kernel)));
        let [declared, ty, needed] =
            [Term::sort(block.level.clone()), ty, needed].map(|term| show(kernel, &term));
        sink.report(
            span,
            Problem::UniverseTooSmall {
                data: sort.syntax.header.name.value.clone(),
                declared,
                ty,
                needed,
            },
        );
    }
}
