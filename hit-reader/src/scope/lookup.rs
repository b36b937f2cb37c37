//! What a name means at a site, and how another module can import that.

use std::collections::HashMap;
use std::rc::Rc;

use hit_base::limits;

use super::{
    BodyId, Definition, DefinitionId, Exporter, Kind, OpeningId, Section, SectionId, SectionRole,
    Site, Target, World,
};
use crate::syntax::{Fixity, Opening, Space};

#[derive(Clone, Copy)]
pub(crate) struct Meaning<'a> {
    pub definition: DefinitionId,
    pub fixity: Option<Fixity>,
    /// The import that it was found through, if any.
    pub route: Option<Route<'a>>,
}

/// A module of a file, and what that exports something as. The name may be qualified.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Route<'a> {
    pub module: &'a str,
    pub name: &'a str,
}

/// A module, as it is seen from somewhere.
enum View<'a> {
    Whole(BodyId),
    /// Under the directives of an opening.
    Directed(&'a Opening<'a>, Rc<View<'a>>),
    Applied(OpeningId, Rc<View<'a>>),
    /// Through an import. The name of the route is empty for the imported module itself.
    Imported(Route<'a>, Rc<View<'a>>),
}

#[derive(Clone)]
enum Found<'a> {
    Name(Meaning<'a>),
    Module(Rc<View<'a>>),
}

/// The results of earlier searches.
#[derive(Default)]
pub(super) struct Searches<'a> {
    exports: HashMap<(BodyId, Space, &'a str), Vec<Found<'a>>>,
    operators: HashMap<(BodyId, &'a str), Vec<&'a str>>,
    views: HashMap<OpeningId, Option<Rc<View<'a>>>>,
    applied: HashMap<(OpeningId, DefinitionId), DefinitionId>,
    depth: usize,
}

impl Meaning<'_> {
    /// Whether it only stands in for a name that was not found.
    pub fn is_guessed(&self) -> bool {
        self.route.is_some_and(|route| route.module == super::USUAL)
    }
}

impl Route<'_> {
    pub fn owned(&self) -> hit_parser::syntax::Route {
        hit_parser::syntax::Route { module: self.module.into(), name: self.name.into() }
    }
}

impl View<'_> {
    fn body(&self) -> BodyId {
        match self {
            View::Whole(body) => *body,
            View::Directed(_, inner) | View::Applied(_, inner) | View::Imported(_, inner) => {
                inner.body()
            }
        }
    }

    fn is_made_by(&self, opening: OpeningId) -> bool {
        match self {
            View::Whole(_) => false,
            View::Applied(applying, _) if *applying == opening => true,
            View::Directed(_, inner) | View::Applied(_, inner) | View::Imported(_, inner) => {
                inner.is_made_by(opening)
            }
        }
    }
}

