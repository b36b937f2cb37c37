//! The store obeys the laws of the spec, and a count of messages does not.

use replicated_set_example::{ReplicaFold, ReplicaPath, ReplicaValue, Sorted};

#[test]
fn the_store_holds_what_was_added() {
    let replica = ReplicaValue::add(1, ReplicaValue::add(2, ReplicaValue::empty()));
    assert_eq!(replica.fold(&Sorted), [1, 2]);
}

#[test]
fn the_store_obeys_the_laws() {
    ReplicaPath::<u8>::check(&Sorted).unwrap();
}

struct Count;

impl ReplicaFold<u8> for Count {
    type Output = usize;

    fn empty(&self) -> usize {
        0
    }

    fn add(&self, _: &u8, rest: usize) -> usize {
        rest + 1
    }
}

#[test]
fn a_count_of_messages_is_not_the_size() {
    let failure = ReplicaPath::check(&Count).unwrap_err();
    assert_eq!(failure.law(), "repeat");
    for page in
        [include_str!("../../../README.md"), include_str!("../../../docs/replicated-set.md")]
    {
        assert!(page.contains(&format!("```text\n{failure}\n```")), "{failure}");
    }
}
