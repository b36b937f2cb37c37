//! Reading `.agda-lib` files, by the rules of Agda's `Interaction.Library.Parse`.

pub(crate) mod flags;
mod generated;
mod installed;

use std::fs;
use std::path::{Path, PathBuf};

pub use generated::NewLibrary;
pub use installed::Installed;

use crate::Error;
use crate::paths::{folder_of, resolved};

/// One `.agda-lib` file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AgdaLib {
    /// Where it is.
    pub file: PathBuf,
    /// Empty if it has none.
    pub name: String,
    /// The folders of its modules.
    pub include: Vec<PathBuf>,
    /// The installed libraries that it needs.
    pub depend: Vec<String>,
    /// What Agda puts before the options of each of its modules.
    pub flags: Vec<String>,
}

impl AgdaLib {
    /// Those of the nearest folder that has any, from `folder` up. Before 2.8 Agda allows several.
    pub fn governing(folder: &Path) -> Result<Vec<Self>, Error> {
        Self::governing_without(folder, &[])
    }

    /// `cubical` also names `cubical-0.9`.
    pub fn is_named(&self, name: &str) -> bool {
        let [(base, own), (wanted_base, wanted)] = [&self.name, name].map(installed::version);
        base == wanted_base && (wanted.is_empty() || own == wanted)
    }

    /// The same, once these resolved files are gone.
    pub(crate) fn governing_without(folder: &Path, gone: &[PathBuf]) -> Result<Vec<Self>, Error> {
        let remaining = |folder| {
            let mut files = libraries_in(folder);
            files.retain(|file| !gone.contains(file));
            (!files.is_empty()).then_some(files)
        };
        let folder = resolved(folder);
        let files = folder.ancestors().find_map(remaining).unwrap_or_default();
        Error::collect(files.iter().map(|file| {
            let text = fs::read_to_string(file).map_err(|error| error.to_string());
            text.and_then(|text| Self::parse(file, &text))
                .map_err(|reason| Error::new(format!("cannot read `{}`: {reason}", file.display())))
        }))
    }

    pub fn parse(file: &Path, text: &str) -> Result<Self, String> {
        let mut library = Self { file: file.into(), ..Self::default() };
        let mut fields: Vec<&str> = Vec::new();
        for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
            let mut content = uncommented(line);
            if content.starts_with(|c: char| !c.is_whitespace()) {
                let header = content.split_once(':');
                let (field, rest) = header
                    .filter(|(field, _)| field.split_whitespace().count() == 1)
                    .ok_or(format!("line {number} is neither `field: …` nor indented"))?;
                if fields.contains(&field.trim()) {
                    return Err(format!("line {number} repeats the field `{}`", field.trim()));
                }
                fields.push(field.trim());
                content = rest;
            }
            match (fields.last().copied(), content.trim()) {
                (_, "") => {}
                (None, _) => return Err(format!("line {number} belongs to no field")),
                (Some("name"), name) => library.name = name.into(),
                (Some("include"), line) => library
                    .include
                    .extend(paths(line).iter().map(|path| folder_of(file).join(path))),
                (Some("depend"), line) => library.depend.extend(names(line)),
                (Some("flags"), line) => {
                    library.flags.extend(line.split_whitespace().map(Into::into))
                }
                // Agda only warns about a field that it does not know.
                (Some(_), _) => {}
            }
        }
        Ok(library)
    }
}

/// The `.agda-lib` files of one folder, in order.
pub(crate) fn libraries_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries
        .filter(|entry| entry.file_name().as_encoded_bytes().ends_with(b".agda-lib"))
        .map(|entry| entry.path())
        .filter(|path| path.is_file())
        .collect();
    files.sort();
    files
}

/// Only dashes before a space start a comment, so that flags do not.
fn uncommented(line: &str) -> &str {
    let starts_comment = |at: &usize| {
        line[*at..].strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_whitespace))
    };
    line[..line.match_indices('-').map(|(at, _)| at).find(starts_comment).unwrap_or(line.len())]
        .trim_end()
}

/// Names of libraries, apart by commas or spaces.
pub(crate) fn names(line: &str) -> Vec<String> {
    line.replace(',', " ").split_whitespace().map(Into::into).collect()
}

/// Paths apart by spaces. A backslash escapes a space or a backslash.
fn paths(line: &str) -> Vec<String> {
    let (mut paths, mut path, mut rest) = (Vec::new(), String::new(), line.chars().peekable());
    while let Some(next) = rest.next() {
        match next {
            '\\' => path.push(rest.next_if(|c| matches!(c, ' ' | '\\')).unwrap_or('\\')),
            ' ' => paths.push(std::mem::take(&mut path)),
            _ => path.push(next),
        }
    }
    paths.into_iter().chain([path]).filter(|path| !path.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_go_on_over_indented_lines() {
        let text = "-- mine\r\nname: a-1 -- b\r\ninclude : src my\\ files\n\n  c\\d\ndepend: x,y\n z\n\
                    other: 1\nflags:\n  --safe -- --rewriting\n  -W error";
        let expected = AgdaLib {
            file: "p/a.agda-lib".into(),
            name: "a-1".into(),
            include: ["p/src", "p/my files", "p/c\\d"].map(Into::into).into(),
            depend: ["x", "y", "z"].map(Into::into).into(),
            flags: ["--safe", "-W", "error"].map(Into::into).into(),
        };
        assert_eq!(AgdaLib::parse(Path::new("p/a.agda-lib"), text), Ok(expected));
    }

    #[test]
    fn what_agda_refuses_is_refused() {
        for (text, reason) in [
            (" src", "line 1 belongs to no field"),
            ("name: a\n--safe", "line 2 is neither `field: …` nor indented"),
            ("flags:\nflags:", "line 2 repeats the field `flags`"),
        ] {
            assert_eq!(AgdaLib::parse(Path::new(""), text), Err(reason.into()));
        }
    }
}
