//! Native `data` with eliminators by pattern matching: any block without paths, and every cubical one.

use super::frame::Frame;
use super::tags::Tags;
use super::translate::{Translation, directions};
use super::{Clause, Declaration, Deriver, Origin, Right, Stage};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Term, Var};
use hit_logic::elaborate::Foreign;
use hit_logic::signature::{Constructor, Encoding, Signature};

/// What an eliminator's clause for a constructor matches on, and what it gives.
pub(crate) struct Case {
    pub element: Term,
    pub indices: Vec<Term>,
    pub body: Term,
}

/// Makes the case of the constructor at a position.
pub(crate) type Cases<'c> = &'c dyn Fn(&Kernel, &Frame, usize) -> Case;

/// The clause that calls the method, in as many directions as the constructor has.
pub(crate) fn usual_case(kernel: &Kernel, frame: &Frame, position: usize) -> Case {
    let constructor = &frame.signature.constructors[position];
    let directions = directions(constructor.result.dimension());
    let mut translation = Translation { uses_helpers: true, ..Translation::new(kernel, frame) };
    Case {
        element: translation.generic(constructor).apply_vars(&directions),
        body: frame.encoder.clause(&mut translation, position).apply_vars(&directions),
        indices: translation.indices_at(&constructor.result, &directions),
    }
}

