//! What the command says of Agda files.

use crate::call::hit;
use hit_testkit::Project;

const MIXED: &str = "{-# OPTIONS --cubical #-}
module Mixed where
data Good : Set where
  good : Good
data Tilted : Set where
  a : Tilted
  p : a ≡ a
  q : PathP (λ i → p (i ∧ i) ≡ a) p p
data Wrong : Set where
  f : (Good → Good) → Wrong
  e : f ≡ f good
data Negative : Set where
  n : (Negative → Good) → Negative
data Last : Set where
  last : Good → Last
";

#[test]
fn a_type_that_cannot_be_read_leaves_the_others() {
    let project = Project::new();
    project.write("Mixed.agda", MIXED);
    let run = hit(&project, &["derive", "Mixed.agda"], "");
    assert_eq!(run.status, Some(1));
    assert!(run.stdout.contains("foldGood") && run.stdout.contains("foldLast"), "{}", run.stdout);
    for said in [
        "cannot read `Tilted`: cannot find `∧`",
        "Mixed.agda:8:",
        "Mixed.agda:11:",
        "`(Good → Good) → Wrong`",
        "Mixed.agda:13:",
    ] {
        assert!(run.stderr.contains(said), "{said}\n{}", run.stderr);
    }
    assert!(
        !hit(&project, &["derive", "Mixed.agda", "--type", "Last"], "")
            .success()
            .contains("foldGood")
    );
}

#[test]
fn wrong_calls() {
    let project = Project::new();
    project.write("Mixed.agda", MIXED);
    project.write("Circle.hit", crate::call::CIRCLE);
    project.write(
        "Lost.agda",
        "module Lost where\nopen import Away\ndata D : Set where\n  d : Thing → D\n",
    );
    for (call, status, said) in [
        (&["derive", "Mixed.agda", "--type", "God"][..], 2, "the types are `Good`"),
        (&["derive", "Circle.hit"], 1, "is no Agda file"),
        (&["expand", "Mixed.agda", "--type", "Good"], 1, "no Rust is generated"),
        (&["gen", "Mixed.agda", "--type", "Good", "--out", "."], 1, "is in the way"),
        (&["derive", "Lost.agda"], 1, "imports were not found: Away"),
        (&["derive", "Lost.agda", "--library", "no-such-library"], 1, "unknown Agda library"),
    ] {
        let run = hit(&project, call, "");
        assert!(
            run.status == Some(status) && run.stderr.contains(said),
            "{call:?}: {}",
            run.stderr
        );
    }
}

#[test]
fn a_files_own_definitions_keep_their_meaning() {
    let project = Project::new();
    let own = "data _≡_ {A : Set} : A → A → Set where\n  any : ∀ {x y} → x ≡ y\nisSet : Set → Set\nisSet A = A\n";
    project.write("Own.agda", format!("module Own where\n{own}data P (A : Set) : Set where\n  p : (x y : isSet A) → x ≡ y → P A\n"));
    let text = hit(&project, &["gen", "Own.agda", "--type", "P"], "").success();
    assert!(text.contains("data _≡_") && text.contains("p : (x y : A) →"), "{text}");
}

#[test]
fn broken_files_are_refused_at_the_fault() {
    for (code, place, said) in [
        ("data T : Set where\n{- data U : Set where\n", "3:1", "never closed"),
        ("data T : Set where\n    c : T\n  d : T\n", "4:3", "no constructor"),
        ("data T = A | B\n", "2:8", "no constructor"),
        ("data T : Set where\n  c : {!!} → T\n", "3:7", "a hole"),
        ("data T : Set where\n  c : (T → T\n", "3:7", "not closed"),
        ("data T (A : Set) : Set where\n  c : T → T A\n", "3:", "not well typed"),
        ("data T : Set where\ndata PropT : Set where\n", "", "--stem"),
    ] {
        let project = Project::new();
        project.write("M.agda", format!("module M where\n{code}"));
        let run = hit(&project, &["derive", "M.agda"], "");
        let is_there = run.stderr.contains(&format!("M.agda:{place}")) && run.stderr.contains(said);
        assert!(run.status == Some(1) && is_there, "{code}\n{}", run.stderr);
    }
}
