//! The kinds of eliminator. Each is four independent choices.

use super::{Origin, Scheme};
use hit_kernel::Global;
use hit_logic::signature::{Constructor, Truncation};

/// Eliminators stand in the text in the order of these fields.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Principle {
    /// Whether it has the order of libraries: implicit motives, proofs of h-levels, methods, element.
    /// Otherwise it has that of the paper: element, motives, methods.
    pub takes_element_last: bool,
    /// Whether its motive is a family over the element.
    pub is_dependent: bool,
    /// The truncation level that it assumes of its motives, which makes it a corollary.
    pub assumed_level: Option<usize>,
    /// How many elements it eliminates at once.
    pub elements: usize,
}

/// The truncation levels of propositions and of sets.
pub(crate) const PROP: usize = 1;
pub(crate) const SET: usize = 2;

impl Principle {
    pub const REC: Self =
        Self { takes_element_last: false, is_dependent: false, assumed_level: None, elements: 1 };
    pub const IND: Self = Self { is_dependent: true, ..Self::REC };
    pub const FOLD: Self = Self { takes_element_last: true, ..Self::REC };
    pub const ELIM: Self = Self { is_dependent: true, ..Self::FOLD };
    pub const IND_PROP: Self = Self::IND.into(PROP);
    pub const IND_SET: Self = Self::IND.into(SET);

    pub(crate) const fn into(self, level: usize) -> Self {
        Self { assumed_level: Some(level), ..self }
    }

    pub(crate) const fn of(self, elements: usize) -> Self {
        Self { elements, ..self }
    }

    /// What a corollary is proved from.
    pub(crate) fn base(self) -> Option<Principle> {
        self.assumed_level.map(|_level| Self { assumed_level: None, ..self })
    }

    /// The start of its name, that of its rules' names, and its title.
    fn words(self) -> [&'static str; 3] {
        match (self.takes_element_last, self.is_dependent) {
            (false, false) => ["rec", "β", "Recursion"],
            (false, true) => ["ind", "iβ", "Induction"],
            (true, false) => ["fold", "fβ", "Fold"],
            (true, true) => ["elim", "eβ", "Elimination"],
        }
    }

    pub(crate) fn prefix(self) -> String {
        let level = ["", "Prop", "Set"][self.assumed_level.unwrap_or(0)];
        [self.words()[0], level, ["", "2", "3"][self.elements - 1]].concat()
    }

    pub(crate) fn rule_prefix(self) -> &'static str {
        self.words()[1]
    }

    pub(crate) fn heading(self) -> String {
        let elements = ["", " of two elements", " of three elements"][self.elements - 1];
        let level = ["", " into propositions", " into sets"][self.assumed_level.unwrap_or(0)];
        [self.words()[2], elements, level].concat()
    }

    pub(crate) fn origin(self, data: Global) -> Origin {
        self.prefixed(self.prefix(), data)
    }

    pub(crate) fn record_origin(self, data: Global) -> Origin {
        let mut prefix = self.prefix();
        prefix[..1].make_ascii_uppercase();
        self.prefixed(prefix, data)
    }

    fn prefixed(self, prefix: String, source: Global) -> Origin {
        let scheme = if self.takes_element_last { Scheme::Stem } else { Scheme::Spelling };
        Origin::new(prefix, scheme, source)
    }

    pub(crate) fn rule_origin(self, source: Global) -> Origin {
        Origin::new(self.rule_prefix(), Scheme::Rule, source)
    }

    /// The truncation that it takes a constructor for.
    pub(crate) fn truncation<'c>(self, constructor: &'c Constructor) -> Option<&'c Truncation> {
        let truncation = constructor.truncation.as_ref();
        truncation.filter(|truncation| self.takes_element_last || !truncation.is_spelled_out)
    }
}
