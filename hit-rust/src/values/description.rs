//! `#[derive(Values)]`: a type's points and laws, as far as Rust can hold them.
//!
//! Variables count from the outside: the parameters that are values, then a variant's fields, then
//! the first parts of pairs.

use super::builtins::Builtin;

/// One type that derives `Values`.
pub struct Values {
    /// Its position among the types of its spec.
    pub position: usize,
    /// That of the first type of its block.
    pub block: usize,
    pub name: String,
    /// The parameters that are types.
    pub generics: Vec<String>,
    /// The parameters that are values.
    pub parameters: Vec<Field>,
    /// The number of all its parameters in Agda.
    pub agda_parameters: usize,
    pub indices: Vec<Ty>,
    pub points: Vec<Variant>,
    /// The paths between points.
    pub laws: Vec<Variant>,
}

pub struct Variant {
    /// Its position among the constructors.
    pub position: usize,
    pub name: String,
    pub fields: Vec<Field>,
    /// The indices of a point, or the two ends of a law.
    pub results: Vec<Expr>,
}

#[derive(Clone)]
pub struct Field {
    pub name: Option<String>,
    pub implicit: bool,
    pub ty: Ty,
    /// Whether a later type or an index depends on it.
    pub is_index: bool,
}

#[derive(Clone)]
pub enum Ty {
    Nat,
    Text,
    Generic(usize),
    /// A built-in type at these types. The second one of a `Sigma` is under a binder.
    Builtin(&'static Builtin, Vec<Ty>),
    Data(Box<Data>),
    Equal(Box<(Ty, [Expr; 2])>),
}

/// A type that derives `Values`, with its arguments.
#[derive(Clone)]
pub struct Data {
    pub name: String,
    /// Whether it is being declared, so that a fold has a result for it.
    pub is_in_block: bool,
    pub types: Vec<Ty>,
    pub parameters: Vec<Expr>,
    pub indices: Vec<Expr>,
}

#[derive(Clone)]
pub enum Expr {
    Var(usize),
    Nat(u64),
    Text(String),
    Add(Box<[Expr; 2]>),
    Multiply(Box<[Expr; 2]>),
    /// The first or the second part of a pair.
    Part(usize, Box<Expr>),
    /// The constructor with this number, of a built-in type.
    Builtin(&'static Builtin, usize, Vec<Expr>),
    Point {
        data: String,
        number: usize,
        name: String,
        args: Vec<Expr>,
    },
    /// A proof of an equation.
    Proof,
}

impl Ty {
    fn any(&self, holds: &impl Fn(&Ty) -> bool) -> bool {
        holds(self)
            || match self {
                Ty::Builtin(_, types) => types.iter().any(|ty| ty.any(holds)),
                Ty::Data(data) => data.types.iter().any(|ty| ty.any(holds)),
                _ => false,
            }
    }

    pub fn is_recursive(&self) -> bool {
        self.any(&|ty| matches!(ty, Ty::Data(data) if data.is_in_block))
    }

    pub fn holds(&self, name: &str) -> bool {
        self.any(&|ty| matches!(ty, Ty::Data(data) if data.name == name))
    }

    /// Whether a Rust value of it can be ill indexed, or depends on another one.
    pub fn is_constrained(&self) -> bool {
        self.any(&|ty| match ty {
            Ty::Data(data) => !data.parameters.is_empty() || !data.indices.is_empty(),
            _ => matches!(ty, Ty::Equal(_)),
        })
    }

    pub fn mentions_generic(&self, position: usize) -> bool {
        match self {
            Ty::Generic(number) => *number == position,
            Ty::Builtin(_, types) => types.iter().any(|ty| ty.mentions_generic(position)),
            // Rust does not count a use that only passes it on to the type itself.
            Ty::Data(data) => {
                !data.is_in_block && data.types.iter().any(|ty| ty.mentions_generic(position))
            }
            _ => false,
        }
    }
}

impl Expr {
    pub fn mentions(&self, variable: usize) -> bool {
        match self {
            Expr::Var(number) => *number == variable,
            Expr::Add(both) | Expr::Multiply(both) => {
                both.iter().any(|side| side.mentions(variable))
            }
            Expr::Part(_, pair) => pair.mentions(variable),
            Expr::Builtin(_, _, args) | Expr::Point { args, .. } => {
                args.iter().any(|arg| arg.mentions(variable))
            }
            Expr::Nat(_) | Expr::Text(_) | Expr::Proof => false,
        }
    }
}

impl Field {
    /// An equation has nothing to hold, so it is no field in Rust.
    pub fn is_held(&self) -> bool {
        !matches!(self.ty, Ty::Equal(_))
    }
}
