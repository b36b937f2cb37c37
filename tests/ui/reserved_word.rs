hit::hit! {
    data Door { open: Door }
}

fn main() {}
