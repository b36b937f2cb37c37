//! Types that nest in random containers of the spec's own, and types whose parameters change.

use hit_testkit::BACKENDS;

use crate::batch::{Batch, finish, is_our_fault};
use crate::random::Random;
use crate::{seeds, setting};

const SPECS: u64 = 12;

/// The arguments that a container can have, with its parameter `A`.
const POSITIVE: [&str; 7] =
    ["A", "A", "Self", "Nat", "(Pair A Self)", "(Maybe A)", "(Either A Nat)"];

/// No type can be nested in a container with one of these.
const NOT_POSITIVE: [&str; 2] = ["(A -> Nat)", "((A -> Nat) -> Nat)"];

fn constructors(random: &mut Random, prefix: &str, arguments: &[&str]) -> String {
    let constructor = |number: usize| {
        let taken: String =
            (0..random.below(3)).map(|_| format!("{} -> ", random.pick(arguments))).collect();
        format!("{prefix}{number}: {taken}Self, ")
    };
    (0..2).map(constructor).collect()
}

/// A spec, and whether it is valid.
fn spec(random: &mut Random) -> (String, bool) {
    let is_valid = random.percent(80);
    let held = if is_valid { "A" } else { random.pick(&NOT_POSITIVE) };
    let inner = constructors(random, "inner", &POSITIVE);
    let outer = constructors(random, "outer", &["A", "Self", "(Inner A)", "(List A)"]);
    let nested = constructors(
        random,
        "node",
        &["Self", "(Inner Self)", "(Outer Self)", "(List (Inner Self))"],
    );
    let changing =
        constructors(random, "step", &["Self", "(Steps B (suc n))", "(Steps (List B) n)", "B"]);
    // A postulated type is refused in a container that has a `List` or a `Maybe` of it.
    let is_mapped = inner.contains("Maybe") || outer.contains("List");
    let path = if !is_mapped && random.percent(60) { "loop: leaf == leaf" } else { "" };
    let derives = random.pick(&["", "#[derive(Fold, Elim)]", "#[records]"]);
    let text = format!(
        "data Inner {{l: Level}} (A: Set l): Set l {{ hold: {held} -> Self, {inner} }}
        data Outer {{l: Level}} (A: Set l): Set l {{ wrap: Inner A -> Self, {outer} }}
        {derives} data Tree {{ leaf: Self, fork: Outer Self -> Self, {nested} {path} }}
        #[derive(Fold, Elim)] data Steps(B: Set, n: Nat) {{ skip: Steps B (n + 2) -> Self, {changing} }}"
    );
    (text, is_valid)
}

#[test]
#[ignore = "slow"]
fn nesting_in_own_types_and_changing_parameters_check() {
    let mut batches = BACKENDS.map(Batch::new);
    for seed in seeds().take(setting("HIT_SPECS", SPECS) as usize) {
        let ((text, is_valid), name) = (spec(&mut Random::new(seed)), format!("Nest{seed}"));
        let description = format!("seed {seed} (`scripts/soak 1 {seed}`):\n{text}");
        for batch in &mut batches {
            match batch.compile(&name, &text, |_| ()) {
                Ok(()) if is_valid => batch.expect_checks("specs", &name, &description),
                Ok(()) => batch.fail(&description, "it is accepted, but not strictly positive"),
                Err(error) if is_valid || is_our_fault(&error) => {
                    batch.fail(&description, &error.to_string())
                }
                Err(_) => {}
            }
        }
    }
    finish(batches);
}
