//! Cubical Agda's paths, written without an interval.
//!
//! | Agda | A spec |
//! |---|---|
//! | `PathP (λ _ → A) a b` | `a == b` |
//! | `PathP (λ i → p i ≡ q i) a b` | `Square a b p q` |
//! | `PathP (λ i → F (p i)) a b` | `transport F p a == b` |
//! | `λ i → t`, `λ i → p (~ i)`, `λ i → f (p i)` | `refl`, `sym p`, `ap f p` |

use hit_base::Span;
use hit_parser::syntax::{Argument, ArgumentStyle, Name, Operator, Reference, Term, TermKind};

use super::Translator;
use super::frame::{Read, apply, builtin, call, explicit, fault, lambda, variable};
use super::layout::{inside, split};
use super::lexer::Tokens;
use super::terms::ARROWS;

fn mentions(term: &Term, line: &str) -> bool {
    term.find(line, false).or(term.find(&format!("~ {line}"), false)).is_some()
}

fn named(label: &str, term: Term) -> Argument {
    Argument { style: ArgumentStyle::Named(Name { value: label.into(), span: term.span }), term }
}

/// Replaces `p line` by `point`, and gives `p`. Only one part of `term` may move.
fn take_path(term: &mut Term, line: &str, point: &Name) -> Option<Term> {
    let TermKind::Apply(head, arguments) = &mut term.value else { return None };
    let (last, earlier) = arguments.split_last()?;
    if let TermKind::Name(name) = &last.term.value
        && name.trim_start_matches("~ ") == line
    {
        let path = apply((**head).clone(), earlier.to_vec(), term.span);
        let path = if name == line { path } else { call("sym", [path], term.span) };
        *term = variable(point);
        return Some(path).filter(|path| !mentions(path, line));
    }
    take_path(
        &mut arguments.iter_mut().find(|argument| mentions(&argument.term, line))?.term,
        line,
        point,
    )
}

/// The sides of an equation whose type stays put.
fn sides<'t>(term: &'t Term, line: &str) -> Option<[&'t Term; 2]> {
    match &term.value {
        TermKind::Binary(Operator::Path, sides) => Some(sides.each_ref()),
        TermKind::Apply(head, arguments) => match (&head.value, &arguments[..]) {
            (TermKind::Choice(only), [ty, left, right])
                if only[..] == [Reference::Builtin("Path".into())] && !mentions(&ty.term, line) =>
            {
                Some([&left.term, &right.term])
            }
            _ => None,
        },
        _ => None,
    }
}

impl<'a> Translator<'_, 'a> {
    /// `term` as a function of the point of the one path in it, and that path.
    fn along(&self, term: &Term, line: &str) -> Option<(Term, Term)> {
        let (mut body, point) =
            (term.clone(), Name { value: self.frame.unused(&format!("{line}′")), span: term.span });
        let path = take_path(&mut body, line, &point)?;
        (!mentions(&body, line)).then(|| (lambda(point, body), path))
    }

    /// `λ line → term`
    fn path(&self, term: &Term, line: &str) -> Option<Term> {
        if !mentions(term, line) {
            return Some(apply(
                builtin("refl", term.span),
                vec![named("x", term.clone())],
                term.span,
            ));
        }
        let (function, path) = self.along(term, line)?;
        let is_identity = matches!(&function.value, TermKind::Lambda(_, _, body) if matches!(body.value, TermKind::Name(_)));
        Some(if is_identity { path } else { call("ap", [function, path], term.span) })
    }

    /// In a type that is being declared, a `λ` that applies a constructor to its variable is a path.
    fn end(&self, term: Term) -> Term {
        let TermKind::Lambda(line, None, body) = &term.value else { return term };
        let is_constructed = |path: &Term| {
            let mut head = path;
            while let TermKind::Apply(inner, arguments) = &head.value {
                head = if matches!(&inner.value, TermKind::Choice(only) if only[..] == [Reference::Builtin("sym".into())])
                {
                    &arguments[0].term
                } else {
                    inner
                };
            }
            matches!(&head.value, TermKind::Choice(choices) if matches!(&choices[0], Reference::Declared(name) if self.is_path_constructor(name)))
        };
        let is_path = self.along(body, &line.value).is_some_and(|(_, path)| is_constructed(&path));
        self.path(body, &line.value).filter(|_| is_path).unwrap_or(term)
    }

    pub(crate) fn equation(&self, ty: Option<Term>, ends: [Term; 2], span: Span) -> Term {
        let ends = ends.map(|end| self.end(end));
        match ty {
            None => Term { value: TermKind::Binary(Operator::Path, Box::new(ends)), span },
            Some(ty) => apply(
                builtin("Path", span),
                [named("A", ty)].into_iter().chain(ends.map(explicit)).collect(),
                span,
            ),
        }
    }

    pub(crate) fn path_over(
        &mut self,
        line: Tokens<'a>,
        ends: Vec<Term>,
        whole: Tokens<'a>,
    ) -> Read<Term> {
        let written = inside(line, "(", ")").and_then(|inner| split(inner, &ARROWS));
        let (Some(([_, name], body)), Ok(ends)) = (written, <[Term; 2]>::try_from(ends)) else {
            return fault(whole, "a `PathP` has to be written `PathP (λ i → …) a b`");
        };
        let (mark, span) = (self.frame.mark(), self.frame.span(whole));
        let name = self.frame.bind(name).value;
        self.frame.lines.push(name.clone());
        let body = self.term(body);
        self.frame.lines.pop();
        self.frame.leave(mark);
        let body = body?;
        if !mentions(&body, &name) {
            return Ok(self.equation(Some(body), ends, span));
        }
        let [left, right] = ends.map(|end| self.end(end));
        let read = match sides(&body, &name) {
            Some([bottom, top]) => self
                .path(bottom, &name)
                .zip(self.path(top, &name))
                .map(|(bottom, top)| call("Square", [left, right, bottom, top], span)),
            None => self.along(&body, &name).map(|(family, path)| {
                self.equation(None, [call("transport", [family, path, left], span), right], span)
            }),
        };
        read.map_or_else(
            || {
                fault(
                    line,
                    "the variable of a `PathP` can only be the point of one path on each side",
                )
            },
            Ok,
        )
    }
}
