//! Functions that match on a numeral, as `isOfHLevel 2 A` does.

use super::{Read, Resolver, Scope, Term, TermKind, fault};
use crate::scope::{DefinitionId, Kind};
use crate::syntax::{Expr, ExprKind, LiteralKind};

fn numeral(kind: LiteralKind, text: &str) -> Option<u32> {
    if kind == LiteralKind::Integer { text.parse().ok() } else { None }
}

impl<'a> Resolver<'a> {
    /// The right side of the first clause that matches, if all before it are known not to.
    pub(super) fn unfold_at_numeral(
        &mut self,
        function: DefinitionId,
        term: &Term<'a>,
    ) -> Option<Term<'a>> {
        let definition = &self.world.definitions[function];
        let (Kind::Function { clauses, .. }, false) = (&definition.kind, definition.is_abstract)
        else {
            return None;
        };
        let values = term.explicit_arguments();
        if !definition.site.sections.is_empty()
            || !values.iter().any(|value| matches!(value.kind, TermKind::Literal(..)))
        {
            return None;
        }
        for (clause, site) in clauses.clone() {
            let mut scope = self.scope_at(site).ok()?;
            let (_, patterns) = self.left_side(&scope, clause.left).ok()?;
            let (matched, rest) = values.split_at_checked(patterns.len())?;
            let mut does_match = true;
            for (pattern, value) in patterns.iter().zip(matched) {
                does_match &= self.matches(&mut scope, *pattern, value).ok()?;
            }
            if does_match {
                let body = self.term(&mut scope, clause.right?).ok()?;
                return Some(body.call(rest.iter().copied().cloned(), term.span).at(term.span));
            }
        }
        None
    }

    /// Binds the variables of the pattern. Fails unless a numeral decides whether it matches.
    fn matches(
        &mut self,
        scope: &mut Scope<'a>,
        pattern: Expr<'a>,
        value: &Term<'a>,
    ) -> Read<bool> {
        let number =
            if let TermKind::Literal(kind, text) = value.kind { numeral(kind, text) } else { None };
        let undecided = || fault(pattern.span, "this does not compute");
        if let ExprKind::Literal(kind, text) = *pattern.kind {
            return number
                .zip(numeral(kind, text))
                .map_or_else(undecided, |(given, wanted)| Ok(given == wanted));
        }
        let (name, parts) = self.left_side(scope, pattern)?;
        let is_of_data = self
            .meanings(scope, name)
            .first()
            .is_some_and(|meaning| self.world.owner(meaning.definition).is_some());
        match (is_of_data, number, &parts[..]) {
            (false, _, []) => self.destructure(scope, pattern, value.clone()).map(|()| true),
            (true, Some(number), []) => Ok(number == 0),
            (true, Some(0), [_]) => Ok(false),
            (true, Some(number), [predecessor]) => {
                let less = TermKind::Literal(
                    LiteralKind::Integer,
                    self.world.arena.alloc_str(&(number - 1).to_string()),
                );
                self.matches(scope, *predecessor, &Term::new(value.span, less))
            }
            _ => undecided(),
        }
    }
}
