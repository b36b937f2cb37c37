hit::hit! {
    data Term { lam: (Term -> Term) -> Term }
}

fn main() {}
