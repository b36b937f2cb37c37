hit::hit! {
    data D { at: Nat -> D, p: at (|n| n) == at 0 }
}

fn main() {}
