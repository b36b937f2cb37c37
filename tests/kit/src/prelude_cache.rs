//! A prelude takes Agda longer than most modules under test, so projects share its interface file.
//! Agda ignores an interface that does not match its source, version and options.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

const SHARED_MODULES: [&str; 4] = ["Hit/Prelude", "Hit/Cubical", "Hit/Levels", "Hit/Bridge"];

/// For each prelude that is still unchecked: where Agda will put its interface, and where to share it.
pub struct PreludeCache(Vec<(PathBuf, PathBuf)>);

impl PreludeCache {
    /// Gives a project the interfaces that earlier runs of Agda with these options have left.
    pub fn restore(project: &Path, options: &[&str]) -> Self {
        let executable = env::current_exe().expect("the test's own path");
        let places = SHARED_MODULES.into_iter().filter_map(|name| {
            let source = fs::read(project.join(name).with_extension("agda")).ok()?;
            let mut key = DefaultHasher::new();
            (env::var_os("AGDA"), options, source).hash(&mut key);
            let shared = executable.with_file_name(format!("{:x}.agdai", key.finish()));
            Some((project.join(name).with_extension("agdai"), shared))
        });
        let mut unchecked = Vec::new();
        for (own, shared) in places {
            if !own.exists() && fs::copy(&shared, &own).is_err() {
                unchecked.push((own, shared));
            }
        }
        Self(unchecked)
    }

    /// Shares the interfaces that Agda has had to make.
    pub fn save(self) {
        for (own, shared) in self.0.into_iter().filter(|(own, _)| own.exists()) {
            // Another test may be reading it.
            let folder = shared.parent().expect("a folder");
            let whole = tempfile::NamedTempFile::new_in(folder).expect("a writable folder");
            fs::copy(own, &whole).expect("a writable file");
            whole.persist(shared).expect("a writable file");
        }
    }
}
