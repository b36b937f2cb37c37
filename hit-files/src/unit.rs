//! What one spec comes to, ready to be written.

use std::path::PathBuf;
use std::sync::Arc;

use hit_agda::{Foundation, ModuleFile, SharedModule};
use hit_model::{Backend, Data, Eliminator, Module};

use crate::paths::module_path;
use crate::{Error, Report};

/// Agda takes seconds from this much repeated text on. See `docs/explanation/performance.md`.
const SLOW_REPETITION: usize = 25_000;

/// The characters of method types that curried rules repeat, which is what `#[records]` saves.
fn repetition(data: &Data) -> usize {
    let repeated = |eliminator: &Eliminator| {
        let methods = eliminator.methods.iter().map(|method| method.to_string().chars().count());
        eliminator.rules.len() * methods.sum::<usize>()
    };
    data.eliminators().filter(|eliminator| eliminator.record.is_none()).map(repeated).sum()
}

#[derive(Clone)]
pub struct Unit {
    pub module: OutputModule,
    /// The modules of the specs that it uses, directly or not. Each stands after those that it uses.
    pub uses: Vec<OutputModule>,
    /// The self-contained text.
    pub agda: String,
    /// The Rust that the macro would emit, if it was asked for.
    pub rust: Option<String>,
    /// Whether `Hit.Sets` is to be written beside it.
    pub sets: bool,
    /// Whether it holds the eliminators for the types of its Agda file.
    pub is_derived: bool,
    /// What its spec asks for in vain.
    pub warnings: Vec<Report>,
    /// The types that `#[records]` would speed up.
    slow: Vec<String>,
}

/// One module for an output folder.
#[derive(Clone)]
pub struct OutputModule {
    pub file: Arc<ModuleFile>,
    pub backend: Backend,
    /// The modules named by `#![paths]` and by `#![host]`.
    pub paths: Option<String>,
    pub host: Option<String>,
    /// The file that holds its spec, if one does.
    pub input: Option<PathBuf>,
    /// Where it came from, for errors.
    pub origin: String,
}

impl OutputModule {
    pub fn name(&self) -> &str {
        &self.file.name
    }

    /// Its file, relative to the output folder.
    pub fn path(&self) -> PathBuf {
        module_path(self.name(), "agda")
    }

    fn of_constant(module: &Module, origin: String) -> Result<Self, Error> {
        let unreadable = || Error::new(format!("{origin} holds no generated module"));
        let file = Arc::new(ModuleFile::parse(module.linked).ok_or_else(unreadable)?);
        Ok(Self {
            file,
            backend: module.backend,
            paths: module.paths.map(Into::into),
            host: module.host.map(Into::into),
            input: None,
            origin,
        })
    }
}

impl Unit {
    pub fn new(model: &Module, module: OutputModule, uses: Vec<OutputModule>) -> Self {
        // The types of a block share their rules.
        let firsts = (model.data.iter().enumerate())
            .filter(|(at, data)| data.block.first().is_none_or(|first| first == at));
        let slow = firsts.map(|(_, data)| data).filter(|data| repetition(data) >= SLOW_REPETITION);
        Self {
            module,
            uses,
            agda: model.agda.into(),
            rust: None,
            sets: false,
            is_derived: false,
            warnings: Vec::new(),
            slow: slow.map(|data| format!("`{}`", data.name)).collect(),
        }
    }

    /// The unit of a model that was compiled elsewhere.
    pub fn of_constant(model: &Module, origin: &str) -> Result<Self, Error> {
        let used =
            |used: &&Module| OutputModule::of_constant(used, format!("a spec that {origin} uses"));
        let uses = Error::collect(model.uses.iter().map(used))?;
        Ok(Self::new(model, OutputModule::of_constant(model, origin.into())?, uses))
    }

    /// Its module, after those that it uses.
    pub fn modules(&self) -> impl Iterator<Item = &OutputModule> {
        self.uses.iter().chain([&self.module])
    }

    /// What its modules need beside them. One may come several times.
    pub fn shared_modules(&self) -> impl Iterator<Item = SharedModule<'_>> {
        self.modules().flat_map(|module| {
            let foundation = Foundation::new(module.paths.as_deref(), module.host.as_deref());
            SharedModule::beside(&module.file, module.backend, foundation, self.sets)
        })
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
}
