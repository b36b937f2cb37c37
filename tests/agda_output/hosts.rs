//! Modules over a host, and records of assumptions.

use std::fs;

use hit::model::Backend;
use hit_testkit::{Project, files};

const EXAMPLE: &str = "examples/hosted";

fn with_host() -> Project {
    let project = Project::new();
    project.copy_agda(EXAMPLE);
    project
}

fn build(project: &Project, spec: &str) -> hit::Build {
    let mut build = hit::Build::new();
    build.file(project.path().join(spec)).out_dir(project.path()).rerun_if_changed(false);
    build
}

#[track_caller]
fn assert_checks(project: &Project, module: &str) {
    project.judge(module, &[]).unwrap_or_else(|said| panic!("{said}"));
}

#[test]
fn the_example_checks_in_both_back_ends_without_agdas_modules() {
    for (backend, client) in [(Backend::Rewrite, "Rewritten"), (Backend::Assumed, "Assuming")] {
        let project = with_host();
        project.write("Spaces.hit", fs::read_to_string(format!("{EXAMPLE}/Spaces.hit")).unwrap());
        build(&project, "Spaces.hit").backend(backend).sets(true).generate().unwrap();
        assert_checks(&project, client);
        assert_checks(&project, "Hit.Sets.In.Host");
        for file in files(project.path(), "agda") {
            let text = fs::read_to_string(&file).unwrap();
            assert!(
                !text.contains("Agda.Builtin") && !text.contains("Hit.Prelude"),
                "{}",
                file.display()
            );
        }
    }
}

/// Two computed indices need pairs, which are then ours.
const FORDED: &str = r#"
    extern "Foundation" { #[agda = "ℕ"] N: Set, suc: N -> N }
    data Grid: N -> N -> Set { at(m n: N): Grid (suc m) (suc n), stay(m: N): at m m == at m m }
    data Sphere { north: Self, skin: refl {x = north} == refl, flat: is2Groupoid Self }
"#;

#[test]
fn modules_over_one_host_import_together_and_use_each_other() {
    let project = with_host();
    project.write("specs/First.hit", "data Circle { base: Self, loop: base == base }");
    project.write("specs/Second.hit", FORDED);
    project.write("specs/Third.hit", "use \"First.hit\"; data Cone { tip: Self, rim: Circle -> Self, side(x: Circle): rim x == tip }");
    build(&project, "specs").host("Host").generate().unwrap();
    project.assert_checks(&["First", "Second", "Third"], Backend::Rewrite);
}

#[test]
fn a_single_text_carries_what_it_needs() {
    for backend in ["rewrite", "assumed"] {
        let project = with_host();
        let spec =
            format!("#![module = \"Alone\", host = \"Host\", backend = \"{backend}\"] {FORDED}");
        project.write("Alone.agda", hit::to_agda(&spec).unwrap());
        assert_checks(&project, "Alone");
    }
}

#[test]
fn shared_modules_have_the_options_of_the_host() {
    let project = with_host();
    let host = fs::read_to_string(project.path().join("Host.agda")).unwrap();
    project.write("Host.agda", host.replace("--safe", "--guardedness"));
    project.write(
        "Circle.hit",
        "data Circle { base: Self, loop: base == base, flat: is2Groupoid Self }",
    );
    for backend in [Backend::Rewrite, Backend::Assumed] {
        build(&project, "Circle.hit").host("Host").backend(backend).generate().unwrap();
        assert_checks(&project, "Circle");
    }
}

#[test]
fn assumed_types_are_parameters_of_what_uses_them() {
    let project = Project::new();
    project.write(
        "Base.hit",
        r#"data Circle { base: Self, loop: base == base }
        def Loop: Set = base == base;
        data Marked { mark: Loop -> Self, none: Self }
        data Plain { none: Self }"#,
    );
    project.write(
        "Above.hit",
        r#"use "Base.hit";
        #[records] #[derive(Fold, Elim)]
        data Glued { base: Marked -> Plain -> Self, glue: base (mark loop) none == base none none }"#,
    );
    project.write(
        "Client.agda",
        "{-# OPTIONS --without-K --safe #-}
open import Base using (HasCircle; Marked; mark; none)
open import Above using (HasGlued)
module Client (circle : HasCircle) (glued : HasGlued circle) where
open import Hit.Prelude
open HasCircle circle using (loop)
open HasGlued glued
marked : Marked circle
marked = mark loop
start : Glued
start = base marked none
same : Glued → Glued
same = foldGlued record { cbase = base ; cglue = glue }
same-start : same start ≡ start
same-start = fβbase _
",
    );
    build(&project, "Above.hit").backend(Backend::Assumed).generate().unwrap();
    assert_checks(&project, "Client");
}

hit::hit! {
    #![backend = "assumed", host = "Host"]
    data Circle { base: Self, loop: base == base }
    data Cone { tip: Self, rim: Circle -> Self, side(x: Circle): rim x == tip, trunc: isSet Self }
}

#[test]
fn the_model_describes_assumptions() {
    assert_eq!((Cone::MODULE.backend, Cone::MODULE.host), (Backend::Assumed, Some("Host")));
    assert_eq!(
        (Cone::MODEL.assumed_by, Cone::MODEL.assumes),
        (Some("HasCone"), &["HasCircle"][..])
    );
    let rules: Vec<_> =
        Cone::MODEL.recursor.rules.iter().map(|rule| (rule.name, rule.definitional)).collect();
    assert_eq!(rules, [("βtip", false), ("βrim", false)]);
}

#[test]
fn an_assumed_type_nests_in_a_container_of_the_specs() {
    let project = with_host();
    project.write(
        "Rose.hit",
        "data Row {l: Level} (A: Set l): Set l { end: Self, more: A -> Self -> Self }
        #[derive(Fold, Elim)]
        data Rose { node: Row Self -> Either Self Self -> Self, tip: Self, drop(x: Row Self, y: Either Self Self): node x y == tip }",
    );
    build(&project, "Rose.hit").host("Host").backend(Backend::Assumed).generate().unwrap();
    assert_checks(&project, "Rose");
}
