hit::hit! {
    use "mixed_settings.hit";
    use "ambiguous_import.hit";
    data Line { end: Point -> Line }
}

fn main() {}
