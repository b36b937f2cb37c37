//! A type of the block inside another type, as in `List Rose`. The checker gets that type's
//! constructors, and so can see whether it is strictly positive.

use hit_base::Message;
use hit_parser::syntax::{Item, Reference, TermKind as Kind};

use super::lowering::builtin;
use super::{Entity, Translator};
use crate::scope::{DefinitionId, INPUT};
use crate::terms::{Read, Term, TermKind, fault};

impl<'a> Translator<'_, 'a> {
    /// `term` mentions the block, and does not unfold.
    pub(super) fn container(&mut self, term: &Term<'a>) -> Read<Kind> {
        let Some(former) = term.head() else {
            return fault(term.span, "the type is in a term that is no type");
        };
        let ty = self.resolver.world.type_of(former);
        // What is under a delay is not smaller than the whole, so it has no hypothesis.
        if ty.is_some_and(|ty| ty.is_coinductive) || self.resolver.builtin(term) == Some("INFINITY")
        {
            return match self.declares() {
                true => fault(term.span, "only `hit derive` reads a coinductive argument"),
                false => Ok(self.sealed(term)?.value),
            };
        } else if ty.is_none() || self.frame.hiding.contains(&former) {
            return self.refuse_opaque(former, term);
        }
        let head = match self.primitive(former) {
            Some(name @ ("List" | "Maybe" | "Sigma")) if !self.holds_function(term) => {
                self.frame.builtin_containers.insert(former);
                builtin(name)
            }
            _ if self.declares() && self.resolver.world.definitions[former].site.file == INPUT => {
                return self.global(term, Self::argument_type);
            }
            _ => Kind::Choice(vec![Reference::Declared(self.container_name(former, term)?)]),
        };
        let arguments = self.as_seen_from_output(term)?;
        self.applied(head, &arguments, Self::argument_type)
    }

    /// The built-in containers of specs hold no functions into the block, but any other one can.
    fn holds_function(&mut self, term: &Term<'a>) -> bool {
        let term = if self.mentions_block(term) { self.resolver.whnf(term) } else { return false };
        match &term.kind {
            TermKind::Function(..) => true,
            TermKind::Lambda(_, body) => self.holds_function(body),
            _ => {
                term.explicit_arguments().into_iter().any(|argument| self.holds_function(argument))
            }
        }
    }

    pub(super) fn refuse_opaque<T>(&self, head: DefinitionId, term: &Term) -> Read<T> {
        let (world, name) = (&self.resolver.world, self.resolver.world.definitions[head].name.text);
        let message = match self.frame.hiding.contains(&head) {
            true if world.type_of(head).is_some() => {
                format!(
                    "the record `{name}` is declared together with it and holds its elements, but has no constructor"
                )
            }
            true => format!(
                "`{name}` is declared together with it and mentions it, but is no abbreviation"
            ),
            false => format!(
                "it occurs in an argument of `{name}`, so a hypothesis needs that to be an abbreviation, a `data` or a `record`"
            ),
        };
        fault(term.span, Message::new(message).note("so its recursive arguments cannot be found"))
    }

    /// Adds the block of `former` to the context, for the parameters that `term` has the block in.
    pub(super) fn container_name(&mut self, former: DefinitionId, term: &Term<'a>) -> Read<String> {
        let (parameters, _) = self.resolver.stated(former, false)?;
        let (mut given, mut held) = (term.spine().1.iter().peekable(), Vec::new());
        for (position, parameter) in parameters.iter().enumerate() {
            let argument = given.next_if(|argument| parameter.takes(argument));
            held.extend(
                argument
                    .is_some_and(|argument| self.mentions_block(&argument.term))
                    .then_some(position),
            );
        }
        let (entity, members) =
            (|definition| Entity::Contained(definition, held.clone()), self.members(former));
        if !self.names.contains_key(&entity(former)) {
            let name = self.resolver.world.definitions[former].name.text;
            self.names
                .insert(entity(former), fault(term.span, format!("`{name}` is nested in itself")));
            let named = members.iter().map(|&member| (member, self.fresh_name(member))).collect();
            let lowered = self.lower_block(former, &named, Some(&held));
            let outcome = lowered.map(|block| self.translation.context.push(Item::Data(block)));
            self.names.extend(
                named
                    .into_iter()
                    .map(|(member, name)| (entity(member), outcome.clone().map(|()| name))),
            );
        }
        for case in members.into_iter().filter(|&member| self.resolver.world.constructs(member)) {
            let (name, known) =
                (self.names[&entity(case)].clone()?, self.frame.cases.entry(case).or_default());
            known.extend((!known.contains(&name)).then_some(name));
        }
        self.names[&entity(former)].clone()
    }
}
