//! Faults that random specs have shown, each cut down to a spec of its own.

use hit::Backend;
use hit_core::files::{Source, Spec};
use hit_testkit::{BACKENDS, Project, files, stem};

const FOUND: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/found");

#[test]
fn mended_specs_check() {
    let modules: Vec<String> = files(FOUND, "hit").iter().map(|file| stem(file)).collect();
    for backend in BACKENDS {
        let project = Project::new();
        project.generate(FOUND, backend).expect("valid specs");
        project.assert_checks(&modules, backend);
    }
}

#[test]
fn only_the_cubical_back_end_refuses_a_pair_as_a_dependent_index() {
    let refusals = |index_type: &str, backend| {
        let text = format!(
            "data D(F: Nat -> Set): (n: Nat) -> {index_type} -> Set {{ c(x: F 1): Self 1 ((x, 2)) }}"
        );
        let error = Spec::new(Source::new("D", &text)).inspect(Some(backend), |_| ()).err();
        error
            .iter()
            .flat_map(|error| error.diagnostics())
            .map(|found| found.kind)
            .collect::<Vec<_>>()
    };
    assert_eq!(refusals("Pair (F n) Nat", Backend::Cubical), ["cubical_pair_index"]);
    assert_eq!(refusals("Pair (F n) Nat", Backend::Rewrite), [""; 0]);
    assert_eq!(refusals("Pair (F 1) Nat", Backend::Cubical), [""; 0]);
}
