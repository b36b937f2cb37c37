//! New files are written in full to one hidden folder, and then moved to their places.
//!
//! So Agda never sees half a file, and all that a killed run leaves is in that folder.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crate::paths::folder_of;

pub(super) struct Staging {
    folder: PathBuf,
}

impl Staging {
    /// Starts by removing what a killed run has left in `output`.
    pub fn new(output: &Path) -> Self {
        let staging = Self { folder: output.join(".hit-staging") };
        staging.clear();
        staging
    }

    /// Each file of a run has another `number`.
    pub fn write(&self, number: usize, text: &str) -> io::Result<()> {
        use io::Write;
        fs::create_dir_all(&self.folder)?;
        fs::File::create_new(self.folder.join(number.to_string()))?.write_all(text.as_bytes())
    }

    pub fn move_to(&self, number: usize, place: &Path) -> io::Result<()> {
        let staged = self.folder.join(number.to_string());
        fs::create_dir_all(folder_of(place))?;
        match fs::rename(&staged, place) {
            Err(error) if error.kind() == io::ErrorKind::CrossesDevices => {
                fs::copy(&staged, place).map(drop)
            }
            moved => moved,
        }
    }

    /// Only numbered files are ours. One that cannot be removed makes the next `write` fail.
    fn clear(&self) {
        if !self.folder.symlink_metadata().is_ok_and(|metadata| metadata.is_dir()) {
            return;
        }
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            if entry.file_name().to_string_lossy().parse::<usize>().is_ok() {
                let _ = fs::remove_file(entry.path());
            }
        }
        let _ = fs::remove_dir(&self.folder);
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        self.clear();
    }
}
