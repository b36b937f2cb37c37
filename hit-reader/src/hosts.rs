//! Hosts, and the libraries that need one because they have their own identity type.

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use hit_agda::options::InForce;
use hit_base::{Span, limits};
use hit_parser::syntax::FoundModule;

use crate::scope::{DefinitionId, INPUT, Meaning, Route, World};
use crate::terms::{Operation, Resolver, Term};
use crate::{Purpose, Request};

type LibraryFlags<'f> = &'f (dyn Fn(&Path) -> Vec<String> + Sync);

/// What the module of this name in one of the `folders` imposes on those that import it.
pub fn find_module(
    name: &str,
    folders: Vec<PathBuf>,
    library_flags: LibraryFlags,
) -> Option<FoundModule> {
    limits::on_large_stack(|| {
        described(&mut World::new(&Bump::new(), folders), name, library_flags)
    })
}

pub(crate) fn described(
    world: &mut World,
    name: &str,
    library_flags: LibraryFlags,
) -> Option<FoundModule> {
    let host = world.import(world.arena.alloc_str(name))?;
    let (file, flags) = (&world.files[host], library_flags(&world.files[host].path));
    let options =
        InForce::after(flags.iter().map(String::as_str).chain(file.options.iter().copied()));
    let infective = options.iter().filter(|option| option.infects());
    Some(FoundModule {
        infective_options: infective.map(|option| option.flag.into()).collect(),
        has_k: !options.has("--without-K"),
        is_safe: options.has("--safe"),
        binds_rewriting: world.surroundings(host).binds_rewriting,
    })
}

/// How the output stands to Agda's built-in equality.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Equality {
    /// It may import that, or it has another one to use.
    Available,
    /// Another file of the library binds its own, so the output must import none.
    BoundByLibrary,
    /// The file itself depends on such a binding.
    BoundByImport,
}

impl Request<'_> {
    pub(crate) fn equality(&self, world: &mut World) -> Equality {
        if self.purpose == Purpose::Declare || self.host.is_some() || self.is_cubical(world) {
            Equality::Available
        } else if world.has_own_builtin("EQUALITY") {
            Equality::BoundByImport
        } else if !world.surroundings(INPUT).imports_equality && (self.library_binds_equality)() {
            Equality::BoundByLibrary
        } else {
            Equality::Available
        }
    }

    /// Whether a host would give the eliminators of this type more, or other statements.
    pub(crate) fn lacks_host(&self, resolver: &mut Resolver, data: DefinitionId) -> bool {
        let world = &mut resolver.world;
        if self.purpose == Purpose::Declare || self.host.is_some() || self.is_cubical(world) {
            return false;
        } else if self.equality(world) != Equality::Available {
            return true;
        }
        // This is only for advice, so it will do to look under the usual names.
        let site = world.definitions[data].site;
        let meanings = ["_≡_", "_＝_", "Id"].map(|name| world.meanings(site, name)).concat();
        !world.surroundings(INPUT).imports_equality
            && meanings.iter().any(|meaning| {
                resolver
                    .identity_behind(meaning)
                    .is_some_and(|identity| !resolver.world.is_primitive(identity))
            })
    }
}

impl<'a> Resolver<'a> {
    /// From now on, what a host exports is what the spec has built in.
    pub(crate) fn adopt_host(&mut self, host: &str) {
        let module = &*self.world.arena.alloc_str(host);
        let exported = |resolver: &mut Self, name| {
            resolver.world.exported_as(Route { module, name }).first().copied()
        };
        self.host_identity =
            exported(self, "_≡_").and_then(|relation| self.identity_behind(&relation));
        let operations = [
            ("sym", Operation::Sym),
            ("_∙_", Operation::Trans),
            ("ap", Operation::Ap),
            ("transport", Operation::Transport),
        ];
        for (name, operation) in operations {
            if let Some(meaning) = exported(self, name) {
                self.operations.insert(meaning.definition, Some((operation, self.host_identity)));
            }
        }
    }

    fn identity_behind(&mut self, relation: &Meaning) -> Option<DefinitionId> {
        let span = Span::default();
        let applied = self
            .bare_name(relation.definition, span)
            .call([Term::hole(span), Term::hole(span)], span);
        self.path_type(&applied)?.identity
    }
}
