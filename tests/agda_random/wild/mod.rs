//! Specs that need not be well typed. Any of them may be refused, but only with a reason, and
//! whatever is accepted is complete and checks in Agda.

mod blocks;
mod constructors;
mod declarations;
mod externs;
mod features;
mod names;
mod noise;
mod types;
mod values;
mod writer;

use std::panic::{AssertUnwindSafe, catch_unwind};

use hit_core::model::Module;
use hit_testkit::BACKENDS;

use crate::batch::{Batch, finish, is_our_fault};
use crate::coverage::{Missing, SPARE_SEEDS};
use crate::{Tally, is_full_run, is_wanted, seeds, setting};
use declarations::WildSpec;
use features::Feature;

const SPECS: u64 = 120;

fn constructor_counts(module: &Module) -> Vec<usize> {
    module.data.iter().map(|data| data.constructors.len()).collect()
}

/// Gives the outcome to tally.
fn judge(seed: u64, spec: &WildSpec, batch: &mut Batch) -> String {
    let module = format!("Wild{seed}");
    let description = format!("wild seed {seed} (`scripts/soak 1 {seed}`):\n{}", spec.text);
    let compile = AssertUnwindSafe(|| batch.compile(&module, &spec.text, constructor_counts));
    let (fault, details) = match catch_unwind(compile) {
        Err(_) => ("a panic", String::new()),
        Ok(Err(error)) => match error.diagnostics().next() {
            Some(_) if is_our_fault(&error) => ("a fault of ours", error.to_string()),
            Some(first) => return format!("refused as {}", first.kind()),
            None => ("refused without a diagnostic", error.to_string()),
        },
        Ok(Ok(kept)) if kept == spec.constructor_counts => {
            batch.expect_checks("wild specs", &module, &description);
            return "accepted".into();
        }
        Ok(Ok(kept)) => {
            let has_all_types = kept.len() == spec.constructor_counts.len();
            (
                if has_all_types { "a constructor is dropped" } else { "a type is dropped" },
                format!("the types have {kept:?} constructors, not {:?}", spec.constructor_counts),
            )
        }
    };
    batch.fail(&description, &format!("{fault}\n{details}"));
    format!("FAULT: {fault}")
}

fn mix(count: usize) -> Tally {
    let mut tally = Tally::default();
    for spec in seeds().take(count).map(WildSpec::new) {
        for feature in Feature::ALL {
            tally.add(format!("{feature:?}"), spec.features.contains(feature).into());
        }
    }
    tally
}

#[test]
#[ignore = "slow"]
fn wild_specs_are_refused_or_check() {
    let count = setting("HIT_WILD", SPECS) as usize;
    let (mut batches, mut outcomes) = (BACKENDS.map(Batch::new), Tally::default());
    batches.iter().for_each(externs::write_modules);
    let is_full_run = is_full_run(count, SPECS);
    let mut missing = BACKENDS.map(|_| Missing::new(Feature::FORMS.iter().copied()));
    for (at, seed) in seeds().take(count + usize::from(is_full_run) * SPARE_SEEDS).enumerate() {
        let spec = WildSpec::new(seed);
        let is_regular = at < count && is_wanted(spec.features.iter().map(|it| format!("{it:?}")));
        for (batch, missing) in batches.iter_mut().zip(&mut missing) {
            if !(is_regular || at >= count && missing.has_any(&spec.features)) {
                continue;
            }
            let outcome = judge(seed, &spec, batch);
            if outcome == "accepted" {
                missing.accept(&spec.features);
            }
            outcomes.add(format!("{:?}: {outcome}", batch.backend), 1);
        }
    }
    mix(count).print(&format!("{count} wild specs, with these features:"));
    outcomes.print("Outcomes:");
    finish(batches);
    // Refusing everything would satisfy the rest of this test.
    if is_full_run {
        missing.iter().for_each(Missing::assert_none);
        for backend in BACKENDS {
            let accepted = outcomes.0.get(&format!("{backend:?}: accepted")).unwrap_or(&0);
            assert!(accepted * 3 >= count, "{backend:?} accepts only {accepted} of {count}");
        }
    }
}

#[test]
fn the_wild_generator_reaches_every_feature() {
    let mut rare = mix(1000).0;
    rare.retain(|_, count| *count < 5);
    assert!(rare.is_empty(), "too rare in 1000 wild specs: {rare:?}");
}
