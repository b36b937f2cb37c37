//! The names that come from `extern` modules and from used specs. One that clashes is renamed.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use hit_base::Collect;
use hit_derive::derive::{Declaration, Derived};
use hit_kernel::Global;
use hit_logic::elaborate::{Annotated, Item};
use hit_logic::signature::Signature;
use hit_parser::syntax::Block;

use super::found::relocated;
use super::globals::{DEFAULT_FIXITY, Notation, Spellings, declared_fixity, declared_name};
use super::grammar;
use crate::settings::ModuleSettings;
use crate::syntax::{Import, Opening, Provider};
use hit_kernel::builtins::Home;

/// Where each name of the used specs is imported from.
pub(crate) type Providers = BTreeMap<Global, Provider>;

pub(crate) fn providers<'i>(
    used: impl Iterator<Item = (&'i str, &'i [Item<'i, Signature<'i>>])>,
) -> Providers {
    let mut providers = Providers::new();
    for (module, items) in used {
        for item in items {
            let provider = match item {
                Item::Extern { module, .. } => Provider::Module(module.value.clone()),
                Item::Data(Signature { syntax: Block { home: Some(home), .. }, .. }) => {
                    Provider::Module(home.value.clone())
                }
                _ => Provider::Spec(module.into()),
            };
            providers.extend(item.globals().into_iter().map(|global| (global, provider.clone())));
        }
    }
    providers
}

/// What each name of each provider is called here.
type Renamings = HashMap<(Provider, String), String>;

impl Spellings {
    /// Spells the module's own `extern` names, and those of `providers` that are `used`. Gives them all.
    pub(crate) fn borrow(
        &mut self,
        kernel: &Annotated,
        derived: &Derived,
        providers: &Providers,
        used: &BTreeSet<Global>,
        settings: &ModuleSettings,
    ) -> Vec<Global> {
        let mut wanted: Vec<(Global, Provider, Option<usize>)> = Vec::new();
        for (position, (_, declaration)) in derived.declarations.iter().enumerate() {
            if let Declaration::Extern { module, names, .. } = declaration {
                wanted.extend(names.iter().map(|name| {
                    (name.global, Provider::Module(module.value.clone()), Some(position))
                }));
            }
        }
        let wanted_here: HashSet<Global> =
            derived.externs().chain(providers.keys().copied()).collect();
        let mut namesakes: HashMap<(&Provider, String), usize> = HashMap::new();
        for (&global, provider) in
            providers.iter().filter(|(global, _)| kernel.owner(**global).is_some())
        {
            *namesakes.entry((provider, declared_name(kernel, global))).or_default() += 1;
        }
        // A constructor that shares its name may have to be qualified by its type. In a module that
        // we cannot see, any may.
        let is_overloaded = |global: &Global| match providers.get(global) {
            Some(provider @ Provider::Spec(_)) => {
                namesakes.get(&(provider, declared_name(kernel, *global))) > Some(&1)
            }
            _ => kernel.owner(*global).is_some() && wanted_here.contains(global),
        };
        let owners: HashSet<Global> = used
            .iter()
            .filter(|global| is_overloaded(global))
            .filter_map(|global| kernel.owner(*global))
            .collect();
        let others =
            providers.iter().filter(|(global, _)| used.contains(global) || owners.contains(global));
        wanted.extend(others.map(|(global, provider)| (*global, provider.clone(), None)));
        // A qualifier follows the record that it is named after.
        wanted.sort_by_key(|(global, _, block)| {
            (declared_name(kernel, *global).contains('.'), block.is_none())
        });

        let is_found = |global: &Global| kernel.attributes(*global).import.is_some();
        let (found, wanted): (Vec<_>, Vec<_>) =
            wanted.into_iter().partition(|(global, ..)| is_found(global));
        let found = found.into_iter().map(|(global, provider, _)| (global, provider)).collect_vec();
        self.borrow_found(kernel, &found, &settings.from_agda);
        let mut renamings: HashMap<Option<usize>, Renamings> = HashMap::new();
        for (global, provider, block) in &wanted {
            let scope = derived.scopes.positions.get(global).copied();
            let import =
                self.borrow_one(kernel, *global, provider, renamings.entry(scope).or_default());
            match block {
                // It is opened from its scope, wherever that is needed.
                _ if scope.is_some() => {}
                Some(position) => self.externs.entry(*position).or_default().extend(import),
                None if import.is_some() => {
                    self.borrowed.entry(provider.clone()).or_default().extend(import)
                }
                None => {}
            }
            if is_overloaded(global) {
                let notation = match (provider, self.get(*global)) {
                    (Provider::Module(_), Some(spelling)) => spelling.notation,
                    _ => Notation::Prefix,
                };
                self.mark_overloaded(*global, notation);
            }
        }
        let qualifiers = owners.iter().map(|owner| self.name(*owner).to_owned()).collect_vec();
        self.modules.extend(qualifiers);
        wanted
            .into_iter()
            .map(|(global, ..)| global)
            .chain(found.into_iter().map(|(global, _)| global))
            .collect_vec()
    }

