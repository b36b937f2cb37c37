//! What the eliminators of one principle share: motives, methods, and the order of their arguments.

use super::containers::Lifted;
use super::plan::Plan;
use super::{Eliminator, Encoder, Passing, Rule};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Term, Value, Var};
use hit_logic::signature::{Constructor, Encoding, Shape, Signature, Truncation};

/// What a motive is a family over, and what a method gets for a recursive argument.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Nothing; the argument and its hypothesis.
    Constant,
    /// The indices, as in the signature with its names replaced; only the hypothesis.
    Model,
    /// The indices and the element; the argument and its hypothesis.
    Dependent,
}

pub struct Frame<'a> {
    pub signature: &'a Signature<'a>,
    pub encoder: &'static dyn Encoder,
    pub plan: Plan,
    pub style: Style,
    /// One of each for each type.
    pub levels: Vec<Var>,
    pub motives: Vec<Var>,
    pub targets: Vec<Target>,
    /// For a corollary: that each motive's values are propositions, or sets.
    pub assumptions: Vec<Var>,
    /// For each constructor, how to refer to its method. A corollary has none for some.
    pub methods: Vec<Option<Term>>,
    /// The methods of truncations, where they come first.
    pub proofs: Vec<Var>,
    /// The variables that pass the other methods: one for each, or one record.
    pub passed: Vec<Var>,
    pub passing: Vec<(usize, Passing)>,
    /// That record's type, and what builds one.
    pub record: Option<(Global, Global)>,
    /// For each constructor, its rule once that is declared.
    pub rules: Vec<Option<Rule>>,
    /// While clauses are derived: the helpers that map the eliminators over containers.
    pub maps: Vec<Map>,
    /// For each container of the signature: its helper, and its type of hypotheses if the frame is dependent.
    pub container_maps: Vec<Global>,
    pub lifted: Vec<Lifted>,
}

/// The helper for one type of lists, or of `Maybe`s.
pub struct Map {
    pub function: Global,
    pub shape: Shape,
    /// `List` or `Maybe`, and what it holds.
    pub container: Global,
    pub element: Shape,
    /// The variables of the shape, besides the parameters, and its type as a function of them.
    pub free: Vec<Var>,
    pub closed_type: Value,
    /// How many containers are nested in it. Comparing this first keeps deep nesting cheap.
    pub depth: usize,
    pub lemma: Option<Global>,
}

/// The eliminator of one type.
pub struct Target {
    pub global: Global,
    /// All implicit.
    pub indices: Vec<Var>,
    pub element: Var,
    pub result: Term,
    /// While clauses are derived: a function that takes the element last, and stands in for it.
    pub helper: Option<Global>,
}

impl Target {
    /// `{indices} (x : D indices)`
    pub fn subject(&self) -> Vec<Var> {
        self.indices.iter().chain([&self.element]).cloned().collect_vec()
    }

    pub fn index_terms(&self) -> Vec<Term> {
        self.indices.iter().map(Var::term).collect_vec()
    }
}

