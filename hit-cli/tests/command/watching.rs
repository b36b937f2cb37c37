//! Folders as inputs, and `--watch`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use hit_testkit::Project;

use crate::call::{command, hit};

const PATIENCE: Duration = Duration::from_secs(120);

struct Watcher {
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(project: &Project, arguments: &[&str]) -> Self {
        let mut child =
            command(project, arguments).arg("--watch").stderr(Stdio::piped()).spawn().unwrap();
        let (said, (sender, lines)) = (BufReader::new(child.stderr.take().unwrap()), channel());
        std::thread::spawn(move || said.lines().try_for_each(|line| sender.send(line.unwrap())));
        Self { child, lines }
    }

    /// Waits for the end of a run, and says whether it went well.
    fn succeeds(&self) -> bool {
        loop {
            if let Some(outcome) =
                self.lines.recv_timeout(PATIENCE).unwrap().strip_suffix("; watching for changes")
            {
                return outcome == "up to date";
            }
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// Replaces a file in one step, so that no run sees half of it.
fn save(project: &Project, name: &str, text: &str) {
    fs::rename(project.write("new", text), project.path().join(name)).unwrap();
}

#[test]
fn a_change_of_an_import_is_seen_and_a_failure_is_survived() {
    let project = Project::new();
    project.write("Base.agda", "module Base where\nF : Set → Set\nF X = X\n");
    project.write(
        "Main.agda",
        "module Main where\nopen import Base\ndata D : Set where\n  d : F D → D\n",
    );
    let written = || fs::read_to_string(project.path().join("Main/Eliminators.agda")).unwrap();
    let watcher = Watcher::start(&project, &["derive", "Main.agda", "--out", "."]);
    assert!(watcher.succeeds() && written().contains("(cd : C → C)"));
    save(&project, "Base.agda", "module Base where\nF : Set → Set\nF X = X → X\n");
    assert!(!watcher.succeeds());
    save(
        &project,
        "Base.agda",
        "module Base where\ndata U : Set where\nF : Set → Set\nF X = U → X\n",
    );
    assert!(watcher.succeeds() && written().contains("(cd : (U → C) → C)"), "{}", written());
}

#[test]
fn a_new_spec_in_a_folder_is_seen() {
    let project = Project::new();
    project.write("specs/First.hit", "data First {}");
    let watcher = Watcher::start(&project, &["gen", "specs", "--out", "agda"]);
    assert!(watcher.succeeds());
    save(&project, "specs/Second.hit", "data Second {}");
    assert!(watcher.succeeds() && project.path().join("agda/Second.agda").exists());
}

#[test]
fn a_folder_gives_a_module_for_each_file_with_types() {
    let project = Project::new();
    project.write("src/A/One.agda", "module A.One where\ndata One : Set where\n");
    project.write("src/Two.lagda.md", "```agda\nmodule Two where\ndata Two : Set where\n```\n");
    project.write("src/None.agda", "module None where\n");
    hit(&project, &["derive", "src", "--out", "src"], "").success();
    hit(&project, &["derive", "src", "--out", "src", "--check"], "").success();
    let has_module =
        |name: &str| project.path().join("src").join(name).join("Eliminators.agda").exists();
    assert_eq!(["A/One", "Two", "None"].map(has_module), [true, true, false]);
}
