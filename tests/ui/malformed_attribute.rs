hit::hit! {
    data Point { #[agda = star] pt: Point }
}

fn main() {}
