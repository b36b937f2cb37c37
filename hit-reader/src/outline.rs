//! Which names a file declares, and in which scopes. A statement that makes no sense is passed over.

use std::collections::HashMap;
use std::path::Path;

use hit_base::limits;

use super::layout::{BLOCK_KEYWORDS, before, position, separated, split, statements};
use super::lexer::{Token, Tokens, pragma};
use super::opening::{fixity, opening};
use super::world::{
    Data, Declaration, Exporter, File, Fixity, INSTANCE, Kind, Layer, Section, Site, World,
};

/// What the blocks around a statement say of it.
#[derive(Clone, Copy, Default)]
struct Manner {
    is_private: bool,
    is_abstract: bool,
    is_variable: bool,
    depth: usize,
}

/// Goes through one module.
struct Outliner<'w, 'a> {
    world: &'w mut World<'a>,
    site: Site,
    module: usize,
    path: Vec<&'a str>,
    /// Whether a module around it is private.
    is_hidden: bool,
    fixities: HashMap<&'a str, Fixity>,
    own: Vec<usize>,
    /// The function that the next clause probably belongs to.
    defining: Option<usize>,
    /// In a `mutual` block: the first of its types, once there is one.
    mutual: Option<Option<usize>>,
}

pub(crate) fn file<'a>(
    world: &mut World<'a>,
    mut name: &'a str,
    path: &Path,
    tokens: Tokens<'a>,
) -> usize {
    let pragmas = |keyword| tokens.iter().filter_map(move |token| pragma(token.text, keyword));
    let options = pragmas("OPTIONS").flat_map(str::split_whitespace).collect();
    let binds_equality = pragmas("BUILTIN").any(|rest| rest.trim_start().starts_with("EQUALITY"));
    let warns_on_usage = pragmas("WARNING_ON_").next().is_some();
    let imports = tokens.windows(2).filter(|pair| pair[0].text == "import");
    let imports = imports.map(|pair| pair[1].text).collect();
    let mut site = Site { file: world.files.len(), ..Site::default() };
    if !name.starts_with("Agda.") || name.starts_with("Agda.Builtin") {
        let usual = world.arena.alloc_slice_copy(&super::lexer::lex("import Agda.Usual"));
        let opening =
            opening(world, usual, &site, None).map(|(opening, _)| Exporter::Opening(opening));
        world.layers.extend(opening.map(|source| (Layer::Open(source), None)));
        site.scope = world.layers.len().checked_sub(1);
    }
    let mut outliner = Outliner::new(world, site, Vec::new(), false);
    let mut body = tokens;
    // Only imports and pragmas can stand above the header.
    let starts_header = |token: &Token| token.starts_line && token.text == "module";
    if let Some(header) = tokens.iter().position(starts_header)
        && statements(&tokens[..header]).iter().all(|statement| {
            statement[0].is(&["open", "import"]) || !statement[0].is_name() && statement.len() == 1
        })
        && let Some(([_, own, telescope @ ..], rest)) = split(&tokens[header..], &["where"])
    {
        outliner.block(&tokens[..header], Manner::default());
        name = if own.text == "_" { name } else { own.text };
        outliner.enter(telescope, None);
        body = rest;
    }
    outliner.block(body, Manner::default());
    let module = outliner.finish();
    world.files.push(File {
        name,
        path: path.into(),
        options,
        imports,
        warns_on_usage,
        binds_equality,
        module,
    });
    world.files.len() - 1
}

impl<'w, 'a> Outliner<'w, 'a> {
    fn new(world: &'w mut World<'a>, site: Site, path: Vec<&'a str>, is_hidden: bool) -> Self {
        world.modules.push(Vec::new());
        let module = world.modules.len() - 1;
        Self {
            world,
            site,
            module,
            path,
            is_hidden,
            fixities: HashMap::new(),
            own: Vec::new(),
            defining: None,
            mutual: None,
        }
    }

    fn inner(&mut self, name: &'a str, manner: Manner) -> Outliner<'_, 'a> {
        let path =
            self.path.iter().copied().chain(Some(name).filter(|name| *name != "_")).collect();
        Outliner::new(self.world, self.site.clone(), path, self.is_hidden || manner.is_private)
    }

