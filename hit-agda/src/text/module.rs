//! The whole text of a module: as a file that imports others, or carrying them.

use std::collections::HashSet;

use hit_base::{Collect, Span};
use hit_derive::backends::why_unproved;
use hit_derive::derive::Derived;
use hit_kernel::Kernel;
use hit_kernel::builtins::Shared;
use hit_logic::signature::Encoding;

use super::declarations::{Printer, TooLarge};
use super::layout;
use super::source_map::SourceMap;
use crate::file::{GENERATED, ModuleFile};
use crate::shared::{SharedModule, fitting, operations};
use crate::syntax::{Header, Module, Opening, Provider};

/// A module whose declarations have been written. Unlike the tree it borrows nothing, so it can be kept.
pub struct ModuleText {
    pub header: Header,
    /// Whether it or a module that it uses postulates a type.
    pub postulates: bool,
    /// Those that it postulates itself. One that the back end `proved` cannot define has the reason.
    pub postulated_types: Vec<(String, Option<String>)>,
    /// The modules that it imports, apart from Agda's rewriting.
    pub imports: Vec<String>,
    /// A private module that stands above the imports, or nothing.
    wrappers: String,
    openings: Vec<Opening>,
    modules_in_scope: HashSet<String>,
    body: String,
    source_map: SourceMap,
}

fn postulated_types(derived: &Derived) -> Vec<(String, Option<String>)> {
    let mut types = Vec::new();
    for (signature, _) in
        derived.types.iter().filter(|(signature, _)| signature.encoding == Encoding::Postulated)
    {
        let reason = why_unproved(signature).map(|(_, reason)| reason);
        let headers = signature.sorts.iter().map(|sort| &sort.syntax.header);
        types.extend(headers.map(|header| {
            (header.attributes.shown.clone().unwrap_or(header.name.value.clone()), reason.clone())
        }));
    }
    types
}

impl ModuleText {
    pub(crate) fn new(
        module: &Module,
        derived: &Derived,
        kernel: &Kernel,
    ) -> Result<Self, TooLarge> {
        let mut printer = Printer::default();
        printer.declarations(&module.declarations)?;
        let settings = &module.header.settings;
        let wrappers = module.wrappers.as_ref();
        let postulates = !derived.postulated.is_empty();
        let shares_binding =
            postulates && settings.host.as_ref().is_some_and(|host| !host.binds_rewriting);
        let externs =
            module.declarations.iter().filter_map(|(_, declaration)| declaration.opening());
        Ok(Self {
            header: module.header.clone(),
            postulates,
            postulated_types: postulated_types(derived),
            imports: module
                .openings
                .iter()
                .chain(externs)
                .map(|opening| opening.provider.name(settings))
                .chain(shares_binding.then(|| Provider::Shared(Shared::Rewrite).name(settings)))
                .collect_vec(),
            wrappers: wrappers
                .map(|(name, used)| operations::wrappers(name, settings.foundation(), used))
                .unwrap_or_default(),
            openings: module.openings.clone(),
            modules_in_scope: module.modules_in_scope.clone(),
            source_map: SourceMap::new(&printer.text, &printer.marks, derived, kernel),
            body: printer.text,
        })
    }

    /// The module that imports the shared ones and those of the used specs.
    pub fn file(&self) -> ModuleFile {
        // The shared modules import Agda's primitives, which a library with its own cannot have beside them.
        if self.header.settings.from_agda.primitives.is_empty() {
            return self.file_of(&(self.rewriting_over_host(true) + &self.contents(&|_| None)));
        }
        self.file_of(&self.carrying(&[]))
    }

    /// What makes the host's `_≡_` the relation that rewrites. Agda 2.6.2 allows one binding among all
    /// imports, so modules share it if they can. Later ones heed the first that is imported, so it stands first.
    fn rewriting_over_host(&self, can_import: bool) -> String {
        let settings = &self.header.settings;
        match settings.host.as_ref().filter(|_host| self.postulates) {
            None => String::new(),
            Some(host) if can_import && !host.binds_rewriting => {
                format!("import {}\n", Provider::Shared(Shared::Rewrite).name(settings))
            }
            Some(host) => format!(
                "module _ where\n  open import {} using (_≡_)\n  {{-# BUILTIN REWRITE _≡_ #-}}\n\n",
                host.module
            ),
        }
    }

    /// The name and the place of the declaration of the spec that a line of the file comes from.
    pub fn origin(&self, line: usize) -> Option<(&str, Span)> {
        self.source_map.origin((self.file().text().lines().count() + 1).saturating_sub(line))
    }

