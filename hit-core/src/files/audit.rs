//! What Agda is to check of a spec, with the way back from its complaints to the spec.

use std::path::PathBuf;
use std::sync::Arc;

use super::unit::module_path;
use super::{Error, Source, Unit};
use crate::agda::Places;
use crate::diagnostic::Diagnostic;
use crate::model::Module;
use crate::pipeline::Compiled;

/// One spec, compiled for Agda to check.
pub struct Audit {
    /// The module, for writing.
    pub unit: Unit,
    /// The text that is written for it.
    pub module: Traced,
    /// A self-contained `--safe` module with a native `data` for each postulated type, if it has any.
    pub witness: Option<Traced>,
}

/// A generated module whose lines can be traced to the spec.
pub struct Traced {
    /// The Agda module name.
    pub name: String,
    /// Its text.
    pub text: String,
    places: Places,
    source: Arc<Source>,
}

impl Audit {
    pub(super) fn new(compiled: &Compiled, origin: String, source: &Arc<Source>) -> Self {
        let traced = |module: &Module, text: &str, places: &Places| Traced {
            name: module.name.into(),
            text: text.into(),
            places: places.clone(),
            source: source.clone(),
        };
        Self {
            unit: Unit::new(&compiled.module, origin),
            module: traced(&compiled.module, compiled.module.linked, &compiled.places),
            witness: compiled
                .witness
                .as_ref()
                .map(|(module, places)| traced(module, module.agda, places)),
        }
    }
}

impl Traced {
    /// Its file, relative to the folder of modules.
    pub fn path(&self) -> PathBuf {
        module_path(&self.name, "agda")
    }

    /// An error at the declaration that `line` comes from. `message` gets that declaration's name.
    pub fn error(&self, line: usize, message: impl FnOnce(Option<&str>) -> String) -> Error {
        let Some(place) = self.places.of(&self.text, line) else {
            return Error::plain(message(None));
        };
        let message = message(Some(&place.name));
        Error::placed(&self.source, vec![Diagnostic { span: place.span, kind: "agda", message }])
    }
}
