//! What rustc prints for each kind of mistake. `TRYBUILD=overwrite` records it again.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
