//! The back end `proved` serves the clients of the rewrite back end, and exposes a wrong postulate.

use std::fs;

use hit_core::files::agda::Certificate;
use hit_core::files::{Inputs, Source, Spec};
use hit_testkit::{Backend, Project};

use crate::cases::folder;

/// Exactly the specs in `unproved` are refused. The others check, and so do their clients.
fn check_with_clients(group: &str, unproved: &[&str]) {
    let project = Project::new();
    project.copy_agda_for_proved(folder(group));
    let (mut modules, refused) = project.certify_folder(folder(group));
    let clients = modules.iter().map(|name| format!("{name}Use"));
    let exists = |client: &String| folder(group).join(client).with_extension("agda").exists();
    modules.extend(clients.filter(exists).collect::<Vec<_>>());
    assert_eq!(refused, unproved);
    project.assert_checks(&modules, Backend::Proved);
}

#[test]
fn every_type_of_the_paper() {
    check_with_clients("paper", &[]);
}

#[test]
#[ignore = "slow"]
fn records_and_truncations() {
    check_with_clients("records", &[]);
    check_with_clients("higher", &["Klein", "Sphere", "Torus"]);
}

#[test]
#[ignore = "slow"]
fn blocks() {
    check_with_clients("mutual", &["Seq", "Shape", "Sized", "Theory"]);
}

#[test]
#[ignore = "slow"]
fn eliminators_and_theorems() {
    check_with_clients("eliminators", &[]);
    check_with_clients("theorems", &["Quotients"]);
}

#[test]
#[ignore = "slow"]
fn hostile_names() {
    check_with_clients("trust", &["PathsLabel", "PropComposite", "Sections"]);
}

#[test]
fn self_contained_modules_are_safe() {
    let (project, mut inputs) = (Project::new(), Inputs::default());
    let modules = ["Circle", "Trunc"];
    for name in modules {
        inputs.add(&folder("paper").join(name).with_extension("hit")).unwrap();
    }
    for spec in &inputs.specs {
        let unit = spec.unit(Some(Backend::Proved), false).unwrap();
        assert!(
            unit.agda
                .lines()
                .any(|line| line.starts_with("{-# OPTIONS") && line.contains("--safe"))
        );
        assert!(!unit.agda.contains("\npostulate") && !unit.agda.contains("REWRITE"));
        project.write(unit.module.path(), &unit.agda);
    }
    project.assert_checks(&modules, Backend::Proved);
}

const BAG: &str = "#![module = \"Bag\"]
data Bag (A: Set) {
    empty: Bag A,
    add(x: A, rest: Bag A): Bag A,
    swap(x y: A, rest: Bag A): add x (add y rest) == add y (add x rest),
}";

/// What is wrong with the postulates of the bag, once `right` in them has become `wrong`.
fn complaint(right: &str, wrong: &str) -> Option<String> {
    let project = Project::new();
    project.generate(project.write("Bag.hit", BAG), Backend::Proved).unwrap();
    let proving = fs::read_to_string(project.path().join("Bag.agda")).unwrap();
    let unit = Spec::new(Source::new("Bag", BAG)).unit(Some(Backend::Rewrite), false).unwrap();
    let postulating = unit.module.file.text();
    assert!(postulating.contains(right), "{postulating}");
    let certificate = match Certificate::new(&postulating.replace(right, wrong), &proving) {
        Ok(certificate) => certificate,
        Err(reason) => return Some(reason),
    };
    project.write("Bag.agda", &certificate.text);
    let said = project.judge("Bag", &[]).err()?;
    let (_, line) = hit_core::files::agda::place(&said).unwrap_or_else(|| panic!("{said}"));
    Some(certificate.claim_at(line).unwrap_or_else(|| panic!("{said}")).to_owned())
}

#[test]
fn the_true_postulates_are_certified() {
    assert_eq!(complaint("postulate", "postulate"), None);
}

#[test]
fn a_damaged_rule_is_exposed() {
    let right = "≡ cadd x rest (recBag rest C cempty cadd cswap)";
    assert_eq!(complaint(right, "≡ cadd x rest cempty").as_deref(), Some("βadd"));
    let right = "recBag empty C cempty cadd cswap ≡ cempty";
    assert_eq!(complaint(right, "(c : C) → c ≡ cempty").as_deref(), Some("βempty"));
}

#[test]
fn a_damaged_method_is_exposed() {
    let right = "cadd y (add x rest) (cadd x rest rest′)) → C x";
    assert_eq!(
        complaint(right, "cadd y (add x rest) (cadd x rest rest′) → C rest) → C x").as_deref(),
        Some("indBag")
    );
}

#[test]
fn a_damaged_type_of_an_eliminator_is_exposed() {
    let right = "Bag A → (C : Set ℓ) (cempty : C)\n";
    assert_eq!(complaint(right, "(C : Set ℓ) (cempty : C)\n").as_deref(), Some("recBag"));
}

#[test]
fn a_postulate_without_a_definition_is_exposed() {
    let right = "  empty : {A : Set} → Bag A\n";
    let wrong = format!("{right}  anything : {{A : Set}} → A\n");
    assert_eq!(complaint(right, &wrong).as_deref(), Some("anything"));
}

#[test]
fn a_rule_that_does_not_compute_cannot_rewrite() {
    let said = complaint("REWRITE βempty βadd", "REWRITE βempty βadd βswap");
    assert_eq!(said.as_deref(), Some("βswap"));
}
