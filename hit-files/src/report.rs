//! Errors and warnings, drawn with their source lines.

use std::fmt;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use hit_base::{Diagnostic, Label, Message, Span};
use hit_parser::tokens::Source;

/// Everything that went wrong in one run.
#[derive(Clone, Default)]
pub struct Error {
    reports: Vec<Report>,
}

/// One error or warning.
#[derive(Clone)]
pub struct Report {
    message: Message,
    place: Option<(Arc<Source>, Span)>,
    /// What a stage of the compiler has found, if it comes from one.
    diagnostic: Option<Diagnostic>,
}

impl Error {
    /// An error that has no place in a source.
    pub fn new(headline: impl Into<String>) -> Self {
        Message::new(headline).into()
    }

    /// Adds a note to its last report.
    pub fn note(self, text: impl fmt::Display) -> Self {
        self.remark(Label::Note, &text)
    }

    pub fn help(self, text: impl fmt::Display) -> Self {
        self.remark(Label::Help, &text)
    }

    fn remark(mut self, label: Label, text: &dyn fmt::Display) -> Self {
        if let Some(last) = self.reports.last_mut() {
            last.message.remarks.push((label, text.to_string()));
        }
        self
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
                    // A used spec that is refused is compiled for each spec that uses it.
                    error.reports.retain(|new| !all.reports.iter().any(|old| old.repeats(new)));
                    all.reports.extend(error.reports);
                }
            }
        }
        if all.reports.is_empty() { Ok(values) } else { Err(all) }
    }

    /// The mistakes in specs.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.reports.iter().filter_map(|report| report.diagnostic.as_ref())
    }

    /// The text for a terminal, in colour if `styled`.
    pub fn render(&self, styled: bool) -> String {
        self.reports
            .iter()
            .map(|report| report.render(Level::ERROR, styled))
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

impl Report {
    pub fn at(source: &Arc<Source>, span: Span, message: Message) -> Self {
        Self { message, place: Some((source.clone(), span)), diagnostic: None }
    }

    pub fn of(source: &Arc<Source>, diagnostic: Diagnostic) -> Self {
        let report = Self::at(source, diagnostic.span, diagnostic.message());
        Self { diagnostic: Some(diagnostic), ..report }
    }

    pub fn render_as_warning(&self, styled: bool) -> String {
        self.render(Level::WARNING, styled)
    }

    fn repeats(&self, other: &Report) -> bool {
        let (Some((first, one)), Some((second, another))) = (&self.place, &other.place) else {
            return false;
        };
        let real = |source: &Source| std::fs::canonicalize(&source.name).ok();
        let kind = |report: &Report| report.diagnostic.as_ref().map(Diagnostic::kind);
        (one.start, kind(self)) == (another.start, kind(other))
            && (one.file > 0 || another.file > 0)
            && first.text == second.text
            && real(first) == real(second)
    }

    fn render(&self, level: Level<'static>, styled: bool) -> String {
        let mut group = Group::with_title(level.primary_title(&self.message.headline));
        if let Some((source, span)) = &self.place {
            // Only the lines at fault are handed over, which keeps a large file cheap.
            let start = source.text[..span.start].rfind('\n').map_or(0, |at| at + 1);
            let end =
                source.text[span.end..].find('\n').map_or(source.text.len(), |at| span.end + at);
            let shown = if start == end { " " } else { &source.text[start..end] };
            let snippet =
                Snippet::source(shown).path(&source.name).line_start(source.position(start).0);
            group = group
                .element(snippet.annotation(
                    AnnotationKind::Primary.span(span.start - start..span.end - start),
                ));
        }
        let remarks = self.message.remarks.iter().map(|(label, text)| match label {
            Label::Note => Level::NOTE.message(text),
            Label::Help => Level::HELP.message(text),
        });
        let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(remarks)])
    }
}

impl FromIterator<Report> for Error {
    fn from_iter<I: IntoIterator<Item = Report>>(reports: I) -> Self {
        Self { reports: reports.into_iter().collect() }
    }
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Self { reports: vec![Report { message, place: None, diagnostic: None }] }
    }
}

impl From<Diagnostic> for Error {
    fn from(unplaced: Diagnostic) -> Self {
        unplaced.message().into()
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
