//! The rewrite back end's encoding of a type with paths: postulates, and rewrite rules for points.

use super::fording::Ford;
use super::frame::Frame;
use super::translate::Translation;
use super::{Declaration, Deriver};
use crate::signature::Signature;

impl Deriver<'_, '_> {
    /// Gives, for each constructor, what stands in for it if its index is computed.
    pub(super) fn postulate_type(&mut self, signature: &Signature) -> Vec<Option<Ford>> {
        self.derived.postulated.push(signature.global);
        self.emit(Declaration::Postulate(signature.global));
        let postulate = |constructor| {
            let ford = self.ford(signature, constructor);
            if ford.is_none() {
                self.emit(Declaration::Postulate(constructor.global));
            }
            ford
        };
        signature.constructors.iter().map(postulate).collect()
    }

    pub(super) fn postulate_eliminator(&mut self, frame: &mut Frame, fords: &[Option<Ford>]) {
        self.emit(Declaration::Postulate(frame.outline.global));
        let constructors = frame.signature.constructors.iter().enumerate();
        let ruled = constructors.filter(|(_, constructor)| constructor.truncation.is_none());
        // A rule that mentions a path is ill typed until the rules of its endpoints rewrite.
        let (later, first): (Vec<_>, Vec<_>) =
            ruled.partition(|(_, constructor)| constructor.involves_paths());
        self.point_rules(frame, fords, first.into_iter().map(|(position, _)| position));
        for (position, constructor) in later {
            if constructor.result.dimension() == 0 {
                self.point_rules(frame, fords, [position]);
            } else {
                let statement = Translation::new(self.kernel, frame).rule_statement(position);
                let rule = self.rule(frame, position, &statement, false);
                self.emit(Declaration::Postulate(rule));
            }
        }
        frame.outline.rules.sort_by_key(|rule| rule.constructor);
    }

    fn point_rules(
        &mut self,
        frame: &mut Frame,
        fords: &[Option<Ford>],
        positions: impl IntoIterator<Item = usize>,
    ) {
        let (mut rewrites, mut forded) = (Vec::new(), Vec::new());
        for position in positions {
            let statement = Translation::new(self.kernel, frame).rule_statement(position);
            let rule = match &fords[position] {
                Some(ford) => {
                    forded.push((position, statement));
                    self.ford_rule(frame, position, ford)
                }
                None => self.rule(frame, position, &statement, true),
            };
            self.emit(Declaration::Postulate(rule));
            rewrites.push(rule);
        }
        if !rewrites.is_empty() {
            self.emit(Declaration::Rewrite(rewrites));
        }
        for (position, statement) in forded {
            self.prove_rule(frame, position, statement, None);
        }
    }
}
