//! The Agda name and notation of every global in one module.
//!
//! Declared and promised names are fixed. Auxiliary and imported ones give way, by taking primes.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use hit_base::Collect;
use hit_derive::derive::{Declaration, Derived, Origin, Scheme};
use hit_kernel::builtins::{Builtin, Home, Shared};
use hit_kernel::{Global, Role, Term};
use hit_logic::elaborate::Annotated;
use hit_logic::signature::Encoding;
use hit_parser::syntax::Infix;

use super::generated;
use super::grammar;
use super::imported::Providers;
use super::scopes::ScopeName;
use crate::settings::ModuleSettings;
use crate::syntax::{Import, Provider};
use hit_model::{Associativity, Fixity};

pub(crate) struct Spelling {
    pub name: String,
    pub notation: Notation,
    /// Whether it is a constructor that shares its name with another.
    pub overloaded: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    Prefix,
    /// With its holes filled. Without a fixity to rely on, it is bracketed.
    Mixfix(Option<Fixity>),
}

#[derive(Default)]
pub(crate) struct Spellings {
    spellings: HashMap<Global, Spelling>,
    /// Every name in scope, and every word of an operator.
    words: HashSet<String>,
    /// The names of the methods of operators, whose first words no variable may have either.
    methods: HashMap<Global, String>,
    method_words: HashSet<String>,
    /// The operators that need brackets of their own where they are written with their holes.
    sections: HashSet<String>,
    names: HashSet<String>,
    /// The names that stand for modules: the module's own types, and whatever qualifies a name.
    pub modules: HashSet<String>,
    /// The built-in names that are to be imported.
    pub builtins: BTreeSet<Global>,
    /// What is to be imported for the used specs.
    pub borrowed: BTreeMap<Provider, Vec<Import>>,
    /// What each `extern` imports, by its position among the declarations.
    pub externs: HashMap<usize, Vec<Import>>,
    /// The names that a `let` gives to the imports which cannot keep theirs.
    pub aliases: HashMap<Global, String>,
    /// The module of each witness, by the first type of its block.
    pub witness_modules: HashMap<Global, String>,
    /// By their positions, the scopes that the module has or needs.
    pub scopes: HashMap<usize, ScopeName>,
    /// Whether the types of the imports are unknown.
    pub is_carried: bool,
}

pub(crate) const DEFAULT_FIXITY: Fixity = (Associativity::None, 20);

pub(crate) fn declared_name(kernel: &Annotated, global: Global) -> String {
    kernel.attributes(global).agda_name(&kernel[global].name)
}

pub(crate) fn declared_fixity(kernel: &Annotated, global: Global) -> Option<Fixity> {
    let (infix, level) = kernel.attributes(global).fixity.as_ref()?.value;
    let side = match infix {
        Infix::Left => Associativity::Left,
        Infix::Right => Associativity::Right,
        Infix::Neither => Associativity::None,
    };
    Some((side, level))
}

impl Spellings {
    pub fn new(
        kernel: &Annotated,
        derived: &Derived,
        providers: &Providers,
        used: &BTreeSet<Global>,
        settings: &ModuleSettings,
    ) -> Self {
        let mut spellings = Self { is_carried: settings.from_agda.is_carried, ..Self::default() };
        let mut native: HashMap<String, Vec<Global>> = HashMap::new();
        let generated: HashSet<Global> =
            derived.origins.iter().map(|(global, _)| *global).collect();
        // A tagged type is a function, and so has no module to qualify a constructor by. A bridged one
        // has the names that it would have as a postulate.
        let unshared = derived
            .types
            .iter()
            .filter(|(signature, _)| !matches!(signature.encoding, Encoding::Separate(_)));
        let unshared: HashSet<Global> =
            unshared.flat_map(|(signature, _)| signature.globals()).collect();
        let mut declared = BTreeSet::new();
        for declaration in derived.all_declarations() {
            match declaration {
                Declaration::Data { global, constructors, .. } => {
                    declared.extend(
                        constructors.iter().map(|(constructor, _)| *constructor).chain([*global]),
                    );
                    for (constructor, _) in constructors.iter().filter(|(constructor, _)| {
                        !unshared.contains(constructor) && !generated.contains(constructor)
                    }) {
                        native
                            .entry(declared_name(kernel, *constructor))
                            .or_default()
                            .push(*constructor);
                    }
                }
                Declaration::Postulate(global) | Declaration::Function { global, .. } => {
                    declared.extend([*global])
                }
                _ => {}
            }
        }
        let mut declared =
            declared.into_iter().filter(|global| !generated.contains(global)).collect_vec();
        for &global in &declared {
            let fixity = declared_fixity(kernel, global).unwrap_or(DEFAULT_FIXITY);
            spellings.insert(global, declared_name(kernel, global), Notation::Mixfix(Some(fixity)));
        }
        spellings.name_generated(kernel, derived);
        let types = spellings
            .spellings
            .iter()
            .filter(|(global, _)| matches!(kernel[**global].role, Role::Data));
        spellings.modules = types.map(|(_, spelling)| spelling.name.clone()).collect();
        declared.extend(spellings.borrow(kernel, derived, providers, used, settings));
        spellings.name_scopes(kernel, derived, providers);
        spellings.settle_notations(declared);
        let constructors = derived.types.iter().flat_map(|(signature, _)| &signature.constructors);
        spellings.name_methods(constructors.map(|constructor| constructor.global));
        settings
            .from_agda
            .pasted
            .iter()
            .flat_map(|pasted| &pasted.taken)
            .for_each(|name| spellings.reserve(name));
        spellings.import(kernel, used, settings, &mut native);
        spellings.words.extend(
            settings.from_agda.pasted.iter().flat_map(|pasted| pasted.constructors.clone()),
        );
        native
            .values()
            .filter(|globals| globals.len() > 1)
            .for_each(|globals| spellings.overload(globals));
        spellings.find_sections();
        spellings
    }

