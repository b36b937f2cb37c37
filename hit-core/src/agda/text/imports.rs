//! `open import … using (…) renaming (…)`

use std::collections::BTreeMap;
use std::fmt::Write;

use hit_logic::kernel::Global;

use super::layout;
use super::prelude::{Part, Prelude};
use crate::agda::names::builtins::{self, Home};
use crate::agda::names::globals::Spellings;
use crate::model::write::Page;
use crate::model::{Associativity, Backend, Fixity};
use crate::theory::Theory;

/// Where imported names come from.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Source {
    Module(String),
    /// The module of a used spec.
    Spec(String),
    Prelude(Part),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Import {
    /// With `module` before it, if it is only that.
    pub name: String,
    pub renamed: String,
    /// To be set, because the module's own is not known.
    pub fixity: Option<Fixity>,
}

pub(crate) struct Opening {
    pub source: Source,
    /// What to call the module, if its own name is taken.
    pub alias: Option<String>,
    pub imports: Vec<Import>,
}

pub(crate) fn fixity_text((side, level): Fixity) -> String {
    let keyword = match side {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    format!("{keyword} {level}")
}

fn home(home: Home, theory: &Theory) -> Home {
    if home == Home::Paths && theory.paths.is_none() { Home::Prelude(Part::Base) } else { home }
}

fn source(home: Home, theory: &Theory) -> Source {
    match home {
        Home::Primitive => Source::Module("Agda.Primitive".into()),
        Home::Module(module) => Source::Module(module.into()),
        Home::Paths => Source::Module(theory.paths.clone().unwrap_or_default()),
        Home::Prelude(part) => Source::Prelude(part),
    }
}

pub(crate) fn builtin_source(global: Global, theory: &Theory) -> Option<Source> {
    builtins::entry(global, theory.backend == Backend::Cubical)
        .map(|entry| source(home(entry.home, theory), theory))
}

impl Source {
    pub fn name(&self, theory: &Theory) -> String {
        match self {
            Source::Module(name) | Source::Spec(name) => name.clone(),
            &Source::Prelude(part) => {
                Prelude { part, backend: theory.backend, paths: theory.paths.as_deref() }.name()
            }
        }
    }
}

/// The imports at the top of a module: the built-in names, and then those of the used specs.
pub(crate) fn openings(spellings: &Spellings, theory: &Theory) -> Vec<Opening> {
    let sorts = Import { name: "Set".into(), renamed: "Set".into(), fixity: None };
    let mut homes = BTreeMap::new();
    homes.entry(Home::Primitive).or_insert(vec![sorts]);
    for &global in &spellings.builtins {
        let Some(entry) = builtins::entry(global, theory.backend == Backend::Cubical) else {
            continue;
        };
        let home = home(entry.home, theory);
        let fixity = entry.fixity.filter(|_| home == Home::Paths && global == Global::TRANS);
        homes.entry(home).or_default().push(Import {
            name: entry.name.into(),
            renamed: spellings.name(global).into(),
            fixity,
        });
    }

    let builtin = homes.into_iter().map(|(home, imports)| (source(home, theory), imports));
    builtin
        .chain(spellings.borrowed.clone())
        .map(|(source, imports)| Opening::new(source, imports, spellings))
        .collect()
}

impl Opening {
    pub fn new(source: Source, imports: Vec<Import>, spellings: &Spellings) -> Self {
        let alias = match &source {
            Source::Module(name) | Source::Spec(name) => spellings.module_alias(name),
            Source::Prelude(_) => None,
        };
        Self { source, alias, imports }
    }

    pub fn write(&self, out: &mut String, module: &str) {
        let alias = self.alias.as_ref().map(|alias| format!(" as {alias}")).unwrap_or_default();
        self.write_after(out, &format!("open import {module}{alias}"));
    }

    pub fn write_inner(&self, out: &mut String, module: &str) {
        self.write_after(out, &format!("open {module}"));
    }

    fn write_after(&self, out: &mut String, opening: &str) {
        let (mut kept, mut renamed) = (Vec::new(), Vec::new());
        for Import { name, renamed: new, fixity } in &self.imports {
            match fixity {
                Some(fixity) => renamed.push(format!("{name} to {} {new}", fixity_text(*fixity))),
                None if name.trim_start_matches("module ") != new => {
                    renamed.push(format!("{name} to {new}"))
                }
                None => kept.push(name.clone()),
            }
        }
        layout::line(out, 0, |page| {
            page.write_str(opening)?;
            page.indented(|page| {
                list(page, "using", &kept)?;
                if renamed.is_empty() { Ok(()) } else { list(page, "renaming", &renamed) }
            })
        });
    }
}

fn list(page: &mut impl Page, keyword: &str, items: &[String]) -> std::fmt::Result {
    // `(|` and `|)` would be idiom brackets.
    let padding = |touches: bool| if touches { " " } else { "" };
    page.piece(|page| {
        let first = items.first().map_or("", String::as_str);
        write!(page, "{keyword} ({}{first}", padding(first.starts_with('|')))?;
        for item in items.iter().skip(1) {
            page.write_char(';')?;
            page.indented(|page| page.piece(|page| page.write_str(item)))?;
        }
        write!(page, "{})", padding(items.last().is_some_and(|last| last.ends_with('|'))))
    })
}
