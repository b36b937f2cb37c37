//! One spec, and the ways to compile it.

use std::ops::Range;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use hit_parser::diagnostic::{Diagnostic, Span};
use hit_parser::load::{Site, Used, load};
use hit_parser::tokens;

use super::rust_file::rust_file;
use super::{Audit, Error, Source, Unit, Warning};
use crate::model::{Backend, Module};
use crate::pipeline::{Cache, Compiled, Options, UsedModule, compile, compile_read};
use crate::reader::Translated;
use crate::rust;

/// One spec: a whole text, or the inside of one `hit!`.
pub struct Spec {
    source: Arc<Source>,
    range: Range<usize>,
    site: Site,
    /// What the source comes to, if it is Agda.
    translated: Option<Translated>,
    /// Shared by the specs of one run.
    pub(super) cache: Arc<Cache>,
}

impl Spec {
    /// A whole text as a spec. Unless it names its module, its last `data` does.
    pub fn new(source: Source) -> Self {
        Self {
            range: 0..source.text.len(),
            source: Arc::new(source),
            site: Site::Text,
            translated: None,
            cache: Arc::default(),
        }
    }

    /// The whole file at `path`, which names the module unless the spec does.
    pub(super) fn file(source: Source, path: &Path) -> Self {
        Self { site: Site::File(path.into()), ..Self::new(source) }
    }

    /// The inside of one `hit!` in the Rust file at `path`.
    pub(super) fn block(source: Arc<Source>, range: Range<usize>, path: &Path) -> Self {
        let whole = path::absolute(path).unwrap_or_else(|_| path.into());
        let package = whole.ancestors().find(|folder| folder.join("Cargo.toml").is_file());
        let package = package.or(whole.parent()).unwrap_or(&whole).into();
        Self {
            source,
            range,
            site: Site::Rust { package, caller: Some(path.into()) },
            translated: None,
            cache: Arc::default(),
        }
    }

    pub(super) fn translated(source: Arc<Source>, translated: Translated, path: &Path) -> Self {
        Self {
            range: 0..source.text.len(),
            source,
            site: Site::File(path.into()),
            translated: Some(translated),
            cache: Arc::default(),
        }
    }

    /// Whether it was read from an Agda file.
    pub fn is_agda(&self) -> bool {
        self.translated.is_some()
    }

    fn path(&self) -> Option<PathBuf> {
        match &self.site {
            Site::Text => None,
            Site::File(path) => Some(path.clone()),
            Site::Rust { caller, .. } => caller.clone(),
        }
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

    /// The text that the spans of this file number are in.
    fn source_of<'s>(&'s self, file: usize, used: &'s [Used]) -> &'s Arc<Source> {
        file.checked_sub(1).map_or(&self.source, |at| &used[at].source)
    }

    fn run<T: Send>(
        &self,
        options: Options,
        finish: impl FnOnce(&Compiled, &[UsedModule], &[Used]) -> T + Send,
    ) -> Result<(T, Vec<rust::Item>), Error> {
        if let Some(Translated { context, spec, .. }) = &self.translated {
            if options.rust {
                return Err(Error::plain(format!(
                    "no Rust is generated for `{}`, since Agda's names are not Rust's",
                    self.source.name
                )));
            }
            let found = compile_read(context, spec, Options { backend: None, ..options }, |own| {
                finish(own, &[], &[])
            });
            // The reader has compiled it before, so this is no fault of a place in the file.
            let plain = |found: Vec<Diagnostic>| {
                Error::plain(
                    found.into_iter().map(|found| found.message).collect::<Vec<_>>().join("\n"),
                )
            };
            return found.map(|value| (value, Vec::new())).map_err(plain);
        }
        let (tokens, start) =
            (tokens::lex(&self.source.text, self.range.clone()), self.range.start);
        let outcome = compile(tokens, Span::new(start..start), &self.site, options, finish);
        let found = match outcome.result {
            Ok(value) => return Ok((value, outcome.items)),
            Err(found) => found.into_iter(),
        };
        Err(Error::placed(
            found.map(|found| (self.source_of(found.span.file, &outcome.used).clone(), found)),
        ))
    }

    /// Compiles the spec and hands its model to `finish`. A `backend` overrides the spec's own.
    pub fn inspect<T: Send>(
        &self,
        backend: Option<Backend>,
        finish: impl FnOnce(&Module) -> T + Send,
    ) -> Result<T, Error> {
        Ok(self
            .run(Options { backend, ..Options::default() }, |compiled, _, _| {
                finish(compiled.module)
            })?
            .0)
    }

    fn unit_of(&self, own: &Compiled, others: &[UsedModule], used: &[Used]) -> Unit {
        let mut unit = Unit::new(own.module, self.place());
        unit.file = self.path();
        unit.is_derived = self.translated.as_ref().is_some_and(|read| read.is_derived);
        let used_unit = |other: &UsedModule| {
            let Used { path, source } = &used[other.file - 1];
            Unit::used(&other.written, path, source.name.clone())
        };
        unit.uses = others.iter().map(used_unit).collect();
        let warning =
            |(span, warning): &(Span, _)| Warning::placed(self.source.clone(), *span, warning);
        unit.warnings = own.warnings.iter().map(warning).collect();
        unit
    }

    /// Compiles the spec for Agda to check.
    pub fn audit(&self, backend: Option<Backend>) -> Result<Audit, Error> {
        let finish = |own: &Compiled, others: &[UsedModule], used: &[Used]| {
            let all = (others.iter())
                .map(|other| (&*other.written, self.source_of(other.file, used)))
                .chain([(&*own.written, &self.source)]);
            Audit::new(self.unit_of(own, others, used), all)
        };
        Ok(self.run(Options { backend, cache: Some(&self.cache), rust: false }, finish)?.0)
    }

    /// Compiles the spec for writing, with the Rust that the macro would emit if `with_rust`.
    pub fn unit(&self, backend: Option<Backend>, with_rust: bool) -> Result<Unit, Error> {
        let finish = |own: &Compiled, others: &[UsedModule], used: &[Used]| {
            (self.unit_of(own, others, used), with_rust.then(|| rust::Generated::new(own)))
        };
        // The constants hold the models of the used specs.
        let cache = if with_rust { None } else { Some(&*self.cache) };
        let ((mut unit, generated), items) =
            self.run(Options { backend, rust: with_rust, cache }, finish)?;
        unit.rust = generated.map(|generated| rust_file(&items, generated)).transpose().map_err(
            |error| Error::plain(format!("{}: the Rust is not valid: {error}", self.place())),
        )?;
        Ok(unit)
    }
}
