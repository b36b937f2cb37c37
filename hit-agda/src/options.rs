//! What each option of Agda means for the modules that we write.
//!
//! `hit-cli/tests/agda_command/options.rs` holds every row against the Agda that it runs with.

use std::ops::RangeInclusive;

/// A release of Agda without its dots: 264 is 2.6.4, and 270 is 2.7.0.
pub type Version = u16;

const OLDEST: Version = 262;
const NEWEST: Version = Version::MAX;

/// One option.
pub struct AgdaOption {
    /// As it is written, with its dashes.
    pub flag: &'static str,
    /// The releases that take it without a warning.
    pub versions: RangeInclusive<Version>,
    /// The options that it turns on.
    pub implies: &'static [&'static str],
    /// Whether a module that imports one with this option needs it too.
    pub is_infective: bool,
    /// Whether a module with this option can import only modules that have it.
    pub is_coinfective: bool,
    /// Whether Agda refuses it beside `--safe --without-K`.
    pub excludes_safe: bool,
    /// What becomes of it in `#![options]`.
    pub in_spec: InSpec,
    /// The option that our text needs where a library's flags have this one.
    pub undone_by: Option<&'static str>,
    /// Whether Agda's own cubical modules cannot be imported under it.
    pub excludes_cubical: bool,
    /// Whether Agda drops our rewrite rules under it.
    pub drops_rules: bool,
}

/// What becomes of an option in `#![options]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InSpec {
    /// The module has it.
    Written,
    /// The module has it if it imports one of the user's, which is the only reason to need it.
    WrittenForImports,
    /// The module goes without it, since no importer needs it and some Agda would object.
    Omitted,
    /// It is an error, for this reason.
    Refused(&'static str),
}

/// The reason to refuse an option that has no row.
pub(crate) const UNKNOWN: &str = "it is not known to leave all of Agda's checks on";
const WEAKENS: InSpec = InSpec::Refused("it weakens a check that the postulates rely on");
const CUBICAL: InSpec = InSpec::Refused("that comes with `#![backend = \"cubical\"]`");

/// Every option that we know.
pub static OPTIONS: &[AgdaOption] = &[
    // The theory.
    option("--safe").coinfective(),
    option("--without-K").coinfective(),
    option("--with-K")
        .in_spec(InSpec::Refused("with K, all parallel paths are equal"))
        .undone_by("--without-K"),
    option("--cubical-compatible").since(263).coinfective().implies(&["--without-K"]),
    option("--cubical").infective().implies(&["--cubical-compatible"]).in_spec(CUBICAL),
    option("--erased-cubical").infective().implies(&["--cubical-compatible"]).in_spec(CUBICAL),
    option("--level-universe")
        .since(264)
        .coinfective()
        .excludes_cubical()
        .undone_by("--no-level-universe"),
    // Extensions, which leave our text alone.
    option("--rewriting").infective().excludes_safe(),
    option("--guardedness").infective(),
    option("--guarded").infective(),
    option("--prop").infective(),
    option("--two-level").infective(),
    option("--erasure").since(264).infective(),
    option("--erased-matches").since(264).infective().implies(&["--erasure"]),
    option("--erase-record-parameters").since(263).implies(&["--erasure"]),
    option("--cohesion").since(263).infective(),
    option("--flat-split").infective().excludes_safe().implies(&["--cohesion"]),
    option("--polarity").since(280).infective().in_spec(InSpec::WrittenForImports),
    // Options that weaken a check.
    weakening("--sized-types").infective(),
    // Agda does not finish checking the prelude under it.
    weakening("--cumulativity").infective().undone_by("--no-cumulativity"),
    weakening("--allow-exec"),
    weakening("--allow-incomplete-matches"),
    weakening("--allow-unsolved-metas"),
    weakening("--experimental-irrelevance"),
    weakening("--injective-type-constructors"),
    weakening("--irrelevant-projections"),
    weakening("--large-indices").since(264),
    weakening("--no-positivity-check"),
    weakening("--no-termination-check"),
    weakening("--omega-in-omega"),
    AgdaOption { drops_rules: true, ..weakening("--type-in-type") },
    // Options that break our text.
    breaking("--hidden-argument-puns", "--no-hidden-argument-puns").since(264),
    breaking("--no-pattern-matching", "--pattern-matching"),
    breaking("--no-universe-polymorphism", "--universe-polymorphism").coinfective(),
    breaking("--no-load-primitives", "--load-primitives")
        .since(263)
        .excludes_safe()
        .in_spec(InSpec::Omitted),
    // Options that Agda has removed or renamed, or that few releases know.
    option("--no-subtyping").until(262).in_spec(InSpec::Omitted),
    option("--no-flat-split").until(262).in_spec(InSpec::Omitted),
    option("--experimental-lossy-unification").until(262).in_spec(InSpec::Omitted),
    option("--overlapping-instances").until(264).in_spec(InSpec::Omitted),
    option("--experimental-lazy-instances").since(280).in_spec(InSpec::Omitted),
    // It is the default, and Agda objects to it beside `--lossy-unification`.
    option("--require-unique-meta-solutions").since(270).in_spec(InSpec::Omitted),
    // Options that change nothing that we rely on.
    option("--auto-inline"),
    option("--backtracking-instance-search").since(270),
    option("--call-by-name"),
    option("--confluence-check"),
    option("--double-check"),
    option("--exact-split"),
    option("--import-sorts").since(264),
    option("--keep-pattern-variables"),
    option("--local-confluence-check"),
    option("--lossy-unification").since(263),
    option("--no-auto-inline"),
    option("--no-cumulativity"),
    option("--no-exact-split"),
    option("--no-fast-reduce"),
    option("--no-forcing"),
    option("--no-guardedness"),
    option("--no-hidden-argument-puns").since(264),
    option("--no-import-sorts"),
    option("--no-irrelevant-projections"),
    option("--no-large-indices").since(264),
    option("--no-main"),
    option("--no-postfix-projections").since(264),
    option("--no-projection-like"),
    option("--no-prop"),
    option("--no-qualified-instances"),
    option("--no-require-unique-meta-solutions").since(270),
    option("--no-sized-types"),
    option("--no-unicode"),
    option("--postfix-projections"),
    option("--save-metas").since(263),
    option("--show-implicit"),
];

