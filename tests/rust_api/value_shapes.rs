//! `#[derive(Values)]` on specs of many shapes, and in strict surroundings.

use hit::laws::Trials;

hit::hit! {
    #[derive(Values)]
    data Tree {
        Leaf: Self,
        AddOne: Self -> Self,
        Node(left right: Self): Self,
        点: Self,
        Flip(a: Self): Node (AddOne a) 点 == Node Leaf (AddOne a),
    }

    #[derive(Values)]
    data Outcome(A E: Set) { ok(a: A): Self, failed(e: E): Self, lost: Self, forget(e: E): failed e == lost }

    #[derive(Values)]
    data AtMost: Nat -> Nat -> Set {
        least{n: Nat}: Self 0 n,
        step{m n: Nat}(p: Self m n): Self (suc m) (suc n),
    }

    #[derive(Values)]
    data Max { of(n: Nat): Self, join(a b: Self): Self, absorb(m n: Nat, p: AtMost m n): join (of m) (of n) == of n }

    #[derive(Values)]
    data Account(opening: Nat): Nat -> Set {
        opened: Self opening,
        put{n: Nat}(k: Nat, a: Self n): Self (k + n),
        take{n: Nat}(k: Nat, a: Self (k + n)): Self n,
        back{n: Nat}(k: Nat, a: Self n): take k (put k a) == a,
    }
}

struct Size;

impl TreeFold for Size {
    type Output = u64;

    fn leaf(&self) -> u64 {
        0
    }

    fn add_one(&self, below: u64) -> u64 {
        below + 1
    }

    fn node(&self, left: u64, right: u64) -> u64 {
        left + right
    }

    fn 点_(&self) -> u64 {
        0
    }
}

#[test]
fn a_constructor_may_be_spelt_like_its_variant() {
    assert_eq!(TreePath::flip(TreeValue::leaf()).ends().0.fold(&Size), 1);
    TreePath::check(&Size).unwrap();
}

impl OutcomeFold<f32, bool> for Size {
    type Output = bool;

    fn ok(&self, _: &f32) -> bool {
        true
    }

    fn failed(&self, e: &bool) -> bool {
        *e
    }

    fn lost(&self) -> bool {
        false
    }
}

#[test]
fn a_fold_may_be_a_trait_object_and_a_parameter_absent_from_the_laws() {
    let fold: &dyn OutcomeFold<f32, bool, Output = bool> = &Size;
    let report = OutcomePath::check(fold).unwrap_err().to_string();
    assert!(report.contains("Forget { e: true }"), "{report}");
}

struct Join(fn(u64, u64) -> u64);

impl MaxFold for Join {
    type Output = u64;

    fn of(&self, n: &u64) -> u64 {
        *n
    }

    fn join(&self, a: u64, b: u64) -> u64 {
        self.0(a, b)
    }
}

#[test]
fn a_side_condition_holds_while_shrinking() {
    MaxPath::check(&Join(u64::max)).unwrap();
    let report = MaxPath::check(&Join(|a, b| a | b)).unwrap_err().to_string();
    assert!(report.contains("Absorb { m: 1, n: 2,"), "{report}");
}

/// Holds the opening balance.
struct Balance(u64);

impl AccountFold for Balance {
    type Output = u64;

    fn opened(&self) -> u64 {
        self.0
    }

    fn put(&self, before: &u64, k: &u64, balance: u64) -> u64 {
        assert_eq!(balance, *before);
        balance + k
    }

    fn take(&self, _: &u64, k: &u64, balance: u64) -> u64 {
        balance - k
    }
}

#[test]
fn a_report_names_the_parameter_that_was_drawn() {
    AccountPath::check_with(&Balance(7), &Trials::new().parameter("opening", 7)).unwrap();
    let report = AccountPath::check(&Balance(0)).unwrap_err().to_string();
    assert!(report.contains("(seed 0, opening = 1)"), "{report}");
}

/// Has no prelude, and refuses what is not documented.
#[no_implicit_prelude]
#[deny(missing_docs, rust_2018_idioms, clippy::pedantic)]
pub mod strict {
    ::hit::hit! {
        #[derive(Values)]
        pub data Row(A: Set) { cells(all: List A, title: Maybe String): Self, both(a b: Self): Self }
    }
}

#[test]
fn the_items_need_no_prelude() {
    let row = strict::RowValue::cells(vec![1], None);
    assert_eq!(row.to_agda(&u8::to_string), "cells (1 ∷ []) nothing");
}

mod blocks {
    use hit::laws::Trials;

    hit::hit! {
        #[derive(Values)]
        mutual {
            data Tree(A: Set) { node(label: A, children: Forest A): Self }
            data Forest(A: Set) {
                bare: Self,
                grow(first: Tree A, rest: Self): Self,
                swap(s t: Tree A, rest: Self): grow s (grow t rest) == grow t (grow s rest),
            }
        }
        #[derive(Values)]
        mutual {
            data Con { empty: Con, ext(G: Con, A: Ty G): Con }
            data Ty: Con -> Set { base {G: Con}: Ty G, pi {G: Con} (A: Ty G, B: Ty (ext G A)): Ty G }
        }
        #[derive(Values)]
        data Rose { fork(children: List Self): Self, prune(t: Self): fork (cons t nil) == t }
        #[derive(Values)]
        data Squashed { wrap(n: Nat): Self, squash: isProp Self }
    }

    /// Sums the labels, and weighs each later tree by this factor.
    struct Weigh(u64);

    impl TreeFold<u8> for Weigh {
        type TreeOutput = u64;
        type ForestOutput = u64;
        fn node(&self, label: &u8, children: u64) -> u64 {
            children.wrapping_add((*label).into())
        }
        fn bare(&self) -> u64 {
            0
        }
        fn grow(&self, first: u64, rest: u64) -> u64 {
            first.wrapping_add(rest.wrapping_mul(self.0))
        }
    }

    #[test]
    fn one_fold_serves_a_block() {
        let leaf = |label| TreeValue::node(label, ForestValue::bare());
        assert_eq!(
            TreeValue::node(1, ForestValue::grow(leaf(2), ForestValue::bare())).fold(&Weigh(1)),
            3
        );
        ForestPath::check(&Weigh(1)).unwrap();
        let failure = ForestPath::check_with(&Weigh(2), &Trials::new()).unwrap_err();
        assert!(failure.to_string().contains("swap"), "{failure}");
    }

    proptest::proptest! {
        #[test]
        fn random_types_are_in_their_contexts(ty: TyValue) {
            assert!(ty.indices().is_some_and(|context| context.indices().is_some()));
        }
    }

    #[test]
    fn a_list_of_results_reaches_the_fold() {
        struct Leaves(u64);
        impl RoseFold for Leaves {
            type Output = u64;
            fn fork(&self, children: Vec<u64>) -> u64 {
                children.iter().sum::<u64>().max(1) + self.0
            }
        }
        RosePath::check(&Leaves(0)).unwrap();
        assert!(RosePath::check(&Leaves(1)).is_err());
    }

    #[test]
    fn a_proposition_is_a_law() {
        struct AtMost(u64);
        impl SquashedFold for AtMost {
            type Output = u64;
            fn wrap(&self, n: &u64) -> u64 {
                self.0.min(*n)
            }
        }
        SquashedPath::check(&AtMost(0)).unwrap();
        assert!(SquashedPath::check(&AtMost(1)).unwrap_err().to_string().contains("squash"));
    }
}
