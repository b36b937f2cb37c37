hit::hit! {
    data Two { a: Two, a: Two }
}

fn main() {}
