//! Whether the output can import the modules that it needs, and can rely on how we read them.

use std::collections::{BTreeSet, HashSet};

use hit_base::Message;

use super::Purpose;
use super::selection::Reader;
use hit_agda::options::InForce;

/// What matters here of a generated module.
pub struct Output {
    pub options: InForce,
    pub postulates: bool,
    /// The modules of the user's that it imports.
    pub imports: BTreeSet<String>,
}

impl Reader<'_, '_> {
    /// Why the output cannot be written. Eliminators have the options of their file, so they can.
    pub(crate) fn import_fault(&mut self, output: &Output) -> Option<Message> {
        if self.request.purpose == Purpose::Derive {
            return None;
        }
        output.imports.iter().find_map(|name| {
            let file = self.world.files.iter().position(|file| file.name == name)?;
            if let Some(reason) = mismatch(&output.options, &self.options_of(file)) {
                return Some(
                    format!("its module would have to import `{name}`, which {reason}").into(),
                );
            }
            let missing = if output.postulates { self.missing_import(file)? } else { return None };
            let message = Message::new(format!(
                "it needs `{name}`, which depends on `{missing}`, and that was not found"
            ))
            .note("nothing is postulated on a guess at what a name means")
            .help(format!("name the folder of `{missing}` with `--include`"));
            Some(message)
        })
    }

    /// A module that is not found, among those that this file imports directly or not.
    fn missing_import(&mut self, file: usize) -> Option<String> {
        let (mut seen, mut unread) = (HashSet::from([file]), vec![file]);
        while let Some(file) = unread.pop() {
            for name in self.world.files[file].imports.clone() {
                if name.starts_with("Agda.") {
                    continue;
                }
                let Some(module) = self.world.import(name) else { return Some(name.into()) };
                let imported = self.world.files.iter().position(|file| file.module == module);
                unread.extend(imported.filter(|imported| seen.insert(*imported)));
            }
        }
        None
    }
}

/// Why a module with the `importer`'s options cannot import one with the `imported` ones.
fn mismatch(importer: &InForce, imported: &InForce) -> Option<String> {
    let is_shared =
        |flag| importer.has(flag) || flag == "--erased-cubical" && importer.is_cubical();
    if let Some(option) = imported.iter().find(|row| row.is_infective && !is_shared(row.flag)) {
        return Some(format!("has `{}`", option.flag));
    }
    let lacking = ["--without-K", "--cubical-compatible", "--safe"]
        .into_iter()
        .find(|flag| importer.has(flag) && !imported.has(flag))?;
    Some(format!("does not have `{lacking}`"))
}
