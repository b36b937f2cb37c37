//! What Agda is to check of a spec, with the way back from its complaints to the spec.

use std::path::PathBuf;
use std::sync::Arc;

use hit_parser::diagnostic::Diagnostic;

use super::unit::module_path;
use super::{Error, Source, Unit};
use crate::agda::{Places, Written};

/// One spec, compiled for Agda to check.
pub struct Audit {
    /// The module, for writing.
    pub unit: Unit,
    /// The texts that are written for the specs that it uses, and last for itself.
    pub modules: Vec<Traced>,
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
    pub(super) fn new<'c>(
        unit: Unit,
        all: impl Iterator<Item = (&'c Written, &'c Arc<Source>)>,
    ) -> Self {
        let traced = |(written, source): (&Written, &Arc<Source>)| Traced {
            name: written.name.clone(),
            text: written.linked(),
            places: written.places.clone(),
            source: source.clone(),
        };
        Self { unit, modules: all.map(traced).collect() }
    }
}

impl Traced {
    /// Its file, relative to the folder of modules.
    pub fn path(&self) -> PathBuf {
        module_path(&self.name, "agda")
    }

    /// An error at the declaration that `line` comes from. `message` gets that declaration's name.
    pub fn error(&self, line: usize, message: impl FnOnce(Option<&str>) -> String) -> Error {
        let is_in_source = |place: &&crate::agda::Place| {
            self.source.text.get(place.span.start..place.span.end).is_some()
        };
        let Some(place) = self.places.of(&self.text, line).filter(is_in_source) else {
            return Error::plain(message(None));
        };
        let message = message(Some(&place.name));
        Error::placed([(
            self.source.clone(),
            Diagnostic { span: place.span, kind: "agda", message },
        )])
    }
}
