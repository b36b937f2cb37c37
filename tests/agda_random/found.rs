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

fn refusals(text: &str, backend: Backend) -> Vec<&'static str> {
    let error = Spec::new(Source::new("spec.hit", text)).inspect(Some(backend), |_| ()).err();
    error.iter().flat_map(|error| error.diagnostics()).map(|found| found.kind()).collect()
}

#[test]
fn only_the_cubical_back_end_refuses_a_pair_as_a_dependent_index() {
    let dependent = "data D(F: Nat -> Set): (n: Nat) -> Pair (F n) Nat -> Set {
        c(x: F 1): Self 1 ((x, 2))
    }";
    assert_eq!(refusals(dependent, Backend::Cubical), ["cubical_pair_index"]);
    assert_eq!(refusals(dependent, Backend::Rewrite), [""; 0]);
    assert_eq!(refusals(&dependent.replace("F n", "F 1"), Backend::Cubical), [""; 0]);
}

#[test]
fn overloaded_constructors_cannot_differ_in_fixity() {
    let text = include_str!("../cases/found/SharedFixity.hit").replacen("infixr", "infixl", 1);
    assert_eq!(refusals(&text, Backend::Rewrite), ["name_clash"]);
}
