//! What a build script tells cargo.
//!
//! Cargo reruns a script if a watched path is missing, or is newer than the *start* of the last run.
//! For a folder that is anything below it, the folders themselves included.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, io};

use hit_core::files::{Error, Inputs, Installed, Output, Unit, belongs_to_a_tool, resolved};

/// Folders, each with its time if it exists yet.
type Times = Vec<(PathBuf, Option<SystemTime>)>;

/// The build script that is running.
pub(crate) struct Script {
    out_dir: PathBuf,
}

impl Script {
    /// `OUT_DIR` alone does not tell, since `cargo run` and `cargo test` set it too.
    pub fn running() -> Option<Self> {
        let only_for_scripts = ["CARGO_CFG_TARGET_OS", "HOST", "NUM_JOBS"];
        let out_dir = resolved(env::var_os("OUT_DIR")?.as_ref());
        only_for_scripts.iter().all(|name| env::var_os(name).is_some()).then_some(Self { out_dir })
    }

    /// The watched folders that making `out_dir` is going to disturb, with their times.
    pub fn times_above(&self, out_dir: &Path, inputs: &Inputs) -> Times {
        if out_dir.exists() {
            return Vec::new();
        }
        times_of_folders_above([out_dir.join("any").as_path()].into_iter(), &self.folders(inputs))
    }

    /// Writes the output, and has cargo watch it and the inputs without seeing this run as a change.
    pub fn write_and_watch(
        &self,
        output: &Output,
        inputs: &Inputs,
        units: &[Unit],
        before_out_dir: Times,
    ) -> Result<(), Error> {
        let used =
            units.iter().flat_map(|unit| &unit.uses).filter_map(|module| module.input.as_ref());
        let mut watched: BTreeSet<PathBuf> =
            inputs.files.read.iter().chain(used).cloned().collect();
        if inputs.specs.iter().any(|spec| spec.is_agda()) {
            watched.extend(Installed::from_settings().settings());
            Installed::VARIABLES
                .iter()
                .for_each(|name| println!("cargo:rerun-if-env-changed={name}"));
        }
        // The script makes such a spec anew on each run.
        watched.retain(|file| !resolved(file).starts_with(&self.out_dir));
        let sources = watched.iter().cloned().chain(env::current_exe());
        let newest = sources.filter_map(|file| modified(&file)).max();

        let folders = self.folders(inputs);
        let written = output.stale()?;
        let changed = written.iter().copied().chain(output.obsolete().iter().map(PathBuf::as_path));
        let disturbed = times_of_folders_above(changed, &folders);
        output.write()?;
        let written = written.into_iter().map(|file| (file.to_owned(), None));
        for (path, before) in written.chain(disturbed).chain(before_out_dir) {
            // A failure costs one more run.
            let _ = before.or(newest).map(|time| set_modified(&path, time));
        }

        watched.extend(folders.into_iter().chain(output.to_watch().cloned()));
        watched.iter().for_each(|path| println!("cargo:rerun-if-changed={}", path.display()));
        Ok(())
    }

    fn folders(&self, inputs: &Inputs) -> Vec<PathBuf> {
        inputs.files.folders.iter().flat_map(|(folder, _)| self.watchable(folder, inputs)).collect()
    }

    /// The folder, or if it holds cargo's output, which every build changes, the rest of its folders.
    fn watchable(&self, folder: &Path, inputs: &Inputs) -> Vec<PathBuf> {
        let is_quiet = |folder: &Path| {
            let real = resolved(folder);
            !self.out_dir.starts_with(&real) && !real.starts_with(&self.out_dir)
        };
        if is_quiet(folder) {
            return vec![folder.into()];
        }
        let entries =
            fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let with_specs = inputs.files.read.iter().filter_map(|file| file.parent());
        entries
            .chain(with_specs.filter(|parent| parent.starts_with(folder)).map(Path::to_owned))
            .filter(|path| path.is_dir() && !belongs_to_a_tool(path) && is_quiet(path))
            .collect()
    }
}

/// The folders above these files that are watched.
fn times_of_folders_above<'f>(files: impl Iterator<Item = &'f Path>, watched: &[PathBuf]) -> Times {
    let watched: Vec<PathBuf> = watched.iter().map(|folder| resolved(folder)).collect();
    let files: Vec<PathBuf> = files.map(resolved).collect();
    let above: BTreeSet<&Path> = files.iter().flat_map(|file| file.ancestors().skip(1)).collect();
    above
        .into_iter()
        .filter(|folder| watched.iter().any(|root| folder.starts_with(root)))
        .map(|folder| (folder.into(), modified(folder)))
        .collect()
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

fn set_modified(path: &Path, time: SystemTime) -> io::Result<()> {
    // Windows wants a file open for writing, and Unix opens a folder only for reading.
    File::options().write(true).open(path).or_else(|_| File::open(path))?.set_modified(time)
}
