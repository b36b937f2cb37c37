//! On native `data`, a recursive call under `mapList` fails the termination check. So a helper does
//! the recursion, and the rules are proved from a lemma that it is that map.

use hit_base::limits;
use hit_base::{Collect, Problem};

use super::congruence::chain;
use super::frame::{Frame, Map};
use super::translate::{Translation, element_of};
use super::{Clause, Deriver, Origin, Scheme, Stage};
use hit_kernel::{Arg, Global, Kernel, Naming, Term, Value, Var};
use hit_logic::signature::{Shape, ShapeKind};

/// The free variables of a shape, and its type as a function of them.
fn abstracted(kernel: &Kernel, frame: &Frame, shape: &Shape) -> (Vec<Var>, Value) {
    let mut free = Vec::new();
    kernel.add_free(&shape.ty, &mut frame.signature.parameters.clone(), &mut free);
    let ty = kernel.value(&kernel.with_implicit(&free, &shape.ty));
    (free, ty)
}

fn nesting_depth(shape: &Shape) -> usize {
    match &shape.kind {
        ShapeKind::Collection { element, .. } => 1 + nesting_depth(element),
        ShapeKind::Pair { parts, .. } => {
            parts.iter().flatten().map(nesting_depth).max().unwrap_or(0)
        }
        _ => 0,
    }
}

/// A path between the values of two terms. `None` stands for `refl`.
struct Step {
    from: Term,
    to: Term,
    proof: Option<Term>,
}

impl<'a> Translation<'a> {
    /// The helper for a shape, and its arguments before the container.
    pub fn map_for(&self, shape: &Shape) -> Option<(&'a Map, Vec<Arg>)> {
        let (free, ty) = abstracted(self.kernel, self.frame, shape);
        let depth = nesting_depth(shape);
        let map = (self.frame.maps.iter())
            .find(|map| map.depth == depth && self.kernel.identical(&map.closed_type, &ty))?;
        let context = self
            .frame
            .context()
            .iter()
            .map(Var::arg)
            .chain(free.iter().map(|var| Arg::implicit(var.term())))
            .collect_vec();
        Some((map, context))
    }

    /// From what a clause gives for `element` to what a rule states.
    fn unmapped(&mut self, shape: &Shape, element: Term) -> Step {
        self.uses_helpers = true;
        let from = self.action(shape, element.clone());
        self.uses_helpers = false;
        let to = self.action(shape, element.clone());
        let proof = match self.map_for(shape) {
            _ if !shape.is_mapped() => None,
            Some((map, context)) => {
                map.lemma.map(|lemma| Term::from(lemma).apply(context).call([element]))
            }
            None => {
                let steps = self.pair_parts(shape, &element, Self::unmapped);
                let is_recursive = steps.each_ref().map(Option::is_some);
                let parts = steps.into_iter().flatten().map(Step::into_parts).collect_vec();
                let projections = [0, 1].map(|at| shape.part(at, element.clone()));
                let proof = chain(self.kernel, &parts, |parts| {
                    let mut parts = parts.into_iter();
                    self.pair_of(
                        projections.clone(),
                        is_recursive
                            .map(|is_recursive| is_recursive.then(|| parts.next()).flatten()),
                    )
                });
                proof.map(|proof| self.at_first(shape, &element, proof))
            }
        };
        Step { from, to, proof }
    }

    /// The proof of a point's rule, unless that is `refl`.
    pub fn mapped_rule(&mut self, position: usize) -> Option<Term> {
        let mut parts = Vec::new();
        let arguments = &self.frame.signature.constructors[position].arguments;
        for argument in arguments {
            let step = match &argument.recursion {
                Some(recursion) if recursion.shape.is_mapped() => {
                    Some(self.unmapped(&recursion.shape, argument.var.term()).into_parts())
                }
                _ => self.result_for(argument).map(|result| (result.clone(), result, None)),
            };
            let unchanged = (argument.var.term(), argument.var.term(), None);
            let implicit = argument.var.implicit;
            parts.extend(self.paired(unchanged, step).map(|value| Arg { implicit, value }));
        }
        self.method_congruence(position, parts)
    }

    /// [`chain`], for the arguments of a method.
    pub fn method_congruence(
        &self,
        position: usize,
        parts: Vec<Arg<(Term, Term, Option<Term>)>>,
    ) -> Option<Term> {
        let (implicit, parts): (Vec<bool>, Vec<_>) =
            parts.into_iter().map(|part| (part.implicit, part.value)).unzip();
        let method = self.frame.methods[position].as_ref()?;
        chain(self.kernel, &parts, |args| {
            method
                .clone()
                .apply(implicit.iter().zip(args).map(|(&implicit, value)| Arg { implicit, value }))
        })
    }
}

impl Step {
    fn into_parts(self) -> (Term, Term, Option<Term>) {
        (self.from, self.to, self.proof)
    }
}

/// A constructor of a container, and its arguments with their shapes.
type Case<'m> = (Global, Vec<(Var, &'m Shape)>);

impl Map {
    fn cases(&self) -> [Case<'_>; 2] {
        let first = (element_of(&self.element), &self.element);
        match self.container {
            Global::LIST => [
                (Global::NIL, Vec::new()),
                (
                    Global::CONS,
                    vec![first, (Var::suggested("xs", self.shape.ty.clone()), &self.shape)],
                ),
            ],
            _ => [(Global::NOTHING, Vec::new()), (Global::JUST, vec![first])],
        }
    }

