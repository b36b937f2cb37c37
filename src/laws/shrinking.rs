//! Makes a failing value smaller: first its choices, and then the values of its type parameters.

#![allow(missing_docs)]

use std::any::Any;
use std::collections::HashSet;
use std::fmt::Debug;
use std::rc::Rc;

use proptest::strategy::ValueTree;

use super::search::{Choices, Found, POOL, Query, search};
use super::tree::Tree;
use super::unification::Term;

type Item = Box<dyn ValueTree<Value = Rc<dyn Any>>>;

/// The lengths of the runs of choices that are cut out.
const CUTS: [usize; 9] = [usize::MAX, 16, 8, 6, 5, 4, 3, 2, 1];
/// What a choice is lowered to.
const LOWERINGS: [fn(u64) -> u64; 5] =
    [|_| 0, |_| 1, |_| 2, |choice| choice / 2, |choice| choice.saturating_sub(1)];

pub struct Shrinking<T> {
    query: Query,
    build: fn(&Tree) -> T,
    pools: Vec<Vec<Item>>,
    /// The smallest value that is known to fail, and the one on trial.
    best: Found,
    candidate: Option<Found>,
    seen: HashSet<Vec<u64>>,
    /// The number of the next edit of the choices, and whether this round has found a smaller value.
    edit: usize,
    improved: bool,
    /// Once the choices are done: the items that are left to shrink, the current one last.
    items: Option<Vec<(usize, usize)>>,
}

impl<T> Shrinking<T> {
    pub(super) fn new(
        query: Query,
        best: Found,
        mut pools: Vec<Vec<Item>>,
        build: fn(&Tree) -> T,
    ) -> Self {
        // Choice 0 is the simplest item too.
        pools.iter_mut().for_each(|pool| while pool[0].simplify() {});
        Self {
            query,
            build,
            pools,
            best,
            candidate: None,
            seen: HashSet::new(),
            edit: 0,
            improved: false,
            items: None,
        }
    }

    fn on_trial(&self) -> &Term {
        &self.candidate.as_ref().unwrap_or(&self.best).term
    }

    /// The parameters of type `Nat` at which the path on trial was drawn.
    pub(super) fn numbers(&self) -> impl Iterator<Item = (&'static str, u64)> {
        let parts = if let Term::Node(_, parts) = self.on_trial() { &parts[..] } else { &[] };
        self.query.schema.parameters.iter().zip(parts).filter_map(|(parameter, part)| {
            if let Term::Nat(number) = part { Some((parameter.name, *number)) } else { None }
        })
    }

    fn tree(&self, term: &Term) -> Tree {
        match term {
            Term::Nat(number) | Term::Unknown(_, number) => Tree::Nat(*number),
            Term::Text(text) => Tree::Text(text),
            Term::Item(pool, position) => Tree::Item(self.pools[*pool][*position].current()),
            Term::Node(number, parts) => {
                Tree::Node(*number, parts.iter().map(|part| self.tree(part)).collect())
            }
        }
    }

    fn edited(&self) -> Option<Vec<u64>> {
        let (kinds, mut choices) = (CUTS.len() + LOWERINGS.len(), self.best.choices.clone());
        let (position, kind) = (self.edit / kinds, self.edit % kinds);
        let choice = *choices.get(position)?;
        match CUTS.get(kind) {
            Some(length) => {
                drop(choices.drain(position..position.saturating_add(*length).min(choices.len())))
            }
            None => choices[position] = LOWERINGS[kind - CUTS.len()](choice),
        }
        Some(choices)
    }

    /// Puts the next smaller list of choices on trial, if there is one.
    fn next_choices(&mut self) -> bool {
        loop {
            let Some(choices) = self.edited() else {
                self.edit = 0;
                if std::mem::take(&mut self.improved) {
                    continue;
                }
                return false;
            };
            self.edit += 1;
            let best = &self.best.choices;
            let is_smaller = |candidate: &Found| {
                (candidate.choices.len(), &candidate.choices) < (best.len(), best)
            };
            self.candidate = search(&self.query, Choices::Replay(&choices)).filter(|candidate| {
                is_smaller(candidate) && self.seen.insert(candidate.choices.clone())
            });
            if self.candidate.is_some() {
                return true;
            }
        }
    }

    /// `failed` is the outcome of the value on trial.
    fn next(&mut self, failed: bool) -> bool {
        if self.items.is_none() {
            if let (Some(smaller), true) = (self.candidate.take(), failed) {
                (self.best, self.improved) = (smaller, true);
            }
            if self.next_choices() {
                return true;
            }
            let all = (0..self.pools.len())
                .flat_map(|pool| (1..POOL).map(move |position| (pool, position)));
            self.items = Some(all.filter(|item| holds_item(&self.best.term, *item)).collect());
            return self.next(true);
        }
        let Some(&(pool, position)) = self.items.as_ref().and_then(|items| items.last()) else {
            return false;
        };
        let item = &mut self.pools[pool][position];
        if if failed { item.simplify() } else { item.complicate() } {
            return true;
        }
        self.items.as_mut().and_then(Vec::pop);
        self.next(true)
    }
}

fn holds_item(term: &Term, item: (usize, usize)) -> bool {
    match term {
        Term::Item(pool, position) => (*pool, *position) == item,
        Term::Node(_, parts) => parts.iter().any(|part| holds_item(part, item)),
        _ => false,
    }
}

impl<T: Debug> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        (self.build)(&self.tree(self.on_trial()))
    }

    fn simplify(&mut self) -> bool {
        self.next(true)
    }

    fn complicate(&mut self) -> bool {
        self.next(false)
    }
}
