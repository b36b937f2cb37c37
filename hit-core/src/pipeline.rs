//! Runs the stages in order. Every entry point comes through here.

use std::thread;

use bumpalo::Bump;

use crate::diagnostic::{Diagnostic, Hint, Problem, Reported, Sink, Span};
use crate::kernel::Kernel;
use crate::model::{Backend, Module};
use crate::syntax::{self, Name, Settings, Spec};
use crate::tokens::{self, Token};
use crate::{agda, confirm, derive, elaborate, limits, rust, signature};

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'o> {
    /// Names the module if the spec does not. Without one, the last `data` does.
    pub file_stem: Option<&'o str>,
    /// Overrides the spec's choice.
    pub backend: Option<Backend>,
    /// Whether the types also have to be Rust items.
    pub rust: bool,
    /// Whether the postulated types get native witnesses.
    pub witness: bool,
}

/// A module, and where its lines come from.
pub(crate) type Placed<'a> = (Module<'a>, agda::Places);

#[cfg_attr(not(feature = "files"), allow(dead_code))]
pub(crate) struct Compiled<'a> {
    pub module: Module<'a>,
    pub places: agda::Places,
    pub witness: Option<Placed<'a>>,
}

pub(crate) struct Outcome<T> {
    /// The Rust items. A refused spec has them too, so that the code that uses them still compiles.
    pub items: Vec<rust::Item>,
    pub result: Result<T, Vec<Diagnostic>>,
}

/// Compiles a spec and hands its model to `finish`. `start` is where the spec begins.
pub(crate) fn compile<T: Send>(
    tokens: Vec<Token>,
    start: Span,
    options: Options,
    finish: impl FnOnce(&Compiled) -> T + Send,
) -> Outcome<T> {
    // Lexing calls `proc_macro2`, which works only on the macro's own thread.
    let builtins = elaborate::builtins();
    on_large_stack(move || {
        let sink = Sink::default();
        let spec = tokens::validate(tokens, &sink)
            .map(|tokens| syntax::parse(&tokens, &sink))
            .unwrap_or_default();
        let items = if options.rust { rust::items(&spec, &sink) } else { Vec::new() };
        let arena = Bump::new();
        let module = generate(&builtins, &spec, start, options, &arena, &sink);
        Outcome {
            items,
            result: module.as_ref().map(finish).map_err(|reported| sink.finish(*reported)),
        }
    })
}

/// The stages recurse on terms, so they get a thread with a stack that the limits are known to fit.
pub(crate) fn on_large_stack<T: Send>(run: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let worker =
            thread::Builder::new().stack_size(limits::STACK_BYTES).spawn_scoped(scope, run);
        worker
            .expect("the system can start a thread")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn generate<'a>(
    builtins: &Spec,
    spec: &Spec,
    start: Span,
    options: Options,
    arena: &'a Bump,
    sink: &Sink,
) -> Result<Compiled<'a>, Reported> {
    let name = module_name(spec, start, options, sink);
    let backend = options.backend.or(spec.settings.backend).unwrap_or_default();
    if let (Backend::Cubical, Some(paths)) = (backend, &spec.settings.paths) {
        sink.report(paths.span, Problem::PathsWithCubical);
    }
    let kernel = &mut Kernel::new(backend, sink.clone());
    let items = elaborate::elaborate(builtins, spec, kernel, sink);
    let items = signature::check(items, kernel, sink);
    agda::check_names(&items, kernel, sink);
    let name = sink.clean().and(name)?;
    let confirmed = confirm::confirm(items, spec.names().count(), kernel, sink)?;
    let derived = derive::derive(confirmed, kernel);
    let (module, places) = agda::generate(&name, &spec.settings, &derived, kernel, arena, sink)?;
    let witness = (options.witness && !derived.postulated.is_empty()).then(|| {
        let (name, witnesses) =
            (format!("Hit.Witness.{name}"), derive::witnesses(&derived, kernel));
        agda::generate(&name, &Settings::default(), &witnesses, kernel, arena, sink)
    });
    Ok(Compiled { module, places, witness: witness.transpose()? })
}

fn module_name(
    spec: &Spec,
    start: Span,
    options: Options,
    sink: &Sink,
) -> Result<String, Reported> {
    let Some(last) = spec.data().next_back() else {
        // A `data` may be missing only because it did not parse.
        sink.clean()?;
        return Err(sink.report(start, Problem::EmptySpec));
    };
    let (name, hint) = match (&spec.settings.module, options.file_stem) {
        (Some(name), _) => (name.clone(), None),
        (None, Some(stem)) => {
            (Name { value: tokens::composed(stem), span: start }, Some(Hint::RenameFile))
        }
        (None, None) => (last.header.name.clone(), Some(Hint::ModuleAttribute)),
    };
    agda::check_modules(&name, hint, spec, sink);
    Ok(name.value)
}
