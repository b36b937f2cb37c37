//! Where types are assumed: which declarations stand in a record or a module, and under which records.

use std::collections::{BTreeSet, HashMap};

use hit_base::{Collect, Problem, Sink};
use hit_kernel::{Global, Role, Term};
use hit_logic::elaborate::{Annotated, Item};
use hit_logic::signature::{Encoding, Signature};

use super::{Declaration, Deriver, Origin, Scheme};

/// The record of an assumed block, or the module of another declaration that mentions one.
pub struct Scope {
    /// The names of the spec that are in it. Never empty.
    pub names: Vec<Global>,
    pub is_record: bool,
    /// The generated names in it that the theorems of a later scope may refer to.
    pub lent: Vec<Global>,
    /// The positions of the scopes that it mentions, directly or not. The records among them are its parameters.
    pub needs: BTreeSet<usize>,
}

impl Scope {
    pub fn origin(&self) -> Origin {
        Origin::new(if self.is_record { "Has" } else { "With" }, Scheme::Stem, self.names[0])
    }
}

/// Those of the used specs come first.
#[derive(Default)]
pub struct Scopes {
    pub all: Vec<Scope>,
    pub positions: HashMap<Global, usize>,
}

impl Scopes {
    pub fn new<'i>(
        items: impl Iterator<Item = &'i Item<'i, Signature<'i>>>,
        kernel: &Annotated,
        sink: &Sink,
    ) -> Self {
        let mut scopes = Self::default();
        // What a mention of each name needs.
        let mut costs: HashMap<Global, BTreeSet<usize>> = HashMap::new();
        for item in items {
            let is_record =
                item.block().is_some_and(|block| matches!(block.encoding, Encoding::Assumed(_)));
            if costs.is_empty() && !is_record {
                continue;
            }
            let (names, mut needs) = (item.globals(), BTreeSet::new());
            let is_imported = matches!(item, Item::Extern { .. })
                || item.block().is_some_and(|block| block.syntax.home.is_some());
            for &name in &names {
                let mentioned = mentioned(kernel, name, &costs);
                if let (true, Some(&assumed)) = (is_imported, mentioned.first()) {
                    let what = format!("an import that mentions `{}`", kernel[assumed].name);
                    let reason = "that depends on a record of assumptions, which the other module is not given".into();
                    sink.report(kernel[name].span, Problem::Unsupported { what, reason });
                }
                needs.extend(mentioned.iter().flat_map(|global| &costs[global]));
            }
            if is_imported || needs.is_empty() && !is_record {
                continue;
            }
            let mut cost = needs.clone();
            if !kernel.attributes(names[0]).inlined {
                cost.insert(scopes.all.len());
                scopes.positions.extend(names.iter().map(|&name| (name, scopes.all.len())));
                scopes.all.push(Scope { names: names.clone(), is_record, lent: Vec::new(), needs });
            }
            costs.extend(names.into_iter().map(|name| (name, cost.clone())));
        }
        scopes
    }

    pub fn of(&self, name: Global) -> Option<&Scope> {
        self.positions.get(&name).map(|&position| &self.all[position])
    }
}

/// Those of the `wanted` names that are in the type or the definition of a name.
fn mentioned<T>(kernel: &Annotated, name: Global, wanted: &HashMap<Global, T>) -> Vec<Global> {
    let _budget = kernel.fresh_budget();
    let body = if let Role::Defined(body) = &kernel[name].role { Some(body) } else { None };
    let as_wanted = |part: &Term| match part {
        Term::Global(global) if wanted.contains_key(global) => Some(*global),
        _ => None,
    };
    let parts = [&kernel[name].ty].into_iter().chain(body);
    parts
        .flat_map(|term| kernel.find_all(term, &|part| as_wanted(part).is_some()))
        .filter_map(|part| as_wanted(&part))
        .collect_vec()
}

impl Deriver<'_, '_> {
    /// Starts the scope of the current declaration, under its own name or `another`. Gives that name.
    pub(crate) fn enter(&mut self, another: Option<Global>, included: Option<Global>) -> Global {
        let scope = self.derived.scopes.positions[&self.source];
        let origin = self.derived.scopes.all[scope].origin();
        let global = another.unwrap_or_else(|| self.generate(origin, true, Term::Hole, Role::Data));
        self.emit(Declaration::Enter { global, scope, included });
        global
    }
}
