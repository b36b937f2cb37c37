//! The clauses of the eliminators on the cubical constructors, and the proofs of the rules.

use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Term, Var};
use hit_logic::signature::{Constructor, Shape, ShapeKind, Truncation, vars};

use super::own_arguments;
use crate::backends::rewrite::fording::Ford;
use crate::backends::rewrite::postulates::Rules;
use crate::derive::clauses::{Case, usual_case};
use crate::derive::frame::Frame;
use crate::derive::translate::{Translation, directions, element_of};
use crate::derive::{Clause, Deriver, Stage};

/// For each truncation level: a cell over any cell, in a family of such types.
const FILL: [Global; 4] =
    [Global::FILL_PROP, Global::FILL_SET, Global::FILL_GROUPOID, Global::FILL_2_GROUPOID];

/// For each constructor of a block: the one that the `data` has for it, and its stand-in if it has one.
pub(super) struct Native {
    pub constructors: Vec<Global>,
    pub fords: Vec<Option<Ford>>,
}

/// The type that a path is in.
fn base<'c>(constructor: &'c Constructor) -> &'c Shape {
    if let ShapeKind::Path { base, .. } = &constructor.result.kind {
        base
    } else {
        &constructor.result
    }
}

impl Native {
    fn cell(&self, frame: &Frame, position: usize) -> Term {
        let constructor = &frame.signature.constructors[position];
        let own = own_arguments(constructor);
        let joined = constructor.arguments[own.len()..].iter().map(|argument| argument.var.term());
        frame.signature.instance(self.constructors[position]).apply_vars(&vars(own)).call(joined)
    }

    pub fn case(&self, kernel: &Kernel, frame: &Frame, position: usize) -> Case {
        let constructor = &frame.signature.constructors[position];
        let directions = directions(constructor.result.dimension());
        if let Some(ford) = &self.fords[position] {
            return ford.case(kernel, frame, position);
        } else if directions.is_empty() {
            return usual_case(kernel, frame, position);
        }
        let (mut translation, cell) = (Translation::new(kernel, frame), self.cell(frame, position));
        let body = match &constructor.truncation {
            Some(truncation) => filled(&mut translation, position, truncation, cell.clone()),
            None if frame.is_dependent() => kernel.call(
                Global::TO_PATH_OVER,
                [
                    translation.motive(base(constructor)),
                    cell.clone(),
                    translation.method_call(position),
                ],
            ),
            None => kernel.call(Global::TO_PATH, [translation.method_call(position)]),
        };
        Case {
            element: cell.apply_vars(&directions),
            indices: constructor.result.indices(),
            body: body.apply_vars(&directions),
        }
    }

    pub fn prove(&self, deriver: &mut Deriver, frame: &Frame, rules: Rules) {
        match rules {
            Rules::OfPoints(rules) => {
                for rule in rules {
                    let ty = deriver.kernel[rule].ty.clone();
                    let (binders, statement) = ty.telescope();
                    deriver.define(rule, &binders, Global::COMPUTES.into(), statement.clone());
                }
            }
            Rules::OfPath { rule, position, statement } => {
                let arguments = frame.signature.constructors[position]
                    .vars()
                    .into_iter()
                    .map(|var| Arg::implicit(var.term()));
                let clause = Clause::matching(
                    &frame.context(),
                    arguments,
                    self.rule_proof(deriver.kernel, frame, position),
                    statement,
                );
                deriver.function(rule, Stage::Whole, vec![clause]);
            }
        }
    }

