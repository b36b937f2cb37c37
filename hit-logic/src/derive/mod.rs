//! The fifth stage: from signatures to the declarations that encode them.
//!
//! `translate` is the one recursion over shapes and endpoints. It serves every eliminator, every
//! dimension and both back ends. `postulates` and `clauses` only arrange what it gives.

mod agreement;
mod clauses;
mod corollary;
mod declaration;
mod fording;
mod frame;
mod framing;
mod mapping;
mod nested;
mod postulates;
mod principle;
mod several;
mod size;
mod tags;
mod translate;
mod transport;
mod witness;

use std::collections::HashSet;

pub use declaration::{
    Clause, Declaration, Eliminator, Origin, Passing, Right, Rule, Stage, Witness, WitnessType,
};
use frame::Frame;
pub use principle::Principle;

use hit_parser::diagnostic::Reported;
use hit_parser::limits;

use crate::confirm::Confirmed;
use crate::elaborate::Annotated;
use crate::elaborate::{Foreign, Item};
use crate::kernel::{Definition, Global, Role, Term, Value, Var};
use crate::signature::{Encoding, Signature};

#[derive(Default)]
pub struct Derived<'s> {
    /// Each with the declaration of the spec that it comes from.
    pub declarations: Vec<(Global, Declaration<'s>)>,
    pub origins: Vec<(Global, Origin)>,
    /// The generated names that are not promised.
    pub helpers: HashSet<Global>,
    /// The types that are postulated, here or in a used spec.
    pub postulated: HashSet<Global>,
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

    /// The names that its `extern`s import.
    pub fn externs(&self) -> impl Iterator<Item = Global> {
        let names = self.declarations.iter().flat_map(|(_, declaration)| match declaration {
            Declaration::Extern { names, .. } => &names[..],
            _ => &[],
        });
        names.map(|name| name.global)
    }
}

struct Deriver<'k, 's> {
    kernel: &'k mut Annotated,
    derived: Derived<'s>,
    source: Global,
}

/// What the eliminators have to know of how the types were declared.
enum Declared {
    /// For each constructor, what stands in for it if its index is computed.
    Postulates(Vec<Option<fording::Ford>>),
    Data,
    Tags(tags::Tags),
}

pub fn derive<'s>(
    used: &[Vec<Item<Signature>>],
    confirmed: Confirmed<'s>,
    kernel: &mut Annotated,
) -> Result<Derived<'s>, Reported> {
    let items = confirmed.into_items();
    size::require_moderate(&items, kernel)?;
    let sizes = items
        .iter()
        .map(|item| if let Item::Data(block) = item { block.constructors.len() } else { 0 });
    kernel.allow(limits::GENERATED_STEPS * (1 + sizes.max().unwrap_or(0) as u64 / 8));
    let postulated = used.iter().flatten().filter_map(|item| match item {
        Item::Data(signature) if signature.encoding == Encoding::Postulated => {
            Some(&signature.sorts)
        }
        _ => None,
    });
    let derived = Derived {
        postulated: postulated.flatten().map(|sort| sort.global).collect(),
        ..Derived::default()
    };
    let mut deriver = Deriver { kernel, derived, source: Global::UNIT };
    for item in items {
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
        deriver.kernel.within_limits()?;
    }
    Ok(deriver.derived)
}

impl<'s> Deriver<'_, 's> {
    fn block(&mut self, signature: Signature<'s>) {
        let start = self.derived.declarations.len();
        let declared = self.declare(&signature);
        let eliminators = self.eliminators(&signature, &declared);
        if let Declared::Postulates(_) = declared {
            let declarations = self.derived.declarations.split_off(start);
            let witness = self.witness(&signature);
            self.emit(Declaration::PostulatedBlock { witness, declarations });
        }
        self.derived.types.push((signature, eliminators));
    }

    /// The types and their constructors.
    fn declare(&mut self, signature: &Signature<'s>) -> Declared {
        for constructor in &signature.constructors {
            self.kernel[constructor.global].ty =
                Term::pi(&signature.parameters, constructor.ty.clone());
        }
        let docs = &signature.syntax.docs;
        if let Some(module) = &signature.syntax.home {
            let names = signature
                .globals()
                .into_iter()
                .map(|global| Foreign { global, unfolds: false })
                .collect();
            self.emit(Declaration::Extern { module, docs, names });
            return Declared::Data;
        } else if !docs.is_empty() {
            self.emit(Declaration::Comment(docs));
        }
        match &signature.encoding {
            Encoding::Postulated => Declared::Postulates(self.postulate_types(signature)),
            Encoding::Tagged => Declared::Tags(self.declare_tagged(signature)),
            Encoding::Separate(order) => {
                self.declare_data(signature, order);
                Declared::Data
            }
        }
    }

    fn eliminators(&mut self, signature: &Signature, declared: &Declared) -> Vec<Eliminator> {
        let (mut frames, mut outlines) = (Vec::<Frame>::new(), Vec::new());
        for plan in signature.plans() {
            let _budget = self.kernel.own_budget();
            self.emit(Declaration::Heading(plan.principle));
            if plan.principle.elements() > 1 {
                outlines.push(self.several(signature, plan.principle, &frames));
                continue;
            }
            let base =
                frames.iter().find(|frame| Some(frame.plan.principle) == plan.principle.base());
            let mut frame = self.frame(signature, plan, base);
            match (base, declared) {
                (Some(base), _) => self.corollary(&frame, base),
                (None, Declared::Postulates(fords)) => {
                    self.postulate_eliminators(&mut frame, fords)
                }
                (None, Declared::Data) => self.define_eliminators(&mut frame, None),
                (None, Declared::Tags(tags)) => self.define_eliminators(&mut frame, Some(tags)),
            }
            outlines.extend(plan.is_promised.then(|| frame.outline()));
            frames.push(frame);
        }
        outlines
    }

    fn work_on(&mut self, source: Global) {
        self.source = source;
        self.kernel.work_on(&self.kernel[source].name, self.kernel[source].span);
    }

    fn emit(&mut self, declaration: Declaration<'s>) {
        self.derived.declarations.push((self.source, declaration));
    }

    fn generate(&mut self, origin: Origin, is_promised: bool, ty: Term, role: Role) -> Global {
        let global = self.kernel.declare(Definition::generated(ty, role));
        self.derived.origins.push((global, origin));
        self.derived.helpers.extend((!is_promised).then_some(global));
        global
    }

    /// A function that is no part of the interface.
    fn helper(&mut self, origin: Origin, ty: Term) -> Global {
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

    /// `global vars = body`
    fn define(&mut self, global: Global, vars: &[Var], body: Term, ty: Term) {
        self.function(global, Stage::Whole, vec![Clause::plain(vars, body, ty)]);
    }

    fn function(&mut self, global: Global, stage: Stage, clauses: Vec<Clause>) {
        self.emit(Declaration::Function { global, stage, clauses, private: false });
    }
}
