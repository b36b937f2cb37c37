//! Draws cases: values from each strategy, and then a search that uses them.

#![allow(missing_docs)]

use std::collections::BTreeMap;
use std::rc::Rc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::Trials;
use super::pools::{Item, Items};
use super::schema::{Field, Schema, Ty};
use super::search::{Choices, Found, Query, Target, search};
use super::shrinking::Shrinker;
use super::tree::{Context, Tree};
use super::unification::Term;

/// A type at some Rust types, as generated code describes it.
pub struct Subject<'s, V> {
    pub schema: &'static Schema,
    /// One for each type parameter.
    pub items: &'s [Items],
    pub build: &'s dyn Fn(&Tree) -> V,
}

pub(super) struct Sampler {
    pub query: Query,
    pools: Vec<Items>,
}

/// One case.
#[derive(Clone)]
pub(super) struct Sample {
    pub found: Found,
    pub items: Vec<Vec<Item>>,
}

pub(super) type ItemTree = Box<dyn ValueTree<Value = Item>>;

/// Why no case was drawn.
pub(super) enum Miss {
    /// The search has found nothing. It may the next time.
    Unsolved,
    /// A strategy is lacking or has failed.
    Hopeless(String),
}

impl Sample {
    /// With a law in it, `side` chooses the end.
    pub fn tree(&self, query: &Query, side: usize) -> (Tree, Rc<Context>) {
        let context = Rc::new(Context {
            items: self.items.clone(),
            drawn: query.drawn.clone(),
            side,
            instance: Default::default(),
        });
        (Tree::new(&self.found.term, &context), context)
    }

    /// The seed, and the parameters of type `Nat`.
    pub fn circumstances(&self, schema: &Schema, trials: &Trials) -> String {
        let number = |(parameter, value): (&Field, &Term)| match value {
            Term::Nat(number) => format!(", {} = {number}", parameter.name),
            _ => String::new(),
        };
        format!(
            "seed {}{}",
            trials.seed,
            schema.parameters.iter().zip(&self.found.parameters).map(number).collect::<String>()
        )
    }
}

impl Sampler {
    /// # Panics
    ///
    /// If the trials name something that is no parameter of type `Nat`, or draw numbers that nothing holds.
    pub fn new(schema: &'static Schema, generics: &[Items], trials: &Trials) -> Self {
        let mut parameters = vec![None; schema.parameters.len()];
        for (name, value) in &trials.parameters.0 {
            let position = schema
                .parameters
                .iter()
                .position(|parameter| parameter.name == name && matches!(parameter.ty, Ty::Nat));
            parameters[position
                .unwrap_or_else(|| panic!("`{}` has no parameter `{name}: Nat`", schema.name))] =
                Some(*value);
        }
        let (mut pools, strategies) = (generics.to_vec(), trials.strategies());
        let held = held_types(schema);
        for ty in &held {
            if let Ty::Foreign(items) = ty
                && pools.iter().all(|pool| pool.id != items().id)
            {
                pools.push(items());
            }
        }
        if let Some(stray) = strategies.iter().find(|it| is_stray_number(it, &held, &pools)) {
            panic!(
                "`draw` was given numbers of type `{}`, and `{}` holds none; a `Nat` is a `u64`, and an `Int` an `i64`",
                stray.name, schema.name
            );
        }
        for pool in &mut pools {
            strategies
                .iter()
                .find(|strategy| strategy.id == pool.id)
                .inspect(|strategy| pool.clone_from(strategy));
        }
        let drawn = strategies.iter().map(|strategy| strategy.id).zip(pools.len()..).collect();
        pools.extend(strategies);
        let ids = pools.iter().map(|pool| pool.id).collect();
        Self {
            query: Query {
                schema,
                target: Target::Point,
                pools: ids,
                generics: generics.len(),
                drawn,
                size: trials.size,
                parameters,
            },
            pools,
        }
    }

