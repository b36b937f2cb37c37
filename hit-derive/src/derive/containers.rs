//! The hypotheses for a type that is nested in a container of the user's.
//!
//! ```text
//! node : List Rose → Rose
//!
//! fold takes   List C → C
//! elim takes   (xs : List Rose) → AllListRose′ C xs → C (node xs)
//!
//! data AllListRose′ (C : Rose → Set ℓ) : List Rose → Set ℓ where
//!   all[]Rose′ : AllListRose′ C []
//!   all∷Rose′  : C x → AllListRose′ C xs → AllListRose′ C (x ∷ xs)
//! ```
//!
//! Each eliminator has a helper for each container, which recurses together with it.

use hit_base::Collect;
use hit_kernel::{Arg, Global, Naming, Role, Term, Var};
use hit_logic::signature::{Case, Container, Held, Operand, Recursion, Shape, ShapeKind, vars};

use super::frame::Frame;
use super::translate::Translation;
use super::{Clause, Declaration, Deriver, Origin, Scheme, Stage};

/// The type of the dependent hypotheses for a container, with one constructor for each case.
#[derive(Clone)]
pub struct Lifted {
    data: Global,
    constructors: Vec<Global>,
}

fn hidden(args: impl IntoIterator<Item = Term>) -> impl Iterator<Item = Arg> {
    args.into_iter().map(Arg::implicit)
}

impl Frame<'_> {
    /// What the type of a container's hypotheses takes before its indices.
    fn lifted_parameters(&self, container: &Container) -> Vec<Arg<Var>> {
        let implicit = |vars: &[Var]| vars.iter().cloned().map(Arg::implicit).collect_vec();
        let motives = self.motives.iter().cloned().map(Arg::explicit).collect_vec();
        [
            implicit(&self.signature.parameters),
            implicit(&self.levels),
            motives,
            implicit(&container.free),
        ]
        .concat()
    }
}

impl Translation<'_> {
    pub fn contained_family(&mut self, position: usize, indices: &[Arg], element: Term) -> Term {
        let container = &self.frame.signature.containers[position];
        if self.frame.is_dependent() {
            let lifted = Term::from(self.frame.lifted[position].data)
                .apply_declared(&self.frame.lifted_parameters(container));
            return lifted
                .apply(hidden(indices.iter().map(|index| index.value.clone())))
                .call([element]);
        }
        let is_fixed = self.frame.levels.is_empty();
        let mut result = |held: &Held| match held {
            Held::Plain(binders, term) => Term::lambda(binders, term.clone()),
            Held::Level(level) => {
                if is_fixed {
                    level.clone()
                } else {
                    Term::Hole
                }
            }
            Held::Recursive(binders, Recursion { telescope, shape }) => {
                Term::lambda(binders, Term::pi(telescope, self.family(shape, Term::Hole)))
            }
        };
        let parameters =
            container.parameters.iter().map(|held| held.map(&mut result)).collect_vec();
        Term::from(container.former).apply(parameters).apply(indices.iter().cloned())
    }

    pub fn contained_action(&self, position: usize, indices: &[Arg], element: Term) -> Term {
        let free = self.frame.signature.containers[position].free.iter().map(Var::term);
        let helper = self.frame.container_maps.get(position).map(|&helper| Term::from(helper));
        (self
            .kernel
            .promised(helper, "a container has no helper")
            .apply_vars(&self.frame.context()))
        .apply(hidden(free.chain(indices.iter().map(|index| index.value.clone()))))
        .call([element])
    }

    /// The hypothesis for a constructor of a container in an endpoint.
    pub fn case(&mut self, shape: &Shape, case: usize, operands: &[Arg<Operand>]) -> Term {
        let ShapeKind::Contained { container, .. } = shape.kind else {
            return Term::Error(self.kernel.internal_error("a case is of no container"));
        };
        let parts = operands
            .iter()
            .map(|operand| (operand.map(Operand::term), self.hypothesis_of(&operand.value)))
            .collect_vec();
        self.rebuilt(container, case, parts)
    }

    /// The hypothesis for a case, from its arguments and the hypotheses of the recursive ones.
    fn rebuilt(&self, position: usize, case: usize, parts: Vec<(Arg, Option<Term>)>) -> Term {
        let container = &self.frame.signature.containers[position];
        if self.frame.is_dependent() {
            let parameters =
                self.frame.lifted_parameters(container).into_iter().map(|var| var.value.term());
            let (arguments, hypotheses): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
            let given = parameters.chain(arguments.into_iter().map(|argument| argument.value));
            return Term::from(self.frame.lifted[position].constructors[case])
                .apply(hidden(given))
                .call(hypotheses.into_iter().flatten());
        }
        let replaced = parts.into_iter().map(|(argument, hypothesis)| Arg {
            value: hypothesis.unwrap_or(argument.value),
            ..argument
        });
        Term::from(container.cases[case].global)
            .apply(hidden(container.parameters.iter().map(|_| Term::Hole)))
            .apply(replaced)
    }

    /// `{arguments} → hypotheses → Lifted (case arguments)`
    fn lifted_case(&mut self, container: &Container, case: &Case) -> Term {
        let mut hypotheses = Vec::new();
        for argument in &case.arguments {
            let Some(Recursion { telescope, shape }) = &argument.recursion else { continue };
            let ty =
                Term::pi(telescope, self.family(shape, argument.var.term().apply_vars(telescope)));
            hypotheses.push(Var::new(Naming::Anonymous, ty, false));
        }
        let arguments = vars(&case.arguments);
        let result = self.family(&case.result, container.constructor(case).apply_vars(&arguments));
        self.kernel.with_implicit(&arguments, &Term::pi(&hypotheses, result))
    }
}

