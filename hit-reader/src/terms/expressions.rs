//! From an expression to its term.

use super::{Argument, Read, Resolver, Scope, Term, TermKind, fault};
use crate::syntax::{Expr, ExprKind};

impl<'a> Resolver<'a> {
    pub(super) fn term(&mut self, scope: &mut Scope<'a>, expr: Expr<'a>) -> Read<Term<'a>> {
        let outer = (scope.site, scope.locals.len(), scope.fixities.len(), scope.instances.len());
        let term = self.nested(expr.span, |resolver| resolver.open_term(scope, expr));
        scope.site = outer.0;
        scope.locals.truncate(outer.1);
        scope.fixities.truncate(outer.2);
        scope.instances.truncate(outer.3);
        term
    }

    /// It leaves its binders in scope.
    fn open_term(&mut self, scope: &mut Scope<'a>, expr: Expr<'a>) -> Read<Term<'a>> {
        let span = expr.span;
        match *expr.kind {
            ExprKind::Name("_") => Ok(Term::hole(span)),
            // On its own, a part of an operator can be a section.
            ExprKind::Name(name) if !name.contains('_') || self.is_in_scope(scope, name) => {
                self.name(scope, name, span)
            }
            ExprKind::Name(name) => match self.read_row(scope, expr, false) {
                Ok(section) => self.term(scope, section),
                Err(_) => self.not_found(name, span),
            },
            ExprKind::Row(_) => {
                let read = self.read_row(scope, expr, false)?;
                self.term(scope, read)
            }
            ExprKind::Apply(head, arguments) => {
                let head = self.term(scope, head)?;
                match *arguments {
                    [Expr { kind: &ExprKind::Projection(field), span: place }] => {
                        let field = self.name(scope, field, place)?;
                        self.applied(field, &[Argument::explicit(head)], span)
                    }
                    _ => {
                        let arguments = self.arguments(scope, arguments)?;
                        self.applied(head, &arguments, span)
                    }
                }
            }
            ExprKind::Literal(kind, text) => Ok(Term::new(span, TermKind::Literal(kind, text))),
            ExprKind::Bracketed(inner) => self.term(scope, inner),
            ExprKind::Function(telescope, result) => {
                let binders = self.telescope(scope, telescope)?;
                Ok(Term::function(&binders, self.term(scope, result)?).at(span))
            }
            ExprKind::Lambda(telescope, body) => {
                let binders = self.telescope(scope, telescope)?;
                Ok(Term::lambda(&binders, self.term(scope, body)?).at(span))
            }
            ExprKind::Let(definitions, body) => {
                self.local_definitions(scope, definitions)?;
                self.term(scope, body)
            }
            ExprKind::Record(fields) => {
                let fields =
                    fields.iter().map(|&(name, value)| Ok((name, self.term(scope, value)?)));
                Ok(Term::new(span, TermKind::Record(fields.collect::<Read<_>>()?)))
            }
            ExprKind::Unread(what) => fault(span, format!("it has {what}")),
            ExprKind::Hidden { .. } | ExprKind::Projection(_) | ExprKind::As(..) => {
                fault(span, "this cannot stand on its own")
            }
        }
    }

    pub(super) fn arguments(
        &mut self,
        scope: &mut Scope<'a>,
        written: &[Expr<'a>],
    ) -> Read<Vec<Argument<'a>>> {
        let argument = |&expr: &Expr<'a>| match *expr.kind {
            ExprKind::Hidden { visibility, label, value } => {
                Ok(Argument { visibility, label, ..Argument::explicit(self.term(scope, value)?) })
            }
            _ => self.term(scope, expr).map(Argument::explicit),
        };
        written.iter().map(argument).collect()
    }

    /// What a module is applied to. A closed operator needs no brackets there.
    pub(super) fn module_arguments(
        &mut self,
        scope: &mut Scope<'a>,
        written: &[Expr<'a>],
    ) -> Read<Vec<Argument<'a>>> {
        let Some(first) = written.first() else { return Ok(Vec::new()) };
        let (arena, module) =
            (self.world.arena, Expr { kind: &ExprKind::Name("_"), span: first.span });
        let row = ExprKind::Row(arena.alloc_slice_copy(&[&[module], written].concat()));
        let read =
            self.read_row(scope, Expr { kind: arena.alloc(row), span: first.span }, false)?;
        let (_, arguments) = self.left_side(scope, read)?;
        self.arguments(scope, &arguments)
    }

    /// Applies a term, and pays for the copy that a `λ` makes of its body.
    pub(super) fn applied(
        &mut self,
        head: Term<'a>,
        arguments: &[Argument<'a>],
        span: hit_base::Span,
    ) -> Read<Term<'a>> {
        let is_lambda = matches!(head.kind, TermKind::Lambda(..));
        let operands = arguments
            .iter()
            .fold(head.size, |size, argument| size.saturating_add(argument.term.size));
        self.spend(if is_lambda { operands } else { 1 }, span)?;
        Ok(head.apply(arguments, span))
    }
}
