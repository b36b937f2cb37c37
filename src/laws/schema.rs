//! A type as constant data, from which random values are drawn.
//!
//! Variables count from the outside: the parameters, a variant's fields, and first parts of pairs.

#![allow(missing_docs)]

pub struct Schema {
    pub name: &'static str,
    pub parameters: &'static [Field],
    pub points: &'static [Variant],
    pub laws: &'static [Variant],
}

pub struct Variant {
    pub name: &'static str,
    pub fields: &'static [Field],
    pub indices: &'static [Expr],
}

pub struct Field {
    pub name: &'static str,
    pub ty: Ty,
    /// Whether a later type or an index depends on it.
    pub is_index: bool,
    pub is_recursive: bool,
    /// Whether its type has indices or equations in it.
    pub is_constrained: bool,
}

pub enum Ty {
    Nat,
    Text,
    Generic(usize),
    /// A type at these types, and at these parameters and indices.
    Data(fn() -> &'static Schema, &'static [Ty], &'static [Expr]),
    /// The second type is under a binder.
    Sigma(&'static [Ty; 2]),
    Equal(&'static [Expr; 2]),
}

pub enum Expr {
    Var(usize),
    Nat(u64),
    Text(&'static str),
    Apply(Operation, &'static [Expr]),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    /// The point with this number.
    Node(usize),
    Add,
    Multiply,
    /// The first or the second part of a pair.
    Part(usize),
}
