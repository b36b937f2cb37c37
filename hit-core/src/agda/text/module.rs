//! What stands above the declarations: options, imports, and what a self-contained module carries.

use super::imports::{Opening, Source};
use super::places::Places;
use super::prelude::{Part, Prelude};
use super::{GENERATED, layout};
use crate::model::Backend;
use crate::theory::Theory;

pub(crate) struct Header {
    pub name: String,
    pub docs: Vec<String>,
    pub theory: Theory,
}

/// The parts of a module's text.
pub(crate) struct Written {
    pub name: String,
    pub theory: Theory,
    #[cfg_attr(not(feature = "files"), allow(dead_code))]
    pub places: Places,
    pub(crate) docs: Vec<String>,
    /// A private module that stands above the imports, or nothing.
    pub(crate) pinned: String,
    pub(crate) openings: Vec<Opening>,
    /// Whether it or a module that it uses postulates a type.
    pub(crate) postulates: bool,
    /// The modules that are in scope in it, imported ones and those of types.
    pub(crate) modules: std::collections::HashSet<String>,
    pub(crate) body: String,
}

impl Written {
    fn prelude(&self) -> Prelude<'_> {
        Prelude {
            part: Part::Base,
            backend: self.theory.backend,
            paths: self.theory.paths.as_deref(),
        }
    }

    fn start(&self) -> String {
        let mut out = format!("{GENERATED}\n");
        if self.postulates {
            out += "-- Import this only under --without-K: with K, all parallel paths are equal.\n";
        }
        let theory = match self.theory.backend {
            Backend::Cubical => " --cubical",
            _ if self.theory.with_k => "",
            _ => " --without-K",
        };
        let options: String =
            self.theory.options.iter().map(|option| format!(" {option}")).collect();
        out += &format!("{{-# OPTIONS{theory}{options} #-}}\n");
        if !self.docs.is_empty() {
            out.push('\n');
            layout::comment(&mut out, 0, &self.docs);
        }
        out + &format!("module {} where\n\n", self.name)
    }

    /// The imports and the declarations. `inner` gives the name of a source that the text carries.
    fn contents(&self, inner: &dyn Fn(&Source) -> Option<String>) -> String {
        let mut out = self.pinned.clone();
        for opening in &self.openings {
            match inner(&opening.source) {
                Some(name) => opening.write_inner(&mut out, &name),
                None => opening.write(&mut out, &opening.source.name(&self.theory)),
            }
        }
        if self.postulates {
            out += "import Agda.Builtin.Equality.Rewrite\n";
        }
        out + &self.body
    }

    /// The text that imports the shared prelude and the used modules.
    pub fn linked(&self) -> String {
        self.start() + &self.contents(&|_| None)
    }

    /// The text that carries them, each in a module whose name clashes with no other.
    pub fn alone(&self, used: &[&Written]) -> String {
        let all = || used.iter().copied().chain([self]);
        let mut names: Vec<(Source, String)> = Vec::new();
        let specs =
            used.iter().map(|module| (Source::Spec(module.name.clone()), module.name.as_str()));
        for (source, wanted) in [(Source::Prelude(Part::Base), "Prelude")].into_iter().chain(specs)
        {
            let mut name = wanted.replace(['.', '_'], "-");
            let is_source =
                |module: &Written| matches!(&source, Source::Spec(name) if *name == module.name);
            let others = || all().filter(|module| !is_source(module));
            while name == self.name
                || others().any(|module| module.modules.contains(&name))
                || names.iter().any(|(_, taken)| *taken == name)
            {
                name.push('′');
            }
            names.push((source, name));
        }
        let inner = |source: &Source| {
            let source =
                if let Source::Prelude(_) = source { &Source::Prelude(Part::Base) } else { source };
            names.iter().find(|(own, _)| own == source).map(|(_, name)| name.clone())
        };

        let mut out = self.start();
        let openings = all()
            .flat_map(|module| &module.openings)
            .filter(|opening| matches!(opening.source, Source::Prelude(_)));
        let lemmas = self.prelude().excerpt(
            openings.flat_map(|opening| &opening.imports).map(|import| import.name.as_str()),
        );
        let carried = [lemmas].into_iter().chain(used.iter().map(|module| module.contents(&inner)));
        for (text, (_, name)) in carried.zip(&names).filter(|(text, _)| !text.is_empty()) {
            out += &format!("module {name} where\n");
            for line in text.lines() {
                out += &format!("{}{line}\n", if line.is_empty() { "" } else { "  " });
            }
            out.push('\n');
        }
        out + &self.contents(&inner)
    }
}
