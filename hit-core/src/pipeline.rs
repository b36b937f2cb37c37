//! Runs the stages in order. Every entry point comes through here.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use bumpalo::Bump;
use hit_logic::elaborate::{Annotated, Item};
use hit_logic::kernel::Kernel;
use hit_logic::signature::{Encoding, Signature};
use hit_logic::values::{self, Values};
use hit_logic::{confirm, derive, elaborate, signature};
use hit_parser::diagnostic::{Diagnostic, Hint, Problem, Reported, Sink, Span, Warning};
use hit_parser::limits::on_large_stack;
use hit_parser::load::{self, File, Site, Used};
use hit_parser::syntax::{self, Name, Omit, Spec};
use hit_parser::tokens::{self, Token};

use crate::model::{Backend, Module};
use crate::theory::Theory;
use crate::{agda, rust};

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'c> {
    /// With one, the model of the spec has no `uses`.
    pub cache: Option<&'c Cache>,
    /// Overrides the specs' choice.
    pub backend: Option<Backend>,
    /// Whether the types also have to be Rust items.
    pub rust: bool,
}

/// The modules of the specs that a run has used so far, so that many users compile each just once.
#[derive(Default)]
pub(crate) struct Cache(Mutex<HashMap<CacheKey, Arc<agda::Written>>>);

/// The real path of a spec, the stem that it is reached by, and the back end that is forced on it.
type CacheKey = (PathBuf, Option<String>, Option<Backend>);

impl Cache {
    fn entries(&self) -> std::sync::MutexGuard<'_, HashMap<CacheKey, Arc<agda::Written>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One spec, generated.
#[cfg_attr(not(feature = "files"), allow(dead_code))]
pub(crate) struct Compiled<'a> {
    pub module: &'a Module<'a>,
    pub written: Arc<agda::Written>,
    pub values: Arc<[Values]>,
    pub warnings: Vec<(Span, Warning)>,
}

/// The module of a used spec.
#[cfg_attr(not(feature = "files"), allow(dead_code))]
pub(crate) struct UsedModule<'a> {
    /// The number that the spans of its spec have.
    pub file: usize,
    pub written: Arc<agda::Written>,
    /// Unless there is a cache.
    model: Option<&'a Module<'a>>,
}

pub(crate) struct Outcome<T> {
    /// The Rust items. A refused spec has them too, so that the code that uses them still compiles.
    pub items: Vec<rust::Item>,
    pub used: Vec<Used>,
    pub result: Result<T, Vec<Diagnostic>>,
}

/// Compiles a spec that begins at `start`, and hands `finish` the result and those for the specs
/// that it uses.
pub(crate) fn compile<T: Send>(
    tokens: Vec<Token>,
    start: Span,
    site: &Site,
    options: Options,
    finish: impl FnOnce(&Compiled, &[UsedModule], &[Used]) -> T + Send,
) -> Outcome<T> {
    let (builtins, loaded) = (elaborate::builtins(), load::load(tokens, start, site));
    let mut outcome = on_large_stack(move || {
        let (sink, arena, files) = (&Sink::default(), &Bump::new(), loaded.files);
        let mut project = Project {
            builtins: &builtins,
            files,
            context: None,
            specs: Vec::new(),
            options,
            arena,
            sink,
            done: Vec::new(),
        };
        // Without a spec that it uses, a spec would only be missing names.
        let reported: Vec<Reported> =
            loaded.faults.into_iter().map(|fault| sink.push(fault)).collect();
        let mut used = reported.first().copied().map_or(Ok(()), Err);
        for position in 1..project.files.len() {
            project.parse_next();
            used = used
                .and_then(|()| project.used_module(position - 1))
                .map(|module| project.done.push(module));
        }
        let own = project.parse_next();
        let items = if options.rust { rust::items(own, sink) } else { Vec::new() };
        let result = used
            .and_then(|()| project.generate(project.done.len()))
            .map(|own| finish(&own, &project.done, &loaded.used));
        Outcome {
            items,
            used: loaded.used,
            result: result.map_err(|reported| sink.finish(reported)),
        }
    });
    if let Err(diagnostics) = &mut outcome.result {
        load::suggest(diagnostics, site);
    }
    outcome
}

