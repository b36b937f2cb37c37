hit::hit! {
    data Row: Nat -> Set { wide: Row 8u8 }
}

fn main() {}
