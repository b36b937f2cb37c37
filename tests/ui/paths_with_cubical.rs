hit::hit! {
    #![backend = "cubical"]
    #![paths = "My.Paths"]
    data Point { pt: Point }
}

fn main() {}
