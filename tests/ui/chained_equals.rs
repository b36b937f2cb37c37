hit::hit! {
    data Line { a: Line, b: Line, c: Line, p: a == b == c }
}

fn main() {}
