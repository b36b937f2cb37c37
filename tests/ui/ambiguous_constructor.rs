hit::hit! {
    data A { it: A }
    data B { it: B }
    data C { c: it == it -> C }
}

fn main() {}
