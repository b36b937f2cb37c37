//! Finding specs in files, folders and Rust sources.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hit_files::Run;
use hit_model::Backend;
use hit_parser::load::Site;
use hit_parser::tokens;
use hit_parser::tokens::calls::{Call, macro_calls};

use super::agda_input::{Read, is_agda};
use super::folders::files_under;
use super::map_in_parallel;
use super::{Error, InputFiles, Reading, Spec, Unit};
use crate::project::Cache;
use hit_files::paths::{folder_of, has_extension, resolved};

/// The specs of a run. A file that is reached twice counts once.
#[derive(Default)]
pub struct Inputs {
    /// In the order given, and by name within a folder.
    pub specs: Vec<Spec>,
    /// Where they come from.
    pub files: InputFiles,
    /// One for each macro call that could not be followed, and for each text that cannot be pasted as it is.
    pub warnings: Vec<String>,
    /// How the Agda files among them are to be read.
    pub reading: Reading,
    /// What is wrong with those types of Agda files that the specs leave out.
    pub unread: Vec<Error>,
    /// The types that the Agda files have.
    pub agda_types: Vec<String>,
    /// Those that were read, and whose names run into the prefixes of generated names.
    lower_case: Vec<String>,
    /// Whether one of them is from a library with its own identity type, and no host is given.
    lacks_host: bool,
    /// Is told of each file of a folder, with how many came before it and how many there are.
    pub progress: Option<fn(&Path, usize, usize)>,
    seen: HashSet<(PathBuf, bool)>,
    cache: Arc<Cache>,
}

impl Inputs {
    /// Adds a spec, an Agda file, or the specs that a `.rs` file holds or includes. A folder stands for
    /// the `.hit` files under it, or for its Agda files if eliminators are derived.
    pub fn add(&mut self, path: &Path) -> Result<(), Error> {
        if !path.is_dir() {
            return self.add_file(path);
        }
        let files = files_under(path, self.reading.derives)?;
        if files.is_empty() {
            let kind = if self.reading.derives { "Agda" } else { "`.hit`" };
            return Err(Error::new(format!(
                "the folder `{}` holds no {kind} file",
                path.display()
            )));
        }
        self.files.folders.push((path.into(), self.reading.derives));
        if !self.reading.derives {
            return Error::collect(files.iter().map(|file| self.add_file(file))).map(drop);
        }
        let sources: Vec<_> = files.iter().map(|file| (file, self.read(file))).collect();
        let (reading, progress) = (&self.reading, self.progress);
        let outcomes = map_in_parallel(&sources, |position, (file, source)| {
            progress.inspect(|report| report(file, position, files.len()));
            source.clone()?.map(|source| reading.read(source, file)).transpose()
        });
        for (file, outcome) in files.iter().zip(outcomes) {
            // A file that fails is no input, so what an earlier run made of it stays.
            match outcome.and_then(|read| self.add_agda(file, read)) {
                Ok(_) => self.files.given.push((file.into(), true)),
                Err(error) => self.unread.push(error),
            }
        }
        Ok(())
    }

    /// The files that the specs come from or use.
    pub fn sources(&self) -> Vec<PathBuf> {
        let of_specs = self.specs.iter().filter(|spec| !spec.is_agda()).flat_map(Spec::used_files);
        self.files.read.iter().cloned().chain(of_specs).collect()
    }

    /// What other flags would give for the Agda files.
    pub fn advice(&self) -> impl Iterator<Item = String> {
        let host = "this library has its own identity type; with `--host MODULE`, you would get all the folds and \
                    eliminators, `elimProp` and the rules, stated with that type";
        self.advice_on_stems().into_iter().chain(self.lacks_host.then(|| host.into()))
    }

