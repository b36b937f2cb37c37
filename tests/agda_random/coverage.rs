//! The features that no accepted spec has had yet. A run goes on until Agda has seen each of them.

use std::collections::BTreeSet;
use std::fmt::Debug;

/// How many more seeds a run may try for them.
pub const SPARE_SEEDS: usize = 1000;

pub struct Missing<F>(BTreeSet<F>);

impl<F: Ord + Debug> Missing<F> {
    pub fn new(features: impl IntoIterator<Item = F>) -> Self {
        Self(features.into_iter().collect())
    }

    pub fn has_any(&self, features: &BTreeSet<F>) -> bool {
        !self.0.is_disjoint(features)
    }

    pub fn accept(&mut self, features: &BTreeSet<F>) {
        self.0.retain(|feature| !features.contains(feature));
    }

    #[track_caller]
    pub fn assert_none(&self) {
        assert!(self.0.is_empty(), "in no accepted spec: {:?}", self.0);
    }
}
