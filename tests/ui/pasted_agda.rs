hit::hit! {
    data Point : Set where pt : Point
}

fn main() {}
