//! The command beside a library with its own identity type.

use std::fs;

use hit_testkit::Project;

use crate::call::{CIRCLE, hit};

const SUMS: &str = "{-# OPTIONS --without-K --safe #-}
module Sums where
data Sum (A B : Set) : Set where
  inl : A → Sum A B
  inr : B → Sum A B
";

fn with_host() -> Project {
    let project = Project::new();
    project.copy_agda(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/hosted"));
    project
}

fn assert_client_checks(project: &Project, options: &str, code: &str) {
    let header = format!(
        "{{-# OPTIONS --without-K {options} #-}}\nmodule Use where\nopen import Foundation\n"
    );
    project.write("Use.agda", header + code);
    project.judge("Use", &[]).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn a_wrong_operation_is_named() {
    for (name, listed, definition) in [
        ("apd", "; congd to apd", ""),
        ("sym", "inv to sym; ", "sym : ∀ {a} {A : Set a} {x y : A} → x ≡ y → x ≡ y\nsym p = p"),
        (
            "ap",
            "cong to ap; ",
            "postulate ap : ∀ {a b} {A : Set a} {B : Set b} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y",
        ),
    ] {
        let project = with_host();
        let host = fs::read_to_string(project.path().join("Host.agda")).unwrap();
        project.write("Host.agda", host.replace(listed, "").replace(" --safe", "") + definition);
        project.write("Circle.hit", CIRCLE);
        let said =
            hit(&project, &["check", "--agda", "Circle.hit", "--host", "Host"], "").failure(1);
        assert!(said.contains(&format!("Agda refuses `{name}` of the host `Host`")), "{said}");
    }
}

#[test]
fn eliminators_import_beside_the_library_with_or_without_its_host() {
    let project = with_host();
    project.write("Sums.agda", SUMS);
    let imports = "open import Sums\nopen import Sums.Eliminators\n";
    let plain = hit(&project, &["derive", "Sums.agda", "--out", "."], "");
    assert!(plain.stderr.contains("--host") && plain.status == Some(0), "{}", plain.stderr);
    assert_client_checks(
        &project,
        "--safe",
        &format!("{imports}_ : foldSum suc suc (inl 1) ＝ 2\n_ = idp\n"),
    );

    hit(&project, &["derive", "Sums.agda", "--out", ".", "--host", "Host"], "").success();
    let client =
        "all : (∀ (a b : ℕ) → a ＝ b) → Sum ℕ ℕ → ℕ\nall same = elimPropSum (λ _ → same) suc suc\n";
    assert_client_checks(&project, "--safe", &format!("{imports}{client}"));
}

#[test]
fn a_declaration_with_the_librarys_paths_is_generated() {
    let project = with_host();
    let code = "module Wheel where\nopen import Foundation\ndata Wheel : Type where\n  hub : Wheel\n  spoke : (n : ℕ) → hub ＝ hub\n  twice : spoke zero · spoke zero ＝ idp\n";
    project.write("source/Wheel.agda", code);
    let call = ["gen", "source/Wheel.agda", "--include", ".", "--out", ".", "--host", "Host"];
    hit(&project, &call, "").success();
    assert_client_checks(
        &project,
        "--rewriting",
        "open import Wheel\n_ : spoke 0 · spoke 0 ＝ idp\n_ = twice\n",
    );
}

#[test]
fn a_host_that_cannot_serve_is_reported() {
    let project = with_host();
    project.write("Circle.hit", CIRCLE);
    project.write("WithK.agda", "module WithK where\n");
    for (host, status, said) in [
        ("Host.agda", 2, "not its file"),
        ("Lost", 0, "cannot find the host `Lost`"),
        ("WithK", 1, "--without-K"),
    ] {
        let run = hit(&project, &["gen", "Circle.hit", "--host", host], "");
        assert!(run.status == Some(status) && run.stderr.contains(said), "{}", run.stderr);
    }
}
