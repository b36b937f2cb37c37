//! The terms themselves, with substitution and application.

use std::collections::HashMap;
use std::ops::Deref;
use std::rc::Rc;

use hit_base::Span;

use crate::scope::{DefinitionId, Meaning};
use crate::syntax::{LiteralKind, Visibility};

#[derive(Clone)]
pub(crate) struct Term<'a>(Rc<Node<'a>>);

pub(crate) struct Node<'a> {
    pub kind: TermKind<'a>,
    pub span: Span,
    /// How many parts it has. A part that is shared counts each time.
    pub size: usize,
}

#[derive(Clone)]
pub(crate) enum TermKind<'a> {
    Local(Local),
    /// Several meanings if it is overloaded. It has a spelling if it is written without a module.
    Global {
        meanings: Rc<[Meaning<'a>]>,
        spelling: Option<&'a str>,
    },
    /// A built-in name of specs, which a part of a path has been recognised as.
    Builtin(&'static str),
    /// The head is no application.
    Apply(Term<'a>, Vec<Argument<'a>>),
    Function(Binder<'a>, Term<'a>),
    Lambda(Binder<'a>, Term<'a>),
    Literal(LiteralKind, &'a str),
    /// The subscript of a sort.
    Level(u128),
    Record(Vec<(&'a str, Term<'a>)>),
    Hole,
    /// Only while the `variable`s of a signature are inferred.
    Meta(usize),
}

/// A bound variable. Two are equal only if they were made by the same call.
#[derive(Clone)]
pub(crate) struct Local(Rc<str>);

#[derive(Clone)]
pub(crate) struct Binder<'a> {
    pub local: Local,
    pub visibility: Visibility,
    pub mark: &'static str,
    /// A hole if none is written.
    pub ty: Term<'a>,
    /// What that hole is, as far as the uses of the variable show.
    pub inferred: Option<Term<'a>>,
    /// Whether Agda has another name for it, which no caller can write.
    pub is_invented: bool,
}

#[derive(Clone)]
pub(crate) struct Argument<'a> {
    pub visibility: Visibility,
    pub label: Option<&'a str>,
    pub term: Term<'a>,
    /// Whether it is a parameter of a module that later arguments determine.
    pub is_inferable: bool,
}

impl Local {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    /// What callers name it, if it is implicit. `_` if it has no name.
    pub fn name(&self) -> &str {
        &self.0
    }

    pub fn at<'a>(&self, span: Span) -> Term<'a> {
        Term::new(span, TermKind::Local(self.clone()))
    }
}

impl PartialEq for Local {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Local {}

impl std::hash::Hash for Local {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.as_ptr().hash(state);
    }
}

impl<'a> Binder<'a> {
    pub fn new(name: &str, visibility: Visibility, ty: Term<'a>) -> Self {
        Self {
            local: Local::new(name),
            visibility,
            mark: "",
            ty,
            inferred: None,
            is_invented: false,
        }
    }

    pub fn term(&self) -> Term<'a> {
        self.local.at(self.ty.span)
    }

    /// The variable as an argument for its own binder.
    pub fn argument(&self) -> Argument<'a> {
        Argument { visibility: self.visibility, ..Argument::explicit(self.term()) }
    }

    pub fn known_type(&self) -> &Term<'a> {
        self.inferred.as_ref().unwrap_or(&self.ty)
    }

    pub fn is_explicit(&self) -> bool {
        self.visibility == Visibility::Explicit
    }

    /// As it is bound for a constructor, or for what is in the module of a record.
    pub fn hidden(&self) -> Self {
        let visibility = if self.is_explicit() { Visibility::Implicit } else { self.visibility };
        Self { visibility, ..self.clone() }
    }

    /// Whether the argument is for this binder. Otherwise a hidden one is left for Agda to infer.
    pub fn takes(&self, argument: &Argument) -> bool {
        self.visibility == argument.visibility
            && argument.label.is_none_or(|label| label == self.local.name())
    }
}

impl<'a> Argument<'a> {
    pub fn explicit(term: Term<'a>) -> Self {
        Self { visibility: Visibility::Explicit, label: None, term, is_inferable: false }
    }

    pub fn implicit(term: Term<'a>) -> Self {
        Self { visibility: Visibility::Implicit, ..Self::explicit(term) }
    }

