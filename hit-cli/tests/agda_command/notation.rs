//! Agda checks what is made of Agda files.

use crate::call::hit;
use hit_testkit::Project;

const WORDS: &str = "{-# OPTIONS --cubical --safe #-}
module Words where
open import Agda.Builtin.Cubical.Path
infixr 5 _·_
Letters : Set → Set
Letters A = A
data Word (A : Set) : Set where
  ⟨_⟩ : Letters A → Word A
  _·_ : (u v : Word A) → Word A
  assoc : ∀ u v w → (u · v) · w ≡ u · v · w
";

fn assert_checks(project: &Project, module: &str) {
    project.judge(module, &[]).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn eliminators_for_a_file_that_stays_as_it_is() {
    let project = Project::new();
    project.copy_agda(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/notation"));
    let derive = ["derive", "Spaces.agda", "--out", ".", "--check"];
    assert_eq!(hit(&project, &derive, "").status, Some(1));
    hit(&project, &derive[..4], "").success();
    hit(&project, &derive, "").success();
    assert_checks(&project, "SpacesUse");
}

#[test]
fn types_are_declared_anew_in_either_back_end() {
    let project = Project::new();
    project.write("Words.agda", WORDS);
    for backend in ["rewrite", "cubical"] {
        let call = ["gen", "Words.agda", "--backend", backend];
        assert_eq!(
            hit(&project, &call, "").success().contains("\npostulate\n"),
            backend == "rewrite"
        );
        hit(&project, &["check", "--agda", "Words.agda", "--backend", backend], "").success();
    }
}

#[test]
fn a_literate_file_with_k() {
    let project = Project::new();
    let code = "module Notes where\nopen import Agda.Builtin.Nat\ndata Fin : Nat → Set where\n  zero : ∀ {n} → Fin (suc n)\n  suc : ∀ {n} → Fin n → Fin (suc n)\n";
    project.write(
        "Notes.lagda.md",
        format!("data Prose : Set where\n\n```agda\n{code}```\n\n```text\ndata (\n```\n"),
    );
    hit(&project, &["derive", "Notes.lagda.md", "--out", ".", "--records"], "").success();
    assert_checks(&project, "Notes/Eliminators");
}

#[test]
fn the_style_of_textbooks() {
    let project = Project::new();
    project.copy_agda(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/notation"));
    hit(&project, &["derive", "Textbook.agda", "--out", "."], "").success();
    assert_checks(&project, "Textbook/Eliminators");
}

#[test]
fn nameless_instances_are_told_apart() {
    let project = Project::new();
    project.write(
        "Marked.agda",
        "module Marked where
open import Agda.Builtin.Nat
record Pointed (A : Set) : Set where
  field point : A
open Pointed ⦃ ... ⦄
module _ (P : Pointed Nat) {B : Set} (Q : Pointed B) where
  instance
    _ = P
  data Reached : Nat → Set where
    start : Reached point
  instance
    _ = Q
",
    );
    hit(&project, &["derive", "Marked.agda", "--out", "."], "").success();
    assert_checks(&project, "Marked/Eliminators");
}
