//! One spec, and the ways to compile it.

use std::ops::Range;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use hit_agda::ModuleText;
use hit_base::{Diagnostic, Message, Span};
use hit_files::{OutputModule, Report};
use hit_model::{Backend, Module};
use hit_parser::load::{Site, load};
use hit_parser::tokens;
use hit_reader::Translated;
use hit_rust::{Generated, Item};

use super::agda_input::compile_translated;
use super::rust_file::rust_file;
use super::{Error, Reading, Source, Traced, TracedUnit, Unit};
use crate::pipeline::Compiled;
use crate::project::{Cache, Options, UsedModules, compile};

/// One spec: a whole text, or the inside of one `hit!`.
pub struct Spec {
    source: Arc<Source>,
    range: Range<usize>,
    site: Site,
    /// What the source comes to, if it is Agda.
    pub(super) translated: Option<Translated>,
    /// Shared by the specs of one run.
    pub(super) cache: Arc<Cache>,
    /// Its host, and where to look for that.
    pub(super) reading: Reading,
}

impl Spec {
    /// A whole text as a spec. Unless it names its module, its last `data` does.
    pub fn new(source: Source) -> Self {
        Self::at(Arc::new(source), Site::Text)
    }

    pub(super) fn at(source: Arc<Source>, site: Site) -> Self {
        let (translated, cache, reading) = Default::default();
        Self { range: 0..source.text.len(), source, site, translated, cache, reading }
    }

    /// The inside of one `hit!` in the Rust file at `path`.
    pub(super) fn block(source: Arc<Source>, range: Range<usize>, path: &Path) -> Self {
        let whole = path::absolute(path).unwrap_or_else(|_| path.into());
        let package = whole.ancestors().find(|folder| folder.join("Cargo.toml").is_file());
        let package = package.or(whole.parent()).unwrap_or(&whole).into();
        Self { range, ..Self::at(source, Site::Rust { package, caller: Some(path.into()) }) }
    }

    /// Whether it was read from an Agda file.
    pub fn is_agda(&self) -> bool {
        self.translated.is_some()
    }

    /// The specs that it uses, directly or not, as far as they can be found.
    pub(super) fn used_files(&self) -> impl Iterator<Item = PathBuf> {
        let tokens = tokens::lex(&self.source.text, self.range.clone());
        load(tokens, Span::default(), &self.site).used.into_iter().map(|used| used.path)
    }

    /// The file, with the line if the spec is only a part of it.
    pub fn place(&self) -> String {
        match self.range.start {
            0 => self.source.name.clone(),
            start => format!("{}:{}", self.source.name, self.source.position(start).0),
        }
    }

    fn run<T: Send>(
        &self,
        options: Options,
        finish: impl FnOnce(Compiled, UsedModules) -> T + Send,
    ) -> Result<(T, Vec<Item>), Error> {
        if let Some(translated) = &self.translated {
            if options.rust {
                let name = &self.source.name;
                return Err(Error::new(format!(
                    "no Rust is generated for `{name}`, since Agda's names are not Rust's"
                )));
            }
            // The reader has compiled it before, so an error is no fault of a place in the file.
            let value = compile_translated(translated, options.is_certificate, |compiled| {
                finish(compiled, &[])
            });
            return Ok((value.map_err(|mut diagnostics| diagnostics.remove(0))?, Vec::new()));
        }
        let tokens = tokens::lex(&self.source.text, self.range.clone());
        let start = self.range.start;
        let find_module = |host: &str| self.reading.find_module(host, self.input().as_deref());
        let options = Options {
            host: self.reading.host.as_deref(),
            dec: self.reading.dec.as_deref(),
            find_module: Some(&find_module),
            ..options
        };
        let outcome = compile(tokens, Span::new(start..start), &self.site, options, finish);
        let report = |diagnostic: Diagnostic| {
            let used = diagnostic.span.file.checked_sub(1).map(|at| &outcome.used[at].source);
            Report::of(used.unwrap_or(&self.source), diagnostic)
        };
        match outcome.result {
            Ok(value) => Ok((value, outcome.items)),
            Err(diagnostics) => Err(diagnostics.into_iter().map(report).collect()),
        }
    }

