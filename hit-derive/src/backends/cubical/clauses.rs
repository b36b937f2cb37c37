//! The clauses and rules that are more than a call of a method: for truncations, and for composites.

use crate::derive::frame::Style;
use crate::derive::translate::{Translation, interval};
use hit_kernel::{Global, Term};
use hit_logic::signature::{Constructor, ShapeKind};

impl Translation<'_> {
    /// A recursor computes a different composite from the one that its method speaks of.
    fn must_blend(&self, constructor: &Constructor) -> bool {
        !self.frame.is_dependent() && constructor.result.composes()
    }

    /// The constructor's result type at this blend.
    fn blended(&mut self, constructor: &Constructor, blend: Term) -> Term {
        self.blend = Some(blend);
        let family = self.family(&constructor.result, self.generic(constructor));
        self.blend = None;
        family
    }

    /// Moves `cα Δ′` from the plain composites back to the blend `stop`, or all the way.
    fn unblended(&mut self, position: usize, stop: Option<Term>) -> Term {
        let (kernel, along) = (self.kernel, interval("l"));
        let reversed = kernel.call(Global::REVERSE, [along.term()]);
        let blend = stop
            .clone()
            .into_iter()
            .fold(reversed, |reversed, stop| kernel.call(Global::EITHER_END, [stop, reversed]));
        let line = Term::lambda(
            &[along],
            self.blended(&self.frame.signature.constructors[position], blend),
        );
        kernel.call(
            Global::TRANSP,
            [line, stop.unwrap_or(Global::I0.into()), self.method_call(position)],
        )
    }

    /// What the eliminator gives for a constructor, before that is applied to its directions.
    pub(super) fn cubical_clause(&mut self, position: usize) -> Term {
        let constructor = &self.frame.signature.constructors[position];
        let (Some(truncation), Some(method), ShapeKind::Path { base, left, right }) = (
            self.frame.truncation(constructor),
            &self.frame.methods[position],
            &constructor.result.kind,
        ) else {
            return if self.must_blend(constructor) {
                self.unblended(position, None)
            } else {
                self.method_call(position)
            };
        };
        let method = method.clone().apply(self.method_arguments(self.bound_by_method(constructor)));
        if self.frame.style != Style::Dependent {
            return method.call(
                constructor.arguments[truncation.written..]
                    .iter()
                    .filter_map(|argument| self.result_for(argument)),
            );
        }
        let dimension = constructor.result.dimension();
        let parts = [
            self.line(base, self.generic(constructor)),
            self.translate(left),
            self.translate(right),
        ];
        self.fill(method.call([Term::Hole]), dimension, dimension, Some(parts))
    }

    /// A rule's statement, and its proof unless that is `refl`.
    pub(super) fn cubical_rule(&mut self, position: usize) -> (Term, Option<Term>) {
        let constructor = &self.frame.signature.constructors[position];
        if !self.must_blend(constructor) {
            return self.rule_by_clause(position);
        }
        let [action, call] = self.rule_sides(position);
        let blend = interval("k");
        let line = self.blended(constructor, blend.term());
        let proof = self.unblended(position, Some(blend.term()));
        let [line, proof] =
            [line, proof].map(|body| Term::lambda(std::slice::from_ref(&blend), body));
        (self.kernel.call(Global::PATH_OVER, [line, action, call]), Some(proof))
    }
}
