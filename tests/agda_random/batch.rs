//! Many generated modules to one run of Agda, with each complaint traced to its spec.

use std::time::Duration;

use hit::Backend;
use hit_core::files::{Error, Output, Source, Spec, Unit};
use hit_core::model::Module;
use hit_testkit::{Project, Verdict};

use crate::{Tally, client};

/// Starting Agda costs as much as a few specs, and a very long run of it grows slow.
const CASES_PER_RUN: usize = 40;

const MODULES_PER_TIME_OUT: usize = 200;

const MOST_CITED_LINES: usize = 5;

struct Submission {
    /// What it is tallied as, in the plural.
    kind: &'static str,
    module: String,
    /// What to say if Agda does not check it.
    description: String,
}

impl Submission {
    /// A client answers for the module that it uses.
    fn modules(&self) -> [&str; 2] {
        [&self.module, self.module.trim_end_matches("Use")]
    }
}

fn spec(name: &str, text: &str) -> Spec {
    Spec::new(Source::new(name, &format!("#![module = \"{name}\"]\n{text}")))
}

/// Whether a refusal says that the two checkers disagree, or that an invariant is broken.
pub fn is_our_fault(error: &Error) -> bool {
    error.diagnostics().any(|diagnostic| matches!(diagnostic.kind(), "unconfirmed" | "internal"))
}

/// The first lines that Agda points at, since their files do not outlive the run.
fn cited_lines(said: &str) -> String {
    let line = |word: &str| {
        let (file, place) = word.split_once(".agda:")?;
        let number: usize = place.split([',', '.']).next()?.parse().ok()?;
        let text = std::fs::read_to_string(format!("{file}.agda")).ok()?;
        Some(format!("{number} | {}\n", text.lines().nth(number.checked_sub(1)?)?))
    };
    let mut lines: Vec<String> = said.split_whitespace().filter_map(line).collect();
    lines.dedup();
    lines.into_iter().take(MOST_CITED_LINES).collect()
}

pub struct Batch {
    pub backend: Backend,
    project: Project,
    waiting: Vec<Submission>,
    verdicts: Tally,
    submitted: usize,
    time_outs: Vec<String>,
    pub failures: Vec<String>,
}

impl Batch {
    pub fn new(backend: Backend) -> Self {
        let project = Project::new();
        project.write("Support.agda", client::support(backend));
        Self {
            backend,
            project,
            waiting: Vec::new(),
            verdicts: Tally::default(),
            submitted: 0,
            time_outs: Vec::new(),
            failures: Vec::new(),
        }
    }

    /// Compiles `text` as the module `name`, and writes that with its prelude.
    pub fn compile<T: Send>(
        &self,
        name: &str,
        text: &str,
        inspect: impl FnOnce(&Module) -> T + Send,
    ) -> Result<T, Error> {
        let (unit, seen) = spec(name, text).inspect(Some(self.backend), |module| {
            (Unit::of_constant(module, name), inspect(module))
        })?;
        Output::plan(self.project.path(), &[unit?], None)?.write()?;
        Ok(seen)
    }

    /// Has the module `name` end with a claim for each postulate of the rewrite back end.
    pub fn certify(&self, name: &str, text: &str) -> Result<(), Error> {
        self.project.certify(&spec(name, text))
    }

    pub fn write(&self, module: &str, text: &str) {
        self.project.write(format!("{module}.agda"), text);
    }

    /// Adds an option to one module. On the command line it would apply to Agda's library too.
    pub fn add_option(&self, module: &str, option: &str) {
        let text = std::fs::read_to_string(self.project.path().join(format!("{module}.agda")));
        self.write(module, &format!("{{-# OPTIONS {option} #-}}\n{}", text.expect("a module")));
    }

    pub fn expect_checks(&mut self, kind: &'static str, module: &str, description: &str) {
        self.submitted += 1;
        self.waiting.push(Submission {
            kind,
            module: module.into(),
            description: description.into(),
        });
        if self.waiting.len() >= CASES_PER_RUN {
            self.run();
        }
    }

    pub fn fail(&mut self, description: &str, complaint: &str) {
        let failure = format!("{:?} back end, {description}\n{complaint}\n", self.backend);
        // A long run should not keep this to itself until the end.
        eprintln!("FAILED: {failure}");
        self.failures.push(failure);
    }