    /// Compiles the spec and hands its model to `finish`. A `backend` overrides the spec's choice.
    pub fn inspect<T: Send>(
        &self,
        backend: Option<Backend>,
        finish: impl FnOnce(&Module) -> T + Send,
    ) -> Result<T, Error> {
        Ok(self
            .run(Options { backend, ..Options::default() }, |compiled, _| finish(&compiled.model))?
            .0)
    }

    /// The file that holds it.
    fn input(&self) -> Option<PathBuf> {
        match &self.site {
            Site::Text => None,
            Site::File(path) => Some(path.clone()),
            Site::Rust { caller, .. } => caller.clone(),
        }
    }

    fn unit_of(&self, compiled: &Compiled, used: UsedModules) -> Unit {
        let output = |text: &ModuleText, input, origin| {
            let settings = &text.header.settings;
            OutputModule {
                file: Arc::new(text.file()),
                backend: settings.backend.id,
                paths: settings.paths.clone(),
                host: settings.host.as_ref().map(|host| host.module.clone()),
                input,
                origin,
            }
        };
        let input = self.input();
        let uses = used
            .iter()
            .map(|(text, spec)| output(text, Some(spec.path.clone()), spec.source.name.clone()));
        let mut unit =
            Unit::new(&compiled.model, output(&compiled.text, input, self.place()), uses.collect());
        unit.is_derived =
            self.translated.as_ref().is_some_and(|read| read.spec.settings.from_agda.is_carried);
        let warnings = compiled.warnings.iter();
        unit.warnings = warnings
            .map(|(span, warning)| Report::at(&self.source, *span, warning.message()))
            .collect();
        if let Some(host) =
            compiled.text.header.settings.host.as_ref().filter(|host| !host.is_found())
        {
            let message = Message::new(format!(
                "cannot find the host `{}`, so the output may lack its options",
                host.module
            ));
            let start = Span::new(self.range.start..self.range.start);
            unit.warnings.push(Report::at(
                &self.source,
                start,
                message.help("name its folder with `--include`"),
            ));
        }
        unit
    }

    /// Compiles the spec for Agda to check.
    pub fn traced(&self, backend: Option<Backend>) -> Result<TracedUnit, Error> {
        let finish = |compiled: Compiled, used: UsedModules| {
            let all = used
                .iter()
                .map(|(text, spec)| (*text, &spec.source))
                .chain([(&compiled.text, &self.source)]);
            let modules =
                all.map(|(text, source)| Traced { text: text.clone(), source: source.clone() });
            (self.unit_of(&compiled, used), modules.collect::<Vec<_>>())
        };
        let ((unit, modules), _) =
            self.run(Options { backend, cache: Some(&self.cache), ..Options::default() }, finish)?;
        let postulates = modules.iter().any(|module| module.text.postulates);
        Ok(TracedUnit { unit, modules, implementation: postulates.then(|| self.implementation()) })
    }

    /// The same modules from the back end `proved`, where what that cannot define stays postulated.
    fn implementation(&self) -> Result<Unit, Error> {
        let options =
            Options { backend: Some(Backend::Proved), is_certificate: true, ..Options::default() };
        Ok(self.run(options, |compiled, used| self.unit_of(&compiled, used))?.0)
    }

    /// Compiles the spec for writing, with the Rust that the macro would emit if `rust`.
    pub fn unit(&self, backend: Option<Backend>, rust: bool) -> Result<Unit, Error> {
        let finish = |compiled: Compiled, used: UsedModules| {
            (
                self.unit_of(&compiled, used),
                rust.then(|| Generated::new(&compiled.model, compiled.values)),
            )
        };
        // The constants hold the models of the used specs.
        let cache = if rust { None } else { Some(&*self.cache) };
        let ((mut unit, generated), items) =
            self.run(Options { backend, rust, cache, ..Options::default() }, finish)?;
        let invalid =
            |error| Error::new(format!("{}: the Rust is not valid: {error}", self.place()));
        unit.rust =
            generated.map(|generated| rust_file(&items, generated)).transpose().map_err(invalid)?;
        Ok(unit)
    }
}
