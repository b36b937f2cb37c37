//! Strategies, the laws of argument types, coverage, and the environment.

use std::process::Command;

use hit::laws::Trials;
use proptest::prelude::*;

hit::hit! {
    #[derive(Values)]
    data Tags(A: Set) {
        none: Self,
        tag(x: A, rest: Self): Self,
        twice(x: A, rest: Self): tag x (tag x rest) == tag x rest,
    }

    #[derive(Values)]
    data Post { post(title: String, sections: List (Pair Nat (Tags Bool))): Self }
}

/// Counts the tags of a post, without their repetitions if it is `true`.
struct CountTags(bool);

impl PostFold for CountTags {
    type Output = usize;

    fn post(&self, _: &String, sections: &Vec<(u64, TagsValue<bool>)>) -> usize {
        sections.iter().map(|(_, tags)| tags.fold(&Listed(self.0)).len()).sum()
    }
}

struct Listed(bool);

impl<A: Clone + PartialEq> TagsFold<A> for Listed {
    type Output = Vec<A>;

    fn none(&self) -> Vec<A> {
        Vec::new()
    }

    fn tag(&self, x: &A, mut rest: Vec<A>) -> Vec<A> {
        rest.extend((!self.0 || !rest.contains(x)).then(|| x.clone()));
        rest
    }
}

#[test]
fn a_fold_has_to_respect_the_laws_of_its_arguments() {
    let coverage = PostPath::coverage(&CountTags(true), &Trials::new().cases(100)).unwrap();
    let [law] = &coverage.laws[..] else { panic!("{coverage}") };
    assert_eq!((law.data, law.law, law.cases, law.cases_in_contexts), ("Tags", "twice", 0, 100));
    let report = PostPath::check(&CountTags(false)).unwrap_err().to_string();
    assert!(
        report.starts_with("the law `twice` of `Tags` is broken inside a `Post` (seed 0)"),
        "{report}"
    );
    assert!(report.contains("at Twice { x: false, rest: None }"), "{report}");
}

#[test]
fn coverage_shows_a_fold_that_does_nothing() {
    let distinct = |coverage: hit::laws::Coverage| coverage.laws[0].distinct_results;
    assert_eq!(
        distinct(TagsPath::<u8>::coverage_by(&Listed(true), |_| (), &Trials::new()).unwrap()),
        1
    );
    assert!(distinct(TagsPath::<u8>::coverage(&Listed(true), &Trials::new()).unwrap()) > 100);
}

hit::hit! {
    #[derive(Values)]
    data Note { note(text: String, marks: List Nat): Self, coverage(text: String, marks: List Nat): note text marks == note "" nil }
}

struct IsLong;

impl NoteFold for IsLong {
    type Output = bool;

    fn note(&self, text: &String, marks: &Vec<u64>) -> bool {
        text.len() >= 12 || marks.len() >= 30
    }
}

