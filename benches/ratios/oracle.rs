//! What `agrees` costs beside the check of its module.

use hit::agda::Agda;
use hit::laws::Trials;
use hit_testkit::Project;

use crate::{fastest, heading, row};

hit::hit! {
    #[derive(Values, Fold)]
    data Bag(A: Set) {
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

struct Count;

impl BagFold<u64> for Count {
    type Output = u64;

    fn empty(&self) -> u64 {
        0
    }

    fn add(&self, _: &u64, rest: u64) -> u64 {
        rest + 1
    }
}

pub fn run() {
    let project = Project::new();
    project.write("Size.agda", SIZE);
    let agda = Agda::new().module(Bag::MODULE).include(project.path());
    let (size, trials) = (agda.function("Size", "size"), Trials::new().cases(256));
    let agrees =
        fastest(5, || (), || BagValue::agrees(&Count, &size, &trials).expect("the same function"));
    let alone = fastest(5, || (), || agda.check("Size").expect("a module that checks"));
    heading("Function", "`agrees` on 256 cases", "`check` of its module");
    row("The size of a bag", agrees, alone, "s");
}
