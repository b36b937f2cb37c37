//! The benchmarks. Every figure is a ratio of two measurements from the same run.

mod agda;
mod build;
mod fold;
mod generation;
mod growth;
mod oracle;
mod reading;
mod specs;

use std::time::Instant;

/// The shortest of some runs, in seconds. Noise only ever adds time.
fn fastest(runs: usize, mut prepare: impl FnMut(), mut run: impl FnMut()) -> f64 {
    let timed = |_| {
        prepare();
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(timed).fold(f64::INFINITY, f64::min)
}

/// Prints a row of a Markdown table.
fn row(what: &str, measured: f64, against: f64, unit: &str) {
    let digits = |value: f64| {
        let decimals = (2.0 - value.log10().floor()).max(0.0) as usize;
        format!("{value:.decimals$}")
    };
    println!(
        "| {what} | {} {unit} | {} {unit} | {} |",
        digits(measured),
        digits(against),
        digits(measured / against)
    );
}

/// Starts a table, whose rows all compare the same two things.
fn heading(subject: &str, measured: &str, against: &str) {
    println!("\n| {subject} | {measured} | {against} | Ratio |\n|---|---|---|---|");
}

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [mode, input] = &wanted[..]
        && mode == growth::MEASURE
    {
        return growth::measure(input.as_ref());
    }
    let parts: [(&str, fn()); 8] = [
        ("agda", agda::run),
        ("decisions", agda::decisions),
        ("oracle", oracle::run),
        ("generation", generation::run),
        ("growth", growth::run),
        ("reading", reading::run),
        ("build", build::run),
        ("fold", fold::run),
    ];
    if wanted.iter().any(|name| parts.iter().all(|(known, _)| known != name)) {
        eprintln!(
            "usage: scripts/bench [agda] [decisions] [oracle] [generation] [growth] [reading] [build] [fold]"
        );
        std::process::exit(2);
    }
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            run();
        }
    }
}