/// Compiles a spec that was read from Agda. Its `context` declares what it needs of other modules.
#[cfg(feature = "files")]
pub(crate) fn compile_read<T: Send>(
    context: &Spec,
    spec: &Spec,
    options: Options,
    finish: impl FnOnce(&Compiled) -> T + Send,
) -> Result<T, Vec<Diagnostic>> {
    let builtins = elaborate::builtins();
    on_large_stack(|| {
        let (sink, arena) = (&Sink::default(), &Bump::new());
        let files = vec![File {
            tokens: Vec::new(),
            start: Span::default(),
            stem: None,
            real_path: None,
            uses: Vec::new(),
        }];
        let project = Project {
            builtins: &builtins,
            context: Some(context),
            files,
            specs: Vec::new(),
            options,
            arena,
            sink,
            done: Vec::new(),
        };
        project
            .generate_spec(0, spec)
            .map(|compiled| finish(&compiled))
            .map_err(|reported| sink.finish(reported))
    })
}

/// A spec with those that it uses. The lists are in the order of `files`.
struct Project<'s, 'a> {
    builtins: &'s Spec,
    /// What a spec that uses no other one sees besides its own names.
    context: Option<&'s Spec>,
    files: Vec<File>,
    specs: Vec<Spec>,
    options: Options<'s>,
    arena: &'a Bump,
    sink: &'s Sink,
    done: Vec<UsedModule<'a>>,
}

