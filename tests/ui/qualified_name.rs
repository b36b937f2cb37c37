hit::hit! {
    data Circle { base: Self, loop: Self::base == Self::base }
}

fn main() {}
