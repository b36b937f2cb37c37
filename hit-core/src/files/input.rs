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

use super::agda_input::is_agda;
use super::{Error, InputFiles, Reading, Spec, Unit};
use crate::project::Cache;
use hit_files::paths::{belongs_to_a_tool, folder_of, has_extension, resolved};

/// The specs of a run. A file that is reached twice counts once.
#[derive(Default)]
pub struct Inputs {
    /// In the order given, and by name within a folder.
    pub specs: Vec<Spec>,
    /// Where they come from.
    pub files: InputFiles,
    /// One for each macro call that could not be followed.
    pub warnings: Vec<String>,
    /// How the Agda files among them are to be read.
    pub reading: Reading,
    /// What is wrong with those types of Agda files that the specs leave out.
    pub unread: Vec<Error>,
    /// The types that the Agda files have.
    pub agda_types: Vec<String>,
    seen: HashSet<(PathBuf, bool)>,
    cache: Arc<Cache>,
}

impl Inputs {
    /// Adds a spec, an Agda file, the specs that a `.rs` file holds or includes, or every `.hit` file under a folder.
    pub fn add(&mut self, path: &Path) -> Result<(), Error> {
        if !path.is_dir() {
            return self.add_file(path);
        }
        let files = specs_under(path, &mut HashSet::new())?;
        if files.is_empty() {
            return Err(Error::new(format!(
                "the folder `{}` holds no `.hit` file",
                path.display()
            )));
        }
        self.files.folders.push(path.into());
        Error::collect(files.iter().map(|file| self.add_file(file))).map(drop)
    }

    /// The error for a type that was asked for, and that none of the Agda files has.
    pub fn unknown_type(&self) -> Option<Error> {
        let name = self.reading.types.iter().find(|name| !self.agda_types.contains(name))?;
        let mut names: Vec<String> =
            self.agda_types.iter().map(|name| format!("`{name}`")).collect();
        names.dedup();
        let help = if names.is_empty() {
            "only the types of Agda files can be chosen".into()
        } else {
            format!("the types are {}", names.join(", "))
        };
        Some(Error::new(format!("there is no type `{name}`")).help(help))
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Error> {
        self.files.given.push((path.into(), self.reading.derives));
        match path {
            _ if is_agda(path) => self.add_agda(path),
            _ if self.reading.derives => {
                Err(Error::new(format!("`{}` is no Agda file", path.display()))
                    .help("in a spec, write `#[derive(Fold, Elim)]`"))
            }
            _ if has_extension(path, "rs") => self.add_rust(path),
            _ => self.add_spec(path),
        }
    }

    fn add_agda(&mut self, path: &Path) -> Result<(), Error> {
        let Some(source) = self.read(path)?.map(Arc::new) else { return Ok(()) };
        let read = self.reading.read(&source, path)?;
        self.files.read.extend(read.imported);
        self.agda_types.extend(read.names);
        match (read.translated, read.unread) {
            (None, Some(error)) => return Err(error),
            (translated, unread) => {
                if translated.is_some() {
                    let mut spec = Spec::at(source, Site::File(path.into()));
                    spec.translated = translated;
                    self.push(spec);
                }
                self.unread.extend(unread);
            }
        }
        Ok(())
    }

    /// Nothing if the file has been read before.
    fn read(&mut self, path: &Path) -> Result<Option<tokens::Source>, Error> {
        if !self.seen.insert((resolved(path), self.reading.derives)) {
            return Ok(None);
        }
        self.files.read.push(path.into());
        let name = path.to_string_lossy();
        // A shell passes its pipes under these names. They have a writer already.
        if (path.starts_with("/dev/fd") || path == Path::new("/dev/stdin"))
            && let Ok(pipe) = fs::File::open(path)
        {
            return Ok(Some(tokens::Source::decode(&name, pipe)?));
        }
        Ok(Some(tokens::read(path, &name)?))
    }

    fn add_spec(&mut self, path: &Path) -> Result<(), Error> {
        if let Some(source) = self.read(path)? {
            self.push(Spec::at(Arc::new(source), Site::File(path.into())));
        }
        Ok(())
    }

    fn push(&mut self, mut spec: Spec) {
        spec.cache = self.cache.clone();
        self.specs.push(spec);
    }

    fn add_rust(&mut self, path: &Path) -> Result<(), Error> {
        let Some(source) = self.read(path)?.map(Arc::new) else { return Ok(()) };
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

/// `visited` stops a cycle of links.
fn specs_under(folder: &Path, visited: &mut HashSet<PathBuf>) -> Result<Vec<PathBuf>, Error> {
    let unreadable =
        |error: std::io::Error| Error::new(format!("cannot read `{}`: {error}", folder.display()));
    if !visited.insert(fs::canonicalize(folder).map_err(unreadable)?) {
        return Ok(Vec::new());
    }
    let entries =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(unreadable)?;
    entries.retain(|path| !belongs_to_a_tool(path));
    entries.sort();
    let mut files = Vec::new();
    for path in entries {
        if path.is_dir() {
            files.extend(specs_under(&path, visited)?);
        } else if has_extension(&path, "hit") {
            files.push(path);
        }
    }
    Ok(files)
}
