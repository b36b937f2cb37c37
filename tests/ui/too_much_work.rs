hit::hit! {
    data Row: Nat -> Set { a(n: Nat): Row (1000000000 + n), p(n: Nat): a n == a (0 + n) }
}

fn main() {}