    pub fn draw(&self, runner: &mut TestRunner) -> Result<Shrinker, Miss> {
        let mut trees: Vec<Vec<ItemTree>> = Vec::new();
        for Items { name, strategy, .. } in &self.pools {
            let lacking = || {
                Miss::Hopeless(format!(
                    "`{name}` is not `Arbitrary`; give `Trials::draw` a strategy for it"
                ))
            };
            let strategy = strategy.as_ref().ok_or_else(lacking)?;
            // A runner counts what filters reject, and gives up at a total that many cases would reach.
            let mut own = TestRunner::new_with_rng(Config::default(), runner.new_rng());
            let pool: Result<Vec<ItemTree>, _> =
                (0..self.query.size.pool()).map(|_| strategy.new_tree(&mut own)).collect();
            let mut pool = pool.map_err(|reason| {
                Miss::Hopeless(format!("the strategy for `{name}` has failed: {reason}"))
            })?;
            // Choice 0 is the simplest item too.
            while pool[0].simplify() {}
            trees.push(pool);
        }
        let items: Vec<Vec<Item>> =
            trees.iter().map(|pool| pool.iter().map(|tree| tree.current()).collect()).collect();
        let found = search(&self.query, &items, Choices::Random(runner)).ok_or(Miss::Unsolved)?;
        Ok(Shrinker::new(self.query.clone(), Sample { found, items }, trees))
    }
}

/// The types of all that a type or its laws can hold, at any depth.
fn held_types(schema: &'static Schema) -> Vec<&'static Ty> {
    let (mut schemas, mut next, mut types) = (vec![schema], 0, Vec::new());
    while let Some(&schema) = schemas.get(next) {
        let variants = schema.points.iter().chain(schema.laws);
        for field in variants.flat_map(|variant| variant.fields).chain(schema.parameters) {
            field.ty.walk(&mut |ty| {
                types.push(ty);
                if let Ty::Data(held, ..) = ty
                    && !schemas.iter().any(|known| std::ptr::eq(*known, held()))
                {
                    schemas.push(held());
                }
            });
        }
        next += 1;
    }
    types
}

/// Whether a strategy gives numbers of a type that no argument has, as `0..4` does for a `Nat`.
fn is_stray_number(strategy: &Items, held: &[&Ty], pools: &[Items]) -> bool {
    let is_held = match strategy.name {
        "u64" => held.iter().any(|ty| matches!(ty, Ty::Nat)),
        "i64" => held.iter().any(|ty| ty.is_integer()),
        "u8" | "u16" | "u32" | "u128" | "usize" | "i8" | "i16" | "i32" | "i128" | "isize" => false,
        _ => true,
    };
    !is_held && pools.iter().all(|pool| pool.id != strategy.id)
}

/// Each `stream` of a seed has cases of its own, so that one law does not change those of the next.
pub(super) fn runner(trials: &Trials, stream: [u64; 2]) -> TestRunner {
    let seed: Vec<u8> =
        [trials.seed, stream[0], stream[1], 0].into_iter().flat_map(u64::to_le_bytes).collect();
    TestRunner::new_with_rng(Config::default(), TestRng::from_seed(RngAlgorithm::ChaCha, &seed))
}

/// Counts the draws that come to nothing, and says when there are too many.
#[derive(Default)]
pub(super) struct Attempts {
    pub accepted: u32,
    unsolved: u32,
    /// By what they failed to meet.
    rejected: BTreeMap<&'static str, u32>,
}

impl Attempts {
    /// So many draws may be lost before the first case, and so many more for each case.
    const SPARE: [u64; 2] = [2_000, 100];
    /// A search that fails costs about as much as this many draws.
    const SEARCH_COST: u64 = 20;

    pub fn rejections(&self) -> u32 {
        self.unsolved + self.rejected.values().sum::<u32>()
    }

    /// The next case that `build` accepts, or why there is none.
    pub fn next<T>(
        &mut self,
        sampler: &Sampler,
        runner: &mut TestRunner,
        build: impl Fn(&Sample) -> Result<T, &'static str>,
    ) -> Result<(Shrinker, T), String> {
        let budget = Self::SPARE[0] + Self::SPARE[1] * u64::from(self.accepted);
        while u64::from(self.rejections()) + (Self::SEARCH_COST - 1) * u64::from(self.unsolved)
            < budget
        {
            match sampler.draw(runner).map(|shrinker| (build(shrinker.current()), shrinker)) {
                Ok((Ok(built), shrinker)) => {
                    self.accepted += 1;
                    return Ok((shrinker, built));
                }
                Ok((Err(requirement), _)) => *self.rejected.entry(requirement).or_default() += 1,
                Err(Miss::Unsolved) => self.unsolved += 1,
                Err(Miss::Hopeless(reason)) => return Err(reason),
            }
        }
        let draws = self.rejections() + self.accepted;
        Err(match self.rejected.iter().max_by_key(|(_, count)| **count) {
            Some((requirement, &count)) if count >= self.unsolved => format!(
                "{count} of {draws} draws broke the condition that {requirement}; give `Trials::draw` a strategy whose values meet it more often"
            ),
            _ => format!(
                "after {} cases, no arguments for it were found that meet its indices and conditions",
                self.accepted
            ),
        })
    }
}
