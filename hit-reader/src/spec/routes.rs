//! How the output reaches a name: the module that it is imported from, and what else has to be in scope.

use hit_base::{Message, Span};
use hit_parser::syntax::{self, Attributes, ImportedName, Name};

use super::Translator;
use crate::scope::{DefinitionId, INPUT, Kind, Meaning, Route, USUAL};
use crate::syntax::{LiteralKind, Visibility};
use crate::terms::{Binder, Read, fault};

impl<'a> Translator<'_, 'a> {
    /// Nothing if it is private. Its own module is preferred, since that imports the least.
    pub(super) fn route(&mut self, meaning: Meaning<'a>) -> Option<Route<'a>> {
        let found = meaning.route.filter(|route| route.module != USUAL);
        self.route_in_input(meaning.definition)
            .or_else(|| self.resolver.world.export_route(meaning.definition))
            .or(found)
    }

    /// The module and the attributes of a name with these meanings, which the file calls `spelling`.
    pub(super) fn imported_as(
        &mut self,
        meanings: &[Meaning<'a>],
        spelling: Option<&str>,
    ) -> Read<(Name, Attributes)> {
        let definition = meanings[0].definition;
        let shown = self.resolver.world.definitions[definition].name.text;
        let routes: Vec<Route> =
            meanings.iter().filter_map(|meaning| self.route(*meaning)).collect();
        let Some((route, overloads)) = routes.split_first() else {
            let message =
                Message::new(format!("`{shown}` is private, so no other module can name it"));
            return fault(
                Span::default(),
                message.help("`hit derive --inline` writes eliminators to paste into the file"),
            );
        };
        let exported: Vec<Meaning> =
            routes.iter().flat_map(|route| self.resolver.world.exported_as(*route)).collect();
        let fixity = exported.first().and_then(|first| {
            first.fixity.filter(|_fixity| exported.iter().all(|other| other.fixity == first.fixity))
        });
        let is_prefix = self.takes_module_arguments(definition)?;
        let labels = if self.frame.members.contains_key(&definition) {
            self.labels(definition)?
        } else {
            Vec::new()
        };
        let world = &self.resolver.world;
        let is_constructor = world.owner(definition).is_some();
        // Only a name without a module can be an operator, or be overloaded.
        let needs_opening =
            is_constructor || !overloads.is_empty() || shown.contains('_') && !is_prefix;
        let local_name = spelling
            .or(needs_opening.then_some(shown))
            .filter(|_name| !self.declares() || !route.name.contains('.'));
        let constructors = world
            .data(definition)
            .map(|_data| world.with_constructors(definition).split_off(1))
            .unwrap_or_default();
        let import = ImportedName {
            is_prefix,
            labels,
            is_rigid: is_constructor || world.type_of(definition).is_some(),
            is_size: world.definitions[definition].builtin == Some("SIZE"),
            is_size_bound: world.definitions[definition].builtin == Some("SIZELT"),
            can_overload: is_constructor && !self.declares(),
            is_overloaded: exported.len() > 1 || self.translation.paste_site.is_some(),
            overloads: overloads.iter().map(|route| route.owned()).collect(),
            constructors: constructors
                .iter()
                .map(|&constructor| world.definitions[constructor].name.text.into())
                .collect(),
            local_name: self.name_beside_pasted(definition, local_name, route),
        };
        let fixity = self.fixity(fixity, import.local_name.as_deref().unwrap_or(route.name));
        let attributes = Attributes {
            spelling: Some(self.here(route.name.into())),
            fixity,
            shown: Some(shown.into()),
            import: Some(import),
            ..Attributes::default()
        };
        Ok((self.here(route.module.into()), attributes))
    }

    /// Of several binders with one name, a label means the first.
    fn labels(&mut self, definition: DefinitionId) -> Read<Vec<Option<String>>> {
        let (binders, _) = self.resolver.signature(definition)?.telescope();
        let label = |(position, binder): (usize, &Binder)| {
            let is_first = binders[..position]
                .iter()
                .all(|earlier| earlier.local.name() != binder.local.name());
            (is_first && !binder.is_invented && binder.local.name() != "_")
                .then(|| binder.local.name().into())
        };
        Ok(binders
            .iter()
            .enumerate()
            .skip(self.parameters_in_scope(definition)?)
            .map(label)
            .collect())
    }

    /// Whether its first explicit argument is a parameter of a module or a record around it.
    fn takes_module_arguments(&mut self, definition: DefinitionId) -> Read<bool> {
        let (site, in_scope) = (
            self.resolver.world.definitions[definition].site,
            self.parameters_in_scope(definition)?,
        );
        Ok(!self.resolver.world.constructs(definition)
            && self.resolver.parameters(site, 0)?.iter().skip(in_scope).any(Binder::is_explicit))
    }

    /// Agda searches for an instance only in the modules that are imported.
    pub(super) fn bring_instances_for(&mut self, definition: DefinitionId) {
        if self.declares()
            || matches!(self.resolver.world.definitions[definition].kind, Kind::Pattern { .. })
        {
            return;
        }
        let takes_instance = match self.resolver.signature(definition) {
            Ok(signature) => signature
                .telescope()
                .0
                .iter()
                .any(|binder| binder.visibility == Visibility::Instance),
            Err(_unread) => true,
        };
        if takes_instance
            || matches!(self.resolver.world.definitions[definition].kind, Kind::Applied { .. })
        {
            self.bring_imports();
        }
    }

    fn bring_imports(&mut self) {
        for module in self.resolver.world.files[INPUT].imports.clone() {
            self.bring(syntax::Route { module: module.into(), name: String::new() });
        }
    }

    fn bring(&mut self, route: syntax::Route) {
        if !self.translation.ambient.contains(&route) && self.translation.paste_site.is_none() {
            self.translation.ambient.push(route);
        }
    }

    /// A literal is overloaded where its conversion is in scope.
    pub(super) fn bring_conversion(&mut self, kind: LiteralKind, text: &str) {
        let (name, builtin) = match kind {
            LiteralKind::Integer if text.starts_with('-') => ("fromNeg", "FROMNEG"),
            LiteralKind::Integer => ("fromNat", "FROMNAT"),
            LiteralKind::Text => ("fromString", "FROMSTRING"),
            _ => return,
        };
        let (world, Some(site)) = (&mut self.resolver.world, self.site) else { return };
        let meanings = world.meanings(site, name);
        let is_conversion = |meaning: &&Meaning| {
            world.definitions[meaning.definition].builtin == Some(builtin)
                || matches!(world.definitions[meaning.definition].kind, Kind::Applied { .. })
        };
        if let Some(route) = meanings
            .iter()
            .find(is_conversion)
            .copied()
            .and_then(|meaning| meaning.route.or_else(|| self.route(meaning)))
        {
            self.bring(route.owned());
            self.bring_imports();
        }
    }
}
