//! Agda expressions, as they were written out.

use super::extensible;

/// An Agda expression. Implicit arguments appear only where the generated text has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term<'a> {
    /// A bound name.
    Variable(&'a str),
    /// A declared or imported name.
    Constant(&'a str),
    /// `f a {b}`
    Apply(&'a Term<'a>, &'a [Operand<'a>]),
    /// An operator such as `_≡_` with its holes filled. Without a fixity it is always bracketed.
    Mixfix(&'a str, Option<Fixity>, &'a [Term<'a>]),
    /// `(x : A) → B`
    Function(&'a [Binder<'a>], &'a Term<'a>),
    /// `λ x {y} → body`
    Lambda(&'a [Operand<'a>], &'a Term<'a>),
    /// `Set level`. A closed level is a [`Term::Number`].
    Universe(&'a Term<'a>),
    /// `record { field = value }`
    Record(&'a [(&'a str, Term<'a>)]),
    /// A natural number.
    Number(u128),
    /// A string literal, unescaped.
    Text(&'a str),
    /// `_`
    Inferred,
}

/// What a function is applied to, or what a lambda binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand<'a> {
    /// `a`
    Explicit(Term<'a>),
    /// `{a}`
    Implicit(Term<'a>),
    /// `{x = a}`
    Named(&'a str, Term<'a>),
    /// `⦃ a ⦄`, which only the types of an Agda file can have.
    Instance(Term<'a>),
}

/// How tightly an operator binds, and to which side.
pub type Fixity = (Associativity, u16);

/// The side to which a chain of one operator nests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `infixl`
    Left,
    /// `infixr`
    Right,
    /// `infix`
    None,
}

extensible! {
    /// One step of a telescope: `(x : A)`, `{x : A}`, or a bare `A` before an arrow.
    Binder {
        /// The bound name, if one is written.
        name: Option<&'a str>,
        /// Whether it stands in braces.
        implicit: bool,
        /// Its type.
        ty: &'a Term<'a>,
    }
    __later {
        /// Whether it stands in `⦃ ⦄`, which only the types of an Agda file can have.
        instance: bool = false,
        /// Its modality, such as `.` or `@0`. Likewise.
        modality: &'a str = "",
    }
}

impl<'a> Term<'a> {
    /// The binders of a function type; none for any other term.
    pub const fn binders(&self) -> &'a [Binder<'a>] {
        match self {
            Term::Function(binders, _) => binders,
            _ => &[],
        }
    }

    /// What follows the binders.
    pub const fn result(&self) -> &Term<'a> {
        match self {
            Term::Function(_, result) => result,
            _ => self,
        }
    }

    /// The name at the head of an application.
    pub const fn head(&self) -> Option<&'a str> {
        match self {
            Term::Variable(name) | Term::Constant(name) | Term::Mixfix(name, ..) => Some(name),
            Term::Apply(function, _) => function.head(),
            _ => None,
        }
    }

    /// The explicit arguments of an application, prefix or mixfix.
    pub fn operands(&self) -> impl Iterator<Item = &'a Term<'a>> + use<'a> {
        let (holes, applied): (&[Term], &[Operand]) = match *self {
            Term::Mixfix(_, _, holes) => (holes, &[]),
            Term::Apply(Term::Mixfix(_, _, holes), applied) => (holes, applied),
            Term::Apply(_, applied) => (&[], applied),
            _ => (&[], &[]),
        };
        holes.iter().chain(applied.iter().filter_map(|operand| match operand {
            Operand::Explicit(term) => Some(term),
            _ => None,
        }))
    }
}
