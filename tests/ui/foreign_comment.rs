hit::hit! {
    data Point { pt: Point } -- the only one
}

fn main() {}
