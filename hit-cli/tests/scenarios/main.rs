//! Each script here is a user's task, from the first file to a client that Agda checks.
//!
//! A script runs in an empty folder, with the two commands in `$HIT` and `$AGDA`, and fails at its
//! first command that does. Some need options that Agda has only since 2.6.4.

use std::path::Path;
use std::process::{Command, Stdio};

use hit_testkit::{Project, agda, files};

fn run(group: &str) {
    let scripts =
        files(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scenarios").join(group), "sh");
    assert!(!scripts.is_empty());
    let agda = agda();
    let words: Vec<_> = [agda.get_program()].into_iter().chain(agda.get_args()).collect();
    let fault = |script: &Path| {
        let project = Project::new();
        let output = Command::new("bash")
            .arg("-ex")
            .arg(script)
            .env("HIT", env!("CARGO_BIN_EXE_hit"))
            .env("AGDA", words.join(" ".as_ref()))
            .envs([("NO_COLOR", "1"), ("LC_ALL", "C.UTF-8")])
            .current_dir(project.path())
            .stdin(Stdio::null())
            .output()
            .expect("bash");
        let said = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
        (!output.status.success()).then(|| format!("{} fails:\n{said}", script.display()))
    };
    let faults: Vec<String> = scripts.iter().filter_map(|script| fault(script)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_file_means_what_it_means_to_agda() {
    run("meaning");
}

#[test]
#[ignore = "slow"]
fn the_forms_of_agda_are_read() {
    run("reading");
}

#[test]
#[ignore = "slow"]
fn libraries_are_found_as_agda_finds_them() {
    run("libraries");
}