impl<'s> Deriver<'_, 's> {
    pub(crate) fn encode_natively(&mut self, signature: &Signature<'s>) {
        let mut tags = None;
        if let Some(module) = &signature.syntax.home {
            let names =
                signature.globals().into_iter().map(|global| Foreign { global, unfolds: false });
            self.emit(Declaration::Extern {
                module,
                docs: &signature.syntax.docs,
                names: names.collect_vec(),
            });
        } else {
            let constructors = signature
                .constructors
                .iter()
                .map(|constructor| (constructor.global, constructor.ty.clone()));
            tags = self.declare_natively(signature, constructors.collect_vec());
        }
        self.derive_items(signature, &|deriver, frame| {
            deriver.define_eliminators(frame, tags.as_ref(), &usual_case);
            if frame.plan.has_rules && !signature.syntax.wanted.is_basic {
                deriver.prove_rules(frame);
            }
        });
    }

    /// The `constructors` have the names and the types that Agda is to see, in the order of the signature.
    pub(crate) fn declare_natively(
        &mut self,
        signature: &Signature<'s>,
        constructors: Vec<(Global, Term)>,
    ) -> Option<Tags> {
        self.emit_docs(signature);
        let Encoding::Separate(order) = signature.encoding.of_data() else {
            return Some(self.declare_tagged(signature, constructors));
        };
        self.declare_data(signature, order, &constructors);
        None
    }

    /// The constructors come in this `order` of types.
    fn declare_data(
        &mut self,
        signature: &Signature,
        order: &[usize],
        declared: &[(Global, Term)],
    ) {
        let is_mutual = signature.sorts.len() > 1;
        let stated = if is_mutual { signature.sorts.len() } else { 0 };
        let signatures = (0..stated).map(|sort| (sort, Stage::Signature));
        let definitions = order
            .iter()
            .map(|&sort| (sort, if is_mutual { Stage::Definition } else { Stage::Whole }));
        for (position, stage) in signatures.chain(definitions) {
            let sort = &signature.sorts[position];
            let listed = signature.constructors.iter().zip(declared).filter(|(constructor, _)| {
                constructor.sort == position && stage != Stage::Signature
            });
            let constructors = listed
                .map(|(_, (global, ty))| (*global, signature.as_declared(self.kernel, ty)))
                .collect_vec();
            let parameters =
                signature.agda_parameters.iter().map(|(var, _)| var.clone()).collect_vec();
            let family = signature.as_declared(self.kernel, &signature.family(sort));
            self.emit(Declaration::Data {
                global: sort.global,
                stage,
                parameters,
                family,
                constructors,
            });
        }
    }

    pub(crate) fn define_eliminators(
        &mut self,
        frame: &mut Frame,
        tags: Option<&Tags>,
        cases: Cases,
    ) {
        let signature = frame.signature;
        // On a composite, Agda transports whatever follows the element. Nothing may follow it then.
        if !frame.plan.principle.takes_element_last
            && signature.constructors.iter().any(|constructor| constructor.result.composes())
        {
            let context = frame.context();
            for target in &mut frame.targets {
                let ty = Term::pi(&context, Term::pi(&target.subject(), target.result.clone()));
                target.helper = Some(self.helper(Origin::auxiliary(target.global), ty));
            }
        }
        let held = || {
            signature
                .containers
                .iter()
                .flat_map(|container| &container.cases)
                .flat_map(|case| &case.arguments)
        };
        let shapes = || {
            signature
                .constructors
                .iter()
                .flat_map(Constructor::shapes)
                .chain(held().filter_map(|argument| Some(&argument.recursion.as_ref()?.shape)))
        };
        let is_mutual = signature.sorts.len() > 1
            || !signature.containers.is_empty()
            || shapes().any(|shape| shape.is_mapped());
        for target in if is_mutual { &frame.targets[..] } else { &[] } {
            self.function(target.helper.unwrap_or(target.global), Stage::Signature, Vec::new());
        }
        shapes().for_each(|shape| self.state_maps(frame, shape));
        self.define_on_containers(frame);
        self.define_maps(frame, false);
        match (tags, signature.encoding.of_data()) {
            (None, Encoding::Separate(order)) => {
                order.iter().for_each(|&sort| self.define_separate(frame, sort, is_mutual, cases))
            }
            _ => tags.into_iter().for_each(|tags| self.define_tagged(frame, tags, cases)),
        }
        self.define_maps(frame, true);
        for sort in 0..frame.targets.len() {
            let Some(helper) = frame.targets[sort].helper.take() else { continue };
            let target = &frame.targets[sort];
            let body =
                Term::from(helper).apply_vars(&frame.context()).apply_vars(&target.subject());
            self.define(target.global, &frame.binders(sort), body, target.result.clone());
        }
    }

    fn prove_rules(&mut self, frame: &mut Frame) {
        self.prove_maps(frame);
        for position in super::plan::ruled(frame.signature, frame.plan.principle) {
            let _budget = self.kernel.fresh_budget();
            let (statement, proof) =
                self.encoder.rule(&mut Translation::new(self.kernel, frame), position);
            self.prove_rule(frame, position, statement, proof);
        }
    }

    fn define_separate(&mut self, frame: &Frame, sort: usize, is_mutual: bool, cases: Cases) {
        let target = &frame.targets[sort];
        // A pattern cannot bind a parameter of its constructor, so the index of the eliminator does.
        let patterns = |parameters: &[Var], element| {
            let mut indices = parameters.iter().map(Var::term).collect_vec();
            indices.resize(target.indices.len(), Term::Hole);
            frame.eliminate(sort, &indices, element).spine().1.to_vec()
        };
        let positions = (0..frame.signature.constructors.len())
            .filter(|&at| frame.signature.constructors[at].sort == sort);
        let mut clauses =
            positions.map(|position| self.clause(frame, position, cases, &patterns)).collect_vec();
        if clauses.is_empty() {
            let patterns = patterns(&[], target.element.term());
            let element = patterns
                .iter()
                .take_while(
                    |pattern| !matches!(&pattern.value, Term::Var(var) if *var == target.element),
                )
                .count();
            clauses.push(Clause { patterns, right: Right::Absurd(element) });
        }
        let global = target.helper.unwrap_or(target.global);
        let stage = if is_mutual { Stage::Definition } else { Stage::Whole };
        self.emit(Declaration::Function {
            global,
            stage,
            clauses,
            private: target.helper.is_some() && !is_mutual,
        });
    }

    fn define_tagged(&mut self, frame: &Frame, tags: &Tags, cases: Cases) {
        let function = self.state_by_tag(frame, tags);
        let context = frame.context().iter().map(|var| var.arg()).collect_vec();
        let patterns =
            |_: &[Var], element| [&context[..], &[Term::Hole, element].map(Arg::explicit)].concat();
        let (points, others) = frame.signature.points_first();
        let mut clauses = points
            .into_iter()
            .chain(others)
            .map(|position| self.clause(frame, position, cases, &patterns))
            .collect_vec();
        if clauses.is_empty() {
            clauses.push(Clause {
                patterns: patterns(&[], Term::Hole),
                right: Right::Absurd(context.len() + 1),
            });
        }
        self.function(function, Stage::Definition, clauses);
    }

    fn clause(
        &self,
        frame: &Frame,
        position: usize,
        cases: Cases,
        patterns: &dyn Fn(&[Var], Term) -> Vec<Arg>,
    ) -> Clause {
        let _budget = self.kernel.fresh_budget();
        let constructor = &frame.signature.constructors[position];
        let Case { element, indices, body } = cases(self.kernel, frame, position);
        let ty = frame.result_at(self.kernel, constructor.sort, &indices, element.clone());
        let parameters = &constructor.vars()[..frame.signature.parameter_indices(constructor.sort)];
        Clause { patterns: patterns(parameters, element), right: Right::Body(body, ty) }
    }
}

impl Translation<'_> {
    /// A rule that says what its clause does, and its proof unless that is `refl`.
    pub fn rule_by_clause(&mut self, position: usize) -> (Term, Option<Term>) {
        let [action, call] = self.rule_sides(position);
        (self.equation(action, call), self.mapped_rule(position))
    }

    /// The eliminator's result on a constructor, and the call of its method.
    pub fn rule_sides(&mut self, position: usize) -> [Term; 2] {
        let constructor = &self.frame.signature.constructors[position];
        [self.action(&constructor.result, self.generic(constructor)), self.method_call(position)]
    }
}
