//! What is known while one block, or one imported name, is lowered.

use std::collections::{HashMap, HashSet};

use hit_base::{Span, limits};
use hit_parser::syntax::{Spanned, TermKind as Kind};

use super::{Lowered, Translator};
use crate::scope::{DefinitionId, INPUT};
use crate::terms::{Fault, Local, Read, Term, TermKind, fault};

#[derive(Default)]
pub(super) struct Frame {
    /// The types and the constructors of the block, with their names in the spec.
    pub members: HashMap<DefinitionId, String>,
    /// What is declared together with the block and mentions its types.
    pub hiding: HashSet<DefinitionId>,
    /// In a container: the parameters that stand for types of the block which it holds.
    pub held: HashSet<Local>,
    /// The variables that are elements or paths of the block.
    pub recursive: HashSet<Local>,
    /// For each constructor of a container that the block is nested in, its names in the spec.
    pub cases: HashMap<DefinitionId, Vec<String>>,
    /// The types of Agda's own that the block is nested in.
    pub builtin_containers: HashSet<DefinitionId>,
    pub locals: Vec<(Local, String)>,
    /// Whether the current term is an end of a path of the block.
    pub is_in_end: bool,
    /// How many types of paths in the block there have been.
    pub paths: usize,
    pub has_modalities: bool,
    /// Where the block is written. What comes from elsewhere takes the `place` of its mention.
    pub places: Vec<Span>,
    pub place: Span,
}

impl<'a> Translator<'_, 'a> {
    /// Runs `lower` in a frame of its own, which reports at the current place.
    pub(super) fn in_frame<T>(
        &mut self,
        frame: Frame,
        lower: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let place = if frame.places.is_empty() { self.frame.place } else { frame.place };
        let outer = std::mem::replace(&mut self.frame, Frame { place, ..frame });
        let lowered = lower(self);
        self.frame = outer;
        lowered
    }

    /// Gives what `lower` makes of a term its place, and keeps that work within the limits.
    pub(super) fn placed(
        &mut self,
        term: &Term,
        lower: impl FnOnce(&mut Self) -> Read<Kind>,
    ) -> Lowered {
        let outer = self.frame.place;
        if self.frame.places.iter().any(|place| place.contains(term.span)) {
            self.frame.place = term.span;
        }
        self.depth += 1;
        let value = match self.resolver.spend(1, term.span) {
            Ok(()) if self.depth > limits::NESTING => fault(term.span, "it is too deep"),
            spent => spent.and_then(|()| lower(self)),
        };
        self.depth -= 1;
        let value = value.map_err(|fault| self.in_input(fault));
        Ok(Spanned { span: std::mem::replace(&mut self.frame.place, outer), value: value? })
    }

    /// Moves a fault of another file to the current place.
    pub(super) fn in_input(&self, Fault { span, message }: Fault) -> Fault {
        match span.file {
            INPUT if span.end > 0 => Fault { span, message },
            INPUT => Fault { span: self.frame.place, message },
            file => {
                let note = format!("that is in `{}`", self.resolver.world.files[file].name);
                Fault { span: self.frame.place, message: message.note(note) }
            }
        }
    }

    pub(super) fn here<T>(&self, value: T) -> Spanned<T> {
        Spanned { value, span: self.frame.place }
    }

    pub(super) fn is_member_type(&self, term: &Term) -> bool {
        term.head().is_some_and(|head| {
            self.frame.members.contains_key(&head) && self.resolver.world.type_of(head).is_some()
        })
    }

    /// Whether a type of the block is in it, perhaps behind a name.
    pub(super) fn mentions_block(&self, term: &Term<'a>) -> bool {
        let is_block = |part: &Term| match &part.kind {
            TermKind::Local(local) => self.frame.held.contains(local),
            TermKind::Global { .. } => {
                self.is_member_type(part)
                    || part.head().is_some_and(|head| self.frame.hiding.contains(&head))
            }
            _ => false,
        };
        term.find(&mut |part| is_block(part)).is_some()
    }

    /// Whether its head is a recursive variable, or can be a constructor of the block.
    pub(super) fn is_built_in_block(&self, term: &Term) -> bool {
        let is_own = |definition| {
            self.frame.members.contains_key(&definition)
                && self.resolver.world.constructs(definition)
        };
        term.spine().0.local().is_some_and(|local| self.frame.recursive.contains(local))
            || term.meanings().iter().any(|meaning| is_own(meaning.definition))
    }

    pub(super) fn mentions_element(&self, term: &Term<'a>) -> bool {
        term.find(&mut |part| self.is_built_in_block(part)).is_some()
    }
}
