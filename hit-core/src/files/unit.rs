//! One compiled module.

use std::path::PathBuf;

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
    /// The file that holds its spec, if one does.
    pub file: Option<PathBuf>,
    /// The modules of the specs that it uses, directly or not. Each stands after those that it uses.
    pub uses: Vec<Unit>,
    /// Whether `Hit.Sets` is to be written beside it.
    pub sets: bool,
    pub(super) linked: String,
    pub(super) backend: Backend,
    pub(super) paths: Option<String>,
    /// Where it came from, for errors.
    pub(super) origin: String,
    slow: Vec<String>,
}

impl Unit {
    /// A module from `origin`.
    pub fn new(module: &Module, origin: String) -> Self {
        let uses = module
            .uses
            .iter()
            .map(|used| Self::without_uses(used, format!("a spec that {origin} uses")));
        Self { uses: uses.collect(), ..Self::without_uses(module, origin) }
    }

    fn without_uses(module: &Module, origin: String) -> Self {
        let slow = module.data.iter().filter(|data| {
            data.recursor.record.is_none() && data.recursor.rules.len() >= SLOW_WHEN_CURRIED
        });
        Self {
            name: module.name.into(),
            agda: module.agda.into(),
            rust: None,
            file: None,
            uses: Vec::new(),
            sets: false,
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
