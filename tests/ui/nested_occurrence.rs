hit::hit! {
    data Tree { node: Either Nat Tree -> Tree }
}

fn main() {}
