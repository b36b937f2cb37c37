//! The hypotheses of containers.
//!
//! | `y` of type | `Constant` | `Model` | `Dependent` |
//! |---|---|---|---|
//! | `List S` | `List C` | `List C` | `AllList C y` |
//! | `Pair S S` | `C × C` | `C × C` | `C (fst y) × C (snd y)` |
//! | `Sigma A S` | `C` | `Σ A C` | `C (snd y)` |

use std::collections::HashMap;

use super::frame::Style;
use super::translate::{Translation, element_of};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Naming, Replace, Term, Var};
use hit_logic::signature::{Constructor, Endpoint, Operand, Shape, ShapeKind};

/// For `List` or `Maybe`: the hypothesis in a dependent eliminator, and the two maps into hypotheses.
fn lemmas(container: Global) -> [Global; 3] {
    match container {
        Global::LIST => [Global::ALL_LIST_TYPE, Global::ALL_LIST, Global::MAP_LIST],
        _ => [Global::ALL_MAYBE_TYPE, Global::ALL_MAYBE, Global::MAP_MAYBE],
    }
}

impl Translation<'_> {
    /// What `each` gives for each part of a pair that is in the block.
    pub fn pair_parts<T>(
        &mut self,
        shape: &Shape,
        element: &Term,
        mut each: impl FnMut(&mut Self, &Shape, Term) -> T,
    ) -> [Option<T>; 2] {
        let ShapeKind::Pair { parts, .. } = &shape.kind else {
            self.kernel.internal_error("what is no pair is taken apart");
            return [None, None];
        };
        [0, 1].map(|at| {
            parts[at].as_ref().map(|part| each(self, part, shape.part(at, element.clone())))
        })
    }

    /// A term about the second part of `element`, with the first part for the pair's variable.
    pub fn at_first(&self, shape: &Shape, element: &Term, term: Term) -> Term {
        match &shape.kind {
            ShapeKind::Pair { var, .. } if self.kernel.mentions(&term, var) => {
                self.kernel.substitute(&term, [(var, shape.part(0, element.clone()))])
            }
            _ => term,
        }
    }

    pub fn container_family(&mut self, shape: &Shape, element: Term) -> Term {
        let (kernel, style) = (self.kernel, self.frame.style);
        let var = match &shape.kind {
            ShapeKind::Collection { container, element: inner } if style == Style::Dependent => {
                return kernel.call(lemmas(*container)[0], [self.motive(inner), element]);
            }
            ShapeKind::Collection { container, element: inner } => {
                return kernel.call(*container, [self.family(inner, Term::Hole)]);
            }
            ShapeKind::Pair { var, .. } => var,
            _ => return self.family(shape, element),
        };
        let sigma = |var: Var, second| {
            kernel.call(Global::SIGMA, [var.ty.clone(), Term::lambda(&[var], second)])
        };
        let anonymous = |ty| Var::new(Naming::Anonymous, ty, false);
        match self.pair_parts(shape, &element, Self::family) {
            [Some(first), Some(second)] => sigma(anonymous(first), second),
            [None, Some(second)] if self.frame.keeps_plain_parts() => sigma(var.clone(), second),
            [Some(first), None] if self.frame.keeps_plain_parts() => {
                let family = shape.ty.spine().1.last().map(|family| family.value.clone());
                let family = kernel.promised(family, "a `Sigma` has no family");
                sigma(anonymous(first), kernel.quote(&kernel.value(&family.call([Term::Hole]))))
            }
            [first, second] => {
                let only =
                    kernel.promised(first.or(second), "a nested pair has no part in the block");
                self.at_first(shape, &element, only)
            }
        }
    }

    /// The hypothesis for a pair, from those for its recursive parts.
    pub fn pair_of(&self, original: [Term; 2], hypotheses: [Option<Term>; 2]) -> Term {
        let is_model = self.frame.keeps_plain_parts();
        let mut parts = original
            .into_iter()
            .zip(hypotheses)
            .filter_map(|(original, hypothesis)| hypothesis.or(is_model.then_some(original)))
            .collect_vec();
        if parts.len() == 1 { parts.remove(0) } else { self.kernel.call(Global::COMMA, parts) }
    }

    pub fn container_action(&mut self, shape: &Shape, element: Term) -> Term {
        if let ShapeKind::Contained { container, indices } = &shape.kind {
            return self.contained_action(*container, indices, element);
        }
        let ShapeKind::Collection { container, element: inner } = &shape.kind else {
            let hypotheses = self.pair_parts(shape, &element, Self::action);
            return self.at_first(
                shape,
                &element,
                self.pair_of([0, 1].map(|at| shape.part(at, element.clone())), hypotheses),
            );
        };
        if self.uses_helpers
            && let Some((map, context)) = self.map_for(shape)
        {
            return Term::from(map.function).apply(context).call([element]);
        }
        let each = element_of(inner);
        let action = self.action(inner, each.term());
        let map = lemmas(*container)[if self.frame.is_dependent() { 1 } else { 2 }];
        self.kernel.call(map, [Term::lambda(&[each], action), element])
    }

    /// The hypothesis for `nil`, `cons`, `nothing` or `just`, from those for its arguments.
    pub fn collect(&self, head: Global, mut hypotheses: Vec<Term>) -> Term {
        match (self.frame.is_dependent(), hypotheses.len()) {
            (false, _) => self.kernel.call(head, hypotheses),
            // Its type is a record without fields.
            (true, 0) => Term::Hole,
            (true, 1) => hypotheses.remove(0),
            (true, _) => self.kernel.call(Global::COMMA, hypotheses),
        }
    }

    pub fn collected(&mut self, head: Global, operands: &[Operand]) -> Term {
        if let (Global::COMMA, [first, second]) = (head, operands) {
            let hypotheses = [first, second].map(|operand| self.hypothesis_of(operand));
            return self.pair_of([first.term(), second.term()], hypotheses);
        }
        let hypotheses =
            operands.iter().filter_map(|operand| self.hypothesis_of(operand)).collect_vec();
        self.collect(head, hypotheses)
    }

    /// `(fst y)′` or `(snd y)′`, which is the `whole` endpoint.
    pub fn part(&mut self, head: Global, pair: &Endpoint, whole: &Endpoint) -> Term {
        if whole.term.projected().is_none_or(|root| !self.hypotheses.contains_key(root)) {
            return self.action(&whole.shape, whole.term.clone());
        }
        let has_both =
            matches!(&pair.shape.kind, ShapeKind::Pair { parts: [Some(_), Some(_)], .. });
        let hypothesis = self.translate(pair);
        if has_both || self.frame.keeps_plain_parts() {
            self.kernel.call(head, [hypothesis])
        } else {
            hypothesis
        }
    }

    /// A model's method has no arguments in the block, so it takes plain parts from their hypotheses.
    pub fn without_arguments(&self, method: Term, constructor: &Constructor) -> Term {
        let has_pair = constructor
            .recursions()
            .any(|recursion| matches!(recursion.shape.kind, ShapeKind::Pair { .. }));
        if self.frame.style != Style::Model || !has_pair {
            return method;
        }
        Reprojection { translation: self, copies: HashMap::new() }.replaced(&method)
    }
}

struct Reprojection<'t> {
    translation: &'t Translation<'t>,
    copies: HashMap<Var, Var>,
}

impl Replace for Reprojection<'_> {
    fn copies(&mut self) -> &mut HashMap<Var, Var> {
        &mut self.copies
    }

    fn replacement(&mut self, term: &Term) -> Option<Term> {
        let hypotheses = &self.translation.hypotheses;
        match term.spine() {
            (Term::Var(var), []) => {
                hypotheses.get(var).map(|hypothesis| self.replaced(&hypothesis.var.term()))
            }
            (head, [_, _, _, _, rest @ ..])
                if term.projected().is_some_and(|root| hypotheses.contains_key(root)) =>
            {
                let rest = rest.iter().map(|arg| arg.map(|arg| self.replaced(arg))).collect_vec();
                Some(head.clone().apply([const { Term::Hole }; 4].map(Arg::implicit)).apply(rest))
            }
            _ => None,
        }
    }
}
