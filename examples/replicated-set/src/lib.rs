//! A grow-only replicated set. Its laws are in `specs`, and the proofs about it in `agda`.

hit::include_hit!("specs/Replica.hit");

/// Stores a replica as a sorted vector.
pub struct Sorted;

impl<A: Ord + Clone> ReplicaFold<A> for Sorted {
    type Output = Vec<A>;

    fn empty(&self) -> Vec<A> {
        Vec::new()
    }

    fn add(&self, x: &A, mut rest: Vec<A>) -> Vec<A> {
        if let Err(position) = rest.binary_search(x) {
            rest.insert(position, x.clone());
        }
        rest
    }
}

/// The folder of the generated Agda: `Replica.agda` and the prelude that it imports.
pub const GENERATED: &str = env!("OUT_DIR");
