//! Agda checks what the build script generated, and the proofs that use it.

use std::fs;
use std::path::{Path, PathBuf};

use catalogue_example::{CUBICAL_DIR, REWRITE_DIR};
use hit_testkit::{Backend, Project, files, stem};

fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).expect("a readable file")
}

fn stems(folder: &str, extension: &str) -> Vec<String> {
    let stems: Vec<String> = files(here(folder), extension).iter().map(|file| stem(file)).collect();
    assert!(!stems.is_empty(), "`{folder}` has no `.{extension}` file");
    stems
}

/// Checks all entries and proofs of one back end in a single run.
fn check(backend: Backend, generated: &str, proofs: &str, options: &[&str]) {
    let project = Project::new();
    project.copy_agda(generated);
    project.copy_agda(here(proofs));
    let modules = [stems("specs", "hit"), stems(proofs, "agda")].concat();
    if let Err(said) = project.judge_all(&modules, backend, options) {
        panic!("Agda refuses the {backend:?} catalogue:\n{said}");
    }
}

#[test]
fn rewrite_entries_and_proofs_check() {
    check(Backend::Rewrite, REWRITE_DIR, "agda/rewrite", &["--confluence-check"]);
}

#[test]
#[ignore = "slow"]
fn cubical_entries_and_proofs_check() {
    check(Backend::Cubical, CUBICAL_DIR, "agda/cubical", &[]);
}

#[test]
#[ignore = "slow"]
fn entries_without_higher_paths_are_proved() {
    let project = Project::new();
    let (proved, unproved) = project.certify_folder(here("specs"));
    assert_eq!(
        unproved,
        ["Classifying", "KleinBottle", "ProjectivePlane", "Sphere2", "Sphere3", "Torus"]
    );
    project.assert_checks(&proved, Backend::Proved);
}

/// `--safe` cannot vouch for a module that imports rewrite rules, so this looks at the text.
#[test]
fn proofs_assume_nothing() {
    let allowed = [
        "{-# OPTIONS --without-K --rewriting #-}",
        "{-# OPTIONS --without-K --safe #-}",
        "{-# OPTIONS --cubical --safe #-}",
    ];
    for file in files(here("agda"), "agda") {
        let (name, text) = (file.display(), read(&file));
        let pragmas: Vec<&str> = text.lines().filter(|line| line.contains("{-#")).collect();
        assert!(matches!(pragmas[..], [only] if allowed.contains(&only)), "{name}: {pragmas:?}");
        for word in ["postulate", "primitive", "TrustMe", "Erase"] {
            assert!(!text.contains(word), "{name} has `{word}`");
        }
    }
}

#[test]
fn readme_tables_list_every_spec_and_proof() {
    let readme = read(here("README.md"));
    for (folder, extension) in [("specs", "hit"), ("agda", "agda")] {
        let mut listed: Vec<PathBuf> = readme
            .lines()
            .filter_map(|row| row.strip_prefix("| [")?.split_once("](")?.1.split_once(')'))
            .filter(|(link, _)| link.starts_with(folder))
            .map(|(link, _)| here(link))
            .collect();
        listed.sort();
        assert_eq!(listed, files(here(folder), extension));
    }
}

#[test]
fn library_includes_every_spec() {
    let library = read(here("src/lib.rs"));
    for spec in stems("specs", "hit") {
        assert!(library.contains(&format!("include_hit!(\"specs/{spec}.hit\")")), "{spec}");
    }
}
