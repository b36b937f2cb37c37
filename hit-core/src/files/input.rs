//! Finding specs in files, folders and Rust sources.

use std::collections::HashSet;
use std::fs;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Error, Spec};
use crate::tokens;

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
            self.specs.push(Spec::file(source, path));
            return Ok(());
        }
        let (calls, source) = (tokens::macro_calls(&source.text), Arc::new(source));
        if calls.is_empty() {
            return Err(Error::plain(format!("`{}` holds no `hit!` block", source.name)));
        }
        self.specs.extend(calls.into_iter().map(|range| Spec::block(source.clone(), range, path)));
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
