//! The installed libraries, which are found by the rules of Agda's `Interaction.Library`.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use super::{AgdaLib, names, uncommented};

/// The libraries that the user's settings list.
pub struct Installed {
    libraries: Vec<AgdaLib>,
    /// What a file without an `.agda-lib` depends on.
    pub defaults: Vec<String>,
}

/// The folders of some libraries, and of those that they depend on.
#[derive(Default)]
pub struct Found {
    pub folders: Vec<PathBuf>,
    /// The names that no installed library has.
    pub unknown: Vec<String>,
}

impl Installed {
    pub fn from_settings() -> Self {
        let folder = settings_folder();
        let list = folder.as_deref().map(libraries_file);
        let library = |line: &String| {
            let file = PathBuf::from(expanded(line, &|name| env::var(name).ok()));
            AgdaLib::parse(&file, &text_of(&file)?).ok()
        };
        let defaults = lines(folder.map(|folder| folder.join("defaults")));
        Self {
            libraries: lines(list).iter().filter_map(library).collect(),
            defaults: defaults.iter().flat_map(|line| names(line)).collect(),
        }
    }

    /// The variables that say where the settings are.
    pub const VARIABLES: [&str; 2] = ["AGDA_DIR", "XDG_CONFIG_HOME"];

    /// The files of the settings, or else their folder, and the files of the libraries that they list.
    pub fn settings(&self) -> Vec<PathBuf> {
        let folder = settings_folder().filter(|folder| folder.is_dir());
        let files = folder
            .iter()
            .flat_map(|folder| [libraries_file(folder), folder.join("defaults")])
            .collect::<Vec<_>>();
        // Only its folder shows that a missing file has been made.
        let watched =
            if files.iter().any(|file| file.is_file()) { files } else { Vec::from_iter(folder) };
        watched
            .into_iter()
            .chain(self.libraries.iter().map(|library| library.file.clone()))
            .filter(|path| path.exists())
            .collect()
    }

    pub fn find(&self, mut names: Vec<String>) -> Found {
        let (mut found, mut position) = (Found::default(), 0);
        while let Some(name) = names.get(position).cloned() {
            // One without a version counts as the highest.
            let rank = |library: &&AgdaLib| {
                (version(&library.name).1.is_empty(), version(&library.name).1)
            };
            match self
                .libraries
                .iter()
                .rev()
                .filter(|library| library.is_named(&name))
                .max_by_key(rank)
            {
                Some(library) => {
                    found.folders.extend(library.include.iter().cloned());
                    let new: Vec<String> = library
                        .depend
                        .iter()
                        .filter(|name| !names.contains(name))
                        .cloned()
                        .collect();
                    names.extend(new);
                }
                None => found.unknown.push(name),
            }
            position += 1;
        }
        found
    }
}

/// `cubical-0.9` is `cubical` and `[0, 9]`.
pub(super) fn version(name: &str) -> (&str, Vec<u64>) {
    let numbered = name.rsplit_once('-').and_then(|(base, version)| {
        Some((base, version.split('.').map(|part| part.parse().ok()).collect::<Option<_>>()?))
    });
    numbered.unwrap_or((name, Vec::new()))
}

fn text_of(file: &Path) -> Option<String> {
    hit_parser::tokens::read(file, "").ok().map(|source| source.text)
}

/// Those that have more than a comment.
fn lines(file: Option<PathBuf>) -> Vec<String> {
    let text = file.as_deref().and_then(text_of).unwrap_or_default();
    let content = |line| uncommented(line).trim_start();
    text.lines()
        .filter(|line| !line.starts_with("--"))
        .map(content)
        .filter(|line| !line.is_empty())
        .map(Into::into)
        .collect()
}

fn settings_folder() -> Option<PathBuf> {
    let folder = |variable, below| {
        env::var_os(variable)
            .filter(|value| !value.is_empty())
            .map(|value| Path::new(&value).join(below))
    };
    let existing = [folder("AGDA_DIR", ""), folder("HOME", ".agda"), folder("APPDATA", "agda")]
        .into_iter()
        .flatten()
        .find(|folder| folder.is_dir());
    existing.or(folder("XDG_CONFIG_HOME", "agda")).or(folder("HOME", ".config/agda"))
}

/// Each Agda prefers the file for its own version. It is only asked for that if there is a choice.
fn libraries_file(folder: &Path) -> PathBuf {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<String> = entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .filter(|name| version(name).0 == "libraries")
        .collect();
    files.sort_by_key(|name| version(name).1);
    let chosen = match &files[..] {
        [] => None,
        [only] => Some(only.clone()),
        [.., newest] => match agda_version() {
            Some(agda) => {
                files.iter().find(|name| name.strip_prefix("libraries-") == Some(&agda)).cloned()
            }
            None => Some(newest.clone()),
        },
    };
    folder.join(chosen.as_deref().unwrap_or("libraries"))
}

fn agda_version() -> Option<String> {
    let command =
        env::var_os("AGDA").filter(|command| !command.is_empty()).unwrap_or("agda".into());
    let output = std::process::Command::new(command).arg("--version").output().ok()?;
    let said = String::from_utf8(output.stdout).ok()?;
    Some(said.split_whitespace().nth(2)?.split('-').next()?.into())
}

/// With `~/`, `$NAME` and `${NAME}` replaced. `$$` is a dollar sign.
fn expanded(line: &str, variable: &dyn Fn(&str) -> Option<String>) -> String {
    let (mut text, mut rest) = match (line.strip_prefix("~/"), line.strip_prefix("\\~")) {
        (Some(rest), _) => (variable("HOME").unwrap_or_default() + "/", rest),
        (_, Some(rest)) => ("~".into(), rest),
        _ => (String::new(), line),
    };
    while let Some((before, after)) = rest.split_once('$') {
        let plain = after.split_at(
            after.find(|c: char| c != '_' && !c.is_alphanumeric()).unwrap_or(after.len()),
        );
        let braced = after.strip_prefix('{').and_then(|inner| inner.split_once('}'));
        let name =
            braced.or(after.starts_with(|c: char| c == '_' || c.is_alphabetic()).then_some(plain));
        text += before;
        text += &name.map_or("$".into(), |(name, _)| variable(name).unwrap_or_default());
        rest = name.map_or(after.strip_prefix('$').unwrap_or(after), |(_, rest)| rest);
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variables_are_expanded_as_agda_does() {
        let variable = |name: &str| (name != "UNSET").then(|| format!("<{name}>"));
        for (line, expected) in [
            ("~/a/$B_1/${C}d", "<HOME>/a/<B_1>/<C>d"),
            ("\\~/a~/$$B", "~/a~/$B"),
            ("$UNSET/$1/${open", "/$1/${open"),
        ] {
            assert_eq!(expanded(line, &variable), expected);
        }
    }

    #[test]
    fn a_name_without_a_version_takes_the_highest() {
        let library = |name: &str| AgdaLib {
            name: name.into(),
            include: vec![name.into()],
            ..AgdaLib::default()
        };
        let chosen = |installed: &[&str], name: &str| {
            let libraries = installed.iter().map(|name| library(name)).collect();
            Installed { libraries, defaults: Vec::new() }.find(vec![name.into()]).folders
        };
        assert_eq!(chosen(&["a-1.9", "a-1.10", "ab-2"], "a"), [PathBuf::from("a-1.10")]);
        assert_eq!(chosen(&["a-1.9", "a", "a-2"], "a"), [PathBuf::from("a")]);
        assert_eq!(chosen(&["a-1.9", "a", "a-2"], "a-1.09"), [PathBuf::from("a-1.9")]);
    }
}
