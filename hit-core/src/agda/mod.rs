//! The sixth stage, and the only one that knows Agda's syntax.
//!
//! Each declaration loses the implicit arguments that Agda infers (`implicits`), gets its names
//! (`spelling`, `naming`), and so becomes terms of the model, which `layout` breaks into lines.

mod binding;
mod body;
mod clashes;
mod describe;
mod erased;
pub(crate) mod header;
mod implicits;
mod layout;
mod lexicon;
mod library;
mod naming;
mod pinned;
mod places;
mod plain;
pub(crate) mod prelude;
mod spelling;

use bumpalo::Bump;
pub(crate) use clashes::{check_modules, check_names};

pub(crate) use places::Places;

use crate::derive::Derived;
use crate::diagnostic::{Problem, Reported, Sink};
use crate::kernel::Kernel;
use crate::syntax::Settings;
use crate::{limits, model};

/// The module with its model, unless it reaches a limit.
pub(crate) fn generate<'a>(
    name: &str,
    settings: &Settings,
    derived: &Derived,
    kernel: &mut Kernel,
    arena: &'a Bump,
    sink: &Sink,
) -> Result<(model::Module<'a>, Places), Reported> {
    let mut eraser = implicits::Eraser::new(kernel);
    let mut declarations = Vec::new();
    for (source, declaration) in &derived.declarations {
        eraser.kernel.work_on(&eraser.kernel[*source].name, eraser.kernel[*source].span);
        declarations.push(eraser.declaration(declaration));
        eraser.kernel.within_limits()?;
    }
    let used = eraser.used;
    let spellings = spelling::Spellings::new(kernel, derived, &used);
    let mut namer = binding::Namer::new(kernel, &spellings, arena);
    namer.pinned_module =
        settings.paths.as_ref().map(|_| &*arena.alloc_str(&spellings.unused("Pinned".into())));
    let mut body = body::Body::new(kernel, namer);
    for ((source, _), declaration) in derived.declarations.iter().zip(&declarations) {
        body.write(*source, declaration);
        if body.text.len() > limits::OUTPUT_BYTES {
            let limit = format!("{} MiB", limits::OUTPUT_BYTES >> 20);
            let problem = Problem::TooLarge { what: "the generated Agda".into(), limit };
            return Err(sink.report(kernel[*source].span, problem));
        }
    }
    let header =
        header::Header { name, settings, derived, backend: kernel.backend, namer: &body.namer };
    let [agda, linked] =
        [true, false].map(|alone| &*arena.alloc_str(&(header.text(alone) + &body.text)));
    let describer = describe::Describer { kernel, body: &body, arena };
    sink.clean()?;
    let module = model::Module {
        name: arena.alloc_str(name),
        backend: kernel.backend,
        data: arena.alloc_slice_fill_iter(
            derived.types.iter().map(|(signature, outline)| describer.data(signature, outline)),
        ),
        agda,
        linked,
        paths: settings.paths.as_ref().map(|paths| &*arena.alloc_str(&paths.value)),
    };
    Ok((module, Places::new(&body.text, &body.marks, derived, kernel)))
}
