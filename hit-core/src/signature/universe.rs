//! A type's universe holds its indices and the arguments of all its constructors.

use super::Constructor;
use super::fault::written_type;
use crate::diagnostic::{Problem, Sink, Span};
use crate::elaborate::{Data, show};
use crate::kernel::{Kernel, Term, Var};
use crate::syntax::Entry;

pub(super) fn check(
    data: &Data,
    constructors: &[Constructor],
    entries: &[&Entry],
    kernel: &Kernel,
    sink: &Sink,
) {
    let header = &data.syntax.header;
    kernel.work_on(&header.name.value, header.name.span);
    let declared = kernel.level(&kernel.value(&data.level));
    let mut too_large = None;
    let mut measure = |telescope: &[Var], place: &dyn Fn(usize) -> Span| {
        kernel.refuel();
        for (position, (var, level)) in
            data.argument_levels(kernel, telescope).into_iter().enumerate()
        {
            match level {
                None => drop(sink.report(
                    place(position),
                    Problem::NoUniverseFits { ty: show(kernel, &var.ty) },
                )),
                Some(level)
                    if kernel.level_fits(&kernel.level(&kernel.value(&level)), &declared) => {}
                // One larger universe mends them all.
                Some(_) => drop(too_large.get_or_insert((place(position), var.ty.clone()))),
            }
        }
    };
    measure(&data.indices, &|_| header.ty.as_ref().map_or(header.name.span, |ty| ty.span));
    for (constructor, entry) in constructors.iter().zip(entries) {
        measure(&constructor.vars(), &|position| written_type(entry, position).span);
    }
    if let Some((span, ty)) = too_large {
        let types: Vec<Term> =
            constructors.iter().map(|constructor| constructor.ty.clone()).collect();
        let needed = Term::pi(&data.indices, Term::sort(data.needed_level(kernel, &types)));
        let [declared, ty, needed] =
            [Term::sort(data.level.clone()), ty, needed].map(|term| show(kernel, &term));
        sink.report(
            span,
            Problem::UniverseTooSmall { data: header.name.value.clone(), declared, ty, needed },
        );
    }
}
