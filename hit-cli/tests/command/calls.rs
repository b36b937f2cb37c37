//! The command, as a user calls it.

use std::fs;
use std::process::Stdio;

use crate::call::{CIRCLE, command, hit};
use hit_testkit::{Project, files};

#[test]
fn gen_prints_one_module_or_writes_many() {
    let project = Project::new();
    project.write("my specs/Circle.hit", CIRCLE);
    let printed = hit(&project, &["gen", "my specs"], "").success();
    assert!(printed.contains("module Circle where") && printed.contains("module Prelude where"));
    assert_eq!(hit(&project, &["gen", "-"], CIRCLE).success(), printed);
    assert!(
        hit(&project, &["gen", "-", "--backend", "cubical"], CIRCLE)
            .success()
            .contains("data Circle")
    );

    project.write("my specs/Round.hit", CIRCLE);
    assert!(hit(&project, &["gen", "my specs"], "").failure(2).contains("--out"));
    assert_eq!(hit(&project, &["gen", "my specs", "--out", "agda"], "").success(), "");
    assert_eq!(files(project.path(), "agda").len(), 3);
}

#[test]
fn gen_check_writes_nothing() {
    let project = Project::new();
    project.write("Circle.hit", CIRCLE);
    let check = || hit(&project, &["gen", "Circle.hit", "--out", "agda", "--check"], "");
    assert!(check().failure(1).contains("is missing") && !project.path().join("agda").exists());
    hit(&project, &["gen", "Circle.hit", "--out", "agda"], "").success();
    check().success();
    project.write("Circle.hit", CIRCLE.replace("loop", "turn"));
    assert!(check().failure(1).contains("Circle.agda` is stale"));
    assert!(fs::read_to_string(project.path().join("agda/Circle.agda")).unwrap().contains("loop"));
}

#[test]
fn exit_statuses() {
    let project = Project::new();
    hit(&project, &["check", "-"], CIRCLE).success();
    let refused = hit(&project, &["check", "-"], "data D {\n a: Nat }").failure(1);
    assert!(refused.contains("<stdin>:2:5") && !refused.contains('\u{1b}'), "{refused}");
    for wrong in [
        &["gen"][..],
        &["gen", "absent.hit"],
        &["gen", "-", "--check"],
        &["gen", "-", "--backend", "x"],
        &[],
    ] {
        assert!(!hit(&project, wrong, "").failure(2).is_empty());
    }
    assert_eq!(
        hit(&project, &["--version"], "").success(),
        concat!("hit ", env!("CARGO_PKG_VERSION"), "\n")
    );
    assert!(hit(&project, &["--help"], "").success().contains("Exit status"));
}

