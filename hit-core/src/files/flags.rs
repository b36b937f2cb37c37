//! Fitting a module's options to the flags of its library, which Agda applies first.

use super::agda_text::{imports, options, with_options};
use super::{AgdaLib, Error, Unit};
use crate::agda_options::{AgdaOption, InForce};

/// The options of a module that its prelude needs too, and has only if a module asks for them.
pub(super) fn demands(text: &str) -> impl Iterator<Item = &'static AgdaOption> {
    let is_usual = |option: &AgdaOption| matches!(option.flag, "--safe" | "--without-K");
    (options(text).into_iter())
        .filter_map(AgdaOption::named)
        .filter(move |option| option.is_coinfective && !is_usual(option))
}

/// The flags of the libraries that govern a folder.
pub(super) struct Flags<'l> {
    libraries: &'l [AgdaLib],
    in_force: InForce,
}

impl<'l> Flags<'l> {
    pub fn new(libraries: &'l [AgdaLib]) -> Self {
        let flags = libraries.iter().flat_map(|library| &library.flags);
        Self { libraries, in_force: InForce::after(flags.map(String::as_str)) }
    }

    /// The text of a module.
    pub fn module(&self, unit: &Unit) -> Result<String, Error> {
        let flags = options(&unit.linked);
        let in_force = InForce::after(flags.iter().copied());
        let unsafe_option = in_force.iter().find(|option| option.excludes_safe);
        let is_safe = |library: &&AgdaLib| library.flags.iter().any(|flag| flag == "--safe");
        let (Some(option), Some(library)) = (unsafe_option, self.libraries.iter().find(is_safe))
        else {
            return Ok(with_options(&unit.linked, &self.fitted(flags)));
        };
        let backend = match option.flag {
            "--rewriting" => "`#![backend = \"cubical\"]`, or ",
            _ => "",
        };
        Err(Error::plain(format!(
            "the module `{}` of {} needs `{}`, but `{}` has `--safe`\n\
             note: Agda does not allow the two together\n\
             help: use {backend}a folder with a library of its own",
            unit.name,
            unit.origin,
            option.flag,
            library.file.display()
        )))
    }

    /// The text of a prelude, which the generated `modules` of the folder may import.
    pub fn prelude(&self, name: &str, text: &str, modules: &[&str]) -> String {
        let mut flags = options(text);
        if !flags.contains(&"--cubical") {
            // A prelude over the user's paths imports them, and they need not have the option.
            let importers = modules.iter().filter(|module| {
                !name.contains(".Over.") || imports(module).any(|import| import == name)
            });
            let demanded = importers.flat_map(|module| demands(module)).map(|option| option.flag);
            flags.extend(demanded.collect::<std::collections::BTreeSet<_>>());
        }
        with_options(text, &self.fitted(flags))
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
