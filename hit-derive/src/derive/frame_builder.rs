//! Builds a frame: the types of the motives, the methods, the eliminators and the rules.

use super::frame::{Frame, Style, Target};
use super::plan::Plan;
use super::translate::Translation;
use super::{Clause, Declaration, Deriver, Passing, Principle, Rule, Stage};
use hit_base::Collect;
use hit_kernel::{Arg, Copier, Definition, Global, Kernel, Naming, Replace, Role, Term, Var};

use hit_logic::signature::{Signature, TRUNCATIONS, vars};

/// An index without a name takes the one that the constructors give it.
fn index_naming(signature: &Signature, sort: usize, position: usize, earlier: &[Var]) -> Naming {
    let constructors = signature.constructors.iter().filter(|constructor| constructor.sort == sort);
    let used = constructors.filter_map(|constructor| {
        match constructor.result.indices().swap_remove(position) {
            Term::Var(var) => Some(var),
            _ => None,
        }
    });
    let declared = vars(&signature.sorts[sort].indices);
    let is_new = |var: &Var| {
        let mut others =
            earlier.iter().chain(&signature.parameters).chain(&declared[position + 1..]);
        var.given_name().is_some() && others.all(|other| other.given_name() != var.given_name())
    };
    let index = &declared[position];
    [index.clone()].into_iter().chain(used).find(is_new).as_ref().unwrap_or(index).naming.clone()
}

/// `{indices} (x : D indices)`, over new variables that `copier` then knows.
pub(crate) fn subject(signature: &Signature, sort: usize, copier: &mut Copier) -> (Vec<Var>, Var) {
    let mut indices = Vec::new();
    for (position, index) in signature.sorts[sort].indices.iter().enumerate() {
        let naming = index_naming(signature, sort, position, &indices);
        indices.push(copier.bind_as(&index.var, naming, true));
    }
    (indices, Var::new(Naming::Anonymous, copier.replaced(&signature.sorts[sort].shape.ty), false))
}

/// The first of the usual names that the block leaves free.
pub(crate) fn spare_name(
    kernel: &Kernel,
    signature: &Signature,
    usual: [&'static str; 3],
) -> Naming {
    let arguments = signature.constructors.iter().flat_map(|constructor| &constructor.arguments);
    let bound = arguments
        .chain(signature.sorts.iter().flat_map(|sort| &sort.indices))
        .map(|argument| &argument.var);
    let globals = signature.globals();
    let is_free = |name: &&str| {
        signature.parameters.iter().chain(bound.clone()).all(|var| var.given_name() != Some(name))
            && globals.iter().all(|global| kernel[*global].name != *name)
    };
    Naming::Given(usual.into_iter().find(is_free).unwrap_or(usual[0]).into())
}

pub(crate) const LEVEL_NAMES: [&str; 3] = ["ℓ", "ℓ′", "ℓ″"];
pub(crate) const MOTIVE_NAMES: [&str; 3] = ["C", "P", "M"];

impl Translation<'_> {
    /// The variables that a motive takes, and the motive at them. With `hide`, all are implicit
    /// but the element.
    fn motive_binders(&mut self, sort: usize, hide: bool) -> (Vec<Var>, Option<Term>) {
        let (frame, copier) = (self.frame, &mut Copier::default());
        let declared = &frame.signature.sorts[sort];
        let (mut binders, mut named) = (Vec::new(), Vec::new());
        let indices = if frame.style == Style::Constant { &[] } else { &declared.indices[..] };
        for (position, index) in indices.iter().enumerate() {
            let hypothesis =
                index.recursion.as_ref().map(|recursion| self.assume(&index.var, recursion));
            let naming = index_naming(frame.signature, sort, position, &named);
            let implicit = hide || frame.is_dependent() || index.var.implicit;
            let copy = copier.bind_as(&index.var, naming, implicit);
            named.push(copy.clone());
            binders.extend((frame.is_dependent() || hypothesis.is_none()).then(|| copy.clone()));
            let naming =
                if frame.is_dependent() { Naming::Hypothesis(copy) } else { copy.naming.clone() };
            binders.extend(hypothesis.map(|hypothesis| {
                copier.bind_as(&hypothesis, naming, hide || implicit && !frame.is_dependent())
            }));
        }
        let element = Var::new(Naming::Anonymous, declared.shape.ty.clone(), false);
        binders.extend(frame.is_dependent().then(|| copier.bind(&element)));
        (
            binders,
            (sort < frame.motives.len())
                .then(|| copier.replaced(&self.family(&declared.shape, element.term()))),
        )
    }
}