/// Warnings that libraries turn off, none of which is about a rule that is dropped.
pub(crate) const SILENCEABLE_WARNINGS: [&str; 7] = [
    "UnsupportedIndexedMatch",
    "NoEquivWhenSplitting",
    "WithoutKFlagPrimEraseEquality",
    "InteractionMetaBoundaries",
    "CoverageNoExactSplit",
    "PatternShadowsConstructor",
    "UserWarning",
];

const fn option(flag: &'static str) -> AgdaOption {
    AgdaOption {
        flag,
        versions: OLDEST..=NEWEST,
        implies: &[],
        is_infective: false,
        is_coinfective: false,
        excludes_safe: false,
        in_spec: InSpec::Written,
        undone_by: None,
        excludes_cubical: false,
        drops_rules: false,
    }
}

const fn weakening(flag: &'static str) -> AgdaOption {
    option(flag).excludes_safe().in_spec(WEAKENS)
}

const fn breaking(flag: &'static str, opposite: &'static str) -> AgdaOption {
    option(flag).undone_by(opposite).in_spec(InSpec::Refused("our text does not check under it"))
}

impl AgdaOption {
    const fn since(self, first: Version) -> Self {
        Self { versions: first..=NEWEST, ..self }
    }

    const fn until(self, last: Version) -> Self {
        Self { versions: OLDEST..=last, ..self }
    }

    const fn implies(self, implies: &'static [&'static str]) -> Self {
        Self { implies, ..self }
    }

    const fn infective(self) -> Self {
        Self { is_infective: true, ..self }
    }

    const fn coinfective(self) -> Self {
        Self { is_coinfective: true, ..self }
    }

    const fn excludes_safe(self) -> Self {
        Self { excludes_safe: true, ..self }
    }

    const fn excludes_cubical(self) -> Self {
        Self { excludes_cubical: true, ..self }
    }

    const fn in_spec(self, in_spec: InSpec) -> Self {
        Self { in_spec, ..self }
    }

    const fn undone_by(self, opposite: &'static str) -> Self {
        Self { undone_by: Some(opposite), ..self }
    }

    /// The row of exactly this flag.
    pub fn named(flag: &str) -> Option<&'static Self> {
        OPTIONS.iter().find(|option| option.flag == flag)
    }

    /// Whether it or an option that it implies has this property.
    pub fn entails(&self, property: &dyn Fn(&Self) -> bool) -> bool {
        let mut implied = self.implies.iter().filter_map(|flag| Self::named(flag));
        property(self) || implied.any(|option| option.entails(property))
    }

    /// Whether an importer needs it, or something that it implies.
    pub fn infects(&self) -> bool {
        self.entails(&|option| option.is_infective)
    }
}

/// The options that hold after some flags, of which a later one overrides an earlier one.
#[derive(Clone, Default)]
pub struct InForce(Vec<&'static AgdaOption>);

impl InForce {
    /// A library's flags come before a module's own.
    pub fn after<'f>(flags: impl IntoIterator<Item = &'f str>) -> Self {
        let mut options: Vec<&AgdaOption> = Vec::new();
        for flag in flags {
            let option = AgdaOption::named(flag).or_else(|| abbreviated(flag));
            let overridden = subject(option.map_or(flag, |option| option.flag));
            options.retain(|earlier| subject(earlier.flag) != overridden);
            options.extend(option);
        }
        Self(options)
    }

    /// Those that were written, in order.
    pub fn iter(&self) -> impl Iterator<Item = &'static AgdaOption> {
        self.0.iter().copied()
    }

    /// Whether it was written or is implied.
    pub fn has(&self, flag: &str) -> bool {
        self.iter().any(|option| option.entails(&|implied| implied.flag == flag))
    }

    /// Whether Cubical Agda is on, with or without erasure.
    pub fn is_cubical(&self) -> bool {
        self.has("--cubical") || self.has("--erased-cubical")
    }
}

/// Agda takes any unambiguous start of a flag for the flag.
fn abbreviated(start: &str) -> Option<&'static AgdaOption> {
    let mut candidates = OPTIONS.iter().filter(|option| option.flag.starts_with(start));
    match (candidates.next(), candidates.next()) {
        (only, None) => only,
        _ => None,
    }
}

/// What a flag and its opposite have in common.
fn subject(flag: &str) -> &str {
    let name = flag.trim_start_matches("--");
    ["no-", "without-", "with-"].iter().find_map(|sign| name.strip_prefix(sign)).unwrap_or(name)
}
