hit::hit! {
    data Circle { base Circle }
}

fn main() {}
