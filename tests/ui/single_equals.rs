hit::hit! {
    data Circle { base: Circle, loop: base = base }
}

fn main() {}
