//! Agda checks the proofs.

use hit_testkit::Application;
use replicated_set_example::GENERATED;

#[test]
fn agda_accepts_the_proofs_and_refuses_a_wrong_result() {
    Application {
        root: env!("CARGO_MANIFEST_DIR"),
        generated: GENERATED,
        module: "Replica",
        shared: &[],
    }
    .assert_proved("there ≡ add 1 (add 2 empty)", "there ≡ add 1 empty");
}
