//! The shared prelude, and the part of it that a self-contained module carries.
//!
//! A prelude is paragraphs apart by blank lines, each using only those above it.

use std::collections::HashSet;

use crate::model::Backend;

pub(crate) struct Prelude<'a> {
    pub backend: Backend,
    /// The user's module of basic path operations, which the lemmas are then about.
    pub paths: Option<&'a str>,
}

const BASIC: [&str; 4] = ["sym", "_∙_", "ap", "transport"];

fn code(paragraph: &str) -> impl Iterator<Item = &str> {
    paragraph.lines().filter(|line| !line.starts_with("--") && !line.starts_with("infix"))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '(', ')', '{', '}', ';'])
        .map(|word| word.trim_matches('_'))
        .filter(|word| !word.is_empty())
}

/// The names that a paragraph brings into scope, without their holes.
fn provided(paragraph: &str) -> Vec<&str> {
    let first_word = |line| words(line).find(|word| *word != "data");
    match code(paragraph).next().unwrap_or_default() {
        line if line.starts_with("open") => {
            let listed = paragraph.split_once('(').unwrap_or_default().1;
            listed.lines().flat_map(words).collect()
        }
        line if line.starts_with("data") => code(paragraph).filter_map(first_word).collect(),
        line => first_word(line).into_iter().collect(),
    }
}

impl Prelude<'_> {
    pub fn name(&self) -> String {
        match (self.backend, self.paths) {
            (Backend::Cubical, _) => "Hit.Cubical".into(),
            (Backend::Rewrite, None) => "Hit.Prelude".into(),
            (Backend::Rewrite, Some(paths)) => format!("Hit.Over.{paths}"),
        }
    }

    fn source(&self) -> (&'static str, impl Iterator<Item = &'static str>) {
        let text = match self.backend {
            Backend::Rewrite => include_str!("prelude/Hit/Prelude.agda"),
            Backend::Cubical => include_str!("prelude/Hit/Cubical.agda"),
        };
        (text.lines().next().unwrap_or_default(), text.trim_end().split("\n\n").skip(1))
    }

    fn paragraphs(&self) -> Vec<String> {
        let is_replaced = |paragraph: &&str| {
            self.paths.is_some()
                && BASIC.iter().any(|basic| provided(paragraph) == [basic.trim_matches('_')])
        };
        let import = self.paths.map(|paths| {
            format!("open import {paths} public using (sym; ap; transport)\n  renaming (_∙_ to infixr 30 _∙_)")
        });
        import
            .into_iter()
            .chain(self.source().1.filter(|paragraph| !is_replaced(paragraph)).map(str::to_owned))
            .collect()
    }

    /// The whole module.
    #[cfg(feature = "files")]
    pub fn text(&self) -> String {
        let (mut options, mut paragraphs) = (self.source().0.to_owned(), self.paragraphs());
        if self.paths.is_some() {
            // The user's module need not be safe, and all modules are to share one `Either`.
            options = options.replace(" --safe", "");
            paragraphs.retain(|paragraph| !paragraph.starts_with("data"));
            paragraphs.insert(
                0,
                "open import Hit.Prelude public using (Empty; Either; left; right)".into(),
            );
        }
        format!(
            "{}\n{options}\nmodule {} where\n\n{}\n",
            super::header::GENERATED,
            self.name(),
            paragraphs.join("\n\n")
        )
    }

    /// The paragraphs that define these names, with those that they need.
    pub(super) fn excerpt<'n>(&self, names: impl Iterator<Item = &'n str>) -> String {
        let paragraphs = self.paragraphs();
        let mut needed: HashSet<&str> = names.map(|name| name.trim_matches('_')).collect();
        let mut kept = Vec::new();
        for paragraph in paragraphs.iter().rev() {
            if provided(paragraph).iter().any(|name| needed.contains(name)) {
                needed.extend(
                    code(paragraph).filter(|_| !paragraph.starts_with("open")).flat_map(words),
                );
                kept.push(paragraph.as_str());
            }
        }
        kept.reverse();
        kept.join("\n\n")
    }
}