    fn enter(&mut self, telescope: Tokens<'a>, record: Option<usize>) {
        if !telescope.is_empty() || record.is_some() {
            self.world.sections.push(Section { telescope, site: self.site.clone(), record });
            self.site.sections.push(self.world.sections.len() - 1);
        }
    }

    /// A fixity may stand anywhere in the module.
    fn finish(self) -> usize {
        for own in self.own {
            let declaration = &mut self.world.declarations[own];
            declaration.fixity =
                declaration.fixity.or(self.fixities.get(declaration.name.text).copied());
        }
        self.module
    }

    fn extend(&mut self, layer: Layer<'a>, is_public: bool) {
        self.world.layers.push((layer, self.site.scope));
        self.site.scope = Some(self.world.layers.len() - 1);
        self.world.modules[self.module].extend(is_public.then_some(layer));
    }

    fn declare(&mut self, name: Token<'a>, kind: Kind<'a>, manner: Manner) -> usize {
        let is_private = self.is_hidden || manner.is_private || name.text == "_";
        let own = self.world.add(Declaration {
            name,
            site: self.site.clone(),
            path: self.path.clone(),
            is_private,
            fixity: None,
            kind,
        });
        self.extend(Layer::Name(name.text, own), !manner.is_private);
        self.own.push(own);
        own
    }

    fn block(&mut self, tokens: Tokens<'a>, manner: Manner) {
        if manner.depth < limits::NESTING {
            statements(tokens).into_iter().for_each(|statement| {
                self.statement(statement, Manner { depth: manner.depth + 1, ..manner })
            });
        } else if let Some(first) = tokens.first() {
            self.world.too_deep.get_or_insert((self.site.file, *first));
        }
    }

    fn statement(&mut self, statement: Tokens<'a>, manner: Manner) {
        let Some((first, rest)) = statement.split_first() else { return };
        match (first.text, rest) {
            ("private", _) => self.block(rest, Manner { is_private: true, ..manner }),
            ("abstract" | "opaque", _) => self.block(rest, Manner { is_abstract: true, ..manner }),
            ("variable", _) => self.block(rest, Manner { is_variable: true, ..manner }),
            ("mutual", _) | ("interleaved", [_, ..]) => {
                self.mutual(&rest[usize::from(first.text != "mutual")..], manner)
            }

            ("infix" | "infixl" | "infixr", [_, names @ ..]) => {
                self.fixities
                    .extend(names.iter().filter_map(|name| Some((name.text, fixity(statement)?))));
            }
            ("open", [module, ..]) if module.text == "module" => {
                self.module(&rest[1..], true, manner)
            }
            ("open", _) => self.open(rest, true),
            ("import", _) => self.open(statement, false),
            ("module", _) => self.module(rest, false, manner),
            ("data", [name, _, body @ ..]) if name.text == "_" => self.interleaved(body, manner),
            ("data", [name, rest @ ..]) => self.data(*name, rest, manner),
            ("record", [name, rest @ ..]) => self.record(*name, rest, manner),
            ("pattern", [name, equals, ..]) if equals.text == "=" => {
                let synonym =
                    self.declare(*name, Kind::Function { ty: &[], clauses: vec![rest] }, manner);
                self.world.declarations[synonym].is_private = true;
            }
            ("pattern", [name, ..]) => {
                self.declare(*name, Kind::Unreadable("a pattern synonym with arguments"), manner);
            }
            ("instance", _) => {
                let first = self.own.len();
                self.block(rest, manner);
                for at in first..self.own.len() {
                    self.extend(Layer::Name(INSTANCE, self.own[at]), false);
                }
            }
            ("syntax" | "constructor", _) => {}
            (word, _) if BLOCK_KEYWORDS.contains(&word) => self.block(rest, manner),
            _ => self.function(statement, manner),
        }
    }

    /// Every body in the block sees all its names.
    fn mutual(&mut self, tokens: Tokens<'a>, manner: Manner) {
        let (outer, first) = (self.mutual.replace(None), self.own.len());
        self.block(tokens, manner);
        self.mutual = outer;
        self.own[first..]
            .iter()
            .for_each(|&own| self.world.declarations[own].site.scope = self.site.scope);
    }

