//! The `hit` command.

mod agda;
mod arguments;
mod graph;
mod show;
mod watch;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Command, Specs};
use clap::{CommandFactory, Parser};
use hit_core::files::{
    Access, Error, Inputs, NewLibrary, Output, Source, Spec, Unit, map_in_parallel,
};
use hit_core::model::Data;

enum Failure {
    Refused(Error),
    WrongCall(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Refused(error)
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let (Command::Gen { specs, watch: true, .. } | Command::Derive { specs, watch: true, .. }) =
        &command
    else {
        return ExitCode::from(run_once(command).0);
    };
    if specs.paths.iter().any(|path| path == Path::new("-")) {
        tell(&Error::new("standard input cannot be watched").render(true));
        return ExitCode::from(WRONG_CALL);
    }
    let watched =
        watch::Watched { given: &specs.paths, derives: matches!(command, Command::Derive { .. }) };
    watched.rerun(|| run_once(command.clone()))
}

const WRONG_CALL: u8 = 2;

/// Gives the exit status, and the files that were read.
fn run_once(command: Command) -> (u8, Vec<PathBuf>) {
    let mut run = Run::default();
    run.inputs.progress = io::stderr().is_terminal().then_some(show_progress);
    let done = run.command(command).and_then(|text| print(&text));
    let sources = run.inputs.sources();
    let (error, status) = match run.with_unread(done) {
        Ok(()) => return (0, sources),
        Err(Failure::Refused(error)) => (error, 1),
        Err(Failure::WrongCall(error)) => (error, WRONG_CALL),
    };
    tell(&error.render(true));
    (status, sources)
}

/// Each report takes the place of the previous one, and the last one leaves the line empty.
fn show_progress(file: &Path, before: usize, total: usize) {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let report = if before + 1 == total {
        String::new()
    } else {
        format!("{}/{total} {name:.60}", before + 1)
    };
    let _ = write!(io::stderr(), "\r\x1b[K{report}");
}

/// Writes to standard error. Colours are dropped unless it is a terminal and `NO_COLOR` is unset.
fn tell(text: &str) {
    // There is nowhere left to report a failure of this.
    let _ = writeln!(anstream::stderr(), "{text}");
}

fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")).into())
        }
        _ => Ok(()),
    }
}

#[derive(Default)]
struct Run {
    inputs: Inputs,
    /// Whether `--type` also chooses among the types of specs.
    selects: bool,
}

