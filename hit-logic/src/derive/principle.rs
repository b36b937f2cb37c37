//! The kinds of eliminator, and which of them a block gets.

use hit_parser::syntax::{Derive, Omit};

use super::Origin;
use crate::signature::{Constructor, Encoding, ShapeKind, Signature, Truncation};

/// A form with several elements that would take more methods than this is left out.
const MOST_METHODS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Principle {
    Rec,
    Ind,
    IndProp,
    IndSet,
    Fold,
    FoldProp,
    FoldSet,
    Elim,
    ElimProp,
    ElimSet,
    Fold2,
    ElimProp2,
    ElimProp3,
}

impl Principle {
    /// What its name starts with.
    pub fn prefix(self) -> &'static str {
        [
            "rec",
            "ind",
            "indProp",
            "indSet",
            "fold",
            "foldProp",
            "foldSet",
            "elim",
            "elimProp",
            "elimSet",
            "fold2",
            "elimProp2",
            "elimProp3",
        ][self as usize]
    }

    pub fn rule_prefix(self) -> &'static str {
        match self {
            Self::Rec => "β",
            Self::Fold => "fβ",
            Self::Elim => "eβ",
            _ => "iβ",
        }
    }

    /// Whether it has the order of libraries: implicit motives, proofs of h-levels, methods, element.
    pub fn takes_element_last(self) -> bool {
        !matches!(self, Self::Rec | Self::Ind | Self::IndProp | Self::IndSet)
    }

    pub fn is_dependent(self) -> bool {
        !matches!(self, Self::Rec | Self::Fold | Self::FoldProp | Self::FoldSet | Self::Fold2)
    }

    /// The truncation level that a corollary assumes of its motives, from 1 for propositions.
    pub fn assumed_level(self) -> Option<usize> {
        match self {
            Self::IndProp | Self::FoldProp | Self::ElimProp => Some(1),
            Self::IndSet | Self::FoldSet | Self::ElimSet => Some(2),
            _ => None,
        }
    }

    /// What a corollary is proved from.
    pub fn base(self) -> Option<Principle> {
        match self {
            Self::IndProp | Self::IndSet => Some(Self::Ind),
            Self::FoldProp | Self::FoldSet => Some(Self::Fold),
            Self::ElimProp | Self::ElimSet => Some(Self::Elim),
            _ => None,
        }
    }

    pub fn elements(self) -> usize {
        match self {
            Self::Fold2 | Self::ElimProp2 => 2,
            Self::ElimProp3 => 3,
            _ => 1,
        }
    }

    /// The truncation that it takes a constructor for.
    pub fn truncation<'c>(self, constructor: &'c Constructor) -> Option<&'c Truncation> {
        constructor
            .truncation
            .as_ref()
            .filter(|truncation| self.takes_element_last() || !truncation.is_spelled_out)
    }
}

/// One principle that is to be derived.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub principle: Principle,
    /// Otherwise it is only there to prove another one, and its name is primed.
    pub is_promised: bool,
    pub records: bool,
}

