hit::hit! {
    data Code: Set { code: Set -> Code }
}

fn main() {}
