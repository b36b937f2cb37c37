hit::hit! {
    #![host = "Host"]
    data Switch { set: Bool -> Switch }
}

fn main() {}
