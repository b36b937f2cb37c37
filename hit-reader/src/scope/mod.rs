//! What the files declare, and what a name means at each place in them. Nothing here reads a term.

mod clauses;
mod files;
mod groups;
mod lookup;
mod outline;
mod types;

use std::collections::HashMap;
use std::path::PathBuf;

use bumpalo::Bump;
use hit_base::Span;

use files::{File, Surroundings};
pub(crate) use lookup::{Meaning, Route};

use crate::syntax::{Clause, Expr, Fixity, Name, Opening, Space, Syntax, Telescope, Visibility};
use lookup::Searches;

/// Positions in the lists of a [`World`].
pub(crate) type DefinitionId = usize;
pub(crate) type FileId = usize;
pub(crate) type OpeningId = usize;
pub(crate) type SectionId = usize;
type BodyId = usize;

/// The file that was asked for is opened first.
pub(crate) const INPUT: FileId = 0;

/// Its names stand in for those that are not found, so that a declaration can be read without its library.
pub(crate) const USUAL: &str = "Agda.Usual";

/// The files that have been opened. One is opened when a search first passes through its import.
pub(crate) struct World<'a> {
    pub arena: &'a Bump,
    pub folders: Vec<PathBuf>,
    pub files: Vec<File<'a>>,
    pub definitions: Vec<Definition<'a>>,
    pub sections: Vec<Section<'a>>,
    pub openings: Vec<(&'a Opening<'a>, Site<'a>)>,
    /// The imported modules that no folder has.
    pub missing: Vec<&'a str>,
    /// The files that were read from the disk.
    pub read: Vec<PathBuf>,
    /// Where something nests too deep to be read. It might change the meaning of any name.
    pub too_deep: Option<Span>,
    bodies: Vec<Body<'a>>,
    imported: HashMap<&'a str, Option<FileId>>,
    surroundings: HashMap<FileId, Surroundings>,
    searches: Searches<'a>,
    /// Counts the declarations, so that each sees only those before it.
    clock: usize,
}

/// Where something is written.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub file: FileId,
    /// The telescopes that it is under, from the outside.
    pub sections: &'a [SectionId],
    body: BodyId,
    time: usize,
}

/// The parameters of a module, a record or a `data`.
#[derive(Clone, Copy)]
pub(crate) struct Section<'a> {
    pub telescope: Telescope<'a>,
    pub site: Site<'a>,
    pub role: SectionRole,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SectionRole {
    Parameters,
    /// The names that the definition of a type gives to the parameters of its signature.
    Renaming,
    /// The element that all in a record's module takes. It makes the earlier parameters implicit.
    Element(DefinitionId),
}

#[derive(Clone)]
pub(crate) struct Definition<'a> {
    pub name: Name<'a>,
    pub site: Site<'a>,
    /// The named modules around it, in its file.
    pub path: &'a [&'a str],
    pub is_private: bool,
    /// Whether other modules know only its type.
    pub is_abstract: bool,
    pub visibility: Visibility,
    pub mark: &'static str,
    pub fixity: Option<Fixity>,
    pub syntax: Option<&'a Syntax<'a>>,
    /// What a `BUILTIN` pragma binds it as.
    pub builtin: Option<&'a str>,
    /// The first definition of those that are declared together with it.
    pub group: DefinitionId,
    pub kind: Kind<'a>,
}