impl Deriver<'_, '_> {
    /// Makes a name of `prefix`, the words of `source` and the block's stem.
    fn named_after(&self, frame: &Frame, prefix: &str, source: Global) -> Origin {
        let name = self.kernel[source].name.rsplit('.').next().unwrap_or_default().replace('_', "");
        Origin::new([prefix, &name].concat(), Scheme::Helper, frame.signature.first())
    }

    /// Declares the types of hypotheses when the first dependent frame needs them.
    pub(super) fn lift_containers(&mut self, frame: &mut Frame) {
        let containers = &frame.signature.containers;
        if !frame.is_dependent() || self.lifted.len() == containers.len() {
            frame.lifted = self.lifted.clone();
            return;
        }
        let level = frame.levels.iter().fold(frame.signature.level.clone(), |level, more| {
            Term::from(Global::LMAX).call([level, more.term()])
        });
        let family = |container: &Container| {
            let element = Var::new(
                Naming::Anonymous,
                container.ty.clone().apply_vars(&container.indices),
                false,
            );
            self.kernel
                .with_implicit(&container.indices, &Term::pi(&[element], Term::sort(level.clone())))
        };
        let families = containers.iter().map(family).collect_vec();
        for (container, family) in containers.iter().zip(&families) {
            let ty = self.kernel.abstracted(&frame.lifted_parameters(container), family);
            let data = self.generate(
                self.named_after(frame, "All", container.former),
                false,
                ty,
                Role::Data,
            );
            frame.lifted.push(Lifted { data, constructors: Vec::new() });
        }
        let stages: &[Stage] = if containers.len() > 1 {
            &[Stage::Signature, Stage::Definition]
        } else {
            &[Stage::Whole]
        };
        for &stage in stages {
            for (position, (container, family)) in containers.iter().zip(&families).enumerate() {
                let (global, parameters) =
                    (frame.lifted[position].data, frame.lifted_parameters(container));
                let mut constructors = Vec::new();
                for case in if stage == Stage::Signature { &[] } else { &container.cases[..] } {
                    let _budget = self.kernel.fresh_budget();
                    let ty = Translation::new(self.kernel, frame).lifted_case(container, case);
                    let closed = self.kernel.with_implicit(
                        &parameters.iter().map(|var| var.value.clone()).collect_vec(),
                        &ty,
                    );
                    let role = Role::Constructor { data: global, parameters: parameters.len() };
                    constructors.push((
                        self.generate(
                            self.named_after(frame, "all", case.global),
                            false,
                            closed,
                            role,
                        ),
                        ty,
                    ));
                }
                frame.lifted[position].constructors =
                    constructors.iter().map(|(global, _)| *global).collect_vec();
                self.emit(Declaration::Data {
                    global,
                    stage,
                    parameters,
                    family: family.clone(),
                    constructors,
                });
            }
        }
        self.lifted = frame.lifted.clone();
    }

    /// States and defines the helpers. The eliminators have been stated.
    pub(crate) fn define_on_containers(&mut self, frame: &mut Frame) {
        let containers = &frame.signature.containers;
        for (position, container) in containers.iter().enumerate() {
            let element = Var::suggested("xs", container.ty.clone().apply_vars(&container.indices));
            let indices = container.indices.iter().map(Var::arg).collect_vec();
            let result = Translation::new(self.kernel, frame).contained_family(
                position,
                &indices,
                element.term(),
            );
            let bound = [&container.free[..], &container.indices].concat();
            let ty = Term::pi(
                &frame.context(),
                self.kernel.with_implicit(&bound, &Term::pi(&[element], result)),
            );
            let helper = self.helper(
                self.named_after(frame, &frame.plan.principle.prefix(), container.former),
                ty,
            );
            self.function(helper, Stage::Signature, Vec::new());
            frame.container_maps.push(helper);
        }
        for (position, container) in containers.iter().enumerate() {
            let before = hidden(
                container
                    .free
                    .iter()
                    .map(Var::term)
                    .chain(container.indices.iter().map(|_| Term::Hole)),
            );
            let before = frame.context().iter().map(Var::arg).chain(before).collect_vec();
            let mut clauses = Vec::new();
            for (number, case) in container.cases.iter().enumerate() {
                let _budget = self.kernel.fresh_budget();
                let mut translation =
                    Translation { uses_helpers: true, ..Translation::new(self.kernel, frame) };
                let element = container.constructor(case).apply_vars(&vars(&case.arguments));
                let parts = case
                    .arguments
                    .iter()
                    .map(|argument| (argument.var.arg(), translation.result_for(argument)))
                    .collect_vec();
                let (body, ty) = (
                    translation.rebuilt(position, number, parts),
                    translation.family(&case.result, element.clone()),
                );
                clauses.push(Clause::matching(
                    &[],
                    before.iter().cloned().chain([Arg::explicit(element)]),
                    body,
                    ty,
                ));
            }
            if clauses.is_empty() {
                let right = super::Right::Absurd(before.len());
                clauses.push(Clause {
                    patterns: [before, vec![Arg::explicit(Term::Hole)]].concat(),
                    right,
                });
            }
            self.function(frame.container_maps[position], Stage::Definition, clauses);
        }
    }
}
