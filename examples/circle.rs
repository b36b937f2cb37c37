//! Prints the Agda module for the circle.

hit::hit! {
    /// The circle: one point and one loop.
    pub data Circle { base: Circle, loop: base == base }
}

fn main() {
    print!("{}", Circle::AGDA);
}
