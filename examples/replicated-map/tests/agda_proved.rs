//! The proofs also check without a postulate.

use hit_testkit::{Backend, Project};

#[test]
fn the_postulates_of_the_spec_are_proved() {
    let project = Project::new();
    project.copy_agda_for_proved("agda");
    assert_eq!(project.certify_folder("specs").0, ["Replica"]);
    project.judge_all(&["Merge"], Backend::Proved, &["--safe"]).unwrap();
}
