//! Whose a generated module is. A run does not overwrite one that another input still generates.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::manifest::{Key, Manifest};
use super::place::{joined, relative, resolved};
use super::reading::is_agda;
use super::unit::module_path;
use super::{Error, Inputs, Unit};

/// A module that the manifest gives to an input of another run.
pub(super) struct Contested {
    /// Relative to the output folder.
    pub file: PathBuf,
    /// The refusal, in case this run's text differs from that of the file.
    pub error: Error,
}

/// Holds the `modules` of this run against the entries of `others`. An input loses its claim to a
/// module that it no longer generates, and the other claims are contested.
pub(super) fn settle(folder: &Path, modules: &[&Unit], others: &mut Manifest) -> Vec<Contested> {
    let by_file: HashMap<PathBuf, &Unit> =
        modules.iter().map(|unit| (unit.path(), *unit)).collect();
    let mut contested = Vec::new();
    others.0.retain(|key, files| {
        let shared: Vec<&Unit> =
            files.iter().filter_map(|file| by_file.get(file)).copied().collect();
        if shared.is_empty() {
            return true;
        }
        let claimant = Claimant::new(folder, key);
        for unit in shared {
            match claimant.claim_to(unit) {
                Claim::Shared => {}
                Claim::Rival if folder.join(unit.path()).exists() => contested
                    .push(Contested { file: unit.path(), error: claimant.refusal(folder, unit) }),
                Claim::Rival | Claim::Lapsed => {
                    files.remove(&unit.path());
                    files.remove(&module_path(&unit.name, "rs"));
                }
            }
        }
        files.iter().any(|file| super::layout::is_module(file))
    });
    contested
}

enum Claim {
    /// It means the same module, as when two specs use a third.
    Shared,
    Rival,
    Lapsed,
}

/// An input of another run, as it is now.
enum Claimant<'k> {
    /// Standard input or a constant, for the module of this name.
    Unnamed(&'k str),
    Gone,
    /// With the files that it reaches. An Agda file is not read, since its flags are not known.
    File {
        path: PathBuf,
        reached: Vec<PathBuf>,
        inputs: Option<Box<Inputs>>,
    },
}

impl<'k> Claimant<'k> {
    fn new(folder: &Path, key: &'k Key) -> Self {
        let path = match key {
            Key::Module(name) => return Claimant::Unnamed(name),
            Key::File { path, .. } => joined(folder, path.as_ref()),
        };
        if !path.exists() {
            return Claimant::Gone;
        }
        let mut inputs = Inputs::default();
        let is_read = !is_agda(&path) && inputs.add(&path).is_ok();
        let used = inputs.specs.iter().flat_map(|spec| spec.used_files());
        let reached = inputs.files.iter().cloned().chain(used).chain([path.clone()]);
        let reached = reached.map(|file| resolved(&file)).collect();
        Claimant::File { path, reached, inputs: is_read.then(|| Box::new(inputs)) }
    }

    fn claim_to(&self, unit: &Unit) -> Claim {
        let (reached, inputs) = match self {
            Claimant::Unnamed(name) if *name == unit.name => return Claim::Rival,
            // Nothing says which spec a constant has used.
            Claimant::Unnamed(_) => return Claim::Shared,
            Claimant::Gone => return Claim::Lapsed,
            Claimant::File { reached, inputs, .. } => (reached, inputs),
        };
        if unit.file.as_ref().is_some_and(|file| reached.contains(&resolved(file))) {
            return Claim::Shared;
        }
        let Some(inputs) = inputs else { return Claim::Rival };
        let compiled = inputs.specs.iter().map(|spec| spec.unit(Some(unit.backend), false));
        let Ok(theirs) = Error::collect(compiled) else { return Claim::Rival };
        let mut theirs = theirs.iter().flat_map(|other| other.uses.iter().chain([other]));
        match theirs.find(|other| other.name == unit.name) {
            Some(other) if other.linked == unit.linked => Claim::Shared,
            Some(_) => Claim::Rival,
            None => Claim::Lapsed,
        }
    }

    fn refusal(&self, folder: &Path, unit: &Unit) -> Error {
        let shown = |path: &Path| relative(&resolved(Path::new("")), path).display().to_string();
        let owner = match self {
            Claimant::File { path, .. } => format!("`{}`", shown(path)),
            _ => "standard input or a `MODULE` constant".into(),
        };
        Error::plain(format!(
            "`{}` was generated from {owner}, and {} would overwrite it\n\
             help: choose another name with `#![module = \"…\"]`, or delete the file if it is no longer wanted",
            shown(&folder.join(unit.path())),
            unit.origin
        ))
    }
}
