//! A type as constant data, from which random values are drawn.
//!
//! Variables count from the outside: the parameters, a variant's fields, and first parts of pairs.

#![allow(missing_docs)]

use std::ptr;

use super::pools::Items;

pub struct Schema {
    pub name: &'static str,
    pub parameters: &'static [Field],
    pub points: &'static [Variant],
    pub laws: &'static [Variant],
}

pub struct Variant {
    pub name: &'static str,
    pub fields: &'static [Field],
    /// A law has none if its ends are at different ones.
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
    Apart(&'static [Expr; 2]),
    Less(&'static [Expr; 2]),
    /// A relation of the user's. Generated code tests it once the value is built.
    Related,
    /// The Rust type of an `extern`.
    Foreign(fn() -> Items),
    /// The type of a field that only conditions depend on, so that any value of it may be tried.
    Compared(&'static Ty),
    /// The `Nat` in an `Int`.
    Magnitude,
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
    AddIntegers,
    /// The first or the second part of a pair.
    Part(usize),
    /// A function that only generated code can compute.
    Opaque,
}

impl Ty {
    pub(super) fn is_integer(&self) -> bool {
        matches!(self, Ty::Data(schema, ..) if ptr::eq(schema(), Schema::int()))
    }

    /// Visits it, and the types that it is applied to.
    pub(super) fn walk(&'static self, visit: &mut dyn FnMut(&'static Ty)) {
        visit(self);
        match self {
            Ty::Data(_, types, _) => types.iter().for_each(|ty| ty.walk(visit)),
            Ty::Sigma(types) => types.iter().for_each(|ty| ty.walk(visit)),
            Ty::Compared(ty) => ty.walk(visit),
            _ => {}
        }
    }
}

/// These schemas, and all that their points can hold at any depth.
pub(super) fn reachable(mut found: Vec<&'static Schema>) -> Vec<&'static Schema> {
    let mut next = 0;
    while let Some(&schema) = found.get(next) {
        for field in schema.points.iter().flat_map(|point| point.fields) {
            field.ty.walk(&mut |ty| {
                if let Ty::Data(held, ..) = ty
                    && !found.iter().any(|known| ptr::eq(*known, held()))
                {
                    found.push(held());
                }
            });
        }
        next += 1;
    }
    found
}
