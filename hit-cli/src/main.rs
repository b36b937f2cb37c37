//! The `hit` command.

mod agda;
mod arguments;
mod graph;
mod show;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use arguments::{Arguments, Command, Selection, Specs};
use clap::Parser;
use hit_core::files::{Error, Inputs, NewLibrary, Output, Source, Spec, Unit};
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

fn wrong_call<T>(message: String) -> Result<T, Failure> {
    Err(Failure::WrongCall(Error::plain(message)))
}

fn main() -> ExitCode {
    let (error, status) = match run(Arguments::parse().command).and_then(|text| print(&text)) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Refused(error)) => (error, 1),
        Err(Failure::WrongCall(error)) => (error, 2),
    };
    tell(&error.render(true));
    ExitCode::from(status)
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
            Err(Error::plain(format!("cannot write the output: {error}")).into())
        }
        _ => Ok(()),
    }
}

/// Gives the text for standard output.
fn run(command: Command) -> Result<String, Failure> {
    match command {
        Command::Gen { specs, out: None, .. } => match &mut units(&specs, false)?[..] {
            [only] => Ok(std::mem::take(&mut only.agda)),
            many => wrong_call(format!(
                "standard output takes one module, and there are {}\nhelp: pass `--out DIR`",
                many.len()
            )),
        },
        Command::Gen { specs, out: Some(out), check, sets, agda_lib, depend, flags } => {
            require_folder(&out)?;
            let library =
                agda_lib.map(|name| NewLibrary::new(&name, &depend, &flags)).transpose()?;
            let (inputs, mut units) = read_each(&specs, |spec| spec.unit(specs.backend(), false))?;
            units.iter_mut().for_each(|unit| unit.sets = sets);
            advise(&units);
            let output = Output::replace(&out, &inputs, &units, library.as_ref())?;
            if check {
                require_fresh(&output)?
            } else {
                output.write()?
            }
            Ok(String::new())
        }
        Command::Check { specs, agda: false, .. } => {
            Output::require_distinct(&units(&specs, false)?)?;
            Ok(String::new())
        }
        Command::Check { specs, agda: true, include, library } => {
            let audits = each(&specs, |spec| spec.audit(specs.backend()))?;
            advise(audits.iter().map(|audit| &audit.unit));
            let findings = agda::check(&audits, &specs.paths, &include, &library)?;
            findings
                .warnings
                .iter()
                .for_each(|warning| tell(&format!("warning: Agda says: {warning}\n")));
            Error::collect(findings.errors.into_iter().map(Err::<(), _>))?;
            Ok(String::new())
        }
        Command::Show(selection) => Ok(selected(&selection, show::show)?.join("\n")),
        Command::Expand(specs) => {
            Ok(units(&specs, true)?.into_iter().filter_map(|unit| unit.rust).collect())
        }
        Command::Graph { selection, format } => {
            Ok(graph::draw(&selected(&selection, graph::Graph::new)?, format))
        }
    }
}

/// `--out Circle.agda` is a slip, unless a folder of that name is there.
fn require_folder(out: &Path) -> Result<(), Failure> {
    if out.is_dir() || out.extension().is_none_or(|extension| extension != "agda") {
        return Ok(());
    }
    wrong_call(format!(
        "`--out` takes a folder, and `{0}` names a file\n\
         help: for one self-contained file, write `hit gen FILE > {0}`",
        out.display()
    ))
}

fn require_fresh(output: &Output) -> Result<(), Error> {
    let stale = output.stale()?.into_iter();
    let stale = stale.map(|path| (path, if path.exists() { "stale" } else { "missing" }));
    let obsolete = output.obsolete().iter().map(|path| (path.as_path(), "no longer generated"));
    let complain = |(path, state): (&Path, &str)| {
        Err::<(), _>(Error::plain(format!(
            "`{}` is {state}\nhelp: run the same command without `--check`",
            path.display()
        )))
    };
    Error::collect(stale.chain(obsolete).map(complain)).map(drop)
}

/// Runs `compile` on every spec, and reports the errors of all of them.
fn each<T>(specs: &Specs, compile: impl Fn(&Spec) -> Result<T, Error>) -> Result<Vec<T>, Failure> {
    Ok(read_each(specs, compile)?.1)
}

/// As `each`, with what was read.
fn read_each<T>(
    specs: &Specs,
    compile: impl Fn(&Spec) -> Result<T, Error>,
) -> Result<(Inputs, Vec<T>), Failure> {
    let (mut inputs, mut unread) = (Inputs::default(), Vec::new());
    for path in &specs.paths {
        let added = if path == Path::new("-") {
            Source::decode("<stdin>", io::stdin())
                .map(|source| inputs.specs.push(Spec::new(source)))
                .map_err(Error::from)
        } else if let Ok(false) = path.try_exists() {
            return wrong_call(format!("`{}` does not exist", path.display()));
        } else {
            inputs.add(path)
        };
        unread.extend(added.err());
    }
    inputs.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    let compiled = unread.into_iter().map(Err).chain(inputs.specs.iter().map(compile));
    let compiled = Error::collect(compiled)?;
    Ok((inputs, compiled))
}

fn units(specs: &Specs, with_rust: bool) -> Result<Vec<Unit>, Failure> {
    let units = each(specs, |spec| spec.unit(specs.backend(), with_rust))?;
    advise(&units);
    Ok(units)
}

fn advise<'u>(units: impl IntoIterator<Item = &'u Unit>) {
    Unit::advice(units).into_iter().for_each(|advice| tell(&format!("warning: {advice}")));
}

/// Describes every type, or those that were asked for.
fn selected<T: Send>(
    Selection { specs, only }: &Selection,
    describe: fn(&Data) -> T,
) -> Result<Vec<T>, Failure> {
    let all = each(specs, |spec| {
        spec.inspect(specs.backend(), |module| {
            module
                .data
                .iter()
                .map(|data| ([data.name, data.spec_name].map(str::to_owned), describe(data)))
                .collect::<Vec<_>>()
        })
    })?;
    let mut all: Vec<([String; 2], T)> = all.into_iter().flatten().collect();
    if let Some(only) = only.iter().find(|only| all.iter().all(|(names, _)| !names.contains(only)))
    {
        let names: Vec<String> = all.iter().map(|([_, name], _)| format!("`{name}`")).collect();
        return wrong_call(format!(
            "there is no type `{only}`\nhelp: the types are {}",
            names.join(", ")
        ));
    }
    all.retain(|(names, _)| only.is_empty() || names.iter().any(|name| only.contains(name)));
    Ok(all.into_iter().map(|(_, described)| described).collect())
}
