//! The help is true, and the shell completes the command.

use std::process::Command;

use hit_testkit::Project;

use crate::call::hit;

fn subcommands(project: &Project) -> Vec<String> {
    let help = hit(project, &["--help"], "").success();
    let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = rows.map_while(|row| row.split_whitespace().next());
    names.filter(|name| *name != "help").map(Into::into).collect()
}

#[test]
fn each_subcommand_has_an_example_that_runs() {
    let project = Project::new();
    project.write("Bag.hit", "data Bag { empty: Self }");
    project.write("Shapes.agda", "module Shapes where\ndata Two : Set where\n  one two : Two\n");
    let subcommands = subcommands(&project);
    assert_eq!(subcommands.len(), 7);
    for subcommand in subcommands {
        let help = hit(&project, &[&subcommand, "--help"], "").success();
        let (_, example) = help.split_once("Example:\n  hit ").unwrap_or_else(|| panic!("{help}"));
        let words = example.split_whitespace().take_while(|word| !["|", ">"].contains(word));
        let arguments: Vec<&str> = words.collect();
        assert_eq!(arguments[0], subcommand);
        hit(&project, &arguments, "").success();
    }
}

#[test]
fn derive_offers_nothing_that_it_refuses() {
    let help = hit(&Project::new(), &["derive", "--help"], "").success();
    assert!(
        !help.contains("--backend") && !help.contains(".hit") && help.contains("--inline"),
        "{help}"
    );
}

#[test]
fn bash_completes_a_back_end() {
    let project = Project::new();
    project.write("hit.bash", hit(&project, &["completions", "bash"], "").success());
    let script = r#"source hit.bash; COMP_WORDS=(hit gen --backend pr); COMP_CWORD=3
        _hit hit pr --backend; echo "${COMPREPLY[@]}""#;
    let run =
        Command::new("bash").args(["-c", script]).current_dir(project.path()).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&run.stdout), "proved\n");
}

#[test]
fn the_drawing_in_the_manual_is_current() {
    let project = Project::new();
    let page = include_str!("../../../docs/explanation/higher-inductive-types.md");
    let (_, spec) = page.split_once("```hit\ndata Door").unwrap();
    project.write("Door.hit", format!("data Door{}", spec.split("```").next().unwrap()));
    let drawn = hit(&project, &["graph", "Door.hit", "--format", "dot"], "").success();
    assert_eq!(drawn, include_str!("../../../docs/explanation/door.dot"));
}
