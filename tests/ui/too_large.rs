macro_rules! eightfold {
    ([] $($token:tt)*) => { hit::hit! { $($token)* } };
    ([x $($more:tt)*] $($t:tt)*) => {
        eightfold! { [$($more)*] [$($t)*] [$($t)*] [$($t)*] [$($t)*] [$($t)*] [$($t)*] [$($t)*] [$($t)*] }
    };
}

eightfold! { [x x x x x x] a b }

fn main() {}