impl Run {
    /// Gives the text for standard output.
    fn command(&mut self, command: Command) -> Result<String, Failure> {
        self.inputs.reading.derives = matches!(command, Command::Derive { .. });
        self.inputs.reading.inline = matches!(command, Command::Derive { inline: true, .. });
        if let Command::Gen { out, .. } | Command::Derive { out, .. } = &command {
            self.inputs.reading.out.clone_from(out);
        }
        match command {
            Command::Derive { specs, .. } if specs.backend.is_some() => Err(Failure::WrongCall(
                Error::new("`derive` takes no `--backend`: the file's options decide"),
            )),
            Command::Gen { specs, out: None, .. } | Command::Derive { specs, out: None, .. } => {
                match &mut self.units(&specs, false)?[..] {
                    [only] => Ok(std::mem::take(&mut only.agda)),
                    many => {
                        let headline = format!(
                            "standard output takes one module, and there are {}",
                            many.len()
                        );
                        Err(Failure::WrongCall(Error::new(headline).help("pass `--out DIR`")))
                    }
                }
            }
            Command::Gen {
                specs, out: Some(out), check, sets, agda_lib, depend, flags, ..
            } => {
                require_folder(&out)?;
                let library =
                    agda_lib.map(|name| NewLibrary::new(&name, &depend, &flags)).transpose()?;
                let mut units = self.units(&specs, false)?;
                units.iter_mut().for_each(|unit| unit.sets = sets);
                self.deliver(&out, &units, library.as_ref(), check)
            }
            Command::Derive { specs, out: Some(out), check, .. } => {
                require_folder(&out)?;
                let units = self.units(&specs, false)?;
                self.deliver(&out, &units, None, check)
            }
            Command::Check { specs, agda: false } => {
                Output::require_distinct(&self.units(&specs, false)?)?;
                Ok(String::new())
            }
            Command::Check { specs, agda: true } => {
                let units = self.each(&specs, |spec| spec.traced(specs.backend))?;
                advise(units.iter().map(|traced| &traced.unit));
                let findings = agda::check(&units, &specs.paths, &specs.include, &specs.library)?;
                findings
                    .warnings
                    .iter()
                    .for_each(|warning| tell(&format!("warning: Agda says: {warning}\n")));
                Error::collect(findings.errors.into_iter().map(Err::<(), _>))?;
                Ok(findings.certified.iter().map(|line| format!("{line}\n")).collect())
            }
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "hit", &mut script);
                Ok(String::from_utf8_lossy(&script).into_owned())
            }
            Command::Show(specs) => Ok(self.selected(&specs, show::show)?.join("\n")),
            Command::Expand(specs) => {
                Ok(self.units(&specs, true)?.into_iter().filter_map(|unit| unit.rust).collect())
            }
            Command::Graph { specs, format } => {
                Ok(graph::draw(&self.selected(&specs, graph::Graph::new)?, format))
            }
        }
    }

    fn deliver(
        &self,
        folder: &Path,
        units: &[Unit],
        library: Option<&NewLibrary>,
        only_checks: bool,
    ) -> Result<String, Failure> {
        let plan = |access| Output::replace(folder, &self.inputs, units, library, access);
        if only_checks {
            require_fresh(&plan(Access::Compare)?)?
        } else {
            plan(Access::Write)?.write()?
        }
        Ok(String::new())
    }

    /// A type that cannot be read fails the run, but only once the others are done.
    fn with_unread(self, done: Result<(), Failure>) -> Result<(), Failure> {
        let last = match done {
            Ok(()) => None,
            Err(Failure::Refused(error)) => Some(error),
            wrong_call => return wrong_call,
        };
        Error::collect(self.inputs.unread.into_iter().chain(last).map(Err::<(), _>))?;
        Ok(())
    }

    /// Runs `compile` on every spec, and reports the errors of all of them.
    fn each<T: Send>(
        &mut self,
        specs: &Specs,
        compile: impl Fn(&Spec) -> Result<T, Error> + Sync,
    ) -> Result<Vec<T>, Failure> {
        let (inputs, mut unread) = (&mut self.inputs, Vec::new());
        inputs.reading = specs.reading(&inputs.reading);
        for path in &specs.paths {
            let added = if path == Path::new("-") && !inputs.reading.derives {
                Source::decode("<stdin>", io::stdin())
                    .map(|source| inputs.push(Spec::new(source)))
                    .map_err(Error::from)
            } else if let Ok(false) = path.try_exists() {
                return Err(Failure::WrongCall(Error::new(format!(
                    "`{}` does not exist",
                    path.display()
                ))));
            } else {
                inputs.add(path)
            };
            unread.extend(added.err());
        }
        inputs
            .warnings
            .iter()
            .cloned()
            .chain(inputs.unheeded_settings())
            .for_each(|warning| tell(&format!("warning: {warning}")));
        let compiled = map_in_parallel(&inputs.specs, |_, spec| compile(spec));
        let compiled = Error::collect(unread.into_iter().map(Err).chain(compiled))?;
        match inputs.unknown_type() {
            Some(error) if !self.selects => Err(Failure::WrongCall(error)),
            _ => Ok(compiled),
        }
    }

    fn units(&mut self, specs: &Specs, with_rust: bool) -> Result<Vec<Unit>, Failure> {
        let units = self.each(specs, |spec| spec.unit(specs.backend, with_rust))?;
        advise(&units);
        self.inputs.advice().for_each(|advice| tell(&format!("note: {advice}")));
        Ok(units)
    }

    /// Describes every type, or those that were asked for.
    fn selected<T: Send>(
        &mut self,
        specs: &Specs,
        describe: fn(&Data) -> T,
    ) -> Result<Vec<T>, Failure> {
        self.selects = true;
        let named = |data: &Data| ([data.name, data.spec_name].map(str::to_owned), describe(data));
        let all = self.each(specs, |spec| {
            spec.inspect(specs.backend, |module| module.data.iter().map(named).collect::<Vec<_>>())
        })?;
        let (mut all, only): (Vec<([String; 2], T)>, _) =
            (all.into_iter().flatten().collect(), &specs.only);
        let is_known = |only: &String| {
            all.iter().any(|(names, _)| names.contains(only))
                || self.inputs.agda_types.contains(only)
        };
        if let Some(only) = only.iter().find(|only| !is_known(only)) {
            let mut names: Vec<String> = all
                .iter()
                .map(|([_, name], _)| name)
                .chain(&self.inputs.agda_types)
                .map(|name| format!("`{name}`"))
                .collect();
            names.dedup();
            let help = format!("the types are {}", names.join(", "));
            return Err(Failure::WrongCall(Inputs::no_such_type(only).help(help)));
        }
        let is_chosen = |name: &String| {
            only.iter().any(|only| only == name || only.rsplit('.').next() == Some(name))
        };
        all.retain(|(names, _)| only.is_empty() || names.iter().any(is_chosen));
        Ok(all.into_iter().map(|(_, described)| described).collect())
    }
}

/// `--out Circle.agda` is a slip, unless a folder of that name is there.
fn require_folder(out: &Path) -> Result<(), Failure> {
    if out.is_dir() || out.extension().is_none_or(|extension| extension != "agda") {
        return Ok(());
    }
    let out = out.display();
    let error = Error::new(format!("`--out` takes a folder, and `{out}` names a file"));
    Err(Failure::WrongCall(
        error.help(format!("for one self-contained file, write `hit gen FILE > {out}`")),
    ))
}

fn require_fresh(output: &Output) -> Result<(), Error> {
    let stale = output.stale()?.into_iter();
    let stale = stale.map(|path| (path, if path.exists() { "stale" } else { "missing" }));
    let obsolete = output.obsolete().iter().map(|path| (path.as_path(), "no longer generated"));
    let complain = |(path, state): (&Path, &str)| {
        Err::<(), _>(
            Error::new(format!("`{}` is {state}", path.display()))
                .help("run the same command without `--check`"),
        )
    };
    Error::collect(stale.chain(obsolete).map(complain)).map(drop)
}

fn advise<'u>(units: impl IntoIterator<Item = &'u Unit> + Clone) {
    let warnings = units.clone().into_iter().flat_map(|unit| &unit.warnings);
    warnings.for_each(|warning| tell(&warning.render_as_warning(true)));
    Unit::advice(units).into_iter().for_each(|advice| tell(&format!("warning: {advice}")));
}