    /// Gives the import that this takes, unless an earlier one serves.
    fn borrow_one(
        &mut self,
        kernel: &Annotated,
        global: Global,
        provider: &Provider,
        renamings: &mut Renamings,
    ) -> Option<Import> {
        let (written, set) = (declared_name(kernel, global), declared_fixity(kernel, global));
        let (name, member) = written
            .split_once('.')
            .map_or((written.as_str(), None), |(name, member)| (name, Some(member)));
        let key = (provider.clone(), name.to_owned());
        let is_new = !renamings.contains_key(&key);
        let renamed = renamings.entry(key).or_insert_with(|| self.unclashing(name)).clone();
        let is_extern = matches!(provider, Provider::Module(_));
        if let Some(member) = member {
            self.reserve(&renamed);
            self.modules.insert(renamed.clone());
            self.insert_qualified(global, format!("{renamed}.{member}"));
            return is_new.then(|| Import::new(format!("module {name}"), renamed));
        }
        // Only Agda knows the fixity of an `extern`, unless the spec sets it.
        let imposed = if is_extern && is_new { set } else { None };
        let fixity = if is_extern { imposed } else { set.or(Some(DEFAULT_FIXITY)) };
        if self.get(global).is_none() {
            self.insert(global, renamed.clone(), Notation::Mixfix(fixity));
        }
        is_new.then(|| Import { fixity: imposed, ..Import::new(name, renamed) })
    }

    /// The imports at the top of a module: the built-in names, and then those of the used specs.
    pub fn openings(&self, settings: &ModuleSettings) -> Vec<Opening> {
        let sorts = Import::new("Set", "Set");
        let mut by_home = BTreeMap::from([(Home::Primitive, vec![sorts])]);
        for (global, builtin) in
            self.builtins.iter().filter_map(|&global| Some((global, global.builtin()?)))
        {
            let home = settings.home(global);
            let fixity = if home == Home::Paths { builtin.fixity } else { None };
            let import = Import { fixity, ..Import::new(builtin.agda_name, self.name(global)) };
            by_home.entry(home).or_default().push(import);
        }
        (by_home.into_iter())
            .filter_map(|(home, imports)| Some((Provider::of_home(home, settings)?, imports)))
            .flat_map(|(provider, imports)| {
                relocated(provider, imports, &settings.from_agda.primitives)
            })
            .chain(self.borrowed.clone())
            .map(|(provider, imports)| self.opening(provider, imports))
            .collect_vec()
    }

    /// Agda gives every type a module, so an import that a type is named like needs an alias.
    pub fn opening(&self, provider: Provider, imports: Vec<Import>) -> Opening {
        let alias = match &provider {
            Provider::Module(name) | Provider::Spec(name) if self.modules.contains(name) => {
                Some(self.unused(name.clone()))
            }
            _ => None,
        };
        Opening { provider, alias, imports }
    }

    /// Operators may share a word, but no name is another one or a word of one.
    pub(super) fn unclashing(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while grammar::parts(&name).any(|word| self.is_name(word)) {
            let mended =
                |word: &str| if self.is_name(word) { grammar::primed(word) } else { word.into() };
            name = name.split('_').map(mended).collect_vec().join("_");
        }
        if self.is_taken(&name) { self.unused(name) } else { name }
    }
}
