//! What a run does to the files of earlier runs: which it replaces, and which stay.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use hit_agda::ModuleFile;

use super::layout::{claims, is_shared, modules, read_generated};
use super::manifest::{Key, MANIFEST, Manifest};
use super::{InputFiles, Run, ownership};
use crate::library::flags::demands;
use crate::paths::{belongs_to_a_tool, has_extension, joined, module_path, resolved};
use crate::{Error, Unit};

/// Paths are relative to the output folder.
#[derive(Default)]
pub(super) struct EarlierRuns {
    /// As it is to be after the run.
    pub manifest: Manifest,
    /// What this run's inputs no longer generate, and nothing else needs.
    pub obsolete: Vec<PathBuf>,
    /// The generated modules that this run neither writes nor removes.
    pub staying: Vec<ModuleFile>,
    /// The modules that this run may not change, each with the refusal.
    pub contested: Vec<(PathBuf, Error)>,
}

impl EarlierRuns {
    /// `folder` is resolved. Each input also claims the `library` that the run writes.
    pub fn new(
        folder: &Path,
        run: &dyn Run,
        units: &[Unit],
        library: Option<PathBuf>,
    ) -> Result<Self, Error> {
        let inputs = run.input_files();
        let mut manifest =
            Manifest::parse(&generated(folder, MANIFEST.as_ref()).unwrap_or_default());
        let before: Vec<PathBuf> = manifest.files().into_iter().cloned().collect();
        let mut ours = entries(folder, inputs, units, &manifest);
        ours.0.values_mut().for_each(|files| files.extend(library.clone()));
        let written: BTreeSet<PathBuf> = ours.files().into_iter().cloned().collect();
        manifest.0.retain(|key, _| {
            !ours.0.contains_key(key) && !has_left_an_input_folder(folder, key, inputs)
        });
        let contested = ownership::contested(folder, run, &modules(units)?, &mut manifest);
        // Most files of a library have no type.
        ours.0.retain(|key, files| {
            !(files.is_empty() && matches!(key, Key::File { is_derived: true, .. }))
        });
        manifest.0.extend(ours.0);

        let claimed = manifest.files();
        let (kept, mut obsolete): (Vec<PathBuf>, Vec<PathBuf>) =
            before.into_iter().partition(|file| claimed.contains(file));
        obsolete.retain(|file| generated(folder, file).is_some());

        // A module may be in no entry. The folder is searched only if that could cost it its prelude.
        let prelude = generated_module(folder, "Hit/Prelude.agda".as_ref());
        let at_stake = obsolete.iter().any(|file| is_shared(file))
            || prelude.is_some_and(|prelude| demands(prelude.flags()).next().is_some());
        let others = if at_stake { modules_under(folder, Path::new("")) } else { kept };
        let mut staying: BTreeMap<PathBuf, ModuleFile> = others
            .into_iter()
            .filter(|file| !written.contains(file) && !obsolete.contains(file))
            .filter_map(|file| generated_module(folder, &file).map(|module| (file, module)))
            .collect();
        while let Some(at) = obsolete.iter().position(|file| is_needed_prelude(file, &staying)) {
            let prelude = obsolete.remove(at);
            staying.extend(generated_module(folder, &prelude).map(|module| (prelude, module)));
        }
        staying.retain(|file, _| !is_shared(file));
        Ok(Self { manifest, obsolete, staying: staying.into_values().collect(), contested })
    }
}

/// This run's entries. What a Rust file includes is in its entry, and goes when the call does.
fn entries(folder: &Path, inputs: &InputFiles, units: &[Unit], old: &Manifest) -> Manifest {
    let mut entries = Manifest::default();
    let mut by_file: BTreeMap<(PathBuf, bool), BTreeSet<PathBuf>> = BTreeMap::new();
    for unit in units {
        match &unit.module.input {
            Some(file) => {
                by_file.entry((resolved(file), unit.is_derived)).or_default().extend(claims(unit))
            }
            None => entries
                .0
                .entry(Key::Module(unit.module.name().into()))
                .or_default()
                .extend(claims(unit)),
        }
    }
    let included = inputs.included.iter().map(|(_, spec)| spec);
    let once_given = included.filter(|spec| old.0.contains_key(&Key::file(folder, spec, false)));
    let given = inputs.given.iter().map(|(input, is_derived)| (input, *is_derived));
    for (input, is_derived) in given.chain(once_given.map(|spec| (spec, false))) {
        let real = resolved(input);
        let specs = inputs.included.iter().filter(|(rust, _)| *rust == real);
        let sources = specs.map(|(_, spec)| resolved(spec)).chain([real.clone()]);
        let files =
            sources.filter_map(|source| by_file.get(&(source, is_derived))).flatten().cloned();
        entries.0.insert(Key::file(folder, input, is_derived), files.collect());
    }
    entries
}

/// A file that the folder would not have yielded, such as a `.rs` file, is another run's input.
fn has_left_an_input_folder(folder: &Path, key: &Key, inputs: &InputFiles) -> bool {
    let Key::File { path, is_derived } = key else { return false };
    let spec = joined(folder, path.as_ref());
    let was_found_in = |input: PathBuf| {
        spec.starts_with(&input)
            && !spec.ancestors().take_while(|above| *above != input).any(belongs_to_a_tool)
    };
    let of_its_kind = inputs.folders.iter().filter(|(_, derives)| derives == is_derived);
    (*is_derived || has_extension(&spec, "hit"))
        && !spec.exists()
        && of_its_kind.map(|(input, _)| resolved(input)).any(was_found_in)
}

fn is_needed_prelude(file: &Path, staying: &BTreeMap<PathBuf, ModuleFile>) -> bool {
    let mut imported = staying.values().flat_map(|module| &module.imports);
    is_shared(file) && imported.any(|name| module_path(name, "agda") == file)
}

/// The text of a generated file that lies in the folder itself, and not behind a link.
fn generated(folder: &Path, file: &Path) -> Option<String> {
    let path = folder.join(file);
    (path.is_file() && resolved(&path) == path).then(|| read_generated(&path).ok()?)?
}

/// A module of a nested output folder has another name than its path from here suggests.
fn generated_module(folder: &Path, file: &Path) -> Option<ModuleFile> {
    ModuleFile::parse(&generated(folder, file)?)
        .filter(|module| module_path(&module.name, "agda") == file)
}

fn modules_under(folder: &Path, below: &Path) -> Vec<PathBuf> {
    let mut modules = Vec::new();
    for entry in fs::read_dir(folder.join(below)).into_iter().flatten().flatten() {
        let path = below.join(entry.file_name());
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && !belongs_to_a_tool(&entry.path()) {
            modules.extend(modules_under(folder, &path));
        } else if has_extension(&path, "agda") {
            modules.push(path);
        }
    }
    modules
}
