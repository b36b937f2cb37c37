hit::hit! {
    extern "Agda.Builtin.List" { List: Set -> Set }
    data Tree { node: List Tree -> Tree }
}

fn main() {}
