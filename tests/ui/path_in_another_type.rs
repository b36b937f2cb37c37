hit::hit! {
    data Bit { of: Bool -> Bit, same: true == false }
}

fn main() {}
