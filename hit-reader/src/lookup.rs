//! What a name means in a scope. A file is opened only when a search passes through its import.

use std::rc::Rc;

use hit_base::limits;

use super::world::{Declaration, Exporter, Fixity, Kind, Layer, Scope, World};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    Names,
    Modules,
}

/// A module, as it is seen from somewhere.
pub(crate) enum View {
    Whole(usize),
    /// Under the arguments of an opening, and with `true` also under its directives.
    Through(usize, bool, Rc<View>),
}

#[derive(Clone)]
pub(crate) enum Found {
    Name(usize, Option<Fixity>),
    Module(Rc<View>),
}

fn has_part(name: &str, word: &str) -> bool {
    name.contains('_') && name.split('_').any(|part| part == word)
}

impl<'a> World<'a> {
    fn layers_of(&self, scope: Scope) -> Vec<Layer<'a>> {
        std::iter::successors(scope, |&at| self.layers[at].1).map(|at| self.layers[at].0).collect()
    }

    /// Chains of modules can be as long as their files.
    fn deeper<T: Default>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth > limits::NESTING {
            self.search_was_cut = true;
            return T::default();
        }
        self.depth += 1;
        let found = search(self);
        self.depth -= 1;
        found
    }

    /// All meanings of a name that may be qualified, the innermost first.
    pub fn lookup(&mut self, scope: Scope, space: Space, name: &'a str) -> Vec<Found> {
        let mut found: Vec<Found> = self
            .layers_of(scope)
            .into_iter()
            .flat_map(|layer| self.in_layer(layer, space, name))
            .collect();
        if let Some((qualifier, last)) = name.rsplit_once('.') {
            for view in self.deeper(|this| this.modules_named(scope, qualifier)) {
                found.extend(self.in_view(&view, space, last));
            }
        }
        found
    }

    pub fn modules_named(&mut self, scope: Scope, name: &'a str) -> Vec<Rc<View>> {
        let found = self.lookup(scope, Space::Modules, name).into_iter();
        found
            .filter_map(|found| if let Found::Module(view) = found { Some(view) } else { None })
            .collect()
    }

    pub fn in_layer(&mut self, layer: Layer<'a>, space: Space, name: &'a str) -> Vec<Found> {
        match (layer, space) {
            (Layer::Name(own, at), Space::Names) if own == name => {
                vec![Found::Name(at, self.declarations[at].fixity)]
            }
            (Layer::Module(own, source), Space::Modules) if own == name => {
                self.view(source).map(Found::Module).into_iter().collect()
            }
            (Layer::Open(source), _) if !name.contains('.') => {
                self.view(source).map(|view| self.in_view(&view, space, name)).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    fn view(&mut self, source: Exporter) -> Option<Rc<View>> {
        let at = match source {
            Exporter::Module(module) => return Some(Rc::new(View::Whole(module))),
            Exporter::Opening(at) => at,
        };
        if !self.views.contains_key(&at) {
            self.views.insert(at, None);
            let (name, scope) = (self.openings[at].module, self.openings[at].site.scope);
            let opened = match self.openings[at].is_import {
                true => self.import(name).map(|module| Rc::new(View::Whole(module))),
                false => self.deeper(|this| this.modules_named(scope, name)).into_iter().next(),
            };
            self.views.insert(at, opened.map(|opened| Rc::new(View::Through(at, true, opened))));
        }
        self.views[&at].clone()
    }

    fn in_view(&mut self, view: &View, space: Space, name: &'a str) -> Vec<Found> {
        self.deeper(|this| match *view {
            View::Whole(module) => this.exported(module, space, name),
            View::Through(opening, is_directed, ref inner) => {
                let Some((own, fixity)) =
                    (if is_directed { this.original(opening, name) } else { Some((name, None)) })
                else {
                    return Vec::new();
                };
                let is_applied = !this.openings[opening].arguments.is_empty();
                let found = this.in_view(inner, space, own).into_iter().map(|found| match found {
                    Found::Name(of, own) => Found::Name(
                        if is_applied { this.apply(opening, of) } else { of },
                        fixity.or(own),
                    ),
                    Found::Module(view) if is_applied => {
                        Found::Module(Rc::new(View::Through(opening, false, view)))
                    }
                    module => module,
                });
                found.collect()
            }
        })
    }

    fn exported(&mut self, module: usize, space: Space, name: &'a str) -> Vec<Found> {
        let key = (module, space, name);
        if !self.exports.contains_key(&key) {
            self.exports.insert(key, Vec::new());
            let mut found: Vec<Found> = Vec::new();
            for new in self.modules[module]
                .clone()
                .into_iter()
                .rev()
                .flat_map(|layer| self.in_layer(layer, space, name))
            {
                let repeats = |old: &Found| match (old, &new) {
                    (Found::Name(old, _), Found::Name(new, _)) => old == new,
                    _ => true,
                };
                if !found.iter().any(repeats) && found.len() < limits::NESTING {
                    found.push(new);
                }
            }
            self.exports.insert(key, found);
        }
        self.exports[&key].clone()
    }

    /// What the opened module calls a name, unless the directives leave it out.
    fn original(&self, opening: usize, name: &'a str) -> Option<(&'a str, Option<Fixity>)> {
        let opening = &self.openings[opening];
        if let Some(&(old, _, fixity)) = opening.renaming.iter().find(|(_, new, _)| *new == name) {
            return Some((old, fixity));
        }
        let is_gone =
            opening.hiding.contains(&name) || opening.renaming.iter().any(|(old, ..)| *old == name);
        (!is_gone && opening.using.as_ref().is_none_or(|using| using.contains(&name)))
            .then_some((name, None))
    }

    /// A constructor takes the arguments of its module implicitly, so it stays as it is.
    fn apply(&mut self, opening: usize, of: usize) -> usize {
        if matches!(
            self.declarations[of].kind,
            Kind::Constructor { .. } | Kind::Builtin(_) | Kind::Variable(_)
        ) {
            return of;
        } else if !self.applied.contains_key(&(opening, of)) {
            let (site, kind) = (self.openings[opening].site.clone(), Kind::Applied { opening, of });
            let applied = self.add(Declaration {
                site,
                kind,
                is_private: true,
                ..self.declarations[of].clone()
            });
            self.applied.insert((opening, of), applied);
        }
        self.applied[&(opening, of)]
    }

    /// The operators with this word that may be in scope. Only a lookup tells whether one is.
    pub fn operators_with(&mut self, scope: Scope, word: &'a str) -> Vec<&'a str> {
        match word.rsplit_once('.') {
            Some((qualifier, word)) => {
                let views = self.modules_named(scope, qualifier);
                let names: Vec<&str> =
                    views.iter().flat_map(|view| self.operators_in_view(view, word)).collect();
                names
                    .into_iter()
                    .map(|name| &*self.arena.alloc_str(&format!("{qualifier}.{name}")))
                    .collect()
            }
            None => self
                .layers_of(scope)
                .into_iter()
                .flat_map(|layer| self.operators_in(layer, word))
                .collect(),
        }
    }

    pub fn operators_in(&mut self, layer: Layer<'a>, word: &'a str) -> Vec<&'a str> {
        match layer {
            Layer::Name(name, _) if has_part(name, word) => vec![name],
            Layer::Open(source) => self
                .view(source)
                .map(|view| self.operators_in_view(&view, word))
                .unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    fn operators_in_view(&mut self, view: &View, word: &'a str) -> Vec<&'a str> {
        self.deeper(|this| match *view {
            View::Through(opening, _, ref inner) => {
                let mut names = this.operators_in_view(inner, word);
                names.extend(
                    this.openings[opening]
                        .renaming
                        .iter()
                        .map(|(_, new, _)| *new)
                        .filter(|new| has_part(new, word)),
                );
                names
            }
            View::Whole(module) => {
                if !this.operators.contains_key(&(module, word)) {
                    this.operators.insert((module, word), Vec::new());
                    let mut names: Vec<&str> = this.modules[module]
                        .clone()
                        .into_iter()
                        .flat_map(|layer| this.operators_in(layer, word))
                        .collect();
                    names.sort_unstable();
                    names.dedup();
                    this.operators.insert((module, word), names);
                }
                this.operators[&(module, word)].clone()
            }
        })
    }
}
