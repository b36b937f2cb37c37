//! Proves that two functions out of a block are equal, by its dependent eliminator.
//!
//! Both functions take `c a b` to some `build a′ b′`, where `a′` and `b′` are what they make of the
//! arguments. The method of a point is then `left (c a b) ≡ build … ≡ build … ≡ right (c a b)`, with the
//! hypotheses in the middle. In a set, nothing else is needed.

use hit_base::{Collect, Span};
use hit_kernel::{Arg, Global, Kernel, Naming, Paths, Term, Var};
use hit_logic::signature::{Argument, Constructor, Shape, ShapeKind, Signature};

use super::former::{hidden, implicit, locals, terms};
use super::functor::{Substitution, pointwise, substituted};
use super::obstacle::{Attempt, argument_place, stop};
use crate::derive::congruence::{Part, congruence, joined};
use crate::derive::corollary::RAISED;
use crate::derive::frame::Frame;
use crate::derive::principle::PROP;
use crate::derive::translate::{Translation, directions, element_of, interval};
use crate::derive::{Clause, Deriver, Origin, Passing, Principle, Request, Scheme};

/// The two functions.
pub(crate) trait Sides<'k, 's> {
    fn deriver(&mut self) -> &mut Deriver<'k, 's>;

    fn kernel(&self) -> &Kernel;

    /// The variables that they depend on.
    fn context(&self) -> Vec<Var>;

    /// The level of their results on a type of the block.
    fn level(&self, sort: usize) -> Term;

    /// What each makes of `element : shape`.
    fn on_shape(&mut self, shape: &Shape, element: Term, place: Span) -> Attempt<[Term; 2]>;

    /// The same for a type that has nothing to do with the block, with the path between the two.
    fn on_plain(&mut self, ty: &Term, element: Term, place: Span) -> Attempt<Part>;

    /// What takes the place of a constructor. For a truncation, it gives the proof of the h-level.
    fn build(&self, constructor: usize, arguments: Vec<Arg>) -> Term;

    /// For each side, the path from its value on a point to what `build` gives, unless that is `refl`.
    fn on_point(&mut self, constructor: usize) -> Attempt<[Option<Term>; 2]>;

    /// `ap left p ≡ ap right p`, for a path between points whose arguments the two treat alike.
    fn on_path(&mut self, constructor: usize) -> Attempt<Term>;
}

/// The proof for one type of the block.
pub(crate) struct Proved {
    pub indices: Vec<Var>,
    pub element: Var,
    pub statement: Term,
    pub proof: Term,
}

/// The functions that a proof calls for lists and `Maybe`s, each after those that it calls.
pub(crate) type Helpers = Vec<(Global, Vec<Clause>)>;

fn set_constructor(signature: &Signature, sort: usize) -> Option<usize> {
    signature
        .constructors
        .iter()
        .position(|constructor| constructor.sort == sort && constructor.makes_a_set())
}

/// Whether the paths of the block need no methods.
pub(crate) fn is_all_sets(signature: &Signature) -> bool {
    (0..signature.sorts.len()).all(|sort| set_constructor(signature, sort).is_some())
}

fn principle(signature: &Signature) -> Principle {
    if is_all_sets(signature) { Principle::ELIM.into(PROP) } else { Principle::ELIM }
}

pub(crate) fn request(signature: &Signature) -> Request {
    Request::Curried(principle(signature))
}

/// The frame of a principle whose methods are passed one by one.
pub(crate) fn curried<'f, 'a>(
    signature: &Signature,
    frames: &'f [Frame<'a>],
    principle: Principle,
) -> Attempt<&'f Frame<'a>> {
    match frames.iter().find(|frame| frame.plan.principle == principle && !frame.plan.records) {
        Some(frame) => Ok(frame),
        None => stop(
            signature.sorts[0].syntax.header.name.span,
            "it has no fold, since an argument depends on a recursive one",
        ),
    }
}

