//! The types of a constructor's arguments and of its result, unfolded until the block shows in them.

use hit_parser::syntax::TermKind as Kind;

use super::builtins::TRUNCATIONS;
use super::lowering::builtin;
use super::{Lowered, Translator};
use crate::terms::{Argument, Read, Term, TermKind, fault};

impl<'a> Translator<'_, 'a> {
    pub(super) fn argument_type(&mut self, term: &Term<'a>) -> Lowered {
        self.placed(term, |translator| translator.shape(term, false))
    }

    /// The type of a constructor, which ends in the block whatever it looks like.
    pub(super) fn result_type(&mut self, term: &Term<'a>) -> Lowered {
        self.placed(term, |translator| translator.shape(term, true))
    }

    /// A type that gets no hypothesis although the block is in it, because its names are imported.
    pub(super) fn sealed(&mut self, term: &Term<'a>) -> Lowered {
        let hidden = (
            std::mem::take(&mut self.frame.members),
            std::mem::take(&mut self.frame.hiding),
            std::mem::take(&mut self.frame.held),
        );
        let lowered = self.plain(term);
        (self.frame.members, self.frame.hiding, self.frame.held) = hidden;
        lowered
    }

    fn shape(&mut self, term: &Term<'a>, is_result: bool) -> Read<Kind> {
        let again = if is_result { Self::result_type } else { Self::argument_type };
        match &term.kind {
            TermKind::Function(..) => return self.function(term, Self::argument_type, again),
            TermKind::Lambda(binder, body) => {
                return self.lambda(binder, body, Self::argument_type);
            }
            _ if self.is_member_type(term) || term.spine().0.local().is_some() => {
                return Ok(self.plain(term)?.value);
            }
            _ => {}
        }
        let is_in_block = is_result || self.mentions_block(term);
        let can_have_paths = self.is_cubical || self.declares();
        if can_have_paths
            && (is_in_block || self.mentions_element(term))
            && let Some(paths) = self.paths_in_block(term, is_result)?
        {
            return Ok(paths);
        } else if !is_in_block {
            return self.known_type(term)?.map_or_else(|| Ok(self.plain(term)?.value), Ok);
        }
        match self.resolver.unfold(term) {
            Some(unfolded) => Ok(again(self, &unfolded)?.value),
            None if is_result => {
                match term.head().filter(|_head| self.resolver.path_type(term).is_none()) {
                    Some(head) if self.resolver.world.type_of(head).is_none() => {
                        self.refuse_opaque(head, term)
                    }
                    _ if can_have_paths => Ok(self.plain(term)?.value),
                    _ => fault(
                        term.span,
                        "a constructor has to build its type, and only with `--cubical` a path in it",
                    ),
                }
            }
            None => self.container(term),
        }
    }

    /// Nothing unless the type is a truncation of the block, or ends in paths of it.
    fn paths_in_block(&mut self, term: &Term<'a>, is_result: bool) -> Read<Option<Kind>> {
        if let Some((level, path)) = self.resolver.truncation(term)
            && let Some(name) = TRUNCATIONS
                .get(level - 1)
                .filter(|_name| self.declares() || path.identity.is_none())
        {
            let carrier = Argument::explicit(term.explicit_arguments()[0].clone());
            self.frame.paths += 1;
            return self.applied(builtin(name), &[carrier], Self::argument_type).map(Some);
        }
        let (binders, result) = self.resolver.open_all(term);
        let Some(path) = self
            .resolver
            .path_type(&result)
            .filter(|path| self.declares() || path.identity.is_none())
        else {
            return Ok(None);
        };
        if !binders.is_empty() {
            return self.shape(&Term::function(&binders, result), is_result).map(Some);
        } else if !is_result && !self.mentions_block(&path.ty) && !self.joins_elements(&path.ends) {
            return Ok(None);
        }
        let path = self.without_interval(path, term.span, true)?;
        let (TermKind::Builtin(name), parts) = (&path.spine().0.kind, path.spine().1) else {
            return Ok(None);
        };
        self.frame.paths += 1;
        let outer = std::mem::replace(&mut self.frame.is_in_end, true);
        let lowered = self.applied(builtin(name), parts, Self::part_of_path);
        self.frame.is_in_end = outer;
        lowered.map(Some)
    }

    /// A constructor may be overloaded, so a variable at the other end has the last word.
    fn joins_elements(&mut self, ends: &[Term<'a>; 2]) -> bool {
        let is_plain_variable = |end: &Term| {
            end.spine().0.local().is_some_and(|local| !self.frame.recursive.contains(local))
        };
        !ends.iter().any(is_plain_variable) && ends.iter().any(|end| self.is_element(end))
    }

    /// The type that a path is in, or one of its ends.
    fn part_of_path(&mut self, term: &Term<'a>) -> Lowered {
        let is_type = self.resolver.path_type(term).is_some();
        if is_type { self.result_type(term) } else { self.plain(term) }
    }
}
