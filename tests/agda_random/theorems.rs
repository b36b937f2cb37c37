//! Each theorem is asked of each block. Where `hit` derives it, Agda has to accept the proof.

use hit::Backend;

use crate::batch::{Batch, finish};
use crate::foundations::{block_starts, host_batch, hosted, with_attribute};
use crate::random::Random;
use crate::valid::cases;
use crate::{Tally, algebraic, seeds, setting};

const THEOREMS: [&str; 5] = ["Injective", "Discrete", "IsSet", "Map", "Unique"];

const SPECS: u64 = 6;

/// Adds most derives that are not refused with a reason.
fn submit(batch: &mut Batch, name: &str, mut text: String, outcomes: &mut Tally) {
    if batch.compile(name, &text, |_| ()).is_err() {
        return outcomes.add("specs that are refused as they are", 1);
    }
    let mut random = Random::new(text.len() as u64);
    for (line, theorem) in
        block_starts(&text).into_iter().flat_map(|line| THEOREMS.map(|theorem| (line, theorem)))
    {
        // A type that has no proof of its own is gone through by those that hold it.
        if random.percent(25) {
            continue;
        }
        let asking = with_attribute(&text, &[line], &format!("#[derive({theorem})] "));
        match batch.compile(name, &asking, |_| ()) {
            Ok(()) => {
                outcomes.add(theorem, 1);
                text = asking;
            }
            Err(error)
                if error.diagnostics().all(|found| {
                    matches!(found.kind(), "underivable" | "unprovable_law" | "name_clash")
                }) =>
            {
                outcomes.add(format!("{theorem}, refused"), 1);
            }
            Err(error) => batch.fail(&asking, &error.to_string()),
        }
    }
    batch.expect_checks("specs", name, &format!("{name}:\n{text}"));
}

fn run(backend: Backend, is_hosted: bool) {
    let count = setting("HIT_THEOREMS", SPECS) as usize;
    let (mut batch, mut outcomes) = (host_batch(backend), Tally::default());
    let algebraic =
        seeds().map(|seed| (format!("Algebraic{seed}"), algebraic::spec(seed, !is_hosted)));
    let general = cases().map(|case| (format!("Spec{}", case.seed), case.text));
    for (name, text) in algebraic.take(count).chain(general.take(count / 2)) {
        submit(&mut batch, &name, if is_hosted { hosted(&text) } else { text }, &mut outcomes);
    }
    outcomes.print("Blocks:");
    finish([batch]);
    for theorem in THEOREMS {
        assert!(outcomes.0.contains_key(theorem), "`{theorem}` is never derived");
    }
}

#[test]
#[ignore = "slow"]
fn theorems_check() {
    run(Backend::Rewrite, false);
}

#[test]
#[ignore = "slow"]
fn cubical_theorems_check() {
    run(Backend::Cubical, false);
}

#[test]
#[ignore = "slow"]
fn assumed_theorems_check_over_a_host() {
    run(Backend::Assumed, true);
}
