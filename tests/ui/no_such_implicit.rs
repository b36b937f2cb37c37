hit::hit! {
    data D { a {n: Nat}: D, p: a {m = 0} == a {1} }
}

fn main() {}
