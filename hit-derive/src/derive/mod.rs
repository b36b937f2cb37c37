//! The stage that turns signatures into the declarations that encode them.
//!
//! `translate` is the one recursion over shapes and endpoints. It serves every eliminator, every
//! dimension and every back end. The other files only arrange what it gives.

pub(crate) mod catalogue;
pub(crate) mod clauses;
pub(crate) mod congruence;
mod containers;
pub(crate) mod corollary;
mod declaration;
mod encoder;
pub(crate) mod frame;
pub(crate) mod frame_builder;
mod mapping;
mod nested;
mod plan;
pub(crate) mod principle;
mod scopes;
mod size;
mod tags;
pub(crate) mod translate;
mod transport;

use std::collections::{HashMap, HashSet};

use catalogue::Catalogue;
pub use declaration::{
    Clause, Declaration, Eliminator, Origin, Passing, Right, Rule, Scheme, Stage, Witness,
    WitnessType,
};
pub use encoder::Encoder;
pub(crate) use encoder::PathOver;
use frame::Frame;
pub use plan::{Derive, promised};
pub(crate) use plan::{Request, ruled};
pub use principle::Principle;
pub use scopes::{Scope, Scopes};

use hit_base::{Reported, Sink, limits};

use hit_kernel::{Definition, Global, Role, Term, Value, Var};
use hit_logic::confirm::Confirmed;
use hit_logic::elaborate::Annotated;
use hit_logic::elaborate::Item;
use hit_logic::signature::{Encoding, Signature};

#[derive(Default)]
pub struct Derived<'s> {
    /// Each with the declaration of the spec that it comes from.
    pub declarations: Vec<(Global, Declaration<'s>)>,
    pub origins: Vec<(Global, Origin)>,
    /// The generated names that are not promised.
    pub helpers: HashSet<Global>,
    /// The types that are postulated, here or in a used spec.
    pub postulated: HashSet<Global>,
    /// The types with paths, likewise.
    pub(crate) higher: HashSet<Global>,
    pub scopes: Scopes,
    /// For each type, what its derives promise besides eliminators, each with the name of the derive.
    pub theorems: HashMap<Global, Vec<(Global, &'static str)>>,
    pub types: Vec<(Signature<'s>, Vec<Eliminator>)>,
}

impl<'s> Derived<'s> {
    /// The declarations, and those inside the postulated blocks among them.
    pub fn all_declarations(&self) -> impl Iterator<Item = &Declaration<'s>> {
        let with_inner = self.declarations.iter().flat_map(|outer| match &outer.1 {
            Declaration::PostulatedBlock { declarations, .. } => &declarations[..],
            _ => std::slice::from_ref(outer),
        });
        with_inner.map(|(_, declaration)| declaration)
    }

    /// For each generated name, the type or the constructor of the spec that it is for in the end.
    pub fn sources(&self) -> HashMap<Global, Global> {
        let mut sources = HashMap::new();
        for (global, origin) in &self.origins {
            sources.insert(*global, sources.get(&origin.source).copied().unwrap_or(origin.source));
        }
        sources
    }

    /// The names that its `extern`s import.
    pub fn externs(&self) -> impl Iterator<Item = Global> {
        let names = self.declarations.iter().flat_map(|(_, declaration)| match declaration {
            Declaration::Extern { names, .. } => &names[..],
            _ => &[],
        });
        names.map(|name| name.global)
    }
}

pub struct Deriver<'k, 's> {
    pub(crate) kernel: &'k mut Annotated,
    encoder: &'static dyn Encoder,
    derives: &'k [Derive],
    pub(crate) derived: Derived<'s>,
    /// The declaration of the spec that is being worked on, and its eliminators so far.
    source: Global,
    pub(crate) eliminators: Vec<Eliminator>,
    /// For each of its containers, the type of the hypotheses of dependent eliminators.
    lifted: Vec<containers::Lifted>,
    pub(crate) catalogue: Catalogue,
    /// Whether `Discrete` is to be stated with a library's `Dec`.
    pub(crate) has_dec: bool,
    /// A derive reports here what it cannot do for a type.
    pub(crate) sink: &'k Sink,
}

/// What a module's declarations depend on, besides its spec.
pub struct Task<'t> {
    pub encoder: &'static dyn Encoder,
    pub derives: &'t [Derive],
    pub scopes: Scopes,
    pub has_dec: bool,
}