    fn file_of(&self, contents: &str) -> ModuleFile {
        let Header { name, docs, settings } = &self.header;
        let (mut above, mut below) = (format!("{GENERATED}\n"), String::new());
        if self.postulates {
            above +=
                "-- Import this only under --without-K: with K, all parallel paths are equal.\n";
        }
        if !docs.is_empty() {
            below.push('\n');
            layout::comment(&mut below, 0, docs);
        }
        below += &format!("module {name} where\n\n{contents}");
        ModuleFile {
            name: name.clone(),
            options: settings.flags(),
            imports: self.imports.clone(),
            above,
            below,
        }
    }

    /// The imports and the declarations. `inner` gives the name of a provider that the text carries.
    fn contents(&self, inner: &dyn Fn(&Provider) -> Option<String>) -> String {
        let (mut out, from_agda) = (self.wrappers.clone(), &self.header.settings.from_agda);
        let surrounding =
            from_agda.pasted.as_ref().map(|pasted| Provider::Module(pasted.module.clone()));
        for opening in &self.openings {
            match inner(&opening.provider) {
                Some(name) => {
                    let mut opening = opening.clone();
                    opening.imports.iter_mut().for_each(|import| {
                        import.name = fitting::fitted_name(&import.name, from_agda)
                    });
                    opening.write_inner(&mut out, &name)
                }
                None if surrounding.as_ref() == Some(&opening.provider) => {
                    opening.write_inner_modules(&mut out)
                }
                None => opening.write(&mut out, &opening.provider.name(&self.header.settings)),
            }
        }
        if self.postulates && self.header.settings.host.is_none() {
            out += "import Agda.Builtin.Equality.Rewrite\n";
        }
        out + &self.body
    }

    /// The text that needs no other generated module. If it is to be pasted, it is an anonymous module.
    pub(crate) fn self_contained(&self, used: &[&Self]) -> String {
        let Some(pasted) = &self.header.settings.from_agda.pasted else {
            return self.file_of(&self.carrying(used)).text();
        };
        let mut text = String::from("\n");
        layout::comment(&mut text, 0, &self.header.docs);
        indented(&(text + "module _ where\n" + &indented(&self.carrying(used), 2)), pasted.margin)
    }

    /// The contents after the lemmas and the `used` modules, each in a module whose name clashes with no other.
    fn carrying(&self, used: &[&Self]) -> String {
        let all = || used.iter().copied().chain([self]);
        let mut names: Vec<(Provider, String)> = Vec::new();
        let specs = used.iter().map(|module| {
            (Provider::Spec(module.header.name.clone()), module.header.name.as_str())
        });
        for (provider, wanted) in [(
            Provider::Shared(Shared::Prelude),
            if self.header.settings.from_agda.is_carried { "Lemmas′" } else { "Prelude" },
        )]
        .into_iter()
        .chain(specs)
        {
            let mut name = wanted.replace(['.', '_'], "-");
            let is_provider = |module: &ModuleText| matches!(&provider, Provider::Spec(name) if *name == module.header.name);
            let others = || all().filter(|module| !is_provider(module));
            while name == self.header.name
                || others().any(|module| module.modules_in_scope.contains(&name))
                || names.iter().any(|(_, taken)| *taken == name)
            {
                name.push('′');
            }
            names.push((provider, name));
        }
        let inner = |provider: &Provider| {
            let provider = if let Provider::Shared(_) = provider {
                &Provider::Shared(Shared::Prelude)
            } else {
                provider
            };
            names.iter().find(|(carried, _)| carried == provider).map(|(_, name)| name.clone())
        };

        let (mut out, settings) = (self.rewriting_over_host(false), &self.header.settings);
        let openings = all()
            .flat_map(|module| &module.openings)
            .filter(|opening| matches!(opening.provider, Provider::Shared(_)));
        let imported =
            openings.flat_map(|opening| &opening.imports).map(|import| import.name.as_str());
        let lemmas = SharedModule::new(Shared::Prelude, settings.backend, settings.foundation())
            .excerpt(imported, settings.has_own_pairs());
        let lemmas = fitting::fitted(&lemmas, &settings.from_agda);
        let privacy = if settings.from_agda.pasted.is_some() { "private " } else { "" };
        let carried = [lemmas].into_iter().chain(used.iter().map(|module| module.contents(&inner)));
        for (text, (_, name)) in carried.zip(&names).filter(|(text, _)| !text.is_empty()) {
            out += &format!("{privacy}module {name} where\n{}\n", indented(&text, 2));
        }
        out + &self.contents(&inner)
    }
}

fn indented(text: &str, margin: usize) -> String {
    text.lines()
        .map(|line| format!("{:1$}{line}\n", "", if line.is_empty() { 0 } else { margin }))
        .collect()
}
