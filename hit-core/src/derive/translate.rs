//! The translation of shapes into hypothesis types, and of endpoints into their hypotheses.

use std::collections::HashMap;

use super::frame::Frame;
use crate::kernel::{Arg, Global, Kernel, Naming, Term, Var};
use crate::model::Backend;
use crate::signature::{
    Argument, Constructor, Endpoint, EndpointKind, Operand, Recursion, Shape, ShapeKind,
};

pub(super) struct Translation<'a> {
    pub kernel: &'a Kernel,
    pub frame: &'a Frame<'a>,
    /// A recursive variable that is not here stands for the eliminator's result on it.
    pub hypotheses: HashMap<Var, Hypothesis>,
    /// For the cubical recursor: how far `@` is from what it computes (`i0`) to the plain `∙` (`i1`).
    pub blend: Option<Term>,
}

pub(super) struct Hypothesis {
    pub var: Var,
    /// That the eliminator's result equals it, where that is assumed.
    pub agreement: Option<Var>,
}

pub(super) fn interval(name: &'static str) -> Var {
    Var::suggested(name, Global::INTERVAL.into())
}

/// Names for the directions of a cell, which repeat only far up.
pub(super) fn direction(depth: usize) -> Var {
    interval(["i", "j", "k"][depth.min(2)])
}

impl<'a> Translation<'a> {
    pub fn new(kernel: &'a Kernel, frame: &'a Frame<'a>) -> Self {
        Self { kernel, frame, hypotheses: HashMap::new(), blend: None }
    }

    pub fn is_cubical(&self) -> bool {
        self.kernel.backend == Backend::Cubical
    }

    pub fn equation(&self, left: Term, right: Term) -> Term {
        self.kernel.call(Global::PATH, [left, right])
    }

    /// `c Δ`
    pub fn generic(&self, constructor: &Constructor) -> Term {
        self.frame.signature.instance(constructor.global).apply_vars(&constructor.vars())
    }

    /// The type of the hypothesis for `element : shape`.
    pub fn family(&mut self, shape: &Shape, element: Term) -> Term {
        if let Err(reported) = self.kernel.step() {
            return Term::Error(reported);
        }
        match &shape.kind {
            ShapeKind::Point { indices } => self.frame.motive_at(indices, element),
            ShapeKind::Path { base, left, right } => {
                let (left, right) = (self.translate(left), self.translate(right));
                if !self.frame.is_dependent() {
                    self.equation(left, right)
                } else if self.is_cubical() {
                    let line = self.line(base, element);
                    self.kernel.call(Global::PATH_OVER, [line, left, right])
                } else {
                    let motive = self.motive(base);
                    self.equation(
                        self.kernel.call(Global::TRANSPORT, [motive, element, left]),
                        right,
                    )
                }
            }
            ShapeKind::Square { base, sides } => {
                if self.frame.is_dependent() {
                    let parts = self.square_over(base, sides, element);
                    return self.kernel.call(Global::PATH_OVER, parts);
                }
                self.kernel.call(Global::SQUARE, sides.each_ref().map(|side| self.translate(side)))
            }
        }
    }

    /// The line of types and the two ends of a square over `element`, seen as a path of paths.
    pub fn square_over(&mut self, base: &Shape, sides: &[Endpoint; 4], element: Term) -> [Term; 3] {
        let [left, right, bottom, top] = sides.each_ref().map(|side| self.translate(side));
        let across = interval("i");
        let [element, bottom, top] = [element, bottom, top].map(|side| side.call([across.term()]));
        let slice = self.kernel.call(Global::PATH_OVER, [self.line(base, element), bottom, top]);
        [Term::lambda(&[across], slice), left, right]
    }

    /// `λ i → family (path i)`
    pub fn line(&mut self, base: &Shape, path: Term) -> Term {
        let along = interval("i");
        let family = self.family(base, path.call([along.term()]));
        Term::lambda(&[along], family)
    }

