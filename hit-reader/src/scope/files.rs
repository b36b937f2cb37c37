//! Finds the file of a module, and opens it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use hit_parser::tokens;

use super::{BodyId, DefinitionId, FileId, World, outline};
use crate::syntax::{self, literate};

/// What is known of the modules that come with Agda, so that no Agda has to be installed.
const PRIMITIVE: &str = include_str!("primitive.agda");

pub(crate) struct File<'a> {
    pub name: &'a str,
    /// Empty for a module that comes with Agda.
    pub path: PathBuf,
    pub options: Vec<&'a str>,
    pub imports: Vec<&'a str>,
    /// Its definitions that a `BUILTIN` pragma binds, and its primitive functions.
    pub builtins: Vec<DefinitionId>,
    /// Whether Agda warns of its import, or of the use of one of its names.
    pub has_warnings: bool,
    pub(super) module: BodyId,
}

impl File<'_> {
    pub fn is_primitive(&self) -> bool {
        self.path.as_os_str().is_empty()
    }
}

/// What a file and all that it imports, directly or not, impose on a module that imports it.
#[derive(Clone, Default)]
pub(crate) struct Surroundings {
    /// The definitions that they bind as built-in. Agda allows only one binding of each.
    pub builtins: Vec<DefinitionId>,
    /// An import that is not found.
    pub missing: Option<String>,
    /// Whether Agda's own equality is among the imports, and whether one of its containers is.
    pub imports_equality: bool,
    pub imports_containers: bool,
    /// Whether a relation is bound for rewriting.
    pub binds_rewriting: bool,
}

impl<'a> World<'a> {
    /// `name` is that of its module, unless the text gives one.
    pub fn open(&mut self, name: &str, path: &Path, text: &str) -> FileId {
        let (file, code) = (self.files.len(), self.arena.alloc_str(&literate::code(path, text)));
        let declarations = syntax::parse(self.arena, code, file).unwrap_or_else(|place| {
            self.too_deep.get_or_insert(place);
            &[]
        });
        outline::file(self, self.arena.alloc_str(name), path, declarations);
        file
    }

    /// Outlining a file opens no other one, so a cycle of imports ends.
    pub fn import(&mut self, name: &'a str) -> Option<FileId> {
        if let Some(known) = self.imported.get(name) {
            return *known;
        }
        let file = if name.starts_with("Agda.") {
            let described = PRIMITIVE.split_once(&format!("\nmodule {name} where\n"));
            let text = described.and_then(|(_, rest)| rest.split("\nmodule ").next());
            Some(self.open(name, Path::new(""), text.unwrap_or_default()))
        } else {
            self.source(name).map(|(path, text)| self.open(name, &path, &text))
        };
        self.missing.extend(file.is_none().then_some(name));
        self.imported.insert(name, file);
        file
    }

    fn source(&mut self, module: &str) -> Option<(PathBuf, String)> {
        let relative = module.replace('.', "/");
        let in_folder = |folder: &PathBuf| {
            let mut paths =
                literate::endings().map(|ending| folder.join(format!("{relative}{ending}")));
            paths.find(|path| path.is_file())
        };
        let path = self.folders.iter().find_map(in_folder)?;
        let text = tokens::read(&path, module).ok()?.text;
        self.read.push(path.clone());
        Some((path, text))
    }

    pub fn surroundings(&mut self, file: FileId) -> Surroundings {
        if !self.surroundings.contains_key(&file) {
            let found = self.skim_imports(file);
            self.surroundings.insert(file, found);
        }
        self.surroundings[&file].clone()
    }

    /// Whether the file that was asked for, or one that it depends on, binds this built-in.
    pub fn has_own_builtin(&mut self, builtin: &str) -> bool {
        self.surroundings(super::INPUT)
            .builtins
            .iter()
            .any(|&bound| self.definitions[bound].builtin == Some(builtin))
    }

    /// Most of these files declare nothing that a type needs, so they are not parsed.
    fn skim_imports(&mut self, file: FileId) -> Surroundings {
        let (mut found, mut pending) = (Surroundings::default(), self.files[file].imports.clone());
        let own =
            tokens::read(&self.files[file].path, "").map(|source| source.text).unwrap_or_default();
        found.binds_rewriting = syntax::binds(&self.files[file].path, &own, "REWRITE");
        let mut seen: HashSet<&str> = pending.iter().copied().collect();
        found.builtins = self.files[file].builtins.clone();
        while let Some(name) = pending.pop() {
            if name.starts_with("Agda.") {
                found.imports_equality |= name.starts_with("Agda.Builtin.Equality");
                found.imports_containers |= matches!(
                    name.strip_prefix("Agda.Builtin."),
                    Some("List" | "Maybe" | "Sigma" | "Unit")
                );
                found.binds_rewriting |= name == "Agda.Builtin.Equality.Rewrite";
                continue;
            }
            let Some((path, text)) = self.source(name) else {
                found.missing.get_or_insert(name.into());
                continue;
            };
            found.binds_rewriting |= syntax::binds(&path, &text, "REWRITE");
            if text.contains("BUILTIN") || text.contains("primitive\n") {
                let opened = self.import(name);
                found.builtins.extend(opened.iter().flat_map(|&file| &self.files[file].builtins));
            }
            for import in syntax::imports(&literate::code(&path, &text)) {
                if !seen.contains(import) {
                    pending.push(self.arena.alloc_str(import));
                    seen.extend(pending.last());
                }
            }
        }
        found
    }
}
