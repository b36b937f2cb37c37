//! Knows the types of paths, the truncations and the operations on paths by their definitions.

use super::{Argument, Binder, Local, Resolver, Term, TermKind};
use crate::scope::{DefinitionId, INPUT, Kind};
use crate::syntax::ExprKind;

/// `PathP (λ direction → ty) left right`, or an identity type.
pub(crate) struct PathType<'a> {
    /// None if the type does not depend on it.
    pub direction: Option<Local>,
    /// A hole if it is not written.
    pub ty: Term<'a>,
    pub ends: [Term<'a>; 2],
    /// The `data` that it is, unless it is a path of Cubical Agda.
    pub identity: Option<DefinitionId>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Refl,
    Sym,
    Trans,
    Ap,
    Transport,
}

/// A term that moves along one path: `family (path i)`, or `family (path (~ i))` if it is reversed.
pub(crate) struct Motion<'a> {
    pub family: Term<'a>,
    pub path: Term<'a>,
    pub is_reversed: bool,
}

impl Motion<'_> {
    /// Whether the term is just the point of the path.
    pub fn is_bare(&self) -> bool {
        matches!(&self.family.kind, TermKind::Lambda(point, body) if body.local() == Some(&point.local))
    }
}

impl<'a> Resolver<'a> {
    /// A `data` over any type whose one constructor relates each element to itself.
    pub fn is_identity(&mut self, definition: DefinitionId) -> bool {
        let constructors =
            self.world.data(definition).and_then(|data| data.constructors.as_deref());
        let Some(&[only]) = constructors else { return false };
        let Ok(signature) = self.signature(only) else { return false };
        let (binders, result) = signature.telescope();
        let ([.., left, right], true) =
            (&result.explicit_arguments()[..], result.head() == Some(definition))
        else {
            return false;
        };
        let Some(point) = binders
            .last()
            .filter(|point| [left, right].iter().all(|end| end.local() == Some(&point.local)))
        else {
            return false;
        };
        let carrier =
            self.signature(definition).map(|family| self.open_all(&family).0).unwrap_or_default();
        let ranges_over_any_type = matches!(&carrier[..], [.., first, second] if first.ty.local().is_some() && first.ty.is_like(&second.ty));
        // All else that it binds is that type, or a level.
        let others = &binders[..binders.len() - 1];
        let is_level =
            |binder: &Binder| others.iter().any(|later| later.ty.mentions(&binder.local));
        ranges_over_any_type
            && others.iter().all(|binder| {
                is_level(binder) || point.ty.is_hole() || point.ty.mentions(&binder.local)
            })
    }

    /// Whether our `_≡_` takes its place when the file is declared anew.
    pub fn stands_for_equality(&mut self, definition: DefinitionId) -> bool {
        if let Some(identity) = self.host_identity {
            return definition == identity;
        }
        let declared = &self.world.definitions[definition];
        let is_replaceable = declared.site.file == INPUT || self.world.is_primitive(definition);
        is_replaceable && declared.name.text == "_≡_" && self.is_identity(definition)
    }

    pub fn path_type(&mut self, term: &Term<'a>) -> Option<PathType<'a>> {
        let term = self.whnf(term);
        let (head, arguments) = (term.head()?, term.explicit_arguments());
        let [before @ .., left, right] = &arguments[..] else { return None };
        let ends = [(*left).clone(), (*right).clone()];
        if let ([line], Some("PATHP")) = (before, self.builtin(&term)) {
            let (direction, ty) = match &line.kind {
                TermKind::Lambda(direction, ty) => (direction.local.clone(), ty.clone()),
                _ => {
                    let direction = Local::new("i");
                    (direction.clone(), line.call([direction.at(line.span)], line.span))
                }
            };
            return Some(PathType {
                direction: ty.mentions(&direction).then_some(direction),
                ty,
                ends,
                identity: None,
            });
        }
        let ty = before.last().map_or(Term::hole(term.span), |ty| (*ty).clone());
        self.is_identity(head).then_some(PathType {
            direction: None,
            ty,
            ends,
            identity: Some(head),
        })
    }

    /// For `isProp A` and the like: how many pairs of elements it takes, and a path of the last pair.
    pub fn truncation(&mut self, term: &Term<'a>) -> Option<(usize, PathType<'a>)> {
        let [carrier] = term.explicit_arguments()[..] else { return None };
        let (binders, result) = self.open_all(term);
        let (pairs, []) = binders.as_chunks::<2>() else { return None };
        let is_of_carrier = |binder: &Binder<'a>| binder.ty.is_hole() || binder.ty.is_like(carrier);
        if !pairs.first()?.iter().all(is_of_carrier)
            || !binders.iter().all(|binder| binder.is_explicit() && binder.mark.is_empty())
        {
            return None;
        }
        let mut joins = |ty: &Term<'a>, pair: &[Binder<'a>; 2]| {
            let path = self.path_type(ty)?;
            let is_between =
                path.ends.iter().zip(pair).all(|(end, binder)| end.local() == Some(&binder.local));
            (is_between && path.direction.is_none()).then_some(path)
        };
        for (pair, paths) in pairs.iter().zip(&pairs[1..]) {
            paths.iter().try_for_each(|path| joins(&path.ty, pair).map(drop))?;
        }
        Some((pairs.len(), joins(&result, pairs.last()?)?))
    }

