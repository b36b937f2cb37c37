hit::hit! {
    data Circle { loop: base == base, base: Circle }
}

fn main() {}
