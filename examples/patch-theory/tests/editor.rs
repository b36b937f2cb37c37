//! The editor obeys the laws that Agda proves of `replay`, and one that is off by one does not.

use hit::laws::{Parameters, Trials};
use patch_theory_example::{Editor, FinValue, HistoryFold, HistoryPath, HistoryValue};
use proptest::prelude::*;

fn editor(lines: u64) -> Editor {
    Editor { original: (0..lines).map(|number| format!("line {number}")).collect() }
}

#[test]
fn the_editor_obeys_the_laws() {
    for m in [0, 1, 2, 5] {
        HistoryPath::check_with(&editor(m), &Trials::new().parameter("m", m)).unwrap();
    }
}

#[test]
fn the_shopping_list_ends_as_it_does_in_agda() {
    let (first, third) = (FinValue::zero(2), FinValue::suc(2, FinValue::suc(1, FinValue::zero(0))));
    let eggs = HistoryValue::added(2, "eggs".into(), third, HistoryValue::start());
    let no_bread = HistoryValue::removed(2, first.clone(), eggs);
    let history = HistoryValue::added(2, "tea".into(), first, no_bread);
    assert_eq!((history.indices(&2), history.indices(&3)), (Some(3), None));
    let editor = Editor { original: vec!["bread".into(), "milk".into()] };
    assert_eq!(history.fold(&editor), ["tea", "milk", "eggs"]);
}

proptest! {
    /// `replay-length`, in Rust.
    #[test]
    fn the_index_is_the_length(history in any_with::<HistoryValue>(Parameters::default().with("m", 3))) {
        prop_assert_eq!(history.indices(&3), Some(history.fold(&editor(3)).len() as u64));
    }
}

/// Adds a line below the one at its position, and not above it.
struct OffByOne(Editor);

impl HistoryFold for OffByOne {
    type Output = Vec<String>;

    fn start(&self) -> Vec<String> {
        self.0.start()
    }

    fn added(&self, _: &u64, line: &String, at: &FinValue, mut file: Vec<String>) -> Vec<String> {
        file.insert(file.len().min(at.position() + 1), line.clone());
        file
    }

    fn removed(&self, n: &u64, at: &FinValue, file: Vec<String>) -> Vec<String> {
        self.0.removed(n, at, file)
    }
}

#[test]
fn an_editor_that_is_off_by_one_is_caught() {
    let trials = Trials::new().parameter("m", 1);
    let failure = HistoryPath::check_with(&OffByOne(editor(1)), &trials).unwrap_err();
    assert_eq!(failure.law(), "undo");
    assert!(
        include_str!("../README.md").contains(&format!("```text\n{failure}\n```")),
        "{failure}"
    );
}