    /// `λ r → family r`
    pub fn motive(&mut self, shape: &Shape) -> Term {
        let element = Var::new(Naming::Anonymous, shape.ty.clone(), false);
        let family = self.family(shape, element.term());
        self.kernel.contracted(&[element], family)
    }

    /// `t′`
    pub fn translate(&mut self, endpoint: &Endpoint) -> Term {
        if let Err(reported) = self.kernel.step() {
            return Term::Error(reported);
        }
        let (kernel, dependent) = (self.kernel, self.frame.is_dependent());
        match &endpoint.kind {
            EndpointKind::Variable(var, args) => match self.hypotheses.get(var) {
                Some(hypothesis) => hypothesis.var.term().apply(args.iter().cloned()),
                None => self.action(&endpoint.shape, endpoint.term.clone()),
            },
            EndpointKind::Constructor(position, _) if self.frame.methods[*position].is_none() => {
                self.assumed_cell(&endpoint.shape, endpoint.term.clone())
            }
            EndpointKind::Constructor(position, operands) => {
                let mut args = Vec::new();
                for operand in operands {
                    args.push(operand.map(Operand::term));
                    if let Operand::Recursive(telescope, body, _) = &operand.value {
                        let value = kernel.contracted(telescope, self.translate(body));
                        args.push(Arg { implicit: operand.implicit, value });
                    }
                }
                self.method(*position, args)
            }
            EndpointKind::Refl(point) => Term::from(Global::REFL)
                .apply([Term::Hole, Term::Hole, self.translate(point)].map(Arg::implicit)),
            EndpointKind::Sym(path) if dependent => kernel.call(
                Global::SYM_OVER,
                [self.base_motive(path), path.term.clone(), self.translate(path)],
            ),
            EndpointKind::Sym(path) => kernel.call(Global::SYM, [self.translate(path)]),
            EndpointKind::Trans(first, second) => {
                let over = [self.translate(first), self.translate(second)];
                let (operation, before) = match self.blend.clone() {
                    _ if dependent => (
                        Global::TRANS_OVER,
                        vec![self.base_motive(first), first.term.clone(), second.term.clone()],
                    ),
                    Some(blend) => (Global::BLEND, vec![blend]),
                    None => (Global::TRANS, Vec::new()),
                };
                kernel.call(operation, before.into_iter().chain(over))
            }
            EndpointKind::Ap { var, body, path } => {
                let [function, translated] = self.functions(var, body, path);
                let (operation, motives, over) = match path {
                    Operand::Plain(_) if !dependent => (Global::AP, Vec::new(), None),
                    Operand::Plain(_) => {
                        (Global::AP_OVER, vec![self.motive(&body.shape), function], None)
                    }
                    Operand::Recursive(_, path, _) if !dependent => {
                        (Global::AP2, Vec::new(), Some(self.translate(path)))
                    }
                    Operand::Recursive(_, path, _) => {
                        let motives =
                            vec![self.base_motive(path), self.motive(&body.shape), function];
                        (Global::AP2_OVER, motives, Some(self.translate(path)))
                    }
                };
                let start = motives.into_iter().chain([translated, path.term()]);
                kernel.call(operation, start.chain(over))
            }
        }
    }

    /// The motive for the endpoints of a path.
    fn base_motive(&mut self, path: &Endpoint) -> Term {
        self.motive(&ends(path)[0].shape)
    }

    /// The function under an `ap`, and its translation, which also takes the hypothesis.
    pub fn functions(&mut self, var: &Var, body: &Endpoint, path: &Operand) -> [Term; 2] {
        let mut binders = vec![var.clone()];
        if let Operand::Recursive(_, path, _) = path {
            let recursion = Recursion { telescope: Vec::new(), shape: ends(path)[0].shape.clone() };
            binders.push(self.assume(var, &recursion));
        }
        let translated = self.translate(body);
        self.hypotheses.remove(var);
        [
            self.kernel.contracted(&binders[..1], body.term.clone()),
            self.kernel.contracted(&binders, translated),
        ]
    }

