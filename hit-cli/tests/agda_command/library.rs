//! Agda checks the output under the flags of real libraries.

use crate::call::{CIRCLE, hit};
use hit_testkit::{Project, agda};

const BAG: &str = "#[records] #[derive(IndProp, IndSet)]
data Bag(A: Set) { nil: Self, put {x: A}: Self -> Self, drop {x: A}: put {x} nil == nil, set: isSet Self }";

/// Flags that this Agda does not know are left out.
fn assert_checks(flags: &str, backends: &[&str]) {
    let help = String::from_utf8(agda().arg("--help").output().unwrap().stdout).unwrap();
    let knows = |flag: &&str| match flag.starts_with("--") {
        true => help.split_whitespace().any(|word| word == *flag),
        // The warnings that these libraries name came with this flag.
        false => help.contains("--cubical-compatible"),
    };
    let flags: Vec<&str> = flags.split(' ').filter(knows).collect();
    for backend in backends {
        let project = Project::new();
        project.write("real.agda-lib", format!("include: .\nflags: {}\n", flags.join(" ")));
        project.write("Circle.hit", CIRCLE);
        project.write("Bag.hit", BAG);
        hit(&project, &["gen", ".", "--out", ".", "--backend", backend], "").success();
        for module in ["Circle", "Bag"] {
            project.judge(module, &[]).unwrap_or_else(|said| panic!("{backend}: {said}"));
        }
    }
}

#[test]
fn cubical_0_8() {
    assert_checks("--cubical --no-import-sorts -WnoUnsupportedIndexedMatch", &["cubical"]);
}

#[test]
fn cubical_0_9() {
    assert_checks(
        "--safe --cubical --no-import-sorts -WnoUnsupportedIndexedMatch --guardedness",
        &["cubical"],
    );
}

#[test]
fn unimath() {
    let flags = "--without-K --exact-split --no-import-sorts --auto-inline --no-require-unique-meta-solutions \
                 -WnoWithoutKFlagPrimEraseEquality --no-postfix-projections";
    assert_checks(flags, &["rewrite"]);
}

#[test]
fn one_lab() {
    let flags = "--cubical --no-load-primitives --postfix-projections --rewriting --guardedness \
                 --two-level -WnoUnsupportedIndexedMatch";
    assert_checks(flags, &["cubical"]);
}

#[test]
fn standard_library() {
    assert_checks("-WnoUnsupportedIndexedMatch", &["rewrite"]);
}

#[test]
fn flags_that_change_the_language() {
    let flags = "--hidden-argument-puns --cumulativity --no-eta-equality --with-K";
    assert_checks(flags, &["rewrite", "cubical"]);
}
