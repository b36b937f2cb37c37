//! Terms in which every name has its meaning and every operator its operands.
//!
//! They are not type-checked. A declaration is resolved when a type first needs it.

mod binders;
mod definitions;
mod expressions;
mod inference;
mod names;
mod numerals;
mod operators;
mod paths;
mod rows;
mod term;
mod unfolding;
mod variables;

use std::collections::HashMap;
use std::rc::Rc;

use hit_base::{Message, Span, limits};
pub(crate) use paths::{Motion, Operation, PathType};
pub(crate) use term::{Argument, Binder, Local, Term, TermKind};

use crate::scope::{DefinitionId, OpeningId, SectionId, Site, World};
use crate::syntax::Fixity;

/// Why something cannot be read.
#[derive(Clone)]
pub(crate) struct Fault {
    pub span: Span,
    pub message: Message,
}

pub(crate) type Read<T> = Result<T, Fault>;

pub(crate) fn fault<T>(span: Span, message: impl Into<Message>) -> Read<T> {
    Err(Fault { span, message: message.into() })
}

/// The parts of terms that one type may take, with each use of a definition counted in full.
const MOST_STEPS: usize = 500_000;

pub(crate) struct Resolver<'a> {
    pub world: World<'a>,
    /// The identity type of the host, if there is one and it has been found.
    pub host_identity: Option<DefinitionId>,
    sections: HashMap<SectionId, Read<Rc<Scope<'a>>>>,
    signatures: HashMap<DefinitionId, Read<Term<'a>>>,
    bodies: HashMap<DefinitionId, Read<Term<'a>>>,
    module_arguments: HashMap<OpeningId, Read<Vec<Argument<'a>>>>,
    /// What each definition is as an operation on paths, and on those of which identity type.
    pub operations: HashMap<DefinitionId, Option<(Operation, Option<DefinitionId>)>>,
    depth: usize,
    steps: usize,
}

/// What is bound around a term.
#[derive(Clone)]
pub(crate) struct Scope<'a> {
    site: Site<'a>,
    /// The places after the `open`s in the telescopes of its sections.
    opened: Vec<Site<'a>>,
    /// The variables of each of its sections.
    sections: Vec<Rc<[Binder<'a>]>>,
    /// What each local name stands for, the innermost last.
    locals: Vec<(&'a str, Term<'a>)>,
    fixities: Vec<(&'a str, Fixity)>,
    instances: Vec<Binder<'a>>,
    /// The `variable`s that have been mentioned, each with the place where it was first.
    generalised: Vec<(DefinitionId, Local, Span)>,
}

impl<'a> Resolver<'a> {
    pub fn new(world: World<'a>) -> Self {
        let (sections, signatures, bodies, module_arguments, operations) = Default::default();
        Self {
            world,
            host_identity: None,
            sections,
            signatures,
            bodies,
            module_arguments,
            operations,
            depth: 0,
            steps: 0,
        }
    }

    /// Gives the next type a budget of its own.
    pub fn renew_budget(&mut self) {
        self.steps = 0;
    }

    /// Counts some work, and fails if there has been too much.
    pub fn spend(&mut self, steps: usize, span: Span) -> Read<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MOST_STEPS { fault(span, "it is too large") } else { Ok(()) }
    }

    /// Runs one level of a recursion, within the limits.
    fn nested<T>(&mut self, span: Span, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.spend(1, span)?;
        if self.depth > 4 * limits::NESTING {
            return fault(span, "it is too deep");
        }
        self.depth += 1;
        let read = read(self);
        self.depth -= 1;
        read
    }
}
