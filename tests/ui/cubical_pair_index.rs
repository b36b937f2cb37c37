hit::hit! {
    #![backend = "cubical"]
    data D(F: Nat -> Set): (n: Nat) -> Pair (F n) Nat -> Set { c(x: F 1): Self 1 (x, 2) }
}

fn main() {}
