//! One spec, and the ways to compile it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use quote::quote;

use super::{Audit, Error, Source, Unit};
use crate::diagnostic::Span;
use crate::model::{Backend, Module};
use crate::pipeline::{Compiled, Options, Outcome, compile};
use crate::{rust, tokens};

/// One spec: a whole text, or the inside of one `hit!`.
pub struct Spec {
    source: Arc<Source>,
    range: Range<usize>,
    file_stem: Option<String>,
    path: Option<PathBuf>,
}

impl Spec {
    /// A whole text as a spec. Unless it names its module, its last `data` does.
    pub fn new(source: Source) -> Self {
        Self { range: 0..source.text.len(), source: Arc::new(source), file_stem: None, path: None }
    }

    /// The whole file at `path`, which names the module unless the spec does.
    pub(super) fn file(source: Source, path: &Path) -> Self {
        let file_stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        Self { file_stem, path: Some(path.into()), ..Self::new(source) }
    }

    /// The inside of one `hit!` in the Rust file at `path`.
    pub(super) fn block(source: Arc<Source>, range: Range<usize>, path: &Path) -> Self {
        Self { source, range, file_stem: None, path: Some(path.into()) }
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
        finish: impl FnOnce(&Compiled) -> T + Send,
    ) -> Result<(T, Vec<rust::Item>), Error> {
        let options = Options { file_stem: self.file_stem.as_deref(), ..options };
        let start = Span { start: self.range.start, end: self.range.start };
        let Outcome { items, result } =
            compile(tokens::lex(&self.source.text, self.range.clone()), start, options, finish);
        result.map(|value| (value, items)).map_err(|found| Error::placed(&self.source, found))
    }

    /// Compiles the spec and hands its model to `finish`. A `backend` overrides the spec's own.
    pub fn inspect<T: Send>(
        &self,
        backend: Option<Backend>,
        finish: impl FnOnce(&Module) -> T + Send,
    ) -> Result<T, Error> {
        Ok(self
            .run(Options { backend, ..Options::default() }, |compiled| finish(&compiled.module))?
            .0)
    }

    /// Compiles the spec for Agda to check.
    pub fn audit(&self, backend: Option<Backend>) -> Result<Audit, Error> {
        let options = Options { backend, witness: true, ..Options::default() };
        let (mut audit, _) =
            self.run(options, |compiled| Audit::new(compiled, self.place(), &self.source))?;
        audit.unit.file.clone_from(&self.path);
        Ok(audit)
    }

    /// Compiles the spec for writing, with the Rust that the macro would emit if `with_rust`.
    pub fn unit(&self, backend: Option<Backend>, with_rust: bool) -> Result<Unit, Error> {
        let finish = |Compiled { module, .. }: &Compiled| {
            (Unit::new(module, self.place()), with_rust.then(|| rust::Generated::new(module)))
        };
        let ((mut unit, generated), items) =
            self.run(Options { backend, rust: with_rust, ..Options::default() }, finish)?;
        unit.file.clone_from(&self.path);
        // `syn` and `prettyplease` recurse on the constants.
        let format = |generated| {
            let tokens = rust::expand(&quote!(::hit), &items, Ok(generated), |_| {
                proc_macro2::Span::call_site()
            });
            let file = syn::parse2(tokens).map_err(|error| {
                Error::plain(format!("{}: the Rust is not valid: {error}", self.place()))
            })?;
            Ok::<_, Error>(prettyplease::unparse(&file))
        };
        unit.rust = generated
            .map(|generated| crate::pipeline::on_large_stack(|| format(generated)))
            .transpose()?;
        Ok(unit)
    }
}
