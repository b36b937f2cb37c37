hit::hit! {
    data Big: Set 1000 { big: Big }
}

fn main() {}
