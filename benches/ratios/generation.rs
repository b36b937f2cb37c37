//! Our own time, memory and output, from the text of a spec to the text of its module.

use std::fs;
use std::process::Command;

use hit_core::files::{Source, Spec, Unit};

use crate::agda::Timer;
use crate::specs::{CASE_STUDY, ring, with_records};
use crate::{fastest, heading, row};

/// The mode in which this program measures one generation in a process of its own.
pub const PEAK_MEMORY: &str = "--peak-memory";

fn generate(spec: &str, with_rust: bool) -> Unit {
    Spec::new(Source::new("Measured.hit", spec)).unit(None, with_rust).expect("a valid spec")
}

fn milliseconds(spec: &str) -> f64 {
    1000.0 * fastest(30, || (), || drop(generate(spec, false)))
}

fn records(constructors: usize) -> String {
    with_records(&ring(constructors / 2))
}

pub fn print_peak_memory(constructors: usize) {
    generate(&records(constructors), false);
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    print!("{}", status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or_default());
}

/// In kB, where the system tells.
fn peak_memory(constructors: usize) -> Option<f64> {
    let run = Command::new(std::env::current_exe().ok()?)
        .args([PEAK_MEMORY, &constructors.to_string()])
        .output()
        .ok()?;
    String::from_utf8(run.stdout).ok()?.split_whitespace().next()?.parse().ok()
}

/// The sizes of the Agda and of the Rust without its spaces, in kB.
fn sizes(spec: &str) -> [f64; 2] {
    let unit = generate(spec, true);
    let rust = unit.rust.unwrap_or_default().split_whitespace().map(str::len).sum();
    [unit.agda.len(), rust].map(|bytes| bytes as f64 / 1000.0)
}

pub fn run() {
    heading("Generation");
    let timer = Timer::new();
    for (form, spec) in [("records", with_records(CASE_STUDY)), ("curried", CASE_STUDY.to_owned())]
    {
        row(
            &format!("Case study, {form}: our time, Agda's"),
            milliseconds(&spec),
            1000.0 * timer.spec(&spec, 2),
            "ms",
        );
    }
    let what = |measure: &str| format!("Records, {measure}: 1,000 constructors, 100");
    row(&what("time"), milliseconds(&records(1000)), milliseconds(&records(100)), "ms");
    match [1000, 100].map(peak_memory) {
        [Some(large), Some(small)] => row(&what("peak memory"), large, small, "kB"),
        _ => println!("| {} | not measured on this system | | |", what("peak memory")),
    }
    let ([large_agda, large_rust], [small_agda, small_rust]) =
        (sizes(&records(1000)), sizes(&records(100)));
    row(&what("Agda text"), large_agda, small_agda, "kB");
    row(&what("expansion"), large_rust, small_rust, "kB");
    let ([large_agda, large_rust], [small_agda, small_rust]) = (sizes(&ring(40)), sizes(&ring(10)));
    row("Curried, Agda text: ring of 40, of 10", large_agda, small_agda, "kB");
    row("Curried, expansion: ring of 40, of 10", large_rust, small_rust, "kB");
}
