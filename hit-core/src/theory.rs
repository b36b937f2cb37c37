//! The back end and the options of a module, which follow from its spec and from those that it uses.

use hit_parser::diagnostic::{Problem, Sink, Span};
use hit_parser::syntax::{Item, Spec};

use crate::model::Backend;

/// Options that every importer needs too.
const INFECTIVE: &str = "--rewriting --guardedness --prop --erasure --erased-matches --two-level \
    --flat-split --cohesion --guarded --polarity";

/// The other options that are known to weaken no check, and to leave the meaning of our text alone.
const HARMLESS: &str = "--safe --without-K --cubical-compatible --exact-split --no-exact-split \
    --import-sorts --no-import-sorts --no-guardedness --no-sized-types --no-subtyping --no-prop \
    --postfix-projections --no-postfix-projections --auto-inline --no-auto-inline --no-forcing \
    --no-projection-like --confluence-check --local-confluence-check --double-check --level-universe \
    --lossy-unification --experimental-lossy-unification --no-require-unique-meta-solutions \
    --require-unique-meta-solutions --no-qualified-instances --overlapping-instances \
    --backtracking-instance-search --no-main --no-unicode --save-metas --keep-pattern-variables \
    --erase-record-parameters --no-fast-reduce --call-by-name --show-implicit --no-flat-split \
    --no-cumulativity --no-hidden-argument-puns --no-irrelevant-projections --no-large-indices \
    --no-load-primitives --experimental-lazy-instances";

/// Warnings that libraries turn off, none of which is about a rule that is dropped.
const SILENCEABLE: &str = "UnsupportedIndexedMatch NoEquivWhenSplitting WithoutKFlagPrimEraseEquality \
    InteractionMetaBoundaries CoverageNoExactSplit PatternShadowsConstructor UserWarning";

#[cfg(feature = "files")]
pub(crate) fn is_infective(option: &str) -> bool {
    lists(INFECTIVE, option)
}

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

#[derive(Clone, Default)]
pub(crate) struct Theory {
    pub backend: Backend,
    /// The module named by `#![paths]`.
    pub paths: Option<String>,
    /// Everything after `--without-K` or `--cubical`.
    pub options: Vec<String>,
    /// Whether it goes without `--without-K`, as only a module without paths may.
    pub with_k: bool,
}

impl Theory {
    /// What is known before the spec is checked. Each used theory comes with the place of its `use`.
    pub fn new(
        spec: &Spec,
        forced: Option<Backend>,
        used: &[(&Theory, Span)],
        sink: &Sink,
    ) -> Self {
        let (settings, first) = (&spec.settings, used.first().map(|(theory, _)| *theory));
        let asked = settings
            .is_cubical
            .map(|is_cubical| if is_cubical { Backend::Cubical } else { Backend::Rewrite });
        let backend = forced.or(asked).or(first.map(|first| first.backend)).unwrap_or_default();
        if let (Backend::Cubical, Some(paths)) = (backend, &settings.paths) {
            sink.report(paths.span, Problem::PathsWithCubical);
        }
        let paths = settings.paths.as_ref().map(|paths| paths.value.clone());
        let mut this = Self {
            backend,
            paths: paths.or(first.and_then(|first| first.paths.clone())),
            options: Vec::new(),
            with_k: settings.with_k,
        };
        for (theory, span) in used {
            let differing =
                this.shared().into_iter().zip(theory.shared()).find(|(own, used)| own != used);
            if let Some(((setting, own), (_, used))) = differing {
                sink.report(*span, Problem::MixedSettings { used, setting: setting.into(), own });
            }
            theory
                .options
                .iter()
                .filter(|option| lists(INFECTIVE, option))
                .for_each(|option| this.add(option));
        }
        if let Some(written) = &settings.options {
            for option in written.value.replace("-W ", "-W").split_whitespace() {
                match this.flaw(option) {
                    Some(reason) => refuse(option, reason, written.span, sink),
                    None => this.add(option),
                }
            }
        }
        if settings.rewriting {
            this.add("--rewriting");
        }
        this
    }

    /// The settings that a spec shares with those that it uses, each in words.
    fn shared(&self) -> [(&'static str, String); 2] {
        let backend = if self.backend == Backend::Cubical { "cubical" } else { "rewrite" };
        let paths = self.paths.as_ref().map_or("the prelude".into(), |paths| format!("`{paths}`"));
        [
            ("backend", format!("the {backend} back end")),
            ("paths", format!("the path operations of {paths}")),
        ]
    }

    fn flaw(&self, option: &str) -> Option<&'static str> {
        let warning = option.strip_prefix("-W").or(option.strip_prefix("--warning="));
        match (option, warning.map(|warning| warning.strip_prefix("no"))) {
            ("--with-K", _) => Some("with K, all parallel paths are equal"),
            ("--cubical", _) if self.backend == Backend::Cubical => None,
            ("--cubical", _) => Some("that comes with `#![backend = \"cubical\"]`"),
            (_, Some(Some(silenced))) if lists(SILENCEABLE, silenced) => None,
            _ if lists(INFECTIVE, option) || lists(HARMLESS, option) => None,
            _ => Some("it is not known to leave all of Agda's checks on"),
        }
    }

    pub fn has(&self, option: &str) -> bool {
        self.options.iter().any(|own| own == option)
    }

    pub fn add(&mut self, option: &str) {
        if !self.has(option) && !matches!(option, "--cubical" | "--without-K") {
            self.options.push(option.into());
        }
    }

    /// Settles `--rewriting` and `--safe`, once it is known whether the spec `postulates` a type.
    pub fn complete(
        &mut self,
        spec: &Spec,
        postulates: bool,
        used: &[(&Theory, Span)],
        sink: &Sink,
    ) {
        if postulates {
            self.add("--rewriting");
        }
        let all_have = |option| used.iter().all(|(theory, _)| theory.has(option));
        let imports = self.paths.is_some()
            || spec.settings.imports
            || spec.items.iter().any(|item| matches!(item, Item::Extern { .. }))
            || spec.blocks().any(|block| block.home.is_some());
        if let Some(written) = &spec.settings.options {
            if self.has("--safe") && self.has("--rewriting") {
                refuse(
                    "--safe",
                    "it needs `--rewriting`, unlike with the cubical back end",
                    written.span,
                    sink,
                );
            }
            let demanding = ["--safe", "--cubical-compatible"];
            for option in
                demanding.into_iter().filter(|option| self.has(option) && !all_have(option))
            {
                refuse(option, "a spec that it uses does not have it", written.span, sink);
            }
        }
        if !imports && !self.has("--rewriting") && all_have("--safe") {
            self.add("--safe");
        }
    }
}

fn refuse(option: &str, reason: &str, span: Span, sink: &Sink) {
    let option = option.escape_debug().to_string();
    sink.report(span, Problem::RefusedOption { option, reason: reason.into() });
}
