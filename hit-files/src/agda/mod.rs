//! A folder in which Agda checks generated modules and the user's, and leaves nothing among the sources.

mod certificate;
mod mirror;
mod run;

use std::fs;
use std::path::{Path, PathBuf};

pub use certificate::Certificate;
use mirror::Mirror;
pub use run::{Verdict, place};

use crate::paths::{SOURCE_EXTENSIONS, module_path, resolved};
use crate::{AgdaLib, Error, Output, Unit};

/// What Agda is to see.
pub struct Sources<'s> {
    pub units: &'s [Unit],
    /// The `.agda-lib` files whose flags and dependencies apply.
    pub governing: &'s [AgdaLib],
    /// The user's folders of modules, resolved.
    pub roots: &'s [PathBuf],
    /// The modules in those that are needed even if nothing generated imports them.
    pub wanted: &'s [&'s str],
    /// More installed libraries.
    pub libraries: &'s [String],
    /// Whether the user's modules are to be checked as Cubical Agda, so that such a module can import them.
    pub as_cubical: bool,
}

pub struct Workspace {
    /// Where the generated modules are, and where Agda runs.
    pub folder: PathBuf,
    /// Those modules, relative to it.
    pub generated: Vec<PathBuf>,
    mirror: Mirror,
    copies: Vec<PathBuf>,
    options: Vec<String>,
}

pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Error> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| fs::write(path, contents))
        .map_err(|error| Error::new(format!("cannot write `{}`: {error}", path.display())))
}

impl Workspace {
    /// Fills the empty folder `scratch`.
    pub fn new(
        scratch: &Path,
        &Sources { units, governing, roots, wanted, libraries, as_cubical }: &Sources,
    ) -> Result<Self, Error> {
        let scratch = resolved(scratch);
        let (folder, mirror) =
            (scratch.join("generated"), Mirror::new(scratch.join("sources"), as_cubical));
        fs::create_dir_all(&folder)
            .map_err(|error| Error::new(format!("cannot make `{}`: {error}", folder.display())))?;
        let output = Output::plan_under(&folder, units, governing)?;
        output.write()?;
        // Not even an empty library otherwise, since any turns the default libraries off.
        if !governing.is_empty() {
            let flags: Vec<_> = governing.iter().map(|library| library.flags.join(" ")).collect();
            write(&folder.join("project.agda-lib"), format!("flags: {}\n", flags.join(" ")))?;
        }
        let paths = output.paths();
        let generated: Vec<PathBuf> =
            paths.iter().filter_map(|path| Some(path.strip_prefix(&folder).ok()?.into())).collect();
        let copies = Vec::from_iter(mirror.copy_imports(&folder, &generated, wanted, roots)?);
        let depend = governing.iter().flat_map(|library| &library.depend);
        // Agda refuses a module that it finds twice, as it would the project's own.
        let installed = depend
            .chain(libraries)
            .filter(|name| !governing.iter().any(|library| library.is_named(name)));
        let options = installed
            .map(|name| format!("--library={name}"))
            .chain(copies.iter().map(|root| format!("--include-path={}", root.display())))
            .collect();
        Ok(Self { folder, generated, mirror, copies, options })
    }

    /// The file of a generated module, or the copy of one of the user's.
    pub fn find(&self, module: &str) -> Option<PathBuf> {
        let roots = [&self.folder].into_iter().chain(&self.copies);
        let mut files = roots.flat_map(|root| {
            SOURCE_EXTENSIONS.map(|ending| root.join(module_path(module, ending)))
        });
        files.find(|file| file.is_file())
    }

    /// Has Agda check a file. Its messages name the user's own files, and not the copies.
    pub fn run(&self, command: Option<&str>, file: &Path) -> Result<Verdict, Error> {
        let mut verdict = run::run(command, &self.folder, file, &self.options)?;
        verdict.messages.iter_mut().for_each(|said| *said = self.mirror.with_originals(said));
        Ok(verdict)
    }
}
