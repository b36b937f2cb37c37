hit::hit! {
    #![module = "../Circle"]
    data Point { pt: Point }
}

fn main() {}
