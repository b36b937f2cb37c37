//! Well-typed specs as records of assumptions, and over a host that differs from the prelude wherever it may.

use hit::Backend;
use hit_core::files::Error;

use crate::batch::{Batch, finish, is_our_fault};
use crate::valid::{Case, cases};
use crate::{Tally, setting};

const SPECS: u64 = 10;

/// At most so many specs are tried for each one that has to be accepted.
const TRIES: usize = 12;

/// A spec with a host has no built-in types, so these take their names.
const LIBRARY: &str = r#"
#![host = "Host"]
extern "Foundation" { #[omit(Rec, Ind)] #[agda = "ℕ"] data Nat: Set { zero: Self, suc: Self -> Self } }
#[omit(Rec, Ind)] data Bool { true: Self, false: Self }
#[omit(Rec, Ind)] data Unit { tt: Self }
"#;

/// Writes each number out, unless it is a level or a fixity.
fn without_numerals(text: &str) -> String {
    let (mut written, mut previous) = (String::new(), "");
    for piece in text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
        match word.parse::<usize>() {
            Ok(number @ ..20)
                if !matches!(previous, "Set" | "Type" | "infix" | "infixl" | "infixr") =>
            {
                written += &format!(
                    "{}zero{}{}",
                    "(suc ".repeat(number),
                    ")".repeat(number),
                    &piece[word.len()..]
                );
            }
            _ => written += piece,
        }
        previous = if word.is_empty() { previous } else { word };
    }
    written
}

/// The lines that start a block. A `data` does so only outside one.
pub fn block_starts(text: &str) -> Vec<usize> {
    let (mut depth, mut starts) = (0, Vec::new());
    for (number, line) in text.lines().enumerate() {
        if line.starts_with("data ") || line == "mutual {" {
            starts.extend((depth == 0).then_some(number));
            depth += 1;
        }
        depth -= usize::from(line == "}");
    }
    starts
}

/// Puts an attribute at the start of these lines.
pub fn with_attribute(text: &str, lines: &[usize], attribute: &str) -> String {
    let line = |(number, line)| {
        format!("{}{line}\n", if lines.contains(&number) { attribute } else { "" })
    };
    text.lines().enumerate().map(line).collect()
}

fn without_rules(text: &str) -> String {
    with_attribute(text, &block_starts(text), "#[omit(Rules)] ")
}

/// The same spec over the host of [`host_batch`].
pub fn hosted(text: &str) -> String {
    format!("{LIBRARY}{}", without_numerals(text))
}

pub fn host_batch(backend: Backend) -> Batch {
    let batch = Batch::new(backend);
    batch.write("Foundation", include_str!("../../examples/hosted/Foundation.agda"));
    batch.write("Host", include_str!("../../examples/hosted/Host.agda"));
    batch
}

/// A rule that cannot be stated has to go away with the attribute that its error offers.
fn compile(batch: &Batch, name: &str, text: &str) -> Result<&'static str, Error> {
    match batch.compile(name, text, |_| ()) {
        Err(error) if error.diagnostics().all(|found| found.kind() == "unstatable_rule") => batch
            .compile(name, &without_rules(text), |_| ())
            .map(|()| "accepted without some rules"),
        outcome => outcome.map(|()| "accepted"),
    }
}

fn run(backend: Backend, is_hosted: bool) {
    let wanted = setting("HIT_SPECS", SPECS) as usize;
    let (mut batch, mut outcomes, mut accepted) = (host_batch(backend), Tally::default(), 0);
    let with_paths = cases().filter(|case| case.spec.types().any(|data| case.spec.is_higher(data)));
    for Case { seed, text, .. } in with_paths.take(TRIES * wanted) {
        let text = if is_hosted { hosted(&text) } else { text };
        let (name, description) = (format!("Spec{seed}"), format!("seed {seed}:\n{text}"));
        match compile(&batch, &name, &text) {
            Ok(outcome) => {
                outcomes.add(outcome, 1);
                batch.expect_checks("specs", &name, &description);
                accepted += 1;
            }
            Err(error) => match error
                .diagnostics()
                .map(|found| found.kind())
                .find(|kind| *kind != "unstatable_rule")
            {
                Some(kind) if !is_our_fault(&error) => {
                    outcomes.add(format!("refused as {kind}"), 1)
                }
                _ => batch.fail(&description, &error.to_string()),
            },
        }
        if accepted == wanted {
            break;
        }
    }
    outcomes.print("Outcomes:");
    finish([batch]);
    assert_eq!(accepted, wanted, "too many specs are refused");
}

#[test]
#[ignore = "slow"]
fn assumed_specs_check() {
    run(Backend::Assumed, false);
}

#[test]
#[ignore = "slow"]
fn hosted_specs_check() {
    run(Backend::Rewrite, true);
}

#[test]
#[ignore = "slow"]
fn assumed_specs_check_over_a_host() {
    run(Backend::Assumed, true);
}
