//! The lemmas that a module carries, fitted to a library with its own primitives or to a file's scope.

use hit_base::Collect;
use hit_model::Associativity;
use hit_parser::syntax::FromAgda;

use crate::names::found::relocated;
use crate::names::grammar;
use crate::syntax::{Import, Opening, Provider};

/// What the carried lemmas call one of their names.
pub(crate) fn fitted_name(name: &str, from_agda: &FromAgda) -> String {
    let is_taken = |word: &str| {
        from_agda
            .pasted
            .iter()
            .flat_map(|pasted| &pasted.taken)
            .any(|taken| taken.trim_matches('_') == word)
    };
    name.split('_')
        .map(|word| if is_taken(word) { grammar::primed(word) } else { word.into() })
        .collect_vec()
        .join("_")
}

pub(crate) fn fitted(excerpt: &str, from_agda: &FromAgda) -> String {
    if from_agda.primitives.is_empty() && from_agda.pasted.is_none() {
        return excerpt.into();
    }
    let paragraph = |text: &str| match text.strip_prefix("open import ") {
        Some(import) => fitted_import(import, from_agda),
        None => {
            let is_delimiter = |c: char| c.is_whitespace() || "(){};".contains(c);
            let words = text
                .split_inclusive(is_delimiter)
                .map(|piece| piece.split_at(piece.trim_end_matches(is_delimiter).len()));
            words.map(|(word, delimiter)| fitted_name(word, from_agda) + delimiter).collect()
        }
    };
    excerpt.split("\n\n").map(paragraph).collect_vec().join("\n\n")
}

/// `text` is a module, and directives that list each name.
fn fitted_import(text: &str, from_agda: &FromAgda) -> String {
    let entries = text
        .split('(')
        .skip(1)
        .flat_map(|list| list.split(')').next().unwrap_or_default().split(';'));
    let import = |entry: &str| {
        let (name, fixity, new) = match entry.split_whitespace().collect_vec()[..] {
            [name] => (name, None, name),
            [name, "to", new] => (name, None, new),
            [name, "to", "infixr", level, new] => {
                (name, Some((Associativity::Right, level.parse().ok()?)), new)
            }
            [name, "to", _, level, new] => {
                (name, Some((Associativity::None, level.parse().ok()?)), new)
            }
            _ => return None,
        };
        Some(Import { fixity, ..Import::new(name, fitted_name(new, from_agda)) })
    };
    let (module, directives) = text.split_once(' ').unwrap_or((text, ""));
    let public = if directives.starts_with("public") { " public" } else { "" };
    let mut out = String::new();
    for (provider, imports) in relocated(
        Provider::Module(module.into()),
        entries.filter_map(import).collect_vec(),
        &from_agda.primitives,
    ) {
        let Provider::Module(module) = provider.clone() else { continue };
        Opening { provider, alias: None, imports }
            .write_after(&mut out, &format!("open import {module}{public}"));
    }
    out.trim_end().into()
}
