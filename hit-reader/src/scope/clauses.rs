//! Which function a clause belongs to. As in Agda, that is decided by its words alone.

use super::outline::{Manner, Outliner};
use super::{DefinitionId, Kind};
use crate::syntax::{Clause, Expr, Name};

/// Whether the left side of a clause has all the words of a name.
fn could_define(left: &Expr, name: &str) -> bool {
    let has = |wanted: &str| left.has_name(&mut |word| word == wanted);
    let mut parts = name.split('_').filter(|part| !part.is_empty()).peekable();
    has(name) || parts.peek().is_some() && parts.all(has)
}

impl<'a> Outliner<'_, 'a> {
    pub(super) fn clause(&mut self, clause: Clause<'a>, manner: Manner) {
        let Some(function) = self.owner_of(&clause.left, manner) else { return };
        self.undefined.retain(|pending| *pending != function);
        self.defining = Some(function);
        let site = self.here();
        let definition = &mut self.world.definitions[function];
        definition.is_abstract |= manner.is_abstract;
        if let Kind::Function { clauses, .. } = &mut definition.kind {
            clauses.push((clause, site));
        }
    }

    fn owner_of(&mut self, left: &Expr<'a>, manner: Manner) -> Option<DefinitionId> {
        let first = left.parts()[0];
        let name_of = |function: DefinitionId| self.world.definitions[function].name.text;
        let is_function = |candidate: &DefinitionId| self.world.type_of(*candidate).is_none();
        // In an `interleaved mutual`, a function may have had its first clauses further up.
        let interleaved = first.name().filter(|_name| manner.mutual_since.is_some());
        let earlier = interleaved.and_then(|name| self.declared.get(name)).into_iter().flatten();
        let candidates =
            || self.undefined.iter().rev().chain(&self.defining).copied().filter(is_function);
        let is_anonymous = first.name() == Some("_") && left.parts().len() == 1;
        let by_head = candidates().chain(earlier.copied()).find(|&function| {
            first.name() == Some(name_of(function))
                && (!is_anonymous || self.undefined.contains(&function))
        });
        let by_words = || {
            candidates()
                .find(|&function| name_of(function) != "_" && could_define(left, name_of(function)))
        };
        match (by_head.or_else(by_words), first.name()) {
            (Some(function), _) => Some(function),
            // Only a name on its own can be defined without a signature.
            (None, Some(text)) if left.parts().len() == 1 => {
                let kind = Kind::Function { ty: None, clauses: Vec::new() };
                Some(self.define(Name { text, span: first.span }, kind, manner))
            }
            // It goes on with the previous clause, as one that starts with `...` does.
            (None, _) => self.defining,
        }
    }
}
