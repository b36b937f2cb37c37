hit::hit! {
    #[record]
    data Point { pt: Point }
}

fn main() {}
