//! The rewrite back end's encoding of a block with paths: postulates, and rewrite rules for points.

use hit_parser::syntax::Attributes;

use super::fording::Ford;
use crate::derive::frame::Frame;
use crate::derive::translate::Translation;
use crate::derive::{Declaration, Deriver};
use hit_kernel::{Global, Term};
use hit_logic::signature::Signature;

/// Rules that have their names and their types.
pub(in crate::backends) enum Rules {
    /// They are to hold by computation.
    OfPoints(Vec<Global>),
    /// The constructor's arguments are free in the statement.
    OfPath { rule: Global, position: usize, statement: Term },
}

type Declare<'d> = &'d dyn Fn(&mut Deriver, &Frame, Rules);

impl<'s> Deriver<'_, 's> {
    pub(super) fn postulate_block(&mut self, signature: &Signature<'s>) {
        let start = self.derived.declarations.len();
        self.emit_docs(signature);
        let fords = self.postulate_types(signature);
        self.derive_items(signature, &|deriver, frame| {
            deriver.postulate_eliminators(frame, &fords)
        });
        let declarations = self.derived.declarations.split_off(start);
        let witness = self.witness(signature);
        self.emit(Declaration::PostulatedBlock { witness, declarations });
    }

    /// Gives, for each constructor, what stands in for it if its index is computed.
    fn postulate_types(&mut self, signature: &Signature) -> Vec<Option<Ford>> {
        for sort in &signature.sorts {
            self.derived.postulated.insert(sort.global);
            self.emit(Declaration::Postulate(sort.global));
        }
        let mut fords = Vec::new();
        for constructor in &signature.constructors {
            let _budget = self.kernel.fresh_budget();
            let ford = self.ford(signature, constructor, &fords);
            self.emit(Declaration::Postulate(
                ford.as_ref().map_or(constructor.global, |ford| ford.global),
            ));
            ford.iter().for_each(|ford| self.define_forded(constructor, ford));
            fords.push(ford);
        }
        fords
    }

    fn postulate_eliminators(&mut self, frame: &mut Frame, fords: &[Option<Ford>]) {
        frame.targets.iter().for_each(|target| self.emit(Declaration::Postulate(target.global)));
        self.define_on_containers(frame);
        self.state_rules(frame, fords, &|deriver, _frame, rules| match rules {
            Rules::OfPoints(rules) => {
                rules.iter().for_each(|&rule| deriver.emit(Declaration::Postulate(rule)));
                deriver.emit(Declaration::Rewrite(rules));
            }
            Rules::OfPath { rule, .. } => deriver.emit(Declaration::Postulate(rule)),
        });
    }

    /// Names the rules, and hands them to `declare`. A rule is ill typed until those of the points that its
    /// constructor mentions compute.
    pub(in crate::backends) fn state_rules(
        &mut self,
        frame: &mut Frame,
        fords: &[Option<Ford>],
        declare: Declare,
    ) {
        let constructors = &frame.signature.constructors;
        let ((first, later), mut batch) = (frame.signature.points_first(), Vec::new());
        for position in first {
            if constructors[position].mentions.iter().any(|mentioned| batch.contains(mentioned)) {
                self.point_rules(frame, fords, std::mem::take(&mut batch), declare);
            }
            batch.push(position);
        }
        self.point_rules(frame, fords, batch, declare);
        // A helper needs no rule of a path, unless that of a point is stated with it.
        let needs_paths = frame.plan.has_rules
            || later.iter().any(|&at| constructors[at].result.dimension() == 0);
        for position in later {
            if constructors[position].result.dimension() == 0 {
                self.point_rules(frame, fords, vec![position], declare);
            } else if needs_paths && frame.truncation(&constructors[position]).is_none() {
                let _budget = self.kernel.fresh_budget();
                let statement = Translation::new(self.kernel, frame).rule_statement(position);
                let rule = self.rule(frame, position, &statement, false);
                if constructors[position].result.dimension() > 1 {
                    let name = &self.kernel[constructors[position].global].name;
                    let says = format!(
                        "On {name}, the eliminator gives its method, up to the rules of its ends."
                    );
                    self.kernel
                        .annotate(rule, Attributes { docs: vec![says], ..Attributes::default() });
                }
                declare(self, frame, Rules::OfPath { rule, position, statement });
            }
        }
    }

    fn point_rules(
        &mut self,
        frame: &mut Frame,
        fords: &[Option<Ford>],
        positions: Vec<usize>,
        declare: Declare,
    ) {
        let (mut rewrites, mut forded) = (Vec::new(), Vec::new());
        for position in positions {
            let _budget = self.kernel.fresh_budget();
            let statement = Translation::new(self.kernel, frame).rule_statement(position);
            let rule = match &fords[position] {
                Some(ford) => {
                    forded.extend(frame.plan.is_promised.then_some((position, statement)));
                    self.ford_rule(frame, position, ford)
                }
                None => self.rule(frame, position, &statement, true),
            };
            rewrites.push(rule);
        }
        if !rewrites.is_empty() {
            declare(self, frame, Rules::OfPoints(rewrites));
        }
        for (position, statement) in forded {
            let _budget = self.kernel.fresh_budget();
            self.prove_rule(frame, position, statement, None);
        }
    }
}
