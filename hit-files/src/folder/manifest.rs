//! The hidden file that records which input generated which files of an output folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use crate::paths::{SOURCE_EXTENSIONS, folder_of, relative, resolved};
use hit_agda::GENERATED;

pub(super) const MANIFEST: &str = ".hit-manifest";

/// What files were generated from.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    /// An input file, as seen from the output folder. `gen` and `derive` have an entry each.
    File { path: String, is_derived: bool },
    /// A module that comes from no file.
    Module(String),
}

impl Key {
    /// A link counts as where it stands, since only that is known once it is deleted.
    pub fn file(folder: &Path, input: &Path, is_derived: bool) -> Self {
        let input = resolved(folder_of(input)).join(input.file_name().unwrap_or_default());
        Key::File { path: portable(&relative(folder, &input)), is_derived }
    }
}

/// The files, relative to the output folder, that each input claims.
#[derive(Default)]
pub(super) struct Manifest(pub BTreeMap<Key, BTreeSet<PathBuf>>);

impl Manifest {
    /// A line that makes no sense, as after a merge, claims nothing. Nor does one that leads away.
    pub fn parse(text: &str) -> Self {
        let (mut manifest, mut lines) = (Self::default(), text.lines().peekable());
        while let Some(heading) = lines.next() {
            let listed = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' ')));
            let files: BTreeSet<PathBuf> = listed
                .map(|line| PathBuf::from(line.trim_start()))
                .filter(|file| file.components().all(|part| matches!(part, Component::Normal(_))))
                .collect();
            let key = match heading.split_once(' ') {
                Some(("file", path)) => {
                    let is_derived = files.iter().any(|file| is_derived(path.as_ref(), file));
                    Key::File { path: path.into(), is_derived }
                }
                Some(("module", name)) => Key::Module(name.into()),
                _ => continue,
            };
            if !files.is_empty() {
                manifest.0.entry(key).or_default().extend(files);
            }
        }
        manifest
    }

    pub fn text(&self) -> String {
        let mut text = format!("{GENERATED}\n");
        for (key, files) in &self.0 {
            text += &match key {
                Key::File { path, .. } => format!("file {path}\n"),
                Key::Module(name) => format!("module {name}\n"),
            };
            text.extend(files.iter().map(|file| format!("  {}\n", portable(file))));
        }
        text
    }

    pub fn files(&self) -> BTreeSet<&PathBuf> {
        self.0.values().flatten().collect()
    }
}

/// Whether `derive` wrote `file` for `input`. An input may itself be called `Eliminators`.
fn is_derived(input: &Path, file: &Path) -> bool {
    let name = input.file_name().unwrap_or_default().to_string_lossy();
    let ending = match name.split('.').next() {
        Some("Eliminators") => "Eliminators/Eliminators.agda",
        _ => "Eliminators.agda",
    };
    let is_agda = SOURCE_EXTENSIONS
        .iter()
        .any(|extension| name.to_lowercase().ends_with(&format!(".{extension}")));
    is_agda && file.ends_with(ending)
}

/// The same on every system, and on one line.
fn portable(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/").replace('\n', "\\n").replace('\r', "\\r")
}
