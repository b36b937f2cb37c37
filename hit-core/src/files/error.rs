//! Errors, drawn with their source lines.

use std::fmt;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use hit_parser::diagnostic::{self, Diagnostic, Span};
use hit_parser::tokens::Source;

/// Everything that went wrong in one run.
#[derive(Clone, Default)]
pub struct Error {
    reports: Vec<Report>,
}

#[derive(Clone)]
enum Report {
    Placed(Arc<Source>, Diagnostic),
    Plain(String),
}

impl Error {
    /// An error that has no place in a spec. Later lines may start with `note: ` or `help: `.
    pub fn plain(message: impl Into<String>) -> Self {
        Self { reports: vec![Report::Plain(message.into())] }
    }

    pub(super) fn placed(found: impl IntoIterator<Item = (Arc<Source>, Diagnostic)>) -> Self {
        Self {
            reports: found
                .into_iter()
                .map(|(source, found)| Report::Placed(source, found))
                .collect(),
        }
    }

    /// All the values, or else all the errors.
    pub fn collect<T>(
        results: impl IntoIterator<Item = Result<T, Error>>,
    ) -> Result<Vec<T>, Error> {
        let (mut values, mut all) = (Vec::new(), Error::default());
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(mut error) => {
                    // A used spec is compiled for each spec that uses it.
                    error.reports.retain(|new| !all.reports.iter().any(|old| old.repeats(new)));
                    all.reports.extend(error.reports);
                }
            }
        }
        if all.reports.is_empty() { Ok(values) } else { Err(all) }
    }

    /// The mistakes that have a place in a spec.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.reports.iter().filter_map(|report| match report {
            Report::Placed(_, diagnostic) => Some(diagnostic),
            Report::Plain(_) => None,
        })
    }

    /// The text for a terminal, in colour if `styled`.
    pub fn render(&self, styled: bool) -> String {
        let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
        self.reports
            .iter()
            .map(|report| renderer.render(&[report.group(Level::ERROR)]))
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

/// Something in a spec that is allowed, but probably not meant.
#[derive(Clone)]
pub struct Warning(Report);

impl Warning {
    pub(super) fn placed(source: Arc<Source>, span: Span, warning: &diagnostic::Warning) -> Self {
        Self(Report::Placed(
            source,
            Diagnostic { span, kind: "warning", message: warning.to_string() },
        ))
    }

    /// The text for a terminal, in colour if `styled`.
    pub fn render(&self, styled: bool) -> String {
        let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[self.0.group(Level::WARNING)])
    }
}

impl Report {
    fn repeats(&self, other: &Report) -> bool {
        let (Report::Placed(first, one), Report::Placed(second, another)) = (self, other) else {
            return false;
        };
        let real = |source: &Source| std::fs::canonicalize(&source.name).ok();
        (one.span.start, one.kind) == (another.span.start, another.kind)
            && (one.span.file > 0 || another.span.file > 0)
            && first.text == second.text
            && real(first) == real(second)
    }

    fn group(&self, level: Level<'static>) -> Group<'_> {
        let (Report::Plain(message) | Report::Placed(_, Diagnostic { message, .. })) = self;
        let mut lines = message.lines();
        let mut group = Group::with_title(level.primary_title(lines.next().unwrap_or_default()));
        if let Report::Placed(source, Diagnostic { span, .. }) = self {
            // Only the lines at fault are handed over, which keeps a large file cheap.
            let start = source.text[..span.start].rfind('\n').map_or(0, |at| at + 1);
            let end =
                source.text[span.end..].find('\n').map_or(source.text.len(), |at| span.end + at);
            let shown =
                Some(&source.text[start..end]).filter(|shown| !shown.is_empty()).unwrap_or(" ");
            let snippet =
                Snippet::source(shown).path(&source.name).line_start(source.position(start).0);
            group = group
                .element(snippet.annotation(
                    AnnotationKind::Primary.span(span.start - start..span.end - start),
                ));
        }
        // A line without a label goes on with the note before it.
        let mut notes: Vec<(Level, String)> = Vec::new();
        for line in lines {
            match (line.strip_prefix("help: "), line.strip_prefix("note: "), notes.last_mut()) {
                (Some(help), ..) => notes.push((Level::HELP, help.into())),
                (_, None, Some((_, note))) => *note += &format!("\n{line}"),
                (_, note, _) => notes.push((Level::NOTE, note.unwrap_or(line).into())),
            }
        }
        group.elements(notes.into_iter().map(|(level, note)| level.message(note)))
    }
}

impl From<Diagnostic> for Error {
    fn from(unplaced: Diagnostic) -> Self {
        Self::plain(unplaced.message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

/// `main` and `unwrap` print errors with `Debug`, after words of their own.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
