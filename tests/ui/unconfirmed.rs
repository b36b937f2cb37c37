hit::hit! {
    extern "Sizes" { size: Nat -> Level, n: Nat }
    data Big { c(f: (m: Nat) -> Set (size (1000000000 + n))): Self }
}

fn main() {}
