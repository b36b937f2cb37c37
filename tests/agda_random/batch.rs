//! Many generated modules to one run of Agda, with each complaint traced to its spec.

use hit::Backend;
use hit_core::files::{Error, Output, Source, Spec, Unit};
use hit_core::model::Module;
use hit_testkit::Project;

use crate::client;

/// Starting Agda costs as much as a few specs, and a very long run of it grows slow.
const CASES_PER_RUN: usize = 40;

pub struct Batch {
    pub backend: Backend,
    project: Project,
    /// The name of a module to import, and what to say if Agda refuses it.
    waiting: Vec<(String, String)>,
    pub failures: Vec<String>,
}

impl Batch {
    pub fn new(backend: Backend) -> Self {
        let project = Project::new();
        project.write("Support.agda", client::support(backend));
        Self { backend, project, waiting: Vec::new(), failures: Vec::new() }
    }

    /// Compiles `text` as the module `name`, and writes that with its prelude.
    pub fn compile<T: Send>(
        &self,
        name: &str,
        text: &str,
        inspect: impl FnOnce(&Module) -> T + Send,
    ) -> Result<T, Error> {
        let source = Source::new(name, &format!("#![module = \"{name}\"]\n{text}"));
        let (unit, seen) = Spec::new(source).inspect(Some(self.backend), |module| {
            (Unit::new(module, name.into()), inspect(module))
        })?;
        Output::plan(self.project.path(), &[unit], None)?.write()?;
        Ok(seen)
    }

    pub fn write(&self, module: &str, text: &str) {
        self.project.write(format!("{module}.agda"), text);
    }

    /// Adds an option to one module. On the command line it would apply to Agda's library too.
    pub fn add_option(&self, module: &str, option: &str) {
        let text = std::fs::read_to_string(self.project.path().join(format!("{module}.agda")));
        self.write(module, &format!("{{-# OPTIONS {option} #-}}\n{}", text.expect("a module")));
    }

    pub fn expect_checks(&mut self, module: &str, description: &str) {
        self.waiting.push((module.into(), description.into()));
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

    /// Agda stops at the first fault, so the run goes on after the module that has it.
    pub fn run(&mut self) {
        let waiting = std::mem::take(&mut self.waiting);
        let mut rest = &waiting[..];
        while !rest.is_empty() {
            let modules: Vec<&String> = rest.iter().map(|(module, _)| module).collect();
            let Err(said) = self.project.judge_all(&modules, self.backend, &[]) else { break };
            let is_named = |module: &&String| {
                [module, module.trim_end_matches("Use")]
                    .iter()
                    .any(|name| said.contains(&format!("{name}.agda")))
            };
            let at = modules.iter().position(is_named);
            let at = at.unwrap_or_else(|| panic!("Agda fails on one of {modules:?}:\n{said}"));
            self.fail(&rest[at].1, &said);
            rest = &rest[at + 1..];
        }
    }
}

/// Runs what is left, and panics if anything has failed.
pub fn finish(batches: impl IntoIterator<Item = Batch>) {
    let mut failures = Vec::new();
    for mut batch in batches {
        batch.run();
        failures.append(&mut batch.failures);
    }
    assert!(failures.is_empty(), "{} failures, the first in the {}", failures.len(), failures[0]);
}
