//! Before the stages: finds and reads the specs that a spec uses.

mod neighbours;

use std::fs;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

pub use neighbours::suggest;

use crate::tokens::{self, Kind, Source, Token};
use hit_base::limits;
use hit_base::{Collect, Diagnostic, Note, Problem, Span};

/// Where a spec stands.
#[derive(Clone, Default)]
pub enum Site {
    /// Nowhere, so paths start at the current folder.
    #[default]
    Text,
    File(PathBuf),
    /// In a macro call: the folder of `Cargo.toml`, and the calling file.
    Rust {
        package: PathBuf,
        caller: Option<PathBuf>,
    },
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

impl Site {
    /// Where paths start, in the order that they are tried.
    fn folders(&self) -> Vec<&Path> {
        match self {
            Site::Text => vec![Path::new("")],
            Site::File(file) => vec![folder_of(file)],
            Site::Rust { package, caller } => [package.as_path()]
                .into_iter()
                .chain(caller.as_deref().map(folder_of))
                .collect_vec(),
        }
    }

    /// Reads the file that `written` names here.
    pub fn read(&self, written: &str) -> Result<(PathBuf, Source), Diagnostic> {
        let tried = self.folders().iter().map(|folder| folder.join(written)).collect_vec();
        let existing = tried.iter().find(|path| path.exists());
        let path = existing.unwrap_or(&tried[0]);
        let name = match self {
            Site::Rust { package, .. } => path.strip_prefix(package).unwrap_or(path),
            _ => path,
        };
        let name: PathBuf = name.components().filter(|part| *part != Component::CurDir).collect();
        let absent = if existing.is_none() { &tried[..] } else { &[] };
        let notes = absent.iter().map(|path| {
            let path = path::absolute(path).unwrap_or_else(|_| path.clone());
            Note::NoFile { path: path.display().to_string() }
        });
        let source = tokens::read(path, &name.to_string_lossy())
            .map_err(|unreadable| unreadable.with_notes(notes))?;
        Ok((path.clone(), source))
    }
}

/// The tokens of one spec.
pub struct File {
    pub tokens: Vec<Token>,
    pub start: Span,
    /// Names the module if the spec does not. Without one, the last `data` does.
    pub stem: Option<String>,
    /// Its path without links, if it is a file.
    pub real_path: Option<PathBuf>,
    /// The positions of the files that it uses, each with the place that says so.
    pub uses: Vec<(usize, Span)>,
}

/// A used spec as it was read. The one at position `n` has the spans of file `n + 1`.
#[derive(Clone)]
pub struct Used {
    pub path: PathBuf,
    pub source: Arc<Source>,
}

#[derive(Default)]
pub struct Loaded {
    /// Each after those that it uses, so that the spec that was asked for is the last.
    pub files: Vec<File>,
    pub used: Vec<Used>,
    pub faults: Vec<Diagnostic>,
    /// The real path of each file that was met, and its position once it is complete.
    met: Vec<(PathBuf, Option<usize>)>,
}

pub fn load(tokens: Vec<Token>, start: Span, site: &Site) -> Loaded {
    let mut loaded = Loaded::default();
    loaded.add(tokens, start, site);
    loaded
}

fn real(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

/// The paths after `use` outside all brackets.
fn used_paths(tokens: &[Token]) -> Vec<(String, Span)> {
    let (mut paths, mut depth) = (Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        match (&token.kind, tokens.get(at + 1)) {
            (Kind::Open(..), _) => depth += 1,
            (Kind::Close(_), _) => depth -= 1,
            (Kind::Name(word), Some(Token { kind: Kind::Text(path), span }))
                if word == "use" && depth == 0 =>
            {
                // In `def a: T = use "text";` it is a function.
                let before = at.checked_sub(1).map(|before| &tokens[before].kind);
                let starts_item = |kind: &Kind| {
                    matches!(
                        kind,
                        Kind::Punct(';')
                            | Kind::Close('}' | ']')
                            | Kind::Doc(_)
                            | Kind::InnerDoc(_)
                            | Kind::Invalid(_)
                    )
                };
                paths.extend(before.is_none_or(starts_item).then(|| (path.clone(), *span)));
            }
            _ => {}
        }
    }
    paths
}

impl Loaded {
    fn add(&mut self, tokens: Vec<Token>, start: Span, site: &Site) -> usize {
        let (entry, mut stem, mut real_path) = (self.met.len(), None, None);
        if let Site::File(path) = site {
            self.met.push((real_path.insert(real(path)).clone(), None));
            stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        }
        let mut uses = Vec::new();
        for (written, span) in used_paths(&tokens) {
            match self.follow(&written, site) {
                Ok(position) => uses.push((position, span)),
                Err(fault) => self.faults.push(Diagnostic { span, ..fault }),
            }
        }
        if let Site::File(_) = site {
            self.met[entry].1 = Some(self.files.len());
        }
        self.files.push(File { tokens, start, stem, real_path, uses });
        self.files.len() - 1
    }

    fn follow(&mut self, written: &str, site: &Site) -> Result<usize, Diagnostic> {
        let fault = |problem| Diagnostic::new(Span::default(), problem);
        let (path, source) = site.read(written)?;
        let identity = real(&path);
        if let Some((_, position)) = self.met.iter().find(|(met, _)| *met == identity) {
            return position.ok_or_else(|| fault(Problem::UseCycle { path: written.into() }));
        }
        if self.used.len() == limits::USED_SPECS {
            let (what, limit) = ("the number of used specs".into(), limits::USED_SPECS.to_string());
            return Err(fault(Problem::TooLarge { what, limit }));
        }
        let file = self.used.len() + 1;
        let tokens = tokens::lex_file(&source.text, file);
        self.used.push(Used { path: path.clone(), source: Arc::new(source) });
        Ok(self.add(tokens, Span { file, ..Span::default() }, &Site::File(path)))
    }
}
