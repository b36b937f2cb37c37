//! Paths, in forms that can be compared.

use std::path::{self, Component, Path, PathBuf};

/// The extensions of the files in which Agda looks for a module.
pub const SOURCE_EXTENSIONS: [&str; 8] =
    ["agda", "lagda", "lagda.md", "lagda.org", "lagda.rst", "lagda.tex", "lagda.tree", "lagda.typ"];

/// The file of a module, relative to the folder of modules.
pub fn module_path(name: &str, extension: &str) -> PathBuf {
    name.split('.').collect::<PathBuf>().with_extension(extension)
}

/// The absolute path without links, also of what does not exist yet.
pub fn resolved(path: &Path) -> PathBuf {
    let absolute = path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into());
    let existing = absolute
        .ancestors()
        .find_map(|above| Some((above.canonicalize().ok()?, absolute.strip_prefix(above).ok()?)));
    existing.map_or_else(|| absolute.clone(), |(real, rest)| joined(&real, rest))
}

/// As `join`, but `..` takes a folder off. That is right if `base` has no links.
pub fn joined(base: &Path, relative: &Path) -> PathBuf {
    let mut path = base.to_owned();
    for part in relative.components() {
        match part {
            Component::ParentDir => drop(path.pop()),
            Component::CurDir => {}
            _ => path.push(part),
        }
    }
    path
}

/// The way from one resolved path to another.
pub fn relative(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
}

/// The folder that holds a file.
pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|actual| actual.eq_ignore_ascii_case(extension))
}

/// Whether an entry of a folder is an editor's or a tool's own: hidden, or a cache such as `target`.
pub fn belongs_to_a_tool(path: &Path) -> bool {
    path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b".")
        || path.join("CACHEDIR.TAG").exists()
}
