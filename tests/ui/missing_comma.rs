hit::hit! {
    data Two { a: Two b: Two }
}

fn main() {}