    fn count(&mut self, submissions: &[Submission], verdict: &str) {
        for Submission { kind, .. } in submissions {
            self.verdicts.add(format!("{:?}: {kind}, {verdict}", self.backend), 1);
        }
    }

    /// Agda stops at the first fault, so the run goes on after the module that has it.
    pub fn run(&mut self) {
        let waiting = std::mem::take(&mut self.waiting);
        let mut rest = &waiting[..];
        while !rest.is_empty() {
            rest = &rest[self.settle_some(rest)..];
        }
    }

    /// Runs Agda once, and gives the number of submissions that now have a verdict.
    fn settle_some(&mut self, submissions: &[Submission]) -> usize {
        let modules: Vec<&String> = submissions.iter().map(|one| &one.module).collect();
        let find = |is_meant: &dyn Fn(&str) -> bool| {
            submissions.iter().position(|one| one.modules().into_iter().any(is_meant))
        };
        let (checked, stopped) = match self.project.verdict_on_all(&modules, self.backend, &[]) {
            Verdict::Checked => (submissions.len(), None),
            Verdict::Refused(said) => {
                match find(&|name| said.contains(&format!("{}.agda", name.replace('.', "/")))) {
                    // An internal error of Agda's names no file.
                    None if submissions.len() > 1 => {
                        return submissions.chunks(1).map(|alone| self.settle_some(alone)).sum();
                    }
                    at => {
                        let at = at.unwrap_or(0);
                        let complaint = format!("{said}\n{}", cited_lines(&said));
                        self.fail(&submissions[at].description, &complaint);
                        (at, Some("Agda refused"))
                    }
                }
            }
            Verdict::TimedOut(begun) => {
                match begun.iter().rev().find_map(|last| find(&|name| name == last)) {
                    // Those before it used some of the time, so it gets to begin a run.
                    Some(at @ 1..) => (at, None),
                    _ => {
                        let (backend, description) = (self.backend, &submissions[0].description);
                        let report = format!("Agda timed out: {backend:?} back end, {description}");
                        eprintln!("{report}");
                        self.time_outs.push(report);
                        (0, Some("Agda timed out"))
                    }
                }
            }
        };
        self.count(&submissions[..checked], "checked");
        let Some(verdict) = stopped else { return checked };
        self.count(&submissions[checked..=checked], verdict);
        checked + 1
    }
}

/// Runs what is left and prints Agda's verdicts. Panics on any failure, or on frequent time-outs.
pub fn finish(batches: impl IntoIterator<Item = Batch>) {
    let (mut failures, mut time_outs) = (Vec::new(), Vec::new());
    let (mut verdicts, mut submitted) = (Tally::default(), 0);
    for mut batch in batches {
        batch.run();
        failures.append(&mut batch.failures);
        time_outs.append(&mut batch.time_outs);
        submitted += batch.submitted;
        batch.verdicts.0.into_iter().for_each(|(what, count)| verdicts.add(what, count));
    }
    verdicts.print("Agda's verdicts:");
    assert!(failures.is_empty(), "{} failures, the first in the {}", failures.len(), failures[0]);
    assert!(
        time_outs.len() <= submitted / MODULES_PER_TIME_OUT,
        "{} of {submitted} modules took too long. {}",
        time_outs.len(),
        time_outs[0]
    );
}

#[test]
#[ignore = "slow"]
fn a_batch_goes_on_after_a_time_out() {
    let mut batch = Batch::new(Backend::Rewrite);
    batch.project.time_limit = Duration::from_secs(5);
    let endless = "open import Agda.Builtin.Equality\nopen import Agda.Builtin.Nat\n\
        down : Nat → Nat\ndown zero = zero\ndown (suc n) = down n\n\
        _ : down 1000000000000000 ≡ 0\n_ = refl\n";
    for (module, body) in [("Before", ""), ("Endless", endless), ("After", "")] {
        batch.write(
            module,
            &format!("{{-# OPTIONS --without-K #-}}\nmodule {module} where\n{body}"),
        );
        batch.expect_checks("modules", module, module);
    }
    batch.run();
    assert_eq!(batch.time_outs, ["Agda timed out: Rewrite back end, Endless"]);
    assert_eq!(batch.verdicts.0["Rewrite: modules, checked"], 2);
    assert!(batch.failures.is_empty());
}
