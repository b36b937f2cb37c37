//! The shared modules, and the part of them that a self-contained module carries.
//!
//! Each is paragraphs apart by blank lines, each using only those above it.

pub(crate) mod fitting;
pub(crate) mod operations;
mod paragraphs;

use std::collections::{BTreeSet, HashSet};

use hit_base::Collect;
use hit_derive::backends::{BACKENDS, Backend};
use hit_kernel::builtins::{Global, Shared};

use crate::file::{GENERATED, ModuleFile, scan_imports};

use paragraphs::{code, provided, words};

/// Where the paths and their basic operations come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Foundation<'a> {
    Prelude,
    /// The user's operations on Agda's own `_≡_`.
    Paths(&'a str),
    /// The user's identity type, with its operations.
    Host(&'a str),
}

impl<'a> Foundation<'a> {
    pub fn new(paths: Option<&'a str>, host: Option<&'a str>) -> Self {
        host.map(Self::Host).or(paths.map(Self::Paths)).unwrap_or(Self::Prelude)
    }

    /// The user's module.
    pub fn module(self) -> Option<&'a str> {
        match self {
            Self::Prelude => None,
            Self::Paths(module) | Self::Host(module) => Some(module),
        }
    }

    /// The paragraphs that import the user's module, and the names whose paragraphs they replace.
    fn opening(self) -> (Vec<String>, &'static [&'static str]) {
        match self {
            Self::Prelude => (Vec::new(), &[]),
            Self::Paths(paths) => (
                vec![format!(
                    "open import {paths} public using (sym; ap; transport)\n  renaming (_∙_ to infixr 30 _∙_)"
                )],
                &["sym", "∙", "ap", "transport"],
            ),
            Self::Host(host) => (
                vec![
                    format!(
                        "open import {host} public using (refl; sym; ap; transport; apd)\n  renaming (_≡_ to infix 4 _≡_; _∙_ to infixr 30 _∙_)"
                    ),
                    PRIMITIVES.into(),
                    operations::host_checks()
                        .into_iter()
                        .map(|(_, line)| line)
                        .collect_vec()
                        .join("\n"),
                ],
                &["≡", "Set", "sym", "∙", "ap", "transport", "apd"],
            ),
        }
    }
}

const PRIMITIVES: &str = "open import Agda.Primitive using (Set; _⊔_)";

#[derive(Clone, Copy)]
pub struct SharedModule<'a> {
    part: Shared,
    backend: &'static Backend,
    foundation: Foundation<'a>,
}

/// Those whose lemmas a single text may carry, each after those that it imports.
const LEMMAS: [Shared; 11] = [
    Shared::Levels,
    Shared::Nested,
    Shared::Transport,
    Shared::Folds,
    Shared::Induction,
    Shared::Equality,
    Shared::Decisions,
    Shared::Sets,
    Shared::Order,
    Shared::Integers,
    Shared::Bridge,
];

/// Those that only a module over a host imports.
const HOSTED: [Shared; 3] = [Shared::Pairs, Shared::Rewrite, Shared::EqualityOfBuiltins];

