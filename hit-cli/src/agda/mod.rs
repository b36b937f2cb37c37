//! `hit check --agda`: has Agda check the generated modules, in a folder that is then removed.

mod certify;
mod verdict;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use hit_core::files::agda::{Sources, Verdict, Workspace};
use hit_core::files::{AgdaLib, Error, Output, Traced, TracedUnit, Unit, resolved};
pub use verdict::Findings;

fn scratch() -> Result<tempfile::TempDir, Error> {
    tempfile::tempdir()
        .map_err(|error| Error::new(format!("cannot make a temporary folder: {error}")))
}

/// The folder of a module's spec. Standard input counts as a file of the current one.
fn home(input: &Option<PathBuf>) -> PathBuf {
    resolved(input.as_deref().and_then(Path::parent).unwrap_or(Path::new("")))
}

/// The specs that the same `.agda-lib` files govern, or that none does.
struct Project<'a> {
    governing: Vec<AgdaLib>,
    units: Vec<&'a TracedUnit>,
}

/// `extern` modules are looked for beside the specs, in their projects, in `include` and in `libraries`.
pub fn check(
    units: &[TracedUnit],
    specs: &[PathBuf],
    include: &[PathBuf],
    libraries: &[String],
) -> Result<Findings, Error> {
    Output::require_distinct(&units.iter().map(|traced| traced.unit.clone()).collect::<Vec<_>>())?;
    for folder in include {
        fs::read_dir(folder)
            .map_err(|error| Error::new(format!("cannot read `{}`: {error}", folder.display())))?;
    }
    let mut projects: BTreeMap<Option<PathBuf>, Project> = BTreeMap::new();
    for traced in units {
        let governing = AgdaLib::governing(&home(&traced.unit.module.input))?;
        let project = projects.entry(governing.first().map(|library| library.file.clone()));
        project.or_insert(Project { governing, units: Vec::new() }).units.push(traced);
    }
    let mut findings = Findings::default();
    for project in projects.values() {
        project.check(&project.roots(specs, include), libraries, &mut findings)?;
    }
    Ok(findings)
}

impl Project<'_> {
    /// The user's folders of modules, resolved.
    fn roots(&self, specs: &[PathBuf], include: &[PathBuf]) -> Vec<PathBuf> {
        let modules = self.units.iter().flat_map(|traced| traced.unit.modules());
        let homes: Vec<PathBuf> = modules.map(|module| home(&module.input)).collect();
        let given = specs.iter().map(|path| resolved(path));
        let mut roots: Vec<PathBuf> =
            given.filter(|folder| homes.iter().any(|home| home.starts_with(folder))).collect();
        let listed = self.governing.iter().flat_map(|library| &library.include).chain(include);
        roots.extend(listed.map(|folder| resolved(folder)).chain(homes));
        roots.sort();
        roots.dedup();
        roots
    }

    fn check(
        &self,
        roots: &[PathBuf],
        libraries: &[String],
        findings: &mut Findings,
    ) -> Result<(), Error> {
        let scratch = scratch()?;
        let units: Vec<Unit> = self.units.iter().map(|traced| traced.unit.clone()).collect();
        let sources = Sources {
            units: &units,
            governing: &self.governing,
            roots,
            wanted: &[],
            libraries,
            as_cubical: false,
        };
        let workspace = Workspace::new(scratch.path(), &sources)?;
        let modules: Vec<&Traced> = self.units.iter().flat_map(|traced| &traced.modules).collect();
        let shared: Vec<_> = units.iter().flat_map(Unit::shared_modules).collect();
        for module in &modules {
            let verdict = workspace.run(None, &module.path())?;
            self.require_libraries(&verdict)?;
            findings.add(verdict, module, &modules, &shared, &workspace.generated);
        }
        for traced in &self.units {
            if findings.errors.is_empty() {
                certify::certify(traced, &sources, findings)?;
            }
        }
        Ok(())
    }

    /// Fails if Agda stopped for want of a library, which says nothing about the module.
    fn require_libraries(&self, verdict: &Verdict) -> Result<(), Error> {
        let unknown = verdict.messages.iter().find_map(|said| {
            Some((said.split_once("Library '")?.1.split_once("' not found")?.0, said))
        });
        let (Some((name, said)), false) = (unknown, verdict.accepted) else { return Ok(()) };
        let asking = self
            .governing
            .iter()
            .find(|library| library.depend.iter().any(|dependency| dependency == name));
        let asking =
            asking.map(|library| format!(", which `{}` depends on", library.file.display()));
        Err(Error::new(format!("unknown Agda library `{name}`{}", asking.unwrap_or_default()))
            .note(said))
    }
}
