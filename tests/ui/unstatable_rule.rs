hit::hit! {
    #![backend = "assumed"]
    data Tree { leaf: Self, fork: (Nat -> Self) -> Self, prune: fork (|_| leaf) == leaf }
}

fn main() {}
