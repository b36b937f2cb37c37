//! Whose a generated module is. A run does not overwrite one that another input still generates.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::Run;
use super::layout::is_module;
use super::manifest::{Key, Manifest};
use crate::paths::{joined, module_path, relative, resolved};
use crate::{Error, OutputModule, Unit};

enum Claim {
    /// It means the same module, as when two specs use a third.
    Shared,
    Rival,
    Lapsed,
}

/// Holds the `modules` of this run against the entries of `others`, where an input loses its claim to
/// a module that it no longer generates. Gives the files that have a rival, each with the refusal in
/// case this run's text differs.
pub(super) fn contested(
    folder: &Path,
    run: &dyn Run,
    modules: &[&OutputModule],
    others: &mut Manifest,
) -> Vec<(PathBuf, Error)> {
    let by_file: HashMap<PathBuf, &OutputModule> =
        modules.iter().map(|module| (module.path(), *module)).collect();
    let mut contested = Vec::new();
    others.0.retain(|key, files| {
        let common: Vec<&OutputModule> =
            files.iter().filter_map(|file| by_file.get(file)).copied().collect();
        let reached = match key {
            _ if common.is_empty() => return true,
            Key::File { path, .. } => run.files_reached_by(&joined(folder, path.as_ref())),
            Key::Module(_) => Vec::new(),
        };
        for module in common {
            match claim(folder, run, key, &reached, module) {
                Claim::Shared => {}
                Claim::Rival if folder.join(module.path()).exists() => {
                    contested.push((module.path(), refusal(folder, key, module)))
                }
                Claim::Rival | Claim::Lapsed => {
                    files.remove(&module.path());
                    files.remove(&module_path(module.name(), "rs"));
                }
            }
        }
        files.iter().any(|file| is_module(file))
    });
    contested
}

fn claim(
    folder: &Path,
    run: &dyn Run,
    key: &Key,
    reached: &[PathBuf],
    module: &OutputModule,
) -> Claim {
    let input = match key {
        Key::Module(name) if name == module.name() => return Claim::Rival,
        // Nothing says which spec a constant has used.
        Key::Module(_) => return Claim::Shared,
        Key::File { path, .. } => joined(folder, path.as_ref()),
    };
    if !input.exists() {
        return Claim::Lapsed;
    } else if module.input.as_ref().is_some_and(|ours| reached.contains(&resolved(ours))) {
        return Claim::Shared;
    }
    let Some(units) = run.units_of(&input, module.backend) else { return Claim::Rival };
    match units.iter().flat_map(Unit::modules).find(|other| other.name() == module.name()) {
        Some(other) if other.file.text() == module.file.text() => Claim::Shared,
        Some(_) => Claim::Rival,
        None => Claim::Lapsed,
    }
}

fn refusal(folder: &Path, key: &Key, module: &OutputModule) -> Error {
    let shown = |path: &Path| relative(&resolved(Path::new("")), path).display().to_string();
    let owner = match key {
        Key::File { path, .. } => format!("`{}`", shown(&joined(folder, path.as_ref()))),
        Key::Module(_) => "standard input or a `MODULE` constant".into(),
    };
    let file = shown(&folder.join(module.path()));
    Error::new(format!("`{file}` was generated from {owner}, and {} would overwrite it", module.origin))
        .help("choose another name with `#![module = \"…\"]`, or delete the file if it is no longer wanted")
}
