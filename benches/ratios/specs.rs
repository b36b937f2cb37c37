//! What is measured.

pub const CIRCLE: &str = "data Circle { base: Circle, loop: base == base }";
pub const CASE_STUDY: &str = include_str!("CryptDb.hit");

pub const SHEAFIFY: &str = include_str!("Sheafify.hit");
pub const FREE_ALGEBRA: &str = include_str!("FreeAlgebra.hit");
pub const THEORY: &str = include_str!("../../tests/cases/mutual/Theory.hit");
pub const THEORY_EXPANDED: &str = include_str!("TheoryExpanded.agda");

/// Puts these attributes on every type.
pub fn with(attributes: &str, spec: &str) -> String {
    spec.replace("data ", &format!("{attributes} data "))
}

pub fn with_records(spec: &str) -> String {
    with("#[records]", spec)
}

/// `n` points, and a path from each to the next.
pub fn ring(n: usize) -> String {
    let points = (0..n).map(|i| format!("v{i}: Ring,\n"));
    let paths = (0..n).map(|i| format!("e{i}: v{i} == v{},\n", (i + 1) % n));
    format!("data Ring {{\n{}}}", points.chain(paths).collect::<String>())
}

/// The same ring as one would encode it without this tool: each rule repeats the methods.
pub fn ring_by_hand(n: usize) -> String {
    let each = |line: &dyn Fn(usize, usize) -> String| {
        (0..n).map(|i| line(i, (i + 1) % n)).collect::<String>()
    };
    let mut text = format!(
        "{{-# OPTIONS --without-K --rewriting #-}}\nmodule Measured where\n\
         open import Hit.Prelude\nimport Agda.Builtin.Equality.Rewrite\npostulate\n  Ring : Set\n{}{}",
        each(&|i, _| format!("  v{i} : Ring\n")),
        each(&|i, j| format!("  e{i} : v{i} ≡ v{j}\n")),
    );
    let passed = each(&|i, _| format!(" c{i}")) + &each(&|i, _| format!(" p{i}"));
    let rec =
        each(&|i, _| format!(" (c{i} : C)")) + &each(&|i, j| format!(" (p{i} : c{i} ≡ c{j})"));
    let ind = each(&|i, _| format!(" (c{i} : C v{i})"))
        + &each(&|i, j| format!(" (p{i} : transport C e{i} c{i} ≡ c{j})"));
    for (name, context, result, ap) in [
        ("rec", format!("(C : Set ℓ){rec}"), "C", "ap"),
        ("ind", format!("(C : Ring → Set ℓ){ind}"), "C x", "apd"),
    ] {
        text += &format!("postulate\n  {name} : ∀ {{ℓ}} (x : Ring) {context} → {result}\n");
        text += &each(&|i, _| {
            format!("  {name}-v{i} : ∀ {{ℓ}} {context} → {name} v{i} C{passed} ≡ c{i}\n")
        });
        text += &format!("{{-# REWRITE{} #-}}\npostulate\n", each(&|i, _| format!(" {name}-v{i}")));
        text += &each(&|i, _| {
            format!(
                "  {name}-e{i} : ∀ {{ℓ}} {context} → {ap} (λ x → {name} x C{passed}) e{i} ≡ p{i}\n"
            )
        });
    }
    text
}

/// A type whose constructors each hold a number, with derived decidable equality.
pub fn choices(count: usize) -> String {
    let constructors: String = (0..count).map(|at| format!("c{at}: Nat -> Self,\n")).collect();
    format!("#[derive(Discrete)] #[omit(Rec, Ind)] data Choice {{\n{constructors}}}")
}

/// The same as it is written by hand, with a clause for each pair of constructors.
pub fn choices_by_hand(count: usize) -> String {
    let mut text = String::from(
        "{-# OPTIONS --without-K --safe #-}\nmodule Measured where\nopen import Agda.Builtin.Nat\n\
         open import Hit.Prelude\nopen import Hit.Equality\nopen import Hit.Decisions\ndata Choice : Set where\n",
    );
    text.extend((0..count).map(|at| format!("  c{at} : Nat → Choice\n")));
    text += "decide : Discrete Choice\n";
    for (first, second) in
        (0..count).flat_map(|first| (0..count).map(move |second| (first, second)))
    {
        text += &match first == second {
            true => format!(
                "decide (c{first} m) (c{first} n) = decideBy (ap c{first}) (λ {{ refl → refl }}) (discreteNat m n)\n"
            ),
            false => format!("decide (c{first} _) (c{second} _) = right λ ()\n"),
        };
    }
    text
}
