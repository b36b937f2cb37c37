//! The names that come from `extern` modules and from used specs. One that clashes is renamed.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use hit_logic::derive::{Declaration, Derived};
use hit_logic::elaborate::Annotated;
use hit_logic::elaborate::Item;
use hit_logic::kernel::Global;
use hit_logic::signature::Signature;
use hit_parser::syntax::Block;

use super::globals::{DEFAULT_FIXITY, Notation, Spellings, declared_fixity, declared_name};
use super::grammar;
use crate::agda::text::imports::{Import, Source};

/// Where each name of the used specs is imported from.
pub(crate) type Homes = BTreeMap<Global, Source>;

pub(crate) fn homes<'i>(
    used: impl Iterator<Item = (&'i str, &'i [Item<'i, Signature<'i>>])>,
) -> Homes {
    let mut homes = Homes::new();
    for (module, items) in used {
        for item in items {
            let source = match item {
                Item::Extern { module, .. } => Source::Module(module.value.clone()),
                Item::Data(Signature { syntax: Block { home: Some(home), .. }, .. }) => {
                    Source::Module(home.value.clone())
                }
                _ => Source::Spec(module.into()),
            };
            homes.extend(item.globals().into_iter().map(|global| (global, source.clone())));
        }
    }
    homes
}

/// What each name of each source is called here.
type Renamings = HashMap<(Source, String), String>;

impl Spellings {
    /// Spells the module's own `extern` names, and those of `homes` that are `used`. Gives them all.
    pub(crate) fn borrow(
        &mut self,
        kernel: &Annotated,
        derived: &Derived,
        homes: &Homes,
        used: &BTreeSet<Global>,
    ) -> Vec<Global> {
        let mut wanted: Vec<(Global, Source, Option<usize>)> = Vec::new();
        for (position, (_, declaration)) in derived.declarations.iter().enumerate() {
            if let Declaration::Extern { module, names, .. } = declaration {
                wanted.extend(names.iter().map(|name| {
                    (name.global, Source::Module(module.value.clone()), Some(position))
                }));
            }
        }
        let wanted_here: HashSet<Global> = derived.externs().chain(homes.keys().copied()).collect();
        let mut namesakes: HashMap<(&Source, String), usize> = HashMap::new();
        for (&global, source) in homes.iter().filter(|(global, _)| kernel.owner(**global).is_some())
        {
            *namesakes.entry((source, declared_name(kernel, global))).or_default() += 1;
        }
        // A constructor that shares its name may have to be qualified by its type. In a module that
        // we cannot see, any may.
        let is_overloaded = |global: &Global| match homes.get(global) {
            Some(source @ Source::Spec(_)) => {
                namesakes.get(&(source, declared_name(kernel, *global))) > Some(&1)
            }
            _ => kernel.owner(*global).is_some() && wanted_here.contains(global),
        };
        let owners: HashSet<Global> = used
            .iter()
            .filter(|global| is_overloaded(global))
            .filter_map(|global| kernel.owner(*global))
            .collect();
        let others =
            homes.iter().filter(|(global, _)| used.contains(global) || owners.contains(global));
        wanted.extend(others.map(|(global, source)| (*global, source.clone(), None)));
        // A qualifier follows the record that it is named after.
        wanted.sort_by_key(|(global, _, block)| {
            (declared_name(kernel, *global).contains('.'), block.is_none())
        });

        let mut renamings = Renamings::new();
        for (global, source, block) in &wanted {
            let import = self.borrow_one(kernel, *global, source, &mut renamings);
            match block {
                Some(position) => self.externs.entry(*position).or_default().extend(import),
                None if import.is_some() => {
                    self.borrowed.entry(source.clone()).or_default().extend(import)
                }
                None => {}
            }
            if is_overloaded(global) {
                let own = self
                    .get(*global)
                    .map(|spelling| spelling.notation)
                    .filter(|_| matches!(source, Source::Module(_)));
                self.mark_overloaded(*global, own.unwrap_or(Notation::Prefix));
            }
        }
        let qualifiers: Vec<String> =
            owners.iter().map(|owner| self.name(*owner).to_owned()).collect();
        self.modules.extend(qualifiers);
        wanted.into_iter().map(|(global, ..)| global).collect()
    }

    /// Gives the import that this takes, unless an earlier one serves.
    fn borrow_one(
        &mut self,
        kernel: &Annotated,
        global: Global,
        source: &Source,
        renamings: &mut Renamings,
    ) -> Option<Import> {
        let (written, set) = (declared_name(kernel, global), declared_fixity(kernel, global));
        let (name, member) = written
            .split_once('.')
            .map_or((written.as_str(), None), |(name, member)| (name, Some(member)));
        let key = (source.clone(), name.to_owned());
        let is_new = !renamings.contains_key(&key);
        let renamed = renamings.entry(key).or_insert_with(|| self.unclashing(name)).clone();
        let is_extern = matches!(source, Source::Module(_));
        if let Some(member) = member {
            self.reserve(&renamed);
            self.modules.insert(renamed.clone());
            self.insert_qualified(global, format!("{renamed}.{member}"));
            return is_new.then(|| Import {
                name: format!("module {name}"),
                renamed,
                fixity: None,
            });
        }
        // Only Agda knows the fixity of an `extern`, unless the spec sets it.
        let fixity = if is_extern { set.filter(|_| is_new) } else { set.or(Some(DEFAULT_FIXITY)) };
        if self.get(global).is_none() {
            self.insert(global, renamed.clone(), Notation::Mixfix(fixity));
        }
        is_new.then(|| Import { name: name.into(), renamed, fixity: set.filter(|_| is_extern) })
    }

    /// Operators may share a word, but no name is another one or a word of one.
    fn unclashing(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while grammar::parts(&name).any(|word| self.is_name(word)) {
            let mended =
                |word: &str| if self.is_name(word) { grammar::primed(word) } else { word.into() };
            name = name.split('_').map(mended).collect::<Vec<_>>().join("_");
        }
        if self.is_taken(&name) { self.unused(name) } else { name }
    }
}
