//! Runs the command in a scratch folder.

#![allow(dead_code, reason = "each test program uses a part")]

use std::fs::File;
use std::process::Command;

use hit_testkit::Project;

pub const CIRCLE: &str = "data Circle { base: Circle, loop: base == base }";

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn command(project: &Project, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hit"));
    command
        .args(arguments)
        .current_dir(project.path())
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE");
    command
}

pub fn hit(project: &Project, arguments: &[&str], input: &str) -> Run {
    let input = File::open(project.write(".input", input)).unwrap();
    let output = command(project, arguments).stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

impl Run {
    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// Standard error, of a run that must have ended so and printed nothing else.
    #[track_caller]
    pub fn failure(self, status: i32) -> String {
        assert_eq!((self.status, self.stdout.as_str()), (Some(status), ""), "{}", self.stderr);
        self.stderr
    }
}
