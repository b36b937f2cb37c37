//! Holds each row of the table of options against Agda, and the output against each option.

use crate::call::{CIRCLE, hit};
use hit_core::agda_options::{AgdaOption, InForce, InSpec, OPTIONS, Version};
use hit_testkit::{Project, agda};

/// The release whose rules of infection and safety the table has. Older ones have fewer.
const REFERENCE: Version = 270;

const TREES: &str = "open import Agda.Primitive using (Set)\ndata Tree (A : Set) : Set where\n  leaf : Tree A\n  node : Tree A → A → Tree A\n";

fn version() -> Version {
    let said = String::from_utf8(agda().arg("--version").output().unwrap().stdout).unwrap();
    said.chars().filter(char::is_ascii_digit).take(3).collect::<String>().parse().unwrap()
}

fn known_options() -> Vec<&'static AgdaOption> {
    let version = version();
    OPTIONS.iter().filter(|option| option.versions.contains(&version)).collect()
}

/// Whether Agda takes an empty module with these flags, which imports one with those.
fn accepts(flags: &str, imported_flags: Option<&str>) -> bool {
    let project = Project::new();
    let import = imported_flags.map_or("", |flags| {
        project.write("A.agda", format!("{{-# OPTIONS {flags} #-}}\nmodule A where\n"));
        "import A\n"
    });
    project.write("B.agda", format!("{{-# OPTIONS {flags} #-}}\nmodule B where\n{import}"));
    let mut agda = agda();
    agda.args(["-W", "error", "B.agda"]).current_dir(project.path());
    agda.output().unwrap().status.success()
}

/// Without Agda's primitives, a module has to bind the sorts itself.
fn allows_an_empty_module(option: &&AgdaOption) -> bool {
    option.flag != "--no-load-primitives"
}

#[test]
#[ignore = "slow"]
fn each_option_is_known_to_the_versions_in_its_row() {
    let version = version();
    let is_wrong =
        |option: &&AgdaOption| accepts(option.flag, None) != option.versions.contains(&version);
    let wrong = OPTIONS.iter().filter(allows_an_empty_module).filter(is_wrong);
    assert_eq!(wrong.map(|option| option.flag).collect::<Vec<_>>(), [""; 0]);
}

