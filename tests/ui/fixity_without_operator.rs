hit::hit! {
    data Tree { #[infixl = 5] fork: Tree -> Tree -> Tree }
}

fn main() {}
