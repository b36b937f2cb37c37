hit::hit! {
    data A { pt: A, a: pt == pt }
    data B { pt: B }
}

fn main() {}
