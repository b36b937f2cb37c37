hit::hit! {
    #![host = "Host"]
    #![paths = "My.Paths"]
    data Point { pt: Point }
}

fn main() {}
