//! Our own time and output, from the text of a spec to the text of its module.

use hit_core::files::{Source, Spec, Unit};

use crate::agda::Timer;
use crate::specs::{CASE_STUDY, ring, with_records};
use crate::{fastest, heading, row};

fn generate(spec: &str, with_rust: bool) -> Unit {
    Spec::new(Source::new("Measured.hit", spec)).unit(None, with_rust).expect("a valid spec")
}

fn milliseconds(spec: &str) -> f64 {
    1000.0 * fastest(30, || (), || drop(generate(spec, false)))
}

fn records(constructors: usize) -> String {
    with_records(&ring(constructors / 2))
}

/// The sizes of the Agda and of the Rust without its spaces, in kB.
fn sizes(spec: &str) -> [f64; 2] {
    let unit = generate(spec, true);
    let rust = unit.rust.unwrap_or_default().split_whitespace().map(str::len).sum();
    [unit.agda.len(), rust].map(|bytes| bytes as f64 / 1000.0)
}

pub fn run() {
    heading("Spec", "`hit` generates it", "Agda checks it");
    let timer = Timer::new();
    for (form, spec) in [("records", with_records(CASE_STUDY)), ("curried", CASE_STUDY.to_owned())]
    {
        row(
            &format!("Case study, {form}"),
            milliseconds(&spec),
            1000.0 * timer.spec(&spec, 2),
            "ms",
        );
    }
    heading("Size of the output", "Larger spec", "Smaller spec");
    let what = |measure: &str| format!("Records, {measure}: 1,000 and 100 constructors");
    let ([large_agda, large_rust], [small_agda, small_rust]) =
        (sizes(&records(1000)), sizes(&records(100)));
    row(&what("Agda text"), large_agda, small_agda, "kB");
    row(&what("expansion"), large_rust, small_rust, "kB");
    let ([large_agda, large_rust], [small_agda, small_rust]) = (sizes(&ring(40)), sizes(&ring(10)));
    row("Curried, Agda text: rings of 40 and 10", large_agda, small_agda, "kB");
    row("Curried, expansion: rings of 40 and 10", large_rust, small_rust, "kB");
}