#[test]
fn a_strategy_draws_and_shrinks_any_type_of_argument() {
    NotePath::check(&IsLong).unwrap();
    let report =
        NotePath::check_with(&IsLong, &Trials::new().draw("[a-z]{0,40}")).unwrap_err().to_string();
    assert!(report.contains(r#"at Coverage { text: "aaaaaaaaaaaa", marks: [] }"#), "{report}");
    let lists = Trials::new().draw(proptest::collection::vec(any::<u64>(), 0..60));
    let report = NotePath::check_with(&IsLong, &lists).unwrap_err().to_string();
    assert!(report.contains(&format!("marks: {:?}", [0; 30])), "{report}");
}

#[test]
fn a_constructor_keeps_its_function() {
    assert!(NotePath::coverage(String::new(), vec![1]).holds(&IsLong));
}

#[test]
fn a_filter_lasts_for_many_cases() {
    let even =
        Trials::new().cases(10_000).draw(any::<u8>().prop_filter("it is even", |n| n % 2 == 0));
    TagsPath::<u8>::check_with(&Listed(true), &even).unwrap();
}

#[test]
#[should_panic = "would test nothing"]
fn no_cases_are_refused() {
    let _ = Trials::new().cases(0);
}

#[test]
fn trials_can_be_shared() {
    fn is_shareable(
        _: impl Clone + Send + Sync + std::panic::RefUnwindSafe + std::panic::UnwindSafe,
    ) {
    }
    is_shareable(Trials::new().draw(0..4u64));
    assert!(format!("{:?}", Trials::new().draw(0..4u64)).contains("u64"));
}

#[test]
#[ignore = "the next test runs it in a process of its own"]
fn print_what_is_drawn() {
    let coverage = TagsPath::<Vec<u8>>::coverage(&Listed(true), &Trials::new()).unwrap();
    println!("cases: {}", coverage.laws[0].cases);
    let panicking =
        |tags: &Vec<Vec<u8>>| assert!(tags.iter().all(|tag| tag.len() < 20), "too long");
    println!("{}", TagsPath::check_by(&Listed(true), panicking, &Trials::new()).unwrap_err());
}

#[test]
fn the_environment_sets_the_number_of_cases_and_nothing_else() {
    let printed = |variable: &str, value: &str| {
        let mut test = Command::new(std::env::current_exe().unwrap());
        test.args(["--ignored", "--nocapture", "print_what_is_drawn"]).env_remove("PROPTEST_CASES");
        let output = test.env(variable, value).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        String::from_utf8(output.stdout).unwrap().split("test result").next().unwrap().to_owned()
    };
    let usual = printed("UNRELATED", "");
    assert!(usual.contains("cases: 256") && usual.contains("panics: too long (at "), "{usual}");
    assert!(printed("PROPTEST_CASES", "77").contains("cases: 77"));
    assert_eq!(printed("PROPTEST_MAX_DEFAULT_SIZE_RANGE", "3"), usual);
}

mod sizes {
    use std::collections::BTreeSet;

    use hit::laws::Trials;

    hit::hit! {
        #[derive(Values)]
        data Cart(A: Set) {
            empty: Self,
            add(item: A, rest: Self): Self,
            swap(x y: A, rest: Self): add x (add y rest) == add y (add x rest),
        }

        #[derive(Values)]
        data Log {
            start: Self,
            entry(rest: Self, a b c d: Nat, notes: List Nat): Self,
            turn(rest: Self, a b: Nat): entry rest a b 0 0 nil == entry rest b a 0 0 nil,
        }
    }

    /// Ignores what comes once it holds so many things.
    struct Capacity(usize);

    impl CartFold<u32> for Capacity {
        type Output = BTreeSet<u32>;

        fn empty(&self) -> BTreeSet<u32> {
            BTreeSet::new()
        }

        fn add(&self, item: &u32, mut rest: BTreeSet<u32>) -> BTreeSet<u32> {
            rest.extend((rest.len() < self.0).then_some(*item));
            rest
        }
    }

    impl LogFold for Capacity {
        type Output = usize;

        fn start(&self) -> usize {
            0
        }

        fn entry(&self, rest: usize, _: &u64, _: &u64, _: &u64, _: &u64, _: &Vec<u64>) -> usize {
            assert!(rest < self.0, "the log is full");
            rest + 1
        }
    }

    #[test]
    fn a_larger_size_reaches_a_larger_state() {
        CartPath::check(&Capacity(16)).unwrap();
        let failure = CartPath::check_with(&Capacity(16), &Trials::new().size(60)).unwrap_err();
        let instance = failure.to_string().lines().nth(1).unwrap().to_owned();
        assert!((15..20).contains(&instance.matches("Add").count()), "{failure}");
    }

    #[test]
    fn the_largest_size_fits_on_the_stack() {
        let largest = Trials::new().size(100).cases(30);
        CartPath::check_with(&Capacity(usize::MAX), &largest).unwrap();
        LogPath::check_with(&Capacity(usize::MAX), &largest).unwrap();
    }

    #[test]
    #[should_panic = "the size is at most 100"]
    fn a_still_larger_one_is_refused() {
        let _ = Trials::new().size(101);
    }
}

mod equations {
    use std::cell::Cell;

    use hit::laws::Trials;

    hit::hit! {
        #[derive(Values)]
        data Entry {
            credit(amount: Int): Self,
            debit(amount: Int): Self,
            opposite(x y: Int, cancel: x + y == pos 0): credit x == debit y,
        }

        #[derive(Values)]
        data Payment {
            whole(amount: Nat): Self,
            parts(first second: Nat): Self,
            split(y z x: Nat, sum: y + z == x): whole x == parts y z,
        }
    }

    /// A correct fold that records the largest amount.
    #[derive(Default)]
    struct Largest(Cell<u64>);

    impl Largest {
        fn seen(&self, amount: i128) -> i128 {
            self.0.set(self.0.get().max(amount.unsigned_abs() as u64));
            amount
        }
    }

    impl EntryFold for Largest {
        type Output = i128;
        fn credit(&self, amount: &i64) -> i128 {
            self.seen((*amount).into())
        }
        fn debit(&self, amount: &i64) -> i128 {
            -i128::from(*amount)
        }
    }

    impl PaymentFold for Largest {
        type Output = i128;
        fn whole(&self, amount: &u64) -> i128 {
            self.seen((*amount).into())
        }
        fn parts(&self, first: &u64, second: &u64) -> i128 {
            i128::from(*first) + i128::from(*second)
        }
    }

    fn largest(check: impl FnOnce(&Largest) -> Result<(), hit::laws::Failure>) -> u64 {
        let fold = Largest::default();
        check(&fold).unwrap();
        fold.0.get()
    }

    #[test]
    fn a_sum_does_not_keep_its_numbers_small() {
        assert!(largest(EntryPath::check) > 500);
        assert!(largest(PaymentPath::check) > 500);
    }

    #[test]
    fn a_sum_takes_its_numbers_from_the_strategy() {
        let integers = Trials::new().draw(1_000_000..2_000_000i64);
        assert!(largest(|fold| EntryPath::check_with(fold, &integers)) >= 1_000_000);
        let naturals = Trials::new().draw(1_000_000..2_000_000u64);
        assert!(largest(|fold| PaymentPath::check_with(fold, &naturals)) >= 1_000_000);
    }

    #[test]
    #[should_panic = "numbers of type `i32`, and `Payment` holds none"]
    fn a_strategy_for_other_numbers_is_refused() {
        let _unreached = PaymentPath::check_with(&Largest::default(), &Trials::new().draw(0..4));
    }
}
