hit::hit! {
    data Shape { dot: Shape }
    data ShapeConstructor { make: ShapeConstructor }
}

fn main() {}
