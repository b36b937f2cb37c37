//! The translation of shapes into hypothesis types, and of endpoints into their hypotheses.

use std::collections::HashMap;

use super::frame::{Frame, Style};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Naming, Term, Var};
use hit_logic::signature::{
    Argument, Constructor, Endpoint, EndpointKind, Operand, Recursion, Shape, ShapeKind,
};

pub struct Translation<'a> {
    pub kernel: &'a Kernel,
    pub frame: &'a Frame<'a>,
    /// A recursive variable that is not here stands for the eliminator's result on it.
    pub hypotheses: HashMap<Var, Hypothesis>,
    /// For the cubical recursor: how far `@` is from what it computes (`i0`) to the plain `∙` (`i1`).
    pub blend: Option<Term>,
    /// Whether containers are mapped by the frame's helpers, as they are in clauses.
    pub uses_helpers: bool,
}

pub struct Hypothesis {
    pub var: Var,
    /// That the eliminator's result equals it, where that is assumed.
    pub agreement: Option<Var>,
}

pub(crate) fn interval(name: &'static str) -> Var {
    Var::suggested(name, Global::INTERVAL.into())
}

/// Variables for the directions of a cell. Their names repeat only far up.
pub(crate) fn directions(dimension: usize) -> Vec<Var> {
    (0..dimension).map(|depth| interval(["i", "j", "k"][depth.min(2)])).collect_vec()
}

pub(crate) fn element_of(shape: &Shape) -> Var {
    Var::new(Naming::Anonymous, shape.ty.clone(), false)
}

impl<'a> Translation<'a> {
    pub fn new(kernel: &'a Kernel, frame: &'a Frame<'a>) -> Self {
        Self { kernel, frame, hypotheses: HashMap::new(), blend: None, uses_helpers: false }
    }

    pub fn equation(&self, left: Term, right: Term) -> Term {
        self.kernel.call(Global::PATH, [left, right])
    }

    /// `c Δ`
    pub fn generic(&self, constructor: &Constructor) -> Term {
        self.frame.signature.generic(constructor)
    }

    /// The type of the hypothesis for `element : shape`.
    pub fn family(&mut self, shape: &Shape, element: Term) -> Term {
        if let Err(reported) = self.kernel.step() {
            return Term::Error(reported);
        }
        match &shape.kind {
            ShapeKind::Point { sort, indices } => self.motive_at(*sort, indices, element),
            ShapeKind::Path { base, left, right } => {
                let (left, right) = (self.translate(left), self.translate(right));
                if !self.frame.is_dependent() {
                    return self.equation(left, right);
                }
                let encoder = self.frame.encoder;
                encoder.path_over_type(
                    self.kernel,
                    encoder.path_over(self, base, element, [left, right]),
                )
            }
            ShapeKind::Square { base, sides } => {
                if self.frame.is_dependent() {
                    let parts = self.square_over(base, sides, element);
                    return self.kernel.call(Global::PATH_OVER, parts);
                }
                self.kernel.call(Global::SQUARE, sides.each_ref().map(|side| self.translate(side)))
            }
            ShapeKind::Over { line, left, right } => {
                let (left, right) = (self.translate(left), self.translate(right));
                match self.frame.style {
                    Style::Constant => self.equation(left, right),
                    _ => self
                        .kernel
                        .call(Global::PATH_OVER, [self.line_over(line, element), left, right]),
                }
            }
            ShapeKind::Contained { container, indices } => {
                self.contained_family(*container, indices, element)
            }
            ShapeKind::Collection { .. } | ShapeKind::Pair { .. } => {
                self.container_family(shape, element)
            }
        }
    }