    /// One warning for each setting that only Agda files heed, if there is none among the inputs.
    pub fn unheeded_settings(&self) -> impl Iterator<Item = String> {
        let Reading { derived, records, derives, .. } = &self.reading;
        let only_specs = !derives && !self.specs.iter().any(Spec::is_agda);
        // A spec has `Rec` and `Ind` unless it omits them.
        let names: Vec<&str> = derived
            .iter()
            .map(String::as_str)
            .filter(|name| !matches!(*name, "Rec" | "Ind"))
            .collect();
        let attribute = if names.is_empty() {
            "omit(…)".into()
        } else {
            format!("derive({})", names.join(", "))
        };
        let settings = [
            (!derived.is_empty(), "--derive", attribute),
            (*records, "--records", "records".into()),
        ];
        settings.into_iter().filter(move |(is_given, ..)| *is_given && only_specs).map(
            |(_, flag, attribute)| {
                format!("`{flag}` has no effect on a spec; write `#[{attribute}]` above the `data`")
            },
        )
    }

    /// Tells how to avoid a name such as `foldeven`.
    fn advice_on_stems(&self) -> Option<String> {
        let (first, others) = self.lower_case.split_first()?;
        let stem = first.replace('_', "");
        let capital = stem[..1].to_uppercase() + &stem[1..];
        let more = if others.is_empty() {
            String::new()
        } else {
            format!(", and so do {} more types", others.len())
        };
        Some(format!(
            "`{first}` gives names such as `fold{stem}`{more}; `--stem {first}={capital}` would give `fold{capital}`"
        ))
    }

    /// The error for a type that was asked for, and that none of the Agda files has.
    pub fn unknown_type(&self) -> Option<Error> {
        let mut named =
            self.reading.types.iter().chain(self.reading.stems.iter().map(|(name, _)| name));
        let name = named.find(|name| !self.agda_types.contains(name))?;
        let mut seen = HashSet::new();
        let distinct = self.agda_types.iter().filter(|name| seen.insert(*name));
        let names: Vec<String> = distinct.map(|name| format!("`{name}`")).collect();
        let help = if names.is_empty() {
            "`--type` and `--stem` are for the types of Agda files; a spec has `#[stem = \"…\"]`"
                .into()
        } else {
            format!("the types are {}", names.join(", "))
        };
        Some(Self::no_such_type(name).help(help))
    }

