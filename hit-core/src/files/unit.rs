//! One compiled module.

use std::path::{Path, PathBuf};

use super::Warning;
use crate::agda::Written;
use crate::model::{Backend, Data, Eliminator, Module};

/// Agda takes seconds from this much repeated text on. See `docs/performance.md`.
const SLOW_REPETITION: usize = 25_000;

/// The characters of method types that curried rules repeat, which is what `#[records]` saves.
fn repetition(data: &Data) -> usize {
    let repeated = |eliminator: &Eliminator| {
        let methods = eliminator.methods.iter().map(|method| method.to_string().chars().count());
        eliminator.rules.len() * methods.sum::<usize>()
    };
    data.eliminators().filter(|eliminator| eliminator.record.is_none()).map(repeated).sum()
}

/// One compiled module, ready to be written.
#[derive(Clone)]
pub struct Unit {
    /// The Agda module name.
    pub name: String,
    /// The self-contained text. It is empty among the `uses` of another unit.
    pub agda: String,
    /// The Rust that the macro would emit, if it was asked for.
    pub rust: Option<String>,
    /// The file that holds its spec, if one does.
    pub file: Option<PathBuf>,
    /// The modules of the specs that it uses, directly or not. Each stands after those that it uses.
    pub uses: Vec<Unit>,
    /// Whether `Hit.Sets` is to be written beside it.
    pub sets: bool,
    /// What its spec asks for in vain.
    pub warnings: Vec<Warning>,
    /// Whether it holds the eliminators for the types of its Agda file.
    pub(super) is_derived: bool,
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
        // The types of a block share their rules.
        let firsts = module
            .data
            .iter()
            .enumerate()
            .filter(|(at, data)| data.block.first().is_none_or(|first| first == at));
        let slow = firsts.map(|(_, data)| data).filter(|data| repetition(data) >= SLOW_REPETITION);
        Self {
            name: module.name.into(),
            agda: module.agda.into(),
            rust: None,
            file: None,
            uses: Vec::new(),
            sets: false,
            warnings: Vec::new(),
            is_derived: false,
            linked: module.linked.into(),
            backend: module.backend,
            paths: module.paths.map(Into::into),
            origin,
            slow: slow.map(|data| format!("`{}`", data.name)).collect(),
        }
    }

    pub(super) fn used(written: &Written, file: &Path, origin: String) -> Self {
        Self {
            name: written.name.clone(),
            agda: String::new(),
            rust: None,
            file: Some(file.into()),
            uses: Vec::new(),
            sets: false,
            warnings: Vec::new(),
            is_derived: false,
            linked: written.linked(),
            backend: written.theory.backend,
            paths: written.theory.paths.clone(),
            origin,
            slow: Vec::new(),
        }
    }

    /// One warning for all the types that `#[records]` would speed up.
    pub fn advice<'u>(units: impl IntoIterator<Item = &'u Unit>) -> Option<String> {
        let slow: Vec<&str> =
            units.into_iter().flat_map(|unit| &unit.slow).map(String::as_str).collect();
        let names = (!slow.is_empty()).then(|| slow.join(", "))?;
        Some(format!(
            "Agda will be slow on {names}, because each rule repeats every method; \
             `#[records]` on the `data` or the `mutual` passes the methods as one record"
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
