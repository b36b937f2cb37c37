//! Detours that keep a term's meaning, and nonsense that takes its place.

use super::features::Feature;
use super::writer::{Place, Writer};
use crate::random::Random;

/// What kind of term is being written.
#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    Type,
    Value,
    Implicit,
}

#[derive(Clone, Copy, PartialEq)]
enum Nonsense {
    Hole,
    StrayName,
    IllTypedRedex,
    ConstantRedex,
    OmegaRedex,
    Tower,
}

const NONSENSE: &[Nonsense] = &[
    Nonsense::Hole,
    Nonsense::StrayName,
    Nonsense::IllTypedRedex,
    Nonsense::ConstantRedex,
    Nonsense::OmegaRedex,
    Nonsense::Tower,
];

/// Each spec leans its own way. At even odds for everything, one mistake would hide the next, and
/// faults that need two rare things at once would not turn up.
pub struct Temper {
    pub detours: usize,
    pub holes: usize,
    pub large_types: usize,
    pub written_implicits: usize,
    pub hostile_names: usize,
    pub operators: usize,
    pub empty_types: usize,
    nonsense: usize,
    favourite_nonsense: Nonsense,
    extra_arguments: usize,
    nonsense_slot: Slot,
    /// Anywhere, if there is none.
    nonsense_place: Option<Place>,
}

impl Temper {
    pub fn random(random: &mut Random) -> Self {
        let nonsense_slot =
            random.pick(&[Slot::Type, Slot::Type, Slot::Value, Slot::Implicit, Slot::Implicit]);
        let places =
            [Place::Header, Place::Parameter, Place::Def, Place::Argument, Place::Endpoint];
        let is_about_implicits = nonsense_slot == Slot::Implicit;
        let nonsense = random.pick(&[0, 0, 15, 30, 40]);
        let favourite_nonsense = match nonsense_slot == Slot::Type && random.percent(40) {
            true => Nonsense::Tower,
            false => Nonsense::OmegaRedex,
        };
        Self {
            detours: random.pick(&[0, 5, 20]),
            holes: random.pick(&[0, 0, 0, 0, 25]),
            large_types: random.pick(if is_about_implicits { &[0, 50, 50] } else { &[0, 0, 15] }),
            written_implicits: if is_about_implicits { 90 } else { random.pick(&[0, 40]) },
            hostile_names: random.pick(&[0, 15, 60]),
            operators: random.pick(&[0, 0, 70]),
            nonsense: if is_about_implicits { 2 * nonsense } else { nonsense },
            // With no constructor to use up the rest, the budget can end in a later stage.
            empty_types: if favourite_nonsense == Nonsense::Tower { 50 } else { 3 },
            favourite_nonsense,
            extra_arguments: random.pick(if is_about_implicits {
                &[30, 90, 90]
            } else {
                &[0, 0, 50]
            }),
            nonsense_slot,
            nonsense_place: random.percent(35).then(|| random.pick(&places)),
        }
    }
}

impl Writer {
    /// What `write` gives, maybe by a detour, or else nonsense. `ty` is the term's type if known.
    pub fn noisy(
        &mut self,
        slot: Slot,
        ty: Option<&str>,
        write: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let is_prone = slot == self.temper.nonsense_slot
            && self.temper.nonsense_place.is_none_or(|place| place == self.place);
        if is_prone && self.random.percent(self.temper.nonsense) {
            self.note_nonsense(slot);
            return self.nonsense();
        }
        if slot != Slot::Type && self.sometimes(self.temper.holes, Feature::Hole) {
            return "_".into();
        }
        let term = write(self);
        if self.random.percent(self.temper.detours) { self.detour(&term, ty) } else { term }
    }

    fn note_nonsense(&mut self, slot: Slot) {
        self.note(match self.place {
            _ if slot == Slot::Implicit => Feature::NonsenseInImplicit,
            Place::Header => Feature::NonsenseInHeader,
            Place::Parameter => Feature::NonsenseInParameter,
            Place::Def => Feature::NonsenseInDef,
            Place::Argument => Feature::NonsenseInArgument,
            Place::Endpoint => Feature::NonsenseInEndpoint,
        });
    }

    fn closed_term_and_type(&mut self) -> (&'static str, &'static str) {
        self.random.pick(&[("tt", "Unit"), ("0", "Nat"), ("Nat", "Set"), ("lzero", "Level")])
    }

    fn constant_redex(&mut self, body: &str) -> String {
        self.note(Feature::Redex);
        let (argument, ty) = self.closed_term_and_type();
        format!("((|unused: {ty}| {body}) {argument})")
    }

    fn detour(&mut self, term: &str, ty: Option<&str>) -> String {
        match (self.random.below(5), ty) {
            (0 | 1, Some(ty)) => {
                self.note(Feature::Redex);
                format!("((|same: {ty}| same) {term})")
            }
            (2, _) => {
                self.note(Feature::Projection);
                let (other, _) = self.closed_term_and_type();
                self.random.pick(&[
                    format!("(fst(({term}, {other})))"),
                    format!("(snd(({other}, {term})))"),
                ])
            }
            _ => self.constant_redex(term),
        }
    }

    fn nonsense(&mut self) -> String {
        let (term, ty) = self.closed_term_and_type();
        let kind = if self.random.percent(65) {
            self.temper.favourite_nonsense
        } else {
            self.random.pick(NONSENSE)
        };
        let nonsense = match kind {
            Nonsense::Hole => {
                self.note(Feature::Hole);
                "_".into()
            }
            Nonsense::StrayName => {
                self.pick_known(|_| true).map_or(term.into(), |known| known.name)
            }
            Nonsense::IllTypedRedex => {
                self.note(Feature::IllTypedRedex);
                format!("((|same: {ty}| same) true)")
            }
            Nonsense::ConstantRedex => self.constant_redex(term),
            Nonsense::Tower => self.tower(),
            Nonsense::OmegaRedex => {
                self.note(Feature::OmegaRedex);
                let body = self.random.pick(&["Set k", "Set k -> Nat", "Set (lsuc k)"]);
                self.constant_redex(&format!("(k: Level) -> {body}"))
            }
        };
        if self.sometimes(self.temper.extra_arguments, Feature::IllTypedRedex) {
            // One argument too many, inside the same brackets.
            let inner = nonsense.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            return format!("({} {term})", inner.unwrap_or(&nonsense));
        }
        nonsense
    }

    /// Each storey doubles the normal form. At 17 the work limit is only just passed, and a little
    /// lower the spec would be accepted and keep Agda busy.
    fn tower(&mut self) -> String {
        self.note(Feature::Tower);
        let storey =
            self.random.pick(&["|T: Set| T -> T", "|T: Set| T -> T", "|T: Set| Either T T"]);
        let height = self.random.pick(&[2, 17, 17, 17, 17, 18, 24]);
        (0..height).fold("Nat".into(), |below, _| format!("(({storey}) {below})"))
    }
}
