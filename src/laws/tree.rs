//! A value that was drawn, before generated code gives it its Rust type.

#![allow(missing_docs)]

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use super::pools::Item;
use super::unification::Term;

pub struct Tree {
    shape: Shape,
    /// The position in a pool of the value that replaces it, if its type has a strategy of the user's.
    slot: Option<usize>,
    context: Rc<Context>,
}

enum Shape {
    Nat(u64),
    Text(&'static str),
    Item(Item),
    Node(usize, Vec<Tree>),
    /// One end of an instance of a law.
    Law(Box<Tree>),
}

pub(super) struct Context {
    /// The values of each pool.
    pub items: Vec<Vec<Item>>,
    /// The pools of the user's strategies.
    pub drawn: Vec<(TypeId, usize)>,
    /// 0 for the left end of a law, and 1 for the right one.
    pub side: usize,
    /// The instance of the law, once it has been built.
    pub instance: RefCell<String>,
}

/// What a value that is being built fails to meet. Builders nest deeply and return plain values, so this
/// unwinds through them.
struct Rejected(&'static str);

impl Tree {
    pub(super) fn new(term: &Term, context: &Rc<Context>) -> Self {
        let shape = match term {
            Term::Nat(number) | Term::Unknown(_, number) => Shape::Nat(*number),
            Term::Text(text) => Shape::Text(text),
            Term::Item(pool, position) => Shape::Item(context.items[*pool][*position].clone()),
            Term::Node(number, parts) => {
                Shape::Node(*number, parts.iter().map(|part| Self::new(part, context)).collect())
            }
            Term::Law(instance) => Shape::Law(Box::new(Self::new(instance, context))),
            Term::Replaceable(slot, term) => {
                return Self { slot: Some(*slot), ..Self::new(term, context) };
            }
        };
        Self { shape, slot: None, context: context.clone() }
    }

    /// The value, or what it fails to meet.
    pub(super) fn built<T>(&self, build: &dyn Fn(&Tree) -> T) -> Result<T, &'static str> {
        panic::catch_unwind(AssertUnwindSafe(|| build(self))).map_err(|payload| {
            match payload.downcast::<Rejected>() {
                Ok(rejected) => rejected.0,
                Err(other) => panic::resume_unwind(other),
            }
        })
    }

    pub fn reject(&self, requirement: &'static str) -> ! {
        panic::resume_unwind(Box::new(Rejected(requirement)))
    }

    pub fn require(&self, holds: bool, requirement: &'static str) {
        if !holds {
            self.reject(requirement);
        }
    }

    pub fn unexpected(&self) -> ! {
        unreachable!("a tree has the type of the schema that it is drawn from")
    }

    pub fn law(&self) -> Option<&Tree> {
        if let Shape::Law(instance) = &self.shape { Some(instance) } else { None }
    }

    /// The end of `path` that is being built.
    pub fn end<P: Debug, V>(&self, path: P, ends: impl FnOnce(&P) -> Option<(V, V)>) -> V {
        let (left, right) =
            ends(&path).unwrap_or_else(|| self.reject("the numbers in its ends do not overflow"));
        self.context.instance.replace(format!("{path:?}"));
        if self.context.side == 0 { left } else { right }
    }

    /// The value of the user's strategy for `T`, if there is one and it may stand here.
    pub fn or_drawn<T: Clone + 'static>(&self, build: impl FnOnce(&Tree) -> T) -> T {
        let pool = self.context.drawn.iter().find(|(id, _)| *id == TypeId::of::<T>());
        match pool.zip(self.slot) {
            Some((&(_, pool), slot)) => self.downcast(&*self.context.items[pool][slot]),
            None => build(self),
        }
    }

    pub fn number(&self) -> usize {
        if let Shape::Node(number, _) = self.shape { number } else { self.unexpected() }
    }

    /// A point that an index has dictated lacks the parameters, which follow the fields of the others.
    pub fn part(&self, position: usize) -> &Tree {
        let Shape::Node(_, parts) = &self.shape else { self.unexpected() };
        parts
            .get(position)
            .unwrap_or_else(|| self.reject("the conditions of a value in an index can be tested"))
    }

    pub fn nat(&self) -> u64 {
        if let Shape::Nat(number) = self.shape { number } else { self.unexpected() }
    }

    pub fn text(&self) -> String {
        if let Shape::Text(text) = self.shape { text.into() } else { self.unexpected() }
    }

    pub fn item<T: Clone + 'static>(&self) -> T {
        if let Shape::Item(item) = &self.shape { self.downcast(&**item) } else { self.unexpected() }
    }

    fn downcast<T: Clone + 'static>(&self, item: &dyn Any) -> T {
        item.downcast_ref::<T>().unwrap_or_else(|| self.unexpected()).clone()
    }
}
