//! The store obeys the laws of the spec, and one that cuts its times short does not.

use hit::laws::Trials;
use proptest::prelude::*;
use replicated_map_example::{Replay, ReplicaPath};

#[test]
fn the_store_obeys_the_laws() {
    ReplicaPath::check(&Replay).unwrap();
    let wide = Trials::new().draw(prop_oneof![0..4u64, any::<u64>()]);
    println!("{}", ReplicaPath::coverage(&Replay, &wide).unwrap());
}

use replicated_map_example::{ReplicaFold, Store};

/// Keeps only 32 bits of each time.
struct ShortTimes;

impl ReplicaFold for ShortTimes {
    type Output = Store;

    fn empty(&self) -> Store {
        Store::default()
    }

    fn put(&self, key: &u64, value: &u64, time: &u64, store: Store) -> Store {
        Replay.put(key, value, &(time & 0xffff_ffff), store)
    }
}

#[test]
fn short_times_are_found_only_with_large_numbers() {
    ReplicaPath::check(&ShortTimes).unwrap();
    let wide = Trials::new().draw(prop_oneof![0..4u64, any::<u64>()]);
    let failure = ReplicaPath::check_with(&ShortTimes, &wide).unwrap_err();
    assert_eq!(failure.law(), "stale");
    let (page, report) =
        (include_str!("../../../docs/tutorials/replicated-map.md"), failure.to_string());
    assert!(page.contains(&format!("```text\n{report}\n```")), "{report}");
}
