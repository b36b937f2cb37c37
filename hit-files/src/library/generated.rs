//! The `.agda-lib` file that a run writes.

use std::path::{Path, PathBuf};

use super::{libraries_in, names};
use crate::Error;
use hit_agda::GENERATED;

/// An Agda library to make of the output folder.
pub struct NewLibrary {
    name: String,
    depend: Vec<String>,
    pub(crate) flags: Vec<String>,
}

impl NewLibrary {
    /// Each of `depend` and `flags` may hold several words.
    pub fn new(name: &str, depend: &[String], flags: &[String]) -> Result<Self, Error> {
        let name = name.strip_suffix(".agda-lib").unwrap_or(name).to_owned();
        let depend: Vec<String> = depend.iter().flat_map(|line| names(line)).collect();
        // A client with K could prove every path `refl`.
        let given = flags.iter().flat_map(|line| line.split_whitespace());
        let flags = ["--without-K"].into_iter().chain(given.filter(|flag| *flag != "--without-K"));
        let flags: Vec<String> = flags.map(Into::into).collect();
        let names = [&name].into_iter().chain(&depend).map(|name| check_name(name));
        Error::collect(names.chain(flags.iter().map(|flag| check_flag(flag))))?;
        Ok(Self { name, depend, flags })
    }

    pub(crate) fn path(&self) -> PathBuf {
        format!("{}.agda-lib", self.name).into()
    }

    pub(crate) fn text(&self) -> String {
        let depend = match self.depend.join(" ") {
            none if none.is_empty() => none,
            names => format!("depend: {names}\n"),
        };
        let (name, flags) = (&self.name, self.flags.join(" "));
        format!("{GENERATED}\nname: {name}\ninclude: .\n{depend}flags: {flags}\n")
    }

    /// Fails if `folder` has another library, which is not about to be `gone`.
    pub(crate) fn require_alone(&self, folder: &Path, gone: &[PathBuf]) -> Result<(), Error> {
        let is_other = |file: &PathBuf| *file != folder.join(self.path()) && !gone.contains(file);
        let Some(other) = libraries_in(folder).into_iter().find(is_other) else { return Ok(()) };
        Err(Error::new(format!(
            "`{}` cannot stand beside `{}`",
            self.path().display(),
            other.display()
        ))
        .note("Agda 2.8 refuses a folder with two libraries")
        .help("ask for no library, since that one covers the folder, or generate elsewhere"))
    }
}

fn check_name(name: &str) -> Result<(), Error> {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
    if is_plain && !name.is_empty() && !name.starts_with('.') && !name.ends_with("--") {
        return Ok(());
    }
    Err(Error::new(format!("{name:?} cannot name an Agda library"))
        .help("use letters, digits, `-`, `_` and `.`"))
}

fn check_flag(flag: &str) -> Result<(), Error> {
    // Agda takes any unambiguous start of a flag for the flag.
    let reason = if flag.starts_with("--with-") {
        "it turns on K, by which all parallel paths are equal"
    } else if flag.ends_with("--") {
        "Agda would read the flags after it as a comment"
    } else {
        return Ok(());
    };
    Err(Error::new(format!("the library cannot have the flag `{flag}`: {reason}")))
}