pub fn derive<'s>(
    used: &[Vec<Item<Signature>>],
    confirmed: Confirmed<'s>,
    Task { encoder, derives, scopes, has_dec }: Task,
    kernel: &mut Annotated,
    sink: &Sink,
) -> Result<Derived<'s>, Reported> {
    let items = confirmed.into_items();
    size::require_moderate(&items, derives, kernel)?;
    let largest = items.iter().filter_map(Item::block).map(|block| block.constructors.len()).max();
    kernel.allow(limits::GENERATED_STEPS * (1 + largest.unwrap_or(0) as u64 / 8));
    let blocks = used.iter().flatten().filter_map(Item::block);
    let postulated = blocks
        .filter(|block| block.encoding == Encoding::Postulated)
        .flat_map(|block| &block.sorts);
    let derived = Derived {
        postulated: postulated.map(|sort| sort.global).collect(),
        higher: (used.iter().flatten().chain(&items).filter_map(Item::block))
            .filter(|block| block.is_higher())
            .flat_map(|block| block.sorts.iter().map(|sort| sort.global))
            .collect(),
        scopes,
        ..Derived::default()
    };
    let mut deriver = Deriver {
        kernel,
        encoder,
        derives,
        derived,
        source: Global::UNIT,
        eliminators: Vec::new(),
        lifted: Vec::new(),
        catalogue: Catalogue::new(used.iter().flatten().chain(&items).filter_map(Item::block)),
        has_dec,
        sink,
    };
    let mut modules = Vec::new();
    for item in items {
        let first = item.globals().first().copied();
        let in_module = first.filter(|&first| {
            deriver.derived.scopes.of(first).is_some_and(|scope| !scope.is_record)
        });
        if let Some(first) = in_module {
            deriver.work_on(first);
            modules.push(deriver.enter(None, None));
        }
        match item {
            Item::Extern { module, docs, names } => {
                deriver.work_on(names.first().map_or(deriver.source, |name| name.global));
                deriver.emit(Declaration::Extern { module, docs, names });
            }
            Item::Def { global, .. } if deriver.kernel.attributes(global).inlined => {}
            Item::Def { global, parameters, ty, body } => {
                deriver.work_on(global);
                deriver.def(global, parameters, body, ty);
            }
            Item::Data(signature) => {
                deriver.work_on(signature.first());
                deriver.block(signature);
            }
        }
        if in_module.is_some() {
            deriver.emit(Declaration::Leave);
        }
        deriver.kernel.within_limits()?;
    }
    // Further up, these names would be ambiguous wherever their module is opened.
    modules.into_iter().for_each(|module| deriver.emit(Declaration::Export(module)));
    sink.clean()?;
    encoder.finish(deriver.kernel);
    Ok(deriver.derived)
}

