//! `#[derive(Unique)]`: `uniqueD` proves that a function which does on each point what a fold does is
//! that fold.

use hit_base::{Collect, Span};
use hit_kernel::{Arg, Global, Kernel, Naming, Term, Var};
use hit_logic::signature::{Shape, Signature};

use crate::derive::congruence::Part;
use crate::derive::frame::{Frame, Target};
use crate::derive::{Declaration, Derive, Deriver, Origin, Principle, Request, Scheme, Stage};
use crate::theorems::former::implicit;
use crate::theorems::induction::{self, Proved, Sides, is_all_sets, over_shape, point_rule};
use crate::theorems::obstacle::{Attempt, argument_place, require_uniform, stop};

pub(super) const DERIVE: Derive = Derive { name: "Unique", eliminators, names, define };

const NOT_A_SET: &str = "a function is determined by its points only if it goes into a set; add `isSet Self` to each type of the block";

fn eliminators(signature: &Signature) -> Vec<Request> {
    vec![Request::Offer(Principle::FOLD), induction::request(signature)]
}

fn names(_: &Kernel, signature: &Signature) -> Vec<Origin> {
    signature
        .sorts
        .iter()
        .map(|sort| Origin::new("unique", Scheme::Stem, sort.global))
        .collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, frames: &[Frame]) {
    let attempt = prove(deriver, signature, frames);
    deriver.report_obstacle(DERIVE.name, signature, attempt);
}

/// The given functions on the left, and the fold on the right.
struct Candidate<'c, 'k, 's> {
    deriver: &'c mut Deriver<'k, 's>,
    fold: &'c Frame<'c>,
    /// One for each type.
    functions: Vec<Var>,
    /// One for each point, with the position of that.
    equations: Vec<(usize, Var)>,
}

fn prove(deriver: &mut Deriver, signature: &Signature, frames: &[Frame]) -> Attempt<()> {
    require_uniform(signature)?;
    if let Some(path) =
        signature.constructors.iter().find(|constructor| constructor.result.dimension() > 0)
        && !is_all_sets(signature)
    {
        return stop(path.entry.name.span, NOT_A_SET);
    }
    let fold = match frames
        .iter()
        .find(|frame| frame.plan.principle == Principle::FOLD && frame.plan.is_promised)
    {
        Some(fold) => fold,
        None => induction::curried(signature, frames, Principle::FOLD)?,
    };
    let function = |(sort, target): (usize, &Target)| {
        let owner = if signature.sorts.len() > 1 {
            &deriver.kernel[signature.sorts[sort].global].name
        } else {
            ""
        };
        Var::new(
            Naming::Given(format!("h{owner}").into()),
            Term::pi(&target.subject(), target.result.clone()),
            false,
        )
    };
    let functions = fold.targets.iter().enumerate().map(function).collect_vec();
    let mut candidate = Candidate { deriver, fold, functions, equations: Vec::new() };
    for position in (0..signature.constructors.len())
        .filter(|&at| signature.constructors[at].result.dimension() == 0)
    {
        candidate.add_equation(position)?;
    }
    let ((proved, helpers), context) =
        (induction::prove(&mut candidate, signature, frames)?, candidate.context());
    deriver.emit(Declaration::Heading("The fold is unique".into()));
    helpers
        .into_iter()
        .for_each(|(function, clauses)| deriver.function(function, Stage::Whole, clauses));
    for (origin, Proved { indices, element, statement, proof }) in
        names(deriver.kernel, signature).into_iter().zip(proved)
    {
        deriver.promise(origin, &[&context[..], &indices, &[element]].concat(), proof, statement);
    }
    Ok(())
}

impl Candidate<'_, '_, '_> {
    fn applied(&self, shape: &Shape, element: Term) -> Term {
        let on_point = |sort: usize, indices, point| {
            self.functions[sort].term().apply(implicit(indices)).call([point])
        };
        over_shape(self.deriver.kernel, shape, element, &on_point)
    }

    /// `∀ a y → h (c a y) ≡ method a (h y)`
    fn add_equation(&mut self, position: usize) -> Attempt<()> {
        let (signature, mut images) = (self.fold.signature, Vec::new());
        let (constructor, _budget) =
            (&signature.constructors[position], self.deriver.kernel.fresh_budget());
        for (at, argument) in constructor.arguments.iter().enumerate() {
            let value = match &argument.recursion {
                None => argument.var.term(),
                Some(recursion) if recursion.shape.dimension() > 0 => {
                    return stop(
                        argument_place(constructor, at),
                        "this argument of a point is a path",
                    );
                }
                Some(recursion) => Term::lambda(
                    &recursion.telescope,
                    self.applied(
                        &recursion.shape,
                        argument.var.term().apply_vars(&recursion.telescope),
                    ),
                ),
            };
            images.push(Arg { implicit: argument.var.implicit, value });
        }
        let sides = [
            self.applied(&constructor.result, signature.generic(constructor)),
            self.build(position, images),
        ];
        let ty = Term::pi(&constructor.vars(), self.deriver.kernel.call(Global::PATH, sides));
        self.equations
            .push((position, Var::suggested("step", self.deriver.kernel.substitute(&ty, []))));
        Ok(())
    }
}

impl<'k, 's> Sides<'k, 's> for Candidate<'_, 'k, 's> {
    fn deriver(&mut self) -> &mut Deriver<'k, 's> {
        self.deriver
    }

    fn kernel(&self) -> &Kernel {
        self.deriver.kernel
    }

    fn context(&self) -> Vec<Var> {
        let equations = self.equations.iter().map(|(_, equation)| equation);
        self.fold.context().iter().chain(&self.functions).chain(equations).cloned().collect_vec()
    }

    fn level(&self, sort: usize) -> Term {
        self.fold.levels.get(sort).map_or(self.fold.signature.level.clone(), Var::term)
    }

    fn on_shape(&mut self, shape: &Shape, element: Term, _: Span) -> Attempt<[Term; 2]> {
        let fold = |sort, indices: Vec<Term>, point| self.fold.eliminate(sort, &indices, point);
        Ok([
            self.applied(shape, element.clone()),
            over_shape(self.deriver.kernel, shape, element, &fold),
        ])
    }

    fn on_plain(&mut self, _: &Term, element: Term, _: Span) -> Attempt<Part> {
        Ok((element.clone(), element, None))
    }

    fn build(&self, constructor: usize, arguments: Vec<Arg>) -> Term {
        self.deriver
            .kernel
            .promised(self.fold.methods[constructor].clone(), "a fold lacks a method")
            .apply(arguments)
    }

    fn on_point(&mut self, constructor: usize) -> Attempt<[Option<Term>; 2]> {
        let equation = self.equations.iter().find(|(position, _)| *position == constructor);
        let arguments = self.fold.signature.constructors[constructor].vars();
        Ok([
            equation.map(|(_, equation)| equation.term().apply_vars(&arguments)),
            point_rule(self.fold, constructor)?,
        ])
    }

    fn on_path(&mut self, constructor: usize) -> Attempt<Term> {
        stop(self.fold.signature.constructors[constructor].entry.name.span, NOT_A_SET)
    }
}
