hit::hit! {
    data Circle { base: Circle, loop: base == bsae }
}

fn main() {}
