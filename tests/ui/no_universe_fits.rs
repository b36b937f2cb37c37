hit::hit! {
    data Any { pack: (l: Level) -> Set l -> Any }
}

fn main() {}