/// Each option has the property if its row says so, and on the reference release only then.
fn assert_column(claim: fn(&AgdaOption) -> bool, is_harmless: impl Fn(&str) -> bool) {
    let (claimed, others): (Vec<&AgdaOption>, Vec<_>) = known_options()
        .into_iter()
        .filter(allows_an_empty_module)
        .partition(|option| claim(option));
    let mut wrong: Vec<&str> = Vec::new();
    // Most rows claim nothing, so they are first tried together.
    for group in others.chunks(8) {
        let flags: Vec<&str> = group.iter().map(|option| option.flag).collect();
        if !is_harmless(&flags.join(" ")) {
            wrong.extend(flags.into_iter().filter(|flag| !is_harmless(flag)));
        }
    }
    if version() >= REFERENCE {
        wrong.extend(claimed.iter().map(|option| option.flag).filter(|flag| is_harmless(flag)));
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
#[ignore = "slow"]
fn the_infective_options_are_those_of_the_table() {
    assert_column(AgdaOption::infects, |flags| accepts("", Some(flags)));
}

#[test]
#[ignore = "slow"]
fn the_coinfective_options_are_those_of_the_table() {
    assert_column(
        |option| option.entails(&|row| row.is_coinfective),
        |flags| accepts(flags, Some("")),
    );
}

#[test]
fn the_options_that_exclude_safe_are_those_of_the_table() {
    assert_column(
        |option| option.excludes_safe,
        |flags| accepts(&format!("--safe --without-K {flags}"), None),
    );
}

#[test]
fn what_an_option_implies_is_on() {
    let known = known_options();
    for option in &known {
        for implied in known.iter().filter(|row| option.implies.contains(&row.flag)) {
            let is_on = match implied.is_infective {
                true => accepts(option.flag, Some(implied.flag)),
                false => !accepts(option.flag, Some("")),
            };
            assert!(is_on, "{} does not imply {}", option.flag, implied.flag);
        }
    }
}

/// Each module comes with the flags to blame.
fn judge_each(project: &Project, modules: &[(String, &str)]) {
    for (module, flag) in modules {
        project.judge(module, &[]).unwrap_or_else(|said| panic!("under {flag}: {said}"));
    }
}

/// The options that change nothing about imports go into one spec, and each other one into its own.
fn groups(options: Vec<&'static AgdaOption>) -> Vec<String> {
    let has_opposite = |option: &AgdaOption| {
        option
            .flag
            .strip_prefix("--no-")
            .is_some_and(|name| AgdaOption::named(&format!("--{name}")).is_some())
    };
    let (mut groups, mut plain, mut negated) = (Vec::new(), Vec::new(), Vec::new());
    for option in options {
        let reaches =
            option.entails(&|row| row.is_infective || row.is_coinfective || row.excludes_safe);
        match option {
            _ if reaches => groups.push(option.flag.to_owned()),
            _ if has_opposite(option) || option.flag == "--lossy-unification" => {
                negated.push(option.flag)
            }
            _ => plain.push(option.flag),
        }
    }
    groups.extend([plain.join(" "), negated.join(" ")]);
    groups
}

#[test]
#[ignore = "slow"]
fn the_output_checks_under_every_option_that_a_spec_can_have() {
    let version = version();
    let is_allowed = |option: &&AgdaOption| match option.in_spec {
        InSpec::Written => option.versions.contains(&version),
        InSpec::WrittenForImports | InSpec::Omitted => true,
        InSpec::Refused(_) => false,
    };
    for flags in groups(OPTIONS.iter().filter(is_allowed).collect()) {
        let in_force = InForce::after(flags.split(' '));
        for (backend, data) in
            [("rewrite", CIRCLE), ("rewrite", "data Two { a: Self, b: Self }"), ("cubical", CIRCLE)]
        {
            let project = Project::new();
            project.write("Shape.hit", format!("#![options = \"{flags}\"] {data}"));
            let run = hit(&project, &["gen", "Shape.hit", "--out", ".", "--backend", backend], "");
            let is_excluded = match backend {
                "cubical" => in_force.iter().any(|option| option.excludes_cubical),
                _ => in_force.has("--safe") && data == CIRCLE,
            };
            if is_excluded {
                assert!(run.failure(1).contains(&format!("option `{flags}`")));
            } else {
                run.success();
                judge_each(&project, &[("Shape".into(), &flags)]);
            }
        }
    }
}

#[test]
fn a_refused_option_is_named() {
    for option in OPTIONS.iter().filter(|option| matches!(option.in_spec, InSpec::Refused(_))) {
        let spec = format!("#![options = \"{}\"] {CIRCLE}", option.flag);
        let said = hit(&Project::new(), &["gen", "-"], &spec).failure(1);
        assert!(said.contains(&format!("option `{}`", option.flag)), "{said}");
    }
}

#[test]
#[ignore = "slow"]
fn eliminators_check_for_a_file_with_any_option() {
    let project = Project::new();
    let options = known_options().into_iter().filter(allows_an_empty_module).collect();
    let groups = groups(options);
    let mut modules = Vec::new();
    for (number, flags) in groups.iter().enumerate() {
        let (name, file) = (format!("Trees{number}"), format!("Trees{number}.agda"));
        project.write(&file, format!("{{-# OPTIONS {flags} #-}}\nmodule {name} where\n{TREES}"));
        hit(&project, &["derive", &file, "--out", "."], "").success();
        modules.push((format!("{name}.Eliminators"), flags.as_str()));
    }
    judge_each(&project, &modules);
}

#[test]
fn a_deprecated_constructor_raises_no_warning() {
    let project = Project::new();
    project.write(
        "Trees.agda",
        format!("module Trees where\n{TREES}{{-# WARNING_ON_USAGE leaf \"no\" #-}}\n"),
    );
    hit(&project, &["derive", "Trees.agda", "--out", "."], "").success();
    project.judge("Trees.Eliminators", &[]).unwrap();
}

#[test]
#[ignore = "slow"]
fn the_output_checks_in_a_library_with_any_option_that_it_can_undo() {
    for option in known_options().into_iter().filter(|option| option.undone_by.is_some()) {
        // Older releases cannot take these two back.
        if version() < 264
            && matches!(option.flag, "--no-pattern-matching" | "--no-load-primitives")
        {
            continue;
        }
        let project = Project::new();
        project.write("mine.agda-lib", format!("include: .\nflags: {}\n", option.flag));
        project.write("Circle.hit", CIRCLE);
        hit(&project, &["gen", "Circle.hit", "--out", "."], "").success();
        judge_each(&project, &[("Circle".into(), option.flag)]);
    }
}

#[test]
fn an_import_with_options_that_do_not_fit_is_refused_by_name() {
    for (options, named) in [("", "`--without-K`"), ("{-# OPTIONS --cubical #-}", "`--cubical`")] {
        let project = Project::new();
        project
            .write("Atoms.agda", format!("{options}\nmodule Atoms where\ndata Atom : Set where\n"));
        let wedge = "module Wedge where\nopen import Agda.Builtin.Equality\nopen import Atoms\n\
            data Wedge : Set where\n  hub : Wedge\n  petal : Atom → hub ≡ hub\n";
        project.write("Wedge.agda", wedge);
        assert!(hit(&project, &["gen", "Wedge.agda"], "").failure(1).contains(named));
    }
}

#[test]
fn postulates_are_refused_in_a_library_whose_flags_drop_their_rules() {
    for option in OPTIONS.iter().filter(|option| option.drops_rules) {
        let project = Project::new();
        project.write("mine.agda-lib", format!("include: .\nflags: {}\n", option.flag));
        let said = hit(&project, &["gen", "-", "--out", "."], CIRCLE).failure(1);
        assert!(said.contains(option.flag), "{said}");
    }
}

#[test]
fn nested_types_check_in_a_library_without_eta() {
    let project = Project::new();
    project.write("mine.agda-lib", "include: .\nflags: --no-eta-equality\n");
    project.write("Rose.hit", "data Rose { node(children: List Rose): Rose }");
    hit(&project, &["gen", "Rose.hit", "--out", ".", "--backend", "cubical"], "").success();
    project.judge("Rose", &[]).unwrap();
}
