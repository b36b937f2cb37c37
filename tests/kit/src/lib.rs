//! A scratch folder in which Agda judges generated modules.
//!
//! Agda is `$AGDA`, or `agda` on the `PATH`. If it cannot be run, the test fails.
//! Each run may take `$HIT_AGDA_SECONDS`, by default half an hour.

mod application;
mod prelude_cache;
mod proved;
mod time_limit;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

pub use application::Application;
pub use hit::Backend;
use prelude_cache::PreludeCache;
pub use time_limit::Verdict;

/// The back ends with a derivation of their own. `proved` has that of the first.
pub const BACKENDS: [Backend; 2] = [Backend::Rewrite, Backend::Cubical];

/// A temporary folder of Agda modules.
pub struct Project {
    folder: tempfile::TempDir,
    /// How long each run of Agda may take.
    pub time_limit: Duration,
}

impl Default for Project {
    fn default() -> Self {
        Self::new()
    }
}

impl Project {
    /// An empty one.
    pub fn new() -> Self {
        Self {
            folder: tempfile::tempdir().expect("a temporary folder"),
            time_limit: time_limit::from_environment(),
        }
    }

    /// Its folder.
    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Writes a file, and gives its path.
    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().expect("a folder")).expect("a writable folder");
        fs::write(&path, contents).expect("a writable file");
        path
    }

    /// Copies in every `.agda` file below `folder`.
    pub fn copy_agda(&self, folder: impl AsRef<Path>) {
        for file in files(&folder, "agda") {
            let name = file.strip_prefix(&folder).expect("a file below the folder");
            self.write(name, fs::read(&file).expect("a readable file"));
        }
    }

    /// Generates the modules of a spec file, or of a folder of them.
    pub fn generate(
        &self,
        specs: impl AsRef<Path>,
        backend: Backend,
    ) -> Result<Vec<PathBuf>, hit::Error> {
        hit::Build::new()
            .file(specs)
            .backend(backend)
            .out_dir(self.path())
            .rerun_if_changed(false)
            .generate()
    }

    /// Has Agda check a module, with warnings as errors. Gives what Agda said if it refuses.
    pub fn judge(&self, module: &str, options: &[&str]) -> Result<(), String> {
        self.verdict(module, options).in_time()
    }

    fn verdict(&self, module: &str, options: &[&str]) -> Verdict {
        let mut agda = agda();
        agda.args(["-W", "error"]).args(options).arg(format!("{}.agda", module.replace('.', "/")));
        let preludes = PreludeCache::restore(self.path(), options);
        let verdict = time_limit::run(agda.current_dir(self.path()), self.time_limit)
            .unwrap_or_else(|error| {
                panic!("cannot run Agda; use scripts/test or set AGDA: {error}")
            });
        // A run that was stopped may have left half an interface.
        if !matches!(verdict, Verdict::TimedOut(_)) {
            preludes.save();
        }
        verdict
    }

    /// Has Agda check many modules in one run.
    pub fn judge_all(
        &self,
        modules: &[impl AsRef<str>],
        backend: Backend,
        options: &[&str],
    ) -> Result<(), String> {
        self.verdict_on_all(modules, backend, options).in_time()
    }

    /// As [`judge_all`](Self::judge_all), for a caller that can go on after a time-out.
    pub fn verdict_on_all(
        &self,
        modules: &[impl AsRef<str>],
        backend: Backend,
        options: &[&str],
    ) -> Verdict {
        assert!(!modules.is_empty(), "there is nothing to check");
        let flags = if matches!(backend, Backend::Cubical | Backend::Proved) {
            "--cubical"
        } else {
            "--without-K --rewriting"
        };
        let imports: String =
            modules.iter().map(|module| format!("import {}\n", module.as_ref())).collect();
        self.write(
            "Everything.agda",
            format!("{{-# OPTIONS {flags} #-}}\nmodule Everything where\n{imports}"),
        );
        self.verdict("Everything", options)
    }

    /// Panics unless Agda accepts all these modules.
    #[track_caller]
    pub fn assert_checks(&self, modules: &[impl AsRef<str>], backend: Backend) {
        if let Err(said) = self.judge_all(modules, backend, &[]) {
            panic!("Agda refuses the {backend:?} modules:\n{said}");
        }
    }
}

/// The command that runs Agda.
pub fn agda() -> Command {
    let line =
        env::var("AGDA").ok().filter(|line| !line.is_empty()).unwrap_or_else(|| "agda".into());
    let words = if Path::new(&line).is_file() {
        vec![line]
    } else {
        shlex::split(&line).expect("AGDA is a command")
    };
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).env("LC_ALL", "C.UTF-8").stdin(Stdio::null());
    command
}

/// The files with this extension below a folder, in order.
pub fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).expect("a readable folder") {
        let path = entry.expect("a readable entry").path();
        if path.is_dir() {
            found.extend(files(path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A file's name without its extension.
pub fn stem(path: &Path) -> String {
    path.file_stem().expect("a file name").to_string_lossy().into_owned()
}

/// The Rust in the manual is compiled and run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../README.md")]
    struct Readme;
    #[doc = include_str!("../../../docs/reference/rust.md")]
    struct RustApi;
    #[doc = include_str!("../../../docs/how-to/build-scripts.md")]
    struct BuildScripts;
    #[doc = include_str!("../../../docs/reference/laws.md")]
    struct Laws;
    #[doc = include_str!("../../../docs/reference/values.md")]
    struct Values;
}

/// None of this Agda may become a doctest.
#[cfg(doctest)]
mod agda_in_doc_comments {
    hit::hit! {
        /// ```
        /// loop : base ≡ base
        /// ```
        ///
        ///     loop ∙ loop ≡ refl
        ///
        /// > ~~~
        /// > base : Circle
        /// > ~~~
        pub data Circle {
            /// ```
            /// base : Circle
            base: Self,
        }
    }
}
