//! Random specs, with Agda as the judge. `scripts/soak` runs more of them.

mod algebraic;
mod attributes;
mod batch;
mod block;
mod cells;
mod client;
mod containers;
mod coverage;
mod eliminator;
mod features;
mod found;
mod foundations;
mod inhabit;
mod judge;
mod mutants;
mod names;
mod nested;
mod outline;
mod proved;
mod random;
mod spec;
mod surface;
mod term;
mod text;
mod theorems;
mod transport;
mod types;
mod valid;
mod wild;

use std::collections::BTreeMap;

/// A number from the environment, which is how `scripts/soak` lengthens a run.
fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        value.parse().unwrap_or_else(|_| panic!("{name} is not a number: {value}"))
    })
}

/// Each case has a seed of its own, so that it can be run again alone.
fn seeds() -> impl Iterator<Item = u64> {
    setting("HIT_SEED", 1)..
}

/// Whether a spec with these features is to be run. `HIT_ONLY=blocks,nested` picks some by name.
fn is_wanted(mut features: impl Iterator<Item = String>) -> bool {
    let Ok(words) = std::env::var("HIT_ONLY") else { return true };
    features.any(|feature| words.split(',').any(|word| feature.contains(word)))
}

/// Whether a run of `count` specs is long and wide enough to answer for every feature.
fn is_full_run(count: usize, default: u64) -> bool {
    count >= default as usize && std::env::var_os("HIT_ONLY").is_none()
}

#[derive(Default)]
struct Tally(BTreeMap<String, usize>);

impl Tally {
    fn add(&mut self, what: impl Into<String>, count: usize) {
        *self.0.entry(what.into()).or_default() += count;
    }

    fn print(&self, heading: &str) {
        println!("{heading}");
        self.0.iter().for_each(|(what, count)| println!("{count:8}  {what}"));
    }
}
