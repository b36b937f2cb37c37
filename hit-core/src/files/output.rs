//! The files of a run: planned in full, checked against the disk, and only then written.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Error;
use crate::agda::header::GENERATED;
use crate::agda::prelude::Prelude;
use crate::model::{Backend, Module};

/// From this many constructors on, a curried type takes Agda seconds. See `docs/performance.md`.
const SLOW_WHEN_CURRIED: usize = 20;

/// One compiled module, ready to be written.
#[derive(Clone)]
pub struct Unit {
    /// The Agda module name.
    pub name: String,
    /// The self-contained text.
    pub agda: String,
    /// The Rust that the macro would emit, if it was asked for.
    pub rust: Option<String>,
    linked: String,
    backend: Backend,
    paths: Option<String>,
    /// Where it came from, for errors.
    origin: String,
    slow: Vec<String>,
}

impl Unit {
    /// A module from `origin`.
    pub fn new(module: &Module, origin: String) -> Self {
        let slow = module.data.iter().filter(|data| {
            data.recursor.record.is_none() && data.recursor.rules.len() >= SLOW_WHEN_CURRIED
        });
        Self {
            name: module.name.into(),
            agda: module.agda.into(),
            rust: None,
            linked: module.linked.into(),
            backend: module.backend,
            paths: module.paths.map(Into::into),
            origin,
            slow: slow.map(|data| format!("`{}`", data.name)).collect(),
        }
    }

    /// One warning for all the types that `#[records]` would speed up.
    pub fn advice<'u>(units: impl IntoIterator<Item = &'u Unit>) -> Option<String> {
        let slow: Vec<&str> =
            units.into_iter().flat_map(|unit| &unit.slow).map(String::as_str).collect();
        let names = (!slow.is_empty()).then(|| slow.join(", "))?;
        Some(format!(
            "Agda will be slow on {names}, because each of {SLOW_WHEN_CURRIED} or more rules repeats every method; \
             `#[records]` on the `data` passes the methods as one record"
        ))
    }

    /// Its file, relative to the output folder.
    pub fn path(&self) -> PathBuf {
        module_path(&self.name, "agda")
    }
}

pub(super) fn module_path(name: &str, extension: &str) -> PathBuf {
    name.split('.').collect::<PathBuf>().with_extension(extension)
}

/// The files for one folder, with their contents.
pub struct Output {
    files: BTreeMap<PathBuf, String>,
}

impl Output {
    /// Plans the files of these modules, of their preludes, and of an Agda library of this name.
    pub fn plan(folder: &Path, units: &[Unit], library: Option<&str>) -> Result<Self, Error> {
        // Some file systems ignore case, and the same specs are to work on all.
        let mut first: HashMap<String, &Unit> = HashMap::new();
        Error::collect(units.iter().map(|unit| match first.insert(unit.name.to_lowercase(), unit) {
            None => Ok(()),
            Some(other) => Err(Error::plain(format!(
                "two specs generate the module `{}`: {} and {}\nhelp: give one another name with `#![module = \"…\"]`",
                unit.name, other.origin, unit.origin
            ))),
        }))?;
        let mut files = BTreeMap::new();
        for unit in units {
            files.insert(unit.path(), unit.linked.clone());
            for paths in [None, unit.paths.as_deref()] {
                let prelude = Prelude { backend: unit.backend, paths };
                files.entry(module_path(&prelude.name(), "agda")).or_insert_with(|| prelude.text());
            }
            if let Some(rust) = &unit.rust {
                files.insert(
                    module_path(&unit.name, "rs"),
                    format!("{}\n{rust}", GENERATED.replacen("--", "//", 1)),
                );
            }
        }
        if let Some(name) = library {
            if name.is_empty()
                || !name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c))
                || name.starts_with('.')
            {
                return Err(Error::plain(format!(
                    "{name:?} cannot name an Agda library\nhelp: use letters, digits, `-`, `_` and `.`"
                )));
            }
            files.insert(
                format!("{name}.agda-lib").into(),
                format!("{GENERATED}\nname: {name}\ninclude: .\n"),
            );
        }
        Ok(Self {
            files: files.into_iter().map(|(path, text)| (folder.join(path), text)).collect(),
        })
    }

    /// Every file, changed or not.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.keys().cloned().collect()
    }

    /// The files that are missing or differ. One that we did not generate is an error.
    pub fn stale(&self) -> Result<Vec<&Path>, Error> {
        let is_stale = |path: &Path, text: &str| match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
            Err(error) => Err(cannot_write(path, &error)),
            Ok(old) => {
                // Git may have changed the line endings, which is no reason to rewrite.
                let old = String::from_utf8_lossy(&old).replace("\r\n", "\n");
                if old.lines().next().is_some_and(|first| first.contains("@generated by hit")) {
                    return Ok(old != text);
                }
                let help = "help: move it away, or generate elsewhere";
                Err(Error::plain(format!(
                    "`{}` is in the way: it has no `@generated` header\n{help}",
                    path.display()
                )))
            }
        };
        let checked = self
            .files
            .iter()
            .map(|(path, text)| Ok(is_stale(path, text)?.then_some(path.as_path())));
        Ok(Error::collect(checked)?.into_iter().flatten().collect())
    }

    /// Writes the stale files. All are staged before the first one is moved into place.
    pub fn write(&self) -> Result<(), Error> {
        let stage = |path: &Path| {
            let folder = path.parent().unwrap_or(Path::new(""));
            fs::create_dir_all(folder)?;
            // Made as any file is, so that the usual permissions apply.
            let create = |staged: &Path| fs::File::create_new(staged);
            let mut staged = tempfile::Builder::new().prefix(".hit").make_in(folder, create)?;
            staged.write_all(self.files[path].as_bytes())?;
            Ok(staged.into_temp_path())
        };
        let stale = self.stale()?;
        let staged = Error::collect(
            stale.iter().map(|path| stage(path).map_err(|error| cannot_write(path, &error))),
        )?;
        staged.into_iter().zip(stale).try_for_each(|(staged, path)| {
            staged.persist(path).map_err(|failed| cannot_write(path, &failed.error))
        })
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::plain(format!("cannot write `{}`: {error}", path.display()))
}
