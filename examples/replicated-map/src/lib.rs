//! A last-writer-wins map. Its laws are in `specs`, and the proofs about it in `agda`.

use std::collections::BTreeMap;

hit::include_hit!("specs/Replica.hit");

/// For each key, the time and the value of the write that wins.
#[derive(Debug, Default, PartialEq)]
pub struct Store(BTreeMap<u64, (u64, u64)>);

impl Store {
    /// Takes in a write, unless a later one to that key has come already.
    pub fn put(&mut self, key: u64, value: u64, time: u64) {
        let held = self.0.entry(key).or_insert((time, value));
        *held = (time, value).max(*held);
    }

    /// The time and the value that a key holds.
    pub fn get(&self, key: u64) -> Option<(u64, u64)> {
        self.0.get(&key).copied()
    }
}

/// Plays the writes of a replica into a [`Store`].
pub struct Replay;

impl ReplicaFold for Replay {
    type Output = Store;

    fn empty(&self) -> Store {
        Store::default()
    }

    fn put(&self, key: &u64, value: &u64, time: &u64, mut store: Store) -> Store {
        store.put(*key, *value, *time);
        store
    }
}