    pub(crate) fn reserve(&mut self, name: &str) {
        self.words.extend(grammar::parts(name).chain([name]).map(str::to_owned));
        self.names.insert(name.into());
    }

    /// A qualified name clashes with none, and is never written as an operator.
    pub(crate) fn insert_qualified(&mut self, global: Global, name: String) {
        self.spellings
            .insert(global, Spelling { name, notation: Notation::Prefix, overloaded: false });
    }

    pub(crate) fn insert(&mut self, global: Global, name: String, notation: Notation) {
        self.reserve(&name);
        let notation = if grammar::holes(&name) == 0 { Notation::Prefix } else { notation };
        self.spellings.insert(global, Spelling { name, notation, overloaded: false });
    }

    /// Operators that share a word, or repeat one, could be read in two ways.
    fn settle_notations(&mut self, declared: Vec<Global>) {
        let is_simple = |name: &str| grammar::parts(name).count() == 1;
        let mut users: HashMap<String, HashSet<String>> = HashMap::new();
        for name in declared.iter().map(|global| &self.spellings[global].name) {
            for part in grammar::parts(name) {
                users.entry(part.into()).or_default().insert(name.clone());
            }
        }
        for global in declared {
            let Some(Spelling { name, notation: notation @ Notation::Mixfix(_), .. }) =
                self.spellings.get_mut(&global)
            else {
                continue;
            };
            let words = grammar::parts(name).collect_vec();
            let rivals = words
                .iter()
                .flat_map(|word| &users[*word])
                .filter(|other| *other != name)
                .collect_vec();
            let repeats = words.iter().enumerate().any(|(at, word)| words[..at].contains(word));
            let like_bars = words.len() == 2 && grammar::holes(name) == 1;
            if !rivals.is_empty() {
                let all_simple = is_simple(name) && rivals.iter().all(|other| is_simple(other));
                *notation = if all_simple { Notation::Mixfix(None) } else { Notation::Prefix };
            } else if repeats {
                *notation = if like_bars { Notation::Mixfix(None) } else { Notation::Prefix };
            } else if !name.starts_with('_') && !name.ends_with('_') {
                *notation = Notation::Mixfix(Some(DEFAULT_FIXITY));
            }
        }
    }

    fn name_generated(&mut self, kernel: &Annotated, derived: &Derived) {
        let origins = derived.origins.iter().map(|(global, origin)| (*global, origin));
        let (helpers, promised): (Vec<_>, Vec<_>) =
            origins.partition(|(global, _)| derived.helpers.contains(global));
        let (globals, origins): (Vec<Global>, Vec<&Origin>) = promised.into_iter().unzip();
        for (global, name) in globals.into_iter().zip(generated::promised_names(kernel, &origins)) {
            self.insert(global, name, Notation::Prefix);
        }
        for (global, origin) in helpers {
            let source = origin.source;
            let spelled = self
                .get(source)
                .map_or_else(|| declared_name(kernel, source), |spelling| spelling.name.clone());
            let name = generated::name(kernel, origin, &spelled);
            let name = match origin.scheme {
                // The rule of a primed operator shares its words, and has a first word of its own.
                Scheme::Rule if derived.helpers.contains(&source) && !self.is_taken(&name) => name,
                Scheme::Auxiliary | Scheme::Helper => self.unused(name),
                _ if derived.helpers.contains(&source) => self.unused(name),
                _ => self.unused(grammar::primed(&name)),
            };
            self.insert(global, name, Notation::Prefix);
        }
    }

    /// Primes a name until its last word is new.
    pub fn unused(&self, mut name: String) -> String {
        while grammar::parts(&name).last().is_some_and(|word| self.is_taken(word)) {
            name = grammar::primed(&name);
        }
        name
    }

    /// The method `c_∷_` is itself an operator, so its first word must not be a name.
    fn name_methods(&mut self, constructors: impl Iterator<Item = Global>) {
        for global in constructors {
            let name = grammar::unqualified(self.name(global));
            let Some((first, rest)) = name.split_once('_') else { continue };
            let mut first = format!("c{first}");
            while self.words.contains(&first) || grammar::reserved_part(&first).is_some() {
                first.push('′');
            }
            self.methods.insert(global, format!("{first}_{rest}"));
            self.method_words.insert(first);
        }
    }

