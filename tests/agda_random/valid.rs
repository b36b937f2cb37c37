//! What is well typed is accepted, Agda checks the result, and its point rules compute.

use std::collections::{BTreeSet, HashSet};

use hit::Backend;
use hit_core::files::Error;
use hit_testkit::BACKENDS;

use crate::batch::{Batch, finish};
use crate::client::client;
use crate::coverage::{Missing, SPARE_SEEDS};
use crate::features::features;
use crate::names::Names;
use crate::outline::Outline;
use crate::random::Random;
use crate::spec::Spec;
use crate::text::{text, text_of_existing};
use crate::{Tally, is_full_run, is_wanted, seeds, setting};

const SPECS: u64 = 16;

/// For each back end, how many valid specs may meet a stated limit. About half as many do.
const MOST_REFUSED_PERCENT: [usize; 2] = [6, 25];

/// A short run may have this many more.
const CHANCE_REFUSALS: usize = 2;

/// How the stated limits that have no kind of their own are worded.
const UNSUPPORTED: &[&str] =
    &["a constructed path in", "in an index of a native type", "as the argument of a cubical path"];

pub struct Case {
    pub seed: u64,
    pub spec: Spec,
    pub names: Names,
    pub text: String,
}

/// Specs that differ in their text.
pub fn cases() -> impl Iterator<Item = Case> {
    let mut seen = HashSet::new();
    let case = |seed| {
        let random = &mut Random::new(seed);
        let spec = Spec::random(random);
        let names = Names::random(&spec, random);
        Case { seed, text: text(&spec, &names, seed), spec, names }
    };
    seeds().map(case).filter(move |case| seen.insert(case.text.clone()))
}

/// The limit that a valid spec was refused for, if nothing but stated limits is cited.
pub fn stated_limit(backend: Backend, error: &Error) -> Option<&'static str> {
    let limits: &[&str] = match backend {
        Backend::Cubical => &["cubical_composition", "cubical_pair_index", "too_much_work"],
        Backend::Proved => {
            &["unproved", "cubical_pair_index", "needs_extensionality", "too_much_work"]
        }
        _ => &["needs_extensionality", "too_much_work"],
    };
    let is_stated = |kind: &str, message: &str| match kind {
        "misplaced_transport" => true,
        "unsupported" => UNSUPPORTED.iter().any(|words| message.contains(words)),
        _ => limits.contains(&kind),
    };
    let all_stated =
        error.diagnostics().all(|found| is_stated(found.kind(), &found.message().to_string()));
    error.diagnostics().next().map(|found| found.kind()).filter(|_| all_stated)
}

/// Whether each type is a native `data` of its own, which an `extern` can describe.
fn is_plain_data(spec: &Spec, backend: Backend) -> bool {
    spec.types()
        .all(|data| data.block.len() == 1 && (backend == Backend::Cubical || !spec.is_higher(data)))
}

/// Gives whether the spec is accepted.
fn submit(case: &Case, batch: &mut Batch, outcomes: &mut Tally) -> bool {
    let Case { seed, spec, names, text } = case;
    let (name, backend) = (format!("Spec{seed}"), batch.backend);
    let description = format!("seed {seed} (`scripts/soak 1 {seed}`):\n{text}");
    let mut count = |what: &str, count| outcomes.add(format!("{backend:?}: {what}"), count);
    let outline = match batch.compile(&name, text, Outline::new) {
        Ok(outline) => outline,
        Err(error) => {
            match stated_limit(backend, &error) {
                Some(limit) => count(&format!("refused as {limit}"), 1),
                None => batch.fail(&description, &error.to_string()),
            }
            return false;
        }
    };
    count("accepted", 1);
    if backend == Backend::Rewrite && seed % 4 == 1 {
        batch.add_option(&name, "--confluence-check");
        count("with --confluence-check", 1);
    }
    let (client, rules) = client(spec, names, &outline, *seed);
    count("point rules in clients", rules);
    batch.write(&format!("{name}Use"), &client);
    batch.expect_checks("specs", &format!("{name}Use"), &description);
    if seed % 2 == 0 && is_plain_data(spec, backend) {
        let (text, name) = (text_of_existing(spec, names, *seed, &name), format!("Existing{seed}"));
        let description =
            format!("seed {seed} (`scripts/soak 1 {seed}`), as existing types:\n{text}");
        match batch.compile(&name, &text, |_| ()) {
            Ok(()) => batch.expect_checks("eliminators for existing types", &name, &description),
            Err(error) => batch.fail(&description, &error.to_string()),
        }
    }
    if seed % 12 == 0 {
        let name = format!("Alone{seed}");
        let alone = batch.compile(&name, text, |module| module.agda.to_owned());
        batch.write(&name, &alone.expect("the same verdict under another name"));
        batch.expect_checks("self-contained copies", &name, &description);
    }
    true
}

fn mix(cases: impl Iterator<Item = Case>) -> Tally {
    let mut tally = Tally::default();
    for Case { spec, names, text, .. } in cases {
        for (feature, present) in features(&spec, &names, &text) {
            tally.add(feature, present.into());
        }
    }
    tally
}

#[test]
fn well_typed_specs_check_and_compute() {
    let count = setting("HIT_SPECS", SPECS) as usize;
    let (mut batches, mut outcomes) = (BACKENDS.map(Batch::new), Tally::default());
    let is_full_run = is_full_run(count, SPECS);
    let mut refused = BACKENDS.map(|_| 0);
    let all = mix(cases().take(1)).0;
    let mut missing = BACKENDS.map(|_| Missing::new(all.keys().map(String::as_str)));
    for (at, case) in cases().take(count + usize::from(is_full_run) * SPARE_SEEDS).enumerate() {
        let features = features(&case.spec, &case.names, &case.text).into_iter();
        let present: BTreeSet<&str> = features.filter_map(|(it, has)| has.then_some(it)).collect();
        let is_regular = at < count && is_wanted(present.iter().map(|it| it.to_string()));
        for ((batch, missing), refused) in batches.iter_mut().zip(&mut missing).zip(&mut refused) {
            if !(is_regular || at >= count && missing.has_any(&present)) {
                continue;
            }
            if submit(&case, batch, &mut outcomes) {
                missing.accept(&present);
            } else if is_regular && is_full_run {
                // The spare specs are chosen for what is often refused.
                *refused += 1;
            }
        }
    }
    mix(cases().take(count)).print(&format!("{count} distinct specs, with these features:"));
    outcomes.print("Outcomes:");
    finish(batches);
    missing.iter().filter(|_| is_full_run).for_each(Missing::assert_none);
    for (refused, percent) in refused.into_iter().zip(MOST_REFUSED_PERCENT) {
        let bound = CHANCE_REFUSALS + count * percent / 100;
        assert!(refused <= bound, "{refused} of {count} valid specs are refused");
    }
    // A dense path of dimension 3 can reach the limit on work. That has to stay rare.
    let costly = outcomes.0.iter().filter(|(what, _)| what.ends_with("too_much_work"));
    assert!(
        costly.map(|(_, specs)| specs).sum::<usize>() <= count / 500,
        "too much work too often"
    );
}

#[test]
fn the_generator_reaches_every_feature() {
    let mut rare = mix(cases().take(500)).0;
    rare.retain(|_, count| *count < 5);
    assert!(rare.is_empty(), "too rare in 500 specs: {rare:?}");
}
