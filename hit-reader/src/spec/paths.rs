//! Cubical Agda's paths, written without an interval.
//!
//! | Agda | A spec |
//! |---|---|
//! | `PathP (λ _ → A) a b` | `a == b` |
//! | `PathP (λ i → p i ≡ q i) a b` | `Square a b p q` |
//! | `PathP (λ i → F (p i)) a b` | `transport F p a == b` |
//! | `λ i → t`, `λ i → p (~ i)`, `λ i → f (p i)` | `refl`, `sym p`, `ap f p` |

use hit_base::{Message, Span};

use super::Translator;
use crate::scope::DefinitionId;
use crate::terms::{Argument, Local, Motion, Operation, PathType, Read, Term, TermKind, fault};

fn call<'a, const N: usize>(name: &'static str, arguments: [Term<'a>; N], span: Span) -> Term<'a> {
    Term::builtin(name, arguments.map(Argument::explicit), span)
}

fn labelled<'a>(label: &'static str, term: Term<'a>) -> Argument<'a> {
    Argument { label: Some(label), ..Argument::implicit(term) }
}

impl<'a> Motion<'a> {
    fn directed_path(&self) -> Term<'a> {
        if self.is_reversed {
            call("sym", [self.path.clone()], self.path.span)
        } else {
            self.path.clone()
        }
    }
}

impl<'a> Translator<'_, 'a> {
    /// Whether it is an element or a path of the block, as far as its head shows.
    pub(super) fn is_element(&mut self, term: &Term<'a>) -> bool {
        if let TermKind::Lambda(_, body) = &term.kind {
            return self.is_element(body);
        } else if self.is_built_in_block(term) {
            return true;
        }
        let operation =
            term.meanings().iter().find_map(|meaning| self.resolver.operation(meaning.definition));
        match operation {
            Some((Operation::Refl, _)) => self.frame.is_in_end,
            Some(_) => {
                term.explicit_arguments().into_iter().any(|argument| self.is_element(argument))
            }
            None if self.mentions_element(term) || self.mentions_block(term) => {
                self.resolver.unfold(term).is_some_and(|unfolded| self.is_element(&unfolded))
            }
            None => false,
        }
    }

    /// A spec has no interval, so a constructor takes no more than its arguments.
    pub(super) fn require_whole_path(&mut self, term: &Term<'a>) -> Read<()> {
        let mut surplus = |definition: DefinitionId| {
            let signature = self.resolver.signature(definition).ok()?;
            let (binders, result) = self.resolver.open_all(&signature);
            let taken = binders.iter().filter(|binder| binder.is_explicit()).count();
            self.resolver.path_type(&result).and(term.explicit_arguments().get(taken).copied())
        };
        let points: Option<Vec<_>> =
            term.meanings().iter().map(|meaning| surplus(meaning.definition)).collect();
        points.iter().flatten().try_for_each(|point| {
            fault(point.span, "a path of the type can be applied only to the variable of a `PathP`")
        })
    }

    /// `λ direction → point`
    fn traced(&self, point: &Term<'a>, direction: &Local) -> Option<Term<'a>> {
        if !point.mentions(direction) {
            return Some(Term::builtin("refl", [labelled("x", point.clone())], point.span));
        }
        let motion = self.resolver.motion(point, direction)?;
        let path = motion.directed_path();
        Some(if motion.is_bare() { path } else { call("ap", [motion.family, path], point.span) })
    }

    /// A term that stands where a path may, without its `λ` if that can go.
    pub(super) fn as_path(&self, term: &Term<'a>) -> Term<'a> {
        match &term.kind {
            TermKind::Lambda(direction, point) if direction.is_explicit() => {
                self.traced(point, &direction.local)
            }
            _ => None,
        }
        .unwrap_or(term.clone())
    }

    pub(super) fn without_interval(
        &mut self,
        path: PathType<'a>,
        span: Span,
        is_in_block: bool,
    ) -> Read<Term<'a>> {
        let PathType { direction, ty, ends, .. } = path;
        // Elsewhere a `λ` may be a function.
        let [left, right] = ends
            .map(|end| if is_in_block || direction.is_some() { self.as_path(&end) } else { end });
        let Some(direction) = direction else {
            let carrier = (!ty.is_hole()).then(|| labelled("A", ty));
            return Ok(Term::builtin(
                "Path",
                carrier.into_iter().chain([left, right].map(Argument::explicit)),
                span,
            ));
        };
        let read = match self.resolver.path_type(&ty) {
            Some(PathType { direction: None, ty, ends: [bottom, top], .. })
                if !ty.mentions(&direction) =>
            {
                let sides = self.traced(&bottom, &direction).zip(self.traced(&top, &direction));
                sides.map(|(bottom, top)| call("Square", [left, right, bottom, top], span))
            }
            Some(_) => return fault(span, "a cube, or a square over a square, is not supported"),
            None => self.resolver.motion(&ty, &direction).map(|motion| {
                let path = motion.directed_path();
                match is_in_block {
                    true => call(
                        "Path",
                        [call("transport", [motion.family, path, left], span), right],
                        span,
                    ),
                    false => call("Over", [motion.family, path, left, right], span),
                }
            }),
        };
        let message = Message::new(
            "the variable of a `PathP` can only be the point of one path on each side",
        );
        read.map_or_else(|| fault(ty.span, message), Ok)
    }
}
