//! Eliminators into propositions and into sets, proved from the induction principle.
//!
//! Truncation levels count from 1 for propositions. Into a type of level `n`, every path of
//! dimension `n` or more has a method.

use super::frame::{Frame, terms};
use super::translate::Translation;
use super::{Deriver, Principle};
use crate::kernel::{Arg, Global, Naming, Term, Var};
use crate::signature::{Constructor, Shape, ShapeKind};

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
        let indices = self.signature.indices.iter().map(|_| Arg::implicit(Term::Hole));
        self.assumption
            .as_ref()
            .map_or(Term::Hole, |assumption| assumption.term().apply(indices).call([point]))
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
        let inferred = || [Term::Hole, Term::Hole, Term::Hole];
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

    /// The hypothesis for a constructed path whose method the corollary does not ask for. Inside a
    /// type no goal tells Agda the ends, so they are written.
    pub fn assumed_cell(&mut self, shape: &Shape, element: Term) -> Term {
        self.assumed_about(shape, element, false).0
    }

    /// What the assumption says of the hypothesis type of `element`, and at which level.
    /// Level 0 is an element, which is of no use if paths in that type are `wanted`.
    fn assumed_about(&mut self, shape: &Shape, element: Term, wanted: bool) -> (Term, usize) {
        let (end, parts) = match &shape.kind {
            ShapeKind::Point { indices } => {
                let assumption = self.frame.assumption.as_ref().map_or(Term::Hole, Var::term);
                let proof = assumption.apply(indices.iter().cloned().map(Arg::implicit));
                return (proof.call([element]), self.frame.assumed_level());
            }
            ShapeKind::Path { base, left, right } => {
                let [from, to] = [left, right].map(|end| self.translate(end));
                if self.is_cubical() {
                    (right, [self.line(base, element), from, to])
                } else {
                    let moved =
                        self.kernel.call(Global::TRANSPORT, [self.motive(base), element, from]);
                    (right, [Term::Hole, moved, to])
                }
            }
            ShapeKind::Square { base, sides } => {
                (&sides[1], self.square_over(base, sides, element))
            }
        };
        let (mut proof, mut level) = self.assumed_about(&end.shape, end.term.clone(), true);
        if wanted && level == 1 {
            (proof, level) = (self.kernel.call(Global::PROP_IS_SET, [proof]), 2);
        }
        (self.between(proof, level, parts), level - 1)
    }

    /// The result of a method that the corollary does not ask for, whatever its arguments are.
    pub fn assumed_proof(&self, constructor: &Constructor) -> Term {
        let proof = self.frame.assumption_at(Term::Hole);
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
