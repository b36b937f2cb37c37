//! The generated `fold` against a recursive `match` on the same values.

use std::hint::black_box;

use crate::{fastest, heading, row};

hit::hit! {
    #[derive(Values)]
    data Chain(A: Set) { end: Self, link(item: A, rest: Self): Self }

    #[derive(Values)]
    data Formula { number(n: Nat): Self, sum(a b: Self): Self, product(a b: Self): Self }
}

struct Evaluate;

impl ChainFold<u64> for Evaluate {
    type Output = u64;

    fn end(&self) -> u64 {
        0
    }

    fn link(&self, item: &u64, rest: u64) -> u64 {
        rest.rotate_left(5) ^ item
    }
}

impl FormulaFold for Evaluate {
    type Output = u64;

    fn number(&self, n: &u64) -> u64 {
        *n
    }

    fn sum(&self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    fn product(&self, a: u64, b: u64) -> u64 {
        a.wrapping_mul(b)
    }
}

fn chain_by_hand(chain: &ChainValue<u64>) -> u64 {
    match chain {
        ChainValue::End => 0,
        ChainValue::Link { item, rest } => chain_by_hand(rest).rotate_left(5) ^ item,
    }
}

fn formula_by_hand(formula: &FormulaValue) -> u64 {
    match formula {
        FormulaValue::Number { n } => *n,
        FormulaValue::Sum { a, b } => formula_by_hand(a).wrapping_add(formula_by_hand(b)),
        FormulaValue::Product { a, b } => formula_by_hand(a).wrapping_mul(formula_by_hand(b)),
    }
}

fn formula(depth: u64) -> FormulaValue {
    match depth {
        0 => FormulaValue::number(3),
        _ if depth.is_multiple_of(2) => FormulaValue::sum(formula(depth - 1), formula(depth - 1)),
        _ => FormulaValue::product(formula(depth - 1), formula(depth - 1)),
    }
}

/// The two take turns, so that a busy machine slows both alike.
fn compare<T>(what: &str, value: &T, functions: [fn(&T) -> u64; 2]) {
    const CALLS: u32 = 20;
    assert_eq!(functions[0](value), functions[1](value));
    let mut best = [f64::INFINITY; 2];
    for _ in 0..500 {
        for (best, function) in best.iter_mut().zip(functions) {
            let calls = || (0..CALLS).for_each(|_| _ = black_box(function(black_box(value))));
            *best = best.min(fastest(1, || (), calls) * 1e6 / f64::from(CALLS));
        }
    }
    row(what, best[0], best[1], "µs");
}

pub fn run() {
    heading("Value", "`fold`", "A `match` by hand");
    let chain = (0..2_000).fold(ChainValue::end(), |rest, item| ChainValue::link(item, rest));
    compare("List of 2,000", &chain, [|chain| chain.fold(&Evaluate), chain_by_hand]);
    compare("Tree of 8,191", &formula(12), [|tree| tree.fold(&Evaluate), formula_by_hand]);
}
