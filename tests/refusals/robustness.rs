//! No input makes the compiler panic or hang, and the macro refuses just what is refused in a file.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fs, thread};

use hit_core::files::{Source, Spec};
use hit_testkit::BACKENDS;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

/// Far above what any input here needs, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "data", "def", "extern", "pub", "Self", "Set", "Level", "lsuc", "Nat", "zero", "suc", "List",
    "nil", "Sigma", "fst", "refl", "sym", "ap", "transport", "isSet", "Square", "D", "x", "y",
    "r#type", "ℓ", "_", "0", "1000000000", "1.5", "1u8", "\"\"", "\"_+_\"", "r#\"a\"#", "b\"a\"",
    "'a'", "'a", ":", "::", ",", ";", "=", "==", "->", "=>", "@", "+", "*", "|", "||", "#", "!",
    "$", "≡", "agda", "infixl", "derive", "IndSet", "records", "module", "backend", "paths",
    "/// doc\n", "//! doc\n", "/* a */",
];

/// What a lexer has to pair up, or could cut in the middle.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "\"", "'", "\\", "r#", "r#\"", "/*", "*/", "//", "///", "\\u{", "(", ")", "{", "}", "[", "]",
    "\n", "\r", "\t", "\0", "\u{feff}", "\u{301}", "\u{202e}", "\u{2028}", "𝔸", "漢", "0x", "1e",
    "data D {", "#[agda = \"", " ",
];

fn compile(text: &str, backend: usize) {
    if let Err(error) =
        Spec::new(Source::new("spec.hit", text)).unit(Some(BACKENDS[backend]), false)
    {
        assert!(error.render(false).contains("--> spec.hit:"), "no place in:\n{error}");
        assert!(error.render(true).contains('\u{1b}'), "no colour in:\n{error}");
        assert!(error.diagnostics().all(|found| found.kind() != "internal"), "{error}");
    }
    // rustc would not hand anything else to the macro.
    if let Ok(tokens) = format!("facade {text}").parse() {
        let expansion = hit_core::macros::hit(tokens, None).to_string();
        let as_file = Spec::new(Source::new("spec.hit", text)).unit(None, true);
        let is_refused = expansion.contains(":: core :: compile_error !");
        assert_eq!(is_refused, as_file.is_err(), "the macro and the file disagree:\n{expansion}");
    }
}

/// A hang leaves its thread behind, so that the test can still report the input.
fn survives(text: String, backend: usize) -> Result<(), TestCaseError> {
    let (done, outcome) = mpsc::channel();
    let input = text.clone();
    thread::spawn(move || {
        compile(&input, backend);
        done.send(())
    });
    outcome.recv_timeout(PATIENCE).map_err(|error| match error {
        RecvTimeoutError::Timeout => TestCaseError::fail(format!("hangs on:\n{text}")),
        RecvTimeoutError::Disconnected => TestCaseError::fail(format!("panics on:\n{text}")),
    })
}

/// Brackets are balanced, or else hardly any sequence would reach the parser.
fn tokens() -> impl Strategy<Value = String> {
    let sequence =
        |tree| prop::collection::vec(tree, 0..8).prop_map(|trees: Vec<String>| trees.join(" "));
    let tree = select(TOKENS).prop_map(String::from).prop_recursive(4, 24, 6, move |tree| {
        let brackets = select(&[("(", ")"), ("(", ")"), ("{", "}"), ("#[", "]"), ("#![", "]")][..]);
        (brackets, sequence(tree))
            .prop_map(|((open, close), inner)| format!("{open}{inner}{close}"))
    });
    sequence(tree.boxed())
}

fn unicode() -> impl Strategy<Value = String> {
    let piece =
        prop_oneof![any::<char>().prop_map(String::from), select(FRAGMENTS).prop_map(String::from)];
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

/// Puts text where the parser expects an item, an entry, a term, a spelling or a comment.
fn placed(text: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    const PLACES: &[&str] = &[
        "?",
        "data D ? { x: D }",
        "data D { x: D, ? }",
        "data D { x: D, y: ? }",
        "def x: Nat = ?; data D {}",
        "data D { #[agda = \"?\"] x: D -> D, /// ?\n y: x == x }",
    ];
    (select(PLACES), text).prop_map(|(place, text)| place.replace('?', &text))
}

/// Words, strings and operators, roughly. Line comments are left out.
fn split(spec: &str) -> Vec<String> {
    let class = |c: char| match c {
        _ if c.is_alphanumeric() || c == '_' || c == '#' => Some(0),
        '-' | '=' | '>' => Some(1),
        _ => None,
    };
    let mut tokens = Vec::new();
    for line in spec.lines().filter(|line| !line.trim_start().starts_with("//")) {
        let (characters, mut quoted, mut escaped) =
            (line.chars().collect::<Vec<_>>(), false, false);
        let runs = characters.chunk_by(|&before, &after| {
            quoted ^= before == '"' && !escaped;
            escaped = before == '\\' && !escaped;
            quoted || class(before).is_some() && class(before) == class(after)
        });
        tokens.extend(runs.map(String::from_iter).filter(|token| token != " "));
        tokens.push("\n".into());
    }
    tokens
}

/// The valid specs among the test cases.
fn cases() -> Vec<Vec<String>> {
    let mut files = hit_testkit::files(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"), "hit");
    // This one is valid only in a file of its own name.
    files.retain(|file| !file.ends_with("ModuleClash.hit"));
    // Those of a project need each other.
    files.retain(|file| !file.iter().any(|group| group == "reject" || group == "project"));
    let specs = files.iter().map(|file| split(&fs::read_to_string(file).expect("a readable spec")));
    specs.filter(|tokens| !tokens.iter().any(|token| token == "use")).collect()
}

fn damaged() -> impl Strategy<Value = String> {
    let edit = (0..5, any::<Index>(), any::<Index>(), select(TOKENS));
    (select(cases()), prop::collection::vec(edit, 1..3)).prop_map(|(mut tokens, edits)| {
        for (kind, first, second, token) in edits {
            let (first, second) = (first.index(tokens.len()), second.index(tokens.len()));
            match kind {
                0 => drop(tokens.remove(first)),
                1 => tokens.insert(first, token.into()),
                2 => tokens.swap(first, second),
                // A word for a word tends to get past the parser.
                _ => {
                    let is_word = |at: &usize| tokens[*at].starts_with(char::is_alphanumeric);
                    let word = |from| (from..tokens.len()).find(is_word).unwrap_or(from);
                    let (target, source) = (word(first), word(second));
                    tokens[target] = tokens[source].clone();
                }
            }
        }
        tokens.join(" ")
    })
}

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer or another run.
fn config(cases: u32) -> Config {
    let fixed = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    proptest::test_runner::contextualize_config(fixed)
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn token_sequences(text in placed(tokens()), backend in 0..BACKENDS.len()) {
        survives(text, backend)?;
    }

    #[test]
    fn unicode_text(text in placed(unicode()), backend in 0..BACKENDS.len()) {
        survives(text, backend)?;
    }

    #[test]
    fn damaged_specs(text in damaged(), backend in 0..BACKENDS.len()) {
        survives(text, backend)?;
    }
}

/// Otherwise every damaged spec would be refused for the same dull reason.
#[test]
fn splitting_alone_does_no_damage() {
    for tokens in cases() {
        let text = tokens.join(" ");
        if let Err(error) = Spec::new(Source::new("spec.hit", &text)).inspect(None, |_| ()) {
            panic!("{text}\n{error}");
        }
    }
}
