hit::hit! {
    #![options = "--type-in-type"]
    data Point { pt: Point }
}

fn main() {}