    pub fn is_explicit(&self) -> bool {
        self.visibility == Visibility::Explicit
    }
}

impl<'a> Deref for Term<'a> {
    type Target = Node<'a>;

    fn deref(&self) -> &Node<'a> {
        &self.0
    }
}

impl<'a> TermKind<'a> {
    fn parts(&self) -> Vec<&Term<'a>> {
        match self {
            TermKind::Apply(head, arguments) => {
                [head].into_iter().chain(arguments.iter().map(|argument| &argument.term)).collect()
            }
            TermKind::Function(binder, body) | TermKind::Lambda(binder, body) => {
                vec![&binder.ty, body]
            }
            TermKind::Record(fields) => fields.iter().map(|(_, value)| value).collect(),
            _ => Vec::new(),
        }
    }
}

/// Says what takes the place of a part of a term, if it is not just its own parts that change.
type Replacement<'r, 'a> = &'r mut dyn FnMut(&Term<'a>) -> Option<Term<'a>>;

impl<'a> Term<'a> {
    pub fn new(span: Span, kind: TermKind<'a>) -> Self {
        let size = kind.parts().iter().fold(1, |size: usize, part| size.saturating_add(part.size));
        Self(Rc::new(Node { kind, span, size }))
    }

    pub fn hole(span: Span) -> Self {
        Self::new(span, TermKind::Hole)
    }

    /// The same term, at another place.
    pub fn at(&self, span: Span) -> Self {
        Self::new(span, self.kind.clone())
    }

    pub fn function(binders: &[Binder<'a>], result: Self) -> Self {
        let bind = |rest: Self, binder: &Binder<'a>| {
            Self::new(binder.ty.span.to(rest.span), TermKind::Function(binder.clone(), rest))
        };
        binders.iter().rev().fold(result, bind)
    }

    pub fn lambda(binders: &[Binder<'a>], body: Self) -> Self {
        let bind = |body: Self, binder: &Binder<'a>| {
            Self::new(body.span, TermKind::Lambda(binder.clone(), body))
        };
        binders.iter().rev().fold(body, bind)
    }

    pub fn is_hole(&self) -> bool {
        matches!(self.kind, TermKind::Hole)
    }

    pub fn local(&self) -> Option<&Local> {
        if let TermKind::Local(local) = &self.kind { Some(local) } else { None }
    }

