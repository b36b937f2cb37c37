//! The little that is read off an Agda file without parsing it.

use std::fs;
use std::io;
use std::path::Path;

use crate::agda::text::GENERATED;

/// The extensions of the files in which Agda looks for a module.
pub const SOURCE_EXTENSIONS: [&str; 8] =
    ["agda", "lagda", "lagda.md", "lagda.org", "lagda.rst", "lagda.tex", "lagda.tree", "lagda.typ"];

/// The modules that a text imports. One that only a comment imports is among them.
pub fn imports(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c.is_whitespace() || "(){};".contains(c));
    let words = words.filter(|word| !word.is_empty());
    words.clone().zip(words.skip(1)).filter(|(word, _)| *word == "import").map(|(_, name)| name)
}

/// The text of a regular file, if its first line is exactly our header.
pub(super) fn read_generated(path: &Path) -> io::Result<Option<String>> {
    if !fs::metadata(path)?.is_file() {
        return Ok(None);
    }
    // Git may have changed the line endings, which is no reason to rewrite.
    let text = String::from_utf8_lossy(&fs::read(path)?).replace("\r\n", "\n");
    let first = text.trim_start_matches('\u{feff}').lines().next().unwrap_or_default();
    Ok((first == GENERATED || first == rust_header()).then_some(text))
}

pub(super) fn rust_header() -> String {
    GENERATED.replacen("--", "//", 1)
}

fn options_line(text: &str) -> Option<(&str, &str)> {
    text.lines()
        .find_map(|line| Some((line, line.strip_prefix("{-# OPTIONS")?.strip_suffix("#-}")?)))
}

/// The flags of a generated module.
pub(super) fn options(text: &str) -> Vec<&str> {
    options_line(text).map_or(Vec::new(), |(_, flags)| flags.split_whitespace().collect())
}

/// A generated module with other flags. Every line keeps its number.
pub(super) fn with_options(text: &str, flags: &[&str]) -> String {
    let Some((line, _)) = options_line(text) else { return text.into() };
    text.replacen(line, &format!("{{-# OPTIONS {} #-}}", flags.join(" ")), 1)
}
