//! Makes a failing case smaller: first its choices, and then the values from its strategies.

use std::collections::HashSet;

use super::sampler::{ItemTree, Sample};
use super::search::{Choices, Query, search};

/// The lengths of the runs of choices that are cut out.
const CUTS: [usize; 9] = [usize::MAX, 16, 8, 6, 5, 4, 3, 2, 1];
/// What a choice is lowered to.
const LOWERINGS: [fn(u64) -> u64; 5] =
    [|_| 0, |_| 1, |_| 2, |choice| choice / 2, |choice| choice.saturating_sub(1)];

pub(super) struct Shrinker {
    pub query: Query,
    pub trees: Vec<Vec<ItemTree>>,
    /// The smallest case that is known to fail, and the one on trial.
    best: Sample,
    candidate: Option<Sample>,
    seen: HashSet<Vec<u64>>,
    /// The number of the next edit of the choices, and whether this round has found a smaller case.
    edit: usize,
    improved: bool,
    /// Once the choices are done: the items that are left to shrink, the current one last.
    items: Option<Vec<(usize, usize)>>,
}

/// The edit of this number, if there are so many.
pub(super) fn edited(choices: &[u64], edit: usize) -> Option<Vec<u64>> {
    let (kinds, mut choices) = (CUTS.len() + LOWERINGS.len(), choices.to_vec());
    let (position, kind) = (edit / kinds, edit % kinds);
    let choice = *choices.get(position)?;
    match CUTS.get(kind) {
        Some(length) => {
            drop(choices.drain(position..position.saturating_add(*length).min(choices.len())))
        }
        None => choices[position] = LOWERINGS[kind - CUTS.len()](choice),
    }
    Some(choices)
}

impl Sample {
    pub(super) fn replayed(&self, query: &Query, choices: &[u64]) -> Option<Self> {
        Some(Self {
            found: search(query, &self.items, Choices::Replay(choices))?,
            items: self.items.clone(),
        })
    }

    /// Smaller is simpler.
    pub(super) fn size(&self) -> (usize, &[u64]) {
        (self.found.choices.len(), &self.found.choices)
    }
}

impl Shrinker {
    pub fn new(query: Query, best: Sample, trees: Vec<Vec<ItemTree>>) -> Self {
        Self {
            query,
            trees,
            best,
            candidate: None,
            seen: HashSet::new(),
            edit: 0,
            improved: false,
            items: None,
        }
    }

    pub fn current(&self) -> &Sample {
        self.candidate.as_ref().unwrap_or(&self.best)
    }

    /// Takes the outcome of the current case, and puts another on trial. If there is none, the smallest
    /// that has failed becomes current.
    pub fn next(&mut self, failed: bool) -> bool {
        if let (Some(smaller), true) = (self.candidate.take(), failed) {
            (self.best, self.improved) = (smaller, true);
        }
        if self.items.is_some() {
            return self.next_item(failed);
        }
        self.next_choices() || {
            let size = self.query.size.pool();
            self.items = Some(
                (0..self.trees.len())
                    .flat_map(|pool| (1..size).map(move |position| (pool, position)))
                    .collect(),
            );
            self.next_item(true)
        }
    }

    fn next_choices(&mut self) -> bool {
        loop {
            let Some(choices) = edited(&self.best.found.choices, self.edit) else {
                self.edit = 0;
                if std::mem::take(&mut self.improved) {
                    continue;
                }
                return false;
            };
            self.edit += 1;
            let candidate = self.best.replayed(&self.query, &choices);
            self.candidate = candidate.filter(|it| {
                it.size() < self.best.size() && self.seen.insert(it.found.choices.clone())
            });
            if self.candidate.is_some() {
                return true;
            }
        }
    }

    fn next_item(&mut self, mut failed: bool) -> bool {
        while let Some(&(pool, position)) = self.items.as_ref().and_then(|items| items.last()) {
            let tree = &mut self.trees[pool][position];
            if !(if failed { tree.simplify() } else { tree.complicate() }) {
                self.items.as_mut().and_then(Vec::pop);
                failed = true;
                continue;
            }
            let mut changed = self.best.clone();
            changed.items[pool][position] = tree.current();
            // A smaller number may break an order, so the search runs again.
            self.candidate = changed
                .replayed(&self.query, &self.best.found.choices)
                .filter(|it| it.size() <= self.best.size());
            if self.candidate.is_some() {
                return true;
            }
            failed = false;
        }
        false
    }
}
