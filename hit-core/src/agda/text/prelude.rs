//! The shared modules, and the part of them that a self-contained module carries.
//!
//! A prelude is paragraphs apart by blank lines, each using only those above it.

use std::collections::HashSet;

use crate::model::Backend;

/// The prelude exports no new names, so later lemmas have modules that are written only if needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Part {
    Base,
    Levels,
    Nested,
    Transport,
    Folds,
    /// For users. No generated module imports it.
    #[cfg(feature = "files")]
    Sets,
}

impl Part {
    pub const IMPORTED: [Part; 5] =
        [Part::Base, Part::Levels, Part::Nested, Part::Transport, Part::Folds];
}

#[derive(Clone, Copy)]
pub(crate) struct Prelude<'a> {
    pub part: Part,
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
    let first_word = |line| words(line).find(|word| !matches!(*word, "data" | "record"));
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
        let own = self.source().0;
        match (self.backend, self.own_paths(), self.part) {
            (Backend::Cubical, _, Part::Base) => "Hit.Cubical".into(),
            (Backend::Cubical, ..) => format!("Hit.Cubical.{own}"),
            (_, None, _) => format!("Hit.{own}"),
            (_, Some(paths), Part::Base) => format!("Hit.Over.{paths}"),
            (_, Some(paths), _) => format!("Hit.{own}.Over.{paths}"),
        }
    }

    /// The user's path operations, if its statements are about them.
    fn own_paths(&self) -> Option<&str> {
        self.paths.filter(|_| matches!(self.part, Part::Base | Part::Transport | Part::Folds))
    }

    /// Its last name and its text. Most texts serve both back ends.
    fn source(&self) -> (&'static str, &'static str) {
        match (self.part, self.backend) {
            (Part::Base, Backend::Rewrite) => ("Prelude", include_str!("prelude/Hit/Prelude.agda")),
            (Part::Base, Backend::Cubical) => ("Cubical", include_str!("prelude/Hit/Cubical.agda")),
            (Part::Levels, Backend::Rewrite) => ("Levels", include_str!("prelude/Hit/Levels.agda")),
            (Part::Levels, Backend::Cubical) => {
                ("Levels", include_str!("prelude/Hit/Cubical/Levels.agda"))
            }
            (Part::Nested, _) => ("Nested", include_str!("prelude/Hit/Nested.agda")),
            (Part::Transport, _) => ("Transport", include_str!("prelude/Hit/Transport.agda")),
            (Part::Folds, _) => ("Folds", include_str!("prelude/Hit/Folds.agda")),
            #[cfg(feature = "files")]
            (Part::Sets, _) => ("Sets", include_str!("prelude/Hit/Sets.agda")),
        }
    }

    fn written_paragraphs(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.source().1.trim_end().split("\n\n").skip(1)
    }

    fn paragraphs(&self) -> Vec<String> {
        if self.part != Part::Base {
            let sibling = |part| {
                format!("open import {}", Prelude { part, paths: self.own_paths(), ..*self }.name())
            };
            let fitted = |paragraph| match paragraph {
                "open import Hit.Prelude" => sibling(Part::Base),
                "open import Hit.Levels" => sibling(Part::Levels),
                _ => paragraph.to_owned(),
            };
            return self.written_paragraphs().map(fitted).collect();
        }
        let is_replaced = |paragraph: &&str| {
            self.paths.is_some()
                && BASIC.iter().any(|basic| provided(paragraph) == [basic.trim_matches('_')])
        };
        let import = self.paths.map(|paths| {
            format!("open import {paths} public using (sym; ap; transport)\n  renaming (_∙_ to infixr 30 _∙_)")
        });
        import
            .into_iter()
            .chain(
                self.written_paragraphs()
                    .filter(|paragraph| !is_replaced(paragraph))
                    .map(str::to_owned),
            )
            .collect()
    }

    /// The whole module.
    #[cfg(feature = "files")]
    pub fn text(&self) -> String {
        let theory = if self.backend == Backend::Cubical { "--cubical" } else { "--without-K" };
        // The user's module need not be safe.
        let safe = if self.own_paths().is_some() { "" } else { " --safe" };
        let mut paragraphs = self.paragraphs();
        if self.paths.is_some() && self.part == Part::Base {
            // All modules are to share one `Either`.
            paragraphs.retain(|paragraph| !paragraph.starts_with("data"));
            paragraphs.insert(
                0,
                "open import Hit.Prelude public using (Empty; Either; left; right)".into(),
            );
        }
        format!(
            "{}\n{{-# OPTIONS {theory}{safe} #-}}\nmodule {} where\n\n{}\n",
            super::GENERATED,
            self.name(),
            paragraphs.join("\n\n")
        )
    }

    /// The paragraphs of all parts that define these names, with those that they need.
    pub(crate) fn excerpt<'n>(&self, names: impl Iterator<Item = &'n str>) -> String {
        let mut paragraphs = Prelude { part: Part::Base, ..*self }.paragraphs();
        let later = Part::IMPORTED[1..]
            .iter()
            .flat_map(|&part| Prelude { part, ..*self }.written_paragraphs());
        let is_in_base = |paragraph: &str| {
            ["open import Hit.", "open import Agda.Primitive"]
                .iter()
                .any(|start| paragraph.starts_with(start))
        };
        paragraphs.extend(later.filter(|paragraph| !is_in_base(paragraph)).map(str::to_owned));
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
