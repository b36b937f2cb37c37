//! Which lines of a literate file are code.
//!
//! Agda decides this line by line, and knows nothing else of the markup. A parser of Markdown would
//! disagree with it about fences in comments and in lists, so none is used.

use std::path::Path;

#[derive(Clone, Copy)]
enum Format {
    Tex,
    Markdown,
    Org,
    Rst,
    Forester,
}

const FORMATS: [(&str, Option<Format>); 8] = [
    (".agda", None),
    (".lagda", Some(Format::Tex)),
    (".lagda.tex", Some(Format::Tex)),
    (".lagda.md", Some(Format::Markdown)),
    (".lagda.typ", Some(Format::Markdown)),
    (".lagda.org", Some(Format::Org)),
    (".lagda.rst", Some(Format::Rst)),
    (".lagda.tree", Some(Format::Forester)),
];

pub(crate) fn endings() -> impl Iterator<Item = &'static str> {
    FORMATS.into_iter().map(|(ending, _)| ending)
}

fn format_of(path: &Path) -> Option<(&'static str, Option<Format>)> {
    let name = path.to_string_lossy().to_lowercase();
    FORMATS.into_iter().find(|(ending, _)| name.ends_with(ending))
}

/// The ending of a file's name, if it is one of an Agda file.
pub fn ending(path: &Path) -> Option<&'static str> {
    format_of(path).map(|(ending, _)| ending)
}

/// The text with spaces in place of its prose, so that every token keeps its position.
pub(crate) fn code(path: &Path, text: &str) -> String {
    let Some((_, Some(format))) = format_of(path) else { return text.into() };
    let (mut code, mut place) = (String::with_capacity(text.len()), Place::Prose);
    for line in text.split('\n') {
        place = format.after(place, line);
        match place {
            Place::Code(_) => code.push_str(line),
            _ => code.extend(std::iter::repeat_n(' ', line.len())),
        }
        code.push('\n');
    }
    code.pop();
    code
}

/// What a line is.
#[derive(Clone, Copy)]
enum Place<'t> {
    Prose,
    /// The line that announces code.
    Opening,
    /// With the indentation that its block has in reStructuredText.
    Code(&'t str),
    /// A Markdown fence of another language.
    Foreign,
}

impl Format {
    fn after<'t>(self, previous: Place<'t>, line: &'t str) -> Place<'t> {
        let indentation = &line[..line.len() - line.trim_start().len()];
        match (self, previous) {
            (Format::Rst, Place::Opening | Place::Code(_)) if line.trim().is_empty() => previous,
            (Format::Rst, Place::Opening) if !indentation.is_empty() => Place::Code(indentation),
            (Format::Rst, Place::Code(block)) if line.starts_with(block) => previous,
            (Format::Rst, _) | (_, Place::Prose) => self.in_prose(line),
            _ if self.closes(line) => Place::Prose,
            (_, Place::Foreign) => Place::Foreign,
            _ => Place::Code(""),
        }
    }

    fn in_prose(self, line: &str) -> Place<'static> {
        let trimmed = line.trim();
        let opens = match self {
            Format::Tex => has_command(line, "\\begin{code}"),
            Format::Forester => has_command(line, "\\agda{"),
            Format::Markdown => trimmed.ends_with("```") || trimmed.ends_with("```agda"),
            Format::Org => {
                let lowered = line.to_lowercase();
                let rest = lowered.split_once("#+begin_src agda2").map(|(_, rest)| rest);
                rest.is_some_and(|rest| rest.chars().next().is_none_or(char::is_whitespace))
            }
            Format::Rst => trimmed.ends_with("::") && trimmed.split(' ').next() != Some(".."),
        };
        let is_language = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        match self {
            _ if opens => Place::Opening,
            Format::Markdown if trimmed.strip_prefix("```").is_some_and(is_language) => {
                Place::Foreign
            }
            _ => Place::Prose,
        }
    }

    fn closes(self, line: &str) -> bool {
        let trimmed = line.trim();
        match self {
            Format::Tex => trimmed.starts_with("\\end{code}"),
            Format::Forester => trimmed.starts_with('}'),
            Format::Markdown => trimmed == "```",
            Format::Org => trimmed.to_lowercase().starts_with("#+end_src"),
            Format::Rst => false,
        }
    }
}

/// Whether a line of TeX has the command before any comment, and not escaped.
fn has_command(line: &str, command: &str) -> bool {
    let mut characters = line.char_indices();
    while let Some((position, character)) = characters.next() {
        match character {
            '%' => return false,
            '\\' if line[position..].starts_with(command) => return true,
            '\\' => drop(characters.next()),
            _ => {}
        }
    }
    false
}
