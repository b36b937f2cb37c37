//! Running Agda from a test, with the feature `agda`.
//!
//! ```no_run
//! hit::hit! { pub data Circle { base: Circle, loop: base == base } }
//!
//! // Checks `agda/Winding.agda`, which imports `Circle`.
//! hit::agda::Agda::new().module(Circle::MODULE).include("agda").check("Winding").unwrap();
//! ```
//!
//! With the feature `proptest` too, `XValue::agrees` compares a fold with a [`Function`].

#[cfg(feature = "proptest")]
mod oracle;

use std::fmt;
use std::path::PathBuf;

use hit_core::files::agda::{Sources, Verdict, Workspace, place};
use hit_core::files::{self, AgdaLib, Unit, resolved};
#[cfg(feature = "proptest")]
pub(crate) use oracle::{Claim, Oracle};

use crate::model::Module;
#[doc(no_inline)]
pub use crate::values::{AgdaArgument, ToAgda};

/// Agda, with the modules that it is to see. Each run has a temporary folder, so it leaves no file behind.
#[derive(Clone, Debug, Default)]
pub struct Agda {
    modules: Vec<hit_model::Module<'static>>,
    include: Vec<PathBuf>,
    libraries: Vec<String>,
    command: Option<String>,
}

/// A function of one argument in an Agda module, for `agrees`.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "proptest"), expect(dead_code, reason = "only `agrees` runs it"))]
pub struct Function {
    agda: Agda,
    module: String,
    name: String,
}

/// Agda has refused a module, or could not be run. Both `Display` and `Debug` give its message.
#[derive(Clone)]
pub struct Error(files::Error);

/// A workspace with one module of the user's. Its folder goes when this is dropped.
struct Session {
    workspace: Workspace,
    file: PathBuf,
    _scratch: tempfile::TempDir,
}

impl Agda {
    /// It runs `$AGDA`, or else the `agda` on the `PATH`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the generated module of a spec, such as `Bag::MODULE`, with all the shared modules that it needs.
    #[must_use]
    pub fn module(mut self, module: &Module) -> Self {
        self.modules.push(*module);
        self
    }

    /// Adds a folder of Agda modules. In a test, a relative path starts at the folder of `Cargo.toml`.
    #[must_use]
    pub fn include(mut self, folder: impl Into<PathBuf>) -> Self {
        self.include.push(folder.into());
        self
    }

    /// Adds an installed Agda library, such as `standard-library`.
    #[must_use]
    pub fn library(mut self, name: impl Into<String>) -> Self {
        self.libraries.push(name.into());
        self
    }

    /// Runs this command, whatever `$AGDA` says.
    #[must_use]
    pub fn command(self, command: impl Into<String>) -> Self {
        Self { command: Some(command.into()), ..self }
    }

    /// Has Agda check the module of this name, and all that it imports.
    ///
    /// # Errors
    ///
    /// If there is no Agda or no such module, if Agda refuses it, or if Agda warns of a generated module.
    pub fn check(&self, module: &str) -> Result<(), Error> {
        let session = self.session(module, None)?;
        session.require_accepted(
            module,
            session.workspace.run(self.command.as_deref(), &session.file)?,
        )
    }

    /// The function of this name in that module. Agda does not run until it is used.
    pub fn function(&self, module: &str, name: &str) -> Function {
        Function { agda: self.clone(), module: module.into(), name: name.into() }
    }

    fn session(&self, wanted: &str, also: Option<&Module>) -> Result<Session, Error> {
        let also = also.filter(|also| self.modules.iter().all(|module| module.name != also.name));
        let unit = |module| Unit::of_constant(module, "a `MODULE` constant");
        let mut units = files::Error::collect(self.modules.iter().chain(also).map(unit))?;
        // Over a host, the proofs about sets may not fit the host's flags.
        units.iter_mut().for_each(|unit| unit.sets = unit.module.host.is_none());
        if let Some(folder) = self.include.iter().find(|folder| !folder.is_dir()) {
            return Err(files::Error::new(format!("`{}` is not a folder", folder.display())).into());
        }
        let mut roots: Vec<PathBuf> = self.include.iter().map(|folder| resolved(folder)).collect();
        let governing =
            roots.first().map(|root| AgdaLib::governing(root)).transpose()?.unwrap_or_default();
        roots.extend(
            governing.iter().flat_map(|library| &library.include).map(|folder| resolved(folder)),
        );
        roots.sort();
        roots.dedup();
        let scratch = tempfile::tempdir().map_err(|error| {
            files::Error::new(format!("cannot make a temporary folder: {error}"))
        })?;
        let sources = Sources {
            units: &units,
            governing: &governing,
            roots: &roots,
            wanted: &[wanted],
            libraries: &self.libraries,
            as_cubical: false,
        };
        let workspace = Workspace::new(scratch.path(), &sources)?;
        let missing = || {
            files::Error::new(format!("cannot find the Agda module `{wanted}`"))
                .help("name its folder with `include`")
        };
        Ok(Session {
            file: workspace.find(wanted).ok_or_else(missing)?,
            workspace,
            _scratch: scratch,
        })
    }
}

impl Session {
    /// A warning about a generated module fails too, since Agda only warns when it drops a rewrite rule.
    fn require_accepted(&self, module: &str, verdict: Verdict) -> Result<(), Error> {
        let is_about_generated = |said: &&String| {
            place(said)
                .is_some_and(|(file, _)| self.workspace.generated.iter().any(|path| path == file))
        };
        let complaint = if verdict.accepted {
            verdict.messages.iter().find(is_about_generated)
        } else {
            verdict.messages.last()
        };
        match complaint {
            None if verdict.accepted => Ok(()),
            said => Err(files::Error::new(format!("Agda does not accept `{module}`"))
                .note(said.map_or("it gave no reason", String::as_str))
                .into()),
        }
    }
}

impl From<files::Error> for Error {
    fn from(error: files::Error) -> Self {
        Self(error)
    }
}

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
