//! The sixth stage, and the only one that knows Agda's syntax.
//!
//! Each declaration loses the arguments that Agda infers (`implicits`), gets its `names`, and so
//! becomes terms of the model. `text` writes those, and `describe` collects them.

mod describe;
mod implicits;
mod names;
pub(crate) mod text;

use std::collections::HashSet;

use bumpalo::Bump;
use hit_logic::derive::{Declaration, Derived};
use hit_logic::elaborate::Annotated;
use hit_logic::elaborate::Item;
use hit_logic::kernel::Global;
use hit_logic::signature::Signature;
use hit_parser::diagnostic::{Problem, Reported, Sink};

pub(crate) use names::clashes::{check_modules, check_names};
pub(crate) use text::module::{Header, Written};
#[cfg(feature = "files")]
pub(crate) use text::places::Place;
pub(crate) use text::places::Places;

use crate::model;
use implicits::restatement::PATH_OPERATIONS;
use text::declarations::TooLarge;

/// A used spec: the parts of its text, and its declarations in this kernel.
pub(crate) type UsedModule<'u> = (&'u Written, &'u [Item<'u, Signature<'u>>]);

/// The module with its model, unless it reaches a limit. It imports of `context` what it mentions.
pub(crate) fn generate<'a>(
    header: Header,
    derived: &Derived,
    used: &[UsedModule],
    context: &[Item<Signature>],
    kernel: &mut Annotated,
    arena: &'a Bump,
    sink: &Sink,
) -> Result<(model::Module<'a>, Written), Reported> {
    let homes = names::imported::homes(
        used.iter().map(|(module, items)| (module.name.as_str(), *items)).chain([("", context)]),
    );
    let is_inlined = |global: &Global| kernel.attributes(*global).inlined;
    let mut imported: HashSet<Global> =
        homes.keys().copied().chain(derived.externs()).filter(|name| !is_inlined(name)).collect();
    if header.theory.paths.is_some() {
        imported.extend(PATH_OPERATIONS.map(|(operation, _)| operation));
    }
    let mut eraser = implicits::prediction::Eraser::new(kernel, imported);
    let declarations = eraser.declarations(&derived.declarations);
    eraser.kernel.within_limits()?;
    let written_globals = eraser.used;
    let mut spellings = names::globals::Spellings::new(kernel, derived, &homes, &written_globals);
    spellings.name_blocks(&declarations, &header);
    let mut namer = names::terms::Namer::new(kernel, &spellings, arena);
    namer.pinned_module =
        header.theory.paths.as_ref().map(|_| &*arena.alloc_str(&spellings.unused("Pinned".into())));
    let mut body = text::declarations::Body::new(kernel, namer);
    let imported = homes.keys().copied().chain(derived.externs());
    for (global, owner) in imported.filter_map(|global| Some((global, kernel.owner(global)?))) {
        let name = arena.alloc_str(&names::globals::declared_name(kernel, global));
        body.imported_constructors.entry(owner).or_default().push(name);
    }
    if let Err(TooLarge(source)) = body.write_all(&declarations) {
        return Err(sink.report(kernel[source].span, Problem::output_too_large()));
    }
    sink.clean()?;

    let describer = describe::Describer { kernel, body: &body, arena };
    let mut data = Vec::new();
    for (signature, outlines) in &derived.types {
        data.extend(describer.block(signature, outlines, data.len()));
    }
    let data = arena.alloc_slice_copy(&data);
    let definitions = describer.definitions(derived);
    let constants = describer.constants(&header.name, derived, &homes, &header.theory);
    let written = parts(header, derived, body, kernel);
    let carried: Vec<&Written> = used.iter().map(|(written, _)| *written).collect();
    let module = model::Module {
        name: arena.alloc_str(&written.name),
        backend: written.theory.backend,
        data,
        definitions,
        constants,
        agda: arena.alloc_str(&written.alone(&carried)),
        linked: arena.alloc_str(&written.linked()),
        paths: written.theory.paths.as_ref().map(|paths| &*arena.alloc_str(paths)),
        uses: &[],
    };
    Ok((module, written))
}

fn parts(
    Header { name, docs, theory }: Header,
    derived: &Derived,
    body: text::declarations::Body,
    kernel: &Annotated,
) -> Written {
    let (namer, mut modules) = (&body.namer, body.namer.spellings.modules.clone());
    let openings = text::imports::openings(namer.spellings, &theory);
    for (_, declaration) in &derived.declarations {
        if let Declaration::Extern { module, .. } = declaration {
            modules.insert(module.value.clone());
        }
    }
    for opening in &openings {
        if let text::imports::Source::Module(module) = &opening.source {
            modules.insert(module.clone());
        }
    }
    let pinned =
        namer.pinned_module.zip(theory.paths.as_ref()).filter(|_| !namer.pinned.is_empty());
    Written {
        pinned: pinned
            .map(|(module, paths)| text::pinned::module(module, paths, &namer.pinned))
            .unwrap_or_default(),
        places: Places::new(&body.text, &body.marks, derived, kernel),
        postulates: !derived.postulated.is_empty(),
        modules,
        body: body.text,
        name,
        docs,
        theory,
        openings,
    }
}