    /// Finds the one path that `term` takes a point of, at this direction.
    pub fn motion(&self, term: &Term<'a>, direction: &Local) -> Option<Motion<'a>> {
        let is_reversal = |point: &Term<'a>| {
            self.builtin(point) == Some("primINeg")
                && matches!(point.explicit_arguments()[..], [only] if only.local() == Some(direction))
        };
        let is_point = |part: &Term<'a>| {
            !is_reversal(part)
                && part.spine().1.last().is_some_and(|last| {
                    last.term.local() == Some(direction) || is_reversal(&last.term)
                })
        };
        let moving = term.find(&mut |part| is_point(part))?;
        let (head, [earlier @ .., last]) = moving.spine() else { return None };
        let point = Binder::new("x", Default::default(), Term::hole(moving.span));
        let (path, body) = (
            head.apply(earlier, moving.span),
            term.replace(&mut |part| part.is_like(&moving).then(|| point.term())),
        );
        let is_reversed = is_reversal(&last.term);
        (!path.mentions(direction) && !body.mentions(direction)).then(|| Motion {
            family: Term::lambda(&[point], body),
            path,
            is_reversed,
        })
    }

    /// The operation that a definition is, and the identity type that it is about if it is not cubical.
    pub fn operation(
        &mut self,
        definition: DefinitionId,
    ) -> Option<(Operation, Option<DefinitionId>)> {
        if !self.operations.contains_key(&definition) {
            self.operations.insert(definition, None);
            let known = self.recognise_operation(definition);
            self.operations.insert(definition, known);
        }
        self.operations[&definition]
    }

    fn recognise_operation(
        &mut self,
        definition: DefinitionId,
    ) -> Option<(Operation, Option<DefinitionId>)> {
        if let Some(owner) = self.world.owner(definition) {
            return self.is_identity(owner).then_some((Operation::Refl, Some(owner)));
        }
        let Kind::Function { ty: Some(_), .. } = self.world.definitions[definition].kind else {
            return None;
        };
        let (binders, result) = self.signature(definition).ok()?.telescope();
        let (operation, identity) = self.operation_of_type(&binders, &result)?;
        let span = result.span;
        let generic = self
            .bare_name(definition, span)
            .apply(&Vec::from_iter(binders.iter().map(Binder::argument)), span);
        let agrees = match self.unfold(&generic) {
            Some(body) => self.computes_as(operation, &generic, &body),
            // On an identity type, what matches on `refl` and has such a type can do nothing else.
            None => identity.is_some() || self.is_postulated_or_composes(definition, operation),
        };
        agrees.then_some((operation, identity))
    }

    /// The only operation that has this type, over any type of points.
    fn operation_of_type(
        &mut self,
        binders: &[Binder<'a>],
        result: &Term<'a>,
    ) -> Option<(Operation, Option<DefinitionId>)> {
        let explicit: Vec<&Binder> = binders.iter().filter(|binder| binder.is_explicit()).collect();
        let is_generic = |end: &Term| {
            binders.iter().any(|binder| {
                end.local() == Some(&binder.local) && binder.known_type().local().is_some()
            })
        };
        let mut between = |ty: &Term<'a>| {
            let PathType { ends: [left, right], identity, .. } = self.path_type(ty)?;
            (is_generic(&left) && is_generic(&right) && !left.is_like(&right))
                .then_some((left, right, identity))
        };
        let at =
            |function: &Binder<'a>, point: Term<'a>| function.term().call([point], result.span);
        let (operation, [left, right], identity) = match explicit[..] {
            [] => {
                let PathType { ends: [point, _], identity, .. } = self.path_type(result)?;
                is_generic(&point).then_some((Operation::Refl, [point.clone(), point], identity))?
            }
            [path] => {
                between(&path.ty).map(|(x, y, identity)| (Operation::Sym, [y, x], identity))?
            }
            [first, second] => match (between(&first.ty), between(&second.ty)?) {
                (Some((x, y, _)), (middle, z, identity)) => (y.is_like(&middle) && !x.is_like(&z))
                    .then_some((Operation::Trans, [x, z], identity))?,
                (None, (x, y, identity)) => (Operation::Ap, [at(first, x), at(first, y)], identity),
            },
            [family, path, moved] => {
                let (x, y, identity) = between(&path.ty)?;
                return (moved.ty.is_like(&at(family, x)) && result.is_like(&at(family, y)))
                    .then_some((Operation::Transport, identity));
            }
            _ => return None,
        };
        let ends = self.path_type(result)?.ends;
        (ends[0].is_like(&left) && ends[1].is_like(&right)).then_some((operation, identity))
    }

    /// Whether `body`, which `generic` unfolds to, is what our operation unfolds to.
    fn computes_as(&mut self, operation: Operation, generic: &Term<'a>, body: &Term<'a>) -> bool {
        let (given, passed) = (generic.explicit_arguments(), body.explicit_arguments());
        let are_passed_on = |passed: &[&Term<'a>]| {
            given.len() == passed.len()
                && given.iter().zip(passed).all(|(given, passed)| given.is_like(passed))
        };
        let mut is = |term: &Term<'a>, wanted| {
            term.head()
                .and_then(|head| self.operation(head))
                .is_some_and(|(known, _)| known == wanted)
        };
        match (operation, &body.kind) {
            _ if is(body, operation) => are_passed_on(&passed),
            (Operation::Transport, _) => true,
            // `refl ∙∙ p ∙∙ q`
            (Operation::Trans, _) => passed
                .split_first()
                .is_some_and(|(first, rest)| is(first, Operation::Refl) && are_passed_on(rest)),
            (Operation::Refl, TermKind::Lambda(direction, point)) => {
                !point.mentions(&direction.local)
            }
            (_, TermKind::Lambda(direction, point)) => {
                self.motion(point, &direction.local).is_some_and(|motion| {
                    let is_sym = operation == Operation::Sym;
                    motion.is_reversed == is_sym
                        && motion.is_bare() == is_sym
                        && given.last().is_some_and(|path| path.is_like(&motion.path))
                })
            }
            _ => false,
        }
    }

    /// A composite has to be `hcomp … (p i)`, for its first path `p`.
    fn is_postulated_or_composes(&self, definition: DefinitionId, operation: Operation) -> bool {
        let Kind::Function { clauses, .. } = &self.world.definitions[definition].kind else {
            return false;
        };
        let [(clause, _)] = &clauses[..] else { return clauses.is_empty() };
        let base = clause.right.and_then(|right| match right.parts().last()?.kind {
            ExprKind::Bracketed(base) => base.parts()[0].name(),
            _ => None,
        });
        let name = self.world.definitions[definition].name.text;
        let patterns = clause.left.parts().iter().flat_map(|part| {
            if let ExprKind::Bracketed(inner) = part.kind {
                inner.parts()
            } else {
                std::slice::from_ref(part)
            }
        });
        let first = patterns.filter_map(|pattern| pattern.name()).find(|word| *word != name);
        operation == Operation::Trans && base.is_some() && base == first
    }
}

impl<'a> Term<'a> {
    /// One of the built-in operations of specs, applied.
    pub fn builtin(
        name: &'static str,
        arguments: impl IntoIterator<Item = Argument<'a>>,
        span: hit_base::Span,
    ) -> Self {
        Self::new(span, TermKind::Builtin(name)).apply(&Vec::from_iter(arguments), span)
    }
}