    fn open(&mut self, tokens: Tokens<'a>, opens: bool) {
        let Some((at, is_public)) = opening(self.world, tokens, &self.site, None) else { return };
        let mut plain = self.world.openings[at].clone();
        if plain.is_import {
            let qualifier = split(tokens, &["as"])
                .and_then(|(_, after)| after.first())
                .map_or(plain.module, |alias| alias.text);
            if opens {
                (plain.using, plain.hiding, plain.renaming) = (None, Vec::new(), Vec::new());
            }
            self.world.openings.push(plain);
            self.extend(
                Layer::Module(qualifier, Exporter::Opening(self.world.openings.len() - 1)),
                false,
            );
        }
        if opens {
            self.extend(Layer::Open(Exporter::Opening(at)), is_public);
        }
    }

    fn module(&mut self, tokens: Tokens<'a>, opens: bool, manner: Manner) {
        let Some((name, rest)) = tokens.split_first() else { return };
        let Some(at) = position(rest, &["where", "="]) else { return };
        let mut inner = self.inner(name.text, manner);
        inner.enter(&rest[..at], None);
        let (source, is_public) = if rest[at].text == "where" {
            inner.block(&rest[at + 1..], Manner { is_private: false, ..manner });
            (Exporter::Module(inner.finish()), !manner.is_private)
        } else {
            let Some((opening, is_public)) =
                opening(inner.world, &rest[at + 1..], &inner.site, None)
            else {
                return;
            };
            (Exporter::Opening(opening), is_public)
        };
        self.extend(Layer::Module(name.text, source), !manner.is_private);
        if opens || name.text == "_" {
            self.extend(Layer::Open(source), is_public);
        }
    }

    fn undefined_types(&self) -> impl Iterator<Item = usize> {
        self.own
            .iter()
            .copied()
            .filter(|&own| self.world.data(own).is_some_and(|data| data.constructors.is_none()))
    }

    fn data(&mut self, name: Token<'a>, tokens: Tokens<'a>, manner: Manner) {
        let header = before(tokens, &["where"]);
        let is_stated = |own: &usize| {
            self.world.data(*own).is_some() && self.world.declarations[*own].name.text == name.text
        };
        let stated =
            self.own.iter().copied().find(is_stated).filter(|_| position(header, &[":"]).is_none());
        let data = stated.unwrap_or_else(|| {
            let (parameters, sort) = split(header, &[":"]).unwrap_or((header, &[]));
            let waiting = self
                .undefined_types()
                .next()
                .and_then(|own| self.world.data(own))
                .map(|data| data.block);
            let block = self.mutual.flatten().or(waiting).unwrap_or(self.world.declarations.len());
            self.mutual = self.mutual.map(|_| Some(block));
            self.declare(
                name,
                Kind::Data(Data { parameters, sort, renamed: &[], constructors: None, block }),
                manner,
            )
        });
        let Some(body) = tokens.get(header.len() + 1..) else { return };
        let mut constructors = Vec::new();
        for (names, ty) in statements(body)
            .into_iter()
            .flat_map(separated)
            .filter_map(|statement| split(statement, &[":"]))
        {
            let manner = Manner { is_private: manner.is_private || manner.is_abstract, ..manner };
            let names = names.iter().filter(|name| name.is_name());
            constructors.extend(
                names.map(|name| self.declare(*name, Kind::Constructor { data, ty }, manner)),
            );
        }
        let layers = constructors
            .iter()
            .map(|&own| Layer::Name(self.world.declarations[own].name.text, own))
            .collect();
        self.world.modules.push(layers);
        self.extend(
            Layer::Module(name.text, Exporter::Module(self.world.modules.len() - 1)),
            !manner.is_private,
        );
        if let Kind::Data(own) = &mut self.world.declarations[data].kind {
            own.renamed = if stated.is_some() { header } else { &[] };
            own.constructors.get_or_insert_default().extend(constructors);
        }
    }

