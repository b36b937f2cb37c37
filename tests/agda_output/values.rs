//! Rust against Agda: Agda accepts random values at their indices, and both compute the same fold.

use std::fmt::Write;

use hit::laws::Parameters;
use hit::values::{Either, Refl};
use hit_testkit::{Backend, Project};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

hit::include_hit!("tests/cases/values/Shelves.hit");
hit::include_hit!("tests/cases/values/Stock.hit");

struct Weight;

impl RopeFold<u8> for Weight {
    type Output = u64;

    fn leaf(&self, a: &u8) -> u64 {
        u64::from(*a)
    }

    fn join(&self, m: &u64, _: &u64, left: u64, right: u64) -> u64 {
        m + left + right
    }

    fn pad(&self, _: &u64, k: &u64, rest: u64) -> u64 {
        k + 2 * rest
    }

    fn square(&self, k: &u64) -> u64 {
        *k
    }
}

const CLIENT: &str = "{-# OPTIONS --without-K --rewriting #-}
module Client where
open import Agda.Builtin.Bool
open import Agda.Builtin.List
open import Agda.Builtin.Maybe
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit
open import Hit.Prelude
open import Shelves
open import Stock
postulate swapped : (a b : Nat) → 1 + a + b ≡ 1 + b + a
weight : (limit n : Nat) → Rope Nat limit n → Nat
weight _ _ r = recRope r Nat (λ a → a) (λ {m} _ l _ r → m + l + r) (λ k _ _ r → k + 2 * r) (λ k → k) swapped
";

/// Random values, and those that shrinking one of them passes through.
fn samples<T: Arbitrary>(parameters: T::Parameters) -> Vec<T> {
    let (strategy, mut runner) = (any_with::<T>(parameters), TestRunner::deterministic());
    let mut found = Vec::new();
    for _ in 0..20 {
        let mut tree = strategy.new_tree(&mut runner).unwrap();
        found.push(tree.current());
        found.extend((0..2).map_while(|_| tree.complicate().then(|| tree.current())));
    }
    found
}

#[test]
fn agda_agrees_with_rust() {
    let (project, mut client) = (Project::new(), CLIENT.to_owned());
    for rope in samples::<RopeValue<u8>>(Parameters::default().with("limit", 6)) {
        let (index, term) = (rope.indices(&6).unwrap(), rope.to_agda(&u8::to_string));
        writeln!(client, "_ : weight 6 {index} ({term}) ≡ {}\n_ = refl", rope.fold(&Weight))
            .unwrap();
    }
    let write = |stock: &StockValue<u8, ()>| stock.to_agda(&u8::to_string, &|()| "tt".into());
    for stock in samples(Parameters::default()) {
        writeln!(client, "_ : Stock Nat ⊤\n_ = {}", write(&stock)).unwrap();
    }
    for path in samples::<StockPath<u8, ()>>(Parameters::default()) {
        let (left, right) = path.ends();
        let proof = match path {
            StockPath::Swap { .. } => "swap _ _ _",
            StockPath::Plain { .. } => "plain _",
            _ => "first _",
        };
        let (left, right) = (write(&left), write(&right));
        writeln!(client, "_ : _≡_ {{A = Stock Nat ⊤}} ({left}) ({right})\n_ = {proof}").unwrap();
    }
    for name in ["join", "pad", "square", "mixed", "slot", "even", "tied", "leaf", "plain", "first"]
    {
        assert!(client[CLIENT.len()..].contains(name), "no `{name}` was drawn");
    }
    project.generate("tests/cases/values", Backend::Rewrite).unwrap();
    project.write("Client.agda", client);
    project.assert_checks(&["Client"], Backend::Rewrite);
}

#[test]
fn ill_indexed_values_are_told_apart() {
    type Stock = StockValue<u8, ()>;
    let leaf = || RopeValue::leaf(7);
    assert_eq!(RopeValue::join(1, 1, leaf(), leaf()).indices(&5), Some(2));
    assert_eq!(RopeValue::join(2, 1, leaf(), leaf()).indices(&5), None);
    assert_eq!([4, 3].map(|k| RopeValue::pad(1, k, leaf()).indices(&5)), [Some(5), None]);
    assert_eq!(
        [3, 2].map(|n| Stock::slot((n, FinValue::zero(2)), Stock::none()).indices()),
        [Some(()), None]
    );
    assert_eq!([4, 5].map(|n| Stock::even((n, (2, Refl))).indices()), [Some(()), None]);
    assert_eq!(Stock::mixed("a".into(), true, (), Either::Left(1), vec![]).indices(), Some(()));
}
