//! Agda can run for hours on a small module, so each run has a limit.

use std::env;
use std::io::{self, Read, Seek};
use std::process::Command;
use std::time::Duration;

use wait_timeout::ChildExt;

const DEFAULT_SECONDS: u64 = 1800;

/// How a run of Agda ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With no error and no warning.
    Checked,
    /// With this complaint.
    Refused(String),
    /// It was stopped, after it had begun these modules in this order.
    TimedOut(Vec<String>),
}

impl Verdict {
    /// Panics on a time-out, which a test that expects a refusal must not take for one.
    #[track_caller]
    pub(crate) fn in_time(self) -> Result<(), String> {
        match self {
            Self::Checked => Ok(()),
            Self::Refused(said) => Err(said),
            Self::TimedOut(begun) => {
                panic!("Agda timed out in {:?}; HIT_AGDA_SECONDS sets the limit", begun.last())
            }
        }
    }
}

pub fn from_environment() -> Duration {
    Duration::from_secs(env::var("HIT_AGDA_SECONDS").map_or(DEFAULT_SECONDS, |seconds| {
        seconds.parse().unwrap_or_else(|_| panic!("HIT_AGDA_SECONDS is not a number: {seconds}"))
    }))
}

pub fn run(agda: &mut Command, limit: Duration) -> io::Result<Verdict> {
    // A pipe would fill up while we wait.
    let mut log = tempfile::tempfile()?;
    let mut child = agda.stdout(log.try_clone()?).stderr(log.try_clone()?).spawn()?;
    let status = child.wait_timeout(limit)?;
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    let mut said = Vec::new();
    log.rewind()?;
    log.read_to_end(&mut said)?;
    let said = String::from_utf8_lossy(&said);
    let begun: Vec<String> = said.lines().filter_map(module_begun).map(str::to_owned).collect();
    Ok(match status {
        None => Verdict::TimedOut(begun),
        Some(status) if status.success() => Verdict::Checked,
        Some(_) => {
            assert!(!begun.is_empty(), "Agda did not get to the module:\n{said}");
            let rest: Vec<_> = said.lines().filter(|line| module_begun(line).is_none()).collect();
            Verdict::Refused(rest.join("\n"))
        }
    })
}

fn module_begun(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix("Checking ")?.split_whitespace().next()
}
