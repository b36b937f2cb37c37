//! Writing `.agda` files from a build script.

use std::path::{Path, PathBuf};
use std::{env, fmt};

use hit_core::files::{self, Access, Inputs, NewLibrary, Output, Reading, Source, Spec, Unit};
use hit_model::Module;

use crate::cargo::Script;
use crate::model::Backend;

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
    /// Each with whether only eliminators are to be derived for it.
    inputs: Vec<(PathBuf, bool)>,
    reading: Reading,
    modules: Vec<&'static Module<'static>>,
    out_dir: Option<PathBuf>,
    backend: Option<Backend>,
    agda_lib: Option<String>,
    depend: Vec<String>,
    flags: Vec<String>,
    rust: bool,
    sets: bool,
    rerun_if_changed: bool,
    allows_slow: bool,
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
            reading: Reading::default(),
            modules: Vec::new(),
            out_dir: None,
            backend: None,
            agda_lib: None,
            depend: Vec::new(),
            flags: Vec::new(),
            rust: false,
            sets: false,
            rerun_if_changed: true,
            allows_slow: false,
        }
    }

    /// Adds a `.hit` file, the types of an Agda file, or every `hit!` and `include_hit!` of a `.rs` file.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push((path.as_ref().into(), false));
        self
    }

    /// Adds the module `X.Eliminators` for the Agda file of a module `X`, which stays as it is.
    pub fn derive(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push((path.as_ref().into(), true));
        self
    }

    /// Chooses a type of the Agda files. Without a choice, all are read.
    pub fn only(&mut self, name: impl Into<String>) -> &mut Self {
        self.reading.types.push(name.into());
        self
    }

    /// Whether the methods for the types of Agda files are passed as records. Off by default.
    pub fn records(&mut self, records: bool) -> &mut Self {
        self.reading.records = records;
        self
    }

    /// Adds a folder of the modules that the Agda files import.
    pub fn include(&mut self, folder: impl AsRef<Path>) -> &mut Self {
        self.reading.include.push(folder.as_ref().into());
        self
    }

    /// Adds an installed library that the Agda files import from.
    pub fn library(&mut self, name: impl Into<String>) -> &mut Self {
        self.reading.libraries.push(name.into());
        self
    }

    /// Lets `stem` stand for a type of an Agda file in generated names, as `Even` does in `foldEven`.
    pub fn stem(&mut self, name: impl Into<String>, stem: impl Into<String>) -> &mut Self {
        self.reading.stems.push((name.into(), stem.into()));
        self
    }

    /// Adds every `.hit` file in a folder and in the folders below it.
    pub fn dir(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.file(path)
    }

    /// Adds a `MODULE` constant from the macro. It keeps the back end that it was generated for.
    pub fn module(&mut self, module: &'static Module<'static>) -> &mut Self {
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

    /// States every input with the identity type and the path operations of this Agda module, whatever
    /// its `#![host]` says.
    pub fn host(&mut self, module: impl Into<String>) -> &mut Self {
        self.reading.host = Some(module.into());
        self
    }

    /// States `Discrete` with the `Dec`, `yes` and `no` of this Agda module, whatever `#![dec]` says.
    pub fn dec(&mut self, module: impl Into<String>) -> &mut Self {
        self.reading.dec = Some(module.into());
        self
    }

    /// Writes just these for the types of Agda files: `Rec`, `Ind`, or names of `#[derive(…)]`.
    pub fn derives(&mut self, names: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.reading.derived.extend(names.into_iter().map(Into::into));
        self
    }

    /// Also writes `name.agda-lib`, which makes the output folder an Agda library without K.
    pub fn agda_lib(&mut self, name: impl Into<String>) -> &mut Self {
        self.agda_lib = Some(name.into());
        self
    }

    /// Adds a library to the `depend:` of the one from [`agda_lib`](Self::agda_lib).
    pub fn depend(&mut self, library: impl Into<String>) -> &mut Self {
        self.depend.push(library.into());
        self
    }

    /// Adds flags, apart by spaces, to the `flags:` of the library from [`agda_lib`](Self::agda_lib).
    pub fn flags(&mut self, flags: impl Into<String>) -> &mut Self {
        self.flags.push(flags.into());
        self
    }

    /// Whether to write, beside each spec's `X.agda`, an `X.rs` for `include!` with the Rust that the
    /// macro would emit. Off by default.
    pub fn rust(&mut self, write: bool) -> &mut Self {
        self.rust = write;
        self
    }

    /// Whether to write `Hit.Sets`, or `Hit.Cubical.Sets`, with proofs that common types are sets.
    /// Off by default.
    pub fn sets(&mut self, write: bool) -> &mut Self {
        self.sets = write;
        self
    }

    /// Whether to print `cargo:rerun-if-changed` in a build script, for the inputs and the output.
    /// On by default.
    pub fn rerun_if_changed(&mut self, print: bool) -> &mut Self {
        self.rerun_if_changed = print;
        self
    }

    /// Whether a build script warns of a type on which Agda will be slow without `#[records]`. On by default.
    pub fn warn_if_slow(&mut self, warn: bool) -> &mut Self {
        self.allows_slow = !warn;
        self
    }

    /// Writes the files that are missing or stale, and returns the paths of all the files. It removes
    /// those that the same inputs no longer generate, which a hidden `.hit-manifest` keeps track of.
    ///
    /// # Errors
    ///
    /// If a spec is refused, two specs generate one module, or a file of the user's or of
    /// another input is in the way. Nothing is written or removed then.
    pub fn generate(&self) -> Result<Vec<PathBuf>, Error> {
        self.run().map_err(Error)
    }

    fn run(&self) -> Result<Vec<PathBuf>, files::Error> {
        let cargo_out_dir = env::var_os("OUT_DIR").map(PathBuf::from);
        let Some(out_dir) = self.out_dir.as_ref().or(cargo_out_dir.as_ref()) else {
            return Err(files::Error::new("`OUT_DIR` is not set")
                .help("outside a build script, call `out_dir`"));
        };
        if self.inputs.is_empty() && self.modules.is_empty() {
            return Err(files::Error::new("there is nothing to generate")
                .help("call `file`, `dir` or `module`"));
        }
        let mut inputs = Inputs::default();
        let mut unread = Vec::new();
        for (path, derives) in &self.inputs {
            inputs.reading = Reading {
                derives: *derives,
                backend: self.backend,
                out: Some(out_dir.clone()),
                ..self.reading.clone()
            };
            unread.extend(inputs.add(path).err());
        }
        unread.extend(inputs.unknown_type().into_iter().chain(inputs.unread.clone()));
        let script = Script::running();
        let warn = |warning: &str| match script {
            Some(_) => warning.lines().for_each(|line| println!("cargo:warning={line}")),
            None => eprintln!("warning: {warning}"),
        };
        inputs.warnings.iter().for_each(|warning| warn(warning));
        let compiled =
            inputs.specs.iter().map(|spec| spec.unit(self.backend, self.rust && !spec.is_agda()));
        let constants = self.modules.iter().map(|module| self.constant(module));
        let mut units =
            files::Error::collect(unread.into_iter().map(Err).chain(compiled).chain(constants))?;
        units.iter_mut().for_each(|unit| unit.sets = self.sets);
        for warning in units.iter().flat_map(|unit| &unit.warnings) {
            warn(warning.render_as_warning(false).trim_start_matches("warning: "));
        }
        let watcher = if self.rerun_if_changed { script.as_ref() } else { None };
        let times = watcher.map(|script| script.times_above(out_dir, &inputs)).unwrap_or_default();
        let output =
            Output::replace(out_dir, &inputs, &units, self.new_library()?.as_ref(), Access::Write)?;
        match watcher {
            Some(script) => script.write_and_watch(&output, &inputs, &units, times)?,
            None => output.write()?,
        }
        if let (Some(_), Some(advice), false) = (script, Unit::advice(&units), self.allows_slow) {
            println!(
                "cargo:warning={advice}, and `Build::warn_if_slow(false)` turns this warning off"
            );
        }
        Ok(output.paths())
    }

    fn new_library(&self) -> Result<Option<NewLibrary>, files::Error> {
        match &self.agda_lib {
            Some(name) => NewLibrary::new(name, &self.depend, &self.flags).map(Some),
            None if self.depend.is_empty() && self.flags.is_empty() => Ok(None),
            None => Err(files::Error::new("there is no library for `depend` and `flags` to go in")
                .help("call `agda_lib`")),
        }
    }

    fn constant(&self, module: &Module) -> Result<Unit, files::Error> {
        if self.backend.is_some_and(|backend| backend != module.backend) {
            let headline =
                format!("the constant for `{}` was generated for another back end", module.name);
            return Err(files::Error::new(headline)
                .help("choose it in that spec, with `#![backend = \"…\"]`"));
        }
        if self.reading.host.as_deref().is_some_and(|host| Some(host) != module.host) {
            let headline =
                format!("the constant for `{}` was not generated for that host", module.name);
            return Err(
                files::Error::new(headline).help("name it in that spec, with `#![host = \"…\"]`")
            );
        }
        Unit::of_constant(module, "a `MODULE` constant")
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
