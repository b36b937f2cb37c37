//! Conditions, parameters that are functions, integers, Rust's own types, and other attributes.

use hit::laws::Trials;
use hit::values::Either;
use proptest::prelude::*;

hit::hit! {
    #[derive(Values)]
    data Classes(A: Set, Alike: A -> A -> Set, normal: A -> A, unused: Nat -> Nat) {
        class(x: A): Self,
        related(x y: A, alike: Alike x y): class x == class y,
        normalised(x: A): class (normal x) == class x,
    }
}

/// Numbers are alike by the first modulus, and the fold sees them by the second.
struct Modulo(u32, u32);

impl ClassesParameters<u32> for Modulo {
    fn alike(&self, x: &u32, y: &u32) -> bool {
        x != y && x % self.0 == y % self.0
    }

    fn normal(&self, x: &u32) -> u32 {
        x % self.0
    }
}

impl ClassesFold<u32> for Modulo {
    type Output = u32;

    fn class(&self, x: &u32) -> u32 {
        x % self.1
    }
}

#[test]
fn the_fold_supplies_functions_and_relations() {
    ClassesPath::check(&Modulo(6, 3)).unwrap();
    assert_eq!(ClassesPath::check(&Modulo(6, 4)).unwrap_err().law(), "related");
    assert_eq!(ClassesPath::normalised(8).ends(&Modulo(6, 3)).0, ClassesValue::class(2));
    assert!(!ClassesPath::normalised(8).holds(&Modulo(6, 4)));
}

#[test]
fn a_rare_condition_is_not_tested_and_is_named() {
    let rare = Modulo(1_000_003, 1_000_003);
    let report = ClassesPath::check(&rare).unwrap_err().to_string();
    assert!(report.contains("is not tested") && report.contains("`Alike x y`"), "{report}");
    ClassesPath::check_with(&rare, &Trials::new().draw((0..9u32).prop_map(|n| n * 1_000_003)))
        .unwrap();
}

hit::hit! {
    #[derive(Values)]
    data Range(A: Set, limit: Nat) {
        range(low middle high: Nat, a b: A, rises: low < middle, stays: high >= middle, fits: high < limit, two: a != b): Self,
    }
}

proptest! {
    #[test]
    fn drawn_values_meet_their_conditions(range in any_with::<RangeValue<bool>>(hit::laws::Parameters::default().with("limit", 50))) {
        let RangeValue::Range { low, middle, high, a, b } = range;
        prop_assert!(low < middle && middle <= high && high < 50 && a != b);
        prop_assert_eq!((range.indices(&50), range.indices(&high)), (Some(()), None));
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Account(u8);

hit::hit! {
    extern "Bank" { #[rust = "Account"] Account_: Set, #[rust = "char"] Currency: Set }

    #[derive(Values)]
    data Books {
        opened: Self,
        credit(to: Account_, currency: Currency, amount: Int, rest: Self): Self,
        merge(to: Account_, currency: Currency, a b: Int, rest: Self):
            credit to currency a (credit to currency b rest) == credit to currency (a + b) rest,
    }
}

/// It ignores a credit below the first number, and adds with wrapping.
struct Total(i64);

impl BooksFold for Total {
    type Output = i64;

    fn opened(&self) -> i64 {
        0
    }

    fn credit(&self, _: &Account, _: &char, amount: &i64, rest: i64) -> i64 {
        if *amount < self.0 { rest } else { rest.wrapping_add(*amount) }
    }
}

fn accounts() -> Trials {
    Trials::new().draw((0..4u8).prop_map(Account))
}

#[test]
fn a_rust_type_needs_a_strategy_or_an_arbitrary() {
    let report = BooksPath::check(&Total(i64::MIN)).unwrap_err().to_string();
    assert!(report.contains("Account` is not `Arbitrary`"), "{report}");
    BooksPath::check_with(&Total(i64::MIN), &accounts()).unwrap();
    assert_eq!(BooksPath::check_with(&Total(0), &accounts()).unwrap_err().law(), "merge");
}

#[test]
fn a_case_that_overflows_is_dropped_and_counted() {
    let wide = accounts().draw(any::<i64>());
    assert!(BooksPath::coverage(&Total(i64::MIN), &wide).unwrap().laws[0].rejections > 20);
    BooksPath::check_with(&Total(-1_000_000), &accounts()).unwrap();
    assert!(BooksPath::check_with(&Total(-1_000_000), &wide).is_err());
}

#[test]
#[should_panic = "a number in the ends of this path of `Books` does not fit"]
fn ends_that_overflow_say_so() {
    BooksPath::merge(Account(0), 'a', i64::MAX, 1, BooksValue::opened()).ends();
}

hit::hit! {
    #[derive(Values)]
    #[values(derive(Clone, serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
    data Event(A B: Set) {
        #[values(serde(rename = "none"))]
        not_yet: Self,
        came_in(payload: Either A Int, earlier: Self): Self,
    }
}

#[test]
fn values_go_through_serde() {
    let event = EventValue::<u8, ()>::came_in(Either::Right(-1), EventValue::not_yet());
    let text = serde_json::to_string(&event).unwrap();
    assert_eq!(text, r#"{"came_in":{"payload":{"Right":-1},"earlier":"none"}}"#);
    assert_eq!(serde_json::from_str::<EventValue<u8, ()>>(&text).unwrap(), event);
    assert_eq!(
        event.to_agda(&u8::to_string, &|()| "tt".into()),
        "came-in (right (negsuc 0)) not-yet"
    );
}