impl Signature<'_> {
    /// Each stands after those that it is proved from.
    pub(super) fn plans(&self) -> Vec<Plan> {
        use Principle::*;
        let wanted = &self.syntax.wanted;
        let (derives, keeps) =
            (|derive| wanted.derived.contains(&derive), |omit| !wanted.omitted.contains(&omit));
        let (fold, elim, records) =
            (derives(Derive::Fold), derives(Derive::Elim), wanted.records.is_some());
        let fold2 = self.fold2_level().filter(|_| fold);
        let has_tuples = |count: u32| {
            elim && self.flat_points().is_some_and(|points| points.pow(count) <= MOST_METHODS)
        };
        let mut plans = Vec::new();
        let mut add = |principle, is_promised: bool, is_needed: bool| {
            plans.extend((is_promised || is_needed).then_some(Plan {
                principle,
                is_promised,
                records: records && is_promised,
            }));
        };
        add(Rec, keeps(Omit::Rec), false);
        add(Ind, keeps(Omit::Ind), derives(Derive::IndProp) || derives(Derive::IndSet));
        add(IndProp, derives(Derive::IndProp), false);
        add(IndSet, derives(Derive::IndSet), false);
        add(Fold, fold, false);
        let needs_induction = fold2 == Some(2) && self.laws().next().is_some();
        add(Elim, elim, needs_induction);
        add(ElimProp, elim, false);
        add(ElimSet, elim, false);
        // The forms with several elements call these at other parameters, so without a record.
        add(ElimProp, false, (needs_induction || has_tuples(2)) && (records || !elim));
        add(FoldProp, false, fold2 == Some(1));
        add(FoldSet, false, fold2 == Some(2));
        add(Fold2, fold2.is_some(), false);
        add(ElimProp2, has_tuples(2), false);
        add(ElimProp3, has_tuples(3), false);
        plans
    }

    pub(super) fn points(&self) -> impl Iterator<Item = (usize, &Constructor<'_>)> + Clone {
        self.constructors
            .iter()
            .enumerate()
            .filter(|(_, constructor)| constructor.result.dimension() == 0)
    }

    /// The paths between points.
    pub(super) fn laws(&self) -> impl Iterator<Item = (usize, &Constructor<'_>)> + Clone {
        self.constructors
            .iter()
            .enumerate()
            .filter(|(_, constructor)| constructor.result.dimension() == 1)
    }

    /// The number of points, if it is one type and none of them is recursive.
    fn flat_points(&self) -> Option<usize> {
        let is_flat = self.sorts.len() == 1
            && self.points().all(|(_, point)| point.recursions().next().is_none());
        is_flat.then(|| self.points().count())
    }

    /// The truncation level that `fold2` asks of its motive, if there is one. A law about any two
    /// elements has no instance at points, so only a proposition can do without it.
    pub(super) fn fold2_level(&self) -> Option<usize> {
        let points = self.flat_points()?;
        let is_flat = |law: &Constructor| {
            law.recursions().next().is_none()
                && matches!(&law.result.kind, ShapeKind::Path { left, right, .. } if !left.transports() && !right.transports())
        };
        if self.laws().any(|(_, law)| law.truncation.is_some()) {
            return (points * points <= MOST_METHODS).then_some(1);
        }
        (self.laws().all(|(_, law)| is_flat(law))
            && points * (points + 2 * self.laws().count()) <= MOST_METHODS)
            .then_some(2)
    }

    /// The positions of the constructors on which a principle states what it does.
    pub(super) fn ruled(&self, principle: Principle, is_cubical: bool) -> Vec<usize> {
        let is_mapped = |constructor: &Constructor| {
            constructor.recursions().any(|recursion| recursion.shape.is_mapped())
        };
        let has_rules = self.is_higher() || self.constructors.iter().any(is_mapped);
        let (omits_rules, is_inductive_inductive) =
            (self.syntax.wanted.omitted.contains(&Omit::Rules), self.is_inductive_inductive());
        let has_rule = |constructor: &Constructor| {
            if principle.truncation(constructor).is_some() || self.encoding == Encoding::Postulated
            {
                return principle.truncation(constructor).is_none();
            }
            // A helper equals the map only pointwise, and only up to a path.
            let under_function = constructor
                .recursions()
                .any(|recursion| recursion.shape.is_mapped() && !recursion.telescope.is_empty());
            if is_mapped(constructor) {
                return !under_function && constructor.result.dimension() == 0;
            }
            let restates_clause =
                !(is_cubical && !principle.is_dependent() && constructor.result.composes());
            let mentions_map =
                constructor.mentions.iter().any(|&at| is_mapped(&self.constructors[at]));
            has_rules
                && !(restates_clause && omits_rules)
                && !(mentions_map && is_inductive_inductive)
        };
        (0..self.constructors.len()).filter(|&at| has_rule(&self.constructors[at])).collect()
    }

    /// The names that will be generated, apart from helpers.
    pub fn promised(&self, is_cubical: bool) -> Vec<Origin> {
        let mut origins = Vec::new();
        for Plan { principle, records, .. } in
            self.plans().into_iter().filter(|plan| plan.is_promised)
        {
            origins
                .extend(self.sorts.iter().map(|sort| Origin::Eliminator(principle, sort.global)));
            if principle.elements() == 1 {
                origins.extend(records.then_some(Origin::Record(principle, self.first())));
                if principle.base().is_none() {
                    let ruled = self.ruled(principle, is_cubical).into_iter();
                    origins.extend(
                        ruled.map(|at| Origin::Rule(principle, self.constructors[at].global)),
                    );
                }
            }
        }
        origins
    }
}
