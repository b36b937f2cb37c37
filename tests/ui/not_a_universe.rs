hit::hit! {
    data Vec(A: Set): Nat { nil: Vec A 0 }
}

fn main() {}