/// What a function of the block's points makes of `element : shape`, as a fold passes it to a method.
pub(crate) fn over_shape(
    kernel: &Kernel,
    shape: &Shape,
    element: Term,
    on_point: &dyn Fn(usize, Vec<Term>, Term) -> Term,
) -> Term {
    match &shape.kind {
        ShapeKind::Point { sort, .. } => on_point(*sort, shape.indices(), element),
        ShapeKind::Collection { container, element: inner } => {
            let (each, map) = (
                element_of(inner),
                if *container == Global::LIST { Global::MAP_LIST } else { Global::MAP_MAYBE },
            );
            let image = over_shape(kernel, inner, each.term(), on_point);
            kernel.call(map, [Term::lambda(&[each], image), element])
        }
        ShapeKind::Pair { var, parts } => {
            let images = [0, 1].map(|at| {
                let part = shape.part(at, element.clone());
                parts[at]
                    .as_ref()
                    .map_or(part.clone(), |inner| over_shape(kernel, inner, part, on_point))
            });
            kernel.substitute(&kernel.call(Global::COMMA, images), [(var, shape.part(0, element))])
        }
        // The proofs never look at the sides of a path, and they refuse other containers.
        _ => Term::Hole,
    }
}

/// The rule of a fold for a point at its own variables, unless that holds by computation.
pub(crate) fn point_rule(fold: &Frame, position: usize) -> Attempt<Option<Term>> {
    let constructor = &fold.signature.constructors[position];
    let is_nested = constructor.recursions().any(|recursion| recursion.shape.is_mapped());
    match fold.rules[position] {
        Some(rule) if !rule.definitional => Ok(Some(
            Term::from(rule.global)
                .apply_vars(&fold.context())
                .apply(implicit(terms(&constructor.vars()))),
        )),
        None if is_nested || !fold.points_compute() => {
            stop(constructor.entry.name.span, "the fold has no rule for this constructor")
        }
        _ => Ok(None),
    }
}

struct Induction<'i, S> {
    sides: &'i mut S,
    frame: &'i Frame<'i>,
    /// The levels, the motives and the methods of the frame, as far as they are known.
    given: Substitution,
    helpers: Helpers,
}

pub(crate) fn prove<'k, 's>(
    sides: &mut impl Sides<'k, 's>,
    signature: &Signature,
    frames: &[Frame],
) -> Attempt<(Vec<Proved>, Helpers)> {
    let frame = curried(signature, frames, principle(signature))?;
    let mut induction = Induction { sides, frame, given: Vec::new(), helpers: Vec::new() };
    let statements = (0..signature.sorts.len())
        .map(|sort| induction.add_motive(sort))
        .collect::<Attempt<Vec<Term>>>()?;
    for (position, passing) in &frame.passing {
        let _budget = induction.sides.kernel().fresh_budget();
        let Passing::Argument(var) = passing else { continue };
        let method = induction.method(*position)?;
        induction.given.push((var.clone(), method));
    }
    let proved =
        frame.targets.iter().zip(statements).enumerate().map(|(sort, (target, statement))| {
            let _budget = induction.sides.kernel().fresh_budget();
            let proof = induction.instantiated(&frame.eliminate(
                sort,
                &target.index_terms(),
                target.element.term(),
            ));
            Proved {
                indices: target.indices.clone(),
                element: target.element.clone(),
                statement,
                proof,
            }
        });
    Ok((proved.collect_vec(), induction.helpers))
}

