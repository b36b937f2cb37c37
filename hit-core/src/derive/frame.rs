//! What every eliminator has: a motive, methods, and a type.

use super::translate::Translation;
use super::{Declaration, Deriver, Eliminator, Origin, Principle, Rule};
use crate::kernel::{Arg, Definition, Global, Kernel, Naming, Role, Term, Var};
use crate::signature::Signature;

pub(super) struct Frame<'a> {
    pub signature: &'a Signature<'a>,
    pub outline: Eliminator,
    pub level: Var,
    pub motive: Var,
    /// For a corollary: the proof that the motive's values are propositions, or sets.
    pub assumption: Option<Var>,
    /// For each constructor, how to refer to its method. A corollary has none for some.
    pub methods: Vec<Option<Term>>,
    /// The variables that pass the methods: one for each, or one record.
    pub passed: Vec<Var>,
    /// Builds that record.
    pub literal: Option<Global>,
    /// The eliminator's own indices and subject.
    pub subject: Vec<Var>,
    /// For each constructor, its rule once that is declared.
    pub rules: Vec<Option<Global>>,
    /// While its clauses are derived: a function that takes the subject last and stands in for it.
    pub helper: Option<Global>,
}

impl Frame<'_> {
    pub fn is_dependent(&self) -> bool {
        self.outline.principle != Principle::Rec
    }

    /// `{params} {ℓ} (C) methods`, which every rule starts with.
    pub fn context(&self) -> Vec<Var> {
        self.signature.parameters.iter().chain([&self.level]).chain(self.tail()).cloned().collect()
    }

    /// What the eliminator takes after its subject.
    fn tail(&self) -> impl Iterator<Item = &Var> {
        [&self.motive].into_iter().chain(&self.assumption).chain(&self.passed)
    }

    /// `{params} {indices} {ℓ} x C methods`
    pub fn binders(&self) -> Vec<Var> {
        let (indices, subject) = self.subject.split_at(self.subject.len() - 1);
        let front = self.signature.parameters.iter().chain(indices).chain([&self.level]);
        front.chain(subject).chain(self.tail()).cloned().collect()
    }

    /// The eliminator applied to `subject`, without what follows the motive.
    pub fn start(&self, indices: &[Term], subject: Term) -> Term {
        let indices = indices.iter().cloned().map(Arg::implicit);
        let args = indices.chain([self.level.arg(), Arg::explicit(subject), self.motive.arg()]);
        self.signature.instance(self.outline.global).apply(args)
    }

    pub fn eliminate(&self, indices: &[Term], subject: Term) -> Term {
        match self.helper {
            Some(helper) => Term::from(helper).apply_vars(&self.context()).call([subject]),
            None => self.start(indices, subject).apply(self.tail().skip(1).map(Var::arg)),
        }
    }

    /// `C`, or `C x`
    pub fn motive_at(&self, indices: &[Term], subject: Term) -> Term {
        if !self.is_dependent() {
            return self.motive.term();
        }
        self.motive.term().apply(indices.iter().cloned().map(Arg::implicit)).call([subject])
    }

    pub fn result(&self) -> Term {
        let (indices, subject) = terms(&self.subject);
        self.motive_at(&indices, subject)
    }
}

/// `{indices} (x : D indices)`
fn subject(kernel: &Kernel, signature: &Signature) -> Vec<Var> {
    let mut vars: Vec<Var> = Vec::new();
    for (position, index) in signature.indices.iter().enumerate() {
        let ty =
            kernel.substitute(&index.ty, signature.indices.iter().zip(vars.iter().map(Var::term)));
        vars.push(Var::new(index_naming(signature, position, &vars), ty, true));
    }
    let element = Var::new(Naming::Anonymous, signature.at(vars.iter().map(Var::term)), false);
    vars.into_iter().chain([element]).collect()
}

