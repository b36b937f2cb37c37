//! For a name that cannot be found: a spec nearby that declares it.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Site;
use crate::tokens::calls::{Call, macro_calls};
use crate::{syntax, tokens};
use hit_base::limits::on_large_stack;
use hit_base::{Collect, Diagnostic, Hint, Problem, Sink};

/// No more files than this are read for the sake of a hint.
const SEARCHED: usize = 200;

/// Replaces the help of each unknown name that a neighbour of `site` declares.
pub fn suggest(diagnostics: &mut [Diagnostic], site: &Site) {
    let mut neighbours = None;
    for diagnostic in diagnostics.iter_mut().filter(|diagnostic| diagnostic.span.file == 0) {
        let Problem::UnknownName { name } = &*diagnostic.problem else { continue };
        let mut neighbours = neighbours.get_or_insert_with(|| declarations(site)).iter();
        if let Some((_, hint)) = neighbours.find(|(names, _)| names.contains(name)) {
            diagnostic.hint = Some(hint.clone());
        }
    }
}

/// The names of each neighbour, and how to reach them.
fn declarations(site: &Site) -> Vec<(Vec<String>, Hint)> {
    let mut neighbours = Vec::new();
    if let Site::Rust { caller: Some(caller), .. } = site
        && let Ok(source) = tokens::read(caller, "")
    {
        for (_, call) in macro_calls(&source.text) {
            if let Call::Block(block) = call {
                neighbours.push((names(&source.text, block), Hint::OtherBlock));
            }
        }
    }
    for folder in if let Site::Text = site { Vec::new() } else { site.folders() } {
        let near = entries(folder);
        let below = near.iter().filter(|path| path.is_dir()).flat_map(|inner| entries(inner));
        let specs = near
            .iter()
            .cloned()
            .chain(below)
            .filter(|path| path.extension().is_some_and(|extension| extension == "hit"));
        for path in specs.take(SEARCHED) {
            let Ok(source) = tokens::read(&path, "") else { continue };
            let path = path.strip_prefix(Path::new(".").join(folder)).unwrap_or(&path);
            let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            neighbours.push((names(&source.text, 0..source.text.len()), Hint::Use { path }));
        }
    }
    neighbours
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths = visible.map(|entry| entry.path()).collect_vec();
    paths.sort_unstable();
    paths
}

fn names(text: &str, range: Range<usize>) -> Vec<String> {
    let tokens = tokens::lex(text, range);
    on_large_stack(|| {
        let sink = &Sink::default();
        let spec = syntax::parse(
            &tokens::validate(tokens, sink).unwrap_or_default(),
            &Default::default(),
            sink,
        );
        spec.names().map(|name| name.value.clone()).collect_vec()
    })
}
