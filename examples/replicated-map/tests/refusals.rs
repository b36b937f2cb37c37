//! Specs that must not compile. `TRYBUILD=overwrite` records the messages again.

#[test]
fn wrong_specs_are_refused() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
