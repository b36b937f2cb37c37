//! The fifth stage: from signatures to the declarations that encode them.
//!
//! `translate` is the one recursion over shapes and endpoints. It serves `rec` and `ind`, every
//! dimension and both back ends. `postulates` and `clauses` only arrange what it gives.

mod agreement;
mod clauses;
mod corollary;
mod fording;
mod frame;
mod postulates;
mod translate;
mod witness;

use crate::confirm::Confirmed;
use crate::elaborate::{Foreign, Item};
use crate::kernel::{Arg, Definition, Global, Kernel, Role, Term, Value, Var};
use crate::limits;

use crate::signature::Signature;
use crate::syntax::Name;
use frame::Frame;
pub(crate) use witness::witnesses;

/// The eliminators of a type.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Principle {
    Rec,
    Ind,
    IndProp,
    IndSet,
}

/// What a generated name is for. Each refers to a type or to a constructor.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Eliminator(Principle, Global),
    Record(Principle, Global),
    Rule(Principle, Global),
    /// An implementation detail of this other name.
    Auxiliary(Global),
}

impl Origin {
    pub fn source(self) -> Global {
        let (Origin::Eliminator(_, source)
        | Origin::Record(_, source)
        | Origin::Rule(_, source)
        | Origin::Auxiliary(source)) = self;
        source
    }
}

pub(crate) enum Declaration<'s> {
    Extern {
        module: &'s Name,
        docs: &'s [String],
        names: Vec<Foreign>,
    },
    /// The parameters are free in `family` and in the constructors' types.
    Data {
        global: Global,
        parameters: Vec<Arg<Var>>,
        family: Term,
        constructors: Vec<(Global, Term)>,
    },
    /// Each field comes with its projection.
    Record {
        global: Global,
        parameters: Vec<Arg<Var>>,
        sort: Term,
        fields: Vec<(Var, Global)>,
    },
    Postulate(Global),
    Rewrite(Vec<Global>),
    Function {
        global: Global,
        clauses: Vec<Clause>,
        private: bool,
    },
    /// Starts the part about an eliminator.
    Heading(Principle),
}

pub(crate) struct Clause {
    /// Variables and constructor applications. An implicit one may be left to Agda.
    pub patterns: Vec<Arg>,
    pub right: Right,
}

pub(crate) enum Right {
    /// A term and its type.
    Body(Term, Term),
    /// The pattern at this position is `()`, since its type is empty.
    Absurd(usize),
}

/// Which declarations make up one eliminator.
pub(crate) struct Eliminator {
    pub principle: Principle,
    pub global: Global,
    /// The position of the motive among its binders.
    pub motive: usize,
    pub record: Option<Global>,
    /// The positions of the constructors that have a method. Without a record, these bind last.
    pub methods: Vec<usize>,
    pub rules: Vec<Rule>,
}

pub(crate) struct Rule {
    pub global: Global,
    pub constructor: usize,
    pub definitional: bool,
}

#[derive(Default)]
pub(crate) struct Derived<'s> {
    /// Each with the declaration of the spec that it comes from.
    pub declarations: Vec<(Global, Declaration<'s>)>,
    pub origins: Vec<(Global, Origin)>,
    /// The types that are postulated, here or in a used spec.
    pub postulated: Vec<Global>,
    pub types: Vec<(Signature<'s>, Vec<Eliminator>)>,
}

struct Deriver<'k, 's> {
    kernel: &'k mut Kernel,
    derived: Derived<'s>,
    source: Global,
}

impl Signature<'_> {
    pub fn principles(&self) -> impl Iterator<Item = Principle> + use<> {
        let attributes = &self.syntax.header.attributes;
        let corollaries =
            [(Principle::IndProp, attributes.ind_prop), (Principle::IndSet, attributes.ind_set)];
        let wanted =
            corollaries.into_iter().filter_map(|(principle, wanted)| wanted.then_some(principle));
        [Principle::Rec, Principle::Ind].into_iter().chain(wanted)
    }

    /// The names that will be generated, apart from auxiliary ones.
    pub fn promised(&self) -> Vec<Origin> {
        let mut origins = Vec::new();
        for principle in self.principles() {
            origins.push(Origin::Eliminator(principle, self.global));
            origins.extend(
                self.syntax
                    .header
                    .attributes
                    .records
                    .then_some(Origin::Record(principle, self.global)),
            );
            if self.is_higher() && matches!(principle, Principle::Rec | Principle::Ind) {
                let ruled =
                    self.constructors.iter().filter(|constructor| constructor.truncation.is_none());
                origins
                    .extend(ruled.map(|constructor| Origin::Rule(principle, constructor.global)));
            }
        }
        origins
    }
}

pub(crate) fn derive<'s>(
    used: &[Vec<Item<Signature>>],
    confirmed: Confirmed<'s>,
    kernel: &mut Kernel,
) -> Derived<'s> {
    kernel.allow(limits::GENERATED_STEPS);
    let postulated = used.iter().flatten().filter_map(|item| match item {
        Item::Data(signature) if signature.is_postulated(kernel.backend) => Some(signature.global),
        _ => None,
    });
    let derived = Derived { postulated: postulated.collect(), ..Derived::default() };
    let mut deriver = Deriver { kernel, derived, source: Global::UNIT };
    for item in confirmed.into_items() {
        match item {
            Item::Extern { module, docs, names } => {
                deriver.work_on(names.first().map_or(deriver.source, |name| name.global));
                deriver.emit(Declaration::Extern { module, docs, names });
            }
            Item::Def { global, parameters, ty, body } => {
                deriver.work_on(global);
                deriver.def(global, parameters, body, ty);
            }
            Item::Data(signature) => {
                deriver.work_on(signature.global);
                let eliminators = deriver.data(&signature);

                deriver.derived.types.push((signature, eliminators));
            }
        }
    }
    deriver.derived
}

impl<'s> Deriver<'_, 's> {
    fn data(&mut self, signature: &Signature) -> Vec<Eliminator> {
        for constructor in &signature.constructors {
            self.kernel[constructor.global].ty =
                Term::pi(&signature.parameters, constructor.ty.clone());
        }
        let postulated = signature.is_postulated(self.kernel.backend);
        let fords =
            if postulated { self.postulate_type(signature) } else { self.declare_data(signature) };
        let mut frames: Vec<Frame> = Vec::new();
        for principle in signature.principles() {
            self.emit(Declaration::Heading(principle));
            let mut frame = self.frame(signature, principle, frames.get(1));
            match frames.get(1) {
                Some(induction) => self.corollary(&frame, induction),
                None if postulated => self.postulate_eliminator(&mut frame, &fords),
                None => self.define_eliminator(&mut frame),
            }
            frames.push(frame);
        }
        frames.into_iter().map(|frame| frame.outline).collect()
    }

    fn work_on(&mut self, source: Global) {
        self.source = source;
        self.kernel.work_on(&self.kernel[source].name, self.kernel[source].span);
    }

    fn emit(&mut self, declaration: Declaration<'s>) {
        self.kernel.refuel();
        self.derived.declarations.push((self.source, declaration));
    }

    fn generate(&mut self, origin: Origin, ty: Term, role: Role) -> Global {
        let global = self.kernel.declare(Definition::generated(ty, role));
        self.derived.origins.push((global, origin));
        global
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
        let clause =
            Clause { patterns: vars.iter().map(Var::arg).collect(), right: Right::Body(body, ty) };
        self.emit(Declaration::Function { global, clauses: vec![clause], private: false });
    }
}
