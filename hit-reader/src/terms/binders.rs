//! Telescopes, patterns and `let`. A local definition is put in wherever it is used.

use hit_base::{Span, limits};

use super::{Binder, Read, Resolver, Scope, Term, fault};
use crate::syntax::{
    Binding, BlockKind, Clause, Declaration, Declarations, Expr, ExprKind, Telescope, Visibility,
};

/// What a clause defines, and its patterns.
pub(super) type LeftSide<'a> = (&'a str, Vec<Expr<'a>>);

impl<'a> Resolver<'a> {
    /// Brings the binders into scope.
    pub(super) fn telescope(
        &mut self,
        scope: &mut Scope<'a>,
        telescope: Telescope<'a>,
    ) -> Read<Vec<Binder<'a>>> {
        let (mut binders, mut previous) = (Vec::<Binder>::new(), None);
        for binding in telescope {
            let written = match *binding {
                Binding::Variable(written) => written,
                Binding::Let(definitions) => {
                    self.local_definitions(scope, definitions)?;
                    continue;
                }
            };
            if binders.len().max(scope.locals.len() / 8) > limits::NESTING {
                return fault(written.pattern.span, "it has too many binders");
            }
            // In `(x y : A)`, the type of `y` does not see `x`.
            let ty = match (written.ty, binders.last()) {
                (Some(ty), Some(last)) if previous == Some(ty.span) => last.ty.clone(),
                (Some(ty), _) => self.term(scope, ty)?,
                (None, _) => Term::hole(written.pattern.span),
            };
            previous = written.ty.map(|ty| ty.span);
            let name = written.label.unwrap_or(variable_name(written.pattern));
            let binder = Binder { mark: written.mark, ..Binder::new(name, written.visibility, ty) };
            self.bind(scope, written.pattern, &binder)?;
            binders.push(binder);
        }
        Ok(binders)
    }

    /// The name of a binder hides any constructor.
    pub(super) fn bind(
        &mut self,
        scope: &mut Scope<'a>,
        pattern: Expr<'a>,
        binder: &Binder<'a>,
    ) -> Read<()> {
        scope.instances.extend((binder.visibility == Visibility::Instance).then(|| binder.clone()));
        match pattern.name() {
            Some("_") => {}
            Some(name) => scope.locals.push((name, binder.term())),
            None => self.destructure(scope, pattern, binder.term())?,
        }
        Ok(())
    }

    /// Names `value`, or its fields if the pattern is a constructor of a record.
    pub(super) fn destructure(
        &mut self,
        scope: &mut Scope<'a>,
        pattern: Expr<'a>,
        value: Term<'a>,
    ) -> Read<()> {
        let span = pattern.span;
        self.nested(span, |resolver| match *pattern.kind {
            ExprKind::Name("_") => Ok(()),
            ExprKind::Name(name) if !resolver.is_constructor(scope, name) => {
                scope.locals.push((name, value));
                Ok(())
            }
            ExprKind::As(name, inner) => {
                scope.locals.push((name, value.clone()));
                resolver.destructure(scope, inner, value)
            }
            ExprKind::Bracketed(inner) => resolver.destructure(scope, inner, value),
            _ => {
                let (name, parts) = resolver.left_side(scope, pattern)?;
                for (field, part) in resolver.fields_for(scope, name, &parts, span)? {
                    let projection = resolver.bare_name(field, span);
                    resolver.destructure(scope, part, projection.call([value.clone()], span))?;
                }
                Ok(())
            }
        })
    }

    fn is_constructor(&mut self, scope: &Scope<'a>, name: &'a str) -> bool {
        self.meanings(scope, name)
            .first()
            .is_some_and(|first| self.world.constructs(first.definition))
    }

    /// Pairs the parts of a pattern with the fields of the record that has this constructor.
    fn fields_for(
        &mut self,
        scope: &Scope<'a>,
        name: &'a str,
        parts: &[Expr<'a>],
        span: Span,
    ) -> Read<Vec<(usize, Expr<'a>)>> {
        let (meanings, world) = (self.meanings(scope, name), &self.world);
        let mut records = meanings
            .iter()
            .filter_map(|meaning| world.type_of(world.owner(meaning.definition)?)?.fields.as_ref());
        let explicit = |fields: &Vec<usize>| -> Vec<usize> {
            fields
                .iter()
                .copied()
                .filter(|&field| world.definitions[field].visibility == Visibility::Explicit)
                .collect()
        };
        match (records.next().map(explicit), records.next()) {
            (Some(fields), None) if fields.len() == parts.len() => {
                Ok(fields.into_iter().zip(parts.iter().copied()).collect())
            }
            _ => {
                fault(span, "this pattern is neither a variable nor the constructor of one record")
            }
        }
    }

    /// The name at the head of a pattern, and what that is applied to.
    pub(super) fn left_side(
        &mut self,
        scope: &Scope<'a>,
        mut left: Expr<'a>,
    ) -> Read<LeftSide<'a>> {
        let mut patterns = Vec::new();
        loop {
            left = match *left.kind {
                ExprKind::Name(name) => return Ok((name, patterns)),
                ExprKind::Row(_) => self.read_row(scope, left, true)?,
                ExprKind::Bracketed(inner) => inner,
                ExprKind::Apply(head, arguments) => {
                    patterns.splice(..0, arguments.iter().copied());
                    head
                }
                _ => return fault(left.span, "this is no pattern that is read"),
            }
        }
    }

    pub(super) fn local_definitions(
        &mut self,
        scope: &mut Scope<'a>,
        definitions: Declarations<'a>,
    ) -> Read<()> {
        for definition in definitions {
            if let Declaration::Fixity(fixity, name) = definition {
                scope.fixities.push((name.text, *fixity));
            }
        }
        let mut stated = None;
        for definition in definitions {
            match *definition {
                Declaration::Signature { name, .. } => stated = Some(name),
                Declaration::Fixity(..) | Declaration::Pragma(_) => {}
                Declaration::Clause(clause) => {
                    self.local_clause(scope, stated.take().map(|name| name.text), clause)?
                }
                Declaration::Block(BlockKind::Instance | BlockKind::Private, inner) => {
                    self.local_definitions(scope, inner)?
                }
                Declaration::Opening(opening) => {
                    let arguments = self.module_arguments(scope, opening.arguments);
                    let (site, position) = self.world.after_opening(scope.site, opening);
                    self.module_arguments.insert(position, arguments);
                    scope.site = site;
                }
                _ => {
                    return fault(
                        Span::default(),
                        "a `let` or a `where` has more than plain definitions",
                    );
                }
            }
        }
        Ok(())
    }

    fn local_clause(
        &mut self,
        scope: &mut Scope<'a>,
        stated: Option<&'a str>,
        clause: Clause<'a>,
    ) -> Read<()> {
        let Clause { left, right: Some(right), span, .. } = clause else {
            return fault(clause.span, "this local definition is not plain");
        };
        // Its own name has to be in scope for an operator to be read on the left.
        let mut inner = scope.clone();
        inner.locals.extend(stated.map(|name| (name, Term::hole(span))));
        let (name, patterns) = self.left_side(&inner, left)?;
        if stated.is_none() && self.is_constructor(scope, name) && !patterns.is_empty() {
            let value = self.term(scope, right)?;
            return self.destructure(scope, left, value);
        } else if stated.is_none()
            && !patterns.is_empty()
            && scope.locals.last().is_some_and(|(last, _)| *last == name)
        {
            return fault(span, "this local definition has several clauses");
        }
        inner.locals.truncate(scope.locals.len());
        let value = self.plain_function(&mut inner, &[], &patterns, right)?;
        self.spend(value.size, span)?;
        scope.generalised = inner.generalised;
        scope.locals.push((name, value));
        Ok(())
    }

    /// `λ patterns → right`. It has a binder for each of the `declared` ones up to its last pattern.
    pub(super) fn plain_function(
        &mut self,
        scope: &mut Scope<'a>,
        declared: &[Binder<'a>],
        patterns: &[Expr<'a>],
        right: Expr<'a>,
    ) -> Read<Term<'a>> {
        let (mut binders, mut declared) = (Vec::new(), declared.iter().peekable());
        for &pattern in patterns {
            let (visibility, label, pattern) = match *pattern.kind {
                ExprKind::Hidden { visibility, label, value } => (visibility, label, value),
                _ => (Visibility::Explicit, None, pattern),
            };
            let hole = Term::hole(pattern.span);
            let argument =
                super::Argument { visibility, label, ..super::Argument::explicit(hole.clone()) };
            while let Some(skipped) =
                declared.next_if(|binder| !binder.is_explicit() && !binder.takes(&argument))
            {
                binders.push(Binder::new(skipped.local.name(), skipped.visibility, hole.clone()));
            }
            let called = declared
                .next()
                .filter(|binder| !binder.is_explicit())
                .map(|binder| binder.local.name());
            let binder =
                Binder::new(called.or(label).unwrap_or(variable_name(pattern)), visibility, hole);
            self.destructure(scope, pattern, binder.term())?;
            binders.push(binder);
        }
        Ok(Term::lambda(&binders, self.term(scope, right)?))
    }
}

/// What to call the variable that a pattern is matched against.
fn variable_name(pattern: Expr<'_>) -> &str {
    match *pattern.kind {
        ExprKind::Name(name) | ExprKind::As(name, _) => name.trim_end(),
        _ => "pair",
    }
}
