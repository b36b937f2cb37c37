//! Agda checks the development, and the README's claims about it are true.

use std::fs;
use std::path::{Path, PathBuf};

use cryptdb_example::{GENERATED, History, Table};
use hit_testkit::{Backend, Project, files, stem};

fn own(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).expect("a readable file")
}

fn lines(files: &[PathBuf]) -> usize {
    files.iter().map(|file| read(file).lines().count()).sum()
}

#[test]
fn agda_accepts_the_proofs_and_refuses_a_wrong_result() {
    let project = Project::new();
    project.copy_agda(GENERATED);
    project.copy_agda(own("agda"));
    let modules: Vec<String> = files(own("agda"), "agda").iter().map(|file| stem(file)).collect();
    project.assert_checks(&modules, Backend::Rewrite);

    let wrong = read(own("agda/Example.agda")).replace("10 ∷ 21 ∷ 30", "10 ∷ 20 ∷ 30");
    project.write("Example.agda", wrong);
    let said = project.judge("Example", &[]).expect_err("a wrong result");
    assert!(said.contains("!="), "{said}");
}

#[test]
fn only_univalence_is_assumed() {
    let pragmas = [
        "{-# OPTIONS --without-K #-}",
        "{-# OPTIONS --without-K --safe #-}",
        "{-# OPTIONS --without-K --rewriting #-}",
    ];
    let mut postulated = Vec::new();
    for file in files(own("agda"), "agda") {
        let (module, text) = (stem(&file), read(&file));
        let code: Vec<&str> = text.lines().filter(|line| !line.starts_with("--")).collect();
        assert!(pragmas.contains(&code[0]), "{module} begins with {}", code[0]);
        assert!(!code[1..].iter().any(|line| line.contains("{-#")), "{module} has another pragma");
        let assumed = code.iter().skip_while(|line| !line.contains("postulate"));
        let names = assumed.filter_map(|line| line.split_whitespace().next());
        postulated.extend(names.map(|name| format!("{module} {name}")));
    }
    assert_eq!(postulated, ["Univalence postulate", "Univalence ua", "Univalence ua-β"]);
}

#[test]
fn the_specs_fit_in_70_lines() {
    let count = lines(&files(own("specs"), "hit"));
    assert!(count <= 70, "they take {count}");
}

#[test]
fn the_types_have_the_size_of_the_case_study() {
    let size = |data: &hit::model::Data| {
        [0, 1]
            .map(|dimension| data.constructors.iter().filter(|c| c.dimension == dimension).count())
    };
    assert_eq!(size(History::MODEL), [14, 1]);
    assert_eq!(size(Table::MODEL), [5, 15]);
}

#[test]
fn the_readme_has_the_current_line_counts() {
    let row = format!(
        "| {} | {} | {} |",
        lines(&files(own("specs"), "hit")),
        lines(&[Path::new(GENERATED).join("CryptDb.agda")]),
        lines(&files(own("agda"), "agda")),
    );
    assert!(read(own("README.md")).contains(&row), "the README should have the row {row}");
}
