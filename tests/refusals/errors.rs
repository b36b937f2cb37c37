//! Refusals: their places, their number, and that every kind is documented and tested.

use std::collections::BTreeSet;
use std::fs;

use hit_core::Diagnostic;
use hit_core::files::{Source, Spec};
use hit_testkit::files;

/// Each mistake with its line.
fn mistakes(text: &str) -> Vec<(usize, Diagnostic)> {
    let source = Source::new("Case.hit", text);
    let Err(error) = Spec::new(source.clone()).unit(None, true) else { return Vec::new() };
    error.diagnostics().map(|found| (source.position(found.span.start).0, found.clone())).collect()
}

/// A line marked `//~ a|b` has one error, which says `a` or `b`. No other line has any.
#[test]
fn each_mistake_gives_one_error_on_its_line() {
    for path in files("tests/cases/reject", "hit") {
        let text = fs::read_to_string(&path).unwrap();
        let marks = text
            .lines()
            .zip(1..)
            .filter_map(|(line, number)| Some((number, line.split_once("//~ ")?.1)));
        let (lines, words): (Vec<usize>, Vec<&str>) = marks.unzip();
        let (found_lines, found): (Vec<usize>, Vec<Diagnostic>) =
            mistakes(&text).into_iter().unzip();
        assert!(!lines.is_empty() && lines == found_lines, "{}: {found:#?}", path.display());
        for (words, found) in words.iter().zip(found) {
            assert!(
                words.split('|').any(|word| found.message().to_string().contains(word)),
                "{}: {found:?}",
                path.display()
            );
        }
    }
}

#[test]
fn every_kind_is_documented_and_worded_alike_in_the_macro() {
    let page = fs::read_to_string("docs/reference/errors.md").unwrap();
    let mut documented = BTreeSet::new();
    for entry in page.split("\n### `").skip(1) {
        let kind = entry.split('`').next().unwrap();
        documented.insert(kind);
        // No spec is known to cause it. The kernel's own test does.
        if kind == "internal" {
            continue;
        }
        let from_rustc = fs::read_to_string(format!("tests/ui/{kind}.stderr")).expect(kind);
        assert_eq!(from_rustc.matches("error: ").count(), 1, "{from_rustc}");
        // The entries without an example are about files and sizes.
        let Some((_, example)) = entry.split_once("```hit,refused\n") else { continue };
        let [(_, found)] = &mistakes(example.split("```").next().unwrap())[..] else {
            panic!("{kind}: not one error")
        };
        assert_eq!(found.kind(), kind);
        assert!(
            found.message().to_string().lines().all(|line| from_rustc.contains(line)),
            "{found:?}\n{from_rustc}"
        );
    }
    assert_eq!(documented, hit_core::Problem::KINDS.iter().copied().collect());
}

#[test]
fn an_error_shows_its_place_and_line() {
    let error =
        hit::to_agda("data Circle {\n    base: Circle,\n    loop: base == bsae,\n}").unwrap_err();
    let expected = "\
error: cannot find `bsae`
 --> <spec>:3:19
  |
3 |     loop: base == bsae,
  |                   ^^^^
  |
  = help: did you mean `base`?";
    assert_eq!(error.to_string(), expected);
    assert_eq!(format!("{error:?}").trim_start(), expected);
}

#[test]
fn a_mismatch_shows_two_different_types() {
    let long = format!("{}Nat", "Nat -> ".repeat(60));
    for spec in [
        "data D(A: Set) { c(x: A, A: Set, P: A -> Nat, e: P x == 0): Self }".to_owned(),
        "def Old: Set = Nat; data Nat { z: Self } def n: Nat = 0;".to_owned(),
        "def T: Set = (l: Level) -> Set l; data D {}".to_owned(),
        format!("def f(g: {long}): {long} -> Nat = g; data D {{}}"),
    ] {
        let [(_, found)] = &mistakes(&spec)[..] else { panic!("{spec}: not one error") };
        let headline = found.message().headline;
        let quoted: Vec<&str> = headline.split('`').collect();
        assert!(found.kind() == "mismatched_types" && quoted[1] != quoted[3], "{found:?}");
    }
}