impl<'k, 's, S: Sides<'k, 's>> Induction<'_, S> {
    fn instantiated(&self, term: &Term) -> Term {
        substituted(self.sides.kernel(), term, &self.given)
    }

    /// The two sides at any element of a type, with the variables of its target.
    fn on_target(&mut self, sort: usize) -> Attempt<[Term; 2]> {
        let (declared, target) = (&self.frame.signature.sorts[sort], &self.frame.targets[sort]);
        let sides = self.sides.on_shape(
            &declared.shape,
            target.element.term(),
            declared.syntax.header.name.span,
        )?;
        let indices = || declared.indices.iter().map(|index| &index.var).zip(target.index_terms());
        Ok(sides.map(|side| self.sides.kernel().substitute(&side, indices())))
    }

    /// Gives the equation.
    fn add_motive(&mut self, sort: usize) -> Attempt<Term> {
        let (frame, sides) = (self.frame, self.on_target(sort)?);
        let (target, kernel) = (&frame.targets[sort], self.sides.kernel());
        let equation = kernel.call(Global::PATH, sides.clone());
        self.given.push((frame.levels[sort].clone(), self.sides.level(sort)));
        self.given
            .push((frame.motives[sort].clone(), Term::lambda(&target.subject(), equation.clone())));
        if let (Some(assumption), Some(position)) =
            (frame.assumptions.get(sort), set_constructor(frame.signature, sort))
        {
            let constructor = &frame.signature.constructors[position];
            let written =
                constructor.truncation.as_ref().map_or(0, |truncation| truncation.written);
            let mut proof = self.sides.build(
                position,
                constructor.arguments[..written]
                    .iter()
                    .map(|argument| argument.var.arg())
                    .collect_vec(),
            );
            if constructor.result.dimension() == 1 {
                proof = kernel.call(Global::PROP_IS_SET, [proof]);
            }
            let indices = constructor.result.indices();
            let indices = indices.iter().zip(target.index_terms()).filter_map(|(index, term)| {
                if let Term::Var(var) = index { Some((var, term)) } else { None }
            });
            self.given.push((
                assumption.clone(),
                Term::lambda(&target.subject(), kernel.substitute(&proof, indices).call(sides)),
            ));
        }
        Ok(equation)
    }

    fn method(&mut self, position: usize) -> Attempt<Term> {
        let constructor = &self.frame.signature.constructors[position];
        let mut translation = Translation::new(self.sides.kernel(), self.frame);
        let arguments = translation.bound_by_method(constructor);
        let binders = translation.method_binders(arguments);
        let hypotheses =
            arguments.iter().map(|argument| translation.result_for(argument)).collect_vec();
        let mut parts = Vec::new();
        for (at, (argument, hypothesis)) in arguments.iter().zip(hypotheses).enumerate() {
            parts.push(self.on_argument(argument, hypothesis, argument_place(constructor, at))?);
        }
        let body = match constructor.result.dimension() {
            _ if constructor.truncation.is_some() => self.on_truncation(position, &parts)?,
            0 => {
                let [left, right] = self.sides.on_point(position)?;
                let kernel = self.sides.kernel();
                let steps = [
                    left,
                    self.congruence(position, &parts, &[]),
                    right.map(|right| kernel.call(Global::SYM, [right])),
                ];
                joined(kernel, steps).unwrap_or(Global::REFL.into())
            }
            _ if self.sides.kernel().paths == Paths::Cubical => self.on_cell(position, &parts)?,
            _ => self.on_path(position, &parts)?,
        };
        Ok(self.instantiated(&Term::lambda(&binders, body)))
    }

    fn congruence(&self, position: usize, parts: &[Part], directions: &[Var]) -> Option<Term> {
        let constructor = &self.frame.signature.constructors[position];
        congruence(self.sides.kernel(), parts, |values| {
            self.sides.build(position, as_arguments(constructor, values)).apply_vars(directions)
        })
    }

    /// The paths in a type of some h-level have that level too.
    fn on_truncation(&mut self, position: usize, parts: &[Part]) -> Attempt<Term> {
        let constructor = &self.frame.signature.constructors[position];
        let (Some(truncation), true) =
            (&constructor.truncation, parts.iter().all(|part| part.2.is_none()))
        else {
            return stop(
                constructor.entry.name.span,
                "this truncation takes an argument that the functions change",
            );
        };
        let element = element_of(&truncation.of);
        let sides =
            self.sides.on_shape(&truncation.of, element.term(), constructor.entry.name.span)?;
        let (kernel, values) =
            (self.sides.kernel(), parts.iter().map(|part| part.1.clone()).collect_vec());
        let proof = self.sides.build(position, as_arguments(constructor, values));
        let raised = match constructor.result.dimension() {
            1 => kernel.call(Global::PROP_IS_SET, [proof]).call(sides),
            level => kernel.call(RAISED[level - 2], [proof.call(sides)]),
        };
        Ok(Term::lambda(&[element], raised))
    }

    /// With an interval, the constructor itself moves from one side to the other.
    fn on_cell(&mut self, position: usize, parts: &[Part]) -> Attempt<Term> {
        let constructors = &self.frame.signature.constructors;
        let (constructor, mut involved) = (&constructors[position], vec![position]);
        let mut next = 0;
        while let Some(&at) = involved.get(next) {
            let new = constructors[at]
                .mentions
                .iter()
                .filter(|other| !involved.contains(other))
                .copied()
                .collect_vec();
            involved.extend(new);
            next += 1;
        }
        let is_irregular = |shape: &Shape| {
            shape.composes()
                || shape.transports()
                || matches!(shape.kind, ShapeKind::Over { .. })
                || shape.is_mapped()
        };
        if involved.iter().any(|&at| {
            constructors[at].shapes().any(is_irregular)
                || at != position && constructors[at].truncation.is_some()
        }) {
            return stop(
                constructor.entry.name.span,
                "its ends have a composite, a transport, a container or a truncation, on which the map computes only up to a path",
            );
        }
        let directions = directions(constructor.result.dimension());
        Ok(Term::lambda(
            &directions,
            self.congruence(position, parts, &directions).unwrap_or(Global::REFL.into()),
        ))
    }

    fn on_path(&mut self, position: usize, parts: &[Part]) -> Attempt<Term> {
        let constructor = &self.frame.signature.constructors[position];
        let place = constructor.entry.name.span;
        let mut translation = Translation::new(self.sides.kernel(), self.frame);
        let mut is_refl = |end| {
            matches!(
                self.instantiated(&translation.translate(end)).spine().0,
                Term::Global(Global::REFL)
            )
        };
        let base = match &constructor.result.kind {
            ShapeKind::Path { base, left, right }
                if base.dimension() == 0
                    && parts.iter().all(|part| part.2.is_none())
                    && is_refl(left)
                    && is_refl(right) =>
            {
                base
            }
            _ => {
                return stop(
                    place,
                    "outside a set, this back end proves them only for a path between points that compute and that hold no recursive argument and no container",
                );
            }
        };
        let element = element_of(base);
        let sides = self.sides.on_shape(base, element.term(), place)?;
        let (equal, kernel) = (self.sides.on_path(position)?, self.sides.kernel());
        let functions = sides.map(|side| Term::lambda(std::slice::from_ref(&element), side));
        let rest = [
            self.frame.signature.generic(constructor),
            Global::REFL.into(),
            Global::REFL.into(),
            kernel.call(Global::BETWEEN_REFLS, [equal]),
        ];
        Ok(kernel.call(Global::AGREE_ALONG, functions.into_iter().chain(rest)))
    }

    fn on_argument(
        &mut self,
        Argument { var, recursion }: &Argument,
        hypothesis: Option<Term>,
        place: Span,
    ) -> Attempt<Part> {
        let (Some(recursion), Some(hypothesis)) = (recursion, hypothesis) else {
            return self.sides.on_plain(&var.ty, var.term(), place);
        };
        let telescope = &recursion.telescope;
        let each = self.on_shape(
            &recursion.shape,
            var.term().apply_vars(telescope),
            hypothesis.apply_vars(telescope),
            place,
        )?;
        let proof = pointwise(self.sides.kernel(), telescope, &each, place)?;
        Ok((Term::lambda(telescope, each.0), Term::lambda(telescope, each.1), proof))
    }

    /// From the hypothesis for `element : shape`, the path between what the two sides make of it.
    fn on_shape(
        &mut self,
        shape: &Shape,
        element: Term,
        hypothesis: Term,
        place: Span,
    ) -> Attempt<Part> {
        let proof = match &shape.kind {
            ShapeKind::Point { .. } => Some(hypothesis),
            ShapeKind::Contained { .. } => {
                return stop(
                    place,
                    "this is nested in a type other than `List`, `Maybe` and pairs",
                );
            }
            ShapeKind::Collection { container, element: inner } => Some(
                self.on_collection(shape, *container, inner, place)?
                    .call([element.clone(), hypothesis]),
            ),
            ShapeKind::Pair { var, parts } => {
                let (first, mut both) = (shape.part(0, element.clone()), Vec::new());
                let types =
                    shape.ty.spine().1.iter().skip(2).map(|arg| arg.value.clone()).collect_vec();
                for (at, (inner, ty)) in parts.iter().zip(types).enumerate() {
                    let (kernel, part) = (self.sides.kernel(), shape.part(at, element.clone()));
                    let is_alone = parts[1 - at].is_none();
                    let hypothesis = if is_alone {
                        hypothesis.clone()
                    } else {
                        kernel.call([Global::FST, Global::SND][at], [hypothesis.clone()])
                    };
                    let ty = kernel.substitute(&ty.call((at == 1).then(|| first.clone())), []);
                    both.push(match inner {
                        Some(inner) => self.on_shape(inner, part, hypothesis, place)?,
                        None => self.sides.on_plain(&ty, part, place)?,
                    });
                }
                let kernel = self.sides.kernel();
                congruence(kernel, &both, |parts| kernel.call(Global::COMMA, parts))
                    .map(|proof| kernel.substitute(&proof, [(var, first)]))
            }
            _ if self.sides.kernel().paths != Paths::Cubical => {
                return stop(place, "this argument is a path");
            }
            _ => {
                let (along, directions) = (interval("l"), directions(shape.dimension()));
                let cell = Term::lambda(
                    &directions,
                    hypothesis.apply_vars(&directions).call([along.term()]),
                );
                return Ok((Term::Hole, Term::Hole, Some(Term::lambda(&[along], cell))));
            }
        };
        let [left, right] = self.sides.on_shape(shape, element, place)?;
        Ok((left, right, proof))
    }

    /// Defines the proof for a list or a `Maybe` by clauses. Gives it, up to the container and its hypothesis.
    fn on_collection(
        &mut self,
        shape: &Shape,
        container: Global,
        inner: &Shape,
        place: Span,
    ) -> Attempt<Term> {
        let (context, whole) = (self.sides.context(), Var::suggested("xs", shape.ty.clone()));
        let free = locals(self.sides.kernel(), &shape.ty, &context);
        let origin = Origin::new(
            if container == Global::LIST { "agreeList" } else { "agreeMaybe" },
            Scheme::Helper,
            self.frame.signature.first(),
        );
        let function = self.sides.deriver().helper(origin, Term::Hole);
        let call = Term::from(function).apply_vars(&context).apply(implicit(terms(&free)));

        let (sides, kernel) =
            (self.sides.on_shape(shape, whole.term(), place)?, self.sides.kernel());
        let all = Var::new(
            Naming::Anonymous,
            self.instantiated(&Translation::new(kernel, self.frame).family(shape, whole.term())),
            false,
        );
        let (binders, equation) = hidden(
            kernel,
            &free,
            &Term::pi(&[whole.clone(), all], kernel.call(Global::PATH, sides.clone())),
        );
        self.sides.deriver().kernel[function].ty = Term::pi(&[context, binders].concat(), equation);

        let (first, hypothesis, kernel) =
            (element_of(inner), Var::suggested("all", Term::Hole), self.sides.kernel());
        let part = |projection| kernel.call(projection, [hypothesis.term()]);
        let ([empty, full], of_first, rest) = match container {
            Global::LIST => {
                let [left, right] = sides;
                let rest =
                    (left, right, Some(call.clone().call([whole.term(), part(Global::SND)])));
                ([Global::NIL, Global::CONS], part(Global::FST), Some(rest))
            }
            _ => ([Global::NOTHING, Global::JUST], hypothesis.term(), None),
        };
        let held =
            [first.term()].into_iter().chain(rest.is_some().then(|| whole.term())).collect_vec();
        let parts = [self.on_shape(inner, first.term(), of_first, place)?]
            .into_iter()
            .chain(rest)
            .collect_vec();
        let kernel = self.sides.kernel();
        let proof = congruence(kernel, &parts, |parts| kernel.call(full, parts));
        let clause = |pattern, hypothesis, proof: Option<Term>| {
            Clause::matching(
                &[],
                call.clone().call([pattern, hypothesis]).spine().1.to_vec(),
                proof.unwrap_or(Global::REFL.into()),
                Term::Hole,
            )
        };
        let clauses = vec![
            clause(shape.applied(empty), Term::Hole, None),
            clause(shape.applied(full).call(held), hypothesis.term(), proof),
        ];
        self.helpers.push((function, clauses));
        Ok(call)
    }
}

fn as_arguments(constructor: &Constructor, values: Vec<Term>) -> Vec<Arg> {
    constructor
        .arguments
        .iter()
        .zip(values)
        .map(|(argument, value)| Arg { implicit: argument.var.implicit, value })
        .collect_vec()
}
