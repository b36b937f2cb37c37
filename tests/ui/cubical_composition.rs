hit::hit! {
    #![backend = "cubical"]
    data T: Nat -> Set { pt: T 0, p: pt == pt, q: pt == pt, s: p @ q == q @ p }
}

fn main() {}