    /// The error for a name that `--type` or `--stem` gives in vain.
    pub fn no_such_type(name: &str) -> Error {
        Error::new(format!("there is no type `{name}`"))
            .note("only a `data` in one of the named files counts, and no record or imported type")
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Error> {
        self.files.given.push((path.into(), self.reading.derives));
        match path {
            _ if is_agda(path) => {
                let read =
                    self.read(path)?.map(|source| self.reading.read(source, path)).transpose()?;
                if self.add_agda(path, read)? || !self.reading.types.is_empty() {
                    return Ok(());
                }
                Err(Error::new(format!(
                    "`{}` has no `data` to generate anything for",
                    path.display()
                )))
            }
            _ if self.reading.derives => {
                Err(Error::new(format!("`{}` is no Agda file", path.display()))
                    .help("in a spec, write `#[derive(Fold, Elim)]`"))
            }
            _ if has_extension(path, "rs") => self.add_rust(path),
            _ => self.add_spec(path),
        }
    }

    /// Says whether the file has a type to generate anything for. Nothing is `read` a second time.
    fn add_agda(&mut self, path: &Path, read: Option<Read>) -> Result<bool, Error> {
        let Some(read) = read else { return Ok(true) };
        self.files.read.extend(read.imported);
        self.agda_types.extend(read.names);
        self.lower_case.extend(read.lower_case);
        self.warnings.extend(read.redefined.map(|name| {
            format!("`{}` has `{name}` already; paste the text in its place, or choose other names with `--stem`", path.display())
        }));
        self.lacks_host |= read.lacks_host;
        let Some(translated) = read.translated else { return read.unread.map_or(Ok(false), Err) };
        let mut spec = Spec::at(read.source, Site::File(path.into()));
        spec.translated = Some(translated);
        self.push(spec);
        self.unread.extend(read.unread);
        Ok(true)
    }

    /// Nothing if the file has been read before.
    fn read(&mut self, path: &Path) -> Result<Option<Arc<tokens::Source>>, Error> {
        if !self.seen.insert((resolved(path), self.reading.derives)) {
            return Ok(None);
        }
        self.files.read.push(path.into());
        let name = path.to_string_lossy();
        // A shell passes its pipes under these names. They have a writer already.
        if (path.starts_with("/dev/fd") || path == Path::new("/dev/stdin"))
            && let Ok(pipe) = fs::File::open(path)
        {
            return Ok(Some(tokens::Source::decode(&name, pipe)?.into()));
        }
        Ok(Some(tokens::read(path, &name)?.into()))
    }

    fn add_spec(&mut self, path: &Path) -> Result<(), Error> {
        if let Some(source) = self.read(path)? {
            self.push(Spec::at(source, Site::File(path.into())));
        }
        Ok(())
    }

    /// Adds a spec that has been read already.
    pub fn push(&mut self, mut spec: Spec) {
        (spec.cache, spec.reading) = (self.cache.clone(), self.reading.clone());
        self.specs.push(spec);
    }

    fn add_rust(&mut self, path: &Path) -> Result<(), Error> {
        let Some(source) = self.read(path)? else { return Ok(()) };
        let calls = macro_calls(&source.text);
        let holds_none = calls.iter().all(|(_, call)| matches!(call, Call::Opaque(_)));
        let follow = |(at, call)| {
            let (line, column) = source.position(at);
            let place = format!("{}:{line}:{column}", source.name);
            match call {
                Call::Block(range) => self.push(Spec::block(source.clone(), range, path)),
                Call::Include(name) => self.include(path, &name, &place)?,
                Call::Opaque(reason) => self
                    .warnings
                    .push(format!("{place}: no Agda is generated for this call: {reason}")),
            }
            Ok(())
        };
        Error::collect(calls.into_iter().map(follow))?;
        if holds_none {
            return Err(Error::new(format!(
                "`{}` holds no `hit!` block, and no `include_hit!` to follow",
                source.name
            )));
        }
        Ok(())
    }

    /// Looks where the macro does: from the package's folder, and then from the file's.
    fn include(&mut self, rust: &Path, name: &str, place: &str) -> Result<(), Error> {
        let folder_of_file = resolved(folder_of(rust));
        let package = folder_of_file.ancestors().find(|folder| folder.join("Cargo.toml").is_file());
        let mut tried: Vec<PathBuf> = package
            .into_iter()
            .chain([folder_of_file.as_path()])
            .map(|folder| folder.join(name))
            .collect();
        tried.dedup();
        let Some(spec) = tried.iter().find(|path| path.exists()) else {
            let notes = tried.iter().map(|path| format!("there is no `{}`", path.display()));
            return Err(
                notes.fold(Error::new(format!("{place}: cannot find `{name}`")), Error::note)
            );
        };
        let spec = spec.strip_prefix(resolved(Path::new(""))).unwrap_or(spec);
        self.files.included.push((resolved(rust), spec.into()));
        self.add_spec(spec)
    }
}

impl Run for Inputs {
    fn input_files(&self) -> &InputFiles {
        &self.files
    }

    fn files_reached_by(&self, input: &Path) -> Vec<PathBuf> {
        let other = of_another_run(input).unwrap_or_default();
        let used = other.specs.iter().flat_map(Spec::used_files);
        used.chain(other.files.read).chain([input.into()]).map(|file| resolved(&file)).collect()
    }

    fn units_of(&self, input: &Path, backend: Backend) -> Option<Vec<Unit>> {
        let other = of_another_run(input)?;
        other.specs.iter().map(|spec| spec.unit(Some(backend), false).ok()).collect()
    }
}

/// An Agda file is not read, since the flags of its run are not known.
fn of_another_run(input: &Path) -> Option<Inputs> {
    let mut inputs = Inputs::default();
    (!is_agda(input) && inputs.add(input).is_ok()).then_some(inputs)
}