/// Every name that a generated module, or a lemma that it carries, may bring into scope.
pub fn shared_names() -> BTreeSet<&'static str> {
    let mut names: BTreeSet<&str> =
        Global::builtins().filter_map(Global::builtin).map(|builtin| builtin.agda_name).collect();
    let modules = BACKENDS.iter().flat_map(|backend| {
        LEMMAS
            .iter()
            .chain(&[Shared::Prelude])
            .map(|&part| SharedModule::new(part, backend, Foundation::Prelude))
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
    pub(crate) fn new(part: Shared, backend: &'static Backend, foundation: Foundation<'a>) -> Self {
        match (foundation, part) {
            (Foundation::Host(_), _) => Self { part, backend, foundation },
            (_, Shared::EqualityOfBuiltins) => Self::new(Shared::Equality, backend, foundation),
            // Only the statements of these are about the path operations.
            (_, Shared::Prelude | Shared::Transport | Shared::Folds | Shared::Induction) => {
                Self { part, backend, foundation }
            }
            _ => Self { part, backend, foundation: Foundation::Prelude },
        }
    }

    fn sibling(&self, part: Shared) -> Self {
        Self::new(part, self.backend, self.foundation)
    }

    /// Those that go into a folder with this module: the prelude always, and the ones that it imports,
    /// directly or not. With `sets`, or where `Discrete` is, also the proofs that common types are sets.
    /// With `sets`, also those about numbers.
    pub fn beside(
        module: &ModuleFile,
        backend: hit_model::Backend,
        foundation: Foundation<'a>,
        sets: bool,
    ) -> Vec<Self> {
        let prelude = Self::new(Shared::Prelude, Backend::with_id(backend), foundation);
        let plain =
            prelude.host().is_none().then_some(Self { foundation: Foundation::Prelude, ..prelude });
        let (mut found, mut pending) =
            (plain.into_iter().chain([prelude]).collect_vec(), prelude.among(&module.imports));
        let has_discrete = pending.iter().any(|shared| shared.part == Shared::Equality);
        pending.extend((sets || has_discrete).then(|| prelude.sibling(Shared::Sets)));
        let about_numbers = [Shared::Order, Shared::Integers].map(|part| prelude.sibling(part));
        pending
            .extend(about_numbers.into_iter().filter(|_module| sets && prelude.host().is_none()));
        while let Some(shared) = pending.pop() {
            if found.iter().all(|known| known.name() != shared.name()) {
                pending.extend(shared.among(&shared.file().imports));
                found.push(shared);
            }
        }
        found
    }

    pub fn prelude_name(backend: hit_model::Backend, host: Option<&'a str>) -> String {
        Self::new(Shared::Prelude, Backend::with_id(backend), Foundation::new(None, host)).name()
    }

    /// Its siblings that have these names.
    fn among(&self, names: &[String]) -> Vec<Self> {
        let siblings = LEMMAS.into_iter().chain(HOSTED).map(|part| self.sibling(part));
        siblings.filter(|sibling| names.contains(&sibling.name())).collect_vec()
    }

    pub fn name(&self) -> String {
        let (dialect, last) = (&self.backend.dialect, self.source().0);
        let part = if self.part == Shared::Prelude { String::new() } else { format!(".{last}") };
        match self.foundation {
            Foundation::Prelude if self.part == Shared::Prelude => dialect.prelude_name.into(),
            Foundation::Prelude => format!("{}{part}", dialect.namespace),
            Foundation::Paths(paths) => format!("{}{part}.Over.{paths}", dialect.namespace),
            Foundation::Host(host) => format!("{}{part}.In.{host}", dialect.namespace),
        }
    }

    /// Whether it imports a module of the user's.
    pub fn is_over_user(&self) -> bool {
        self.foundation != Foundation::Prelude
    }

    /// The prelude of its host, which every module over that host imports.
    pub fn prelude_of_host(&self) -> Option<String> {
        self.host().map(|_host| self.sibling(Shared::Prelude).name())
    }

    fn host(&self) -> Option<&'a str> {
        if let Foundation::Host(host) = self.foundation { Some(host) } else { None }
    }

    /// The host and its name that this line of the file checks.
    pub fn checked_at(&self, line: usize) -> Option<(&'a str, &'static str)> {
        let (checks, text) = (operations::host_checks(), self.file().text());
        let first = 1 + text.lines().position(|written| written == checks[0].1)?;
        self.host().zip(checks.get(line.checked_sub(first)?).map(|(name, _)| *name))
    }

    /// Its last name and its text. Most texts serve both back ends.
    fn source(&self) -> (&'static str, &'static str) {
        match self.part {
            Shared::Prelude => ("Prelude", self.backend.dialect.prelude),
            Shared::Levels => ("Levels", self.backend.dialect.levels),
            Shared::Nested => ("Nested", include_str!("Nested.agda")),
            Shared::Transport => ("Transport", include_str!("Transport.agda")),
            Shared::Folds => ("Folds", include_str!("Folds.agda")),
            Shared::Pairs => ("Pairs", include_str!("Pairs.agda")),
            Shared::Rewrite => ("Rewrite", include_str!("Rewrite.agda")),
            Shared::Induction => ("Induction", self.backend.dialect.induction),
            Shared::Equality => ("Equality", include_str!("Equality.agda")),
            Shared::EqualityOfBuiltins => ("EqualityOfBuiltins", include_str!("Equality.agda")),
            Shared::Decisions => ("Decisions", include_str!("Decisions.agda")),
            Shared::Bridge => ("Bridge", self.backend.dialect.bridge),
            Shared::Order => ("Order", include_str!("Order.agda")),
            Shared::Integers => ("Integers", include_str!("Integers.agda")),
            Shared::Sets => ("Sets", include_str!("Sets.agda")),
        }
    }

    fn written_paragraphs(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.source().1.trim_end().split("\n\n").skip(1)
    }

    fn paragraphs(&self) -> Vec<String> {
        let written = self.written_paragraphs();
        if self.part == Shared::Prelude {
            let (opening, replaced) = self.foundation.opening();
            let stays = |paragraph: &&str| !replaced.contains(&provided(paragraph)[0]);
            return opening
                .into_iter()
                .chain(written.filter(stays).map(str::to_owned))
                .collect_vec();
        }
        let paragraphs = written.map(|paragraph| self.with_siblings(paragraph)).collect_vec();
        match (self.part, self.host()) {
            (Shared::Sets, Some(_)) => paragraphs::without_builtins(paragraphs),
            _ => paragraphs,
        }
    }

    /// A text imports the others by the names that they have in the default back end.
    fn with_siblings(&self, paragraph: &str) -> String {
        let has_own_pairs =
            self.host().is_some() && matches!(self.part, Shared::Equality | Shared::Sets);
        if has_own_pairs && paragraph.starts_with("open import Agda.Builtin.Sigma") {
            return format!("open import {}", self.sibling(Shared::Pairs).name());
        }
        let sibling = |written: &str| {
            let mut parts = LEMMAS.into_iter().chain([Shared::Prelude]);
            let part = parts.find(|&part| {
                written.strip_prefix("Hit.") == Some(self.sibling(part).source().0)
            })?;
            let is_about_builtins = (self.part, part) == (Shared::Decisions, Shared::Equality);
            Some(
                self.sibling(if is_about_builtins { Shared::EqualityOfBuiltins } else { part })
                    .name(),
            )
        };
        let line = |line: &str| {
            line.split(' ').map(|word| sibling(word).unwrap_or(word.into())).collect_vec().join(" ")
        };
        if paragraph.starts_with("open import Hit.") {
            paragraph.lines().map(line).collect_vec().join("\n")
        } else {
            paragraph.into()
        }
    }

    /// The whole module.
    pub fn file(&self) -> ModuleFile {
        // The user's module need not be safe.
        let second = match self.part {
            Shared::Rewrite => Some("--rewriting"),
            _ => (!self.is_over_user()).then_some("--safe"),
        };
        let first =
            if self.part == Shared::Bridge { "--cubical" } else { self.backend.dialect.option };
        let options = [first].into_iter().chain(second).map(Into::into).collect_vec();
        let mut paragraphs = self.paragraphs();
        if let (Foundation::Paths(_), Shared::Prelude) = (self.foundation, self.part) {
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

    /// The paragraphs of all parts that define these names, with those that they need. The checks of a
    /// host are always among them.
    pub(crate) fn excerpt<'n>(
        &self,
        names: impl Iterator<Item = &'n str>,
        has_pairs: bool,
    ) -> String {
        let mut paragraphs = self.sibling(Shared::Prelude).paragraphs();
        let parts = has_pairs.then_some(Shared::Pairs).into_iter().chain(LEMMAS);
        let later = parts.flat_map(|part| self.sibling(part).written_paragraphs());
        let is_in_base = |paragraph: &str| {
            paragraph.starts_with("open import Hit.")
                || paragraph == "open import Agda.Primitive using (Set)"
        };
        let is_replaced =
            |paragraph: &str| has_pairs && paragraph.starts_with("open import Agda.Builtin.Sigma");
        paragraphs.extend(
            later
                .filter(|paragraph| !is_in_base(paragraph) && !is_replaced(paragraph))
                .map(str::to_owned),
        );
        let mut needed: HashSet<&str> = names.map(|name| name.trim_matches('_')).collect();
        let mut kept = Vec::new();
        for paragraph in paragraphs.iter().rev() {
            let is_check = paragraph.contains("module HostChecks");
            if is_check || provided(paragraph).iter().any(|name| needed.contains(name)) {
                if !paragraph.starts_with("open") {
                    needed.extend(code(paragraph).flat_map(words));
                }
                kept.push(paragraph.as_str());
            }
        }
        kept.reverse();
        let mut seen = HashSet::new();
        kept.retain(|paragraph| seen.insert(*paragraph));
        kept.join("\n\n")
    }
}
