hit::hit! {
    data Count { of: Nat }
}

fn main() {}
