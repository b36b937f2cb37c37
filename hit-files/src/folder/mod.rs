//! The files of a run: planned in full, checked against the disk, and only then written.

mod layout;
mod lock;
mod manifest;
mod ownership;
mod run;
mod staging;
mod stale_files;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use hit_agda::ModuleFile;
pub use lock::Access;
pub use run::{InputFiles, Run};

use crate::library::flags::Flags;
use crate::paths::{SOURCE_EXTENSIONS, has_extension, module_path, resolved};
use crate::{AgdaLib, Error, NewLibrary, Unit};
use layout::read_generated;
use lock::lock;
use manifest::MANIFEST;
use staging::Staging;
use stale_files::EarlierRuns;

/// The files for one folder, with their contents.
pub struct Output {
    folder: PathBuf,
    files: BTreeMap<PathBuf, String>,
    obsolete: Vec<PathBuf>,
    governing: Vec<PathBuf>,
    /// The files that may not change, each with the reason.
    protected: BTreeMap<PathBuf, Error>,
    /// Keeps other runs out of the folder from the planning to the writing.
    _lock: Option<fs::File>,
}

impl Output {
    /// Fails if these modules, or those that they use, could not share a folder.
    pub fn require_distinct(units: &[Unit]) -> Result<(), Error> {
        layout::modules(units).map(drop)
    }

    /// Plans the files of these modules, of those that they use, of their preludes and of a library.
    /// It keeps no record, and removes nothing.
    pub fn plan(
        folder: &Path,
        units: &[Unit],
        library: Option<&NewLibrary>,
    ) -> Result<Self, Error> {
        Self::after(&EarlierRuns::default(), folder, units, library)
    }

    /// As [`plan`](Self::plan), as if these libraries governed the folder.
    pub fn plan_under(folder: &Path, units: &[Unit], governing: &[AgdaLib]) -> Result<Self, Error> {
        Self::fitted(&EarlierRuns::default(), folder, units, governing)
    }

    /// As [`plan`](Self::plan), in place of what earlier runs generated from the same inputs.
    pub fn replace(
        folder: &Path,
        run: &dyn Run,
        units: &[Unit],
        library: Option<&NewLibrary>,
        access: Access,
    ) -> Result<Self, Error> {
        if access == Access::Write && !resolved(folder).is_dir() {
            // The lock needs the folder, which a refused run is not to leave behind.
            Self::after(&EarlierRuns::default(), folder, units, library)?;
            fs::create_dir_all(folder).map_err(|error| cannot("write", folder, &error))?;
        }
        let real = resolved(folder);
        let lock = lock(&real, access);
        let earlier = EarlierRuns::new(&real, run, units, library.map(NewLibrary::path))?;
        let mut output = Self { _lock: lock, ..Self::after(&earlier, folder, units, library)? };
        output.files.insert(folder.join(MANIFEST), earlier.manifest.text());
        for input in &run.input_files().read {
            if let Ok(file) = resolved(input).strip_prefix(&real) {
                output.protected.insert(folder.join(file), in_the_way(input, "it is an input"));
            }
        }
        let contested = earlier.contested.into_iter();
        output.protected.extend(contested.map(|(file, refusal)| (folder.join(file), refusal)));
        Ok(output)
    }

    fn after(
        earlier: &EarlierRuns,
        folder: &Path,
        units: &[Unit],
        library: Option<&NewLibrary>,
    ) -> Result<Self, Error> {
        let real = resolved(folder);
        let gone: Vec<PathBuf> = earlier.obsolete.iter().map(|file| real.join(file)).collect();
        let Some(library) = library else {
            return Self::fitted(
                earlier,
                folder,
                units,
                &AgdaLib::governing_without(&real, &gone)?,
            );
        };
        library.require_alone(&real, &gone)?;
        let (file, flags) = (folder.join(library.path()), library.flags.clone());
        let written = AgdaLib { file: file.clone(), flags, ..AgdaLib::default() };
        let mut output = Self::fitted(earlier, folder, units, &[written])?;
        output.files.insert(file, library.text());
        Ok(output)
    }

