hit::hit! {
    data D { a: D, all: isProp D, p: all a a == refl }
}

fn main() {}
