hit::hit! {
    data Rose { node: List Rose -> Rose }
}

fn main() {}
