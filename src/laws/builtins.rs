//! The built-in types that Rust can hold. Each has a schema, and a method that builds it from a tree.

#![allow(missing_docs)]

use std::convert::Infallible;

use super::schema::{Field, Schema, Ty, Variant};
use super::tree::Tree;
use crate::values::Either;

const fn field(ty: Ty, is_recursive: bool) -> Field {
    Field { name: "", ty, is_index: false, is_recursive, is_constrained: true }
}

macro_rules! builtin {
    ($($name:ident: $([$($field:expr),*])*;)*) => {
        impl Schema {$(
            pub fn $name() -> &'static Schema {
                static SCHEMA: Schema = Schema {
                    name: stringify!($name),
                    parameters: &[],
                    points: &[$(Variant { name: "", fields: &[$($field),*], indices: &[] }),*],
                    laws: &[],
                };
                &SCHEMA
            }
        )*}
    };
}

builtin! {
    empty: ;
    unit: [];
    bool: [] [];
    int: [field(Ty::Magnitude, false)] [field(Ty::Magnitude, false)];
    maybe: [] [field(Ty::Generic(0), false)];
    either: [field(Ty::Generic(0), false)] [field(Ty::Generic(1), false)];
    list: [] [field(Ty::Generic(0), false), field(Ty::Data(Schema::list, &[Ty::Generic(0)], &[]), true)];
}

type Builder<'b, T> = &'b dyn Fn(&Tree) -> T;

impl Tree {
    pub fn empty(&self) -> Infallible {
        self.unexpected()
    }

    pub fn unit(&self) {}

    pub fn bool(&self) -> bool {
        self.number() == 1
    }

    pub fn int(&self) -> i64 {
        crate::values::__int(self.bool(), self.part(0).nat())
            .unwrap_or_else(|| self.reject("a number fits in `i64`"))
    }

    pub fn maybe<T>(&self, element: Builder<T>) -> Option<T> {
        self.bool().then(|| element(self.part(0)))
    }

    pub fn list<T>(&self, element: Builder<T>) -> Vec<T> {
        let cells = std::iter::successors(Some(self), |cell| cell.bool().then(|| cell.part(1)));
        cells.filter_map(|cell| cell.maybe(element)).collect()
    }

    pub fn either<A, B>(&self, left: Builder<A>, right: Builder<B>) -> Either<A, B> {
        if self.bool() {
            Either::Right(right(self.part(0)))
        } else {
            Either::Left(left(self.part(0)))
        }
    }

    pub fn sigma<A, B>(&self, first: Builder<A>, second: Builder<B>) -> (A, B) {
        (first(self.part(0)), second(self.part(1)))
    }
}
