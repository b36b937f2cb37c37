//! The hidden file that records which input generated which files of an output folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use super::place::{folder_of, relative, resolved};
use crate::agda::text::GENERATED;

pub(super) const MANIFEST: &str = ".hit-manifest";

/// What files were generated from.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    /// An input file, as seen from the output folder.
    File(String),
    /// A module that comes from no file.
    Module(String),
}

impl Key {
    /// A link counts as where it stands, since only that is known once it is deleted.
    pub fn file(folder: &Path, input: &Path) -> Self {
        let input = resolved(folder_of(input)).join(input.file_name().unwrap_or_default());
        Key::File(portable(&relative(folder, &input)))
    }
}

/// The files, relative to the output folder, that each input claims.
#[derive(Default)]
pub(super) struct Manifest(pub BTreeMap<Key, BTreeSet<PathBuf>>);

impl Manifest {
    /// A line that makes no sense, as after a merge, claims nothing. Nor does one that leads away.
    pub fn parse(text: &str) -> Self {
        let (mut manifest, mut key) = (Self::default(), None);
        for line in text.lines() {
            match line.split_once(' ') {
                Some(("file", path)) => key = Some(Key::File(path.into())),
                Some(("module", name)) => key = Some(Key::Module(name.into())),
                Some(("", file)) => {
                    let file = Path::new(file.trim_start());
                    let stays = file.components().all(|part| matches!(part, Component::Normal(_)));
                    if let Some(key) = key.clone().filter(|_| stays) {
                        manifest.0.entry(key).or_default().insert(file.into());
                    }
                }
                _ => key = None,
            }
        }
        manifest
    }

    pub fn text(&self) -> String {
        let mut text = format!("{GENERATED}\n");
        for (key, files) in &self.0 {
            text += &match key {
                Key::File(path) => format!("file {path}\n"),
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

/// The same on every system, and on one line.
fn portable(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/").replace('\n', "\\n").replace('\r', "\\r")
}