    fn name(&self) -> &'static str {
        if self.container == Global::LIST { "List" } else { "Maybe" }
    }

    /// `context {free} (xs : shape) → result xs`
    fn ty(&self, kernel: &Kernel, frame: &Frame, result: impl FnOnce(Term) -> Term) -> Term {
        let whole = Var::new(Naming::Suggested("xs"), self.shape.ty.clone(), false);
        let rest = Term::pi(std::slice::from_ref(&whole), result(whole.term()));
        Term::pi(&frame.context(), kernel.with_implicit(&self.free, &rest))
    }

    /// One clause for each constructor of the container. `right` gives a body and its type.
    fn clauses(
        &self,
        frame: &Frame,
        mut right: impl FnMut(&Case, Term) -> (Term, Term),
    ) -> Vec<Clause> {
        let clause = |case: Case| {
            let pattern = self.shape.applied(case.0).call(case.1.iter().map(|(var, _)| var.term()));
            let (body, ty) = right(&case, pattern.clone());
            let more = self
                .free
                .iter()
                .map(|var| Arg::implicit(var.term()))
                .chain([Arg::explicit(pattern)]);
            Clause::matching(&frame.context(), more, body, ty)
        };
        self.cases().into_iter().map(clause).collect_vec()
    }
}

impl Deriver<'_, '_> {
    /// States the helpers that `shape` needs, the innermost first.
    pub(crate) fn state_maps(&mut self, frame: &mut Frame, shape: &Shape) {
        match &shape.kind {
            _ if nesting_depth(shape) > limits::CONTAINERS => {
                self.kernel.give_up(|name| Problem::TooLarge {
                    what: format!("the nesting of containers in `{name}`"),
                    limit: limits::CONTAINERS.to_string(),
                });
            }
            ShapeKind::Pair { parts, .. } => {
                parts.iter().flatten().for_each(|part| self.state_maps(frame, part))
            }
            ShapeKind::Collection { container, element }
                if Translation::new(self.kernel, frame).map_for(shape).is_none() =>
            {
                self.state_maps(frame, element);
                let _budget = self.kernel.fresh_budget();
                let (free, closed_type) = abstracted(self.kernel, frame, shape);
                let mut map = Map {
                    function: Global::UNIT,
                    shape: shape.clone(),
                    container: *container,
                    element: element.clone(),
                    free,
                    closed_type,
                    depth: nesting_depth(shape),
                    lemma: None,
                };
                let ty = map.ty(self.kernel, frame, |whole| {
                    Translation::new(self.kernel, frame).family(shape, whole)
                });
                map.function = self.helper(
                    Origin::new(
                        frame.plan.principle.prefix() + map.name(),
                        Scheme::Helper,
                        frame.signature.first(),
                    ),
                    ty,
                );
                self.function(map.function, Stage::Signature, Vec::new());
                frame.maps.push(map);
            }
            _ => {}
        }
    }

    /// With `is_late`, those whose elements have a constructor in an index, and else the others. The
    /// eliminators have to compute there, so they come first.
    pub(crate) fn define_maps(&mut self, frame: &Frame, is_late: bool) {
        for map in &frame.maps {
            if frame.signature.has_constructor_in(self.kernel, &map.shape.ty) != is_late {
                continue;
            }
            let clauses = map.clauses(frame, |(head, args), pattern| {
                let mut translation =
                    Translation { uses_helpers: true, ..Translation::new(self.kernel, frame) };
                let hypotheses = args
                    .iter()
                    .map(|(var, shape)| translation.action(shape, var.term()))
                    .collect_vec();
                (translation.collect(*head, hypotheses), translation.family(&map.shape, pattern))
            });
            self.function(map.function, Stage::Definition, clauses);
        }
    }

    /// `helper xs ≡ mapList f xs`
    pub(crate) fn prove_maps(&mut self, frame: &mut Frame) {
        for position in 0..frame.maps.len() {
            let _budget = self.kernel.fresh_budget();
            let statement = |kernel: &Kernel, frame: &Frame, whole| {
                let mut translation = Translation::new(kernel, frame);
                let Step { from, to, .. } =
                    translation.unmapped(&frame.maps[position].shape, whole);
                translation.equation(from, to)
            };
            let map = &frame.maps[position];
            let ty = map.ty(self.kernel, frame, |whole| statement(self.kernel, frame, whole));
            let lemma = self.helper(
                Origin::new(
                    [frame.plan.principle.rule_prefix(), map.name()].concat(),
                    Scheme::Helper,
                    frame.signature.first(),
                ),
                ty,
            );
            frame.maps[position].lemma = Some(lemma);
            let clauses = frame.maps[position].clauses(frame, |(head, args), pattern| {
                let mut translation = Translation::new(self.kernel, frame);
                let parts = args
                    .iter()
                    .map(|(var, shape)| translation.unmapped(shape, var.term()).into_parts())
                    .collect_vec();
                let proof =
                    chain(translation.kernel, &parts, |parts| translation.collect(*head, parts));
                (proof.unwrap_or(Global::REFL.into()), statement(self.kernel, frame, pattern))
            });
            self.function(lemma, Stage::Whole, clauses);
        }
    }
}
