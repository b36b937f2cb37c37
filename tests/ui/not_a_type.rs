hit::hit! {
    data Box(A: Set) { put: A -> Box }
}

fn main() {}
