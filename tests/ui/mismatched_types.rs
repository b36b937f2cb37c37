hit::hit! {
    data V: Nat -> Set { a: V 0, b: V 1, p: a == b }
}

fn main() {}
