hit::hit! {
    mutual { data Tree(A: Set) { node: A -> Self } data Forest { none: Self } }
}

fn main() {}
