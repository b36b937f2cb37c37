//! What the paragraphs of a shared module define, and what they need.

use std::collections::HashSet;

use hit_base::Collect;

pub(super) fn code(paragraph: &str) -> impl Iterator<Item = &str> + Clone {
    paragraph
        .lines()
        .filter(|line| !line.trim_start().starts_with("--") && !line.starts_with("infix"))
}

pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '(', ')', '{', '}', ';'])
        .map(|word| word.trim_matches('_'))
        .filter(|word| !word.is_empty())
}

/// The names that a paragraph brings into scope, without their holes.
pub(super) fn provided(paragraph: &str) -> Vec<&str> {
    let first_word = |line| {
        words(line).find(|word| {
            !matches!(*word, "data" | "record" | "constructor" | "field" | "open" | "eta-equality")
        })
    };
    match code(paragraph).next().unwrap_or_default() {
        line if line.starts_with("open") => {
            let lists = paragraph.split('(').skip(1).filter_map(|list| list.split(')').next());
            lists.flat_map(str::lines).flat_map(words).collect_vec()
        }
        line if line.starts_with("data") || line.starts_with("record") => {
            code(paragraph).filter_map(first_word).collect_vec()
        }
        "private" | "abstract" => {
            code(paragraph).nth(1).and_then(first_word).into_iter().collect_vec()
        }
        line => first_word(line).into_iter().collect_vec(),
    }
}

/// The paragraphs that import none of Agda's built-in modules, and need nothing that does.
pub(super) fn without_builtins(paragraphs: Vec<String>) -> Vec<String> {
    let mut lacking: HashSet<&str> = HashSet::new();
    let mut kept = Vec::new();
    for paragraph in &paragraphs {
        if paragraph.contains("import Agda.Builtin")
            || paragraph.contains("import Hit.Decisions")
            || code(paragraph).flat_map(words).any(|word| lacking.contains(word))
        {
            lacking.extend(provided(paragraph));
        } else {
            kept.push(paragraph.clone());
        }
    }
    kept
}
