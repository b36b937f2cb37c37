//! The names that a type mentions. Each is imported once, with its type if the checker needs that.

use hit_base::{Message, Span};
use hit_parser::syntax::{
    Attributes, Entry, External, Infix, Item, Name, Reference, Spanned, TermKind as Kind,
};

use super::frame::Frame;
use super::lowering::Lower;
use super::{Entity, Translator};
use crate::scope::{self, DefinitionId, INPUT, Meaning, USUAL};
use crate::syntax::Fixity;
use crate::terms::{Fault, Read, Term, TermKind, fault};

/// The definition of a term, unlike that of a type, seldom has to unfold and is often a long proof.
/// So it is given to the checker only this close to a type, and up to this size.
const UNFOLDED_DISTANCE: usize = 3;
const UNFOLDED_SIZE: usize = 100;

impl<'t, 'a> Translator<'t, 'a> {
    /// A definition as it is seen in its own file.
    pub(super) fn meaning(&self, definition: DefinitionId) -> Meaning<'a> {
        Meaning {
            definition,
            fixity: self.resolver.world.definitions[definition].fixity,
            route: None,
        }
    }

    /// What a term unfolds to, if the output is not to name its head.
    pub(super) fn written_out(&mut self, term: &Term<'a>) -> Option<Term<'a>> {
        let (&[meaning], world) = (term.meanings(), &self.resolver.world) else { return None };
        let definition = &world.definitions[meaning.definition];
        let is_with_block = self
            .frame
            .members
            .keys()
            .any(|&member| world.definitions[member].group == definition.group);
        let is_nameless = match (&definition.kind, self.declares()) {
            _ if world.files[definition.site.file].name == USUAL => true,
            (scope::Kind::Applied { .. } | scope::Kind::Pattern { .. }, true) => true,
            (_, true) => is_with_block,
            (_, false) => self.route(meaning).is_none(),
        };
        let hides_element = self.frame.is_in_end && self.is_element(term);
        if is_nameless || hides_element { self.resolver.unfold(term) } else { None }
    }

    /// An application whose head is a name. `lower` is for its arguments.
    pub(super) fn global(&mut self, term: &Term<'a>, lower: Lower<'t, 'a>) -> Read<Kind> {
        let TermKind::Global { meanings, spelling } = &term.spine().0.kind else {
            return Ok(Kind::Hole);
        };
        let (own, others): (Vec<Meaning>, Vec<Meaning>) = meanings
            .iter()
            .partition(|meaning| self.frame.members.contains_key(&meaning.definition));
        if !own.is_empty() {
            self.require_whole_path(term)?;
        }
        let mut choices: Vec<Reference> = own
            .iter()
            .map(|meaning| Reference::Declared(self.frame.members[&meaning.definition].clone()))
            .collect();
        for meaning in &others {
            choices.extend(
                self.frame
                    .cases
                    .get(&meaning.definition)
                    .into_iter()
                    .flatten()
                    .cloned()
                    .map(Reference::Declared),
            );
        }
        if self.declares() {
            // A meaning that cannot be read is left out. If it was the one, the checker will say so.
            let readings: Vec<Read<Reference>> =
                others.iter().map(|meaning| self.typed_reference(*meaning, *spelling)).collect();
            choices.extend(readings.iter().flatten().cloned());
            if let (true, Some(Err(fault))) = (choices.is_empty(), readings.first()) {
                return Err(fault.clone());
            }
        } else if let Some(part) =
            others.iter().find_map(|meaning| self.part_of_container(meaning.definition, term))
        {
            choices = part;
        } else if !others.is_empty() {
            choices.extend(
                others.iter().filter_map(|meaning| self.case_of_builtin(meaning.definition)),
            );
            choices.push(Reference::Declared(self.import(&others, *spelling)?));
        }
        let mut arguments = self.as_seen_from_output(term)?;
        if own.is_empty() && !self.declares() {
            arguments
                .iter_mut()
                .filter(|argument| argument.is_inferable)
                .for_each(|argument| argument.term = Term::hole(term.span));
        }
        self.applied(Kind::Choice(choices), &arguments, lower)
    }

    /// A constructor of Agda's own container that the block is nested in.
    fn case_of_builtin(&self, definition: DefinitionId) -> Option<Reference> {
        let is_nested =
            self.frame.builtin_containers.contains(&self.resolver.world.owner(definition)?);
        self.primitive(definition)
            .filter(|_name| is_nested)
            .map(|name| Reference::Builtin(name.into()))
    }

    /// `fst` or `snd` of a recursive pair.
    fn part_of_container(
        &self,
        definition: DefinitionId,
        term: &Term<'a>,
    ) -> Option<Vec<Reference>> {
        let name = self.primitive(definition).filter(|name| matches!(*name, "fst" | "snd"))?;
        let is_recursive = !self.frame.builtin_containers.is_empty()
            && self.mentions_element(term.explicit_arguments().first()?);
        is_recursive.then(|| vec![Reference::Builtin(name.into())])
    }

    fn typed_reference(
        &mut self,
        meaning: Meaning<'a>,
        spelling: Option<&'a str>,
    ) -> Read<Reference> {
        let (world, definition) = (&self.resolver.world, meaning.definition);
        let data = world.data(world.owner(definition).unwrap_or(definition));
        if let Some(name) = self.primitive(definition) {
            return Ok(Reference::Builtin(name.into()));
        } else if let Some(block) = data
            .map(|data| data.block)
            .filter(|_block| world.definitions[definition].site.file == INPUT)
        {
            let name = world.definitions[block].name.text;
            self.block(block).map_err(|cause| Fault {
                span: Span::default(),
                message: Message::new(format!("it needs `{name}`, which cannot be read"))
                    .note(cause.message.headline),
            })?;
            return self.names[&Entity::Own(definition)].clone().map(Reference::Declared);
        }
        self.import(&[meaning], spelling).map(Reference::Declared)
    }

    /// The name that the spec has for an imported one. `spelling` is what the file calls it.
    pub(super) fn import(
        &mut self,
        meanings: &[Meaning<'a>],
        spelling: Option<&str>,
    ) -> Read<String> {
        let entity = Entity::Imported(meanings.iter().map(|meaning| meaning.definition).collect());
        if !self.names.contains_key(&entity) {
            let name = self.resolver.world.definitions[meanings[0].definition].name.text;
            self.names.insert(
                entity.clone(),
                fault(Span::default(), format!("`{name}` is defined by itself")),
            );
            self.distance += 1;
            let imported = self
                .in_frame(Frame::default(), |translator| translator.add_import(meanings, spelling));
            self.distance -= 1;
            self.names.insert(entity.clone(), imported);
        }
        self.names[&entity].clone()
    }

    fn add_import(&mut self, meanings: &[Meaning<'a>], spelling: Option<&str>) -> Read<String> {
        let definition = meanings[0].definition;
        let is_in_input = self.resolver.world.definitions[definition].site.file == INPUT;
        if self.declares() && (is_in_input || self.route(meanings[0]).is_none()) {
            return self.add_abbreviation(definition, is_in_input);
        }
        let (module, attributes) = self.imported_as(meanings, spelling)?;
        let (ty, body) = match self.declares() {
            true => (self.signature(definition)?, self.unfolding(definition)),
            false => (self.here(Kind::Hole), None),
        };
        meanings.iter().for_each(|meaning| self.bring_instances_for(meaning.definition));
        let name = self.fresh_name(definition);
        let entry = Entry { attributes, name: self.here(name.clone()), params: Vec::new(), ty };
        self.translation.context.push(Item::Extern {
            module,
            docs: Vec::new(),
            entries: vec![External { entry, body }],
        });
        Ok(name)
    }

    fn signature(&mut self, definition: DefinitionId) -> super::Lowered {
        let (signature, name) = (
            self.resolver.signature(definition)?,
            self.resolver.world.definitions[definition].name.text,
        );
        if signature.telescope().1.is_hole() && self.resolver.body(definition).is_err() {
            return fault(
                Span::default(),
                format!("only `hit derive` reads `{name}`, whose type is not known"),
            );
        }
        self.plain(&signature)
    }

    fn unfolding(&mut self, definition: DefinitionId) -> Option<Spanned<Kind>> {
        let (body, signature) =
            (self.resolver.body(definition).ok()?, self.resolver.signature(definition).ok()?);
        let result = self.resolver.open_all(&signature).1;
        let result = self.resolver.whnf(&result);
        let is_type =
            result.is_hole() || matches!(self.resolver.builtin(&result), Some("TYPE" | "LEVEL"));
        let is_near = self.distance <= UNFOLDED_DISTANCE
            && body.size <= UNFOLDED_SIZE
            && self.resolver.path_type(&result).is_none();
        if is_type || is_near { self.plain(&body).ok() } else { None }
    }

    /// The output takes the place of the file, so it has no name for what that defines.
    fn add_abbreviation(&mut self, definition: DefinitionId, is_in_input: bool) -> Read<String> {
        let shown = self.resolver.world.definitions[definition].name.text;
        let body = self.resolver.body(definition).map_err(|_not_plain| {
            let message = match is_in_input {
                true => Message::new(format!("`{shown}` would have to be declared anew, but is no `data` and has no plain definition")).help("move it to a module of its own, or use `hit derive`, which leaves the file's declarations where they are"),
                false => Message::new(format!("`{shown}` is private, and has no plain definition")),
            };
            Fault { span: Span::default(), message }
        })?;
        let (ty, body, name) =
            (self.signature(definition)?, self.plain(&body)?, self.fresh_name(definition));
        let attributes =
            Attributes { inlined: true, shown: Some(shown.into()), ..Attributes::default() };
        let item = Item::Def {
            entry: Entry { attributes, name: self.here(name.clone()), params: Vec::new(), ty },
            body,
        };
        if is_in_input { &mut self.translation.own } else { &mut self.translation.context }
            .push(item);
        Ok(name)
    }

    /// The module that a type is imported from.
    pub(super) fn home(&mut self, data: DefinitionId) -> Read<Name> {
        Ok(self.imported_as(&[self.meaning(data)], None)?.0)
    }

    /// Nothing unless it is an operator's, at a level that a spec can have.
    pub(super) fn fixity(
        &self,
        fixity: Option<Fixity>,
        name: &str,
    ) -> Option<Spanned<(Infix, u16)>> {
        let (side, level) =
            fixity.filter(|_fixity| name.starts_with('_') || name.ends_with('_'))?;
        Some(self.here((side, level.to_string().parse().ok()?)))
    }
}
