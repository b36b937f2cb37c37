hit::hit! {
    data D { a: D, p: a a == a }
}

fn main() {}
