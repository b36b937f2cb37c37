//! The `.agda-lib` that governs the output, and the one that the command writes.

use std::fs;

use crate::call::{CIRCLE, hit};
use hit_testkit::Project;

fn generate(project: &Project, arguments: &[&str]) -> crate::call::Run {
    project.write("Circle.hit", CIRCLE);
    hit(project, &[&["gen", "Circle.hit", "--out"], arguments].concat(), "")
}

fn line(project: &Project, file: &str, start: &str) -> String {
    let text = fs::read_to_string(project.path().join(file)).unwrap();
    text.lines().find(|line| line.starts_with(start)).unwrap().into()
}

#[test]
fn options_fit_the_nearest_library() {
    for (flags, expected) in [
        ("--without-K -- --rewriting", "--without-K --safe"),
        ("--rewriting", "--without-K"),
        ("--rewriting --no-rewriting", "--without-K --safe"),
        ("--sized-types --with-K", "--without-K"),
        ("--cumulativity", "--without-K --safe --no-cumulativity"),
        ("--hidden-argument-puns", "--without-K --safe --no-hidden-argument-puns"),
        ("--no-load-primitives", "--without-K --safe --load-primitives"),
    ] {
        let project = Project::new();
        project.write("far.agda-lib", "flags: --safe");
        project.write("near/near.agda-lib", format!("flags: {flags}"));
        generate(&project, &["near/src"]).success();
        let options = line(&project, "near/src/Hit/Prelude.agda", "{-# OPTIONS");
        assert_eq!(options, format!("{{-# OPTIONS {expected} #-}}"));
    }
}

#[test]
fn postulates_cannot_go_in_a_safe_library() {
    let project = Project::new();
    project.write("mine.agda-lib", "flags: --safe --cubical");
    let said = generate(&project, &["src"]).failure(1);
    assert!(said.contains("needs `--rewriting`") && said.contains("mine.agda-lib` has `--safe`"));
    generate(&project, &["src", "--backend", "cubical"]).success();
    generate(&project, &["own", "--agda-lib", "own"]).success();
}

#[test]
fn the_written_library_has_no_k() {
    let project = Project::new();
    let library = ["agda", "--agda-lib", "a.agda-lib", "--depend", "x", "--depend", "y-1.0"];
    let with_flags = |flags| generate(&project, &[&library[..], &["--flags", flags]].concat());
    with_flags("--rewriting --prop").success();
    let text = fs::read_to_string(project.path().join("agda/a.agda-lib")).unwrap();
    assert_eq!(
        text.split_once('\n').unwrap().1,
        "name: a\ninclude: .\ndepend: x y-1.0\nflags: --without-K --rewriting --prop\n"
    );
    assert_eq!(line(&project, "agda/Hit/Prelude.agda", "{-#"), "{-# OPTIONS --without-K #-}");
    assert!(with_flags("--prop --with-K").failure(1).contains("turns on K"));
    generate(&project, &["agda", "--depend", "x"]).failure(2);
}

#[test]
fn a_library_replaces_its_own_but_stands_beside_no_other() {
    let project = Project::new();
    generate(&project, &["agda", "--agda-lib", "a", "--flags", "--rewriting"]).success();
    generate(&project, &["agda", "--agda-lib", "b", "--flags", "--rewriting"]).success();
    assert!(!project.path().join("agda/a.agda-lib").exists());
    generate(&project, &["agda"]).success();
    assert!(line(&project, "agda/Hit/Prelude.agda", "{-#").contains("--safe"));
    project.write("agda/mine.agda-lib", "include: .");
    let said = generate(&project, &["agda", "--agda-lib", "b"]).failure(1);
    assert!(said.contains("cannot stand beside") && said.contains("mine.agda-lib"), "{said}");
}

#[test]
fn the_prelude_is_cubical_compatible_while_a_module_is() {
    let project = Project::new();
    let prelude = || line(&project, "agda/Hit/Prelude.agda", "{-#");
    hit(&project, &["gen", "-", "--out", "agda"], "data Two { a: Self, b: Self }").success();
    let two = fs::read_to_string(project.path().join("agda/Two.agda")).unwrap();
    project.write("agda/Two.agda", two.replace("--safe", "--safe --cubical-compatible"));
    generate(&project, &["agda"]).success();
    assert_eq!(prelude(), "{-# OPTIONS --without-K --safe --cubical-compatible #-}");
    project.write("agda/Two.agda", two);
    generate(&project, &["agda"]).success();
    assert_eq!(prelude(), "{-# OPTIONS --without-K --safe #-}");
}

#[test]
fn out_is_a_folder() {
    let project = Project::new();
    assert!(generate(&project, &["X.agda"]).failure(2).contains("hit gen FILE > X.agda"));
    project.write("X.agda/notes", "");
    generate(&project, &["X.agda"]).success();
}

#[test]
fn a_module_cannot_differ_from_the_prelude_only_in_case() {
    let spec = format!("#![module = \"hit.Prelude\"] {CIRCLE}");
    let said = hit(&Project::new(), &["gen", "-", "--out", "agda"], &spec).failure(1);
    assert!(said.contains("the prelude `Hit.Prelude` are one file"), "{said}");
}