    fn fitted(
        earlier: &EarlierRuns,
        folder: &Path,
        units: &[Unit],
        governing: &[AgdaLib],
    ) -> Result<Self, Error> {
        let (modules, flags) = (layout::modules(units)?, Flags::new(governing));
        let texts = Error::collect(modules.iter().map(|module| flags.module_text(module)))?;
        let importers: Vec<&ModuleFile> =
            modules.iter().map(|module| &*module.file).chain(&earlier.staying).collect();
        let shared = layout::shared_modules(units).into_iter();
        let files = (shared.map(|(name, shared)| {
            (module_path(&name, "agda"), flags.shared_text(&shared, &importers))
        }))
        .chain(modules.iter().map(|module| module.path()).zip(texts))
        .chain(units.iter().filter_map(layout::rust_file));
        Ok(Self {
            folder: folder.into(),
            files: files.map(|(path, text)| (folder.join(path), text)).collect(),
            obsolete: earlier.obsolete.iter().map(|file| folder.join(file)).collect(),
            governing: governing.iter().map(|library| library.file.clone()).collect(),
            protected: BTreeMap::new(),
            _lock: None,
        })
    }

    /// Every file but the manifest, changed or not.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.keys().filter(|path| !path.ends_with(MANIFEST)).cloned().collect()
    }

    /// The files, inputs aside, whose change or loss calls for another run.
    pub fn to_watch(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.keys().chain(&self.governing)
    }

    /// The files that the same inputs generated before, and that writing removes.
    pub fn obsolete(&self) -> &[PathBuf] {
        &self.obsolete
    }

    /// The files that are missing or differ. One that is not ours to change is an error.
    pub fn stale(&self) -> Result<Vec<&Path>, Error> {
        let checked = (self.files.iter())
            .map(|(path, text)| Ok(self.is_stale(path, text)?.then_some(path.as_path())));
        Ok(Error::collect(checked)?.into_iter().flatten().collect())
    }

    fn is_stale(&self, path: &Path, text: &str) -> Result<bool, Error> {
        if let Some(literate) = literate_namesake(path) {
            let reason = format!("Agda would not know whether to read it or `{}`", path.display());
            return Err(in_the_way(&literate, &reason));
        }
        match read_generated(path) {
            Ok(Some(old)) if old == text => Ok(false),
            _ if path.is_symlink() => Err(in_the_way(path, "it is a link")),
            Ok(Some(old)) if has_extension(path, "agda") && are_other_modules(&old, text) => {
                Err(in_the_way(path, "it is a module of another output folder"))
            }
            Ok(Some(_)) => self.protected.get(path).cloned().map_or(Ok(true), Err),
            Ok(None) if path.is_file() => Err(in_the_way(path, "it has no `@generated` header")),
            Ok(None) => Err(in_the_way(path, "it is not a regular file")),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
            Err(error) => Err(cannot("write", path, &error)),
        }
    }

    /// Writes the stale files and removes the obsolete ones. All are staged before anything changes.
    pub fn write(&self) -> Result<(), Error> {
        let stale = self.stale()?;
        let staging = Staging::new(&self.folder);
        for (number, path) in stale.iter().enumerate() {
            staging
                .write(number, &self.files[*path])
                .map_err(|error| cannot("write", path, &error))?;
        }
        // First, because where case is ignored a new file may be an obsolete one.
        self.obsolete.iter().try_for_each(|path| self.remove(path))?;
        stale.iter().enumerate().try_for_each(|(number, path)| {
            staging.move_to(number, path).map_err(|error| cannot("write", path, &error))
        })
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, path: &Path) -> Result<(), Error> {
        match fs::remove_file(path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(cannot("remove", path, &error));
            }
            _ => {}
        }
        for folder in path.ancestors().skip(1) {
            if folder == self.folder || fs::remove_dir(folder).is_err() {
                break;
            }
        }
        Ok(())
    }
}

/// One file can be `X` to one output folder and `Sub.X` to the folder above it.
fn are_other_modules(old: &str, new: &str) -> bool {
    let files = ModuleFile::parse(old).zip(ModuleFile::parse(new));
    files.is_some_and(|(old, new)| !old.name.eq_ignore_ascii_case(&new.name))
}

/// A literate file for the same module as this `.agda` file.
fn literate_namesake(file: &Path) -> Option<PathBuf> {
    let literate = if has_extension(file, "agda") { &SOURCE_EXTENSIONS[1..] } else { &[] };
    literate.iter().map(|extension| file.with_extension(extension)).find(|file| file.exists())
}

fn in_the_way(path: &Path, reason: &str) -> Error {
    Error::new(format!("`{}` is in the way: {reason}", path.display()))
        .help("move it away, or generate elsewhere")
}

fn cannot(verb: &str, path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot {verb} `{}`: {error}", path.display()))
}
