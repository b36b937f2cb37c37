//! The files of a run: planned in full, checked against the disk, and only then written.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::agda_text::{SOURCE_EXTENSIONS, read_generated};
use super::flags::Flags;
use super::lock::{Access, lock};
use super::manifest::MANIFEST;
use super::place::{has_extension, resolved};
use super::staging::Staging;
use super::succession::Succession;
use super::unit::module_path;
use super::{AgdaLib, Error, Inputs, NewLibrary, Unit, layout};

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
        Self::after(&Succession::default(), folder, units, library)
    }

    /// As [`plan`](Self::plan), as if these libraries governed the folder.
    pub fn plan_under(folder: &Path, units: &[Unit], governing: &[AgdaLib]) -> Result<Self, Error> {
        Self::fitted(&Succession::default(), folder, units, governing)
    }

    /// As [`plan`](Self::plan), in place of what earlier runs generated from the same `inputs`.
    pub fn replace(
        folder: &Path,
        inputs: &Inputs,
        units: &[Unit],
        library: Option<&NewLibrary>,
        access: Access,
    ) -> Result<Self, Error> {
        if access == Access::Write && !resolved(folder).is_dir() {
            // The lock needs the folder, which a refused run is not to leave behind.
            Self::after(&Succession::default(), folder, units, library)?;
            fs::create_dir_all(folder).map_err(|error| cannot("write", folder, &error))?;
        }
        let real = resolved(folder);
        let lock = lock(&real, access);
        let earlier = Succession::new(&real, inputs, units, library.map(NewLibrary::path))?;
        let mut output = Self { _lock: lock, ..Self::after(&earlier, folder, units, library)? };
        output.files.insert(folder.join(MANIFEST), earlier.manifest.text());
        for input in &inputs.files {
            if let Ok(file) = resolved(input).strip_prefix(&real) {
                output.protected.insert(folder.join(file), in_the_way(input, "it is an input"));
            }
        }
        let contested = earlier.contested.into_iter();
        output.protected.extend(contested.map(|module| (folder.join(module.file), module.error)));
        Ok(output)
    }

    fn after(
        earlier: &Succession,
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
        let own = AgdaLib { file: file.clone(), flags, ..AgdaLib::default() };
        let mut output = Self::fitted(earlier, folder, units, &[own])?;
        output.files.insert(file, library.text());
        Ok(output)
    }

    fn fitted(
        earlier: &Succession,
        folder: &Path,
        units: &[Unit],
        governing: &[AgdaLib],
    ) -> Result<Self, Error> {
        let (modules, flags) = (layout::modules(units)?, Flags::new(governing));
        let mut files = BTreeMap::new();
        let texts = Error::collect(modules.iter().map(|unit| flags.module(unit)))?;
        let importers: Vec<&str> =
            texts.iter().chain(&earlier.staying).map(String::as_str).collect();
        for (name, text) in layout::prelude_texts(&modules) {
            files.insert(module_path(&name, "agda"), flags.prelude(&name, &text, &importers));
        }
        files.extend(modules.iter().map(|unit| unit.path()).zip(texts));
        let used = units.iter().flat_map(|unit| &unit.uses);
        files.extend(used.chain(units).filter_map(layout::rust_file));
        Ok(Self {
            folder: folder.into(),
            files: files.into_iter().map(|(path, text)| (folder.join(path), text)).collect(),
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

/// A literate file for the same module as this `.agda` file.
fn literate_namesake(file: &Path) -> Option<PathBuf> {
    let literate = if has_extension(file, "agda") { &SOURCE_EXTENSIONS[1..] } else { &[] };
    literate.iter().map(|extension| file.with_extension(extension)).find(|file| file.exists())
}

fn in_the_way(path: &Path, reason: &str) -> Error {
    let help = "help: move it away, or generate elsewhere";
    Error::plain(format!("`{}` is in the way: {reason}\n{help}", path.display()))
}

fn cannot(verb: &str, path: &Path, error: &io::Error) -> Error {
    Error::plain(format!("cannot {verb} `{}`: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::{Source, Spec};

    fn unit(name: &str, point: &str) -> Unit {
        let spec = Spec::new(Source::new(name, &format!("data {name} {{ {point}: Self }}")));
        let mut unit = spec.unit(None, false).unwrap();
        unit.file = Some(format!("{name}.hit").into());
        unit
    }

    fn user(name: &str, used: Unit) -> Unit {
        let mut unit = unit(name, "point");
        unit.uses.push(used);
        unit
    }

    #[test]
    fn a_used_module_is_one_file_unless_its_texts_differ() {
        let units = [user("A", unit("Z", "z")), user("B", unit("Z", "z")), unit("Z", "z")];
        let paths = Output::plan_under(Path::new(""), &units, &[]).unwrap().paths();
        assert_eq!(paths, ["A.agda", "B.agda", "Hit/Prelude.agda", "Z.agda"].map(PathBuf::from));
        let error = Output::require_distinct(&[user("A", unit("Z", "y")), unit("Z", "z")]);
        assert!(error.unwrap_err().to_string().contains("two specs generate the module `Z`"));
    }

    #[test]
    fn a_used_module_goes_with_its_last_user() {
        let folder = tempfile::tempdir().unwrap();
        let is_there_after = |unit: Unit| {
            let mut inputs = Inputs::default();
            inputs.given.extend(unit.file.clone().map(|file| (file, false)));
            Output::replace(folder.path(), &inputs, &[unit], None, Access::Write)
                .unwrap()
                .write()
                .unwrap();
            folder.path().join("Z.agda").exists()
        };
        let runs =
            [user("A", unit("Z", "z")), user("B", unit("Z", "z")), unit("A", "a"), unit("B", "b")];
        assert_eq!(runs.map(is_there_after), [true, true, true, false]);
    }
}
