hit::hit! {
    data Row(n: Nat) { empty: Row 0 }
}

fn main() {}
