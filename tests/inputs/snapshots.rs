//! The generated text of each case, beside it as `X.snap`. `INSTA_UPDATE=always` records them again.
//!
//! A snapshot shows that the output changed. `agda_output` shows whether it is right.

use std::fs;

use hit_testkit::{Backend, Project, files, stem};

#[test]
fn output_is_unchanged() {
    let groups = [
        "paper",
        "records",
        "higher",
        "cubical",
        "eliminators",
        "eliminators-cubical",
        "mutual",
        "mutual-cubical",
    ];
    for group in groups {
        let backend = if group.ends_with("cubical") { Backend::Cubical } else { Backend::Rewrite };
        let (project, folder) =
            (Project::new(), format!("{}/tests/cases/{group}", env!("CARGO_MANIFEST_DIR")));
        project.generate(&folder, backend).unwrap();
        for name in files(&folder, "hit").iter().map(|spec| stem(spec)) {
            let text = fs::read_to_string(project.path().join(format!("{name}.agda"))).unwrap();
            insta::with_settings!(
                { snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true },
                { insta::assert_snapshot!(name, text) }
            );
        }
    }
}

#[test]
fn lines_fit_in_100_columns() {
    for (group, backend) in
        [("more", Backend::Rewrite), ("higher", Backend::Cubical), ("paper", Backend::Rewrite)]
    {
        let project = Project::new();
        for path in project.generate(format!("tests/cases/{group}"), backend).unwrap() {
            for line in fs::read_to_string(&path).unwrap().lines() {
                assert!(
                    line.chars().count() <= 100 && !line.ends_with(' '),
                    "{}:\n{line}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn a_self_contained_module_carries_only_what_it_uses() {
    let circle = hit::to_agda("data Circle { base: Circle, loop: base == base }").unwrap();
    let torus = hit::to_agda("data T { pt: T, p: pt == pt, s: p @ p == p }").unwrap();
    assert!(circle.contains("  apd :") && !circle.contains('∙'));
    assert!(torus.contains("  apd-∙ :") && !torus.contains("sym") && !torus.contains("apˢ"));
    assert!(!hit::to_agda("data Two { a: Two, b: Two }").unwrap().contains("Prelude"));
}
