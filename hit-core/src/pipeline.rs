//! Runs the stages in order. Every entry point comes through here.

use std::thread;

use bumpalo::Bump;

use crate::diagnostic::{Diagnostic, Hint, Problem, Sink, Span};
use crate::kernel::Kernel;
use crate::model::{Backend, Module};
use crate::syntax::{self, Name, Spec};
use crate::tokens::{self, Token};
use crate::{agda, derive, elaborate, limits, rust, signature};

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'o> {
    /// Names the module if the spec does not. Without one, the last `data` does.
    pub file_stem: Option<&'o str>,
    /// Overrides the spec's choice.
    pub backend: Option<Backend>,
    /// Whether the types also have to be Rust items.
    pub rust: bool,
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
    finish: impl FnOnce(&Module) -> T + Send,
) -> Outcome<T> {
    // Lexing calls `proc_macro2`, which works only on the macro's own thread.
    let builtins = elaborate::builtins();
    on_large_stack(move || {
        let mut sink = Sink::default();
        let spec = tokens::validate(tokens, &mut sink)
            .map(|tokens| syntax::parse(&tokens, &mut sink))
            .unwrap_or_default();
        let items = if options.rust { rust::items(&spec, &mut sink) } else { Vec::new() };
        let arena = Bump::new();
        let module = generate(&builtins, &spec, start, options, &arena, &mut sink);
        Outcome { items, result: module.as_ref().map(finish).ok_or_else(|| sink.finish()) }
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
    sink: &mut Sink,
) -> Option<Module<'a>> {
    let name = module_name(spec, start, options, sink);
    let backend = options.backend.or(spec.settings.backend).unwrap_or_default();
    if let (Backend::Cubical, Some(paths)) = (backend, &spec.settings.paths) {
        sink.report(paths.span, Problem::PathsWithCubical);
    }
    let kernel = &mut Kernel::new(backend);
    let items = elaborate::elaborate(builtins, spec, kernel, sink);
    let items = signature::check(items, kernel, sink);
    agda::check_names(&items, kernel, sink);
    let name = name.filter(|_| sink.is_empty())?;
    let derived = derive::derive(items, kernel, sink);
    agda::generate(&name, &spec.settings, &derived, kernel, arena, sink)
}

fn module_name(spec: &Spec, start: Span, options: Options, sink: &mut Sink) -> Option<String> {
    let Some(last) = spec.data().next_back() else {
        // A `data` may be missing only because it did not parse.
        if sink.is_empty() {
            sink.report(start, Problem::EmptySpec);
        }
        return None;
    };
    let (name, hint) = match (&spec.settings.module, options.file_stem) {
        (Some(name), _) => (name.clone(), None),
        (None, Some(stem)) => {
            (Name { value: tokens::composed(stem), span: start }, Some(Hint::RenameFile))
        }
        (None, None) => (last.header.name.clone(), Some(Hint::ModuleAttribute)),
    };
    agda::check_modules(&name, hint, spec, sink);
    Some(name.value)
}
