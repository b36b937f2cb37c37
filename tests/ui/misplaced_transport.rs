hit::hit! {
    #![backend = "cubical"]
    data D: Nat -> Set { a: D 0, p(e: 0 == 0): a == transport D e a }
}

fn main() {}
