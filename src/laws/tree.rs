//! A value that was drawn, before generated code gives it its Rust type.

#![allow(missing_docs)]

use std::any::Any;
use std::convert::Infallible;
use std::rc::Rc;

use crate::values::Either;

pub enum Tree {
    Nat(u64),
    Text(&'static str),
    /// A value of a type parameter.
    Item(Rc<dyn Any>),
    Node(usize, Vec<Tree>),
}

type Builder<'b, T> = &'b dyn Fn(&Tree) -> T;

impl Tree {
    pub fn unexpected(&self) -> ! {
        unreachable!("a tree has the type of the schema that it is drawn from")
    }

    pub fn number(&self) -> usize {
        if let Tree::Node(number, _) = self { *number } else { self.unexpected() }
    }

    pub fn part(&self, position: usize) -> &Tree {
        if let Tree::Node(_, parts) = self { &parts[position] } else { self.unexpected() }
    }

    pub fn nat(&self) -> u64 {
        if let Tree::Nat(number) = self { *number } else { self.unexpected() }
    }

    pub fn text(&self) -> String {
        if let Tree::Text(text) = self { (*text).into() } else { self.unexpected() }
    }

    pub fn item<T: Clone + 'static>(&self) -> T {
        let Tree::Item(item) = self else { self.unexpected() };
        item.downcast_ref::<T>().unwrap_or_else(|| self.unexpected()).clone()
    }

    pub fn empty(&self) -> Infallible {
        self.unexpected()
    }

    pub fn unit(&self) {}

    pub fn bool(&self) -> bool {
        self.number() == 1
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