    fn import(
        &mut self,
        kernel: &Annotated,
        used: &BTreeSet<Global>,
        settings: &ModuleSettings,
        native: &mut HashMap<String, Vec<Global>>,
    ) {
        let mut pending =
            used.iter().rev().copied().filter(|global| global.is_builtin()).collect_vec();
        let serves_proofs = |global: Global| {
            !settings.backend.dialect.bridge.is_empty()
                && (global == Global::PATH_OVER
                    || settings.home(global) == Home::Shared(Shared::Bridge))
        };
        let declared = self.globals();
        let binds = |name: &str| {
            let is_binder = |part: &Term| matches!(part, Term::Pi(var, _) | Term::Lambda(var, _) if var.given_name() == Some(name));
            declared.iter().any(|global| kernel.find(&kernel[*global].ty, &is_binder).is_some())
        };
        while let Some(global) = pending.pop() {
            let Some(builtin) = global.builtin() else { continue };
            if settings.home(global) == Home::Nowhere || !self.builtins.insert(global) {
                continue;
            }
            // These are not `data` in every back end, so their names cannot qualify a constructor.
            let unqualified = [Global::PATH, Global::SIGMA, Global::UNIT, Global::INTERVAL];
            let owner = kernel.owner(global).filter(|owner| !unqualified.contains(owner));
            let name = match (native.get_mut(builtin.agda_name), owner) {
                (Some(others), Some(owner))
                    if others
                        .iter()
                        .all(|other| self.spellings[other].notation == notation(builtin)) =>
                {
                    others.push(global);
                    // It qualifies the constructor where the type does not decide.
                    pending.push(owner);
                    builtin.agda_name.to_owned()
                }
                // The names of implicit arguments have to be those of the rewrite back end.
                _ if serves_proofs(global) && binds(builtin.agda_name) => {
                    self.unused(grammar::primed(builtin.agda_name))
                }
                _ => self
                    .found_name(builtin, settings.home(global))
                    .unwrap_or_else(|| self.unused(builtin.agda_name.to_owned())),
            };
            self.insert(global, name, notation(builtin));
        }
    }

    /// `_* x` applies `_*`, and is also `_*_` with its first hole left open.
    fn find_sections(&mut self) {
        let names =
            self.spellings.values().map(|spelling| &spelling.name).chain(self.methods.values());
        let operators = names.filter(|name| grammar::holes(name) > 0).collect_vec();
        let mut users: HashMap<&str, Vec<&String>> = HashMap::new();
        for name in &operators {
            grammar::parts(name).for_each(|word| users.entry(word).or_default().push(name));
        }
        let is_section = |name: &&String| {
            let rivals =
                grammar::parts(name).map(|word| &users[word]).min_by_key(|rivals| rivals.len());
            rivals.into_iter().flatten().any(|other| grammar::is_section_of(name, other))
        };
        self.sections = operators.iter().copied().filter(is_section).cloned().collect();
    }

    pub fn reads_as_section(&self, name: &str) -> bool {
        self.sections.contains(name)
    }

    /// Agda forgets the fixity of a name whose meanings disagree on it.
    fn overload(&mut self, globals: &[Global]) {
        let agree = globals
            .iter()
            .all(|global| self.spellings[global].notation == self.spellings[&globals[0]].notation);
        for global in globals {
            self.mark_overloaded(
                *global,
                if agree { self.spellings[global].notation } else { Notation::Prefix },
            );
        }
    }

    pub(crate) fn mark_overloaded(&mut self, global: Global, notation: Notation) {
        self.spellings
            .entry(global)
            .and_modify(|spelling| (spelling.overloaded, spelling.notation) = (true, notation));
    }

    pub fn get(&self, global: Global) -> Option<&Spelling> {
        self.spellings.get(&global)
    }

    /// All that have a name, in the order that they were declared.
    pub fn globals(&self) -> BTreeSet<Global> {
        let mut globals = BTreeSet::new();
        globals.extend(self.spellings.keys());
        globals
    }

    pub fn name(&self, global: Global) -> &str {
        self.get(global).map_or("_", |spelling| &spelling.name)
    }

    /// `c<constructor>`
    pub fn method_name(&self, constructor: Global) -> String {
        self.methods
            .get(&constructor)
            .cloned()
            .unwrap_or_else(|| format!("c{}", grammar::unqualified(self.name(constructor))))
    }

    pub(crate) fn is_name(&self, word: &str) -> bool {
        self.names.contains(word)
    }

    /// Whether a variable of this name would hide or confuse a global.
    pub fn is_taken(&self, name: &str) -> bool {
        self.words.contains(name) || self.method_words.contains(name)
    }
}

fn notation(builtin: &Builtin) -> Notation {
    builtin.fixity.map_or(Notation::Prefix, |fixity| Notation::Mixfix(Some(fixity)))
}
