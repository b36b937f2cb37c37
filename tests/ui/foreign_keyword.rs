hit::hit! {
    enum Two { A, B }
}

fn main() {}
