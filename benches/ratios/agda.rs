//! Agda's time on one module, with the prelude already checked.

use std::fs;

use hit_testkit::{Backend, Project};

use crate::specs::{CASE_STUDY, CIRCLE, ring, ring_by_hand, with_records};
use crate::{fastest, heading, row};

pub struct Timer(Project);

impl Timer {
    pub fn new() -> Self {
        let timer = Self(Project::new());
        timer.spec(CIRCLE, 1);
        timer
    }

    pub fn spec(&self, spec: &str, runs: usize) -> f64 {
        let _ = fs::remove_file(self.0.path().join("Measured.agda"));
        self.0
            .generate(self.0.write("Measured.hit", spec), Backend::Rewrite)
            .expect("a valid spec");
        self.written(runs)
    }

    fn text(&self, text: &str, runs: usize) -> f64 {
        self.0.write("Measured.agda", text);
        self.written(runs)
    }

    fn written(&self, runs: usize) -> f64 {
        let forget = || drop(fs::remove_file(self.0.path().join("Measured.agdai")));
        fastest(runs, forget, || self.0.judge("Measured", &[]).expect("a module that checks"))
    }
}

pub fn run() {
    let timer = Timer::new();
    let version = hit_testkit::agda().arg("--version").output().expect("Agda").stdout;
    heading(String::from_utf8_lossy(&version).lines().next().unwrap_or_default());
    let versus = |what: &str, spec: &str, runs| {
        let (curried, records) = (timer.spec(spec, runs), timer.spec(&with_records(spec), 3));
        row(&format!("{what}: curried, records"), curried, records, "s");
        (curried, records)
    };
    versus("Circle", CIRCLE, 3);
    versus("Case study", CASE_STUDY, 2);
    let [(ten, _), (twenty, _), (_, mut previous)] = [(10, 3), (20, 2), (40, 1)]
        .map(|(n, runs)| versus(&format!("Ring of {n}"), &ring(n), runs));
    for n in [80, 160] {
        let time = timer.spec(&with_records(&ring(n)), 1);
        row(&format!("Records: ring of {n}, ring of {}", n / 2), time, previous, "s");
        previous = time;
    }
    for (n, curried, runs) in [(10, ten, 3), (20, twenty, 2)] {
        row(
            &format!("Ring of {n}: curried, by hand"),
            curried,
            timer.text(&ring_by_hand(n), runs),
            "s",
        );
    }
}
