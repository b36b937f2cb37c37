//! From the terms of the chosen types to a spec.
//!
//! `shapes` unfolds whatever hides the block, so that the checker sees each recursive argument. All
//! other terms stay as they are written, and their names are imported.

mod blocks;
mod builtins;
mod containers;
mod frame;
mod imports;
mod known_types;
mod lowering;
pub(crate) mod pasting;
mod paths;
mod routes;
mod shapes;
mod stems;

use std::collections::{HashMap, HashSet};

use hit_parser::syntax::{self, Item, Route};

pub(crate) use blocks::places;
pub(crate) use stems::Stems;

use crate::scope::{DefinitionId, Site};
use crate::terms::{Fault, Read, Resolver};
use crate::{Purpose, Request};
use frame::Frame;
use pasting::PasteSite;

/// A term of the spec.
type Lowered = Read<syntax::Term>;

/// Blocks, each with the name of a derive that has failed for it.
pub(crate) type Underivable = HashSet<(DefinitionId, &'static str)>;

pub(crate) struct Translator<'t, 'a> {
    resolver: &'t mut Resolver<'a>,
    request: &'t Request<'t>,
    stems: &'t Stems,
    underivable: &'t Underivable,
    is_cubical: bool,
    frame: Frame,
    /// Where the type is declared that is being lowered.
    site: Option<Site<'a>>,
    /// How many imports lie between a chosen type and the current term.
    distance: usize,
    /// How many terms lie around the current one.
    depth: usize,
    /// The blocks of the file that have been started.
    blocks: HashMap<DefinitionId, Read<()>>,
    /// The names that the spec has for definitions.
    names: HashMap<Entity, Read<String>>,
    taken: HashSet<String>,
    translation: Translation<'a>,
}

/// A definition may stand in a spec in several roles.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Entity {
    /// A type or a constructor of a block of the spec.
    Own(DefinitionId),
    /// One of a container that has a block in the parameters at these positions.
    Contained(DefinitionId, Vec<usize>),
    /// An imported name, with all its meanings.
    Imported(Vec<DefinitionId>),
}

#[derive(Default)]
pub(crate) struct Translation<'a> {
    /// What other modules declare, each after what it needs.
    pub context: Vec<Item>,
    pub own: Vec<Item>,
    /// The first types of the blocks in `own`.
    pub blocks: Vec<DefinitionId>,
    pub ambient: Vec<Route>,
    pub has_modalities: bool,
    pub paste_site: Option<PasteSite<'a>>,
}

impl<'t, 'a> Translator<'t, 'a> {
    /// The `refused` blocks have failed before, and so does whatever needs them.
    pub fn new(
        resolver: &'t mut Resolver<'a>,
        request: &'t Request<'t>,
        stems: &'t Stems,
        chosen: &[DefinitionId],
        refused: HashMap<DefinitionId, Fault>,
        underivable: &'t Underivable,
    ) -> Self {
        let paste_site =
            (request.purpose == Purpose::Paste).then(|| PasteSite::below(&resolver.world, chosen));
        Self {
            is_cubical: request.is_cubical(&mut resolver.world),
            resolver,
            request,
            stems,
            underivable,
            frame: Frame::default(),
            site: None,
            distance: 0,
            depth: 0,
            blocks: refused.into_iter().map(|(block, fault)| (block, Err(fault))).collect(),
            names: HashMap::new(),
            // A spec's universes go by these names, unless it declares them.
            taken: ["Set", "Type"].map(String::from).into(),
            translation: Translation { paste_site, ..Translation::default() },
        }
    }

    pub fn finish(self) -> Translation<'a> {
        self.translation
    }

    /// Whether the types are declared anew. Otherwise their terms are only carried over.
    fn declares(&self) -> bool {
        self.request.purpose == Purpose::Declare
    }

    /// A name for a definition that nothing else in the spec has. A constructor's is qualified, or a
    /// spec would take it for an overloading of the built-in ones.
    fn fresh_name(&mut self, definition: DefinitionId) -> String {
        let world = &self.resolver.world;
        let owner =
            world.owner(definition).map(|owner| format!("{}.", world.definitions[owner].name.text));
        let mut name = owner.unwrap_or_default() + world.definitions[definition].name.text;
        while !self.taken.insert(name.clone()) {
            name.push('′');
        }
        name
    }
}
