//! What an output folder has to know of the run that writes to it.

use std::path::{Path, PathBuf};

use hit_model::Backend;

use crate::Unit;

#[derive(Default)]
pub struct InputFiles {
    /// The files that were read.
    pub read: Vec<PathBuf>,
    /// The folders that were given, each with whether it is derived for.
    pub folders: Vec<(PathBuf, bool)>,
    /// The files that were given or found in a folder, each with whether it is derived for.
    pub given: Vec<(PathBuf, bool)>,
    /// A Rust file, resolved, and a spec that it includes.
    pub included: Vec<(PathBuf, PathBuf)>,
}

pub trait Run {
    fn input_files(&self) -> &InputFiles;

    /// The files that the input of another run reaches today, itself included.
    fn files_reached_by(&self, input: &Path) -> Vec<PathBuf>;

    /// What such an input generates today, if that can be told.
    fn units_of(&self, input: &Path, backend: Backend) -> Option<Vec<Unit>>;
}
