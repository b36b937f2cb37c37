//! Types that are declared together become one block of the spec.

use std::collections::HashMap;

use hit_base::{Message, Span, limits};
use hit_parser::syntax::{Attributes, Block, Data, Entry, Item, Omit, Wanted};

use super::frame::Frame;
use super::{Entity, Translator};
use crate::hosts::Equality;
use crate::scope::{DefinitionId, Kind, World};
use crate::terms::{Argument, Binder, Read, Term, fault};

/// A type with its parameters, its indices and the sort that it ends in.
struct Header<'a> {
    data: DefinitionId,
    parameters: Vec<Binder<'a>>,
    indices: Vec<Binder<'a>>,
    sort: Term<'a>,
}

/// Where the types of a block and their constructors are written.
pub(crate) fn places(world: &World, block: DefinitionId) -> Vec<Span> {
    let members =
        world.types_with(block).into_iter().flat_map(|data| world.with_constructors(data));
    let place = |member: DefinitionId| {
        let definition = &world.definitions[member];
        let ty = match &definition.kind {
            Kind::Type(ty) => ty.sort,
            Kind::Constructor { ty, .. } => *ty,
            _ => None,
        };
        ty.map_or(definition.name.span, |ty| definition.name.span.to(ty.span))
    };
    members.map(place).collect()
}