impl Frame<'_> {
    pub fn is_dependent(&self) -> bool {
        self.style == Style::Dependent
    }

    pub fn points_compute(&self) -> bool {
        !matches!(self.signature.encoding, Encoding::Assumed(_))
    }

    /// Whether the hypothesis for a pair keeps the parts that are not in the block. It has to inside
    /// a container, whose constructors take the whole pair.
    pub fn keeps_plain_parts(&self) -> bool {
        self.style == Style::Model
            || self.style == Style::Constant && !self.signature.containers.is_empty()
    }

    pub fn truncation<'c>(&self, constructor: &'c Constructor) -> Option<&'c Truncation> {
        self.plan.principle.truncation(constructor)
    }

    /// Whether a constructor's method is among the proofs of h-levels, which come first. One that
    /// mentions a constructor has to wait for that constructor's method.
    pub fn is_proof(&self, constructor: &Constructor) -> bool {
        self.plan.principle.takes_element_last
            && constructor.truncation.is_some()
            && constructor.mentions.is_empty()
    }

    /// `{params} {ℓ} C methods`, which every rule starts with.
    pub fn context(&self) -> Vec<Var> {
        self.signature
            .parameters
            .iter()
            .chain(&self.levels)
            .chain(&self.motives)
            .chain(self.given())
            .cloned()
            .collect_vec()
    }

    /// What follows the motives.
    fn given(&self) -> impl Iterator<Item = &Var> {
        self.assumptions.iter().chain(&self.proofs).chain(&self.passed)
    }

    /// Puts the arguments of an eliminator in its order.
    fn arranged<T: Clone>(
        &self,
        of: impl Fn(&Var) -> T,
        indices: &[T],
        element: T,
        given: Vec<T>,
    ) -> Vec<T> {
        let all = |vars: &[Var]| vars.iter().map(&of).collect_vec();
        let (parameters, levels, motives) =
            (all(&self.signature.parameters), all(&self.levels), all(&self.motives));
        if self.plan.principle.takes_element_last {
            [parameters, levels, motives, given, indices.to_vec(), vec![element]].concat()
        } else {
            [parameters, indices.to_vec(), levels, vec![element], motives, given].concat()
        }
    }

    pub fn binders(&self, sort: usize) -> Vec<Var> {
        let target = &self.targets[sort];
        self.arranged(
            Var::clone,
            &target.indices,
            target.element.clone(),
            self.given().cloned().collect_vec(),
        )
    }

    /// An eliminator at the frame's own motives, with these terms after them.
    fn applied(&self, sort: usize, indices: &[Term], element: Term, given: Vec<Arg>) -> Term {
        let indices = indices.iter().cloned().map(Arg::implicit).collect_vec();
        Term::from(self.targets[sort].global).apply(self.arranged(
            Var::arg,
            &indices,
            Arg::explicit(element),
            given,
        ))
    }

    pub fn eliminate(&self, sort: usize, indices: &[Term], element: Term) -> Term {
        match self.targets[sort].helper {
            Some(helper) => Term::from(helper)
                .apply_vars(&self.context())
                .apply(indices.iter().cloned().map(Arg::implicit))
                .call([element]),
            None => self.applied(sort, indices, element, self.given().map(Var::arg).collect_vec()),
        }
    }

    /// An eliminator with other methods, one for each constructor.
    pub fn eliminate_with(
        &self,
        sort: usize,
        indices: &[Term],
        element: Term,
        methods: Vec<Term>,
    ) -> Term {
        let (mut proofs, mut others) = (Vec::new(), Vec::new());
        for (constructor, method) in self.signature.constructors.iter().zip(methods) {
            if self.is_proof(constructor) { &mut proofs } else { &mut others }.push(method);
        }
        match self.record {
            Some((_, literal)) => proofs.push(Term::from(literal).call(others)),
            None => proofs.extend(others),
        }
        self.applied(sort, indices, element, proofs.into_iter().map(Arg::explicit).collect_vec())
    }

    /// The type of the eliminator's result on `element`.
    pub fn result_at(&self, kernel: &Kernel, sort: usize, indices: &[Term], element: Term) -> Term {
        let target = &self.targets[sort];
        kernel.substitute(
            &target.result,
            target.indices.iter().zip(indices.iter().cloned()).chain([(&target.element, element)]),
        )
    }

    pub fn outline(&self) -> Eliminator {
        Eliminator {
            principle: self.plan.principle,
            functions: self
                .targets
                .iter()
                .enumerate()
                .map(|(sort, target)| (target.global, self.binders(sort)))
                .collect_vec(),
            motives: self.motives.clone(),
            record: self.record.map(|(record, _)| record),
            methods: self.passing.clone(),
            rules: self.rules.iter().flatten().copied().collect_vec(),
        }
    }
}
