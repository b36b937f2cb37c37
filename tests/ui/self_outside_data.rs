hit::hit! {
    data Point { pt: Point }
    def origin: Self = pt;
}

fn main() {}
