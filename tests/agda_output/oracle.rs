//! A fold is held against a function that Agda has checked.

use hit::agda::Agda;
use hit::laws::Trials;

hit::hit! {
    #[derive(Values, Fold)]
    pub data Bag(A: Set) {
        empty: Self,
        add(x: A, rest: Self): Self,
        swap(x y: A, rest: Self): add x (add y rest) == add y (add x rest),
    }
}

const SIZE: &str = "{-# OPTIONS --without-K --rewriting #-}
module Size where
open import Agda.Builtin.Nat
open import Hit.Prelude using (refl)
open import Bag
size : Bag Nat → Nat
size = foldBag 0 (λ _ → suc) (λ _ _ _ → refl)
";

struct CountUpTo(u64);

impl BagFold<u64> for CountUpTo {
    type Output = u64;

    fn empty(&self) -> u64 {
        0
    }

    fn add(&self, _: &u64, rest: u64) -> u64 {
        (rest + 1).min(self.0)
    }
}

fn agda(folder: &str, size: &str) -> Agda {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("Size.agda"), size).unwrap();
    Agda::new().module(Bag::MODULE).include(folder)
}

#[test]
fn proofs_are_checked() {
    agda("proved", SIZE).check("Size").unwrap();
    let wrong = agda("wrong", &SIZE.replace("(λ _ → suc)", "(λ x _ → x)"));
    assert!(wrong.check("Size").unwrap_err().to_string().contains("Size.agda"));
}

#[test]
fn a_lawful_but_wrong_fold_is_found() {
    let size = agda("agrees", SIZE).function("Size", "size");
    BagValue::agrees(&CountUpTo(u64::MAX), &size, &Trials::new()).unwrap();

    BagPath::check(&CountUpTo(2)).unwrap();
    let report = BagValue::agrees(&CountUpTo(2), &size, &Trials::new()).unwrap_err().to_string();
    assert!(report.contains("add 0 (add 0 (add 0 empty))"), "{report}");
}

#[test]
fn the_report_has_both_results() {
    let size = agda("report", SIZE).function("Size", "size");
    let report = BagValue::agrees(&CountUpTo(0), &size, &Trials::new()).unwrap_err().to_string();
    assert!(report.ends_with("  at add 0 empty\nRust gives 0\nAgda gives 1"), "{report}");
}

#[test]
fn a_result_of_another_type_is_no_disagreement() {
    let size = agda("mistyped", SIZE).function("Size", "size");
    let failure =
        BagValue::agrees_by(&CountUpTo(9), |size| *size > 0, &size, &Trials::new()).unwrap_err();
    assert!(failure.to_string().contains("Agda cannot compare"), "{failure}");
}

#[test]
fn without_agda_the_error_says_how_to_get_one() {
    let missing = agda("missing", SIZE).command("no-such-agda");
    let failure =
        BagValue::agrees(&CountUpTo(9), &missing.function("Size", "size"), &Trials::new())
            .unwrap_err();
    assert!(failure.to_string().contains("pip install agda"), "{failure}");
    assert!(agda("unknown", SIZE).check("Sizes").unwrap_err().to_string().contains("cannot find"));
}

hit::hit! {
    #[derive(Values, Fold)]
    data Ledger {
        opened: Self,
        booked(note: String, amounts: List Int, from to: Nat, period: from <= to, rest: Self): Self,
    }
}

const AMOUNTS: &str = "{-# OPTIONS --without-K --safe #-}
module Size where
open import Agda.Builtin.Int
open import Agda.Builtin.List
open import Hit.Integers
open import Ledger
sum : List Int → Int → Int
sum [] total = total
sum (x ∷ xs) total = x +ᶻ sum xs total
balances : Ledger → List Int
balances = foldLedger [] λ _ amounts _ _ _ rest → sum amounts (pos 0) ∷ rest
";

/// It is wrong from this amount on.
struct Balances(i64);

impl LedgerFold for Balances {
    type Output = Vec<i64>;

    fn opened(&self) -> Vec<i64> {
        Vec::new()
    }

    fn booked(&self, _: &String, amounts: &Vec<i64>, _: &u64, _: &u64, rest: Vec<i64>) -> Vec<i64> {
        [amounts.iter().filter(|amount| **amount < self.0).sum()].into_iter().chain(rest).collect()
    }
}

#[test]
fn integers_lists_and_conditions_reach_agda() {
    let balances = agda("ledger", AMOUNTS).function("Size", "balances");
    let trials = Trials::new().cases(64).draw(-1_000_000..1_000_000_i64);
    LedgerValue::agrees(&Balances(i64::MAX), &balances, &trials).unwrap();
    let report = LedgerValue::agrees(&Balances(5_000), &balances, &trials).unwrap_err().to_string();
    assert!(report.contains("Rust gives (pos 0) ∷ []\nAgda gives pos "), "{report}");
}
