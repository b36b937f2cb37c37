//! What the macro adds to a debug build of a crate outside this workspace.

use std::process::Command;

use hit_testkit::Project;

use crate::specs::{CASE_STUDY, CIRCLE, with_records};
use crate::{fastest, heading, row};

struct Crate(Project);

impl Crate {
    fn new(dependency: &str, source: &str) -> Self {
        let this = Self(Project::new());
        let package = "[package]\nname = \"measured\"\nedition = \"2024\"\n[workspace]";
        this.0.write("Cargo.toml", format!("{package}\n[dependencies]\n{dependency}\n"));
        this.0.write("src/main.rs", source);
        this.cargo("fetch");
        this
    }

    fn cargo(&self, task: &str) {
        let mut cargo = Command::new("cargo");
        cargo.args([task, "--quiet"]).current_dir(self.0.path()).env("CARGO_TARGET_DIR", "target");
        // Each build starts from nothing, as after a change to the spec.
        assert!(
            cargo
                .env("CARGO_INCREMENTAL", "0")
                .env("RUSTC_WRAPPER", "")
                .env_remove("RUSTFLAGS")
                .status()
                .expect("cargo")
                .success()
        );
    }

    /// The seconds that pass, and those of processor time.
    fn clean_build(&self) -> [f64; 2] {
        self.cargo("clean");
        let before = children_seconds();
        [fastest(1, || (), || self.cargo("build")), children_seconds() - before]
    }

    fn rebuild(&self, source: &str) -> f64 {
        fastest(3, || drop(self.0.write("src/main.rs", source)), || self.cargo("build"))
    }
}

/// The processor time of the children that have ended, which Linux counts in hundredths.
fn children_seconds() -> f64 {
    let stat = std::fs::read_to_string("/proc/self/stat").expect("Linux");
    let fields = stat.rsplit_once(')').expect("a process name").1.split_whitespace();
    fields.skip(13).take(2).map(|ticks| ticks.parse::<f64>().expect("a number") / 100.0).sum()
}

/// The crates take turns, so that a busy machine slows both alike.
fn clean_builds(crates: [&Crate; 2]) -> [[f64; 2]; 2] {
    let mut best = [[f64::INFINITY; 2]; 2];
    for _ in 0..5 {
        for (best, each) in best.iter_mut().zip(crates) {
            let [passed, processor] = each.clean_build();
            *best = [best[0].min(passed), best[1].min(processor)];
        }
    }
    best
}

fn program(spec: &str, data: &str) -> String {
    format!("hit::hit! {{ {spec} }}\nfn main() {{ println!(\"{{}}\", {data}::MODEL.recursor); }}")
}

pub fn run() {
    heading("Debug build", "With `hit!`", "A clean build with serde");
    let root = env!("CARGO_MANIFEST_DIR");
    let ours = Crate::new(
        &format!("hit-dsl = {{ path = {root:?} }}"),
        &program(&format!("#[derive(Values)] {CIRCLE}"), "Circle"),
    );
    let serde = Crate::new(
        "serde = { version = \"1\", features = [\"derive\"] }",
        "#[derive(serde::Serialize)]\npub struct Point { x: u8 }\nfn main() {}",
    );
    let [[clean, processor], [reference, reference_processor]] = clean_builds([&ours, &serde]);
    row("A clean build, with one type that derives `Values`", clean, reference, "s");
    row("The same, in processor time", processor, reference_processor, "s");
    let empty = ours.rebuild("fn main() {}");
    for (form, spec) in [("records", with_records(CASE_STUDY)), ("curried", CASE_STUDY.to_owned())]
    {
        let added = ours.rebuild(&program(&spec, "Table")) - empty;
        row(&format!("What the case study adds to a rebuild, {form}"), added, reference, "s");
    }
}