impl Deriver<'_, '_> {
    /// A corollary shares its motives with its `base`, so that their methods have the same types.
    pub(crate) fn frame<'a>(
        &mut self,
        signature: &'a Signature,
        plan: Plan,
        base: Option<&Frame>,
    ) -> Frame<'a> {
        let style = match plan.principle {
            principle if principle.is_dependent => Style::Dependent,
            Principle::REC if !signature.is_inductive_inductive() => Style::Constant,
            _ => Style::Model,
        };
        let mut frame = Frame {
            signature,
            encoder: self.encoder,
            plan,
            style,
            levels: base.map(|base| base.levels.clone()).unwrap_or_default(),
            motives: base.map(|base| base.motives.clone()).unwrap_or_default(),
            targets: Vec::new(),
            assumptions: Vec::new(),
            methods: Vec::new(),
            proofs: Vec::new(),
            passed: Vec::new(),
            passing: Vec::new(),
            record: None,
            rules: vec![None; signature.constructors.len()],
            maps: Vec::new(),
            container_maps: Vec::new(),
            lifted: Vec::new(),
        };
        for sort in frame.motives.len()..signature.sorts.len() {
            self.add_motive(&mut frame, sort);
        }
        self.lift_containers(&mut frame);
        self.add_assumptions(&mut frame);
        self.add_methods(&mut frame);
        if plan.records {
            self.gather(&mut frame);
        }
        for sort in 0..signature.sorts.len() {
            self.add_target(&mut frame, sort);
        }
        frame
    }

    fn add_motive(&mut self, frame: &mut Frame, sort: usize) {
        let signature = frame.signature;
        let (level, motive) = match &signature.sorts[..] {
            [_] => (
                spare_name(self.kernel, signature, LEVEL_NAMES),
                spare_name(self.kernel, signature, MOTIVE_NAMES),
            ),
            sorts => {
                let lowered = |digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
                let number: String = (sort + 1).to_string().bytes().filter_map(lowered).collect();
                let names =
                    [format!("ℓ{number}"), format!("C{}", self.kernel[sorts[sort].global].name)];
                names.map(|name| Naming::Given(name.into())).into()
            }
        };
        let level = Var::new(level, Global::LEVEL.into(), true);
        let (binders, _) = Translation::new(self.kernel, frame).motive_binders(sort, false);
        // Such a container holds the results only if they are as large as the elements.
        let is_fixed = !frame.is_dependent()
            && signature.containers.iter().any(|container| !container.is_polymorphic);
        let size = if is_fixed { signature.level.clone() } else { level.term() };
        let universe = signature
            .motive_sort
            .map_or(Term::sort(size.clone()), |sort| Term::from(sort).call([size]));
        let ty = Term::pi(&binders, universe);
        frame.motives.push(Var::new(motive, ty, frame.plan.principle.takes_element_last));
        frame.levels.extend((!is_fixed).then_some(level));
    }

    fn add_assumptions(&mut self, frame: &mut Frame) {
        let Some(level) = frame.plan.principle.assumed_level else { return };
        for (position, sort) in frame.signature.sorts.iter().enumerate() {
            let (binders, family) =
                Translation::new(self.kernel, frame).motive_binders(position, true);
            let owner = if frame.signature.sorts.len() > 1 {
                self.kernel[sort.global].name.as_str()
            } else {
                ""
            };
            let naming = Naming::Given(format!("{}{owner}", ["prop", "set"][level - 1]).into());
            frame.assumptions.push(Var::new(
                naming,
                Term::pi(&binders, self.kernel.call(TRUNCATIONS[level - 1], family)),
                false,
            ));
        }
    }

    fn add_methods(&mut self, frame: &mut Frame) {
        for (position, constructor) in frame.signature.constructors.iter().enumerate() {
            let _budget = self.kernel.fresh_budget();
            let method = frame.asks_for(constructor).then(|| {
                let ty = Translation::new(self.kernel, frame).method_type(constructor);
                Var::new(Naming::Method(constructor.global), ty, false)
            });
            frame.methods.push(method.as_ref().map(Var::term));
            frame
                .passing
                .extend(method.clone().map(|method| (position, Passing::Argument(method))));
            if frame.is_proof(constructor) { &mut frame.proofs } else { &mut frame.passed }
                .extend(method);
        }
    }

    /// Its result mentions the eliminators of the types that index this one.
    fn add_target(&mut self, frame: &mut Frame, sort: usize) {
        let (signature, copier) = (frame.signature, &mut Copier::default());
        let (indices, element) = subject(signature, sort, copier);
        let result = copier.replaced(
            &Translation::new(self.kernel, frame)
                .family(&signature.sorts[sort].shape, element.term()),
        );
        let origin = frame.plan.principle.origin(signature.sorts[sort].global);
        let global = self.generate(origin, frame.plan.is_promised, Term::Hole, Role::Opaque);
        frame.targets.push(Target {
            global,
            indices,
            element,
            result: result.clone(),
            helper: None,
        });
        self.kernel[global].ty = Term::pi(&frame.binders(sort), result);
    }

    /// Turns the methods into the fields of a record.
    ///
    /// The types of its projections and of its literal leave the parameters and the motives free,
    /// because every use is under those same variables.
    fn gather(&mut self, frame: &mut Frame) {
        let (signature, fields) = (frame.signature, std::mem::take(&mut frame.passed));
        let mut parameters = signature.declared.clone();
        parameters.extend(
            frame
                .levels
                .iter()
                .map(Var::declared)
                .chain(frame.motives.iter().cloned().map(Arg::explicit)),
        );
        let is_needed = |assumption: &&Var| {
            fields.iter().any(|field| {
                let _budget = self.kernel.fresh_budget();
                self.kernel.mentions(&field.ty, assumption)
            })
        };
        parameters.extend(frame.assumptions.iter().filter(is_needed).cloned().map(Arg::implicit));
        let level = frame.levels.iter().fold(signature.level.clone(), |level, more| {
            Term::from(Global::LMAX).call([level, more.term()])
        });
        let sort = self.kernel.quote(&self.kernel.value(&Term::sort(level)));
        let origin = frame.plan.principle.record_origin(signature.first());
        let global =
            self.generate(origin, true, self.kernel.abstracted(&parameters, &sort), Role::Data);
        let record = Var::new(
            Naming::Given("methods".into()),
            Term::from(global).apply_declared(&parameters),
            false,
        );

        let mut projections = Vec::new();
        for at in 0..frame.passing.len() {
            let position = frame.passing[at].0;
            let constructor = &signature.constructors[position];
            if frame.is_proof(constructor) {
                continue;
            }
            let _budget = self.kernel.fresh_budget();
            let ty = Term::pi(
                std::slice::from_ref(&record),
                Translation::new(self.kernel, frame).method_type(constructor),
            );
            let projection = self.kernel.declare(Definition::generated(ty, Role::Field));
            frame.methods[position] = Some(Term::from(projection).call([record.term()]));
            frame.passing[at].1 = Passing::Field(projections.len());
            projections.push(projection);
        }
        let literal = Definition::generated(
            Term::pi(&fields, record.ty.clone()),
            Role::Record(projections.clone()),
        );
        frame.record = Some((global, self.kernel.declare(literal)));
        frame.passed = vec![record];
        self.emit(Declaration::Record {
            global,
            parameters,
            sort,
            fields: fields.into_iter().zip(projections).collect_vec(),
        });
    }

    /// Names the rule `{params} {ℓ} C methods {Δ} → statement` of a constructor.
    pub(crate) fn rule(
        &mut self,
        frame: &mut Frame,
        position: usize,
        statement: &Term,
        definitional: bool,
    ) -> Global {
        let constructor = &frame.signature.constructors[position];
        let ty =
            Term::pi(&frame.context(), self.kernel.with_implicit(&constructor.vars(), statement));
        let origin = frame.plan.principle.rule_origin(constructor.global);
        let global = self.generate(origin, frame.plan.is_promised, ty, Role::Opaque);
        frame.rules[position] = Some(Rule { global, constructor: position, definitional });
        global
    }

    /// Defines a rule by its proof, in which the constructor's arguments are free.
    pub(crate) fn prove_rule(
        &mut self,
        frame: &mut Frame,
        position: usize,
        statement: Term,
        proof: Option<Term>,
    ) {
        let global = self.rule(frame, position, &statement, proof.is_none());
        let arguments = frame.signature.constructors[position]
            .vars()
            .into_iter()
            .map(|var| Arg::implicit(var.term()));
        let clause = Clause::matching(
            &frame.context(),
            arguments,
            proof.unwrap_or(Global::REFL.into()),
            statement,
        );
        self.function(global, Stage::Whole, vec![clause]);
    }
}
