hit::hit! {
    data D { a {n: Nat}: D, p: a == a {1} }
}

fn main() {}
