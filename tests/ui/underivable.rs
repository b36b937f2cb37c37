hit::hit! {
    #[derive(Discrete)]
    data Tree { leaf: Self, fork: (Nat -> Self) -> Self }
}

fn main() {}