    /// `data _ where`, whose constructors belong to the types that they end in.
    fn interleaved(&mut self, body: Tokens<'a>, manner: Manner) {
        for (names, ty) in
            statements(body).into_iter().filter_map(|statement| split(statement, &[":"]))
        {
            let result = ty.rsplit(|token| token.is(&["→", "->"])).next().unwrap_or(ty);
            let is_result = |own: &usize| {
                let mut words = self.world.declarations[*own]
                    .name
                    .text
                    .split('_')
                    .filter(|word| !word.is_empty());
                self.world.data(*own).is_some()
                    && words.all(|word| result.iter().any(|token| token.text == word))
            };
            let (mut types, last) = (
                self.own.iter().copied().filter(is_result),
                self.own.iter().copied().rfind(|&own| self.world.data(own).is_some()),
            );
            // Given to a wrong type, it is refused there. Left out, it would be lost.
            let Some(data) = types.next_back().or(last) else { continue };
            for name in names.iter().filter(|name| name.is_name()) {
                let constructor = self.declare(*name, Kind::Constructor { data, ty }, manner);
                if let Kind::Data(own) = &mut self.world.declarations[data].kind {
                    own.constructors.get_or_insert_default().push(constructor);
                }
            }
        }
    }

    fn record(&mut self, name: Token<'a>, tokens: Tokens<'a>, manner: Manner) {
        let (header, body) = split(tokens, &["where"]).unwrap_or((tokens, &[]));
        let stated = self
            .own
            .iter()
            .copied()
            .rfind(|&own| self.world.declarations[own].name.text == name.text);
        let record = match (split(header, &[":"]), stated) {
            (Some((parameters, sort)), _) => {
                self.declare(name, Kind::Record { parameters, sort }, manner)
            }
            (None, Some(stated)) => stated,
            (None, None) => return,
        };
        let Kind::Record { parameters, .. } = self.world.declarations[record].kind else { return };
        let mut inner = self.inner(name.text, manner);
        inner.enter(parameters, Some(record));
        inner.block(body, Manner { is_private: false, ..manner });
        let module = inner.finish();
        self.extend(Layer::Module(name.text, Exporter::Module(module)), !manner.is_private);
        for statement in statements(body) {
            if let [keyword, constructor] = statement
                && keyword.text == "constructor"
            {
                self.declare(*constructor, Kind::Unreadable("the constructor of a record"), manner);
            }
        }
    }

    fn function(&mut self, statement: Tokens<'a>, manner: Manner) {
        let Some(at) = position(statement, &[":", "=", "with", "rewrite"]) else {
            return self.clause(statement, statement, manner);
        };
        if statement[at].text != ":" {
            return self.clause(statement, &statement[..at], manner);
        }
        let ty = &statement[at + 1..];
        for name in statement[..at].iter().filter(|name| name.is_name()) {
            let kind = match ty {
                _ if manner.is_variable => Kind::Variable(ty),
                [only] if only.text == "!" => {
                    Kind::Unreadable("a primitive that has no place in a signature")
                }
                [only] if only.text.starts_with('=') => Kind::Builtin(&only.text[1..]),
                _ => Kind::Function { ty, clauses: Vec::new() },
            };
            self.defining = Some(self.declare(*name, kind, manner));
        }
    }

    fn clause(&mut self, statement: Tokens<'a>, left: Tokens<'a>, manner: Manner) {
        let defines = |own: &usize| {
            let Declaration { name, kind, .. } = &self.world.declarations[*own];
            let is_written =
                |part: &str| part.is_empty() || left.iter().any(|token| token.text == part);
            // Each `_ = …` is a definition of its own.
            matches!(kind, Kind::Function { clauses, .. } if name.text != "_" || clauses.is_empty())
                && (is_written(name.text)
                    || name.text != "_" && name.text.split('_').all(is_written))
        };
        let named = self.own.iter().copied().rfind(|own| {
            defines(own) && self.world.declarations[*own].name.text == statement[0].text
        });
        let own = match (self.defining.filter(defines).or(named), left) {
            (Some(own), _) => own,
            // Only a name without patterns can do without a signature.
            (None, [name]) if name.is_name() => {
                self.declare(*name, Kind::Function { ty: &[], clauses: Vec::new() }, manner)
            }
            (None, _) => return,
        };
        self.defining = Some(own);
        if let Kind::Function { clauses, .. } = &mut self.world.declarations[own].kind {
            clauses.extend((!manner.is_abstract).then_some(statement));
        }
    }
}
