//! Line breaking. A piece stays on its line if it fits there, with all that follows it up to the next
//! place for a break. A library for this would add a twentieth to every user's clean build.

use std::fmt::{self, Write};

use hit_model::write::Page;
use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 100;
/// Deeper nesting is not indented further, or there would be no room left on the line.
const DEEPEST: usize = 16;

/// A text on one line, and the places where it may be broken.
#[derive(Default)]
pub(crate) struct Sheet {
    text: String,
    width: usize,
    depth: usize,
    breaks: Vec<Break>,
}

/// The space before a piece.
struct Break {
    byte: usize,
    column: usize,
    depth: usize,
    /// The position of the first break after the piece.
    next: usize,
}

impl Write for Sheet {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.width += text.width();
        self.text.write_str(text)
    }
}

impl Page for Sheet {
    fn piece(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        let position = self.breaks.len();
        self.breaks.push(Break {
            byte: self.text.len(),
            column: self.width,
            depth: self.depth,
            next: 0,
        });
        self.write_char(' ')?;
        write(self)?;
        self.breaks[position].next = self.breaks.len();
        Ok(())
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        written
    }
}

/// Appends one logical line, broken to fit if it has to be.
pub(crate) fn line(out: &mut String, indent: usize, write: &dyn Fn(&mut Sheet) -> fmt::Result) {
    let mut sheet = Sheet { text: " ".repeat(indent), width: indent, ..Sheet::default() };
    // Writing to a string cannot fail.
    let _ = write(&mut sheet);
    let Sheet { text, width, breaks, .. } = sheet;
    let mut position = if text.chars().count() > WIDTH { 0 } else { breaks.len() };
    // What has been appended, and the column of the one line at which the current line overflows.
    let (mut appended, mut limit) = (0, WIDTH);
    while let Some(space) = breaks.get(position) {
        if breaks.get(space.next).map_or(width, |next| next.column) <= limit {
            position = space.next;
            continue;
        }
        let indent = indent + 2 * space.depth.min(DEEPEST);
        out.extend([&text[appended..space.byte], "\n", &" ".repeat(indent)]);
        (appended, limit, position) =
            (space.byte + 1, space.column + 1 + WIDTH - indent, position + 1);
    }
    out.extend([&text[appended..], "\n"]);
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
