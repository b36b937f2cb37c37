//! The syntax tree. Operators are not yet told from applications, since that takes a scope.

use hit_base::{Modality, Span};
use hit_parser::syntax::Infix;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr<'a> {
    pub kind: &'a ExprKind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprKind<'a> {
    /// Also `_`, and a word of an operator.
    Name(&'a str),
    Literal(LiteralKind, &'a str),
    /// Two or more expressions side by side.
    Row(&'a [Expr<'a>]),
    /// What a row comes to, once its operators are known.
    Apply(Expr<'a>, &'a [Expr<'a>]),
    Bracketed(Expr<'a>),
    /// `{label = value}` or `⦃ value ⦄`
    Hidden {
        visibility: Visibility,
        label: Option<&'a str>,
        value: Expr<'a>,
    },
    /// `.field`
    Projection(&'a str),
    /// `name@pattern`
    As(&'a str, Expr<'a>),
    Function(Telescope<'a>, Expr<'a>),
    Lambda(Telescope<'a>, Expr<'a>),
    Let(Declarations<'a>, Expr<'a>),
    Record(&'a [(&'a str, Expr<'a>)]),
    /// What it is, in words.
    Unread(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LiteralKind {
    Integer,
    Float,
    Character,
    Text,
    /// `λ ()`
    AbsurdFunction,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Visibility {
    #[default]
    Explicit,
    Implicit,
    Instance,
}

pub(crate) type Telescope<'a> = &'a [Binding<'a>];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Binding<'a> {
    Variable(Binder<'a>),
    /// `(let …)` or `(open …)`
    Let(Declarations<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Binder<'a> {
    pub visibility: Visibility,
    /// `.` or `@0`, for example. Empty if it has none.
    pub mark: &'static str,
    /// What callers name it, in `{label = pattern : ty}`.
    pub label: Option<&'a str>,
    pub pattern: Expr<'a>,
    pub ty: Option<Expr<'a>>,
}

pub(crate) type Declarations<'a> = &'a [Declaration<'a>];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Declaration<'a> {
    Signature {
        name: Name<'a>,
        visibility: Visibility,
        mark: &'static str,
        ty: Expr<'a>,
    },
    Clause(Clause<'a>),
    Data(TypeDeclaration<'a>),
    Record(TypeDeclaration<'a>),
    /// In a record.
    Constructor(Name<'a>),
    Coinductive,
    Block(BlockKind, Declarations<'a>),
    Module {
        name: Name<'a>,
        parameters: Telescope<'a>,
        body: Declarations<'a>,
    },
    Opening(&'a Opening<'a>),
    Fixity(Fixity, Name<'a>),
    Syntax(&'a Syntax<'a>),
    Pattern {
        name: Name<'a>,
        parameters: Telescope<'a>,
        body: Expr<'a>,
    },
    Pragma(&'a [&'a str]),
    /// A name that reflection defines.
    Unquoted(Name<'a>),
    Unparsed(Span),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clause<'a> {
    pub left: Expr<'a>,
    /// Only if it has no `with` and no `rewrite`. Its `where` has become a `let`.
    pub right: Option<Expr<'a>>,
    /// Without that and without a right side, it is absurd.
    pub has_with: bool,
    pub span: Span,
}

/// A signature, a definition or both.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TypeDeclaration<'a> {
    pub name: Name<'a>,
    pub parameters: Telescope<'a>,
    pub sort: Option<Expr<'a>>,
    pub body: Option<Declarations<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BlockKind {
    Abstract,
    /// The constructors of any type of an `interleaved mutual`.
    Constructors,
    Field,
    Instance,
    Macro,
    Mutual,
    Opaque,
    Postulate,
    Private,
    Variable,
}

/// `open M`, `import M as N`, `module N = M x` and their combinations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening<'a> {
    pub module: Name<'a>,
    pub is_import: bool,
    pub is_opened: bool,
    pub is_public: bool,
    /// The name after `as`, or before `=`.
    pub alias: Option<&'a str>,
    pub parameters: Telescope<'a>,
    pub arguments: &'a [Expr<'a>],
    /// Whether its argument is `⦃ ... ⦄`.
    pub takes_instance: bool,
    pub using: Option<&'a [Listed<'a>]>,
    pub hiding: &'a [Listed<'a>],
    pub renaming: &'a [Renaming<'a>],
}

/// Modules and other names do not hide each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    Names,
    Modules,
}

pub(crate) type Listed<'a> = (Space, &'a str);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Renaming<'a> {
    pub old: Listed<'a>,
    pub new: &'a str,
    pub fixity: Option<Fixity>,
}

/// Its level may be negative or a fraction.
pub(crate) type Fixity = (Infix, f64);

/// `syntax name arguments = notation`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax<'a> {
    pub name: &'a str,
    pub arguments: &'a [Expr<'a>],
    pub notation: &'a [&'a str],
}

impl<'a> Expr<'a> {
    pub fn name(&self) -> Option<&'a str> {
        if let ExprKind::Name(name) = self.kind { Some(name) } else { None }
    }

    /// The parts of a row. Any other expression is a row of one.
    pub fn parts(&self) -> &[Expr<'a>] {
        if let ExprKind::Row(parts) = self.kind { parts } else { std::slice::from_ref(self) }
    }
}

impl Visibility {
    pub fn with_mark(self, mark: &'static str) -> Modality {
        Modality { is_instance: self == Visibility::Instance, mark }
    }
}

/// The digits of an unsigned integer, and their base.
pub(crate) fn radix(numeral: &str) -> (&str, u32) {
    match numeral.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (numeral, 10),
    }
}

impl<'a> Opening<'a> {
    /// `open import module`
    pub fn import(module: &'a str) -> Self {
        Self {
            module: Name { text: module, span: Span::default() },
            is_import: true,
            is_opened: true,
            is_public: false,
            alias: None,
            parameters: &[],
            arguments: &[],
            takes_instance: false,
            using: None,
            hiding: &[],
            renaming: &[],
        }
    }

    pub fn is_applied(&self) -> bool {
        self.takes_instance || !self.arguments.is_empty()
    }
}

impl<'a> Expr<'a> {
    /// Whether a name that is written in it passes the test. Binders are not told from uses.
    pub fn has_name(&self, test: &mut dyn FnMut(&'a str) -> bool) -> bool {
        match *self.kind {
            ExprKind::Name(name) | ExprKind::Projection(name) => test(name),
            ExprKind::Row(parts) => parts.iter().any(|part| part.has_name(test)),
            ExprKind::Apply(head, arguments) => {
                head.has_name(test) || arguments.iter().any(|argument| argument.has_name(test))
            }
            ExprKind::Bracketed(inner)
            | ExprKind::Hidden { value: inner, .. }
            | ExprKind::As(_, inner)
            | ExprKind::Let(_, inner) => inner.has_name(test),
            ExprKind::Function(telescope, body) | ExprKind::Lambda(telescope, body) => {
                let mut types = telescope.iter().filter_map(|binding| match binding {
                    Binding::Variable(binder) => binder.ty,
                    Binding::Let(_) => None,
                });
                types.any(|ty| ty.has_name(test)) || body.has_name(test)
            }
            ExprKind::Record(fields) => fields.iter().any(|(_, value)| value.has_name(test)),
            ExprKind::Literal(..) | ExprKind::Unread(_) => false,
        }
    }
}
