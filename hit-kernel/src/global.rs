//! Declared names: the built-in ones, the user's and the generated ones.

use std::ops::{Index, IndexMut};

use hit_base::Span;

use super::{Arg, Global, Kernel, Term};

pub struct Definition {
    /// Its name in the spec. Generated definitions have none.
    pub name: String,
    pub span: Span,

    pub ty: Term,
    pub role: Role,
}

#[derive(Clone)]
pub enum Role {
    /// A type former.
    Data,
    /// A point or a path of `data`, whose type starts with that many parameters.
    Constructor { data: Global, parameters: usize },
    /// Unfolds to this term.
    Defined(Term),
    /// A function whose definition only Agda knows.
    Opaque,
    /// A field of a record of methods.
    Field,
    /// Builds a record of methods from these fields.
    Record(Vec<Global>),
}

impl Definition {
    pub fn generated(ty: Term, role: Role) -> Self {
        Self { name: String::new(), span: Span::default(), ty, role }
    }
}

impl Kernel {
    pub fn declare(&mut self, definition: Definition) -> Global {
        self.globals.push(definition);
        Global(self.globals.len() - 1)
    }

    /// The type that `global` constructs, if it is a constructor.
    pub fn owner(&self, global: Global) -> Option<Global> {
        match self[global].role {
            Role::Constructor { data, .. } => Some(data),
            _ => None,
        }
    }

    /// Whether it is an imported name of which only Agda knows the type.
    pub fn is_carried(&self, global: Global) -> bool {
        !global.is_builtin() && matches!(self[global].ty, Term::Hole)
    }

    /// Applies `global` to explicit arguments, and leaves the implicit ones before them to Agda.
    pub fn call(&self, global: Global, explicit: impl IntoIterator<Item = Term>) -> Term {
        let (mut ty, mut args) = (&self[global].ty, Vec::new());
        for value in explicit {
            while let Term::Pi(var, rest) = ty {
                ty = rest;
                if !var.implicit {
                    break;
                }
                args.push(Arg::implicit(Term::Hole));
            }
            args.push(Arg::explicit(value));
        }
        Term::from(global).apply(args)
    }
}

impl Index<Global> for Kernel {
    type Output = Definition;

    fn index(&self, global: Global) -> &Definition {
        &self.globals[global.0]
    }
}

impl IndexMut<Global> for Kernel {
    fn index_mut(&mut self, global: Global) -> &mut Definition {
        &mut self.globals[global.0]
    }
}