impl<'a> World<'a> {
    /// The innermost meaning of a name that may be qualified, and the others if it is a constructor.
    pub fn meanings(&mut self, site: Site<'a>, name: &'a str) -> Vec<Meaning<'a>> {
        let mut meanings: Vec<Meaning> = Vec::new();
        for found in self.lookup(site, Space::Names, name) {
            let Found::Name(meaning) = found else { continue };
            let overloads = |other: &Meaning| {
                other.definition != meaning.definition
                    && self.overload(other.definition, meaning.definition)
            };
            if meanings.iter().all(overloads) {
                meanings.push(meaning);
            }
        }
        meanings
    }

    /// The place after an `open` or a `module … =` in a `let`, and that opening.
    pub fn after_opening(
        &mut self,
        site: Site<'a>,
        opening: &'a Opening<'a>,
    ) -> (Site<'a>, OpeningId) {
        let (position, body) = (self.openings.len(), self.add_body(Some(site.body), site.sections));
        self.openings.push((opening, site));
        let visible = |item| super::Visible { item, since: 0, is_public: false };
        if let Some(name) = opening.alias {
            let item = Target::Module(Exporter::Opening(position, !opening.is_opened));
            let entry = super::Visible { item, since: 0, is_public: false };
            self.bodies[body].entries.insert((Space::Modules, name), vec![entry]);
        }
        self.bodies[body]
            .opened
            .extend(opening.is_opened.then_some(visible(Exporter::Opening(position, true))));
        (Site { body, ..site }, position)
    }

    /// Chains of modules can be as long as their files.
    fn deeper<T: Default>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        if self.searches.depth > limits::NESTING {
            self.too_deep.get_or_insert_default();
            return T::default();
        }
        self.searches.depth += 1;
        let found = search(self);
        self.searches.depth -= 1;
        found
    }

    fn lookup(&mut self, site: Site<'a>, space: Space, name: &'a str) -> Vec<Found<'a>> {
        let mut found = Vec::new();
        for body in self.bodies_around(site).collect::<Vec<_>>() {
            found.extend(self.in_body(body, Some(site.time), space, name));
            if self.is_settled(&found) {
                return found;
            }
        }
        if let Some((qualifier, last)) = name.rsplit_once('.') {
            for view in self.deeper(|world| world.modules_named(site, qualifier)) {
                found.extend(self.in_view(&view, space, last));
            }
        }
        found
    }

    /// Whether nothing else can add to what has been found. Looking further would open more files.
    fn is_settled(&self, found: &[Found]) -> bool {
        matches!(found.first(), Some(Found::Name(first)) if !self.overload(first.definition, first.definition))
    }

    fn modules_named(&mut self, site: Site<'a>, name: &'a str) -> Vec<Rc<View<'a>>> {
        let found = self.lookup(site, Space::Modules, name).into_iter();
        found
            .filter_map(|found| if let Found::Module(view) = found { Some(view) } else { None })
            .collect()
    }

    /// What is in scope at this time, or without one what the module exports. The latest comes first.
    fn in_body(
        &mut self,
        body: BodyId,
        time: Option<usize>,
        space: Space,
        name: &'a str,
    ) -> Vec<Found<'a>> {
        let mut found = Vec::new();
        for entry in
            self.bodies[body].entries.get(&(space, name)).cloned().unwrap_or_default().iter().rev()
        {
            match entry.item {
                _ if !entry.is_seen(time) => {}
                Target::Definition(definition) => {
                    let fixity = self.definitions[definition].fixity;
                    found.push(Found::Name(Meaning { definition, fixity, route: None }));
                }
                Target::Module(exporter) => found.extend(self.view(exporter).map(Found::Module)),
            }
        }
        for position in (0..self.bodies[body].opened.len()).rev() {
            let opened = self.bodies[body].opened[position];
            if self.is_settled(&found) || name.contains('.') {
                break;
            }
            if opened.is_seen(time) && self.may_have(opened.item, space, name) {
                let view = self.view(opened.item);
                found.extend(view.map(|view| self.in_view(&view, space, name)).unwrap_or_default());
            }
        }
        found
    }

    /// Whether its directives let the name through. That is known without opening a file.
    fn may_have(&self, exporter: Exporter, space: Space, name: &'a str) -> bool {
        let Exporter::Opening(opening, true) = exporter else { return true };
        !originals(self.openings[opening].0, space, name).is_empty()
    }

    fn view(&mut self, exporter: Exporter) -> Option<Rc<View<'a>>> {
        let (position, is_directed) = match exporter {
            Exporter::Body(body) => return Some(Rc::new(View::Whole(body))),
            Exporter::Opening(position, is_directed) => (position, is_directed),
        };
        let (opening, site) = self.openings[position];
        if !self.searches.views.contains_key(&position) {
            // An opening cannot be found through itself.
            self.searches.views.insert(position, None);
            let name = opening.module.text;
            let module = match opening.is_import {
                true => self.import(name).map(|file| {
                    let whole = Rc::new(View::Whole(self.files[file].module));
                    Rc::new(View::Imported(Route { module: name, name: "" }, whole))
                }),
                false => self.deeper(|world| world.modules_named(site, name)).into_iter().next(),
            };
            let applied = |view| {
                if opening.is_applied() { Rc::new(View::Applied(position, view)) } else { view }
            };
            self.searches.views.insert(position, module.map(applied));
        }
        let view = self.searches.views[&position].clone()?;
        Some(if is_directed { Rc::new(View::Directed(opening, view)) } else { view })
    }

    fn in_view(&mut self, view: &View<'a>, space: Space, name: &'a str) -> Vec<Found<'a>> {
        self.deeper(|world| match *view {
            View::Whole(body) => world.exported(body, space, name),
            View::Directed(opening, ref inner) => {
                let mut found = Vec::new();
                for (original, fixity) in originals(opening, space, name) {
                    if space == Space::Names && lists(opening, original) {
                        world.admit_primitive(inner, original);
                    }
                    found.extend(world.in_view(inner, space, original).into_iter().map(|each| {
                        match each {
                            Found::Name(meaning) => Found::Name(Meaning {
                                fixity: fixity.or(meaning.fixity),
                                ..meaning
                            }),
                            module => module,
                        }
                    }));
                }
                found
            }
            View::Applied(opening, ref inner) => {
                let found = world.in_view(inner, space, name).into_iter().map(|each| match each {
                    Found::Name(meaning) => Found::Name(world.applied(opening, meaning)),
                    Found::Module(module) => Found::Module(Rc::new(View::Applied(opening, module))),
                });
                found.collect()
            }
            View::Imported(Route { module, name: path }, ref inner) => {
                let found = world.in_view(inner, space, name);
                let is_qualified = !path.is_empty() && !found.is_empty();
                let name = if is_qualified {
                    world.arena.alloc_str(&format!("{path}.{name}"))
                } else {
                    name
                };
                let route = Route { module, name };
                let routed = found.into_iter().map(|each| match each {
                    Found::Name(meaning) => Found::Name(Meaning { route: Some(route), ..meaning }),
                    Found::Module(view) => Found::Module(Rc::new(View::Imported(route, view))),
                });
                routed.collect()
            }
        })
    }

    /// We know only a part of what Agda's own modules have. An import that lists another name shows
    /// that it is there.
    fn admit_primitive(&mut self, view: &View<'a>, name: &'a str) {
        let View::Imported(Route { module, name: "" }, _) = *view else { return };
        let Some(file) = self.import(module).filter(|&file| self.files[file].is_primitive()) else {
            return;
        };
        let body = self.files[file].module;
        if self.exported(body, Space::Names, name).is_empty() {
            let site = Site { file, sections: &[], body, time: 0 };
            let mut outliner = super::outline::Outliner::new(self, site, &[], false);
            let written = crate::syntax::Name {
                text: name,
                span: hit_base::Span { file, ..Default::default() },
            };
            outliner.define(
                written,
                Kind::Function { ty: None, clauses: Vec::new() },
                Default::default(),
            );
            outliner.finish();
            self.searches.exports.remove(&(body, Space::Names, name));
        }
    }

    fn exported(&mut self, body: BodyId, space: Space, name: &'a str) -> Vec<Found<'a>> {
        let key = (body, space, name);
        if let Some(known) = self.searches.exports.get(&key) {
            return known.clone();
        }
        // A module that opens itself adds nothing by that.
        self.searches.exports.insert(key, Vec::new());
        let mut found: Vec<Found> = Vec::new();
        for new in self.in_body(body, None, space, name) {
            let repeats = |old: &Found| match (old, &new) {
                (Found::Name(old), Found::Name(new)) => old.definition == new.definition,
                _ => true,
            };
            if !found.iter().any(repeats) && found.len() < limits::NESTING {
                found.push(new);
            }
        }
        self.searches.exports.insert(key, found.clone());
        found
    }

    /// A name of a module, once an opening has applied that. A constructor takes the arguments
    /// implicitly, and so does what is in the module of a record further in. What the module only
    /// passes on from outside takes none.
    fn applied(&mut self, opening: OpeningId, of: Meaning<'a>) -> Meaning<'a> {
        let original = &self.definitions[of.definition];
        let record =
            original.site.sections.iter().rposition(|&section| {
                matches!(self.sections[section].role, SectionRole::Element(_))
            });
        let is_in_inner_record = !matches!(original.kind, Kind::Applied { .. })
            && record
                .zip(self.applied_view(opening))
                .is_some_and(|(record, view)| record >= self.bodies[view.body()].sections.len());
        if self.constructs(of.definition)
            || is_in_inner_record
            || self.applied_view(opening).is_some_and(|view| !self.is_under(original, view))
            || matches!(original.kind, Kind::Variable(_))
        {
            return of;
        }
        let definition =
            *self.searches.applied.entry((opening, of.definition)).or_insert_with(|| {
                let (site, kind) = (self.openings[opening].1, Kind::Applied { opening, of });
                let Definition { name, fixity, syntax, visibility, .. } =
                    self.definitions[of.definition];
                let (group, mark, path) = (self.definitions.len(), "", &[][..]);
                let (is_private, is_abstract, builtin) = (true, false, None);
                self.definitions.push(Definition {
                    name,
                    site,
                    path,
                    is_private,
                    is_abstract,
                    visibility,
                    mark,
                    fixity,
                    syntax,
                    builtin,
                    group,
                    kind,
                });
                group
            });
        Meaning { definition, route: None, ..of }
    }

    fn applied_view(&self, opening: OpeningId) -> Option<&View<'a>> {
        self.searches.views.get(&opening)?.as_deref()
    }

    /// Whether a definition has any of the parameters of a module.
    fn is_under(&self, definition: &Definition, module: &View) -> bool {
        let binds = |section: &&SectionId| {
            let Section { telescope, role, .. } = self.sections[**section];
            !telescope.is_empty() || matches!(role, SectionRole::Element(_))
        };
        let mut parameters = self.bodies[module.body()].sections.iter().filter(binds);
        matches!(definition.kind, Kind::Applied { opening, .. } if module.is_made_by(opening))
            || parameters.any(|section| definition.site.sections.contains(section))
    }

    /// How to import a definition from its own file, unless that does not export it.
    pub fn export_route(&mut self, definition: DefinitionId) -> Option<Route<'a>> {
        let Definition { name, site, path, .. } = self.definitions[definition];
        let (module, body) = (self.files[site.file].name, self.files[site.file].module);
        let renamings = self.bodies[body].opened.iter().filter_map(|opened| match opened.item {
            Exporter::Opening(opening, _) => Some(self.openings[opening].0.renaming),
            Exporter::Body(_) => None,
        });
        let renamed =
            renamings.flatten().filter(|renaming| renaming.old == (Space::Names, name.text));
        let names: Vec<&str> =
            [name.text].into_iter().chain(renamed.map(|renaming| renaming.new)).collect();
        // A private module may be opened publicly, so any of the modules around it may be left out.
        let ranges =
            (0..=path.len()).flat_map(|skipped| (0..=skipped).map(move |kept| (kept, skipped)));
        let mut paths: Vec<Vec<&str>> =
            ranges.map(|(kept, skipped)| [&path[..kept], &path[skipped..]].concat()).collect();
        paths.dedup();
        for (modules, last) in
            paths.iter().flat_map(|modules| names.iter().map(move |last| (modules, *last)))
        {
            if self
                .exported_under(body, modules, last)
                .iter()
                .any(|meaning| meaning.definition == definition)
            {
                let name = self.arena.alloc_str(&[modules, &[last][..]].concat().join("."));
                return Some(Route { module, name });
            }
        }
        None
    }

    /// All that an import along this route brings into scope.
    pub fn exported_as(&mut self, Route { module, name }: Route<'a>) -> Vec<Meaning<'a>> {
        let file = if module == self.files[super::INPUT].name {
            Some(super::INPUT)
        } else {
            self.import(module)
        };
        match (file, &name.split('.').collect::<Vec<_>>()[..]) {
            (Some(file), [modules @ .., last]) => {
                self.exported_under(self.files[file].module, modules, last)
            }
            _ => Vec::new(),
        }
    }

    fn exported_under(
        &mut self,
        body: BodyId,
        modules: &[&'a str],
        name: &'a str,
    ) -> Vec<Meaning<'a>> {
        let mut views = vec![Rc::new(View::Whole(body))];
        for inner in modules {
            let found: Vec<Found> =
                views.iter().flat_map(|view| self.in_view(view, Space::Modules, inner)).collect();
            views = found
                .into_iter()
                .filter_map(|found| if let Found::Module(view) = found { Some(view) } else { None })
                .collect();
        }
        let found = views.iter().flat_map(|view| self.in_view(view, Space::Names, name));
        found
            .filter_map(|found| if let Found::Name(meaning) = found { Some(meaning) } else { None })
            .collect()
    }

    /// The names in whose notation this word may stand. Only a lookup tells whether one is in scope.
    pub fn operators_with(&mut self, site: Site<'a>, word: &'a str) -> Vec<&'a str> {
        let Some((qualifier, word)) = word.rsplit_once('.') else {
            let bodies: Vec<BodyId> = self.bodies_around(site).collect();
            return bodies
                .into_iter()
                .flat_map(|body| self.operators_in(body, Some(site.time), word))
                .collect();
        };
        let views = self.modules_named(site, qualifier);
        let names: Vec<&str> =
            views.iter().flat_map(|view| self.operators_in_view(view, word)).collect();
        names
            .into_iter()
            .map(|name| &*self.arena.alloc_str(&format!("{qualifier}.{name}")))
            .collect()
    }

    fn operators_in(&mut self, body: BodyId, time: Option<usize>, word: &'a str) -> Vec<&'a str> {
        let mut names = self.bodies[body].operators.get(word).cloned().unwrap_or_default();
        for position in 0..self.bodies[body].opened.len() {
            let opened = self.bodies[body].opened[position];
            let view = if opened.is_seen(time) { self.view(opened.item) } else { None };
            names.extend(view.map(|view| self.operators_in_view(&view, word)).unwrap_or_default());
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    fn operators_in_view(&mut self, view: &View<'a>, word: &'a str) -> Vec<&'a str> {
        self.deeper(|world| match *view {
            View::Applied(_, ref inner) | View::Imported(_, ref inner) => {
                world.operators_in_view(inner, word)
            }
            View::Directed(opening, ref inner) => {
                let mut names = world.operators_in_view(inner, word);
                let has_word =
                    |name: &str| name.contains('_') && name.split('_').any(|part| part == word);
                let renamed = opening
                    .renaming
                    .iter()
                    .filter(|renaming| has_word(renaming.new) || names.contains(&renaming.old.1));
                let listed = opening
                    .using
                    .unwrap_or_default()
                    .iter()
                    .map(|(_, name)| *name)
                    .filter(|name| has_word(name));
                names
                    .extend(renamed.map(|renaming| renaming.new).chain(listed).collect::<Vec<_>>());
                names
            }
            View::Whole(body) => {
                if let Some(known) = world.searches.operators.get(&(body, word)) {
                    return known.clone();
                }
                world.searches.operators.insert((body, word), Vec::new());
                let names = world.operators_in(body, None, word);
                world.searches.operators.insert((body, word), names.clone());
                names
            }
        })
    }
}

impl<T> super::Visible<T> {
    /// From inside its module at this time, or without one from outside.
    fn is_seen(&self, time: Option<usize>) -> bool {
        time.map_or(self.is_public, |time| self.since < time)
    }
}

fn lists(opening: &Opening, name: &str) -> bool {
    opening.using.unwrap_or_default().contains(&(Space::Names, name))
        || opening.renaming.iter().any(|renaming| renaming.old == (Space::Names, name))
}

/// What the opened module calls a name, with the fixity that it is given. A directive for a type is
/// also for the module of that type, but not the other way round.
fn originals<'a>(
    opening: &Opening<'a>,
    space: Space,
    name: &'a str,
) -> Vec<(&'a str, Option<Fixity>)> {
    let applies = |listed: Space| listed == space || listed == Space::Names;
    let is_listed = |&(listed, other): &(Space, &str)| other == name && applies(listed);
    let renamed =
        opening.renaming.iter().filter(|renaming| renaming.new == name && applies(renaming.old.0));
    let is_gone = opening.hiding.iter().any(is_listed)
        || opening.renaming.iter().any(|renaming| is_listed(&renaming.old));
    let is_kept = opening.using.map_or(!is_gone, |using| using.iter().any(is_listed));
    renamed
        .map(|renaming| (renaming.old.1, renaming.fixity))
        .chain(is_kept.then_some((name, None)))
        .collect()
}
