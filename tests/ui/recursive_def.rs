hit::hit! {
    def twice(n: Nat): Nat = twice n;
    data Even: Nat -> Set { even(n: Nat): Even (twice n) }
}

fn main() {}
