hit::hit! {
    #[derive(Map)]
    data Tree(A: Set) { leaf: A -> Self, fork: (Nat -> Self) -> Self }
}

fn main() {}
