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
        Some(imports) => {
            let each =
                imports.split("\nimport ").next().unwrap_or_default().split("\nopen import ");
            let qualified = text.lines().filter(|line| line.starts_with("import ")).map(Into::into);
            each.map(|import| fitted_import(import, from_agda))
                .chain(qualified)
                .collect_vec()
                .join("\n")
        }
        None => replace_words(&with_free_patterns(text, from_agda), |word, _| {
            fitted_name(word, from_agda)
        }),
    };
    excerpt.split("\n\n").map(paragraph).collect_vec().join("\n\n")
}

/// `replacement` also gets the text after the word.
fn replace_words(text: &str, replacement: impl Fn(&str, &str) -> String) -> String {
    let is_delimiter = |c: char| c.is_whitespace() || "(){};".contains(c);
    let (mut replaced, mut rest) = (String::new(), text);
    for piece in text.split_inclusive(is_delimiter) {
        let (word, delimiter) = piece.split_at(piece.trim_end_matches(is_delimiter).len());
        replaced += &(replacement(word, &rest[word.len()..]) + delimiter);
        rest = &rest[piece.len()..];
    }
    replaced
}

/// Renames the variables of a lemma's clauses that the file has as constructors. Its type stays as it
/// is, since callers name the implicit arguments.
fn with_free_patterns(lemma: &str, from_agda: &FromAgda) -> String {
    let Some(pasted) = &from_agda.pasted else { return lemma.into() };
    let mut starts = lemma
        .match_indices('\n')
        .map(|(end, _)| end + 1)
        .filter(|&start| !lemma[start..].starts_with(' '));
    let clauses = starts.find(|&start| lemma[..start].contains(" : ")).unwrap_or(lemma.len());
    let ours = super::shared_names();
    let (ty, clauses) = lemma.split_at(clauses);
    let is_label = |word: &str, after: &str| {
        after.starts_with(" = ")
            && clauses[..clauses.len() - after.len() - word.len()].ends_with('{')
    };
    let renamed = replace_words(clauses, |word, after| {
        let is_taken = pasted.constructors.iter().any(|name| name == word) && !ours.contains(word);
        if is_taken && !is_label(word, after) { format!("{word}ᵛ") } else { word.into() }
    });
    ty.to_owned() + &renamed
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
