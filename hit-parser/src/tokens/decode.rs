//! Bytes, as editors save them, become a text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use hit_base::limits;
use hit_base::{Collect, Diagnostic, Problem, Span};

/// A decoded text, and the name by which errors call it.
#[derive(Clone, Debug)]
pub struct Source {
    /// A path, or a stand-in such as `<stdin>`.
    pub name: String,
    /// The text, with `\n` for every line ending.
    pub text: String,
}

impl Source {
    /// A source from a text in memory.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Self { name: name.into(), text }
    }

    /// Reads UTF-8, or UTF-16 that starts with a byte-order mark.
    pub fn decode(name: &str, reader: impl Read) -> Result<Self, Diagnostic> {
        let mut bytes = Vec::new();
        let most = limits::FILE_BYTES as u64 + 1;
        reader
            .take(most)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, error.to_string()))?;
        if bytes.len() > limits::FILE_BYTES {
            let limit = format!("{} MiB", limits::FILE_BYTES >> 20);
            return Err(Diagnostic::new(
                Span::default(),
                Problem::TooLarge { what: format!("`{name}`"), limit },
            ));
        }
        let text = match bytes.as_slice() {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("it is UTF-32".to_owned()),
            [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
            _ if bytes.contains(&0) => {
                Err("it has NUL bytes, as UTF-16 without a byte-order mark does".to_owned())
            }
            _ => utf8(&bytes),
        };
        text.map(|text| Self::new(name, &text))
            .map_err(|cause| unreadable(name, format!("{cause}; save it as UTF-8")))
    }

    /// The line and the column of a position, both from 1.
    pub fn position(&self, at: usize) -> (usize, usize) {
        let before = &self.text[..at];
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        (before.matches('\n').count() + 1, column + 1)
    }
}

/// Reads the file at `path`, which errors call `name`.
pub fn read(path: &Path, name: &str) -> Result<Source, Diagnostic> {
    // Opening a named pipe would wait for a writer.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return Err(unreadable(name, "it is not a regular file".into()));
    }
    Source::decode(name, File::open(path).map_err(|error| unreadable(name, error.to_string()))?)
}

fn unreadable(name: &str, reason: String) -> Diagnostic {
    Diagnostic::new(Span::default(), Problem::UnreadableFile { path: name.into(), reason })
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = valid.iter().filter(|&&byte| byte == b'\n').count() + 1;
        format!("the byte 0x{:02X} on line {line} is not valid UTF-8", rest[0])
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let units = pairs.iter().copied().map(unit).collect_vec();
    let text = if odd.is_empty() { String::from_utf16(&units).ok() } else { None };
    text.ok_or_else(|| "it starts as UTF-16 but is not valid UTF-16".to_owned())
}
