//! Which files some units make, whatever the folder, and how to know such a file again.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::{fs, io};

use hit_agda::{GENERATED, SharedModule};

use crate::paths::{has_extension, module_path};
use crate::{Error, OutputModule, Unit};

pub(super) fn is_shared(file: &Path) -> bool {
    file.starts_with("Hit")
}

/// Whether it is the module of a spec, and neither shared nor a by-product.
pub(super) fn is_module(file: &Path) -> bool {
    !is_shared(file) && has_extension(file, "agda")
}

/// The files that are written for a unit.
pub(super) fn claims(unit: &Unit) -> impl Iterator<Item = PathBuf> {
    let shared = unit.shared_modules().map(|shared| module_path(&shared.name(), "agda"));
    let rust = unit.rust.as_ref().map(|_text| module_path(unit.module.name(), "rs"));
    shared.chain(unit.modules().map(OutputModule::path)).chain(rust)
}

/// The shared modules that these units need, by name.
pub(super) fn shared_modules(units: &[Unit]) -> BTreeMap<String, SharedModule<'_>> {
    units.iter().flat_map(Unit::shared_modules).map(|shared| (shared.name(), shared)).collect()
}

/// The modules of the units and those that they use, each once.
pub(super) fn modules(units: &[Unit]) -> Result<Vec<&OutputModule>, Error> {
    // Some file systems ignore case, and the same specs are to work on all.
    let mut first: HashMap<String, &OutputModule> = HashMap::new();
    let given = units.iter().map(|unit| (&unit.module, false));
    let used = units.iter().flat_map(|unit| &unit.uses).map(|module| (module, true));
    let distinct = given.chain(used).map(|(module, is_used)| {
        let Some(other) = first.get(&module.name().to_lowercase()) else {
            first.insert(module.name().to_lowercase(), module);
            return Ok(Some(module));
        };
        let may_repeat = is_used || module.input.is_none() || other.input.is_none();
        if may_repeat && other.file.text() == module.file.text() {
            return Ok(None);
        }
        Err(rename(format!(
            "two specs generate the module `{}`: {} and {}",
            module.name(),
            other.origin,
            module.origin
        )))
    });
    let modules = Error::collect(distinct)?.into_iter().flatten().collect();
    let mut spellings: HashMap<String, String> = HashMap::new();
    Error::collect(shared_modules(units).into_keys().map(|name| {
        const SAME: &str = "are one file where case is ignored";
        if let Some(module) = first.get(&name.to_lowercase()) {
            return Err(rename(format!(
                "the module `{}` of {} and the prelude `{name}` {SAME}",
                module.name(),
                module.origin
            )));
        }
        match spellings.insert(name.to_lowercase(), name.clone()) {
            Some(other) => Err(Error::new(format!("the preludes `{other}` and `{name}` {SAME}"))),
            None => Ok(()),
        }
    }))?;
    Ok(modules)
}

fn rename(clash: String) -> Error {
    Error::new(clash).help("choose another name with `#![module = \"…\"]`")
}

/// The Rust for `include!`, if it was asked for.
pub(super) fn rust_file(unit: &Unit) -> Option<(PathBuf, String)> {
    let text = format!("{}\n{}", rust_header(), unit.rust.as_ref()?);
    Some((module_path(unit.module.name(), "rs"), text))
}

fn rust_header() -> String {
    GENERATED.replacen("--", "//", 1)
}

/// The text of a regular file, if its first line is exactly our header.
pub(super) fn read_generated(path: &Path) -> io::Result<Option<String>> {
    if !fs::metadata(path)?.is_file() {
        return Ok(None);
    }
    // Git may have changed the line endings, which is no reason to rewrite.
    let text = String::from_utf8_lossy(&fs::read(path)?).replace("\r\n", "\n");
    let first = text.trim_start_matches('\u{feff}').lines().next().unwrap_or_default();
    Ok((first == GENERATED || first == rust_header()).then_some(text))
}
