//! The user's path operations may name and order their implicit arguments in any way. Where one has
//! to be written, the operation is called through a copy that has the prelude's.

use std::collections::BTreeSet;

use hit_kernel::Global;

/// Each operation with its name, its type, and its explicit arguments.
const OPERATIONS: [(Global, &str, &str, &str); 4] = [
    (Global::SYM, "sym", "∀ {a} {A : Set a} {x y : A} → x ≡ y → y ≡ x", "p"),
    (Global::TRANS, "_∙_", "∀ {a} {A : Set a} {x y z : A} → x ≡ y → y ≡ z → x ≡ z", "p q"),
    (
        Global::AP,
        "ap",
        "∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y",
        "f p",
    ),
    (
        Global::TRANSPORT,
        "transport",
        "∀ {a b} {A : Set a} (P : A → Set b) {x y : A} → x ≡ y → P x → P y",
        "P p u",
    ),
];

pub(crate) fn name(global: Global) -> Option<&'static str> {
    OPERATIONS.iter().find(|(operation, ..)| *operation == global).map(|(_, name, ..)| *name)
}

/// A private module with the copies of `used`. It stands above the imports, whose names it repeats.
pub(crate) fn module(name: &str, paths: &str, used: &BTreeSet<Global>) -> String {
    let mut out = format!("private\n  module {name} where\n");
    out += "    open import Agda.Primitive using (Set)\n";
    out += "    open import Agda.Builtin.Equality using (_≡_)\n";
    out += &format!("    import {paths} as Paths\n");
    for (_, name, ty, arguments) in OPERATIONS.iter().filter(|(global, ..)| used.contains(global)) {
        out += &format!("    {name} : {ty}\n    {name} {arguments} = Paths.{name} {arguments}\n");
    }
    out + "\n"
}
