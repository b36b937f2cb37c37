//! Runs a command again whenever one of its inputs changes.
//!
//! It compares the sizes and the times of the files. Unlike the notifications of a system, that also
//! works on a network folder, and with editors that replace a file to save it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::thread;
use std::time::{Duration, SystemTime};

use hit_core::files::files_under;

use crate::tell;

const PAUSE: Duration = Duration::from_millis(200);

/// A file that is missing has no size and no time.
type States = BTreeMap<PathBuf, Option<(u64, SystemTime)>>;

pub struct Watched<'w> {
    /// The files and the folders of the call.
    pub given: &'w [PathBuf],
    /// Whether a folder stands for its Agda files.
    pub derives: bool,
}

impl Watched<'_> {
    /// `run` gives its exit status and the files that it read. Only a signal ends this.
    pub fn rerun(&self, run: impl Fn() -> (u8, Vec<PathBuf>)) -> ! {
        let mut sources = Vec::new();
        loop {
            // A change during the run counts too, so the states from before it prevail.
            let mut seen = self.states(&sources);
            let (status, read) = run();
            // A run that fails early has not read all that it depends on.
            sources.retain(|_source| status != 0);
            sources.extend(read);
            sources.sort();
            sources.dedup();
            let watched = self.states(&sources);
            seen.retain(|file, _| watched.contains_key(file));
            for source in &sources {
                seen.entry(source.clone()).or_insert(watched[source]);
            }
            let outcome = if status == 0 { "up to date" } else { "failed" };
            tell(&format!("{outcome}; watching for changes"));
            while self.states(&sources) == seen {
                thread::sleep(PAUSE);
            }
        }
    }

    fn states(&self, sources: &[PathBuf]) -> States {
        let files = |given: &PathBuf| match given.is_dir() {
            true => files_under(given, self.derives).unwrap_or_default(),
            false => vec![given.clone()],
        };
        let state = |file: &PathBuf| {
            fs::metadata(file).and_then(|metadata| Ok((metadata.len(), metadata.modified()?))).ok()
        };
        self.given
            .iter()
            .flat_map(files)
            .chain(sources.iter().cloned())
            .map(|file| (file.clone(), state(&file)))
            .collect()
    }
}