    /// Makes the hypothesis for a recursive variable, and translates the variable to it from now on.
    pub fn assume(&mut self, var: &Var, Recursion { telescope, shape }: &Recursion) -> Var {
        let ty = Term::pi(telescope, self.family(shape, var.term().apply_vars(telescope)));
        let hypothesis = Var::new(Naming::Hypothesis(var.clone()), ty, var.implicit);
        self.hypotheses
            .insert(var.clone(), Hypothesis { var: hypothesis.clone(), agreement: None });
        hypothesis
    }

    fn method(&mut self, position: usize, args: Vec<Arg>) -> Term {
        match &self.frame.methods[position] {
            Some(method) => method.clone().apply(args),
            None => self.assumed_proof(&self.frame.signature.constructors[position]),
        }
    }

    /// Each argument, and after a recursive one its hypothesis.
    pub fn method_binders(&mut self, arguments: &[Argument]) -> Vec<Var> {
        let mut binders = Vec::new();
        for Argument { var, recursion } in arguments {
            binders.push(var.clone());
            binders.extend(recursion.as_ref().map(|recursion| self.assume(var, recursion)));
        }
        binders
    }

    pub fn method_type(&mut self, constructor: &Constructor) -> Term {
        let mut binders = self.method_binders(self.bound_by_method(constructor));
        let Some(truncation) = &constructor.truncation else {
            return Term::pi(&binders, self.family(&constructor.result, self.generic(constructor)));
        };
        let element = Var::new(Naming::Anonymous, truncation.of.ty.clone(), false);
        let family = self.family(&truncation.of, element.term());
        binders.extend(self.frame.is_dependent().then_some(element));
        Term::pi(&binders, self.kernel.call(truncation.predicate, [family]))
    }

    /// The recursor's motive has no indices, so `{n} → isSet (D n)` asks for no more than `isSet C`.
    pub fn bound_by_method<'c>(&self, constructor: &'c Constructor) -> &'c [Argument] {
        let (written, indices) = (constructor.written_arguments(), constructor.result.indices());
        let is_index = |argument: &Argument| {
            indices.iter().any(|index| matches!(index, Term::Var(var) if *var == argument.var))
        };
        let only_indices = written.len() == indices.len() && written.iter().all(is_index);
        if constructor.truncation.is_some() && !self.frame.is_dependent() && only_indices {
            &[]
        } else {
            written
        }
    }

    /// `Δ′`: each argument, and after a recursive one its translation.
    pub fn method_arguments(&mut self, arguments: &[Argument]) -> Vec<Arg> {
        let mut args = Vec::new();
        for Argument { var, recursion } in arguments {
            args.push(var.arg());
            let Some(Recursion { telescope, shape }) = recursion else { continue };
            let value = match self.hypotheses.get(var) {
                Some(hypothesis) => hypothesis.var.term(),
                None => {
                    Term::lambda(telescope, self.action(shape, var.term().apply_vars(telescope)))
                }
            };
            args.push(Arg { implicit: var.implicit, value });
        }
        args
    }

    /// `cc Δ′`
    pub fn method_call(&mut self, position: usize) -> Term {
        let args = self.method_arguments(&self.frame.signature.constructors[position].arguments);
        self.method(position, args)
    }

    /// The eliminator's result on `element : shape`, at the type that [`Translation::family`] gives.
    pub fn action(&mut self, shape: &Shape, element: Term) -> Term {
        match &shape.kind {
            ShapeKind::Path { left, right, .. } if !self.is_cubical() => {
                self.path_action(left, right, element)
            }
            _ => {
                let directions: Vec<Var> = (0..shape.dimension()).map(direction).collect();
                Term::lambda(
                    &directions,
                    self.frame.eliminate(shape.indices(), element.apply_vars(&directions)),
                )
            }
        }
    }
}

/// The endpoints of a path. The signature applies `sym`, `@` and `ap` to paths only.
pub(super) fn ends(path: &Endpoint) -> [&Endpoint; 2] {
    match &path.shape.kind {
        ShapeKind::Path { left, right, .. } => [left, right],
        _ => [path, path],
    }
}