    pub fn spine(&self) -> (&Self, &[Argument<'a>]) {
        if let TermKind::Apply(head, arguments) = &self.kind {
            (head, arguments)
        } else {
            (self, &[])
        }
    }

    pub fn explicit_arguments(&self) -> Vec<&Self> {
        let explicit = self.spine().1.iter().filter(|argument| argument.is_explicit());
        explicit.map(|argument| &argument.term).collect()
    }

    /// The meanings of its head, if that is a global.
    pub fn meanings(&self) -> &[Meaning<'a>] {
        if let TermKind::Global { meanings, .. } = &self.spine().0.kind { meanings } else { &[] }
    }

    /// The definition at its head, unless that is overloaded.
    pub fn head(&self) -> Option<DefinitionId> {
        if let [only] = self.meanings() { Some(only.definition) } else { None }
    }

    /// The binders that are written at its top, and what they lead to.
    pub fn telescope(&self) -> (Vec<Binder<'a>>, Self) {
        let (mut binders, mut result) = (Vec::new(), self);
        while let TermKind::Function(binder, rest) = &result.kind {
            binders.push(binder.clone());
            result = rest;
        }
        (binders, result.clone())
    }

    /// The first part, itself included, that is `wanted`.
    pub fn find(&self, wanted: &mut dyn FnMut(&Self) -> bool) -> Option<Self> {
        if wanted(self) {
            return Some(self.clone());
        }
        self.kind.parts().into_iter().find_map(|part| part.find(wanted))
    }

    pub fn mentions(&self, local: &Local) -> bool {
        self.find(&mut |part| part.local() == Some(local)).is_some()
    }

    /// Applies it. A `λ` takes its arguments at once.
    pub fn apply(&self, mut arguments: &[Argument<'a>], span: Span) -> Self {
        let (mut body, mut values) = (self, HashMap::new());
        while let (TermKind::Lambda(binder, inner), [next, rest @ ..]) = (&body.kind, arguments) {
            if binder.takes(next) {
                values.insert(binder.local.clone(), next.term.clone());
                arguments = rest;
            } else if binder.is_explicit() {
                break;
            } else {
                values.insert(binder.local.clone(), Self::hole(span));
            }
            body = inner;
        }
        match &body.kind {
            _ if !values.is_empty() => body.substitute(&values).apply(arguments, span),
            _ if arguments.is_empty() => self.clone(),
            TermKind::Hole => self.clone(),
            TermKind::Apply(head, earlier) => {
                Self::new(span, TermKind::Apply(head.clone(), [earlier, arguments].concat()))
            }
            _ => Self::new(span, TermKind::Apply(self.clone(), arguments.to_vec())),
        }
    }

    pub fn call(&self, arguments: impl IntoIterator<Item = Self>, span: Span) -> Self {
        self.apply(&Vec::from_iter(arguments.into_iter().map(Argument::explicit)), span)
    }

    pub fn substitute(&self, values: &HashMap<Local, Self>) -> Self {
        self.replace(&mut |part| values.get(part.local()?).cloned())
    }

    pub fn with(&self, local: &Local, value: &Self) -> Self {
        self.replace(&mut |part| (part.local()? == local).then(|| value.clone()))
    }

    /// A copy with new binders, so that nothing that is put in can be captured.
    pub fn replace(&self, replacement: Replacement<'_, 'a>) -> Self {
        self.copy(&mut HashMap::new(), replacement)
    }

    fn copy(&self, copies: &mut HashMap<Local, Local>, replacement: Replacement<'_, 'a>) -> Self {
        if let Some(copy) = self.local().and_then(|local| copies.get(local)) {
            return copy.at(self.span);
        } else if let Some(replaced) = replacement(self) {
            return replaced;
        }
        let mut under = |binder: &Binder<'a>, body: &Self| {
            let (ty, local) =
                (binder.ty.copy(copies, replacement), Local::new(binder.local.name()));
            let inferred = binder.inferred.as_ref().map(|ty| ty.copy(copies, replacement));
            copies.insert(binder.local.clone(), local.clone());
            let body = body.copy(copies, replacement);
            copies.remove(&binder.local);
            (Binder { local, ty, inferred, ..binder.clone() }, body)
        };
        let kind = match &self.kind {
            TermKind::Function(binder, body) => {
                let (binder, body) = under(binder, body);
                TermKind::Function(binder, body)
            }
            TermKind::Lambda(binder, body) => {
                let (binder, body) = under(binder, body);
                TermKind::Lambda(binder, body)
            }
            TermKind::Apply(head, arguments) => {
                let each = |argument: &Argument<'a>| Argument {
                    term: argument.term.copy(copies, replacement),
                    ..argument.clone()
                };
                let arguments: Vec<_> = arguments.iter().map(each).collect();
                return head.copy(copies, replacement).apply(&arguments, self.span);
            }
            TermKind::Record(fields) => TermKind::Record(
                fields
                    .iter()
                    .map(|(name, value)| (*name, value.copy(copies, replacement)))
                    .collect(),
            ),
            _ => return self.clone(),
        };
        Self::new(self.span, kind)
    }

    /// Whether the two are written alike, up to the names of bound variables.
    pub fn is_like(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (TermKind::Local(first), TermKind::Local(second)) => first == second,
            (TermKind::Global { .. }, TermKind::Global { .. }) => {
                self.meanings()[0].definition == other.meanings()[0].definition
            }
            (TermKind::Apply(first, firsts), TermKind::Apply(second, seconds)) => {
                first.is_like(second)
                    && firsts.len() == seconds.len()
                    && firsts
                        .iter()
                        .zip(seconds)
                        .all(|(a, b)| a.visibility == b.visibility && a.term.is_like(&b.term))
            }
            (TermKind::Function(first, rest), TermKind::Function(second, other_rest))
            | (TermKind::Lambda(first, rest), TermKind::Lambda(second, other_rest)) => {
                first.visibility == second.visibility
                    && first.ty.is_like(&second.ty)
                    && rest.is_like(&other_rest.with(&second.local, &first.term()))
            }
            (TermKind::Literal(_, first), TermKind::Literal(_, second)) => first == second,
            (TermKind::Level(first), TermKind::Level(second)) => first == second,
            (TermKind::Hole, TermKind::Hole) => true,
            _ => false,
        }
    }
}
