//! Eliminators that are pasted into their file, and names that the user chooses.

use hit_testkit::Project;

use crate::call::hit;

/// Pastes the eliminators of each type in turn at the end of the file, and then the client.
fn assert_pasted_checks(file: &str, types: &[&str], client: &str) {
    let (project, mut text) = (Project::new(), file.to_owned());
    for name in types {
        project.write("File.agda", &text);
        text += &hit(&project, &["derive", "File.agda", "--inline", "--type", name], "").success();
    }
    project.write("File.agda", text + client);
    project.judge("File", &[]).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn pasted_twice_beside_names_that_we_use_too() {
    let file = "module File where
open import Agda.Builtin.Nat
open import Agda.Builtin.List
open import Agda.Builtin.Equality
ap isProp : Nat
ap = 1
isProp = 2
data Rose : Set where
  rose : List Rose → Rose
data Tree : Set where
  leaf : Tree
  fork : Tree → Tree → Tree
";
    assert_pasted_checks(
        file,
        &["Rose", "Tree"],
        "_ : foldTree ap _+_ (fork leaf leaf) ≡ isProp\n_ = refl\n",
    );
}

#[test]
fn pasted_below_a_private_type_in_a_module_with_parameters() {
    let file = "module File where
open import Agda.Builtin.Nat
module Inner (A : Set) where
  private
    data Row : Nat → Set where
      none : Row 0
      _∷_ : ∀ {n} → A → Row n → Row (suc n)
";
    let client =
        "  length : ∀ {n} → Row n → Nat\n  length = foldRow {C = λ _ → Nat} 0 (λ _ → suc)\n";
    assert_pasted_checks(file, &["Row"], client);
}

#[test]
fn pasted_below_a_truncated_cubical_type() {
    let file = "{-# OPTIONS --cubical --safe #-}
module File where
open import Agda.Builtin.Cubical.Path
refl : {A : Set} {x : A} → x ≡ x
refl {x = x} _ = x
isSet : Set → Set
isSet A = (x y : A) (p q : x ≡ y) → p ≡ q
data Parity : Set where
  zero : Parity
  suc : Parity → Parity
  twice : ∀ n → suc (suc n) ≡ n
  trunc : isSet Parity
";
    let client = "_ : foldParity trunc (suc zero) suc twice zero ≡ suc zero\n_ = refl\n";
    assert_pasted_checks(file, &["Parity"], client);
}

#[test]
fn pasted_beside_constructors_that_are_named_like_variables() {
    let file = "module File where
open import Agda.Builtin.List
open import Agda.Builtin.Nat
data Letter : Set where
  f x xs C : Letter
module Of (A : Set) where
  data Row : Set where
    none : Row
    more : A → Row → Row
open Of Nat
data Tree : Set where
  node : List Tree → Of.Row Tree → Tree
";
    assert_pasted_checks(file, &["Tree"], "");
}

#[test]
fn pasting_over_a_name_is_warned_of() {
    let project = Project::new();
    project
        .write("File.agda", "module File where\ndata T : Set where\nfoldT : T → T\nfoldT x = x\n");
    assert!(
        hit(&project, &["derive", "File.agda", "--inline"], "")
            .stderr
            .contains("has `foldT` already")
    );
}

#[test]
fn a_stem_is_offered_and_the_header_repeats_the_call() {
    let project = Project::new();
    project.write("File.agda", "module File where\ndata even : Set where\n  none : even\n");
    let plain = hit(&project, &["derive", "File.agda"], "");
    assert!(plain.stderr.contains("--stem even=Even") && plain.success().contains("foldeven"));

    hit(&project, &["derive", "File.agda", "--stem", "even=Even", "--out", "."], "").success();
    let path = project.path().join("File/Eliminators.agda");
    let text = std::fs::read_to_string(&path).unwrap();
    let call = text.lines().find_map(|line| line.split_once("To make it again: hit ")).unwrap().1;
    std::fs::remove_file(&path).unwrap();
    hit(&project, &call.split(' ').collect::<Vec<_>>(), "").success();
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
    assert!(text.contains("foldEven"));
    project.judge("File.Eliminators", &[]).unwrap();
}

#[test]
fn a_theorem_that_fails_takes_nothing_else_with_it() {
    let project = Project::new();
    let file = "module File where
open import Agda.Builtin.Nat
data Ordinal : Set where
  limit : (Nat → Ordinal) → Ordinal
data Box : Set where
  box : Ordinal → Box
data Coin : Set where
  heads tails : Coin
";
    project.write("File.agda", file);
    let derive =
        |names| hit(&project, &["derive", "File.agda", "--out", ".", "--derive", names], "");
    let assert_defined = |names: &str| {
        let import = format!("open import File.Eliminators using ({names})");
        project.write("Client.agda", format!("module Client where\n{import}\n"));
        project.judge("Client", &["-W", "error"]).unwrap_or_else(|said| panic!("{said}"));
    };

    let said = derive("Fold,Discrete,IsSet").failure(1);
    assert!(said.contains("`Discrete` cannot be derived for `Ordinal`"), "{said}");
    assert_defined("foldOrdinal; foldBox; foldCoin; discreteCoin; isSetCoin");

    derive("Discrete").failure(1);
    assert_defined("discreteCoin");
}
