//! `hit check --agda`: has Agda check the generated modules, in a folder that is then removed.

use std::collections::HashSet;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use hit_core::files::{Error, Output, Unit};

/// `extern` modules are looked for beside the specs, in `include` and in `libraries`.
pub fn check(
    units: &[Unit],
    specs: &[PathBuf],
    include: &[PathBuf],
    libraries: &[String],
) -> Result<(), Error> {
    let scratch = tempfile::tempdir()
        .map_err(|error| Error::plain(format!("cannot make a temporary folder: {error}")))?;
    let output = Output::plan(scratch.path(), units, None)?;
    output.write()?;
    let generated = output.paths();
    let generated: Vec<&Path> =
        generated.iter().filter_map(|path| path.strip_prefix(scratch.path()).ok()).collect();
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
    let verdicts = units
        .iter()
        .map(|unit| judge(unit, scratch.path(), &options))
        .collect::<Result<Vec<_>, _>>()?;
    Error::collect(
        verdicts.into_iter().flatten().map(|verdict| Err::<(), _>(Error::plain(verdict))),
    )
    .map(drop)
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

/// What Agda has against a module, if anything.
fn judge(unit: &Unit, folder: &Path, options: &[String]) -> Result<Option<String>, Error> {
    let command = env::var("AGDA")
        .ok()
        .filter(|command| !command.is_empty())
        .unwrap_or_else(|| "agda".into());
    let missing = |reason: String| {
        Error::plain(format!(
            "cannot run `{command}`: {reason}\nhelp: install Agda, or set `AGDA` to its command"
        ))
    };
    let words = if Path::new(&command).is_file() {
        Some(vec![command.clone()])
    } else {
        shlex::split(&command)
    };
    let Some([program, arguments @ ..]) = words.as_deref() else {
        return Err(missing("it is not a command".into()));
    };
    // Agda runs in another folder, where a relative path would not lead to it.
    let program = path::absolute(program)
        .ok()
        .filter(|_| program.contains(path::is_separator))
        .unwrap_or(program.into());
    let mut agda = Command::new(program);
    agda.args(arguments)
        .args(options)
        .arg("--include-path=.")
        .arg(Path::new(".").join(unit.path()));
    let run = agda.current_dir(folder).env("LC_ALL", "C.UTF-8").stdin(Stdio::null()).output();
    let run = run.map_err(|error| missing(error.to_string()))?;
    let said = String::from_utf8_lossy(&run.stdout) + String::from_utf8_lossy(&run.stderr);
    let said = said.replace(&format!("{}{}", folder.display(), path::MAIN_SEPARATOR), "");
    let lines: Vec<&str> =
        said.lines().filter(|line| !line.trim_start().starts_with("Checking ")).collect();
    Ok((!run.status.success())
        .then(|| format!("Agda refuses the module `{}`\n{}", unit.name, lines.join("\n"))))
}
