//! When cargo reruns a build script that uses `hit::Build`.
//!
//! The script runs this test program, which spares each scratch crate the compiling of `hit`.

use std::process::Command;
use std::{env, fs};

use hit_testkit::Project;

const CIRCLE: &str = "data Circle { base: Circle, loop: base == base }";
const AS_SCRIPT: [&str; 4] = ["reruns::script", "--exact", "--ignored", "--nocapture"];

#[test]
#[ignore = "the other tests run it as their build script"]
fn script() {
    let Ok(input) = env::var("HIT_TEST_INPUT") else { return };
    // Cargo reads only from the start of a line.
    println!();
    let mut build = hit::Build::new();
    if let Ok(out) = env::var("HIT_TEST_OUT") {
        build.out_dir(out);
    }
    build.file(input).generate().unwrap();
}

struct Crate {
    project: Project,
    variables: &'static [(&'static str, &'static str)],
}

impl Crate {
    fn new(variables: &'static [(&'static str, &'static str)]) -> Self {
        let project = Project::new();
        project.write("Cargo.toml", "[package]\nname = \"app\"\nedition = \"2024\"\n[workspace]");
        project.write("src/lib.rs", "");
        project.write("specs/Circle.hit", CIRCLE);
        let program = env::current_exe().unwrap();
        let run = format!("std::process::Command::new({program:?}).args({AS_SCRIPT:?}).status()");
        project.write("build.rs", format!("fn main() {{ assert!({run}.unwrap().success()) }}"));
        Self { project, variables }
    }

    fn cargo(&self) -> String {
        let run = Command::new(env!("CARGO"))
            .args(["check", "--verbose", "--offline", "--color=never", "--target-dir=target"])
            .envs(self.variables.iter().copied())
            .current_dir(self.project.path())
            .output()
            .unwrap();
        let said = String::from_utf8(run.stderr).unwrap();
        assert!(run.status.success(), "{said}");
        said
    }

    /// The script runs, and in a second build does not. Gives what cargo said first.
    #[track_caller]
    fn runs_once(&self) -> String {
        let (first, second) = (self.cargo(), self.cargo());
        assert!(first.contains("build-script-build`"), "{first}");
        assert!(second.contains("Fresh app"), "{second}");
        first
    }

    fn has(&self, file: &str) -> bool {
        self.project.path().join(file).exists()
    }
}

#[test]
fn output_under_the_spec_folder_hides_no_change_and_is_none() {
    let app = Crate::new(&[("HIT_TEST_INPUT", "specs"), ("HIT_TEST_OUT", "specs/agda")]);
    app.runs_once();
    let round = app.project.write("specs/Round.hit", CIRCLE);
    app.runs_once();
    assert!(app.has("specs/agda/Round.agda"));
    fs::remove_file(round).unwrap();
    app.runs_once();
    assert!(!app.has("specs/agda/Round.agda"));
}

#[test]
fn the_package_folder_can_be_the_input() {
    let app = Crate::new(&[("HIT_TEST_INPUT", ".")]);
    app.runs_once();
    app.project.write("target/package/Circle.hit", "not to be read");
    app.project.write("specs/Round.hit", CIRCLE);
    app.runs_once();
    assert_eq!(hit_testkit::files(app.project.path().join("target"), "agda").len(), 3);
}

#[test]
fn included_specs_the_library_and_the_output_are_watched() {
    let app = Crate::new(&[("HIT_TEST_INPUT", "src/specs.rs"), ("HIT_TEST_OUT", "agda")]);
    app.project.write("src/specs.rs", "include_hit!(\"specs/Circle.hit\");\ninclude_hit!(PATH);");
    app.project.write("app.agda-lib", "include: agda");
    assert!(app.runs_once().contains("src/specs.rs:2:1: no Agda is generated for this call"));
    let read = |file| fs::read_to_string(app.project.path().join(file)).unwrap();

    fs::remove_dir_all(app.project.path().join("agda")).unwrap();
    app.runs_once();
    assert!(read("agda/Circle.agda").contains("loop"));
    app.project.write("specs/Circle.hit", CIRCLE.replace("loop", "turn"));
    app.runs_once();
    assert!(read("agda/Circle.agda").contains("turn"));
    app.project.write("app.agda-lib", "include: agda\nflags: --rewriting");
    app.runs_once();
    assert!(!read("agda/Hit/Prelude.agda").contains("--safe"));
}

#[test]
fn out_dir_alone_does_not_make_a_build_script() {
    let app = Crate::new(&[]);
    let run = Command::new(env::current_exe().unwrap())
        .args(AS_SCRIPT)
        .envs([("HIT_TEST_INPUT", "specs"), ("OUT_DIR", "out")])
        .current_dir(app.project.path())
        .output()
        .unwrap();
    assert!(app.has("out/Circle.agda"));
    assert!(!String::from_utf8(run.stdout).unwrap().contains("cargo:"));
}

#[test]
fn agdas_list_of_libraries_is_watched_for_an_agda_file() {
    let app = Crate::new(&[("HIT_TEST_INPUT", "agda/Two.agda"), ("AGDA_DIR", "settings")]);
    app.project.write("agda/Two.agda", "module Two where\ndata Two : Set where\n  one two : Two\n");
    app.project.write("settings/libraries", "");
    app.runs_once();
    app.project.write("settings/libraries", "-- There are none yet.\n");
    app.runs_once();
}
