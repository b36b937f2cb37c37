//! The inputs that a folder stands for.

use std::collections::HashSet;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use hit_agda::GENERATED;
use hit_files::paths::{belongs_to_a_tool, has_extension};

use super::Error;
use super::agda_input::is_agda;

/// The `.hit` files under a folder, or else the Agda files that we did not write, by their names.
pub fn files_under(folder: &Path, wants_agda: bool) -> Result<Vec<PathBuf>, Error> {
    let mut files = all_under(folder, &mut HashSet::new())?;
    files.retain(|file| {
        if wants_agda {
            is_agda(file) && file.is_file() && !is_generated(file)
        } else {
            has_extension(file, "hit")
        }
    });
    Ok(files)
}

fn is_generated(file: &Path) -> bool {
    let mut start = [0; GENERATED.len()];
    fs::File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == GENERATED.as_bytes()
}

/// `visited` stops a cycle of links.
fn all_under(folder: &Path, visited: &mut HashSet<PathBuf>) -> Result<Vec<PathBuf>, Error> {
    let unreadable =
        |error: std::io::Error| Error::new(format!("cannot read `{}`: {error}", folder.display()));
    if !visited.insert(fs::canonicalize(folder).map_err(unreadable)?) {
        return Ok(Vec::new());
    }
    let entries =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(unreadable)?;
    entries.retain(|path| !belongs_to_a_tool(path));
    entries.sort();
    let mut files = Vec::new();
    for path in entries {
        if path.is_dir() {
            files.extend(all_under(&path, visited)?);
        } else {
            files.push(path);
        }
    }
    Ok(files)
}
