//! Fitting a module's options to the flags of its library, which Agda applies first.

use std::collections::BTreeSet;

use hit_agda::options::{AgdaOption, InForce, OPTIONS};
use hit_agda::{ModuleFile, SharedModule};

use super::AgdaLib;
use crate::{Error, OutputModule};

/// The options of a module that its prelude needs too, and has only if a module asks for them.
pub(crate) fn demands<'o>(
    options: impl IntoIterator<Item = &'o str>,
) -> impl Iterator<Item = &'static str> {
    let is_usual = |option: &AgdaOption| matches!(option.flag, "--safe" | "--without-K");
    let rows = options.into_iter().filter_map(AgdaOption::named);
    rows.filter(move |option| option.is_coinfective && !is_usual(option)).map(|option| option.flag)
}

/// What the modules over a host show of its options. It is safe if one of them is, and it can
/// infect them only with what they all have.
fn flags_of_host(modules: &[&ModuleFile]) -> impl Iterator<Item = &'static str> {
    let options: Vec<InForce> =
        modules.iter().map(|module| InForce::after(module.flags())).collect();
    let is_shown = move |option: &&AgdaOption| match option.flag {
        "--safe" => options.iter().any(|options| options.has("--safe")),
        flag => {
            option.infects()
                && !options.is_empty()
                && options.iter().all(|options| options.has(flag))
        }
    };
    OPTIONS.iter().filter(is_shown).map(|option| option.flag)
}

/// The flags of the libraries that govern a folder.
pub(crate) struct Flags<'l> {
    libraries: &'l [AgdaLib],
    in_force: InForce,
}

impl<'l> Flags<'l> {
    pub fn new(libraries: &'l [AgdaLib]) -> Self {
        let flags = libraries.iter().flat_map(|library| &library.flags);
        Self { libraries, in_force: InForce::after(flags.map(String::as_str)) }
    }

    pub fn module_text(&self, module: &OutputModule) -> Result<String, Error> {
        let wanted = InForce::after(module.file.flags());
        for option in wanted.iter() {
            for standing in self.in_force.iter() {
                if option.excludes_safe && standing.flag == "--safe" {
                    let refusal = self.conflict(module, option.flag, standing.flag);
                    return Err(refusal.note("Agda does not allow the two together"));
                } else if option.flag == "--rewriting" && standing.drops_rules {
                    let refusal = self.conflict(module, option.flag, standing.flag);
                    return Err(refusal.note("Agda would drop the computation rules"));
                }
            }
        }
        Ok(module.file.text_with(&self.fitted(module.file.flags().collect())))
    }

    fn conflict(&self, module: &OutputModule, needed: &str, standing: &str) -> Error {
        let has_flag = |library: &&AgdaLib| {
            InForce::after(library.flags.iter().map(String::as_str)).has(standing)
        };
        let library = self.libraries.iter().find(has_flag).unwrap_or(&self.libraries[0]);
        let backend =
            if needed == "--rewriting" { "the back end `assumed` or `cubical`, or " } else { "" };
        Error::new(format!(
            "the module `{}` of {} needs `{needed}`, but `{}` has `{standing}`",
            module.name(),
            module.origin,
            library.file.display()
        ))
        .help(format!("use {backend}a folder with a library of its own"))
    }

    /// The text of a shared module, which the generated `modules` of the folder may import.
    pub fn shared_text(&self, shared: &SharedModule, modules: &[&ModuleFile]) -> String {
        let file = shared.file();
        let mut flags: Vec<&str> = file.flags().collect();
        let (host, mut more) = (shared.prelude_of_host(), BTreeSet::new());
        // One over the user's paths imports them, and they need not have the option.
        let is_importer = |module: &&&ModuleFile| {
            !shared.is_over_user() || module.imports.contains(host.as_ref().unwrap_or(&file.name))
        };
        let importers: Vec<&ModuleFile> = modules.iter().filter(is_importer).copied().collect();
        if !flags.contains(&"--cubical") {
            more.extend(importers.iter().flat_map(|module| demands(module.flags())));
        }
        if host.is_some() {
            more.extend(
                flags_of_host(&importers)
                    .filter(|flag| *flag != "--safe" || !flags.contains(&"--rewriting")),
            );
        }
        more.retain(|flag| !flags.contains(flag));
        flags.extend(more);
        file.text_with(&self.fitted(flags))
    }

    fn fitted<'f>(&self, mut flags: Vec<&'f str>) -> Vec<&'f str> {
        let wanted = InForce::after(flags.iter().copied());
        let mut remaining = Vec::new();
        for option in self.in_force.iter() {
            let breaks =
                !wanted.has(option.flag) && (!option.excludes_cubical || wanted.is_cubical());
            match option.undone_by {
                // The module has K because the file that it imports does.
                Some("--without-K") if !wanted.has("--without-K") => {}
                Some(opposite) if breaks && !flags.contains(&opposite) => flags.push(opposite),
                Some(_) if breaks => {}
                _ => remaining.push(option),
            }
        }
        if remaining.iter().any(|option| option.excludes_safe) {
            flags.retain(|flag| *flag != "--safe");
        }
        // Only the eliminators of a file that has K go without `--without-K`.
        if self.in_force.has("--without-K") && !wanted.has("--without-K") && !wanted.has("--with-K")
        {
            flags.push("--with-K");
        }
        flags
    }
}
