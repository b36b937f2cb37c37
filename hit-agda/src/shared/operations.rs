//! The path operations of the user's: what Agda checks of a host's, and copies with our implicit arguments.

use std::collections::BTreeSet;

use hit_kernel::Global;

use super::Foundation;

struct Operation {
    global: Global,
    name: &'static str,
    ty: &'static str,
    explicit_arguments: &'static str,
    /// How it computes when all its paths are `refl`, for any `x : A`.
    law: &'static str,
}

const OPERATIONS: [Operation; 5] = [
    Operation {
        global: Global::SYM,
        name: "sym",
        ty: "∀ {a} {A : Set a} {x y : A} → x ≡ y → y ≡ x",
        explicit_arguments: "p",
        law: "∀ {a} {A : Set a} {x : A} → sym (refl {_} {_} {x}) ≡ refl",
    },
    Operation {
        global: Global::TRANS,
        name: "_∙_",
        ty: "∀ {a} {A : Set a} {x y z : A} → x ≡ y → y ≡ z → x ≡ z",
        explicit_arguments: "p q",
        law: "∀ {a} {A : Set a} {x : A} → refl {_} {_} {x} ∙ refl ≡ refl",
    },
    Operation {
        global: Global::AP,
        name: "ap",
        ty: "∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y",
        explicit_arguments: "f p",
        law: "∀ {a b} {A : Set a} {B : Set b} {f : A → B} {x : A} → ap f (refl {_} {_} {x}) ≡ refl",
    },
    Operation {
        global: Global::TRANSPORT,
        name: "transport",
        ty: "∀ {a b} {A : Set a} (P : A → Set b) {x y : A} → x ≡ y → P x → P y",
        explicit_arguments: "P p u",
        law: "∀ {a b} {A : Set a} {P : A → Set b} {x : A} {u : P x} → transport P refl u ≡ u",
    },
    Operation {
        global: Global::APD,
        name: "apd",
        ty: "∀ {a b} {A : Set a} {P : A → Set b} (f : (x : A) → P x) {x y : A} (p : x ≡ y) → transport P p (f x) ≡ f y",
        explicit_arguments: "f p",
        law: "∀ {a b} {A : Set a} {P : A → Set b} {f : (x : A) → P x} {x : A} → apd f (refl {_} {_} {x}) ≡ refl",
    },
];

/// The name of an operation that is the user's. It may name and order its implicit arguments in any
/// way, so it is called through a copy where one has to be written.
pub(crate) fn wrapped_name(global: Global, is_hosted: bool) -> Option<&'static str> {
    let operation = OPERATIONS.iter().find(|operation| operation.global == global)?;
    (is_hosted || global != Global::APD).then_some(operation.name)
}

/// A private module with the copies of `used`. It stands above the imports, whose names it repeats.
pub(crate) fn wrappers(name: &str, foundation: Foundation, used: &BTreeSet<Global>) -> String {
    let mut out = format!("private\n  module {name} where\n");
    out += "    open import Agda.Primitive using (Set)\n";
    out += &match foundation {
        Foundation::Host(host) => {
            format!("    open import {host} using () renaming (_≡_ to infix 4 _≡_)\n")
        }
        _ => "    open import Agda.Builtin.Equality using (_≡_)\n".into(),
    };
    out += &format!("    import {} as Paths\n", foundation.module().unwrap_or_default());
    for Operation { name, ty, explicit_arguments, .. } in
        OPERATIONS.iter().filter(|operation| used.contains(&operation.global))
    {
        let ty = ty.replace("transport", "Paths.transport");
        out += &format!(
            "    {name} : {ty}\n    {name} {explicit_arguments} = Paths.{name} {explicit_arguments}\n"
        );
    }
    out + "\n"
}

/// The lines of a private module that holds a host to all that we assume, each with the name that it is about.
pub(super) fn host_checks() -> Vec<(&'static str, String)> {
    let mut lines = vec![
        ("", "-- Agda holds each name of the host to its type, and to how it has to compute.".into()),
        ("", "private module HostChecks where".into()),
        ("_≡_", "  _ : ∀ {a} (A : Set a) → A → A → Set a".into()),
        ("_≡_", "  _ = λ A → _≡_ {_} {A}".into()),
        ("refl", "  _ : ∀ {a} (A : Set a) (x : A) → x ≡ x".into()),
        ("refl", "  _ = λ A x → refl {_} {A} {x}".into()),
        ("refl", "  match : ∀ {a b} {A : Set a} {x : A} (P : ∀ y → x ≡ y → Set b) → P x refl → ∀ y p → P y p".into()),
        ("refl", "  match P d _ refl = d".into()),
    ];
    for Operation { name, ty, explicit_arguments, law, .. } in &OPERATIONS {
        let claims = [
            format!("_ : {ty}"),
            format!("_ = λ {explicit_arguments} → {name} {explicit_arguments}"),
            format!("_ : {law}"),
            "_ = refl".into(),
        ];
        lines.extend(claims.map(|claim| (*name, format!("  {claim}"))));
    }
    lines
}