    /// The eliminator commutes with `toId`, and `toId` undoes the `toPath` of its clause.
    fn rule_proof(&self, kernel: &Kernel, frame: &Frame, position: usize) -> Term {
        let constructor = &frame.signature.constructors[position];
        let (mut translation, base) = (Translation::new(kernel, frame), base(constructor));
        if let Some(truncation) = &constructor.truncation {
            let (end, lower) = (
                constructor.arguments[truncation.written + 1].var.term(),
                vec![Term::Hole; 2 * constructor.result.dimension() - 2],
            );
            return Term::from(Global::ABOVE_HEIGHT).call([topmost_is_prop(
                &mut translation,
                position,
                truncation,
                end,
                lower,
            )]);
        }
        let (function, cell, method) = (
            translation.action_function(base),
            self.cell(frame, position),
            translation.method_call(position),
        );
        let steps = if frame.is_dependent() {
            let motive = translation.motive(base);
            [
                kernel.call(Global::APD_TO_ID, [motive.clone(), function, cell.clone()]),
                kernel.call(Global::TO_ID_TO_PATH_OVER, [motive, cell, method]),
            ]
        } else {
            [
                kernel.call(Global::AP_TO_ID, [function, cell]),
                kernel.call(Global::TO_ID_TO_PATH, [method]),
            ]
        };
        kernel.call(Global::TRANS, steps)
    }
}

/// What lies over the `cell` of a truncation, between the results for its points and paths.
fn filled(
    translation: &mut Translation,
    position: usize,
    truncation: &Truncation,
    cell: Term,
) -> Term {
    let (kernel, frame) = (translation.kernel, translation.frame);
    let (constructor, point) =
        (&frame.signature.constructors[position], element_of(&truncation.of));
    let level = level_at(translation, position, truncation, point.term());
    let level = kernel.contracted(&[point], level);
    let motive = translation.motive(&truncation.of);
    let boundary = constructor.arguments[truncation.written..].iter().filter_map(|argument| {
        Some(translation.pointwise_action(&argument.recursion.as_ref()?.shape, argument.var.term()))
    });
    let given = [motive, level, cell].into_iter().chain(boundary).collect_vec();
    kernel.call(FILL[constructor.result.dimension() - 1], given)
}

/// That the motive at `point` has the truncation's level.
fn level_at(
    translation: &mut Translation,
    position: usize,
    truncation: &Truncation,
    point: Term,
) -> Term {
    let (frame, constructor) =
        (translation.frame, &translation.frame.signature.constructors[position]);
    if frame.truncation(constructor).is_none() {
        let lower = (2..2 * constructor.result.dimension())
            .map(|_| Var::suggested("u", Term::Hole))
            .collect_vec();
        let proof = topmost_is_prop(
            translation,
            position,
            truncation,
            point,
            lower.iter().map(Var::term).collect_vec(),
        );
        return Term::lambda(&lower, proof);
    }
    let method =
        translation.kernel.promised(frame.methods[position].clone(), "a truncation has no method");
    let arguments = translation.method_arguments(translation.bound_by_method(constructor));
    method.apply(arguments).call(frame.is_dependent().then_some(point))
}

/// That the cells between the `lower` ones in the motive at `point` are all equal, from the method of a
/// truncation that is written as a path. Its paths in the type are all taken to be `refl`.
fn topmost_is_prop(
    translation: &mut Translation,
    position: usize,
    truncation: &Truncation,
    point: Term,
    lower: Vec<Term>,
) -> Term {
    let (frame, constructor) =
        (translation.frame, &translation.frame.signature.constructors[position]);
    let topmost = ["a", "b"].map(|name| Var::suggested(name, Term::Hole));
    let results = lower.into_iter().chain(topmost.iter().map(Var::term));
    let mut arguments = translation.method_arguments(own_arguments(constructor));
    for (at, (joined, result)) in
        constructor.arguments[truncation.written..].iter().zip(results).enumerate()
    {
        let cell = if at < 2 { point.clone() } else { Global::COMPUTES.into() };
        arguments.extend(
            translation
                .paired(cell, Some(result))
                .map(|value| Arg { implicit: joined.var.implicit, value }),
        );
    }
    let method =
        translation.kernel.promised(frame.methods[position].clone(), "a truncation has no method");
    Term::from(Global::PROP_OF_IMAGE)
        .call([Term::Hole, Term::lambda(&topmost, method.apply(arguments))])
}
