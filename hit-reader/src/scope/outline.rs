//! Enters the declarations of a file into the scopes of its modules.

use std::collections::HashMap;
use std::path::Path;

use super::{
    Body, BodyId, Definition, DefinitionId, Exporter, File, Kind, Section, SectionId, SectionRole,
    Site, Target, USUAL, Visible, World,
};
use crate::syntax::{
    BlockKind, Declaration, Declarations, Expr, Fixity, Name, Opening, Space, Syntax, Telescope,
    Visibility,
};

/// What the blocks around a declaration say of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Manner {
    pub is_private: bool,
    pub is_abstract: bool,
    pub is_opaque: bool,
    pub is_instance: bool,
    /// The innermost block that says what a signature declares.
    pub declares: Option<BlockKind>,
    /// In a `mutual` block: the time of its start, from which all its names are in scope.
    pub mutual_since: Option<usize>,
}

/// Goes through one module.
pub(super) struct Outliner<'w, 'a> {
    pub world: &'w mut World<'a>,
    pub site: Site<'a>,
    pub path: &'a [&'a str],
    /// Whether a module around it is private.
    pub is_hidden: bool,
    /// Its definitions by their names, with its constructors.
    pub declared: HashMap<&'a str, Vec<DefinitionId>>,
    /// Those that have a signature and no definition yet.
    pub undefined: Vec<DefinitionId>,
    /// The function that the latest clause belongs to.
    pub defining: Option<DefinitionId>,
    /// The first definition and the first `data` of those that are being declared together.
    pub group: Option<DefinitionId>,
    pub block: Option<DefinitionId>,
    /// The record whose module it is.
    pub record: Option<DefinitionId>,
    fixities: Vec<(&'a str, Fixity)>,
    notations: Vec<&'a Syntax<'a>>,
}

pub(super) fn file<'a>(
    world: &mut World<'a>,
    name: &'a str,
    path: &Path,
    declarations: Declarations<'a>,
) {
    let (file, outermost) = (world.files.len(), world.add_body(None, &[]));
    let (options, imports, builtins) = Default::default();
    world.files.push(File {
        name,
        path: path.into(),
        options,
        imports,
        builtins,
        has_warnings: false,
        module: outermost,
    });
    let site = Site { file, sections: &[], body: outermost, time: 0 };
    if name != USUAL && name != "Agda.Primitive" {
        let usual = world.arena.alloc(Opening::import(USUAL));
        world.openings.push((usual, site));
        let item = Exporter::Opening(world.openings.len() - 1, true);
        world.bodies[outermost].opened.push(Visible { item, since: 0, is_public: false });
    }
    let is_preamble = |declaration: &Declaration| {
        matches!(declaration, Declaration::Opening(_) | Declaration::Pragma(_))
            || matches!(
                declaration,
                Declaration::Block(BlockKind::Private, [Declaration::Opening(_), ..])
            )
    };
    let start = declarations.iter().take_while(|declaration| is_preamble(declaration)).count();
    let mut outliner = Outliner::new(world, site, &[], false);
    outliner.enter(&[], SectionRole::Parameters);
    let mut rest = declarations;
    // The declarations of the file's module need not be indented.
    if let [Declaration::Module { name, parameters, body }, after @ ..] = &declarations[start..]
        && (after.is_empty() || body.is_empty())
    {
        outliner.declarations(&declarations[..start], Manner::default());
        outliner.enter(parameters, SectionRole::Parameters);
        outliner.declarations(body, Manner::default());
        if name.text != "_" {
            outliner.world.files[file].name = name.text;
        }
        rest = after;
    }
    outliner.declarations(rest, Manner::default());
    world.files[file].module = outliner.finish();
}

impl<'a> World<'a> {
    pub(super) fn add_body(&mut self, parent: Option<BodyId>, sections: &'a [SectionId]) -> BodyId {
        self.bodies.push(Body { parent, sections, ..Body::default() });
        self.bodies.len() - 1
    }
}

