//! Which files some modules make, whatever the folder.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use super::agda_text::{imports, rust_header};
use super::unit::module_path;
use super::{Error, Unit};
use crate::agda::text::prelude::{Part, Prelude};

/// The prelude that all modules of the rewrite back end share.
pub(super) const SHARED_PRELUDE: &str = "Hit.Prelude";

pub(super) fn is_prelude(file: &Path) -> bool {
    file.starts_with("Hit")
}

/// Whether it is the module of a spec, and neither shared nor a by-product.
pub(super) fn is_module(file: &Path) -> bool {
    !is_prelude(file) && file.extension().is_some_and(|extension| extension == "agda")
}

/// The prelude always, and the other shared modules if they are imported or asked for.
fn preludes(unit: &Unit) -> impl Iterator<Item = Prelude<'_>> {
    let prelude = |part| Prelude { part, backend: unit.backend, paths: unit.paths.as_deref() };
    let imported = Part::IMPORTED.map(prelude).into_iter().filter(|prelude| {
        let name = prelude.name();
        prelude.part == Part::Base || imports(&unit.linked).any(|import| import == name)
    });
    let sets = [Part::Levels, Part::Sets].map(prelude).into_iter().filter(|_| unit.sets);
    [Prelude { paths: None, ..prelude(Part::Base) }].into_iter().chain(imported).chain(sets)
}

/// The files that are written for a module, and for those that it uses.
pub(super) fn claims(unit: &Unit) -> impl Iterator<Item = PathBuf> {
    unit.uses.iter().chain([unit]).flat_map(|unit| {
        let preludes = preludes(unit).map(|prelude| module_path(&prelude.name(), "agda"));
        let rust = unit.rust.as_ref().map(|_| module_path(&unit.name, "rs"));
        preludes.chain([unit.path()]).chain(rust)
    })
}

/// The given modules and those that they use, each once.
pub(super) fn modules(units: &[Unit]) -> Result<Vec<&Unit>, Error> {
    // Some file systems ignore case, and the same specs are to work on all.
    let mut first: HashMap<String, &Unit> = HashMap::new();
    let given = units.iter().map(|unit| (unit, false));
    let used = units.iter().flat_map(|unit| &unit.uses).map(|unit| (unit, true));
    let distinct = given.chain(used).map(|(unit, is_used)| {
        let Some(other) = first.get(&unit.name.to_lowercase()) else {
            first.insert(unit.name.to_lowercase(), unit);
            return Ok(Some(unit));
        };
        let may_repeat = is_used || unit.file.is_none() || other.file.is_none();
        if may_repeat && other.linked == unit.linked {
            return Ok(None);
        }
        Err(rename(format!(
            "two specs generate the module `{}`: {} and {}",
            unit.name, other.origin, unit.origin
        )))
    });
    let modules: Vec<&Unit> = Error::collect(distinct)?.into_iter().flatten().collect();
    let mut shared: Vec<String> =
        modules.iter().flat_map(|unit| preludes(unit)).map(|prelude| prelude.name()).collect();
    shared.sort();
    shared.dedup();
    let mut spellings: HashMap<String, &str> = HashMap::new();
    Error::collect(shared.iter().map(|name| {
        if let Some(unit) = first.get(&name.to_lowercase()) {
            return Err(rename(format!(
                "the module `{}` of {} and the prelude `{name}` are one file where case is ignored",
                unit.name, unit.origin
            )));
        }
        spellings.insert(name.to_lowercase(), name).map_or(Ok(()), |other| {
            let message = "are one file where case is ignored";
            Err(Error::plain(format!("the preludes `{other}` and `{name}` {message}")))
        })
    }))?;
    Ok(modules)
}

fn rename(clash: String) -> Error {
    Error::plain(format!("{clash}\nhelp: choose another name with `#![module = \"…\"]`"))
}

/// The texts of the preludes of these modules, by name.
pub(super) fn prelude_texts(modules: &[&Unit]) -> BTreeMap<String, String> {
    let mut texts = BTreeMap::new();
    for prelude in modules.iter().flat_map(|unit| preludes(unit)) {
        texts.entry(prelude.name()).or_insert_with(|| prelude.text());
    }
    texts
}

/// The Rust for `include!`, if it was asked for.
pub(super) fn rust_file(unit: &Unit) -> Option<(PathBuf, String)> {
    let text = format!("{}\n{}", rust_header(), unit.rust.as_ref()?);
    Some((module_path(&unit.name, "rs"), text))
}