    /// `C`, `C indices′`, or `C {indices} indices′ element`
    fn motive_at(&mut self, sort: usize, indices: &[Arg<Operand>], element: Term) -> Term {
        let motive = self.frame.motives[sort].term();
        match self.frame.style {
            Style::Constant => motive,
            Style::Model => motive.apply(self.operands(indices)),
            Style::Dependent => {
                let mut args = Vec::new();
                for index in indices {
                    args.push(Arg::implicit(index.value.term()));
                    args.extend(self.hypothesis_of(&index.value).map(Arg::explicit));
                }
                motive.apply(args).call([element])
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
        let element = element_of(shape);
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
            EndpointKind::Constructor(position, operands) => match &self.frame.methods[*position] {
                Some(method) => method.clone().apply(self.operands(operands)),
                None => self.assumed_cell(&endpoint.shape, endpoint.term.clone()),
            },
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
            EndpointKind::Ap { var, body, path } => self.congruence(var, body, path),
            EndpointKind::Transport(line, moved) => self.transported(line, moved),
            EndpointKind::Collected(head, operands) => self.collected(*head, operands),
            EndpointKind::Case(case, operands) => self.case(&endpoint.shape, *case, operands),
            EndpointKind::Part(head, pair) => self.part(*head, pair, endpoint),
        }
    }

    /// `(ap g p)′`
    fn congruence(&mut self, var: &Var, body: &Endpoint, path: &Operand) -> Term {
        let (kernel, [function, translated]) = (self.kernel, self.functions(var, body, path));
        match (self.frame.style, path.endpoint()) {
            (Style::Dependent, None) => kernel.call(
                Global::AP_OVER,
                [self.motive(&body.shape), function, translated, path.term()],
            ),
            (Style::Dependent, Some(path)) => {
                let motives = [self.base_motive(path), self.motive(&body.shape)];
                kernel.call(
                    Global::AP2_OVER,
                    motives.into_iter().chain([
                        function,
                        translated,
                        path.term.clone(),
                        self.translate(path),
                    ]),
                )
            }
            (_, None) => kernel.call(Global::AP, [translated, path.term()]),
            (Style::Model, Some(path)) => {
                kernel.call(Global::AP, [translated, self.translate(path)])
            }
            (Style::Constant, Some(path)) => {
                kernel.call(Global::AP2, [translated, path.term.clone(), self.translate(path)])
            }
        }
    }

    /// The translation of a recursive operand.
    pub fn hypothesis_of(&mut self, operand: &Operand) -> Option<Term> {
        let Operand::Recursive(telescope, body, _) = operand else { return None };
        let translated = self.translate(body);
        Some(self.kernel.contracted(telescope, translated))
    }

    /// What a method gets for an argument that has this hypothesis.
    pub fn paired<T>(
        &self,
        argument: T,
        hypothesis: Option<T>,
    ) -> impl Iterator<Item = T> + use<T> {
        (self.frame.style != Style::Model || hypothesis.is_none())
            .then_some(argument)
            .into_iter()
            .chain(hypothesis)
    }

    /// `Δ′` for these operands.
    pub fn operands(&mut self, operands: &[Arg<Operand>]) -> Vec<Arg> {
        let mut args = Vec::new();
        for Arg { implicit, value } in operands {
            let hypothesis = self.hypothesis_of(value);
            args.extend(
                self.paired(value.term(), hypothesis)
                    .map(|value| Arg { implicit: *implicit, value }),
            );
        }
        args
    }

    /// The motive for the endpoints of a path.
    pub fn base_motive(&mut self, path: &Endpoint) -> Term {
        self.motive(&self.ends(path)[0].shape)
    }

    /// Runs `build` with the variable of a function that is applied along `path`, and with its
    /// hypothesis if the path is in the block. Gives the variables that the translation binds.
    pub fn under<T>(
        &mut self,
        var: &Var,
        path: &Operand,
        build: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Var>, T) {
        let recursion = path.endpoint().map(|path| Recursion {
            telescope: Vec::new(),
            shape: self.ends(path)[0].shape.clone(),
        });
        let hypothesis = recursion.map(|recursion| self.assume(var, &recursion));
        let built = build(self);
        self.hypotheses.remove(var);
        (self.paired(var.clone(), hypothesis).collect_vec(), built)
    }

    /// The function under an `ap`, and its translation.
    pub fn functions(&mut self, var: &Var, body: &Endpoint, path: &Operand) -> [Term; 2] {
        let (binders, translated) =
            self.under(var, path, |translation| translation.translate(body));
        [
            self.kernel.contracted(std::slice::from_ref(var), body.term.clone()),
            self.kernel.contracted(&binders, translated),
        ]
    }

    /// Makes the hypothesis for a recursive variable, and translates the variable to it from now on.
    pub fn assume(&mut self, var: &Var, Recursion { telescope, shape }: &Recursion) -> Var {
        let ty = Term::pi(telescope, self.family(shape, var.term().apply_vars(telescope)));
        // In a model it takes the argument's place, and so its name.
        let naming = if self.frame.style == Style::Model {
            var.naming.clone()
        } else {
            Naming::Hypothesis(var.clone())
        };
        let hypothesis = Var::new(naming, ty, var.implicit).with_modality(var.modality);
        self.hypotheses
            .insert(var.clone(), Hypothesis { var: hypothesis.clone(), agreement: None });
        hypothesis
    }

    /// What a method binds for these arguments.
    pub fn method_binders(&mut self, arguments: &[Argument]) -> Vec<Var> {
        let mut binders = Vec::new();
        for Argument { var, recursion } in arguments {
            let hypothesis = recursion.as_ref().map(|recursion| self.assume(var, recursion));
            binders.extend(self.paired(var.clone(), hypothesis));
        }
        binders
    }

    pub fn method_type(&mut self, constructor: &Constructor) -> Term {
        let mut binders = self.method_binders(self.bound_by_method(constructor));
        let result = match self.frame.truncation(constructor) {
            None => self.family(&constructor.result, self.generic(constructor)),
            Some(truncation) => {
                let element = element_of(&truncation.of);
                let family = self.family(&truncation.of, element.term());
                binders.extend(self.frame.is_dependent().then_some(element));
                self.kernel.call(truncation.predicate, [family])
            }
        };
        self.without_arguments(Term::pi(&binders, result), constructor)
    }

    /// The recursor's motive has no indices, so `{n} → isSet (D n)` asks for no more than `isSet C`.
    pub fn bound_by_method<'c>(&self, constructor: &'c Constructor) -> &'c [Argument] {
        let Some(truncation) = self.frame.truncation(constructor) else {
            return &constructor.arguments;
        };
        let written = &constructor.arguments[..truncation.written];
        let indices = constructor.result.indices();
        let is_index = |argument: &Argument| {
            indices.iter().any(|index| matches!(index, Term::Var(var) if *var == argument.var))
        };
        let only_indices = written.len() == indices.len() && written.iter().all(is_index);
        if self.frame.style == Style::Constant && only_indices { &[] } else { written }
    }

    /// The hypothesis for a recursive argument.
    pub fn result_for(&mut self, Argument { var, recursion }: &Argument) -> Option<Term> {
        let Recursion { telescope, shape } = recursion.as_ref()?;
        Some(match self.hypotheses.get(var) {
            Some(hypothesis) => hypothesis.var.term(),
            None => Term::lambda(telescope, self.action(shape, var.term().apply_vars(telescope))),
        })
    }

    /// `Δ′`
    pub fn method_arguments(&mut self, arguments: &[Argument]) -> Vec<Arg> {
        let mut args = Vec::new();
        for argument @ Argument { var, .. } in arguments {
            let hypothesis = self.result_for(argument);
            args.extend(
                self.paired(var.term(), hypothesis)
                    .map(|value| Arg { implicit: var.implicit, value }),
            );
        }
        args
    }

    /// `cc Δ′`
    pub fn method_call(&mut self, position: usize) -> Term {
        let args = self.method_arguments(&self.frame.signature.constructors[position].arguments);
        let method = self.frame.methods[position].clone();
        self.kernel.promised(method, "a rule calls a method that is not asked for").apply(args)
    }

    /// The eliminator's result on `element : shape`, at the type that [`Translation::family`] gives.
    pub fn action(&mut self, shape: &Shape, element: Term) -> Term {
        match shape.kind {
            ShapeKind::Path { .. } => self.frame.encoder.act_on_path(self, shape, element),
            _ => self.pointwise_action(shape, element),
        }
    }

    /// `λ i j … → eliminate (element i j …)`, with one direction for each dimension of the shape.
    pub fn pointwise_action(&mut self, shape: &Shape, element: Term) -> Term {
        let Some((sort, _)) = shape.point() else { return self.container_action(shape, element) };
        let directions = directions(shape.dimension());
        let indices = self.indices_at(shape, &directions);
        Term::lambda(
            &directions,
            self.frame.eliminate(sort, &indices, element.apply_vars(&directions)),
        )
    }

    /// The endpoints of a path. The signature applies `sym`, `@` and `ap` to paths only.
    pub fn ends<'e>(&self, path: &'e Endpoint) -> [&'e Endpoint; 2] {
        let ShapeKind::Path { left, right, .. } = &path.shape.kind else {
            self.kernel.internal_error("a path operation is applied to what is no path");
            return [path, path];
        };
        [left, right]
    }
}
