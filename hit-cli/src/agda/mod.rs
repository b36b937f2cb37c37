//! `hit check --agda`: has Agda check the generated modules, in a folder that is then removed.

mod run;
mod verdict;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use hit_core::files::{Audit, Error, Output, Traced, Unit};
pub use verdict::Findings;

fn scratch() -> Result<tempfile::TempDir, Error> {
    tempfile::tempdir()
        .map_err(|error| Error::plain(format!("cannot make a temporary folder: {error}")))
}

/// `extern` modules are looked for beside the specs, in `include` and in `libraries`.
pub fn check(
    audits: &[Audit],
    specs: &[PathBuf],
    include: &[PathBuf],
    libraries: &[String],
) -> Result<Findings, Error> {
    let scratch = scratch()?;
    let units: Vec<Unit> = audits.iter().map(|audit| audit.unit.clone()).collect();
    let output = Output::plan(scratch.path(), &units, None)?;
    output.write()?;
    let generated = output.paths();
    let generated: Vec<PathBuf> = generated
        .iter()
        .filter_map(|path| Some(path.strip_prefix(scratch.path()).ok()?.into()))
        .collect();
    let beside = specs
        .iter()
        .map(|spec| if spec.is_dir() { spec } else { spec.parent().unwrap_or(Path::new("")) });
    let mut options: Vec<String> =
        libraries.iter().map(|name| format!("--library={name}")).collect();
    let mut seen = HashSet::new();
    for folder in beside.chain(include.iter().map(PathBuf::as_path)) {
        let unreadable =
            |error| Error::plain(format!("cannot read `{}`: {error}", folder.display()));
        let real = Path::new(".").join(folder).canonicalize().map_err(unreadable)?;
        // Agda refuses a module that two folders hold, so one with earlier output is copied in instead.
        if generated.iter().any(|file| real.join(file).exists()) {
            copy_sources(&real, scratch.path()).map_err(unreadable)?;
        } else if seen.insert(real.clone()) {
            options.push(format!("--include-path={}", real.display()));
        }
    }
    let modules: Vec<&Traced> = audits.iter().flat_map(|audit| &audit.modules).collect();
    let mut findings = Findings::default();
    for module in &modules {
        findings.add(
            run::run(scratch.path(), &module.path(), &options)?,
            module,
            &modules,
            &generated,
        );
    }
    for witness in audits.iter().flat_map(|audit| &audit.witnesses) {
        findings.add(check_alone(witness)?, witness, &[witness], &[witness.path()]);
    }
    Ok(findings)
}

/// Checks a module where no library and no flag of the user's can reach it.
fn check_alone(module: &Traced) -> Result<run::Verdict, Error> {
    let scratch = scratch()?;
    let path = scratch.path().join(module.path());
    fs::create_dir_all(path.parent().unwrap_or(scratch.path()))
        .and_then(|()| fs::write(&path, &module.text))
        .map_err(|error| Error::plain(format!("cannot write `{}`: {error}", path.display())))?;
    run::run(scratch.path(), &module.path(), &["--no-libraries".into()])
}

/// Copies the Agda sources that `to` does not have yet.
fn copy_sources(from: &Path, to: &Path) -> io::Result<()> {
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (name, target) =
            (entry.file_name().to_string_lossy().into_owned(), to.join(entry.file_name()));
        if entry.file_type()?.is_dir() && !name.starts_with('.') && !to.starts_with(entry.path()) {
            copy_sources(&entry.path(), &target)?;
        } else if (name.ends_with(".agda") || name.contains(".lagda")) && !target.exists() {
            fs::create_dir_all(to)?;
            fs::copy(entry.path(), target)?;
        }
    }
    Ok(())
}
