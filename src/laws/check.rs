//! Runs the trials, and words what they find.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::drawing::Drawing;
use super::shrinking::Shrinking;
use super::{Failure, Parameters, Trials};

const MOST_SHRINKS: usize = 20_000;

/// Tests each law of `paths`.
pub fn check<Path: Debug, Value: Debug, Output: Debug + PartialEq>(
    paths: fn(Parameters) -> Drawing<Path>,
    trials: &Trials,
    ends: fn(&Path) -> (Value, Value),
    fold: impl Fn(&Value) -> Output,
) -> Result<(), Failure> {
    let mut paths = paths(trials.parameters.clone());
    let schema = paths.query.schema;
    for (position, law) in schema.laws.iter().enumerate() {
        paths.query.laws = Some(vec![position]);
        let failure = |report| Failure { law: law.name, report };
        let seed: Vec<u8> =
            [trials.seed, position as u64, 0, 0].into_iter().flat_map(u64::to_le_bytes).collect();
        let mut runner = TestRunner::new_with_rng(
            Config::default(),
            TestRng::from_seed(RngAlgorithm::ChaCha, &seed),
        );
        let report = |tree: &Shrinking<Path>| {
            let path = tree.current();
            let breach = breach(&path, ends(&path), &fold)?;
            let parameters: String =
                tree.numbers().map(|(name, value)| format!(", {name} = {value}")).collect();
            Some(format!(
                "the law `{}` of `{}` is broken (seed {}{parameters})\n{breach}",
                law.name, schema.name, trials.seed
            ))
        };
        for case in 0..trials.cases {
            let Ok(mut tree) = paths.new_tree(&mut runner) else {
                let (law, data) = (law.name, schema.name);
                return Err(failure(format!(
                    "the law `{law}` of `{data}` is not tested: after {case} cases, no arguments for it were found"
                )));
            };
            if let Some(first) = report(&tree) {
                return Err(failure(shrunk(&mut tree, first, report)));
            }
        }
    }
    Ok(())
}

/// The report for the smallest failing value.
fn shrunk<T: ValueTree>(
    tree: &mut T,
    mut report: String,
    breach: impl Fn(&T) -> Option<String>,
) -> String {
    let mut failed = true;
    for _ in 0..MOST_SHRINKS {
        if !(if failed { tree.simplify() } else { tree.complicate() }) {
            break;
        }
        failed = breach(tree).map(|smaller| report = smaller).is_some();
    }
    report
}

/// What is wrong, if the results for the two ends differ or the fold panics.
fn breach<Value: Debug, Output: Debug + PartialEq>(
    path: &impl Debug,
    (left, right): (Value, Value),
    fold: impl Fn(&Value) -> Output,
) -> Option<String> {
    let results = [&left, &right].map(|end| catch_unwind(AssertUnwindSafe(|| fold(end))));
    if matches!(&results, [Ok(first), Ok(second)] if first == second) {
        return None;
    }
    let [first, second] = results.map(|result| match result {
        Ok(output) => format!("gives {output:?}"),
        Err(panic) => {
            let message = panic.downcast_ref::<String>().map(String::as_str);
            format!("panics: {}", message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("…"))
        }
    });
    Some(format!("   at {path:?}\n left {left:?}\n      {first}\nright {right:?}\n      {second}"))
}
