hit::hit! {
    // nothing yet
}

fn main() {}
