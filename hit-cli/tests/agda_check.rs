//! `hit check --agda`, and what Agda makes of the command's files.

mod call;

use call::{CIRCLE, command, hit};
use hit_testkit::Project;

const NUMBERS: &str = "{-# OPTIONS --without-K #-}
module My.Numbers where
open import Agda.Builtin.Nat
one : Nat
one = 1
";

fn spec(ty: &str) -> String {
    format!("extern \"My.Numbers\" {{ one: {ty} }} {CIRCLE}")
}

#[test]
fn agda_compares_extern_types() {
    let project = Project::new();
    project.write("agda/My/Numbers.agda", NUMBERS);
    project.write("specs/Right.hit", spec("Nat"));
    project.write("specs/Wrong.hit", spec("Bool"));
    hit(&project, &["check", "specs"], "").success();
    let said = hit(&project, &["check", "specs", "--agda", "--include", "agda"], "").failure(1);
    assert!(
        said.contains("module `Wrong`")
            && said.contains("one has type Bool")
            && !said.contains("Right"),
        "{said}"
    );
}

#[test]
fn earlier_output_beside_the_spec_is_no_obstacle() {
    let project = Project::new();
    project.write("My/Numbers.agda", NUMBERS);
    project.write("Circle.hit", spec("Nat"));
    hit(&project, &["gen", "Circle.hit", "--out", ".", "--agda-lib", "shapes"], "").success();
    project.judge("Circle", &[]).unwrap();
    hit(&project, &["check", "Circle.hit", "--agda"], "").success();
}

#[test]
fn a_missing_agda_is_a_failure() {
    let project = Project::new();
    project.write("Circle.hit", CIRCLE);
    let run = command(&project, &["check", "Circle.hit", "--agda"])
        .env("AGDA", "./no-such-agda")
        .output()
        .unwrap();
    assert_eq!(run.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&run.stderr).contains("cannot run `./no-such-agda`"));
}
