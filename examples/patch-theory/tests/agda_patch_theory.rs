//! Agda checks the development, and the README's claims about it are true.

use hit_testkit::Application;
use patch_theory_example::GENERATED;

const APPLICATION: Application = Application {
    root: env!("CARGO_MANIFEST_DIR"),
    generated: GENERATED,
    module: "Patches",
    shared: &["../univalence"],
};

#[test]
fn agda_accepts_the_proofs_and_refuses_a_wrong_result() {
    APPLICATION.assert_proved(r#"≡ "tea" ∷ "milk""#, r#"≡ "milk" ∷ "tea""#);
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
fn the_postulates_of_the_spec_are_proved() {
    APPLICATION.assert_certified();
}
