//! Walks the model of a type.

use hit::model::{Boundary, Constructor};

hit::hit! {
    /// Lists in which the order does not matter.
    pub data Bag(A: Set) {
        empty: Bag A,
        #[agda = "_∷_", infixr = 5]
        add(x: A, rest: Bag A): Bag A,
        swap(x y: A, rest: Bag A): add x (add y rest) == add y (add x rest),
        trunc: isSet (Bag A),
    }
}

/// The model is constant data.
const METHODS: usize = Bag::MODEL.recursor.methods.len();

fn describe(constructor: &Constructor) -> String {
    let recursive = constructor.arguments.iter().filter(|argument| argument.recursive).count();
    let kind = match constructor.boundary {
        Boundary::Point => "a point".to_owned(),
        Boundary::Path(from, to) => format!("a path from {from} to {to}"),
        _ => format!("a cell of dimension {}", constructor.dimension),
    };
    format!("{} is {kind}; recursive arguments: {recursive}", constructor.name)
}

fn main() {
    println!("{} takes {METHODS} methods.", Bag::MODEL.recursor.name);
    for &each in BagConstructor::ALL {
        println!("\n{}\n  {}", describe(each.constructor()), each.recursor_method());
        if let Some(rule) = each.recursor_rule() {
            println!("  {} : {}", rule.name, rule.ty.result());
        }
    }
}

#[test]
fn a_path_is_described_by_its_endpoints() {
    let expected = "swap is a path from x ∷ y ∷ rest to y ∷ x ∷ rest; recursive arguments: 1";
    assert_eq!(describe(BagConstructor::Swap.constructor()), expected);
}
