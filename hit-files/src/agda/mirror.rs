//! Copies of the user's modules for Agda to check, since it writes interfaces beside what it reads.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Component, Path, PathBuf};

use hit_agda::scan_imports;

use crate::paths::SOURCE_EXTENSIONS;
use crate::{AgdaLib, Error};

/// A folder that stands for the root of the file system, so that each copy keeps its project around it.
pub struct Mirror {
    top: PathBuf,
    as_cubical: bool,
}

impl Mirror {
    pub fn new(top: PathBuf, as_cubical: bool) -> Self {
        Self { top, as_cubical }
    }

    /// Copies from `roots` the `wanted` modules, and what they and the `generated` files of `folder`
    /// import, directly or not. Gives the copies of the roots that held anything.
    pub fn copy_imports(
        &self,
        folder: &Path,
        generated: &[PathBuf],
        wanted: &[&str],
        roots: &[PathBuf],
    ) -> Result<BTreeSet<PathBuf>, Error> {
        let imports = |file: &Path| -> Result<Vec<PathBuf>, Error> {
            Ok(scan_imports(&String::from_utf8_lossy(&read(file)?))
                .filter_map(module_file)
                .collect())
        };
        // Earlier output among the user's sources is passed over.
        let mut seen: HashSet<PathBuf> = generated.iter().cloned().collect();
        let mut pending: Vec<PathBuf> =
            wanted.iter().filter_map(|name| module_file(name)).collect();
        for file in generated {
            pending.extend(imports(&folder.join(file))?);
        }
        let mut copies = BTreeSet::new();
        while let Some(module) = pending.pop() {
            for root in if seen.insert(module.clone()) { roots } else { &[] } {
                let sources =
                    SOURCE_EXTENSIONS.map(|ending| root.join(&module).with_extension(ending));
                for source in sources.into_iter().filter(|source| source.is_file()) {
                    self.copy_module(&source, &root.join(&module).with_extension("agdai"))?;
                    copies.insert(self.place(root));
                    pending.extend(imports(&source)?);
                }
            }
        }
        Ok(copies)
    }

    /// With its project's flags, and the interfaces that spare Agda checking it again.
    fn copy_module(&self, source: &Path, interface: &Path) -> Result<(), Error> {
        let governing = AgdaLib::governing(source.parent().unwrap_or(source))?;
        let project = governing.first().and_then(|library| library.file.parent());
        let built = project.and_then(|project| {
            let within = interface.strip_prefix(project).ok()?;
            let versions = fs::read_dir(project.join("_build")).ok()?.flatten();
            Some(versions.map(move |version| version.path().join("agda").join(within)))
        });
        let libraries = governing.iter().map(|library| library.file.clone());
        let files =
            libraries.chain([source.into(), interface.into()]).chain(built.into_iter().flatten());
        files
            .filter(|file| file.is_file() && !self.place(file).exists())
            // Not `fs::copy`, which would keep a read-only interface so.
            .try_for_each(|file| super::write(&self.place(&file), self.contents(&file, source)?))
    }

    fn contents(&self, file: &Path, source: &Path) -> Result<Vec<u8>, Error> {
        let contents = read(file)?;
        if !self.as_cubical || file != source {
            return Ok(contents);
        }
        let (text, pragma) = (String::from_utf8_lossy(&contents), "{-# OPTIONS");
        Ok(match text.contains(pragma) {
            true => text.replacen(pragma, &format!("{pragma} --cubical"), 1).into_bytes(),
            false => format!("{pragma} --cubical #-}}\n{text}").into_bytes(),
        })
    }

    fn place(&self, original: &Path) -> PathBuf {
        let parts = original.components().filter(|part| matches!(part, Component::Normal(_)));
        self.top.join(parts.collect::<PathBuf>())
    }

    /// A message of Agda's, about the user's own files.
    pub fn with_originals(&self, message: &str) -> String {
        message.replace(&*self.top.to_string_lossy(), "")
    }
}

/// Nothing for a word that cannot be a module's name, as may follow "import" in a comment.
fn module_file(name: &str) -> Option<PathBuf> {
    let is_name = !name.contains(std::path::is_separator) && !name.split('.').any(str::is_empty);
    is_name.then(|| name.split('.').collect::<PathBuf>().with_extension("agda"))
}

fn read(file: &Path) -> Result<Vec<u8>, Error> {
    fs::read(file).map_err(|error| Error::new(format!("cannot read `{}`: {error}", file.display())))
}
