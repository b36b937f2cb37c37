//! A value that was drawn, before generated code gives it its Rust type.

#![allow(missing_docs)]

use std::any::Any;
use std::rc::Rc;

pub enum Tree {
    Nat(u64),
    Text(&'static str),
    /// A value of a type parameter.
    Item(Rc<dyn Any>),
    Node(usize, Vec<Tree>),
}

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
}
