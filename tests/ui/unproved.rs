hit::hit! {
    #![backend = "proved"]
    data Sphere { base: Self, surface: refl {x = base} == refl }
}

fn main() {}
