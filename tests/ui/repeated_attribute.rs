hit::hit! {
    data Point { #[agda = "a", agda = "b"] pt: Point }
}

fn main() {}
