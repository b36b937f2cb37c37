//! The reader on Debian's agda-stdlib, against Debian's Agda, which is the one that checks it.

use std::fs;
use std::path::Path;
use std::process::Command;

use hit_core::files::{Inputs, map_in_parallel};
use hit_testkit::Project;

use crate::{fastest, heading, row};

const LIBRARY: &str = "/usr/share/agda-stdlib";
const AGDA: &str = "/usr/bin/agda";

/// A small module, and one with many imports.
const MODULES: [&str; 2] =
    ["Data/Maybe.agda", "Data/List/Relation/Binary/Permutation/Propositional.agda"];

fn derive(input: &Path) -> f64 {
    let run = || {
        let mut inputs = Inputs::default();
        (inputs.reading.derives, inputs.reading.include) = (true, vec![LIBRARY.into()]);
        inputs.add(input).expect("Debian's package agda-stdlib");
        assert!(!inputs.specs.is_empty());
        map_in_parallel(&inputs.specs, |_, spec| spec.unit(None, false).expect("a module"));
    };
    fastest(3, || (), run)
}

/// Agda's time on a module in a copy of the library: with its imports, and when those are checked.
fn agda(module: &str) -> [f64; 2] {
    let copy = Project::new();
    copy.copy_agda(LIBRARY);
    let forget = || drop(fs::remove_file(copy.path().join(module).with_extension("agdai")));
    let check = || {
        let run = Command::new(AGDA).arg(module).current_dir(copy.path()).output();
        assert!(run.expect("Debian's package agda-bin").status.success());
    };
    [1, 3].map(|runs| fastest(runs, forget, check))
}

pub fn run() {
    heading("Work", "`hit derive`", "Agda");
    let ([small, large], library) = (MODULES, Path::new(LIBRARY));
    let ([with_imports, alone], whole) = (agda(small), derive(library));
    row(
        &format!("`hit` reads all of agda-stdlib; Agda checks `{small}` and its imports"),
        whole,
        with_imports,
        "s",
    );
    row("The same, once the imports are checked", whole, alone, "s");
    let ours = derive(&library.join(large));
    row(&format!("Both take `{large}`, whose imports are checked"), ours, agda(large)[1], "s");
}
