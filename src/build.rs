//! Writing `.agda` files from a build script.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use hit_core::files::{self, Inputs, Output, Source, Spec, Unit};

use crate::model::{Backend, Module};

/// Generates `.agda` files, usually from `build.rs`.
///
/// ```no_run
/// fn main() -> Result<(), hit::Error> {
///     hit::Build::new().file("specs/Circle.hit").generate()?;
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Build {
    inputs: Vec<PathBuf>,
    modules: Vec<&'static Module>,
    out_dir: Option<PathBuf>,
    backend: Option<Backend>,
    agda_lib: Option<String>,
    rust: bool,
    rerun_if_changed: bool,
}

impl Default for Build {
    fn default() -> Self {
        Self::new()
    }
}

impl Build {
    /// A build with no inputs yet, which writes to `OUT_DIR`.
    pub fn new() -> Self {
        Self {
            inputs: Vec::new(),
            modules: Vec::new(),
            out_dir: None,
            backend: None,
            agda_lib: None,
            rust: false,
            rerun_if_changed: true,
        }
    }

    /// Adds a `.hit` file, or every `hit!` block of a `.rs` file.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push(path.as_ref().into());
        self
    }

    /// Adds every `.hit` file in a folder and in the folders below it.
    pub fn dir(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.file(path)
    }

    /// Adds a `MODULE` constant from the macro. It keeps the back end that it was generated for.
    pub fn module(&mut self, module: &'static Module) -> &mut Self {
        self.modules.push(module);
        self
    }

    /// Writes to this folder instead of `OUT_DIR`.
    pub fn out_dir(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(path.as_ref().into());
        self
    }

    /// Uses this back end for every spec, whatever its `#![backend]` says.
    pub fn backend(&mut self, backend: Backend) -> &mut Self {
        self.backend = Some(backend);
        self
    }

    /// Also writes `name.agda-lib`, which makes the output folder an Agda library.
    pub fn agda_lib(&mut self, name: impl Into<String>) -> &mut Self {
        self.agda_lib = Some(name.into());
        self
    }

    /// Whether to write, beside each spec's `X.agda`, an `X.rs` for `include!` with the Rust that the
    /// macro would emit. Off by default.
    pub fn rust(&mut self, write: bool) -> &mut Self {
        self.rust = write;
        self
    }

    /// Whether to print `cargo:rerun-if-changed` for the inputs in a build script. On by default.
    pub fn rerun_if_changed(&mut self, print: bool) -> &mut Self {
        self.rerun_if_changed = print;
        self
    }

    /// Writes the files that are missing or stale, and returns the paths of all the files.
    ///
    /// # Errors
    ///
    /// If a spec is refused, two specs generate one module, or a file without our `@generated`
    /// header is in the way. Nothing is written then.
    pub fn generate(&self) -> Result<Vec<PathBuf>, Error> {
        self.run().map_err(Error)
    }

    fn run(&self) -> Result<Vec<PathBuf>, files::Error> {
        let cargo_out_dir = env::var_os("OUT_DIR").map(PathBuf::from);
        let Some(out_dir) = self.out_dir.as_ref().or(cargo_out_dir.as_ref()) else {
            return Err(files::Error::plain(
                "`OUT_DIR` is not set\nhelp: outside a build script, call `out_dir`",
            ));
        };
        if self.inputs.is_empty() && self.modules.is_empty() {
            return Err(files::Error::plain(
                "there is nothing to generate\nhelp: call `file`, `dir` or `module`",
            ));
        }
        let mut inputs = Inputs::default();
        let unread: Vec<files::Error> =
            self.inputs.iter().filter_map(|path| inputs.add(path).err()).collect();
        let compiled = inputs.specs.iter().map(|spec| spec.unit(self.backend, self.rust));
        let constants = self.modules.iter().map(|module| self.constant(module));
        let units =
            files::Error::collect(unread.into_iter().map(Err).chain(compiled).chain(constants))?;
        let output = Output::plan(out_dir, &units, self.agda_lib.as_deref())?;
        output.write()?;
        // Only cargo reads these lines.
        if cargo_out_dir.is_some() {
            if self.rerun_if_changed {
                self.watch(&inputs.files, out_dir);
            }
            Unit::advice(&units).into_iter().for_each(|advice| println!("cargo:warning={advice}"));
        }
        Ok(output.paths())
    }

    fn constant(&self, module: &Module) -> Result<Unit, files::Error> {
        if self.backend.is_some_and(|backend| backend != module.backend) {
            let help = "help: choose it in that spec, with `#![backend = \"…\"]`";
            return Err(files::Error::plain(format!(
                "the constant for `{}` was generated for another back end\n{help}",
                module.name
            )));
        }
        Ok(Unit::new(module, "a `MODULE` constant".into()))
    }

    /// A folder is watched so that new specs are seen, unless the output is in it.
    fn watch(&self, files: &[PathBuf], out_dir: &Path) {
        let real = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let folders = self
            .inputs
            .iter()
            .filter(|path| path.is_dir() && !real(out_dir).starts_with(real(path)));
        folders.chain(files).for_each(|path| println!("cargo:rerun-if-changed={}", path.display()));
    }
}

/// Turns the text of a spec into one self-contained Agda module.
///
/// ```
/// let agda = hit::to_agda("data Circle { base: Circle, loop: base == base }")?;
/// assert!(agda.contains("module Circle where"));
/// # Ok::<(), hit::Error>(())
/// ```
///
/// # Errors
///
/// If the spec is refused.
pub fn to_agda(spec: &str) -> Result<String, Error> {
    Spec::new(Source::new("<spec>", spec))
        .inspect(None, |module| module.agda.to_owned())
        .map_err(Error)
}

/// Why nothing was generated. Both `Display` and `Debug` show each mistake with its source line.
#[derive(Clone)]
pub struct Error(files::Error);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl std::error::Error for Error {}
