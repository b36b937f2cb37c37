//! Eliminators into propositions and into sets, proved from the induction principle.
//!
//! Truncation levels count from 1 for propositions. Into a type of level `n`, every path of
//! dimension `n` or more has a method.

use super::frame::{Frame, terms};
use super::translate::Translation;
use super::{Deriver, Principle};
use crate::kernel::{Arg, Global, Naming, Term, Var};
use crate::signature::Constructor;

impl Frame<'_> {
    /// What a corollary assumes of its motive's values, and the name of that assumption.
    pub fn assumed(&self) -> Option<(Global, &'static str)> {
        match self.outline.principle {
            Principle::IndProp => Some((Global::IS_PROP, "prop")),
            Principle::IndSet => Some((Global::IS_SET, "set")),
            Principle::Rec | Principle::Ind => None,
        }
    }

    fn assumed_level(&self) -> usize {
        match self.outline.principle {
            Principle::IndProp => 1,
            Principle::IndSet => 2,
            Principle::Rec | Principle::Ind => usize::MAX,
        }
    }

    pub fn asks_for(&self, constructor: &Constructor) -> bool {
        constructor.result.dimension() < self.assumed_level()
    }

    /// The assumption at this point.
    fn assumption_at(&self, point: Term) -> Term {
        let indices = self.signature.indices.iter().map(|_| Arg::implicit(Term::Unknown));
        self.assumption
            .as_ref()
            .map_or(Term::Unknown, |assumption| assumption.term().apply(indices).call([point]))
    }
}

impl Translation<'_> {
    /// A path of this dimension over any other, given `proof` that the fibre has this level.
    /// `parts` are its line of types and its endpoints, if Agda cannot take them from the goal.
    pub fn fill(
        &self,
        mut proof: Term,
        mut level: usize,
        dimension: usize,
        parts: Option<[Term; 3]>,
    ) -> Term {
        let inferred = || [Term::Unknown, Term::Unknown, Term::Unknown];
        for _ in 1..dimension {
            if level == 1 {
                (proof, level) = (self.kernel.call(Global::PROP_IS_SET, [proof]), 2);
            }
            (proof, level) = (self.between(proof, level, inferred()), level - 1);
        }
        self.between(proof, level, parts.unwrap_or_else(inferred))
    }

    /// The paths in a type of level `n` have level `n - 1`. Those of a proposition exist.
    fn between(&self, proof: Term, level: usize, [line, left, right]: [Term; 3]) -> Term {
        if !self.is_cubical() {
            return proof.call([left, right]);
        }
        let lemma = [Global::PROP_OVER, Global::SET_OVER, Global::GROUPOID_OVER][level - 1];
        self.kernel.call(lemma, [line, proof, left, right])
    }

    /// The result of a method that the corollary does not ask for, whatever its arguments are.
    pub fn assumed_proof(&self, constructor: &Constructor) -> Term {
        let proof = self.frame.assumption_at(Term::Unknown);
        self.fill(proof, self.frame.assumed_level(), constructor.result.dimension(), None)
    }

    /// A method that the corollary does not ask for.
    fn assumed_method(&mut self, constructor: &Constructor) -> Term {
        let mut binders = self.method_binders(constructor.written_arguments());
        let Some(truncation) = &constructor.truncation else {
            return Term::lambda(&binders, self.assumed_proof(constructor));
        };
        let point = Var::new(Naming::Anonymous, truncation.of.ty.clone(), false);
        let raise = |proof, level| {
            self.kernel.call([Global::PROP_IS_SET, Global::SET_IS_GROUPOID][level - 1], [proof])
        };
        let proof = (self.frame.assumed_level()..constructor.result.dimension())
            .fold(self.frame.assumption_at(point.term()), raise);
        binders.push(point);
        self.kernel.contracted(&binders, proof)
    }
}

impl Deriver<'_, '_> {
    pub(super) fn corollary(&mut self, frame: &Frame, induction: &Frame) {
        let method = |(constructor, given): (&Constructor, &Option<Term>)| {
            self.kernel.refuel();
            given
                .clone()
                .unwrap_or_else(|| Translation::new(self.kernel, frame).assumed_method(constructor))
        };
        let mut methods: Vec<Term> =
            frame.signature.constructors.iter().zip(&frame.methods).map(method).collect();
        if let Some(literal) = induction.literal {
            methods = vec![Term::from(literal).call(methods)];
        }
        let (indices, subject) = terms(&frame.subject);
        let body = induction.start(&indices, subject).call(methods);
        self.define(frame.outline.global, &frame.binders(), body, frame.result());
    }
}
