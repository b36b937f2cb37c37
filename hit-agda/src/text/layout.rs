//! Line breaking.

use std::fmt::{self, Write};

use pretty::{Arena, DocAllocator, DocBuilder};

use hit_model::write::Page;

const WIDTH: usize = 100;
/// Deeper nesting is not indented further, or there would be no room left on the line.
const DEEPEST: usize = 16;

/// Collects a document, or just its text on one line.
pub(crate) struct Sheet<'d> {
    text: String,
    depth: usize,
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
        let step = if self.depth < DEEPEST { 2 } else { 0 };
        self.depth += 1;
        let written = self.part(write, |part| part.nest(step));
        self.depth -= 1;
        written
    }
}

/// Appends one logical line, broken to fit if it has to be.
pub(crate) fn line(out: &mut String, indent: usize, write: impl Fn(&mut Sheet) -> fmt::Result) {
    let arena = Arena::new();
    let mut sheet = Sheet { text: " ".repeat(indent), depth: 0, document: None };
    // Writing to a string cannot fail.
    let _ = write(&mut sheet);
    if sheet.text.chars().count() > WIDTH {
        sheet = Sheet { text: " ".repeat(indent), depth: 0, document: Some(arena.nil()) };
        let _ = write(&mut sheet);
    }
    match sheet.take() {
        Some(document) => drop(document.nest(indent as isize).render_fmt(WIDTH, out)),
        None => out.push_str(&sheet.text),
    }
    out.push('\n');
}

/// Appends line comments. No line of `lines` holds a line break, so none can end its comment.
pub(crate) fn comment(out: &mut String, indent: usize, lines: &[impl AsRef<str>]) {
    let (start, mut line) = (indent + 2, format!("{:indent$}--", ""));
    let mut flush = |line: &mut String| {
        *out += line.trim_end();
        out.push('\n');
        line.truncate(start);
    };
    for (position, text) in lines.iter().enumerate() {
        let mut overflowed = false;
        for word in text.as_ref().split(' ') {
            if line.chars().count() + 1 + word.chars().count() > WIDTH && line.len() > start {
                flush(&mut line);
                overflowed = true;
            }
            line.push(' ');
            line.push_str(word);
        }
        // What did not fit runs on into the next line of the same paragraph.
        let next = lines.get(position + 1).map_or("", AsRef::as_ref);
        if !(overflowed && next.starts_with(|c: char| c.is_alphabetic() || c == '`')) {
            flush(&mut line);
        }
    }
}