#[derive(Clone)]
pub(crate) enum Kind<'a> {
    Variable(Expr<'a>),
    /// A postulate has no clauses, and some of Agda's own have no type either.
    Function {
        ty: Option<Expr<'a>>,
        clauses: Vec<(Clause<'a>, Site<'a>)>,
    },
    Type(Type<'a>),
    /// That of a record has no type of its own.
    Constructor {
        owner: DefinitionId,
        ty: Option<Expr<'a>>,
    },
    Field(Expr<'a>),
    Pattern {
        parameters: Telescope<'a>,
        body: Expr<'a>,
    },
    /// Another definition, in a module that this opening applies to arguments.
    Applied {
        opening: OpeningId,
        of: Meaning<'a>,
    },
    /// What it is, in words.
    Unread(&'static str),
}

/// A `data` or a `record`.
#[derive(Clone)]
pub(crate) struct Type<'a> {
    /// Under its parameters.
    pub inside: Site<'a>,
    pub sort: Option<Expr<'a>>,
    /// `None` until its definition is seen.
    pub constructors: Option<Vec<DefinitionId>>,
    /// Only a record has any, perhaps none.
    pub fields: Option<Vec<DefinitionId>>,
    pub is_coinductive: bool,
    /// The first `data` of those that get their eliminators together with it.
    pub block: DefinitionId,
    /// A statement of its definition that is no constructor.
    pub unparsed: Option<Span>,
    module: BodyId,
}

/// The declarations of one module.
#[derive(Default)]
struct Body<'a> {
    parent: Option<BodyId>,
    /// The telescopes that its declarations are under.
    sections: &'a [SectionId],
    entries: HashMap<(Space, &'a str), Vec<Visible<Target>>>,
    opened: Vec<Visible<Exporter>>,
    /// For each word, the names whose notation has it.
    operators: HashMap<&'a str, Vec<&'a str>>,
    instances: Vec<DefinitionId>,
}

#[derive(Clone, Copy)]
struct Visible<T> {
    item: T,
    since: usize,
    is_public: bool,
}

#[derive(Clone, Copy)]
enum Target {
    Definition(DefinitionId),
    Module(Exporter),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Exporter {
    Body(BodyId),
    /// With `true`, only the names that its directives leave.
    Opening(OpeningId, bool),
}

impl<'a> World<'a> {
    pub fn new(arena: &'a Bump, folders: Vec<PathBuf>) -> Self {
        Self {
            arena,
            folders,
            files: Vec::new(),
            definitions: Vec::new(),
            sections: Vec::new(),
            openings: Vec::new(),
            missing: Vec::new(),
            read: Vec::new(),
            too_deep: None,
            bodies: Vec::new(),
            imported: HashMap::new(),
            surroundings: HashMap::new(),
            searches: Searches::default(),
            clock: 0,
        }
    }

    pub fn type_of(&self, definition: DefinitionId) -> Option<&Type<'a>> {
        if let Kind::Type(ty) = &self.definitions[definition].kind { Some(ty) } else { None }
    }

    pub fn data(&self, definition: DefinitionId) -> Option<&Type<'a>> {
        self.type_of(definition).filter(|ty| ty.fields.is_none())
    }

    /// The type that a constructor builds.
    pub fn owner(&self, definition: DefinitionId) -> Option<DefinitionId> {
        let Kind::Constructor { owner, .. } = self.definitions[definition].kind else {
            return None;
        };
        Some(owner)
    }

    /// Whether it can stand in a pattern.
    pub fn constructs(&self, definition: DefinitionId) -> bool {
        matches!(self.definitions[definition].kind, Kind::Constructor { .. } | Kind::Pattern { .. })
    }

    /// Whether the two can share a name. Their types then tell them apart.
    pub fn overload(&self, first: DefinitionId, second: DefinitionId) -> bool {
        let is_field =
            |definition: DefinitionId| matches!(self.definitions[definition].kind, Kind::Field(_));
        self.constructs(first) && self.constructs(second) || is_field(first) && is_field(second)
    }

    /// Whether it is in a module that comes with Agda.
    pub fn is_primitive(&self, definition: DefinitionId) -> bool {
        self.files[self.definitions[definition].site.file].is_primitive()
    }

    /// Its name, and that name with the modules around it in its file.
    pub fn names_of(&self, definition: DefinitionId) -> [String; 2] {
        let Definition { name, path, .. } = self.definitions[definition];
        [name.text.into(), [path, &[name.text]].concat().join(".")]
    }

    /// The end of the innermost module that has both sites.
    pub fn around_both(&self, first: Site<'a>, second: Site<'a>) -> Site<'a> {
        let body = self
            .bodies_around(first)
            .find(|body| self.bodies_around(second).any(|other| other == *body))
            .unwrap_or(first.body);
        Site { body, sections: self.bodies[body].sections, time: usize::MAX, ..first }
    }

    /// The instances of its own file that a site can see.
    pub fn instances(&self, site: Site) -> Vec<DefinitionId> {
        let instances = self.bodies_around(site).flat_map(|body| &self.bodies[body].instances);
        instances
            .copied()
            .filter(|&instance| self.definitions[instance].site.time < site.time)
            .collect()
    }

    fn bodies_around(&self, site: Site) -> impl Iterator<Item = BodyId> {
        std::iter::successors(Some(site.body), |&body| self.bodies[body].parent)
    }
}
