//! Agda checks the development, and the README's claims about it are true.

use cryptdb_example::{GENERATED, History, Table};
use hit_testkit::Application;

const APPLICATION: Application = Application {
    root: env!("CARGO_MANIFEST_DIR"),
    generated: GENERATED,
    module: "CryptDb",
    shared: &["../univalence"],
};

#[test]
fn agda_accepts_the_proofs_and_refuses_a_wrong_result() {
    APPLICATION.assert_proved("10 ∷ 21 ∷ 30", "10 ∷ 20 ∷ 30");
}

#[test]
fn only_univalence_is_assumed() {
    APPLICATION.assert_only_univalence_is_assumed();
}

#[test]
fn the_specs_are_short() {
    APPLICATION.assert_line_counts();
}

#[test]
fn the_types_have_the_size_of_the_case_study() {
    let size = |data: &hit::model::Data| {
        [0, 1]
            .map(|dimension| data.constructors.iter().filter(|c| c.dimension == dimension).count())
    };
    assert_eq!(size(History::MODEL), [14, 1]);
    assert_eq!(size(Table::MODEL), [5, 15]);
}

#[test]
fn the_postulates_of_the_spec_are_proved() {
    APPLICATION.assert_certified();
}
