hit::hit! {
    data D { a: D, l: a == a, c: (Nat -> a == a) -> D, p: c (|_| l) == a }
}

fn main() {}
