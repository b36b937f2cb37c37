//! Names for bound variables, such that none captures another or hides a global.

use std::collections::{HashMap, HashSet};

use bumpalo::Bump;
use hit_base::Collect;
use hit_kernel::{Global, Naming, Term, Var};

use super::globals::Spellings;
use super::grammar;
use crate::implicits::term::Plain;
use hit_model::write::Subscript;

const POINTS: &[&str] = &["x", "y", "z", "w", "u", "v"];
const PATHS: &[&str] = &["p", "q", "r", "s"];
const NUMBERS: &[&str] = &["n", "m", "k"];
const FUNCTIONS: &[&str] = &["f", "g", "h"];
const DIRECTIONS: &[&str] = &["i", "j", "k", "l"];
const ELEMENTS: &[&str] = &["a", "b", "c", "d"];
const TYPES: &[&str] = &["A", "B", "X", "Y"];

pub(crate) struct Variables<'k, 'a> {
    spellings: &'k Spellings,
    arena: &'a Bump,
    /// The binders around the current term, the innermost last.
    bound: HashMap<Var, Vec<&'a str>>,
    /// The parameters and fields of the `data` or `record` being written. Nothing shadows them.
    fixed: HashSet<&'a str>,
    /// The names in scope that the user gave or that are implicit.
    prominent: Vec<&'a str>,
}

/// What a group of binders has to respect.
pub(crate) struct Surroundings<'p, 'a> {
    referenced: HashSet<&'p Var>,
    avoided: HashSet<&'a str>,
    /// What the next name ends in.
    pub mark: &'static str,
}

impl<'a> Surroundings<'_, 'a> {
    pub fn avoid(&mut self, names: impl IntoIterator<Item = &'a str>) {
        self.avoided.extend(names);
    }
    pub fn refers_to(&self, var: &Var) -> bool {
        self.referenced.contains(var)
    }
}

fn is_prominent(var: &Var) -> bool {
    var.implicit || var.given_name().is_some()
}

impl<'k, 'a> Variables<'k, 'a> {
    pub fn new(spellings: &'k Spellings, arena: &'a Bump) -> Self {
        Self {
            spellings,
            arena,
            bound: HashMap::new(),
            fixed: HashSet::new(),
            prominent: Vec::new(),
        }
    }

    pub fn name_of(&self, var: &Var) -> Option<&'a str> {
        self.bound.get(var)?.last().copied()
    }

    /// A binder may take the name of an outer variable that its scope does not refer to.
    pub fn surroundings<'p>(&self, scope: &'p Plain) -> Surroundings<'p, 'a> {
        let mut referenced = HashSet::new();
        scope.references(&mut referenced);
        Surroundings {
            avoided: referenced.iter().filter_map(|var| self.name_of(var)).collect(),
            referenced,
            mark: "",
        }
    }

    /// Names to try in order. If all are taken, the first one is numbered.
    fn candidates(&self, var: &Var) -> Vec<String> {
        let owned = |names: &[&str]| names.iter().map(|name| (*name).to_owned()).collect_vec();
        match &var.naming {
            Naming::Given(name) => {
                let name = grammar::from_rust(name.trim_start_matches('_'));
                vec![if grammar::flaw(&name).is_none() { name } else { "x".into() }]
            }
            Naming::Method(constructor) => vec![self.spellings.method_name(*constructor)],
            Naming::Hypothesis(of) => {
                let names = self
                    .name_of(of)
                    .map_or_else(|| self.candidates(of), |name| vec![name.to_owned()]);
                names.into_iter().map(|name| name + "′").collect_vec()
            }
            Naming::Suggested(name) if DIRECTIONS.contains(name) => {
                owned(&[&[*name], DIRECTIONS].concat())
            }
            Naming::Suggested(name) => owned(&[name]),
            Naming::Anonymous => match var.ty.spine().0 {
                Term::Var(_) if var.ty.spine().1.len() > 1 => owned(PATHS),
                Term::Global(Global::PATH | Global::SQUARE) => owned(PATHS),
                Term::Global(Global::NAT) => owned(NUMBERS),
                Term::Pi(..) => owned(FUNCTIONS),
                Term::Var(_) => owned(ELEMENTS),
                Term::Sort(_) => owned(TYPES),
                _ => owned(POINTS),
            },
        }
    }

    /// Chooses a name for `var` and brings it into scope.
    pub fn bind(&mut self, var: &Var, surroundings: &mut Surroundings<'_, 'a>) -> &'a str {
        let is_free = |name: &String| {
            !surroundings.avoided.contains(name.as_str())
                && !self.fixed.contains(name.as_str())
                && !self.spellings.is_taken(name)
                && grammar::reserved_part(name).is_none()
        };
        let mut candidates = self.candidates(var);
        candidates.iter_mut().for_each(|name| *name += surroundings.mark);
        // Where we have a choice, we do not shadow a name that the reader has to keep in mind.
        let clear = candidates
            .iter()
            .find(|name| is_free(name) && !self.prominent.contains(&name.as_str()))
            .cloned();
        // `Set₁` is as reserved as `Set`, and a method that is an operator has to keep its words.
        let (first, rest) =
            candidates[0].split_at(candidates[0].find('_').unwrap_or(candidates[0].len()));
        let mark = if grammar::reserved_part(first).is_some() { "′" } else { "" };
        let numbered = (0..).map(|number| match number {
            0 => format!("{first}{mark}{rest}"),
            _ => format!("{first}{mark}{}{rest}", Subscript(number)),
        });
        let name = &*self.arena.alloc_str(
            &clear
                .into_iter()
                .chain(candidates.iter().cloned())
                .chain(numbered)
                .find(is_free)
                .unwrap_or_default(),
        );
        surroundings.avoided.insert(name);
        self.prominent.extend(is_prominent(var).then_some(name));
        self.bound.entry(var.clone()).or_default().push(name);
        name
    }

    /// Like [`Variables::bind`], but a variable that is not used and was not named stays without a name.
    pub fn bind_if_needed(
        &mut self,
        var: &Var,
        surroundings: &mut Surroundings<'_, 'a>,
    ) -> Option<&'a str> {
        let is_named = matches!(var.naming, Naming::Given(_) | Naming::Method(_));
        (is_named || surroundings.referenced.contains(var)).then(|| self.bind(var, surroundings))
    }

    /// Binds a parameter or a field of the `data` or `record` being written.
    pub fn bind_fixed(&mut self, var: &Var) -> &'a str {
        let name = self.bind(var, &mut self.surroundings(&Plain::Inferred));
        self.fixed.insert(name);
        name
    }

    pub fn unbind<'v>(&mut self, vars: impl Iterator<Item = &'v Var>) {
        for var in vars {
            self.bound.get_mut(var).and_then(Vec::pop);
            self.prominent.truncate(self.prominent.len() - usize::from(is_prominent(var)));
        }
    }

    /// Ends a declaration.
    pub fn clear(&mut self) {
        self.bound.clear();
        self.fixed.clear();
        self.prominent.clear();
    }
}