/// An index without a name takes the one that the constructors give it.
fn index_naming(signature: &Signature, position: usize, earlier: &[Var]) -> Naming {
    let used = signature.constructors.iter().filter_map(|constructor| {
        match &constructor.result.indices()[position] {
            Term::Var(var) => Some(var),
            _ => None,
        }
    });
    let is_new = |var: &&Var| {
        let mut others =
            earlier.iter().chain(&signature.parameters).chain(&signature.indices[position + 1..]);
        var.given_name().is_some() && others.all(|other| other.given_name() != var.given_name())
    };
    let own = &signature.indices[position];
    [own].into_iter().chain(used).find(is_new).unwrap_or(own).naming.clone()
}

/// The indices and the element of what [`subject`] gives.
pub(super) fn terms(subject: &[Var]) -> (Vec<Term>, Term) {
    let mut indices: Vec<Term> = subject.iter().map(Var::term).collect();
    let element = indices.pop().unwrap_or(Term::Hole);
    (indices, element)
}

/// The first of the usual names that the declaration leaves free.
fn spare_name(kernel: &Kernel, signature: &Signature, usual: [&'static str; 3]) -> Naming {
    let arguments = signature.constructors.iter().flat_map(|constructor| &constructor.arguments);
    let vars = || {
        signature
            .parameters
            .iter()
            .chain(&signature.indices)
            .chain(arguments.clone().map(|argument| &argument.var))
    };
    let globals = || {
        signature
            .constructors
            .iter()
            .map(|constructor| constructor.global)
            .chain([signature.global])
    };
    let is_free = |name: &&str| {
        vars().all(|var| var.given_name() != Some(name))
            && globals().all(|global| kernel[global].name != *name)
    };
    Naming::Given(usual.into_iter().find(is_free).unwrap_or(usual[0]).into())
}

impl Deriver<'_, '_> {
    /// A corollary shares its motive with `induction`, so that their methods have the same types.
    pub(super) fn frame<'a>(
        &mut self,
        signature: &'a Signature,
        principle: Principle,
        induction: Option<&Frame>,
    ) -> Frame<'a> {
        let (level, motive) = match induction {
            Some(induction) => (induction.level.clone(), induction.motive.clone()),
            None => {
                let level = Var::new(
                    spare_name(self.kernel, signature, ["ℓ", "ℓ′", "ℓ″"]),
                    Global::LEVEL.into(),
                    true,
                );
                let domain = if principle == Principle::Rec {
                    Vec::new()
                } else {
                    subject(self.kernel, signature)
                };
                let ty = Term::pi(&domain, Term::sort(level.term()));
                (level, Var::new(spare_name(self.kernel, signature, ["C", "P", "M"]), ty, false))
            }
        };
        let global = self.generate(
            Origin::Eliminator(principle, signature.global),
            Term::Hole,
            Role::Opaque,
        );
        let motive_position = signature.parameters.len() + signature.indices.len() + 2;
        let mut frame = Frame {
            signature,
            outline: Eliminator {
                principle,
                global,
                motive: motive_position,
                record: None,
                methods: Vec::new(),
                rules: Vec::new(),
            },
            level,
            motive,
            assumption: None,
            methods: Vec::new(),
            passed: Vec::new(),
            literal: None,
            subject: subject(self.kernel, signature),
            rules: vec![None; signature.constructors.len()],
            helper: None,
        };
        frame.assumption = frame.assumed().map(|(predicate, name)| {
            let bound = subject(self.kernel, signature);
            let (indices, element) = terms(&bound);
            let ty =
                Term::pi(&bound, self.kernel.call(predicate, [frame.motive_at(&indices, element)]));
            Var::new(Naming::Given(name.into()), ty, false)
        });
        for (position, constructor) in signature.constructors.iter().enumerate() {
            self.kernel.refuel();
            let method = frame.asks_for(constructor).then(|| {
                let ty = Translation::new(self.kernel, &frame).method_type(constructor);
                Var::new(Naming::Method(constructor.global), ty, false)
            });
            frame.methods.push(method.as_ref().map(Var::term));
            frame.outline.methods.extend(method.as_ref().map(|_| position));
            frame.passed.extend(method);
        }
        if signature.syntax.header.attributes.records {
            self.gather(&mut frame);
        }
        self.kernel[global].ty = Term::pi(&frame.binders(), frame.result());
        frame
    }

    /// Turns the methods into the fields of a record.
    ///
    /// The types of its projections and of its literal leave the parameters and the motive free,
    /// because every use is under those same variables.
    fn gather(&mut self, frame: &mut Frame) {
        let (signature, fields) = (frame.signature, std::mem::take(&mut frame.passed));
        let mut parameters = signature.declared.clone();
        parameters.extend([frame.level.declared(), frame.motive.declared()]);
        let is_needed = |assumption: &&Var| {
            fields.iter().any(|field| {
                self.kernel.refuel();
                self.kernel.mentions(&field.ty, assumption)
            })
        };
        parameters.extend(frame.assumption.iter().find(is_needed).cloned().map(Arg::implicit));
        let level = Term::from(Global::LMAX).call([signature.level.clone(), frame.level.term()]);
        let sort = self.kernel.quote(&self.kernel.value(&Term::sort(level)));
        let origin = Origin::Record(frame.outline.principle, signature.global);
        let global = self.generate(origin, self.kernel.abstracted(&parameters, &sort), Role::Data);
        let record = Var::new(
            Naming::Given("methods".into()),
            Term::from(global).apply_declared(&parameters),
            false,
        );

        let mut projections = Vec::new();
        for position in frame.outline.methods.clone() {
            self.kernel.refuel();
            let ty =
                Translation::new(self.kernel, frame).method_type(&signature.constructors[position]);
            let projection = self.kernel.declare(Definition::generated(
                Term::pi(std::slice::from_ref(&record), ty),
                Role::Field,
            ));
            frame.methods[position] = Some(Term::from(projection).call([record.term()]));
            projections.push(projection);
        }
        let literal = Definition::generated(
            Term::pi(&fields, record.ty.clone()),
            Role::Record(projections.clone()),
        );
        frame.literal = Some(self.kernel.declare(literal));
        frame.outline.record = Some(global);
        frame.passed = vec![record];
        self.emit(Declaration::Record {
            global,
            parameters,
            sort,
            fields: fields.into_iter().zip(projections).collect(),
        });
    }

    /// Names the rule `{params} {ℓ} (C) methods {Δ} → statement` of a constructor.
    pub(super) fn rule(
        &mut self,
        frame: &mut Frame,
        position: usize,
        statement: &Term,
        definitional: bool,
    ) -> Global {
        let constructor = &frame.signature.constructors[position];
        let ty =
            Term::pi(&frame.context(), self.kernel.with_implicit(&constructor.vars(), statement));
        let global = self.generate(
            Origin::Rule(frame.outline.principle, constructor.global),
            ty,
            Role::Opaque,
        );
        frame.rules[position] = Some(global);
        frame.outline.rules.push(Rule { global, constructor: position, definitional });
        global
    }

    /// Defines a rule by its proof, in which the constructor's arguments are free.
    pub(super) fn prove_rule(
        &mut self,
        frame: &mut Frame,
        position: usize,
        statement: Term,
        proof: Option<Term>,
    ) {
        let global = self.rule(frame, position, &statement, proof.is_none());
        let arguments = frame.signature.constructors[position].vars();
        let patterns = frame
            .context()
            .iter()
            .map(Var::arg)
            .chain(arguments.iter().map(|var| Arg::implicit(var.term())))
            .collect();
        let clause = super::Clause {
            patterns,
            right: super::Right::Body(proof.unwrap_or(Global::REFL.into()), statement),
        };
        self.emit(Declaration::Function { global, clauses: vec![clause], private: false });
    }
}
