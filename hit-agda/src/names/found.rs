//! The names that the reader of Agda found. Each is called what its file calls it, if that is free.

use std::collections::HashMap;

use hit_base::Collect;
use hit_kernel::Global;
use hit_kernel::builtins::{Builtin, Home};
use hit_logic::elaborate::Annotated;
use hit_parser::syntax::{FromAgda, ImportedName, Route};

use super::globals::{Notation, Spellings, declared_fixity, declared_name};
use super::grammar;
use crate::syntax::{Import, Provider};

/// What has been imported so far.
#[derive(Default)]
struct Borrowing<'f> {
    /// What each module calls a name, and what it is called here.
    names: HashMap<(String, String), String>,
    /// The constructors that go by each name.
    constructors: HashMap<String, Vec<Global>>,
    /// The module whose names are in scope already.
    surrounding: Option<&'f str>,
}

impl Spellings {
    pub(super) fn borrow_found(
        &mut self,
        kernel: &Annotated,
        found: &[(Global, Provider)],
        from_agda: &FromAgda,
    ) {
        let mut borrowing = Borrowing {
            surrounding: from_agda.pasted.as_ref().map(|pasted| pasted.module.as_str()),
            ..Borrowing::default()
        };
        let mut found = (found.iter())
            .filter_map(|(global, provider)| match (provider, &kernel.attributes(*global).import) {
                (Provider::Module(module), Some(import)) => Some((
                    *global,
                    Route { module: module.clone(), name: declared_name(kernel, *global) },
                    import,
                )),
                _ => None,
            })
            .collect_vec();
        // What is in scope cannot give way, and a qualifier follows the record that it is named after.
        found.sort_by_key(|(_, route, _)| {
            (Some(route.module.as_str()) != borrowing.surrounding, route.name.contains('.'))
        });
        for (global, route, import) in found {
            let name = self.borrow_name(&route, import, &mut borrowing);
            let notation = if import.is_prefix {
                Notation::Prefix
            } else {
                Notation::Mixfix(declared_fixity(kernel, global))
            };
            if name.contains('.') {
                self.insert_qualified(global, name);
                continue;
            }
            import.overloads.iter().for_each(|route| self.import_as(route, &name, &mut borrowing));
            self.insert(global, name.clone(), notation);
            if import.can_overload {
                borrowing.constructors.entry(name).or_default().push(global);
            }
        }
        borrowing.constructors.values().for_each(|sharing| self.overload_found(kernel, sharing));
        for route in &from_agda.ambient {
            self.borrowed.entry(Provider::Module(route.module.clone())).or_default();
            if !route.name.is_empty() {
                self.borrow_name(route, &ImportedName::default(), &mut borrowing);
            }
        }
    }

    fn overload_found(&mut self, kernel: &Annotated, sharing: &[Global]) {
        let notation = |global: &Global| {
            self.get(*global).map_or(Notation::Prefix, |spelling| spelling.notation)
        };
        let first = notation(&sharing[0]);
        let shared = if sharing.iter().all(|global| notation(global) == first) {
            first
        } else {
            Notation::Mixfix(None)
        };
        let is_overloaded = |global: &Global| {
            kernel.attributes(*global).import.as_ref().is_some_and(|import| import.is_overloaded)
        };
        if sharing.len() > 1 || sharing.iter().any(is_overloaded) {
            sharing.iter().for_each(|&global| self.mark_overloaded(global, shared));
        }
    }

    /// Imports a name unless that has been done, and gives what it is called here.
    fn borrow_name(
        &mut self,
        route: &Route,
        import: &ImportedName,
        borrowing: &mut Borrowing,
    ) -> String {
        let known = borrowing.names.get(&(route.module.clone(), route.name.clone()));
        let wanted = match (known, &import.local_name, route.name.split_once('.')) {
            (Some(known), ..) if import.overloads.is_empty() => return known.clone(),
            (_, Some(local), _) => local,
            (_, None, Some((outermost, rest))) => {
                return format!(
                    "{}.{rest}",
                    self.borrow_module(&route.module, outermost, borrowing)
                );
            }
            (_, None, None) => &route.name,
        };
        let is_in_scope = borrowing.surrounding == Some(&route.module) && !route.name.contains('.');
        let can_share = import.can_overload && borrowing.constructors.contains_key(wanted);
        let is_sort = route.module == "Agda.Primitive" && route.name == *wanted;
        let name = match () {
            () if is_in_scope => route.name.clone(),
            () if can_share || is_sort => wanted.clone(),
            () if grammar::reserved_part(wanted).is_some() => {
                self.unclashing(&grammar::primed(wanted))
            }
            () => self.unclashing(wanted),
        };
        self.reserve(&name);
        self.import_as(route, &name, borrowing);
        name
    }

