//! The stages that take one parsed spec to its module.

use std::sync::Arc;

use bumpalo::Bump;
use hit_agda::{Header, Import, ModuleSettings, ModuleText};
use hit_base::{Reported, Sink, Span, Warning};
use hit_derive::backends::ProvedWherePossible;
use hit_derive::derive;
use hit_derive::derives::DERIVES;
use hit_kernel::Kernel;
use hit_logic::confirm;
use hit_logic::elaborate::{self, Annotated, Item};
use hit_logic::signature::{self, Encoding, Signature};
use hit_model::{Backend, Module};
use hit_parser::syntax::Spec;
use hit_rust::Values;

/// A spec, with all that it can see.
pub(crate) struct Job<'j> {
    /// The name of its module, unless that has been refused.
    pub name: Result<String, Reported>,
    /// The specs that it uses, directly or not, and last itself. Each comes with the positions of the
    /// earlier ones that it uses.
    pub specs: Vec<(&'j Spec, Vec<usize>)>,
    /// The modules of those earlier specs. One that only has `extern`s may go without.
    pub modules: Vec<Option<&'j ModuleText>>,
    /// The settings of those that it uses directly, each with the place of the `use`.
    pub used_settings: Vec<(&'j ModuleSettings, Span)>,
    /// Overrides the spec's choice.
    pub backend: Option<Backend>,
    /// Whether what the back end `proved` cannot define is postulated, and not refused.
    pub is_certificate: bool,
}

#[cfg_attr(not(feature = "files"), expect(dead_code, reason = "the macro shows no warnings"))]
pub(crate) struct Compiled<'a> {
    pub text: Arc<ModuleText>,
    pub model: Module<'a>,
    pub values: Vec<Values>,
    pub warnings: Vec<(Span, Warning)>,
}

/// Each module has a kernel of its own, so that its text does not depend on who uses it.
pub(crate) fn generate_spec<'a>(
    job: Job,
    builtins: &Spec,
    arena: &'a Bump,
    sink: &Sink,
) -> Result<Compiled<'a>, Reported> {
    let (spec, _) = job.specs[job.modules.len()];
    let mut settings = ModuleSettings::new(spec, job.backend, &job.used_settings, sink)?;
    let backend = settings.backend;
    let kernel = &mut Annotated::new(Kernel::new(backend.paths, sink.clone()));
    kernel.shows_agda = spec.settings.from_agda.is_read;
    kernel.lacks_builtins = settings.host.is_some() && !spec.settings.from_agda.is_read;

    let restrictions = if job.is_certificate { &ProvedWherePossible } else { backend.restrictions };

    // These stages go on after an error, so that one run reports every mistake.
    let elaborated = elaborate::elaborate(builtins, &job.specs, kernel, sink);
    let mut used = signature::check(elaborated, restrictions, kernel, sink);
    let items = used.pop().unwrap_or_default();
    let scopes = derive::Scopes::new(used.iter().flatten().chain(&items), kernel, sink);
    hit_agda::check_names(&items, &scopes, kernel, sink);
    let blocks: Vec<&Signature> = items.iter().filter_map(Item::block).collect();
    let encodings: Vec<&Encoding> = blocks.iter().map(|block| &block.encoding).collect();
    settings.complete(spec, &encodings, &job.used_settings, sink);
    let name = sink.clean().and(job.name)?;

    let warnings = blocks.into_iter().filter_map(Signature::warning).collect();
    let values = hit_rust::read_values(&used, &items, kernel, sink);
    sink.clean()?;
    let written_names = job.specs.iter().map(|(spec, _)| spec.names().count()).sum();
    let confirmed = confirm::confirm(
        &used,
        items,
        written_names,
        spec.settings.from_agda.is_carried,
        kernel,
        sink,
    )?;
    let task = derive::Task {
        encoder: backend.encoder,
        derives: DERIVES,
        scopes,
        has_dec: settings.dec.is_some(),
    };
    let derived = derive::derive(&used, confirmed, task, kernel, sink)?;
    let header = Header { name, docs: spec.settings.docs.clone(), settings };
    let imports: Vec<Import> =
        job.modules.into_iter().zip(used.iter().map(Vec::as_slice)).collect();
    let (text, model) = hit_agda::write(header, &derived, &imports, kernel, arena, sink)?;
    Ok(Compiled { text: Arc::new(text), model, values, warnings })
}
