//! Native `data` with eliminators by pattern matching: any type without paths, and every cubical one.

use super::fording::Ford;
use super::frame::{Frame, terms};
use super::translate::{Translation, direction, interval};
use super::{Clause, Declaration, Deriver, Origin, Right};
use crate::kernel::{Arg, Global, Role, Term, Var};
use crate::signature::{Constructor, ShapeKind, Signature};

impl Deriver<'_, '_> {
    pub(super) fn declare_data(&mut self, signature: &Signature) -> Vec<Option<Ford>> {
        let constructors = signature.constructors.iter();
        self.emit(Declaration::Data {
            global: signature.global,
            parameters: signature.declared.clone(),
            family: Term::pi(&signature.indices, Term::sort(signature.level.clone())),
            constructors: constructors
                .map(|constructor| (constructor.global, constructor.ty.clone()))
                .collect(),
        });
        Vec::new()
    }

    pub(super) fn define_eliminator(&mut self, frame: &mut Frame) {
        let (signature, global) = (frame.signature, frame.outline.global);
        // On a composite, Agda transports whatever follows the subject. Nothing may follow it then.
        if signature.constructors.iter().any(|constructor| constructor.result.composes()) {
            let ty = Term::pi(&frame.context(), Term::pi(&frame.subject, frame.result()));
            frame.helper = Some(self.generate(Origin::Auxiliary(global), ty, Role::Opaque));
        }
        let clauses = self.clauses(frame);
        self.emit(Declaration::Function {
            global: frame.helper.unwrap_or(global),
            clauses,
            private: frame.helper.is_some(),
        });
        if let Some(helper) = frame.helper.take() {
            let body = Term::from(helper).apply_vars(&frame.context()).apply_vars(&frame.subject);
            self.define(global, &frame.binders(), body, frame.result());
        }
        if !signature.is_higher() {
            return;
        }
        for (position, constructor) in signature.constructors.iter().enumerate() {
            if constructor.truncation.is_none() {
                let (statement, proof) = Translation::new(self.kernel, frame).proved_rule(position);
                self.prove_rule(frame, position, statement, proof);
            }
        }
    }

    fn clauses(&self, frame: &Frame) -> Vec<Clause> {
        let unknown = vec![Term::Hole; frame.signature.indices.len()];
        let patterns = |subject| frame.eliminate(&unknown, subject).spine().1.to_vec();
        if frame.signature.constructors.is_empty() {
            let patterns = patterns(terms(&frame.subject).1);
            let subject = patterns.iter().take_while(|pattern| pattern.implicit).count();
            return vec![Clause { patterns, right: Right::Absurd(subject) }];
        }
        let clause = |(position, constructor): (usize, &Constructor)| {
            self.kernel.refuel();
            let directions: Vec<Var> = (0..constructor.result.dimension()).map(direction).collect();
            let mut translation = Translation::new(self.kernel, frame);
            let subject = translation.generic(constructor).apply_vars(&directions);
            let body = translation.clause_body(position).apply_vars(&directions);
            Clause {
                patterns: patterns(subject.clone()),
                right: Right::Body(body, frame.motive_at(constructor.result.indices(), subject)),
            }
        };
        frame.signature.constructors.iter().enumerate().map(clause).collect()
    }
}

impl Translation<'_> {
    /// The recursor computes a different composite from the one that its method speaks of.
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
    fn clause_body(&mut self, position: usize) -> Term {
        let constructor = &self.frame.signature.constructors[position];
        let (Some(truncation), Some(method), ShapeKind::Path { base, left, right }) =
            (&constructor.truncation, &self.frame.methods[position], &constructor.result.kind)
        else {
            return if self.must_blend(constructor) {
                self.unblended(position, None)
            } else {
                self.method_call(position)
            };
        };
        let method = method.clone().apply(self.method_arguments(self.bound_by_method(constructor)));
        if !self.frame.is_dependent() {
            let spelled_out = self.method_arguments(&constructor.arguments[truncation.written..]);
            return method.apply(
                spelled_out.into_iter().skip(1).step_by(2).map(|arg| Arg::explicit(arg.value)),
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
    fn proved_rule(&mut self, position: usize) -> (Term, Option<Term>) {
        let constructor = &self.frame.signature.constructors[position];
        let (action, call) = (
            self.action(&constructor.result, self.generic(constructor)),
            self.method_call(position),
        );
        if !self.must_blend(constructor) {
            return (self.equation(action, call), None);
        }
        let blend = interval("k");
        let (line, proof) =
            (self.blended(constructor, blend.term()), self.unblended(position, Some(blend.term())));
        let [line, proof] =
            [line, proof].map(|body| Term::lambda(std::slice::from_ref(&blend), body));
        (self.kernel.call(Global::PATH_OVER, [line, action, call]), Some(proof))
    }
}
