//! Line breaking.

use std::fmt::{self, Write};

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::model::write::Page;

pub(super) const WIDTH: usize = 100;

/// Collects a document, or just its text on one line.
pub(super) struct Sheet<'d> {
    text: String,
    document: Option<DocBuilder<'d, Arena<'d>>>,
}

impl Write for Sheet<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.write_str(text)
    }
}

impl<'d> Sheet<'d> {
    fn take(&mut self) -> Option<DocBuilder<'d, Arena<'d>>> {
        let document = self.document.take()?;
        Some(if self.text.is_empty() {
            document
        } else {
            document.append(std::mem::take(&mut self.text))
        })
    }

    /// Appends what `write` writes, wrapped by `wrap`.
    fn part(
        &mut self,
        write: impl FnOnce(&mut Self) -> fmt::Result,
        wrap: impl FnOnce(DocBuilder<'d, Arena<'d>>) -> DocBuilder<'d, Arena<'d>>,
    ) -> fmt::Result {
        let Some(before) = self.take() else { return write(self) };
        self.document = Some(before.0.nil());
        write(self)?;
        self.document = self.take().map(|part| before.append(wrap(part)));
        Ok(())
    }
}

impl Page for Sheet<'_> {
    fn piece(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        if self.document.is_none() {
            self.text.push(' ');
        }
        self.part(write, |piece| piece.0.line().append(piece).group())
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.part(write, |part| part.nest(2))
    }
}

/// Appends one logical line, broken to fit if it has to be.
pub(super) fn line(out: &mut String, indent: usize, write: impl Fn(&mut Sheet) -> fmt::Result) {
    let arena = Arena::new();
    let mut sheet = Sheet { text: " ".repeat(indent), document: None };
    // Writing to a string cannot fail.
    let _ = write(&mut sheet);
    if sheet.text.chars().count() > WIDTH {
        sheet = Sheet { text: " ".repeat(indent), document: Some(arena.nil()) };
        let _ = write(&mut sheet);
    }
    match sheet.take() {
        Some(document) => drop(document.nest(indent as isize).render_fmt(WIDTH, out)),
        None => out.push_str(&sheet.text),
    }
    out.push('\n');
}

/// Appends line comments. No line of `lines` holds a line break, so none can end its comment.
pub(super) fn comment(out: &mut String, indent: usize, lines: &[impl AsRef<str>]) {
    for text in lines {
        let mut line = format!("{:indent$}--", "");
        let (mut width, start) = (indent + 2, indent + 2);
        for word in text.as_ref().split(' ') {
            let length = word.chars().count() + 1;
            if width + length > WIDTH && width > start {
                out.push_str(line.trim_end());
                out.push('\n');
                line.truncate(start);
                width = start;
            }
            line.push(' ');
            line.push_str(word);
            width += length;
        }
        out.push_str(line.trim_end());
        out.push('\n');
    }
}
