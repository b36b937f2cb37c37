//! `hit check --agda`, and what Agda makes of the command's files.

use crate::call::{CIRCLE, command, hit};
use hit_testkit::{Project, files};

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
fn a_missing_module_is_called_that() {
    let project = Project::new();
    project.write("Circle.hit", spec("Nat"));
    let said = hit(&project, &["check", "Circle.hit", "--agda"], "").failure(1);
    assert!(
        said.starts_with("error: Agda cannot find a module") && said.contains("--include"),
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

#[test]
fn an_error_names_the_declaration_and_its_line() {
    let project = Project::new();
    project.write("My/Numbers.agda", NUMBERS);
    project
        .write("Wrong.hit", format!("{CIRCLE}\nextern \"My.Numbers\" {{\n    one: Nat = 2,\n}}"));
    let said = hit(&project, &["check", "Wrong.hit", "--agda"], "").failure(1);
    assert!(said.contains("Agda refuses `one`") && said.contains("Wrong.hit:3:5"), "{said}");
}

/// Checks the circle with an Agda that says this about files of that name, and ends so.
#[cfg(unix)]
fn check_with_mock(file: &str, saying: &str, status: i32) -> (Option<i32>, String) {
    let project = Project::new();
    project.write("Circle.hit", CIRCLE);
    let script = format!("case \"$*\" in *{file}) printf '{saying}'; exit {status};; esac");
    let agda = format!("sh {}", project.write("agda.sh", script).display());
    let run =
        command(&project, &["check", "Circle.hit", "--agda"]).env("AGDA", agda).output().unwrap();
    (run.status.code(), String::from_utf8(run.stderr).unwrap())
}

#[test]
#[cfg(unix)]
fn a_warning_fails_only_in_a_generated_module() {
    let warning = |file| format!("{file}:99,1-9\\nwarning: -W[no]Rewrite\\na rule is dropped\\n");
    let (status, said) = check_with_mock("./Circle.agda", &warning("Circle.agda"), 0);
    assert!(status == Some(1) && said.contains("Agda warns about `loop`"), "{said}");
    let (status, said) = check_with_mock("./Circle.agda", &warning("Other.agda"), 0);
    assert!(status == Some(0) && said.contains("a rule is dropped"), "{said}");
}

#[test]
fn a_type_over_postulates_is_witnessed_and_proved() {
    let project = Project::new();
    project.write(
        "Assumed.agda",
        "{-# OPTIONS --without-K #-}\nmodule Assumed where\npostulate A : Set",
    );
    let spec = "data Over: Circle -> Set { at: A -> Self base, thin {x: Circle}: isProp (Self x) }";
    project.write("Over.hit", format!("extern \"Assumed\" {{ A: Set }} {CIRCLE} {spec}"));
    let said = hit(&project, &["check", "Over.hit", "--agda"], "").success();
    assert_eq!(said, "Over.Circle: proved\nOver.Over: proved\n");
}

#[test]
fn the_project_is_honoured_and_left_as_it_was() {
    let project = Project::new();
    project.write("mine.agda-lib", "name: mine-1.0\ninclude: src more\nflags: --without-K --prop");
    let numbers = "module My.Numbers where\nopen import Base public\npostulate P : Prop";
    project.write("src/My/Numbers.agda", numbers);
    let base = NUMBERS.replace("My.Numbers", "Base");
    project.write("more/Base.lagda.md", format!("We import ../nothing.\n```\n{base}```\n"));
    project.write("specs/Circle.hit", spec("Nat"));
    let check = || hit(&project, &["check", "specs", "--agda", "--library", "mine"], "");
    check().success();
    assert!(files(project.path(), "agdai").is_empty() && !project.path().join("_build").exists());

    let wrong = project.write("src/My/Numbers.agda", format!("{numbers}\nx = unknown"));
    let said = check().failure(1);
    assert!(said.contains(&format!(" {}:4", wrong.canonicalize().unwrap().display())), "{said}");
}

#[test]
#[cfg(unix)]
fn agda_gets_what_is_imported_with_its_interfaces_and_no_more() {
    let project = Project::new();
    project.write("Circle.hit", spec("Nat"));
    project.write("lib/My/Numbers.agda", NUMBERS);
    let interfaces = ["_build/2.7.0/agda/My/Numbers.agdai", "My/Numbers.agdai"];
    for file in interfaces.into_iter().chain(["lib.agda-lib", "Unused.agda", "Unused.agdai"]) {
        project.write(format!("lib/{file}"), "");
    }
    let script = r#"for word; do case $word in --include-path=/*) cd "${word#*=}"; find . -type f;; esac; done"#;
    let agda = format!("sh {}", project.write("agda.sh", script).display());
    let arguments = ["check", "Circle.hit", "--agda", "--include", "lib"];
    let said = command(&project, &arguments).env("AGDA", agda).output().unwrap().stderr;
    let said = String::from_utf8(said).unwrap();
    let mut seen: Vec<&str> =
        said.split_whitespace().filter_map(|w| w.strip_prefix("./")).collect();
    seen.sort();
    assert_eq!(seen, ["My/Numbers.agda", interfaces[1], interfaces[0], "lib.agda-lib"]);
}

#[test]
fn a_dependency_is_an_installed_library_or_unknown() {
    let project = Project::new();
    project.write("numbers/My/Numbers.agda", NUMBERS);
    let library = project.write("numbers/numbers.agda-lib", "name: numbers\ninclude: .");
    project.write("mine/mine.agda-lib", "depend: numbers");
    project.write("mine/Circle.hit", spec("Nat"));
    let check = |installed: &str| {
        project.write("settings/libraries", installed);
        let mut check = command(&project, &["check", "mine", "--agda"]);
        let run = check.env("AGDA_DIR", project.path().join("settings")).output().unwrap();
        (run.status.code(), String::from_utf8(run.stderr).unwrap())
    };
    let (status, said) = check("");
    assert!(status == Some(1) && said.contains("unknown Agda library `numbers`"), "{said}");
    assert!(said.contains("mine.agda-lib` depends on") && !said.contains("refuses"), "{said}");
    assert_eq!(check(library.to_str().unwrap()), (Some(0), String::new()));
}

#[test]
fn it_says_which_postulated_types_are_proved() {
    let project = Project::new();
    let torus = "data Torus { t: Self, p: t == t, q: t == t, surf: p @ q == q @ p }";
    project.write("Shapes.hit", format!("{CIRCLE} data Two {{ yes: Self, no: Self }} {torus}"));
    assert_eq!(
        hit(&project, &["check", "Shapes.hit", "--agda"], "").success(),
        "Shapes.Circle: proved\nShapes.Torus: not proved: `surf` is a path between paths\n"
    );
    let native = hit(&project, &["check", "Shapes.hit", "--agda", "--backend", "cubical"], "");
    assert_eq!(native.success(), "");
}

#[test]
fn a_wrong_extern_is_one_error_at_its_place() {
    let project = Project::new();
    let said = |module: &str| {
        let spec = format!(
            "extern \"{module}\" {{ Char: Set, Chr: Set }} data D {{ c: Char -> Chr -> D }}"
        );
        project.write("D.hit", spec);
        hit(&project, &["check", "D.hit", "--agda"], "").failure(1)
    };
    let misspelt = said("Agda.Builtin.Char");
    assert!(misspelt.starts_with("error: Agda refuses `Chr`"), "{misspelt}");
    assert_eq!(misspelt.matches("-->").count(), 1, "{misspelt}");
    assert!(said("Letters.agda").contains("name the module without `.agda`"));
}