impl<'s> Deriver<'_, 's> {
    fn block(&mut self, signature: Signature<'s>) {
        for constructor in &signature.constructors {
            self.kernel[constructor.global].ty = signature.closed(self.kernel, &constructor.ty);
        }
        self.lifted.clear();
        self.encoder.encode(self, &signature);
        self.derived.types.push((signature, std::mem::take(&mut self.eliminators)));
    }

    pub(crate) fn emit_docs(&mut self, signature: &Signature<'s>) {
        if !signature.syntax.docs.is_empty() {
            self.emit(Declaration::Comment(&signature.syntax.docs));
        }
    }

    /// All that follows the types and the constructors. `encode` declares an eliminator that is no
    /// corollary, with its rules.
    pub(crate) fn derive_items(
        &mut self,
        signature: &Signature,
        encode: &dyn Fn(&mut Self, &mut Frame),
    ) {
        let mut frames = Vec::<Frame>::new();
        for plan in plan::plans(signature, self.derives) {
            let _budget = self.kernel.fresh_budget();
            self.emit(Declaration::Heading(plan.principle.heading()));
            let base =
                frames.iter().find(|frame| Some(frame.plan.principle) == plan.principle.base());
            let mut frame = self.frame(signature, plan, base);
            match base {
                Some(base) => self.corollary(&frame, base),
                None => encode(self, &mut frame),
            }
            self.eliminators.extend(plan.is_promised.then(|| frame.outline()));
            frames.push(frame);
        }
        for derive in plan::chosen(signature, self.derives) {
            let _budget = self.kernel.fresh_budget();
            let (names, eliminators) = (self.derived.origins.len(), self.eliminators.len());
            (derive.define)(self, signature, &frames);
            if self.eliminators.len() == eliminators {
                self.list_theorems(derive.name, names);
            }
        }
    }

    /// Lists the promised names from this position on, under the types that they are about.
    fn list_theorems(&mut self, derive: &'static str, start: usize) {
        let Derived { origins, helpers, theorems, .. } = &mut self.derived;
        for (global, origin) in
            origins[start..].iter().filter(|(global, _)| !helpers.contains(global))
        {
            let data = self.kernel.owner(origin.source).unwrap_or(origin.source);
            theorems.entry(data).or_default().push((*global, derive));
        }
    }

    /// What the derive of this name has made for a type, if the current declaration can refer to it.
    pub(crate) fn recall(&self, name: &'static str, data: Global) -> Option<Vec<Global>> {
        let needed = self.derived.scopes.of(self.source).into_iter().flat_map(|scope| &scope.needs);
        let mut scopes = [None, self.scope()].into_iter().chain(needed.copied().map(Some));
        scopes.find_map(|scope| self.catalogue.derived.get(&(name, data, scope))).cloned()
    }

    pub(crate) fn remember(&mut self, name: &'static str, data: Global, globals: Vec<Global>) {
        if let Some(scope) = self.scope() {
            self.derived.scopes.all[scope].lent.extend(&globals);
        }
        self.catalogue.derived.insert((name, data, self.scope()), globals);
    }

    fn scope(&self) -> Option<usize> {
        self.derived.scopes.positions.get(&self.source).copied()
    }

    fn work_on(&mut self, source: Global) {
        self.source = source;
        self.kernel.work_on(&self.kernel[source].name, self.kernel[source].span);
    }

    pub(crate) fn emit(&mut self, declaration: Declaration<'s>) {
        self.derived.declarations.push((self.source, declaration));
    }

    pub(crate) fn generate(
        &mut self,
        origin: Origin,
        is_promised: bool,
        ty: Term,
        role: Role,
    ) -> Global {
        let global = self.kernel.declare(Definition::generated(ty, role));
        self.derived.origins.push((global, origin));
        self.derived.helpers.extend((!is_promised).then_some(global));
        global
    }

    /// A function that is no part of the interface.
    pub(crate) fn helper(&mut self, origin: Origin, ty: Term) -> Global {
        self.generate(origin, false, ty, Role::Opaque)
    }

    /// Agda binds implicit arguments that follow the patterns, so a body cannot bind them again.
    fn def(&mut self, global: Global, mut vars: Vec<Var>, mut body: Term, mut ty: Term) {
        let kernel = &*self.kernel;
        while let Value::Pi(closure) = kernel.whnf(&kernel.value(&ty))
            && closure.var.implicit
        {
            let (var, rest) = kernel.open(&closure);
            (body, ty) =
                (kernel.quote(&kernel.apply_var(&kernel.value(&body), &var)), kernel.quote(&rest));
            vars.push(var);
        }
        self.define(global, &vars, body, ty);
    }

    /// Defines a function that is part of the interface: `name : vars → ty` and `name vars = body`.
    pub(crate) fn promise(&mut self, origin: Origin, vars: &[Var], body: Term, ty: Term) -> Global {
        let global = self.generate(origin, true, Term::pi(vars, ty.clone()), Role::Opaque);
        self.define(global, vars, body, ty);
        global
    }

    /// `global vars = body`
    pub(crate) fn define(&mut self, global: Global, vars: &[Var], body: Term, ty: Term) {
        self.function(global, Stage::Whole, vec![Clause::plain(vars, body, ty)]);
    }

    pub(crate) fn function(&mut self, global: Global, stage: Stage, clauses: Vec<Clause>) {
        self.emit(Declaration::Function { global, stage, clauses, private: false });
    }
}
