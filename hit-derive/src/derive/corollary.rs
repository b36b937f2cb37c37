//! Eliminators into propositions and into sets, proved from those into any type.
//!
//! Truncation levels count from 1 for propositions. Into a type of level `n`, every path of
//! dimension `n` or more has a method.

use super::frame::Frame;
use super::translate::{Translation, element_of};
use super::{Deriver, PathOver};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Term};
use hit_logic::signature::{Constructor, Shape, ShapeKind};

/// From each level to the next.
pub(crate) const RAISED: [Global; 3] =
    [Global::PROP_IS_SET, Global::SET_IS_GROUPOID, Global::GROUPOID_IS_2_GROUPOID];

impl Frame<'_> {
    fn assumed_level(&self) -> usize {
        self.plan.principle.assumed_level.unwrap_or(usize::MAX)
    }

    pub fn asks_for(&self, constructor: &Constructor) -> bool {
        constructor.result.dimension() < self.assumed_level()
    }

    /// The assumption about a type at these implicit arguments and this point.
    fn assumption_at(&self, sort: usize, implicit: Vec<Arg>, point: Term) -> Term {
        let implicit = implicit.into_iter().map(|arg| Arg::implicit(arg.value));
        self.assumptions[sort].term().apply(implicit).call(self.is_dependent().then_some(point))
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
        parts: Option<PathOver>,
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

    fn between(&self, proof: Term, level: usize, path: PathOver) -> Term {
        self.frame.encoder.lower_level(self.kernel, proof, level, path)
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
            ShapeKind::Path { base, left, right } => {
                let ends = [left, right].map(|end| self.translate(end));
                (right, self.frame.encoder.path_over(self, base, element, ends))
            }
            ShapeKind::Square { base, sides } => {
                (&sides[1], self.square_over(base, sides, element))
            }
            ShapeKind::Over { line, left, right } => (
                right,
                [self.line_over(line, element), self.translate(left), self.translate(right)],
            ),
            _ => {
                let Some((sort, indices)) = shape.point() else {
                    let reported = self.kernel.internal_error("a path is between containers");
                    return (Term::Error(reported), self.frame.assumed_level());
                };
                return (
                    self.frame.assumption_at(sort, self.operands(indices), element),
                    self.frame.assumed_level(),
                );
            }
        };
        let (mut proof, mut level) = self.assumed_about(&end.shape, end.term.clone(), true);
        if wanted && level == 1 {
            (proof, level) = (self.kernel.call(Global::PROP_IS_SET, [proof]), 2);
        }
        (self.between(proof, level, parts), level - 1)
    }

    /// A method that the corollary does not ask for.
    fn assumed_method(&mut self, constructor: &Constructor) -> Term {
        let (frame, dimension) = (self.frame, constructor.result.dimension());
        let mut binders = self.method_binders(self.bound_by_method(constructor));
        // A motive that ignores its indices does not tell Agda what they are.
        let implicit = match constructor.result.point() {
            Some((_, indices)) if !frame.is_dependent() => self.operands(indices),
            _ => Vec::new(),
        };
        let Some(truncation) = frame.truncation(constructor) else {
            let proof = frame.assumption_at(constructor.sort, implicit, Term::Hole);
            return Term::lambda(
                &binders,
                self.fill(proof, frame.assumed_level(), dimension, None),
            );
        };
        let point = element_of(&truncation.of);
        let raise = |proof, level: usize| self.kernel.call(RAISED[level - 1], [proof]);
        let proof = (frame.assumed_level()..dimension)
            .fold(frame.assumption_at(constructor.sort, implicit, point.term()), raise);
        binders.extend(frame.is_dependent().then_some(point));
        self.kernel.contracted(&binders, proof)
    }
}

impl Deriver<'_, '_> {
    pub(crate) fn corollary(&mut self, frame: &Frame, base: &Frame) {
        let method = |(constructor, given): (&Constructor, &Option<Term>)| {
            let _budget = self.kernel.fresh_budget();
            given
                .clone()
                .unwrap_or_else(|| Translation::new(self.kernel, frame).assumed_method(constructor))
        };
        let methods =
            frame.signature.constructors.iter().zip(&frame.methods).map(method).collect_vec();
        for (sort, target) in frame.targets.iter().enumerate() {
            let body = base.eliminate_with(
                sort,
                &target.index_terms(),
                target.element.term(),
                methods.clone(),
            );
            self.define(target.global, &frame.binders(sort), body, target.result.clone());
        }
    }
}
