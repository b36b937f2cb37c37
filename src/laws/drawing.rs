//! The `proptest` strategy for the values or the paths of a type.

#![allow(missing_docs)]

use std::fmt::{self, Debug};

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::pools::Items;
use super::sampler::{Attempts, Sample, Sampler};
use super::schema::Schema;
use super::search::{Query, Target};
use super::shrinking::Shrinker;
use super::tree::Tree;
use super::{Parameters, Trials};

pub struct Drawing<T> {
    pub(super) sampler: Sampler,
    pub(super) items: Vec<Items>,
    pub(super) build: fn(&Tree) -> T,
}

pub struct Shrinking<T> {
    shrinker: Shrinker,
    build: fn(&Tree) -> T,
}

impl<T> Drawing<T> {
    /// # Panics
    ///
    /// If `parameters` names something that is no parameter of type `Nat`.
    pub fn points(
        schema: &'static Schema,
        items: &[Items],
        parameters: Parameters,
        build: fn(&Tree) -> T,
    ) -> Self {
        let mut trials = Trials::new();
        trials.parameters = parameters;
        Self { sampler: Sampler::new(schema, items, &trials), items: items.into(), build }
    }

    pub fn laws(
        schema: &'static Schema,
        items: &[Items],
        parameters: Parameters,
        build: fn(&Tree) -> T,
    ) -> Self {
        let mut drawing = Self::points(schema, items, parameters, build);
        drawing.sampler.query.target = Target::Law((0..schema.laws.len()).collect());
        drawing
    }
}

/// A point, or an instance of a law as a whole.
fn built<T>(sample: &Sample, query: &Query, build: fn(&Tree) -> T) -> Result<T, &'static str> {
    let (tree, _) = sample.tree(query, 0);
    tree.law().unwrap_or(&tree).built(&build)
}

impl<T> Debug for Drawing<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Drawing({})", self.sampler.query.schema.name)
    }
}

impl<T: Debug> Strategy for Drawing<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let query = &self.sampler.query;
        match Attempts::default()
            .next(&self.sampler, runner, |sample| built(sample, query, self.build))
        {
            Ok((shrinker, _)) => Ok(Shrinking { shrinker, build: self.build }),
            Err(reason) => {
                Err(format!("found nothing well indexed for `{}`: {reason}", query.schema.name)
                    .into())
            }
        }
    }
}

impl<T> Shrinking<T> {
    /// A case that breaks a condition counts as one that passes.
    fn next(&mut self, mut failed: bool) -> bool {
        while self.shrinker.next(failed) {
            if built(self.shrinker.current(), &self.shrinker.query, self.build).is_ok() {
                return true;
            }
            failed = false;
        }
        false
    }
}

impl<T: Debug> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        built(self.shrinker.current(), &self.shrinker.query, self.build)
            .expect("the current case meets its conditions")
    }

    fn simplify(&mut self) -> bool {
        self.next(true)
    }

    fn complicate(&mut self) -> bool {
        self.next(false)
    }
}
