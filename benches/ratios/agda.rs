//! Agda's time on one module, with the prelude already checked.

use std::fs;

use hit_testkit::{Backend, Project};

use crate::specs::{
    CASE_STUDY, CIRCLE, FREE_ALGEBRA, SHEAFIFY, THEORY, THEORY_EXPANDED, choices, choices_by_hand,
    ring, ring_by_hand, with, with_records,
};
use crate::{fastest, heading, row};

pub struct Timer(Project);

impl Timer {
    pub fn new() -> Self {
        let timer = Self(Project::new());
        timer.spec(CIRCLE, 1);
        timer
    }

    pub fn spec(&self, spec: &str, runs: usize) -> f64 {
        self.spec_in(Backend::Rewrite, spec, runs)
    }

    fn spec_in(&self, backend: Backend, spec: &str, runs: usize) -> f64 {
        let _ = fs::remove_file(self.0.path().join("Measured.agda"));
        self.0.generate(self.0.write("Measured.hit", spec), backend).expect("a valid spec");
        self.written(runs)
    }

    /// The two take turns, so that a busy machine slows both alike.
    fn with_and_without_witness(&self, spec: &str) -> [f64; 2] {
        self.spec(spec, 1);
        let whole = fs::read_to_string(self.0.path().join("Measured.agda")).expect("a module");
        let paragraphs =
            whole.split("\n\n").filter(|text| !text.contains("private module Witness"));
        let texts = [whole.clone(), paragraphs.collect::<Vec<_>>().join("\n\n")];
        assert!(texts[1].len() < whole.len(), "there is no witness");
        let round = |best: [f64; 2], _| [0, 1].map(|at| best[at].min(self.text(&texts[at], 1)));
        (0..5).fold([f64::INFINITY; 2], round)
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

pub fn decisions() {
    let timer = Timer::new();
    heading("Constructors", "Derived", "Pairwise, by hand");
    for (count, runs) in [(10, 3), (100, 1)] {
        let (derived, by_hand) =
            (timer.spec(&choices(count), 3), timer.text(&choices_by_hand(count), runs));
        row(&count.to_string(), derived, by_hand, "s");
    }
}

pub fn run() {
    let timer = Timer::new();
    let version = hit_testkit::agda().arg("--version").output().expect("Agda").stdout;
    println!("{}", String::from_utf8_lossy(&version).lines().next().unwrap_or_default());

    heading("Spec", "Curried methods", "`#[records]`");
    for (what, spec, runs) in [
        ("Circle", CIRCLE.into(), 3),
        ("Ring of 10", ring(10), 2),
        ("Ring of 20", ring(20), 1),
        ("Case study", CASE_STUDY.into(), 1),
        ("FreeAlgebra", FREE_ALGEBRA.into(), 1),
        ("Sheafify", SHEAFIFY.into(), 1),
    ] {
        row(what, timer.spec(&spec, runs), timer.spec(&with_records(&spec), 2), "s");
    }

    heading("Spec, with records", "`rec` and `ind`", "`fold` alone");
    let [usual, fold] = ["#[records]", "#[records] #[derive(Fold)] #[omit(Rec, Ind)]"]
        .map(|attributes| timer.spec(&with(attributes, CASE_STUDY), 5));
    row("Case study", usual, fold, "s");

    heading("Spec", "Generated", "Plain postulates");
    row("Ring of 10", timer.spec(&ring(10), 2), timer.text(&ring_by_hand(10), 2), "s");
    row("Theory, with records", timer.spec(THEORY, 2), timer.text(THEORY_EXPANDED, 2), "s");

    heading("Spec", "With the witness", "Without it");
    for (what, spec) in [
        ("Circle", CIRCLE.into()),
        ("Case study, with records", with_records(CASE_STUDY)),
        ("Sheafify, with records", with_records(SHEAFIFY)),
        ("Theory, with records", THEORY.into()),
    ] {
        let [vouched, bare] = timer.with_and_without_witness(&spec);
        row(what, vouched, bare, "s");
    }

    heading("Spec", "Back end `proved`", "Back end `rewrite`");
    for (what, spec) in
        [("Circle", CIRCLE.into()), ("Case study, with records", with_records(CASE_STUDY))]
    {
        let [proved, postulated] =
            [Backend::Proved, Backend::Rewrite].map(|backend| timer.spec_in(backend, &spec, 3));
        row(what, proved, postulated, "s");
    }
}
