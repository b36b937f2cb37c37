hit::hit! {
    data Replica(A: Set) {
        empty: Self,
        add(x: A, rest: Self): Self,
        repeat(x: A, rest: Self): add x (add x rest) == add x,
    }
}

fn main() {}