impl<'a> Translator<'_, 'a> {
    /// The types that are declared together with this one, and all their constructors.
    pub(super) fn members(&self, data: DefinitionId) -> Vec<DefinitionId> {
        let world = &self.resolver.world;
        world.types_with(data).into_iter().flat_map(|data| world.with_constructors(data)).collect()
    }

    /// Adds the block that starts with this type of the file, unless it is there.
    pub fn block(&mut self, first: DefinitionId) -> Read<()> {
        if !self.blocks.contains_key(&first) {
            let name = self.resolver.world.definitions[first].name;
            self.blocks.insert(
                first,
                fault(
                    name.span,
                    format!("`{}` is declared together with what needs it", name.text),
                ),
            );
            if self.depth == 0 {
                self.resolver.renew_budget();
            }
            let named: HashMap<_, _> = self
                .members(first)
                .into_iter()
                .map(|member| (member, self.fresh_name(member)))
                .collect();
            let outer = (
                std::mem::take(&mut self.distance),
                self.site.replace(self.resolver.world.definitions[first].site),
            );
            let lowered = self.lower_block(first, &named, None);
            (self.distance, self.site) = outer;
            self.names
                .extend(named.into_iter().map(|(member, name)| (Entity::Own(member), Ok(name))));
            self.translation.blocks.push(first);
            let outcome = lowered.map(|block| self.translation.own.push(Item::Data(block)));
            self.blocks.insert(first, outcome);
        }
        self.blocks[&first].clone()
    }

    /// With the positions of its `held` parameters, it is a container.
    pub(super) fn lower_block(
        &mut self,
        first: DefinitionId,
        named: &HashMap<DefinitionId, String>,
        held: Option<&[usize]>,
    ) -> Read<Block> {
        let world = &self.resolver.world;
        let (types, name) = (world.types_with(first), world.definitions[first].name);
        let places = if held.is_none() { places(world, first) } else { Vec::new() };
        let frame = Frame {
            members: named.clone(),
            hiding: world.hiding(&types),
            places,
            place: name.span,
            ..Frame::default()
        };
        self.in_frame(frame, |translator| {
            let headers = types
                .iter()
                .map(|&data| translator.header(data, held))
                .collect::<Read<Vec<_>>>()?;
            let shared =
                if translator.declares() { usize::MAX } else { shared_parameters(&headers) };
            let types = headers
                .iter()
                .map(|header| translator.data(header, shared))
                .collect::<Read<Vec<Data>>>()?;
            let is_declared = translator.declares() && held.is_none();
            let home = if is_declared { None } else { Some(translator.home(first)?) };
            let wanted =
                if held.is_none() { translator.wanted(&headers)? } else { Wanted::default() };
            Ok(Block { wanted, is_mutual: types.len() > 1, home, docs: Vec::new(), types })
        })
    }

    fn header(&mut self, data: DefinitionId, held: Option<&[usize]>) -> Read<Header<'a>> {
        let definition = &self.resolver.world.definitions[data];
        let (name, Kind::Type(ty)) = (definition.name, &definition.kind) else {
            return fault(definition.name.span, "this is no type");
        };
        match (&ty.constructors, ty.unparsed) {
            (_, Some(statement)) => {
                let help = "below `data D : Set where`, each line is `name : type`, with spaces and at one indentation";
                return fault(statement, Message::new("this is no constructor").help(help));
            }
            (None, _) => {
                return fault(
                    name.span,
                    format!("the constructors of `{}` are never given", name.text),
                );
            }
            (Some(none), _) if none.is_empty() && ty.fields.is_some() => {
                return fault(
                    Span::default(),
                    format!("it is in the record `{}`, which has no constructor", name.text),
                );
            }
            (Some(all), _) if all.len() > limits::CONSTRUCTORS => {
                return fault(
                    name.span,
                    format!("it has more than {} constructors", limits::CONSTRUCTORS),
                );
            }
            _ if ty.fields.is_some() && self.declares() && held.is_none() => {
                return fault(
                    name.span,
                    format!(
                        "only `hit derive` reads the record `{}`, which is declared together with it",
                        name.text
                    ),
                );
            }
            _ if definition.is_abstract && !(self.declares() && held.is_none()) => {
                return fault(
                    name.span,
                    format!("`{}` is abstract, so nothing else can match on it", name.text),
                );
            }
            _ => {}
        }
        let (mut parameters, family) = self.resolver.stated(data, true)?;
        let dropped = self.parameters_in_scope(data)?;
        parameters.drain(..dropped);
        for parameter in
            held.into_iter().flatten().filter_map(|position| position.checked_sub(dropped))
        {
            let Some(parameter) = parameters.get_mut(parameter) else { continue };
            self.frame.held.insert(parameter.local.clone());
            // The checker has to see that it is a type, and of which level.
            let (binders, sort) = self.resolver.open_all(parameter.known_type());
            (parameter.ty, parameter.inferred) =
                (Term::function(&binders, self.resolver.whnf(&sort)), None);
        }
        if self.proves_theorems() {
            parameters.iter_mut().for_each(|parameter| self.show_if_sort(parameter));
        }
        let (indices, sort) = self.resolver.open_all(&family);
        Ok(Header { data, parameters, indices, sort: self.resolver.whnf(&sort) })
    }

    fn data(
        &mut self,
        Header { data, parameters, indices, sort }: &Header<'a>,
        shared: usize,
    ) -> Read<Data> {
        let (shared, own) = parameters.split_at(shared.min(parameters.len()));
        // Any other sort has no level that the checker knows of.
        let any_level =
            Term::builtin("Set", [Argument::explicit(Term::hole(sort.span))], sort.span);
        let sort = match self.resolver.builtin(sort) {
            Some("TYPE") => sort.clone(),
            _ if !self.declares() => any_level,
            Some(_) => {
                return fault(sort.span, "only `hit derive` reads a type that is in no `Set ℓ`");
            }
            None => sort.clone(),
        };
        let constructors = self.resolver.world.with_constructors(*data).split_off(1);
        let types = constructors
            .iter()
            .map(|&constructor| Ok(self.resolver.stated(constructor, true)?.1))
            .collect::<Read<Vec<Term>>>()?;
        let family = Term::function(&[own, indices].concat(), sort);
        self.frame.locals.clear();
        let held = std::mem::take(&mut self.frame.held);
        let params = self.parameters(
            shared,
            &[&types[..], std::slice::from_ref(&family)].concat(),
            Self::plain,
        )?;
        let ty = Some(self.family(&family)?);
        self.frame.held = held;
        let header = self.entry(*data, params, ty)?;
        let hidden: Vec<Binder> = own.iter().map(Binder::hidden).collect();
        let mut entries = Vec::new();
        for (constructor, ty) in constructors.into_iter().zip(types) {
            let span = ty.span;
            let ty = self.result_type(&Term::function(&hidden, ty).at(span))?;
            entries.push(self.entry(constructor, Vec::new(), ty)?);
        }
        Ok(Data {
            visibility: String::new(),
            header,
            own_parameters: own.len(),
            constructors: entries,
        })
    }

    fn family(&mut self, family: &Term<'a>) -> super::Lowered {
        self.placed(family, |translator| match family.telescope().0.is_empty() {
            true => Ok(translator.plain(family)?.value),
            false => translator.function(family, Self::argument_type, Self::plain),
        })
    }

    fn entry<T>(
        &mut self,
        member: DefinitionId,
        params: Vec<hit_parser::syntax::Param>,
        ty: T,
    ) -> Read<Entry<T>> {
        let definition = &self.resolver.world.definitions[member];
        let (name, mark, is_own) =
            (definition.name, definition.mark, !self.frame.places.is_empty());
        let span = if is_own { name.span } else { self.frame.place };
        let spanned = |value: String| hit_parser::syntax::Name { value, span };
        let naming = self.stems.of(member).filter(|_naming| is_own);
        let shown = naming.map_or(name.text, |naming| &naming.name).to_owned();
        let mut attributes = match self.declares() && is_own {
            true => Attributes {
                spelling: Some(spanned(shown.clone())),
                fixity: self.fixity(definition.fixity, name.text),
                ..Attributes::default()
            },
            false => self.imported_as(&[self.meaning(member)], Some(name.text))?.1,
        };
        self.frame.has_modalities |= !mark.is_empty();
        (attributes.shown, attributes.mark) = (Some(shown), mark);
        attributes.stem =
            Some(spanned(naming.map_or(name.text.replace('_', ""), |naming| naming.stem.clone())));
        Ok(Entry { attributes, name: spanned(self.frame.members[&member].clone()), params, ty })
    }

    fn wanted(&mut self, headers: &[Header<'a>]) -> Read<Wanted> {
        let (first, span) = (&headers[0], self.frame.place);
        let mut wanted = Wanted {
            records: self.request.records.then_some(span),
            derived: vec!["Fold", "Elim"],
            ..Wanted::default()
        };
        let mut asked = self.request.derived.clone();
        asked.retain(|name| !self.underivable.contains(&(first.data, name)));
        if !asked.is_empty() {
            let defaults = [("Rec", Omit::Rec), ("Ind", Omit::Ind)].into_iter();
            wanted.omitted =
                defaults.filter(|(name, _)| !asked.contains(name)).map(|(_, omit)| omit).collect();
            wanted.derived.clone_from(&asked);
        }
        wanted.is_basic = self
            .frame
            .members
            .keys()
            .any(|&member| !self.resolver.world.definitions[member].mark.is_empty());
        if self.declares() {
            self.translation.has_modalities |= self.frame.has_modalities;
            let message = Message::new(
                "only `hit derive` reads instance, irrelevant and erased arguments in a type with paths or in a block",
            );
            let may_be_encoded = self.frame.paths > 0 || headers.len() > 1;
            return if self.frame.has_modalities && may_be_encoded {
                fault(span, message)
            } else {
                Ok(wanted)
            };
        }
        let is_proposition = |header: &Header<'a>| {
            matches!(self.resolver.builtin(&header.sort), Some("PROP" | "PROPOMEGA"))
        };
        if let Some(proposition) = headers.iter().find(|header| is_proposition(header)) {
            let sort = proposition.sort.spine().0;
            if self.resolver.builtin(sort) != Some("PROP") {
                return fault(first.sort.span, "a type in `Propω` is not supported");
            }
            (wanted.motive_sort, wanted.is_basic) =
                (Some(self.import(sort.meanings(), None)?), true);
        }
        // The prelude cannot be imported beside a second built-in equality.
        match self.request.equality(&mut self.resolver.world) {
            Equality::Available => {}
            Equality::BoundByLibrary => wanted.is_basic = true,
            Equality::BoundByImport => (wanted.derived, wanted.is_basic) = (asked, true),
        }
        Ok(wanted)
    }
}

/// How many of their first parameters all the types have in common.
fn shared_parameters(headers: &[Header]) -> usize {
    let prefix = |header: &Header<'_>, count: usize| header.parameters.get(..count).is_some();
    let agree = |count: &usize| {
        let closed = |position: usize| {
            Term::function(&headers[position].parameters[..*count], Term::hole(Span::default()))
        };
        headers.iter().all(|header| prefix(header, *count))
            && (1..headers.len()).all(|other| closed(0).is_like(&closed(other)))
    };
    (0..=headers[0].parameters.len()).rfind(agree).unwrap_or(0)
}
