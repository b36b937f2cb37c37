//! Fitting a module's options to the flags of its library, which Agda applies first.

use super::agda_text::{imports, options, with_options};
use super::{AgdaLib, Error, Unit};

/// A module with this flag can import only modules that have it.
pub(super) const CUBICAL_COMPATIBLE: &str = "--cubical-compatible";

/// Flags under which Agda refuses `--safe`, other than those that are countered.
const UNSAFE: [&str; 14] = [
    "--allow-exec",
    "--allow-incomplete-matches",
    "--allow-unsolved-metas",
    "--experimental-irrelevance",
    "--flat-split",
    "--injective-type-constructors",
    "--irrelevant-projections",
    "--large-indices",
    "--no-positivity-check",
    "--no-termination-check",
    "--omega-in-omega",
    "--rewriting",
    "--sized-types",
    "--type-in-type",
];

/// Flags that break our text, each with the flag that undoes it.
const COUNTERED: [(&str, &str); 6] = [
    // Agda does not finish checking the prelude under it.
    ("--cumulativity", "--no-cumulativity"),
    ("--hidden-argument-puns", "--no-hidden-argument-puns"),
    ("--no-load-primitives", "--load-primitives"),
    ("--no-pattern-matching", "--pattern-matching"),
    ("--no-universe-polymorphism", "--universe-polymorphism"),
    ("--with-K", "--without-K"),
];

/// Under this flag Agda's own cubical modules cannot be imported.
const COUNTERED_IF_CUBICAL: (&str, &str) = ("--level-universe", "--no-level-universe");

/// The flags of the libraries that govern a folder.
pub(super) struct Flags<'l> {
    libraries: &'l [AgdaLib],
}

impl<'l> Flags<'l> {
    pub fn new(libraries: &'l [AgdaLib]) -> Self {
        Self { libraries }
    }

    /// The library that has this flag, and does not take it back.
    fn setting(&self, flag: &str) -> Option<&'l AgdaLib> {
        let subject = |flag| str::trim_start_matches(flag, "--").trim_start_matches("no-");
        self.libraries.iter().find(|library| {
            let last = library.flags.iter().rfind(|other| subject(other) == subject(flag));
            last.is_some_and(|last| last == flag)
        })
    }

    /// The text of a module.
    pub fn module(&self, unit: &Unit) -> Result<String, Error> {
        let own = options(&unit.linked);
        match self.setting("--safe").filter(|_| own.contains(&"--rewriting")) {
            None => Ok(with_options(&unit.linked, &self.fitted(own))),
            Some(library) => Err(Error::plain(format!(
                "the module `{}` of {} needs `--rewriting`, but `{}` has `--safe`\n\
                 note: Agda does not allow the two together\n\
                 help: use `#![backend = \"cubical\"]`, or a folder with a library of its own",
                unit.name,
                unit.origin,
                library.file.display()
            ))),
        }
    }

    /// The text of a prelude, which the generated `modules` of the folder may import.
    pub fn prelude(&self, name: &str, text: &str, modules: &[&str]) -> String {
        let mut own = options(text);
        let needs_it = |module: &&str| {
            options(module).contains(&CUBICAL_COMPATIBLE)
                && (!name.contains(".Over.") || imports(module).any(|import| import == name))
        };
        if !own.contains(&"--cubical") && modules.iter().any(needs_it) {
            own.push(CUBICAL_COMPATIBLE);
        }
        with_options(text, &self.fitted(own))
    }

    fn fitted<'f>(&self, mut own: Vec<&'f str>) -> Vec<&'f str> {
        if UNSAFE.iter().any(|flag| self.setting(flag).is_some()) {
            own.retain(|flag| *flag != "--safe");
        }
        let cubical = own.contains(&"--cubical").then_some(COUNTERED_IF_CUBICAL);
        for (flag, counter) in COUNTERED.into_iter().chain(cubical) {
            if self.setting(flag).is_some() && !own.contains(&flag) && !own.contains(&counter) {
                own.push(counter);
            }
        }
        own
    }
}
