//! Finding specs in files, folders and Rust sources.

use std::collections::HashSet;
use std::fs;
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
}

/// The specs of a run. A file that is reached twice counts once.
#[derive(Default)]
pub struct Inputs {
    /// In the order given, and by name within a folder.
    pub specs: Vec<Spec>,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    seen: HashSet<PathBuf>,
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

impl Inputs {
    /// Adds a spec, the `hit!` blocks of a `.rs` file, or every `.hit` file under a folder.
    pub fn add(&mut self, path: &Path) -> Result<(), Error> {
        if !path.is_dir() {
            return self.add_file(path);
        }
        let files = specs_under(path, &mut HashSet::new())?;
        if files.is_empty() {
            return Err(Error::plain(format!(
                "the folder `{}` holds no `.hit` file",
                path.display()
            )));
        }
        Error::collect(files.iter().map(|file| self.add_file(file))).map(drop)
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Error> {
        if !self.seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.into())) {
            return Ok(());
        }
        self.files.push(path.into());
        let source = tokens::read(path, &path.to_string_lossy())?;
        if !has_extension(path, "rs") {
            let file_stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
            self.specs.push(Spec { file_stem, ..Spec::new(source) });
            return Ok(());
        }
        let (calls, source) = (tokens::macro_calls(&source.text), Arc::new(source));
        if calls.is_empty() {
            return Err(Error::plain(format!("`{}` holds no `hit!` block", source.name)));
        }
        self.specs.extend(calls.into_iter().map(|range| Spec {
            source: source.clone(),
            range,
            file_stem: None,
        }));
        Ok(())
    }
}

/// Hidden entries are editors' and tools' own. `visited` stops a cycle of links.
fn specs_under(folder: &Path, visited: &mut HashSet<PathBuf>) -> Result<Vec<PathBuf>, Error> {
    let unreadable = |error: std::io::Error| {
        Error::plain(format!("cannot read `{}`: {error}", folder.display()))
    };
    if !visited.insert(fs::canonicalize(folder).map_err(unreadable)?) {
        return Ok(Vec::new());
    }
    let entries =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(unreadable)?;
    entries
        .retain(|path| !path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b"."));
    entries.sort();
    let mut files = Vec::new();
    for path in entries {
        if path.is_dir() {
            files.extend(specs_under(&path, visited)?);
        } else if has_extension(&path, "hit") {
            files.push(path);
        }
    }
    Ok(files)
}

impl Spec {
    /// A whole text as a spec. Unless it names its module, its last `data` does.
    pub fn new(source: Source) -> Self {
        Self { range: 0..source.text.len(), source: Arc::new(source), file_stem: None }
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
        Ok(self.run(options, |compiled| Audit::new(compiled, self.place(), &self.source))?.0)
    }

    /// Compiles the spec for writing, with the Rust that the macro would emit if `with_rust`.
    pub fn unit(&self, backend: Option<Backend>, with_rust: bool) -> Result<Unit, Error> {
        let finish = |Compiled { module, .. }: &Compiled| {
            (Unit::new(module, self.place()), with_rust.then(|| rust::Generated::new(module)))
        };
        let ((mut unit, generated), items) =
            self.run(Options { backend, rust: with_rust, ..Options::default() }, finish)?;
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
