//! Makes the runs into one folder take turns.

use std::fs::File;
use std::io;
use std::path::Path;

use fs4::FileExt;

/// What a run is going to do with its output folder.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// It only compares, so it can share the folder with others that do.
    Compare,
    /// It may change files.
    Write,
}

/// Waits for the folder, and holds it until the file is closed or the process ends.
///
/// A file system that has no locks is no reason to fail, so then nothing is held.
pub(super) fn lock(folder: &Path, access: Access) -> Option<File> {
    let file = lockable(folder, access).ok()?;
    loop {
        let locked = match access {
            Access::Compare => FileExt::lock_shared(&file),
            Access::Write => FileExt::lock(&file),
        };
        match locked {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            _ => return locked.is_ok().then_some(file),
        }
    }
}

/// Unix can lock the folder itself, which leaves no file in it.
fn lockable(folder: &Path, access: Access) -> io::Result<File> {
    if cfg!(unix) {
        // With the dot, what is no folder is not opened.
        return File::open(folder.join("."));
    }
    let writes = access == Access::Write;
    File::options().read(true).append(writes).create(writes).open(folder.join(".hit-lock"))
}
