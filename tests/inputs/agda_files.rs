//! No Agda file makes the reader panic or hang, and a build script can read one.

use std::fs;

use hit_core::files::Inputs;
use hit_testkit::Project;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const FOLDER: &str = "hit-cli/tests/notation";
const WORDS: &[&str] = &[
    "(", ")", "{", "}", "⦃", "λ", "∀", "→", ":", "=", "_", "\n", "\n  ", "where", "let", "in",
    "open", "module", "data", "record", "mutual", "private", "@", ".", ";", ",", "{-", "\"", "~",
    "PathP",
];

/// The number of types that are read.
fn read(text: &str, derives: bool) -> usize {
    let (project, mut inputs) = (Project::new(), Inputs::default());
    (inputs.reading.derives, inputs.reading.include) = (derives, vec![FOLDER.into()]);
    let errors =
        inputs.add(&project.write("Spaces.agda", text)).err().into_iter().chain(inputs.unread);
    errors.for_each(|error| assert!(error.to_string().starts_with("error")));
    inputs.specs.iter().map(|spec| spec.inspect(None, |module| module.data.len()).unwrap()).sum()
}

fn spaces() -> String {
    fs::read_to_string(format!("{FOLDER}/Spaces.agda")).unwrap()
}

proptest! {
    #![proptest_config(proptest::test_runner::contextualize_config(ProptestConfig {
        cases: 12,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..ProptestConfig::default()
    }))]

    #[test]
    fn damaged_files(edits in prop::collection::vec((any::<Index>(), select(WORDS), any::<bool>()), 1..30), derives: bool) {
        let text = spaces();
        let mut words: Vec<&str> = text.split(' ').collect();
        for (at, word, replaces) in edits {
            let at = at.index(words.len());
            words.splice(at..at + usize::from(replaces), [word]);
        }
        read(&words.join(" "), derives);
    }
}

#[test]
fn every_saved_form_reads_the_same() {
    let text = spaces();
    assert_eq!(
        [read(&text, true), read(&format!("\u{feff}{}", text.replace('\n', "\r\n")), true)],
        [10, 10]
    );
}

#[test]
fn runaway_terms_are_refused() {
    let doubling: String = (0..60).map(|n| format!("let x{} = x{n} → x{n} in ", n + 1)).collect();
    for ty in [
        format!("{}D{}", "(".repeat(5_000), ")".repeat(5_000)),
        format!("{}D", "D → ".repeat(5_000)),
        format!("∀ {} → D", "x ".repeat(5_000)),
        format!("∀ {} → D", "_ ".repeat(5_000)),
        format!("({}: D) → D", "x ".repeat(5_000)),
        format!("∀ {{{}}} → D", "x ".repeat(5_000)),
        format!("{}D", "(x : D) ".repeat(5_000)),
        format!("let x0 = D in {doubling}x60"),
        format!("{}D", "D ∙ ≡ ".repeat(80)),
    ] {
        assert_eq!(read(&format!("data D : Set where\n  d : {ty}\n"), false), 0);
    }
    assert_eq!(read(&format!("{}data D : Set where\n", "module _ where ".repeat(2_000)), false), 0);
}

#[test]
fn a_build_script_derives() {
    let project = Project::new();
    let written = hit::Build::new()
        .derive(format!("{FOLDER}/Spaces.agda"))
        .only("Klein")
        .out_dir(project.path())
        .generate()
        .unwrap();
    let text = fs::read_to_string(project.path().join("Spaces/Eliminators.agda")).unwrap();
    assert!(
        written.len() == 2 && text.contains("foldKlein") && !text.contains("foldSphere"),
        "{text}"
    );
}
