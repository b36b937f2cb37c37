hit::hit! {
    data Point { #[agda = "the point"] pt: Point }
}

fn main() {}