impl<'a> Project<'_, 'a> {
    fn parse_next(&mut self) -> &Spec {
        let position = self.specs.len();
        let tokens = tokens::validate(std::mem::take(&mut self.files[position].tokens), self.sink);
        self.specs.push(tokens.map(|tokens| syntax::parse(&tokens, self.sink)).unwrap_or_default());
        &self.specs[position]
    }

    /// The positions of the specs that this one uses, directly or not, in the order that it meets them.
    fn reached(&self, position: usize, found: &mut Vec<usize>) {
        for &(used, _) in &self.files[position].uses {
            if !found.contains(&used) {
                self.reached(used, found);
                found.push(used);
            }
        }
    }

    fn used_module(&self, position: usize) -> Result<UsedModule<'a>, Reported> {
        let file = &self.files[position];
        let used = |written, model| UsedModule { file: file.start.file, written, model };
        let Some((cache, path)) = self.options.cache.zip(file.real_path.clone()) else {
            return self.generate(position).map(|own| used(own.written, Some(own.module)));
        };
        let key = (path, file.stem.clone(), self.options.backend);
        let cached = cache.entries().get(&key).cloned();
        // Another spec of this project may have its name, which only compiling it reports.
        let is_taken =
            |name: &str| self.done.iter().any(|used| used.written.name.eq_ignore_ascii_case(name));
        let written = match cached {
            Some(written) if !is_taken(&written.name) => written,
            _ => self.generate(position)?.written,
        };
        cache.entries().insert(key, written.clone());
        Ok(used(written, None))
    }

    fn generate(&self, position: usize) -> Result<Compiled<'a>, Reported> {
        self.generate_spec(position, &self.specs[position])
    }

    /// Each module has a kernel of its own, so that its text does not depend on who uses it.
    fn generate_spec(&self, position: usize, spec: &Spec) -> Result<Compiled<'a>, Reported> {
        let (file, sink) = (&self.files[position], self.sink);
        let mut reached = Vec::new();
        self.reached(position, &mut reached);
        let used: Vec<&UsedModule> = reached.iter().map(|&at| &self.done[at]).collect();
        let name = self.module_name(file, spec);
        let theories: Vec<_> =
            file.uses.iter().map(|&(at, span)| (&self.done[at].written.theory, span)).collect();
        let mut theory = Theory::new(spec, self.options.backend, &theories, sink);
        if theories.iter().any(|(used, _)| used.backend != theory.backend) {
            sink.clean()?;
        }

        let kernel =
            &mut Annotated::new(Kernel::new(theory.backend == Backend::Cubical, sink.clone()));
        let specs = reached.iter().chain([&position]).map(|&at| {
            let index = |&(used, _): &(usize, Span)| reached.iter().position(|&at| at == used);
            (
                if at == position { spec } else { &self.specs[at] },
                self.files[at].uses.iter().filter_map(index).collect(),
            )
        });
        let specs: Vec<(&Spec, Vec<usize>)> = match self.context {
            Some(context) => vec![(context, Vec::new()), (spec, vec![0])],
            None => specs.collect(),
        };
        let items = elaborate::elaborate(self.builtins, &specs, kernel, sink);
        let sealed = &mut Vec::new();
        let mut items: Vec<_> =
            items.into_iter().map(|items| signature::check(items, sealed, kernel, sink)).collect();
        let own = items.pop().unwrap_or_default();
        agda::check_names(&own, kernel, sink);
        let encodings = || {
            own.iter().filter_map(|item| {
                if let Item::Data(block) = item { Some(&block.encoding) } else { None }
            })
        };
        let postulates = encodings().any(|encoding| *encoding == Encoding::Postulated);
        theory.complete(spec, postulates, &theories, sink);
        if encodings().any(|encoding| *encoding == Encoding::Tagged) {
            // Before Agda 2.7.0, a clause may otherwise fail to reduce in a later one.
            theory.add("--no-forcing");
        }
        let name = sink.clean().and(name)?;
        let warnings = warnings(&own);
        let values = values::read(&items, &own, kernel, sink).into();
        sink.clean()?;
        let written = specs.iter().map(|(spec, _)| spec.names().count()).sum();
        let confirmed = confirm::confirm(&items, own, written, kernel, sink)?;

        let derived = derive::derive(&items, confirmed, kernel)?;
        let modules: Vec<_> =
            used.iter().zip(&items).map(|(used, items)| (&*used.written, &items[..])).collect();
        let header = agda::Header { name, docs: spec.settings.docs.clone(), theory };
        let context = items.get(used.len()).map_or(&[][..], Vec::as_slice);
        let (module, written) =
            agda::generate(header, &derived, &modules, context, kernel, self.arena, sink)?;
        let uses: Vec<&Module> = used.iter().filter_map(|used| used.model).collect();
        let module =
            self.arena.alloc(Module { uses: self.arena.alloc_slice_copy(&uses), ..module });
        Ok(Compiled { module, written: Arc::new(written), values, warnings })
    }

    fn module_name(&self, file: &File, spec: &Spec) -> Result<String, Reported> {
        let last = spec
            .data()
            .next_back()
            .map(|last| (last.header.name.clone(), Some(Hint::ModuleAttribute)));
        let stem = file.stem.as_ref().map(|stem| {
            (Name { value: tokens::composed(stem), span: file.start }, Some(Hint::RenameFile))
        });
        // A used spec may be there for its `def`s and `extern`s alone.
        let declares = last.is_some() || !spec.items.is_empty() && stem.is_some();
        let written = spec.settings.module.clone().map(|name| (name, None));
        let Some((name, hint)) = written.or(stem).or(last).filter(|_| declares) else {
            // A `data` may be missing only because it did not parse.
            self.sink.clean()?;
            return Err(self.sink.report(file.start, Problem::EmptySpec));
        };
        let taken =
            self.done.iter().any(|used| used.written.name.eq_ignore_ascii_case(&name.value));
        agda::check_modules(&name, hint, taken, spec, self.sink);
        Ok(name.value)
    }
}

/// What the spec asks for in vain.
fn warnings(items: &[Item<Signature>]) -> Vec<(Span, Warning)> {
    let warning = |item: &Item<Signature>| {
        let Item::Data(signature) = item else { return None };
        let (name, wanted) = (&signature.syntax.types[0].header.name, &signature.syntax.wanted);
        (signature.encoding == Encoding::Postulated && wanted.omitted.contains(&Omit::Rules))
            .then(|| (name.span, Warning::RulesAreNeeded { data: name.value.clone() }))
    };
    items.iter().filter_map(warning).collect()
}
