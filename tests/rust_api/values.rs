//! The Rust side of `#[derive(Values)]`: values, folds, paths and the test of the laws.

use hit::laws::Trials;
use proptest::prelude::*;

hit::hit! {
    #[derive(Values)]
    pub data Bag(A: Set) {
        empty: Self,
        add(x: A, rest: Self): Self,
        swap(x y: A, rest: Self): add x (add y rest) == add y (add x rest),
        trunc: isSet Self,
    }
}

struct Sum;

impl BagFold<u8> for Sum {
    type Output = u64;

    fn empty(&self) -> u64 {
        0
    }

    fn add(&self, x: &u8, rest: u64) -> u64 {
        u64::from(*x) + rest
    }
}

/// Not a function on bags: it sees the order.
struct First;

impl BagFold<u8> for First {
    type Output = Option<u8>;

    fn empty(&self) -> Option<u8> {
        None
    }

    fn add(&self, x: &u8, _rest: Option<u8>) -> Option<u8> {
        Some(*x)
    }
}

#[test]
fn a_value_folds() {
    let bag = BagValue::add(1, BagValue::add(2, BagValue::empty()));
    assert!(matches!(bag, BagValue::Add { x: 1, .. }));
    assert_eq!(bag.fold(&Sum), 3);
}

#[test]
fn a_path_has_two_ends() {
    let path = BagPath::swap(1, 2, BagValue::empty());
    let (left, right) = path.ends();
    assert_eq!((left.fold(&First), right.fold(&First)), (Some(1), Some(2)));
    assert!(path.holds(&Sum) && !path.holds(&First));
}

#[test]
fn the_laws_are_tested() {
    BagPath::<u8>::check(&Sum).unwrap();
    let report = BagPath::<u8>::check(&First).unwrap_err().to_string();
    // The law's name, and both results of the smallest counterexample.
    assert!(["swap", "Some(0)", "Some(1)"].iter().all(|part| report.contains(part)), "{report}");
}

#[test]
fn every_seed_finds_the_smallest_counterexample_again() {
    for seed in 0..30 {
        let report = || BagPath::<u8>::check_with(&First, &Trials::new().seed(seed)).unwrap_err();
        let text = report().to_string();
        assert!(
            ["rest: Empty }\n", "Some(0)", "Some(1)"].iter().all(|part| text.contains(part)),
            "{text}"
        );
        assert_eq!(report(), report());
    }
}

proptest! {
    #[test]
    fn properties_of_ones_own(bag: BagValue<u8>, path: BagPath<u8>) {
        prop_assert_eq!(BagValue::add(3, bag.clone()).fold(&Sum), bag.fold(&Sum) + 3);
        prop_assert!(path.holds(&Sum));
    }
}

#[test]
fn a_value_of_the_stated_depth_fits_a_threads_stack() {
    let run = || {
        let bag = (0..2_000).fold(BagValue::empty(), |rest, _| BagValue::add(1, rest));
        assert_eq!((bag.fold(&Sum), bag.clone() == bag, bag.indices()), (2_000, true, Some(())));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

hit::hit! {
    #[derive(Values)]
    data Odd(F: Set, unused: Set) {
        fold(self: Nat, type: F, type: Bool): Self,
        loop: Nat -> Self,
        never(n: Nat, e: suc n == 0): loop n == loop 0,
    }
}

struct Panicking;

impl OddFold<u8, u8> for Panicking {
    type Output = u64;

    fn fold_(&self, number: &u64, _: &u8, _: &bool) -> u64 {
        *number
    }

    fn r#loop(&self, number: &u64) -> u64 {
        *number
    }
}

impl BagFold<u8> for Panicking {
    type Output = u8;

    fn empty(&self) -> u8 {
        0
    }

    fn add(&self, x: &u8, rest: u8) -> u8 {
        assert!(*x < 100, "too heavy");
        rest
    }
}

#[test]
fn a_law_without_arguments_is_not_passed() {
    assert_eq!(OddValue::<u8, u8>::Loop(4).fold(&Panicking), 4);
    let failure = OddPath::<u8, u8>::check(&Panicking).unwrap_err();
    assert!(failure.law() == "never" && failure.to_string().contains("not tested"), "{failure}");
}

#[test]
fn a_panic_is_a_counterexample() {
    let report = BagPath::<u8>::check(&Panicking).unwrap_err().to_string();
    assert!(report.contains(": 100") && report.contains("panics: too heavy"), "{report}");
}
