hit::hit! {
    data D(pick: (X: Set) -> X -> X) { a: Self, p: pick Self a == a }
}

fn main() {}
