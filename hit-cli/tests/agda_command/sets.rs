//! A client uses the module that `--sets` writes.

use crate::call::hit;
use hit_testkit::Project;

const BAG: &str = "#[derive(Fold)]
data Bag(A: Set) {
    none: Self,
    put: A -> Self -> Self,
    swap(x y: A, rest: Self): put x (put y rest) == put y (put x rest),
    trunc: isSet Self,
}";

const CLIENT: &str = "
open import Agda.Builtin.Nat
open import Agda.Builtin.Unit
open import Bag

size : Bag Nat → Nat
size = foldBag isSetNat 0 (λ _ → suc) (λ _ _ _ → refl)

data Side : Set where heads tails : Side

IsHeads : Side → Set
IsHeads heads = ⊤
IsHeads tails = Empty

decide : Discrete Side
decide heads heads = left refl
decide heads tails = right λ p → transport IsHeads p tt
decide tails heads = right λ p → transport IsHeads (sym p) tt
decide tails tails = left refl

flip : Side → Side
flip heads = tails
flip tails = heads

parity : Bag Nat → Side
parity = foldBag (Discrete→isSet decide) heads (λ _ → flip) (λ _ _ _ → refl)

odd : parity (put 7 none) ≡ tails
odd = refl

chain : size (put 1 (put 2 none)) ≡ 2
chain = begin
  size (put 1 (put 2 none)) ≡⟨ ap size (swap 1 2 none) ⟩
  size (put 2 (put 1 none)) ≡⟨⟩
  2                         ∎
";

fn assert_usable(backend: &str, options: &str, prelude: &str, sets: &str) {
    let project = Project::new();
    project.write("Bag.hit", BAG);
    hit(&project, &["gen", "Bag.hit", "--out", ".", "--sets", "--backend", backend], "").success();
    let imports = format!("open import {prelude}\nopen import {sets}");
    project.write(
        "Client.agda",
        format!("{{-# OPTIONS {options} #-}}\nmodule Client where\n{imports}{CLIENT}"),
    );
    project.judge("Client", &[]).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn rewrite() {
    assert_usable("rewrite", "--without-K --rewriting", "Hit.Prelude", "Hit.Sets");
}

#[test]
fn cubical() {
    assert_usable("cubical", "--cubical --safe", "Hit.Cubical", "Hit.Cubical.Sets");
}
