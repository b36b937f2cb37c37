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
                .status()
                .expect("cargo")
                .success()
        );
    }

    fn clean_build(&self) -> f64 {
        fastest(3, || self.cargo("clean"), || self.cargo("build"))
    }

    fn rebuild(&self, source: &str) -> f64 {
        fastest(3, || drop(self.0.write("src/main.rs", source)), || self.cargo("build"))
    }
}

fn program(spec: &str, data: &str) -> String {
    format!("hit::hit! {{ {spec} }}\nfn main() {{ println!(\"{{}}\", {data}::MODEL.recursor); }}")
}

pub fn run() {
    heading("Debug build");
    let root = env!("CARGO_MANIFEST_DIR");
    let ours = Crate::new(&format!("hit-dsl = {{ path = {root:?} }}"), &program(CIRCLE, "Circle"));
    let serde = Crate::new(
        "serde = { version = \"1\", features = [\"derive\"] }",
        "#[derive(serde::Serialize)]\npub struct Point { x: u8 }\nfn main() {}",
    );
    let (clean, reference) = (ours.clean_build(), serde.clean_build());
    row("Clean: one `hit!`, one serde derive", clean, reference, "s");
    let empty = ours.rebuild("fn main() {}");
    for (form, spec) in [("records", with_records(CASE_STUDY)), ("curried", CASE_STUDY.to_owned())]
    {
        let added = ours.rebuild(&program(&spec, "Table")) - empty;
        row(
            &format!("Case study, {form}: added to a rebuild, clean serde build"),
            added,
            reference,
            "s",
        );
    }
}
