//! Compares a fold with a function that Agda has checked.
//!
//! Agda stops at the first claim that is false. So one run tests many cases, and with the smallest first,
//! one run also takes the best of all the ways to shrink a case.

use std::collections::HashSet;
use std::rc::Rc;

use super::pools::Item;
use super::quiet::caught;
use super::sampler::{Attempts, Sample, Sampler, Subject, runner};
use super::search::Query;
use super::shrinking::{Shrinker, edited};
use super::{Failure, Trials};
use crate::agda::{Claim, Error, Function, Oracle};
use crate::model::Module;
use crate::values::{AgdaArgument, ToAgda};

/// The runs of Agda that go into shrinking, at most.
const SHRINKING_RUNS: usize = 6;
const MOST_CANDIDATES: usize = 300;

struct Run<'r, V, O> {
    subject: &'r Subject<'r, V>,
    observe: &'r dyn Fn(&V) -> O,
    query: &'r Query,
    oracle: Oracle<'r>,
}

/// A case on which the two differ. The fold's result is the message of its panic if it has none.
struct Difference {
    sample: Sample,
    value: String,
    result: Result<String, String>,
}

fn failure(report: String) -> Failure {
    Failure { law: "agrees", report }
}

fn from_agda(error: Error) -> Failure {
    failure(error.to_string())
}

/// `module` is the one that declares the type.
pub fn agrees<V: ToAgda, O: ToAgda>(
    subject: &Subject<V>,
    module: &'static Module,
    function: &Function,
    trials: &Trials,
    observe: &dyn Fn(&V) -> O,
) -> Result<(), Failure> {
    let (sampler, data) =
        (Sampler::new(subject.schema, subject.items, trials), subject.schema.name);
    let (mut runner, mut attempts, mut cases) =
        (runner(trials, [0, 1]), Attempts::default(), Vec::new());
    for _ in 0..trials.case_count() {
        let drawn = attempts.next(&sampler, &mut runner, |sample| {
            sample.tree(&sampler.query, 0).0.built(subject.build)
        });
        cases.push(
            drawn.map_err(|reason| failure(format!("no value of `{data}` is tested: {reason}")))?.0,
        );
    }
    cases.sort_by(|first, second| first.current().size().cmp(&second.current().size()));
    let run = Run {
        subject,
        observe,
        query: &sampler.query,
        oracle: Oracle::new(function, module).map_err(from_agda)?,
    };
    let Some((position, mut difference)) =
        run.first_difference(cases.iter().map(|case| case.current().clone()).collect())?
    else {
        return Ok(());
    };
    let mut simpler_items = simpler_items(&mut cases[position]);
    for _ in 0..SHRINKING_RUNS {
        let mut candidates = run.simpler_choices(&difference.sample);
        candidates.extend(run.with_items(&difference.sample, &simpler_items));
        let Some((_, smaller)) = run.first_difference_besides(candidates, &difference.value)?
        else {
            break;
        };
        // What is further along a chain is simpler, so what has been passed is not tried again.
        for (pool, position, chain) in &mut simpler_items {
            let reached = chain
                .iter()
                .position(|item| Rc::ptr_eq(item, &smaller.sample.items[*pool][*position]));
            chain.drain(..reached.map_or(0, |reached| reached + 1));
        }
        difference = smaller;
    }
    let Difference { sample, value, result } = difference;
    let (name, theirs) =
        (function.qualified_name(), run.oracle.evaluate(&value).map_err(from_agda)?);
    let ours = result.map_or_else(
        |message| format!("panics: {message}"),
        |result| format!("gives {}", unbracketed(&result)),
    );
    Err(failure(format!(
        "the fold of `{data}` does not agree with `{name}` ({})\n  at {}\nRust {ours}\nAgda gives {theirs}",
        sample.circumstances(subject.schema, trials),
        unbracketed(&value),
    )))
}

/// The inside of what [`AgdaArgument`] has written.
fn unbracketed(argument: &str) -> &str {
    if argument.contains(' ') { &argument[1..argument.len() - 1] } else { argument }
}

/// A pool, a position in it, and ever simpler values for that.
type Chain = (usize, usize, Vec<Item>);

fn simpler_items(shrinker: &mut Shrinker) -> Vec<Chain> {
    let mut chains = Vec::new();
    for (pool, trees) in shrinker.trees.iter_mut().enumerate() {
        for (position, tree) in trees.iter_mut().enumerate() {
            chains.push((
                pool,
                position,
                std::iter::from_fn(|| tree.simplify().then(|| tree.current()))
                    .take(MOST_CANDIDATES)
                    .collect(),
            ));
        }
    }
    chains
}

impl<V: ToAgda, O: ToAgda> Run<'_, V, O> {
    fn first_difference(
        &self,
        samples: Vec<Sample>,
    ) -> Result<Option<(usize, Difference)>, Failure> {
        self.first_difference_besides(samples, "")
    }

    /// With its position among the `samples`. The value that is `known` to differ is passed over.
    fn first_difference_besides(
        &self,
        samples: Vec<Sample>,
        known: &str,
    ) -> Result<Option<(usize, Difference)>, Failure> {
        let (mut seen, mut cases) = (HashSet::from([known.to_owned()]), Vec::new());
        for (position, sample) in samples.into_iter().enumerate() {
            let Ok(built) = sample.tree(self.query, 0).0.built(self.subject.build) else {
                continue;
            };
            let value = AgdaArgument(&built).to_string();
            if seen.insert(value.clone()) && (known.is_empty() || cases.len() < MOST_CANDIDATES) {
                let result = caught(|| AgdaArgument(&(self.observe)(&built)).to_string());
                cases.push((position, Difference { sample, value, result }));
            }
        }
        // A panic is a difference already, so only the cases before it have to be asked about.
        let claims: Vec<Claim> = cases
            .iter()
            .map_while(|(_, case)| Some([&case.value[..], case.result.as_ref().ok()?]))
            .collect();
        let first = self.oracle.first_false(&claims).map_err(from_agda)?.unwrap_or(claims.len());
        Ok(cases.into_iter().nth(first))
    }

    /// Each edit of the choices, also with all its numbers and items at their simplest. The smallest come first.
    fn simpler_choices(&self, best: &Sample) -> Vec<Sample> {
        let edits = (0..)
            .map_while(|edit| edited(&best.found.choices, edit))
            .filter_map(|choices| best.replayed(self.query, &choices));
        let with_simplest = |sample: Sample| {
            let choices = sample.found.choices.iter().zip(&sample.found.is_leaf);
            let simplest: Vec<u64> =
                choices.map(|(&choice, &is_leaf)| if is_leaf { 0 } else { choice }).collect();
            sample.replayed(self.query, &simplest).into_iter().chain([sample])
        };
        let mut candidates: Vec<Sample> = edits
            .chain([best.clone()])
            .flat_map(with_simplest)
            .filter(|it| it.size() < best.size())
            .collect();
        candidates.sort_by(|first, second| first.size().cmp(&second.size()));
        candidates
    }

    fn with_items(&self, best: &Sample, chains: &[Chain]) -> Vec<Sample> {
        let replaced = |(pool, position, item): (usize, usize, &Item)| {
            let mut changed = best.clone();
            changed.items[pool][position] = item.clone();
            changed.replayed(self.query, &best.found.choices).filter(|it| it.size() <= best.size())
        };
        chains
            .iter()
            .flat_map(|(pool, position, chain)| {
                chain.iter().rev().map(|item| (*pool, *position, item))
            })
            .filter_map(replaced)
            .collect()
    }
}
