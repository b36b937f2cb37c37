//! The writer of Agda behind [`hit-dsl`](https://docs.rs/hit-dsl). It is an implementation detail.
//!
//! Each derived declaration loses the arguments that Agda infers (`implicits`) and gets its `names`.
//! That gives one tree (`syntax`), from which both the `text` and the model (`describe`) are made.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

mod describe;
mod file;
mod implicits;
mod names;
pub mod options;
mod settings;
mod shared;
mod syntax;
mod text;

use std::collections::HashSet;

use bumpalo::Bump;
use hit_base::{Collect, Problem, Reported, Sink};
use hit_derive::derive::Derived;
use hit_kernel::Global;
use hit_logic::elaborate::{Annotated, Item};
use hit_logic::signature::Signature;

pub use file::{GENERATED, ModuleFile, scan_imports};
pub use names::clashes::{check_modules, check_names};
pub use settings::{ModuleSettings, backend_name};
pub use shared::{Foundation, SharedModule, shared_names};
pub use syntax::Header;
pub use text::module::ModuleText;

use implicits::prediction::Eraser;
use implicits::restatement::PATH_OPERATIONS;
use names::globals::Spellings;
use text::declarations::TooLarge;

/// A spec whose names the module may import, with its declarations in this kernel. One without a
/// text has only `extern`s.
pub type Import<'i> = (Option<&'i ModuleText>, &'i [Item<'i, Signature<'i>>]);

/// The text of a module, and its model without `uses`. Fails if it reaches a limit.
pub fn write<'a>(
    header: Header,
    derived: &Derived,
    imports: &[Import],
    kernel: &mut Annotated,
    arena: &'a Bump,
    sink: &Sink,
) -> Result<(ModuleText, hit_model::Module<'a>), Reported> {
    let providers = names::imported::providers(
        imports.iter().map(|(text, items)| (text.map_or("", |text| &text.header.name), *items)),
    );
    let is_inlined = |global: &Global| kernel.attributes(*global).inlined;
    let mut unseen: HashSet<Global> = providers
        .keys()
        .copied()
        .chain(derived.externs())
        .filter(|name| !is_inlined(name))
        .collect();
    if header.settings.foundation() != Foundation::Prelude {
        unseen.extend(PATH_OPERATIONS.map(|(operation, _)| operation));
    }
    let mut eraser = Eraser::new(kernel, unseen);
    // So the module always imports the prelude, where Agda checks the host.
    eraser.used.extend(header.settings.host.as_ref().map(|_host| Global::PATH));
    let erased = eraser.declarations(&derived.declarations);
    let written = eraser.used;
    kernel.within_limits()?;

    let mut spellings = Spellings::new(kernel, derived, &providers, &written, &header.settings);
    spellings.name_blocks(&erased, &header);
    let module = names::declarations::module(
        header, &erased, derived, &providers, &spellings, kernel, arena,
    );
    drop(erased);

    let too_large =
        |TooLarge(source)| sink.report(kernel[source].span, Problem::output_too_large());
    let text = ModuleText::new(&module, derived, kernel).map_err(too_large)?;
    sink.clean()?;
    let used = imports.iter().filter_map(|(text, _)| *text).collect_vec();
    let mut model = describe::module(&module, derived, &providers, &spellings, kernel, arena);
    model.agda = arena.alloc_str(&text.self_contained(&used));
    model.linked = arena.alloc_str(&text.file().text());
    Ok((text, model))
}
