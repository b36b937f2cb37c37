//! What Agda is to check of a spec, with the way back from its complaints to the spec.

use std::path::PathBuf;
use std::sync::Arc;

use hit_agda::ModuleText;
use hit_files::Report;
use hit_files::paths::module_path;

use super::{Error, Message, Source, Unit};

/// One spec, compiled for Agda to check.
pub struct TracedUnit {
    /// The modules, for writing.
    pub unit: Unit,
    /// The same modules, for tracing.
    pub modules: Vec<Traced>,
    /// If they postulate: the same modules with definitions in place of the postulates, as far as possible.
    pub implementation: Option<Result<Unit, Error>>,
}

/// A generated module whose lines can be traced to the spec.
pub struct Traced {
    pub(super) text: Arc<ModuleText>,
    pub(super) source: Arc<Source>,
}

impl Traced {
    /// The Agda module name.
    pub fn name(&self) -> &str {
        &self.text.header.name
    }

    /// The types that it postulates. One that the back end `proved` cannot define has the reason.
    pub fn postulated_types(&self) -> &[(String, Option<String>)] {
        &self.text.postulated_types
    }

    /// Its file, relative to the folder of modules.
    pub fn path(&self) -> PathBuf {
        module_path(self.name(), "agda")
    }

    /// An error at the declaration that `line` comes from. `message` gets that declaration's name.
    pub fn error(&self, line: usize, message: impl FnOnce(Option<&str>) -> Message) -> Error {
        match self.text.origin(line) {
            Some((name, span)) if self.source.text.get(span.start..span.end).is_some() => {
                Error::from_iter([Report::at(&self.source, span, message(Some(name)))])
            }
            _ => message(None).into(),
        }
    }
}