#[test]
fn no_color_wins_over_forced_colour() {
    let project = Project::new();
    project.write("Bad.hit", "data D { a: Nat }");
    let coloured = |variables: &[(&str, &str)]| {
        let run = command(&project, &["check", "Bad.hit"])
            .envs(variables.iter().copied())
            .output()
            .unwrap();
        run.stderr.contains(&0x1b)
    };
    assert!(coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let project = Project::new();
    project.write("Circle.hit", CIRCLE);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = command(&project, &["gen", "Circle.hit"])
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert!(run.status.success() && run.stderr.is_empty(), "{run:?}");
}

#[test]
fn a_large_curried_type_gets_one_warning() {
    let project = Project::new();
    let points: String = (0..40).map(|n| format!("c{n}: D, ")).collect();
    let spec = format!("data D {{ {points} p: c0 == c1 }}");
    let warnings =
        |spec: &str| hit(&project, &["gen", "-"], spec).stderr.matches("`#[records]`").count();
    assert_eq!(
        [warnings(&spec), warnings(&format!("#[records] {spec}")), warnings(CIRCLE)],
        [1, 0, 0]
    );
}

#[test]
fn a_spec_reads_the_same_however_it_is_saved() {
    let project = Project::new();
    let clean = "/// Un café noir.\ndata Café {\n    thé: Café,\n    p: thé == thé,\n}\n";
    let generate = |name: &str, bytes: &[u8]| {
        project.write(name, bytes);
        hit(&project, &["gen", name], "")
    };
    let expected = generate("Café.hit", clean.as_bytes()).success();
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let texts = [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t"),
        clean.replace(' ', "\u{a0}"),
        clean.trim_end().to_owned(),
        clean.replace('é', "e\u{301}"),
    ];
    for bytes in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
    {
        assert_eq!(generate("Café.hit", &bytes).success(), expected, "{bytes:?}");
    }
    assert_eq!(generate("Cafe\u{301}.hit", clean.as_bytes()).success(), expected);

    assert!(generate("Café.hit", b"//\n// caf\xe9").failure(1).contains("0xE9 on line 2"));
    assert!(
        generate("Café.hit", &utf16(u16::to_le_bytes)[2..])
            .failure(1)
            .contains("without a byte-order mark")
    );
    assert!(generate("Café.hit", b"").failure(1).contains("the spec is empty"));
    assert!(generate("my spec.hit", clean.as_bytes()).failure(1).contains("rename the file"));
}

#[test]
fn show_lists_constructors_methods_and_rules() {
    let spec =
        "#[derive(IndProp)] data T { pt: T, p: pt == pt, s: p == refl, trunc: isGroupoid T }";
    let shown = hit(&Project::new(), &["show", "-"], spec).success();
    for line in [
        "    s : p ≡ refl  -- 2-path",
        "    trunc : isGroupoid T  -- truncation",
        "recT : {ℓ : Level} → T → (C : Set ℓ) → methods → C",
        "    cp : transport C p cpt ≡ cpt",
        "    βpt : recT pt C cpt cp cs ctrunc ≡ cpt  -- computes",
        "indPropT : {ℓ : Level} (x : T) (C : T → Set ℓ) (prop : (x : T) → isProp (C x)) → methods → C x",
    ] {
        assert!(shown.lines().any(|shown| shown == line), "{line}\n{shown}");
    }
    assert!(
        hit(&Project::new(), &["show", "-", "--type", "U"], spec)
            .failure(2)
            .contains("the types are `T`")
    );
}

#[test]
fn graph_draws_points_and_paths() {
    let spec = "data I { a: I, #[agda = \"<_>\"] b: I -> I, seg: a == b a, drop(x: I): b x == x, s: seg == seg }";
    let mermaid = r##"flowchart LR
  subgraph t0 ["I"]
    t0n0(["a"])
    t0n1(["#60;#95;#62;"])
    t0n2{{"any point"}}
    t0n3["s : seg ≡ seg"]
    t0n0 -->|"seg : a ≡ #60; a #62;"| t0n1
    t0n1 -->|"drop : #60; x #62; ≡ x"| t0n2
  end
"##;
    assert_eq!(hit(&Project::new(), &["graph", "-"], spec).success(), mermaid);
    let dot = hit(&Project::new(), &["graph", "-", "--format", "dot"], spec).success();
    assert!(
        dot.starts_with("digraph {") && dot.contains("t0n0 -> t0n1 [label=\"seg : a ≡ < a >\"]"),
        "{dot}"
    );
}

#[test]
fn expand_prints_rust() {
    let rust =
        hit(&Project::new(), &["expand", "-"], &format!("/// Round.\npub {CIRCLE}")).success();
    assert!(
        rust.contains("\npub struct Circle;\n")
            && rust.contains("\npub enum CircleConstructor {\n"),
        "{rust}"
    );
    assert!(
        rust.contains("Round.") && rust.contains("recCircle : {ℓ : Level} → Circle → (C : Set ℓ)"),
        "{rust}"
    );
}

/// A picture follows a comment with the command that draws it.
#[test]
fn the_pictures_in_the_examples_are_current() {
    for example in ["patch-theory", "cryptdb"] {
        let folder = format!("{}/../examples/{example}", env!("CARGO_MANIFEST_DIR"));
        let readme = fs::read_to_string(format!("{folder}/README.md")).unwrap();
        let (call, rest) = readme.split_once("<!-- hit ").unwrap().1.split_once(" -->\n").unwrap();
        let arguments: Vec<&str> = call.split(' ').collect();
        let drawn =
            command(&Project::new(), &arguments).current_dir(folder).output().unwrap().stdout;
        let picture = format!("```mermaid\n{}```\n", String::from_utf8(drawn).unwrap());
        assert!(rest.starts_with(&picture), "{example} should show:\n{picture}");
    }
}

#[test]
fn few_long_methods_get_the_warning_too() {
    for spec in ["Sheafify", "FreeAlgebra"] {
        let path = format!("{}/../benches/ratios/{spec}.hit", env!("CARGO_MANIFEST_DIR"));
        let said = hit(&Project::new(), &["check", &path], "").stderr;
        assert_eq!(said.matches("`#[records]`").count(), 1, "{said}");
    }
}

#[test]
fn omitting_the_rules_of_a_postulated_type_is_warned_about() {
    let spec = format!("#[omit(Rules)] {CIRCLE}");
    let run = hit(&Project::new(), &["check", "-"], &spec);
    let warning = "warning: `#[omit(Rules)]` has no effect on `Circle`\n --> <stdin>:1:21";
    assert!(run.stderr.starts_with(warning) && run.status == Some(0), "{}", run.stderr);
    assert_eq!(hit(&Project::new(), &["check", "-", "--backend", "cubical"], &spec).stderr, "");
}

#[test]
fn an_option_for_agda_files_names_its_attribute_in_a_spec() {
    let run = hit(&Project::new(), &["check", "-", "--derive", "Fold,Elim", "--records"], CIRCLE);
    assert_eq!(
        run.stderr,
        "warning: `--derive` has no effect on a spec; write `#[derive(Fold, Elim)]` above the `data`\n\
         warning: `--records` has no effect on a spec; write `#[records]` above the `data`\n"
    );
    run.success();
    let said = |names| hit(&Project::new(), &["check", "-", "--derive", names], CIRCLE).stderr;
    assert!(said("Rec,Fold").contains("`#[derive(Fold)]`"));
    assert!(said("Rec").contains("`#[omit(…)]`"));
}
