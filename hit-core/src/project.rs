//! A spec with those that it uses: each is parsed, and sent through the pipeline after what it needs.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bumpalo::Bump;
use hit_agda::ModuleText;
use hit_base::limits::on_large_stack;
use hit_base::{Diagnostic, Hint, Problem, Reported, Sink, Span};
use hit_derive::backends::BACKENDS;
use hit_derive::derives::DERIVES;
use hit_logic::elaborate;
use hit_model::{Backend, Module};
use hit_parser::load::{self, File, Site, Used};
use hit_parser::syntax::{self, FoundModule, Name, Settings, Spec, Vocabulary};
use hit_parser::tokens::{self, Token};

use crate::pipeline::{Compiled, Job, generate_spec};

type FindModule<'c> = &'c (dyn Fn(&str) -> Option<FoundModule> + Sync);

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'c> {
    /// These three override the specs' choice.
    pub backend: Option<Backend>,
    pub host: Option<&'c str>,
    pub dec: Option<&'c str>,
    /// Looks for the file of a host, or of an `extern` beside one.
    pub find_module: Option<FindModule<'c>>,
    /// As for a [`Job`].
    pub is_certificate: bool,
    /// Whether the types also have to be Rust items.
    pub rust: bool,
    /// With one, the model of the spec has no `uses`.
    pub cache: Option<&'c Cache>,
}

/// The modules of the specs that a run has used so far, so that many users compile each just once.
#[derive(Default)]
pub(crate) struct Cache(Mutex<HashMap<CacheKey, Arc<ModuleText>>>);

/// The real path of a spec, the stem that it is reached by, and the back end that is forced on it.
type CacheKey = (PathBuf, Option<String>, Option<Backend>);

impl Cache {
    fn entries(&self) -> MutexGuard<'_, HashMap<CacheKey, Arc<ModuleText>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) struct Outcome<T> {
    /// The Rust items. A refused spec has them too, so that the code that uses them still compiles.
    pub items: Vec<hit_rust::Item>,
    pub used: Vec<Used>,
    pub result: Result<T, Vec<Diagnostic>>,
}

/// The module of each used spec, with that spec as it was read.
pub(crate) type UsedModules<'u> = &'u [(&'u Arc<ModuleText>, &'u Used)];