impl<'w, 'a> Outliner<'w, 'a> {
    pub fn new(
        world: &'w mut World<'a>,
        site: Site<'a>,
        path: &'a [&'a str],
        is_hidden: bool,
    ) -> Self {
        Self {
            world,
            site,
            path,
            is_hidden,
            declared: HashMap::new(),
            undefined: Vec::new(),
            defining: None,
            group: None,
            block: None,
            record: None,
            fixities: Vec::new(),
            notations: Vec::new(),
        }
    }

    /// The current place, which sees all that has been declared.
    pub fn here(&mut self) -> Site<'a> {
        self.world.clock += 1;
        Site { time: self.world.clock, ..self.site }
    }

    /// A place under one more telescope.
    pub fn under(
        &mut self,
        site: Site<'a>,
        telescope: Telescope<'a>,
        role: SectionRole,
    ) -> Site<'a> {
        self.world.sections.push(Section { telescope, site, role });
        let sections = [site.sections, &[self.world.sections.len() - 1]].concat();
        Site { sections: self.world.arena.alloc_slice_copy(&sections), ..site }
    }

    /// Goes on in a new module inside the current one.
    pub fn enter(&mut self, parameters: Telescope<'a>, role: SectionRole) {
        if !parameters.is_empty() || role != SectionRole::Parameters {
            let here = self.here();
            self.site = self.under(here, parameters, role);
        }
        self.site.body = self.world.add_body(Some(self.site.body), self.site.sections);
    }

    /// One for a module or a record of this name, which stands at `site`.
    pub fn inner(&mut self, name: &'a str, site: Site<'a>, manner: Manner) -> Outliner<'_, 'a> {
        let path = if name == "_" {
            self.path
        } else {
            self.world.arena.alloc_slice_copy(&[self.path, &[name]].concat())
        };
        Outliner::new(self.world, site, path, self.is_hidden || manner.is_private)
    }

    /// Fixities and notations may stand anywhere in the module of their name.
    pub fn finish(self) -> BodyId {
        let named = |name| self.declared.get(name).into_iter().flatten().copied();
        for (name, fixity) in &self.fixities {
            named(name)
                .for_each(|definition| self.world.definitions[definition].fixity = Some(*fixity));
        }
        for syntax in &self.notations {
            for definition in named(&syntax.name) {
                self.world.definitions[definition].syntax = Some(syntax);
            }
        }
        let body = &mut self.world.bodies[self.site.body];
        for (&name, definitions) in &self.declared {
            let syntax = definitions
                .iter()
                .find_map(|&definition| self.world.definitions[definition].syntax);
            let parts = name.split('_').filter(|part| !part.is_empty() && *part != name);
            for word in parts.chain(syntax.into_iter().flat_map(|syntax| syntax.notation).copied())
            {
                body.operators.entry(word).or_default().push(name);
            }
        }
        self.site.body
    }

    pub fn declarations(&mut self, declarations: Declarations<'a>, manner: Manner) {
        for declaration in declarations {
            if self.undefined.is_empty() && manner.mutual_since.is_none() {
                self.group = None;
            }
            let awaits_data =
                self.undefined.iter().any(|&pending| self.world.data(pending).is_some());
            if !awaits_data && manner.mutual_since.is_none() {
                self.block = None;
            }
            self.declaration(*declaration, manner);
        }
    }

    fn declaration(&mut self, declaration: Declaration<'a>, manner: Manner) {
        match declaration {
            Declaration::Signature { name, visibility, mark, ty } => {
                let definition = self.signature(name, ty, manner);
                let definition = &mut self.world.definitions[definition];
                (definition.visibility, definition.mark) = (visibility, mark);
            }
            Declaration::Clause(clause) => self.clause(clause, manner),
            Declaration::Data(data) => self.data(data, manner),
            Declaration::Record(record) => self.record(record, manner),
            Declaration::Block(BlockKind::Constructors, body) => {
                self.loose_constructors(body, manner)
            }
            Declaration::Block(kind, body) => {
                let now = self.here().time;
                self.declarations(body, manner.inside(kind, now));
            }
            Declaration::Module { name, parameters, body } => {
                let here = self.here();
                let mut inner = self.inner(name.text, here, manner);
                inner.enter(parameters, SectionRole::Parameters);
                let Manner { is_abstract, is_opaque, .. } = manner;
                inner.declarations(body, Manner { is_abstract, is_opaque, ..Manner::default() });
                let module = Exporter::Body(inner.finish());
                match name.text {
                    "_" => self.open(module, !manner.is_private),
                    name => self.enter_name(self.site.body, name, Target::Module(module), manner),
                }
            }
            Declaration::Opening(opening) => self.opening(opening, manner),
            Declaration::Fixity(fixity, name) => self.fixities.push((name.text, fixity)),
            Declaration::Syntax(syntax) => self.notations.push(syntax),
            Declaration::Pattern { name, parameters, body } => {
                self.define(name, Kind::Pattern { parameters, body }, manner);
            }
            Declaration::Unquoted(name) => {
                self.define(name, Kind::Function { ty: None, clauses: Vec::new() }, manner);
            }
            Declaration::Pragma(words) => self.pragma(words, manner),
            Declaration::Constructor(_) | Declaration::Coinductive | Declaration::Unparsed(_) => {}
        }
    }

    fn signature(&mut self, name: Name<'a>, ty: Expr<'a>, manner: Manner) -> DefinitionId {
        let kind = match manner.declares {
            Some(BlockKind::Variable) => Kind::Variable(ty),
            Some(BlockKind::Field) => Kind::Field(ty),
            Some(BlockKind::Macro) => Kind::Unread("a macro"),
            _ => Kind::Function { ty: Some(ty), clauses: Vec::new() },
        };
        let definition = self.define(name, kind, manner);
        match (manner.declares, self.record) {
            (None | Some(BlockKind::Macro), _) => self.undefined.push(definition),
            (Some(BlockKind::Field), Some(record)) => {
                self.type_mut(record).fields.get_or_insert_default().push(definition)
            }
            (Some(BlockKind::Postulate), _) if name.text.starts_with("prim") => {
                self.bind(definition, name.text)
            }
            _ => {}
        }
        definition
    }

    pub fn define(&mut self, name: Name<'a>, kind: Kind<'a>, manner: Manner) -> DefinitionId {
        let (definition, site) = (self.world.definitions.len(), self.here());
        let is_function = matches!(kind, Kind::Function { .. });
        self.world.definitions.push(Definition {
            name,
            site,
            path: self.path,
            is_private: manner.is_private || self.is_hidden,
            is_abstract: manner.is_abstract || manner.is_opaque && is_function,
            visibility: Visibility::Explicit,
            mark: "",
            fixity: None,
            syntax: None,
            builtin: None,
            group: *self.group.get_or_insert(definition),
            kind,
        });
        self.world.bodies[site.body].instances.extend(manner.is_instance.then_some(definition));
        if name.text != "_" {
            self.declared.entry(name.text).or_default().push(definition);
            self.enter_name(site.body, name.text, Target::Definition(definition), manner);
        }
        definition
    }

    pub fn enter_name(&mut self, body: BodyId, name: &'a str, item: Target, manner: Manner) {
        let space = if let Target::Module(_) = item { Space::Modules } else { Space::Names };
        let since = manner.mutual_since.unwrap_or(self.world.clock);
        let entries = self.world.bodies[body].entries.entry((space, name)).or_default();
        entries.push(Visible { item, since, is_public: !manner.is_private });
    }

    fn open(&mut self, item: Exporter, is_public: bool) {
        let since = self.world.clock;
        self.world.bodies[self.site.body].opened.push(Visible { item, since, is_public });
    }

    fn opening(&mut self, opening: &'a Opening<'a>, manner: Manner) {
        let mut site = self.here();
        if !opening.parameters.is_empty() {
            site = self.under(site, opening.parameters, SectionRole::Parameters);
        }
        self.world.openings.push((opening, site));
        let position = self.world.openings.len() - 1;
        if opening.is_import {
            self.world.files[site.file].imports.push(opening.module.text);
        }
        // Directives are for the `open`, if there is one.
        let module = Target::Module(Exporter::Opening(position, !opening.is_opened));
        let is_alias = !opening.is_import || !opening.arguments.is_empty();
        if let Some(name) = opening.alias.or((!is_alias).then_some(opening.module.text)) {
            let manner =
                Manner { is_private: manner.is_private || !is_alias, mutual_since: None, ..manner };
            self.enter_name(site.body, name, module, manner);
        }
        if opening.is_opened {
            self.open(Exporter::Opening(position, true), opening.is_public);
        }
    }

    fn pragma(&mut self, words: &'a [&'a str], manner: Manner) {
        match *words {
            ["OPTIONS", ..] => self.world.files[self.site.file].options.extend(&words[1..]),
            ["WARNING_ON_USAGE" | "WARNING_ON_IMPORT", ..] => {
                self.world.files[self.site.file].has_warnings = true
            }
            ["BUILTIN", builtin, name] => {
                let known =
                    self.declared.get(name).and_then(|definitions| definitions.last().copied());
                let definition = match known {
                    Some(definition) => definition,
                    None if DECLARING_BUILTINS.contains(&builtin) => {
                        let name = Name {
                            text: name,
                            span: hit_base::Span { file: self.site.file, ..Default::default() },
                        };
                        self.define(name, Kind::Function { ty: None, clauses: Vec::new() }, manner)
                    }
                    None => return,
                };
                self.bind(definition, builtin);
            }
            _ => {}
        }
    }

    fn bind(&mut self, definition: DefinitionId, builtin: &'a str) {
        self.world.definitions[definition].builtin = Some(builtin);
        self.world.files[self.site.file].builtins.push(definition);
    }
}

/// The built-ins whose pragma declares their name.
const DECLARING_BUILTINS: [&str; 25] = [
    "COFUNIV",
    "TYPEOMEGA",
    "CUBEINTERVALUNIV",
    "ID",
    "INTERVAL",
    "IONE",
    "ISONE",
    "IZERO",
    "LEVELUNIV",
    "PARTIAL",
    "PARTIALP",
    "PROP",
    "PROPOMEGA",
    "REFLID",
    "SETOMEGA",
    "SIZE",
    "SIZEINF",
    "SIZELT",
    "SIZEMAX",
    "SIZESUC",
    "SIZEUNIV",
    "STRICTSET",
    "STRICTSETOMEGA",
    "SUB",
    "TYPE",
];

impl Manner {
    fn inside(self, kind: BlockKind, now: usize) -> Self {
        match kind {
            BlockKind::Private => Self { is_private: true, ..self },
            BlockKind::Abstract => Self { is_abstract: true, ..self },
            BlockKind::Opaque => Self { is_opaque: true, ..self },
            BlockKind::Instance => Self { is_instance: true, ..self },
            BlockKind::Mutual => Self { mutual_since: self.mutual_since.or(Some(now)), ..self },
            _ => Self { declares: Some(kind), ..self },
        }
    }
}
