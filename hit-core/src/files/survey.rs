//! Whether a library binds Agda's equality itself, in a file that the input need not import.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use hit_files::paths::resolved;

use super::AgdaLib;
use super::agda_input::is_agda;
use super::folders::files_under;

/// The answer for each library that has been asked about.
#[derive(Clone, Debug, Default)]
pub struct Survey(Arc<Mutex<HashMap<PathBuf, bool>>>);

impl Survey {
    /// Without a `governing` library, the files of the `folder` itself count as one.
    pub(super) fn binds_equality(&self, governing: &[AgdaLib], folder: &Path) -> bool {
        let key = governing.first().map_or(resolved(folder), |library| library.file.clone());
        let mut answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *answers.entry(key).or_insert_with(|| {
            let binds = |file: PathBuf| {
                fs::read_to_string(&file)
                    .is_ok_and(|text| hit_reader::binds(&file, &text, "EQUALITY"))
            };
            if governing.is_empty() {
                let beside = fs::read_dir(resolved(folder))
                    .into_iter()
                    .flatten()
                    .flatten()
                    .map(|entry| entry.path());
                return beside.filter(|file| is_agda(file) && file.is_file()).any(binds);
            }
            let folders = governing.iter().flat_map(|library| &library.include);
            folders.flat_map(|folder| files_under(folder, true).unwrap_or_default()).any(binds)
        })
    }
}
