//! The shared modules, and the part of them that a self-contained module carries.
//!
//! Each is paragraphs apart by blank lines, each using only those above it.

pub(crate) mod fitting;
pub(crate) mod path_wrappers;

use std::collections::{BTreeSet, HashSet};

use hit_base::Collect;
use hit_derive::backends::{BACKENDS, Backend};
use hit_kernel::builtins::{Global, Shared};

use crate::file::{GENERATED, ModuleFile, scan_imports};

#[derive(Clone, Copy)]
pub struct SharedModule<'a> {
    part: Shared,
    backend: &'static Backend,
    /// The user's module of basic path operations, which the lemmas are then about.
    paths: Option<&'a str>,
}

/// Those that a module imports only if it needs them.
const LEMMAS: [Shared; 4] = [Shared::Levels, Shared::Nested, Shared::Transport, Shared::Folds];

const BASIC: [&str; 4] = ["sym", "_∙_", "ap", "transport"];

fn code(paragraph: &str) -> impl Iterator<Item = &str> + Clone {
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
            listed.lines().flat_map(words).collect_vec()
        }
        line if line.starts_with("data") => code(paragraph).filter_map(first_word).collect_vec(),
        line => first_word(line).into_iter().collect_vec(),
    }
}

/// Every name that a generated module, or a lemma that it carries, may bring into scope.
pub fn shared_names() -> BTreeSet<&'static str> {
    let mut names: BTreeSet<&str> =
        Global::builtins().filter_map(Global::builtin).map(|builtin| builtin.agda_name).collect();
    let modules = BACKENDS.iter().flat_map(|backend| {
        LEMMAS.iter().chain(&[Shared::Prelude]).map(|&part| SharedModule::new(part, backend, None))
    });
    for paragraph in modules.flat_map(|module| module.written_paragraphs()) {
        let written = code(paragraph).flat_map(|line| line.split([' ', '(', ')', ';']));
        let is_name = |word: &&str| {
            !matches!(*word, "to" | "renaming" | "infix" | "infixr") && word.parse::<u16>().is_err()
        };
        names.extend(
            provided(paragraph)
                .into_iter()
                .filter(is_name)
                .filter_map(|name| written.clone().find(|word| word.trim_matches('_') == name)),
        );
    }
    names
}

impl<'a> SharedModule<'a> {
    pub(crate) fn new(part: Shared, backend: &'static Backend, paths: Option<&'a str>) -> Self {
        Self { part, backend, paths }
    }

    /// Those that go into a folder with this module: the prelude always, the ones that it imports, and
    /// with `sets` the proofs that common types are sets.
    pub fn beside(
        module: &ModuleFile,
        backend: hit_model::Backend,
        paths: Option<&'a str>,
        sets: bool,
    ) -> Vec<Self> {
        let prelude = Self::new(Shared::Prelude, Backend::with_id(backend), paths);
        let imported = LEMMAS
            .into_iter()
            .filter(|&part| module.imports.contains(&Self { part, ..prelude }.name()));
        let asked = if sets { &[Shared::Levels, Shared::Sets][..] } else { &[] };
        let others = imported.chain(asked.iter().copied()).map(|part| Self { part, ..prelude });
        [Self { paths: None, ..prelude }, prelude].into_iter().chain(others).collect_vec()
    }

    pub fn name(&self) -> String {
        let (dialect, last) = (&self.backend.dialect, self.source().0);
        match (self.users_paths(), self.part) {
            (None, Shared::Prelude) => dialect.prelude_name.into(),
            (None, _) => format!("{}.{last}", dialect.namespace),
            (Some(paths), Shared::Prelude) => format!("{}.Over.{paths}", dialect.namespace),
            (Some(paths), _) => format!("{}.{last}.Over.{paths}", dialect.namespace),
        }
    }

    /// The user's path operations, if its statements are about them.
    pub fn users_paths(&self) -> Option<&'a str> {
        if matches!(self.part, Shared::Prelude | Shared::Transport | Shared::Folds) {
            self.paths
        } else {
            None
        }
    }

    /// Its last name and its text. Most texts serve both back ends.
    fn source(&self) -> (&'static str, &'static str) {
        match self.part {
            Shared::Prelude => ("Prelude", self.backend.dialect.prelude),
            Shared::Levels => ("Levels", self.backend.dialect.levels),
            Shared::Nested => ("Nested", include_str!("Nested.agda")),
            Shared::Transport => ("Transport", include_str!("Transport.agda")),
            Shared::Folds => ("Folds", include_str!("Folds.agda")),
            Shared::Sets => ("Sets", include_str!("Sets.agda")),
        }
    }

    fn written_paragraphs(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.source().1.trim_end().split("\n\n").skip(1)
    }

    fn paragraphs(&self) -> Vec<String> {
        if self.part != Shared::Prelude {
            let sibling = |part| {
                format!("open import {}", Self { part, paths: self.users_paths(), ..*self }.name())
            };
            let fitted = |paragraph| match paragraph {
                "open import Hit.Prelude" => sibling(Shared::Prelude),
                "open import Hit.Levels" => sibling(Shared::Levels),
                _ => paragraph.to_owned(),
            };
            return self.written_paragraphs().map(fitted).collect_vec();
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
            .collect_vec()
    }

    /// The whole module.
    pub fn file(&self) -> ModuleFile {
        // The user's module need not be safe.
        let safe = self.users_paths().is_none().then_some("--safe");
        let options =
            [self.backend.dialect.option].into_iter().chain(safe).map(Into::into).collect_vec();
        let mut paragraphs = self.paragraphs();
        if self.paths.is_some() && self.part == Shared::Prelude {
            // All modules are to share one `Either`.
            paragraphs.retain(|paragraph| !paragraph.starts_with("data"));
            paragraphs.insert(
                0,
                "open import Hit.Prelude public using (Empty; Either; left; right)".into(),
            );
        }
        let name = self.name();
        let below = format!("module {name} where\n\n{}\n", paragraphs.join("\n\n"));
        let imports = scan_imports(&below).map(Into::into).collect_vec();
        ModuleFile { name, options, imports, above: format!("{GENERATED}\n"), below }
    }

    /// The paragraphs of all parts that define these names, with those that they need.
    pub(crate) fn excerpt<'n>(&self, names: impl Iterator<Item = &'n str>) -> String {
        let mut paragraphs = Self { part: Shared::Prelude, ..*self }.paragraphs();
        let later = LEMMAS.iter().flat_map(|&part| Self { part, ..*self }.written_paragraphs());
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
                if !paragraph.starts_with("open") {
                    needed.extend(code(paragraph).flat_map(words));
                }
                kept.push(paragraph.as_str());
            }
        }
        kept.reverse();
        kept.join("\n\n")
    }
}
