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
    /// The parameters that are functions or relations, as far as Rust has a use for them.
    pub functions: Vec<Function>,
    /// The Rust types of the `extern`s that it can hold, at any depth.
    pub foreign: Vec<String>,
    /// Whether a drawn value has to be tested in Rust, at any depth. That compares type parameters.
    pub is_filtered: bool,
    /// For both enums.
    pub attributes: Vec<String>,
    /// The number of all its parameters in Agda.
    pub agda_parameters: usize,
    pub indices: Vec<Ty>,
    pub points: Vec<Variant>,
    /// The paths between points.
    pub laws: Vec<Variant>,
}

/// A method of the trait `XParameters`.
#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub arguments: Vec<Ty>,
    /// A relation has none.
    pub result: Option<Ty>,
}

pub struct Variant {
    /// Its position among the constructors.
    pub position: usize,
    pub name: String,
    pub fields: Vec<Field>,
    /// A law has none if its ends are at different ones.
    pub indices: Vec<Expr>,
    /// Both, for a law.
    pub ends: Vec<Expr>,
    pub attributes: Vec<String>,
}

#[derive(Clone)]
pub struct Field {
    pub name: Option<String>,
    pub implicit: bool,
    pub ty: Ty,
    /// Its type as the spec has it.
    pub written: String,
    pub dependence: Dependence,
}

/// What depends on a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Dependence {
    Nothing,
    /// Only conditions that any value of it may be tried in.
    Condition,
    /// A later type or an index.
    Index,
}

#[derive(Clone)]
pub enum Ty {
    Nat,
    Text,
    Generic(usize),
    /// A built-in type at these types. The second one of a `Sigma` is under a binder.
    Builtin(&'static Builtin, Vec<Ty>),
    Data(Box<Data>),
    /// The Rust type of an `extern`.
    Foreign(String),
    /// A proposition about these values. It has nothing to hold.
    Condition(Relation, Vec<Expr>),
}

#[derive(Clone)]
pub enum Relation {
    Equal(Box<Ty>),
    Apart(Box<Ty>),
    Less,
    AtMost,
    /// The parameter of this name.
    Parameter(String),
}

/// A type that derives `Values`, with its arguments.
#[derive(Clone)]
pub struct Data {
    pub name: String,
    /// Whether it is being declared, so that a fold has a result for it.
    pub is_in_block: bool,
    /// As in [`Values`], for a type that has been declared.
    pub is_filtered: bool,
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
    AddIntegers(Box<[Expr; 2]>),
    /// The parameter of this name, at its arguments.
    Call(String, Vec<Expr>),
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
    /// A proof of a condition.
    Proof,
}

impl Ty {
    pub fn any(&self, holds: &impl Fn(&Ty) -> bool) -> bool {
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

    pub fn is_number(&self) -> bool {
        matches!(self, Ty::Nat)
            || matches!(self, Ty::Builtin(builtin, _) if builtin.global == hit_kernel::Global::INT)
    }

    /// Whether it is an equation that the search can solve for any one of its numbers.
    pub fn is_linear_equation(&self) -> bool {
        matches!(self, Ty::Condition(Relation::Equal(_), _))
            && !self.has_term(&|term| matches!(term, Expr::Call(..) | Expr::Multiply(_)))
    }

    pub fn holds(&self, name: &str) -> bool {
        self.any(&|ty| matches!(ty, Ty::Data(data) if data.name == name))
    }

    /// Whether a Rust value of it can be ill indexed, or depends on another one.
    pub fn is_constrained(&self) -> bool {
        self.any(&|ty| match ty {
            Ty::Data(data) => !data.parameters.is_empty() || !data.indices.is_empty(),
            _ => matches!(ty, Ty::Condition(..)),
        })
    }

    /// Whether one of the terms in it has such a part.
    pub fn has_term(&self, wanted: &impl Fn(&Expr) -> bool) -> bool {
        self.any(&|ty| match ty {
            Ty::Data(data) => {
                data.parameters.iter().chain(&data.indices).any(|term| term.any(wanted))
            }
            Ty::Condition(_, terms) => terms.iter().any(|term| term.any(wanted)),
            _ => false,
        })
    }

    /// Whether it has the parameter of this name in it, as a function or as a relation.
    pub fn uses(&self, function: &str) -> bool {
        self.any(
            &|ty| matches!(ty, Ty::Condition(Relation::Parameter(name), _) if name == function),
        ) || self.has_term(&|term| term.calls(function))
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
    pub fn any(&self, wanted: &impl Fn(&Expr) -> bool) -> bool {
        let parts = match self {
            Expr::Add(both) | Expr::Multiply(both) | Expr::AddIntegers(both) => &both[..],
            Expr::Part(_, pair) => std::slice::from_ref(&**pair),
            Expr::Builtin(_, _, args) | Expr::Point { args, .. } | Expr::Call(_, args) => args,
            Expr::Var(_) | Expr::Nat(_) | Expr::Text(_) | Expr::Proof => &[],
        };
        wanted(self) || parts.iter().any(|part| part.any(wanted))
    }

    pub fn mentions(&self, variable: usize) -> bool {
        self.any(&|part| matches!(part, Expr::Var(number) if *number == variable))
    }

    pub fn calls(&self, function: &str) -> bool {
        self.any(&|part| matches!(part, Expr::Call(name, _) if name == function))
    }

    /// Whether the search for random values may be unable to compute it.
    pub fn is_opaque(&self) -> bool {
        matches!(self, Expr::Call(..) | Expr::AddIntegers(_))
    }
}

impl Field {
    /// A condition has nothing to hold, so it is no field in Rust.
    pub fn is_held(&self) -> bool {
        !matches!(self.ty, Ty::Condition(..))
    }
}

impl Variant {
    /// Whether its fields or its indices use the parameter of this name.
    pub fn depends_on(&self, function: &str) -> bool {
        self.fields.iter().any(|field| field.ty.uses(function))
            || self.indices.iter().any(|index| index.calls(function))
    }
}

impl Values {
    pub fn variants(&self) -> impl Iterator<Item = &Variant> {
        self.points.iter().chain(&self.laws)
    }
}

/// Whether the search for random values cannot vouch for a field of this type, in this block.
pub fn needs_test(ty: &Ty, block: &[Values]) -> bool {
    let has_opaque_index = || {
        block
            .iter()
            .flat_map(|values| &values.points)
            .flat_map(|point| &point.indices)
            .any(|index| index.any(&Expr::is_opaque))
    };
    ty.has_term(&Expr::is_opaque)
        || ty.any(&|part| match part {
            Ty::Condition(relation, _) => {
                matches!(relation, Relation::Apart(_) | Relation::Parameter(_))
            }
            Ty::Data(data) => {
                !data.indices.is_empty()
                    && if data.is_in_block { has_opaque_index() } else { data.is_filtered }
            }
            _ => false,
        })
}
