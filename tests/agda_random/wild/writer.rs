//! The state of one spec while it is written. Every term is text that can stand as an argument.

use std::collections::BTreeSet;

use super::blocks::Sibling;
use super::features::Feature;
use super::noise::Temper;
use super::types::Type;
use crate::random::Random;

/// Something in scope.
#[derive(Clone)]
pub struct Known {
    pub name: String,
    pub ty: Type,
}

pub struct Binder {
    pub name: String,
    pub implicit: bool,
    pub ty: Type,
    pub written_type: String,
}

/// The part of a declaration that is being written.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Header,
    Parameter,
    Def,
    Argument,
    Endpoint,
}

pub struct Writer {
    pub random: Random,
    pub temper: Temper,
    pub place: Place,
    pub scope: Vec<Known>,
    /// Those of the header or constructor that is being written.
    pub binders: Vec<Binder>,
    /// `Self` at the index that most constructors share, so that paths can join them.
    pub own_type: String,
    /// The types of the `mutual` block that is being written.
    pub siblings: Vec<Sibling>,
    /// The constructors of earlier declarations.
    pub shareable: Vec<String>,
    pub names_taken: Vec<String>,
    pub operator_words: Vec<String>,
    pub features: BTreeSet<Feature>,
}

impl Writer {
    pub fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        Self {
            temper: Temper::random(&mut random),
            random,
            place: Place::Header,
            scope: Vec::new(),
            binders: Vec::new(),
            own_type: String::new(),
            siblings: Vec::new(),
            shareable: Vec::new(),
            names_taken: Vec::new(),
            operator_words: Vec::new(),
            features: BTreeSet::new(),
        }
    }

    pub fn note(&mut self, feature: Feature) {
        self.features.insert(feature);
    }

    /// Decides whether to write a feature, and notes it if so.
    pub fn sometimes(&mut self, chance: usize, feature: Feature) -> bool {
        let chosen = self.random.percent(chance);
        self.features.extend(chosen.then_some(feature));
        chosen
    }

    /// Adds a binder to the current header or constructor, and gives its name.
    pub fn bind(&mut self, ty: &Type, implicit: bool) -> String {
        if *ty == Type::Level {
            self.note(Feature::LevelBinder);
        }
        let (written_type, name) = (self.write_type(ty), self.variable_name());
        self.scope.push(Known { name: name.clone(), ty: ty.clone() });
        self.binders.push(Binder { name: name.clone(), implicit, ty: ty.clone(), written_type });
        name
    }

    /// Something in scope whose type is wanted.
    pub fn pick_known(&mut self, wanted: impl Fn(&Type) -> bool) -> Option<Known> {
        let fitting: Vec<&Known> = self.scope.iter().filter(|known| wanted(&known.ty)).collect();
        (!fitting.is_empty()).then(|| self.random.pick(&fitting).clone())
    }
}

pub fn telescope(binders: &[Binder]) -> String {
    let written = |Binder { name, implicit, written_type, .. }: &Binder| match implicit {
        true => format!(" {{{name}: {written_type}}}"),
        false => format!(" ({name}: {written_type})"),
    };
    binders.iter().map(written).collect()
}