/// Compiles a spec that begins at `start`. The model lives only as long as `finish` runs.
pub(crate) fn compile<T: Send>(
    tokens: Vec<Token>,
    start: Span,
    site: &Site,
    options: Options,
    finish: impl FnOnce(Compiled, UsedModules) -> T + Send,
) -> Outcome<T> {
    let (builtins, loaded) = (elaborate::builtins(), load::load(tokens, start, site));
    let mut outcome = on_large_stack(move || {
        let (sink, arena, files) = (&Sink::default(), &Bump::new(), loaded.files);
        let mut project =
            Project { builtins, files, specs: Vec::new(), done: Vec::new(), options, arena, sink };
        // Without a spec that it uses, a spec would only be missing names.
        let mut is_ready = Ok(());
        loaded.faults.into_iter().for_each(|fault| is_ready = Err(sink.push(fault)));
        while project.parse_next() < project.files.len() {
            is_ready = is_ready.and_then(|()| project.add_used_module());
        }
        let spec = &project.specs[project.files.len() - 1];
        let items = if options.rust { hit_rust::items(spec, sink) } else { Vec::new() };
        let result = is_ready.and_then(|()| project.generate_next()).map(|compiled| {
            let sources = project.files.iter().map(|file| &loaded.used[file.start.file - 1]);
            finish(
                compiled,
                &project.done.iter().map(|(text, _)| text).zip(sources).collect::<Vec<_>>(),
            )
        });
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

/// The lists are in the order of `files`.
struct Project<'p, 'a> {
    builtins: Spec,
    files: Vec<File>,
    specs: Vec<Spec>,
    /// Each with its model, unless there is a cache.
    done: Vec<(Arc<ModuleText>, Option<&'a Module<'a>>)>,
    options: Options<'p>,
    arena: &'a Bump,
    sink: &'p Sink,
}

impl<'a> Project<'_, 'a> {
    /// Gives the number of specs that are then parsed.
    fn parse_next(&mut self) -> usize {
        let backends = BACKENDS.iter().map(|backend| backend.name).collect();
        let vocabulary =
            Vocabulary { backends, derives: DERIVES.iter().map(|derive| derive.name).collect() };
        let tokens =
            tokens::validate(std::mem::take(&mut self.files[self.specs.len()].tokens), self.sink);
        let mut spec =
            tokens.map(|tokens| syntax::parse(&tokens, &vocabulary, self.sink)).unwrap_or_default();
        let forced =
            |module: &str| Name { value: module.into(), span: self.files[self.specs.len()].start };
        spec.settings.host = self.options.host.map(forced).or(spec.settings.host);
        spec.settings.dec = self.options.dec.map(forced).or(spec.settings.dec);
        let Settings { host, dec, .. } = &spec.settings;
        if let Some(find) = self.options.find_module.filter(|_find| host.is_some() || dec.is_some())
        {
            let externs =
                spec.extern_modules().chain(dec).map(|module| find(&module.value)).collect();
            (spec.settings.found_host, spec.settings.found_externs) =
                (host.as_ref().and_then(|host| find(&host.value)), externs);
        }
        self.specs.push(spec);
        self.specs.len()
    }

    fn add_used_module(&mut self) -> Result<(), Reported> {
        let file = &self.files[self.done.len()];
        let Some((cache, path)) = self.options.cache.zip(file.real_path.clone()) else {
            let Compiled { text, model, .. } = self.generate_next()?;
            self.done.push((text, Some(self.arena.alloc(model))));
            return Ok(());
        };
        let key = (path, file.stem.clone(), self.options.backend);
        let cached = cache.entries().get(&key).cloned();
        // Another spec of this project may have its name, which only compiling it reports.
        let text = match cached {
            Some(text) if !self.is_taken(&text.header.name) => text,
            _ => self.generate_next()?.text,
        };
        cache.entries().insert(key, text.clone());
        self.done.push((text, None));
        Ok(())
    }

    fn generate_next(&self) -> Result<Compiled<'a>, Reported> {
        let (position, mut reached) = (self.done.len(), Vec::new());
        // For each file, where it stands among the reached ones.
        let mut ranks = vec![None; position];
        self.reach(position, &mut reached, &mut ranks);
        let with_uses = |&at: &usize| {
            (
                &self.specs[at],
                self.files[at].uses.iter().filter_map(|&(used, _)| ranks[used]).collect(),
            )
        };
        let uses = self.files[position].uses.iter();
        let job = Job {
            name: self.module_name(&self.files[position], &self.specs[position]),
            specs: reached.iter().chain([&position]).map(with_uses).collect(),
            modules: reached.iter().map(|&at| Some(&*self.done[at].0)).collect(),
            used_settings: uses
                .map(|&(at, span)| (&self.done[at].0.header.settings, span))
                .collect(),
            backend: self.options.backend,
            is_certificate: self.options.is_certificate,
        };
        let mut compiled = generate_spec(job, &self.builtins, self.arena, self.sink)?;
        let models: Vec<&Module> = reached.iter().filter_map(|&at| self.done[at].1).collect();
        compiled.model.uses = self.arena.alloc_slice_copy(&models);
        Ok(compiled)
    }

    /// Adds the specs that this one uses, directly or not, each after those that it uses.
    fn reach(&self, position: usize, reached: &mut Vec<usize>, ranks: &mut [Option<usize>]) {
        for &(used, _) in &self.files[position].uses {
            if ranks[used].is_none() {
                self.reach(used, reached, ranks);
                ranks[used] = Some(reached.len());
                reached.push(used);
            }
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.done.iter().any(|(text, _)| text.header.name.eq_ignore_ascii_case(name))
    }

    fn module_name(&self, file: &File, spec: &Spec) -> Result<String, Reported> {
        let last = spec
            .data()
            .next_back()
            .map(|last| (last.header.name.clone(), Some(Hint::ModuleAttribute)));
        let stem = (file.stem.as_ref()).map(|stem| {
            (Name { value: tokens::composed(stem), span: file.start }, Some(Hint::RenameFile))
        });
        // A used spec may be there for its `def`s and `extern`s alone.
        let declares = last.is_some() || !spec.items.is_empty() && stem.is_some();
        let written = spec.settings.module.clone().map(|name| (name, None));
        let (Some((name, hint)), true) = (written.or(stem).or(last), declares) else {
            // A `data` may be missing only because it did not parse.
            self.sink.clean()?;
            return Err(self.sink.report(file.start, Problem::EmptySpec));
        };
        hit_agda::check_modules(&name, hint, self.is_taken(&name.value), spec, self.sink);
        Ok(name.value)
    }
}
