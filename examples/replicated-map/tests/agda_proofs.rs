//! Agda checks the proofs, and the store is held against the `lookup` that Agda has checked.

use hit::agda::Agda;
use replicated_map_example::Replica;

fn agda() -> Agda {
    Agda::new().module(Replica::MODULE).include("agda")
}

#[test]
fn replicas_converge() {
    agda().check("Merge").unwrap();
}

use hit::laws::Trials;
use proptest::prelude::*;
use replicated_map_example::{Replay, ReplicaValue, Store};

#[test]
fn the_store_holds_what_lookup_says() {
    let lookup = agda().function("Lookup", "firstKeys");
    let first_keys = |store: &Store| [0, 1, 2].map(|key| store.get(key));
    let trials = Trials::new().draw(prop_oneof![3 => 0..4u64, 1 => any::<u64>()]);
    ReplicaValue::agrees_by(&Replay, first_keys, &lookup, &trials).unwrap();
}

#[test]
fn a_store_that_forgets_everything_does_not() {
    let lookup = agda().function("Lookup", "firstKeys");
    let nothing = |_: &Store| [None::<(u64, u64)>; 3];
    let report =
        ReplicaValue::agrees_by(&Replay, nothing, &lookup, &Trials::new()).unwrap_err().to_string();
    assert!(
        include_str!("../../../docs/tutorials/replicated-map.md")
            .contains(&format!("```text\n{report}\n```")),
        "{report}"
    );
}
