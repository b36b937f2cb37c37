hit::hit! {
    #[derive(Values)]
    data Tree { leaf: Self, node(children: Nat -> Self): Self }
}

fn main() {}
