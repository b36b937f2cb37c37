hit::hit! {
    data Tree { node: List (Nat -> Tree) -> Tree }
}

fn main() {}
