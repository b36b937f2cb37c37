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
mod plain;
pub(crate) mod prelude;
mod spelling;

use bumpalo::Bump;
pub(crate) use clashes::{check_modules, check_names};

use crate::derive::Derived;
use crate::diagnostic::{Problem, Sink};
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
    sink: &mut Sink,
) -> Option<model::Module<'a>> {
    let mut eraser = implicits::Eraser::new(kernel);
    let mut declarations = Vec::new();
    for (source, declaration) in &derived.declarations {
        declarations.push(eraser.declaration(declaration));
        if eraser.kernel.exhausted() {
            sink.give_up(0, &eraser.kernel[*source].name, eraser.kernel[*source].span);
            return None;
        }
    }
    let used = eraser.used;
    let spellings = spelling::Spellings::new(kernel, derived, &used);
    let mut body = body::Body::new(kernel, binding::Namer::new(kernel, &spellings, arena));
    for ((source, _), declaration) in derived.declarations.iter().zip(&declarations) {
        body.write(declaration);
        if body.text.len() > limits::OUTPUT_BYTES {
            let limit = format!("{} MiB", limits::OUTPUT_BYTES >> 20);
            sink.report(
                kernel[*source].span,
                Problem::TooLarge { what: "the generated Agda".into(), limit },
            );
            return None;
        }
    }
    let header =
        header::Header { name, settings, derived, backend: kernel.backend, spellings: &spellings };
    let [agda, linked] =
        [true, false].map(|alone| &*arena.alloc_str(&(header.text(alone) + &body.text)));
    let describer = describe::Describer { kernel, body: &body, arena };
    Some(model::Module {
        name: arena.alloc_str(name),
        backend: kernel.backend,
        data: arena.alloc_slice_fill_iter(
            derived.types.iter().map(|(signature, outline)| describer.data(signature, outline)),
        ),
        agda,
        linked,
        paths: settings.paths.as_ref().map(|paths| &*arena.alloc_str(&paths.value)),
    })
}
