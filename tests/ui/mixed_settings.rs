hit::hit! {
    #![backend = "cubical"]
    use "mixed_settings.hit";
    data Line { end: Point -> Line }
}

fn main() {}