    fn import_as(&mut self, route: &Route, renamed: &str, borrowing: &mut Borrowing) {
        let earlier =
            borrowing.names.insert((route.module.clone(), route.name.clone()), renamed.into());
        let within = route.name.rsplit_once('.').map(|(modules, _)| {
            let (outermost, rest) = modules.split_at(modules.find('.').unwrap_or(modules.len()));
            self.borrow_module(&route.module, outermost, borrowing) + rest
        });
        if earlier.as_deref() != Some(renamed)
            && (within.is_some() || borrowing.surrounding != Some(&route.module))
        {
            let import =
                Import { within, ..Import::new(grammar::unqualified(&route.name), renamed) };
            self.borrowed.entry(Provider::Module(route.module.clone())).or_default().push(import);
        }
    }

    /// What a module inside an imported one is called here. That of a type comes with the type.
    fn borrow_module(&mut self, provider: &str, module: &str, borrowing: &mut Borrowing) -> String {
        let written = format!("module {module}");
        let known = [module, &written]
            .into_iter()
            .find_map(|name| borrowing.names.get(&(provider.into(), name.into())));
        let renamed = match known {
            _ if borrowing.surrounding == Some(provider) => module.to_owned(),
            Some(renamed) => renamed.clone(),
            None => {
                let renamed = self.unclashing(&if grammar::reserved_part(module).is_some() {
                    grammar::primed(module)
                } else {
                    module.into()
                });
                self.borrowed
                    .entry(Provider::Module(provider.into()))
                    .or_default()
                    .push(Import::new(&written, &renamed));
                borrowing.names.insert((provider.into(), written), renamed.clone());
                renamed
            }
        };
        self.reserve(&renamed);
        self.modules.insert(renamed.clone());
        renamed
    }

    /// The name of a built-in that the file mentions too, if it is imported as it stands.
    pub(super) fn found_name(&self, builtin: &Builtin, home: Home) -> Option<String> {
        let Home::Module(module) = home else { return None };
        let same = Import::new(builtin.agda_name, builtin.agda_name);
        self.borrowed.get(&Provider::Module(module.into()))?.contains(&same).then_some(same.renamed)
    }
}

/// Imports of Agda's own modules, from where a library with its own `primitives` has them.
pub(crate) fn relocated(
    provider: Provider,
    imports: Vec<Import>,
    primitives: &[(&str, Route)],
) -> Vec<(Provider, Vec<Import>)> {
    if primitives.is_empty()
        || !matches!(&provider, Provider::Module(module) if module.starts_with("Agda."))
    {
        return vec![(provider, imports)];
    }
    let mut moved: Vec<(Provider, Vec<Import>)> = Vec::new();
    for import in imports {
        let route =
            primitives.iter().find(|(name, _)| *name == import.name).map(|(_, route)| route);
        let builtin = Global::builtins()
            .filter_map(Global::builtin)
            .find(|builtin| builtin.agda_name == import.name);
        let (provider, import) = match route {
            Some(Route { module, name }) => {
                let fixity = import.fixity.or(builtin.and_then(|builtin| builtin.fixity));
                (Provider::Module(module.clone()), Import { name: name.clone(), fixity, ..import })
            }
            None => (provider.clone(), import),
        };
        match moved.iter_mut().find(|(known, _)| *known == provider) {
            Some((_, imports)) => imports.push(import),
            None => moved.push((provider, vec![import])),
        }
    }
    moved
}
