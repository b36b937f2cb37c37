//! `#[derive(Map)]`: `mapD` applies a function to the values of each type parameter, and `mapD-id` and
//! `mapD-∘` are its laws.
//!
//! A type without paths gets all three by clauses. With paths, the map is a fold into the same type at
//! other parameters, and the laws are proved by induction.

use hit_base::{Collect, Problem, Span};
use hit_kernel::{Arg, Global, Kernel, Term, Value, Var};
use hit_logic::signature::{Constructor, Shape, Signature};
use hit_parser::syntax::Omit;

use crate::derive::catalogue::over_cells;
use crate::derive::congruence::{Part, joined};
use crate::derive::frame::Frame;
use crate::derive::frame_builder::subject;
use crate::derive::translate::{Translation, element_of};
use crate::derive::{
    Declaration, Derive, Deriver, Origin, Passing, Principle, Request, Scheme, Stage,
};
use crate::theorems::former::{implicit, terms};
use crate::theorems::functor::{Arrows, CACHED_AS, Functor, Role, Substitution, substituted};
use crate::theorems::induction::{self, Proved, Sides, over_shape, point_rule};
use crate::theorems::obstacle::{Attempt, Obstacle, argument_place, require_uniform, stop};

pub(super) const DERIVE: Derive = Derive { name: "Map", eliminators, names, define };

fn roles(signature: &Signature) -> &'static [Role] {
    if signature.syntax.wanted.omitted.contains(&Omit::Rules) { &[Role::Map] } else { &Role::ALL }
}

fn eliminators(signature: &Signature) -> Vec<Request> {
    match roles(signature) {
        _ if !signature.is_higher() || signature.parameters.is_empty() => Vec::new(),
        [_] => vec![Request::Curried(Principle::FOLD)],
        _ => vec![Request::Ruled(Principle::FOLD), induction::request(signature)],
    }
}

fn names(_: &Kernel, signature: &Signature) -> Vec<Origin> {
    let of_role = |role: &'static Role| {
        signature.sorts.iter().map(|sort| role.origin(Scheme::Stem, sort.global))
    };
    roles(signature).iter().flat_map(of_role).collect_vec()
}

fn define(deriver: &mut Deriver, signature: &Signature, frames: &[Frame]) {
    let attempt = define_all(deriver, signature, frames);
    deriver.report_obstacle(DERIVE.name, signature, attempt);
}

fn define_all(deriver: &mut Deriver, signature: &Signature, frames: &[Frame]) -> Attempt<()> {
    require_uniform(signature)?;
    deriver.emit(Declaration::Heading("Map".into()));
    let mut functor = Functor::new(deriver, signature)?;
    let (mut defined, mut folded) = (Vec::<Vec<Global>>::new(), None);
    for &role in roles(signature) {
        let declare = |data| {
            functor.deriver.generate(
                role.origin(Scheme::Stem, data),
                true,
                Term::Hole,
                hit_kernel::Role::Opaque,
            )
        };
        let functions = signature.sorts.iter().map(|sort| sort.global).map(declare).collect_vec();
        let attempt = match &folded {
            _ if functor.arrows.is_empty() => define_trivially(
                &mut functor,
                role,
                &functions,
                defined.first().unwrap_or(&functions),
            ),
            _ if !signature.is_higher() => functions
                .iter()
                .enumerate()
                .try_for_each(|(sort, &function)| functor.adopt(sort, role, function))
                .and_then(|()| functor.flush()),
            None => Folded::define(&mut functor, frames, &functions).map(|map| folded = Some(map)),
            Some(map) => Law { functor: &mut functor, map, law: role }.prove(frames, &functions),
        };
        match attempt {
            Err(Obstacle { place, reason }) if role != Role::Map => {
                let (data, name) = (deriver.shown(signature.first()), culprit(signature, place));
                deriver.sink.report(
                    place,
                    Problem::UnprovableLaw {
                        data,
                        name: deriver.shown(name),
                        reason: reason.into(),
                    },
                );
                return Ok(());
            }
            attempt => attempt?,
        }
        defined.push(functions);
    }
    for (position, sort) in signature.sorts.iter().enumerate() {
        deriver.remember(
            CACHED_AS,
            sort.global,
            defined.iter().map(|functions| functions[position]).collect_vec(),
        );
    }
    Ok(())
}

/// The constructor that a place is in.
fn culprit(signature: &Signature, place: Span) -> Global {
    let before = signature
        .constructors
        .iter()
        .filter(|constructor| constructor.entry.name.span.start <= place.start);
    before
        .max_by_key(|constructor| constructor.entry.name.span.start)
        .map_or(signature.first(), |constructor| constructor.global)
}

fn define_function(deriver: &mut Deriver, function: Global, binders: &[Var], body: Term, ty: Term) {
    deriver.kernel[function].ty = Term::pi(binders, ty.clone());
    deriver.define(function, binders, body, ty);
}

/// With no type parameter, the map is the identity.
fn define_trivially(
    functor: &mut Functor,
    role: Role,
    functions: &[Global],
    maps: &[Global],
) -> Attempt<()> {
    for (sort, (&function, &map)) in functions.iter().zip(maps).enumerate() {
        let (indices, element) = subject(functor.signature, sort, &mut Default::default());
        let image = functor.arrows.call(Role::Map, map, terms(&indices)).call([element.term()]);
        let (body, ty) = match role {
            Role::Map => (element.term(), element.ty.clone()),
            law => (
                Global::REFL.into(),
                functor.equation(
                    law,
                    &element.ty,
                    functor.arrows.sides(functor.kernel(), law, &element, &image, element.term()),
                ),
            ),
        };
        let binders = [functor.arrows.binders(role, &indices), vec![element]].concat();
        define_function(functor.deriver, function, &binders, body, ty);
    }
    Ok(())
}

/// The map of a block with paths.
struct Folded<'f> {
    fold: &'f Frame<'f>,
    /// The levels, the motives and the methods that it gives the fold.
    given: Substitution,
    functions: Vec<Global>,
}

/// A constructor at the parameters. That of a truncation takes its points and paths explicitly.
fn constructed(kernel: &Kernel, constructor: &Constructor, applied: Term) -> Term {
    let Some(truncation) = &constructor.truncation else { return applied };
    over_cells(
        kernel,
        applied,
        &constructor.arguments[truncation.written..]
            .iter()
            .map(|cell| cell.var.implicit)
            .collect_vec(),
    )
}

impl<'f> Folded<'f> {
    fn define(
        functor: &mut Functor,
        frames: &'f [Frame<'f>],
        functions: &[Global],
    ) -> Attempt<Self> {
        let signature = functor.signature;
        let fold = induction::curried(signature, frames, Principle::FOLD)?;
        let (kernel, targets) = (functor.kernel(), functor.arrows.types_at(1));
        let level = substituted(kernel, &signature.level, &targets);
        if fold.levels.is_empty()
            && !kernel.identical(&kernel.value(&level), &kernel.value(&signature.level))
        {
            return stop(
                signature.sorts[0].syntax.header.name.span,
                "its fold cannot change the level, since it is nested in a type of one level",
            );
        }
        let mut given = fold.levels.iter().map(|var| (var.clone(), level.clone())).collect_vec();
        for (motive, sort) in fold.motives.iter().zip(&signature.sorts) {
            let family = kernel
                .contracted(&hit_logic::signature::vars(&sort.indices), sort.shape.ty.clone());
            given.push((motive.clone(), substituted(kernel, &family, &targets)));
        }
        for (position, passing) in &fold.passing {
            let _budget = functor.kernel().fresh_budget();
            let Passing::Argument(var) = passing else { continue };
            let ty = substituted(functor.kernel(), &var.ty, &given);
            given.push((
                var.clone(),
                Self::method(functor, &signature.constructors[*position], &ty)?,
            ));
        }
        functor.flush()?;
        for (sort, (target, &function)) in fold.targets.iter().zip(functions).enumerate() {
            let kernel = functor.kernel();
            let body = substituted(
                kernel,
                &fold.eliminate(sort, &target.index_terms(), target.element.term()),
                &given,
            );
            let ty = substituted(kernel, &target.element.ty, &targets);
            let binders =
                [functor.arrows.binders(Role::Map, &target.indices), vec![target.element.clone()]]
                    .concat();
            define_function(functor.deriver, function, &binders, body, ty);
        }
        Ok(Self { fold, given, functions: functions.to_vec() })
    }

    /// The recursive arguments of a method are in the target already, and the others are mapped.
    fn method(functor: &mut Functor, constructor: &Constructor, ty: &Term) -> Attempt<Term> {
        let count = constructor
            .truncation
            .as_ref()
            .map_or(constructor.arguments.len(), |truncation| truncation.written);
        let (kernel, mut binders) = (functor.kernel(), Vec::new());
        let mut rest = kernel.value(ty);
        while let (Value::Pi(closure), true) = (kernel.whnf(&rest), binders.len() < count) {
            let (var, body) = kernel.open(&closure);
            binders.push(var);
            rest = body;
        }
        let (result, places) = (
            kernel.quote(&rest),
            (0..count).map(|at| argument_place(constructor, at)).collect_vec(),
        );
        let result =
            constructor.truncation.is_none().then_some((&result, constructor.entry.name.span));
        let applied = functor.constructed(
            &functor.signature.instance(constructor.global),
            &binders,
            &places,
            result,
        )?;
        Ok(functor
            .kernel()
            .contracted(&binders, constructed(functor.kernel(), constructor, applied)))
    }
}

/// The two sides of a law of such a map.
struct Law<'l, 'p, 'k, 's> {
    functor: &'l mut Functor<'p, 'k, 's>,
    map: &'l Folded<'l>,
    law: Role,
}

impl Law<'_, '_, '_, '_> {
    fn prove(mut self, frames: &[Frame], functions: &[Global]) -> Attempt<()> {
        let signature = self.functor.signature;
        let (proved, helpers) = induction::prove(&mut self, signature, frames)?;
        self.functor.flush()?;
        helpers.into_iter().for_each(|(function, clauses)| {
            self.functor.deriver.function(function, Stage::Whole, clauses)
        });
        for (&function, Proved { indices, element, statement, proof }) in
            functions.iter().zip(proved)
        {
            let binders = [self.functor.arrows.binders(self.law, &indices), vec![element]].concat();
            define_function(self.functor.deriver, function, &binders, proof, statement);
        }
        Ok(())
    }

    /// What the map makes of `element : shape`: the fold reaches the points, and the method the rest.
    fn image(&mut self, shape: &Shape, element: Term, place: Span) -> Attempt<Term> {
        let kernel = self.functor.kernel();
        let on_point = |sort: usize, indices, point| {
            self.functor.arrows.call(Role::Map, self.map.functions[sort], indices).call([point])
        };
        let folded = over_shape(kernel, shape, element, &on_point);
        if shape.point().is_some() {
            return Ok(folded);
        }
        let ty = substituted(
            kernel,
            &Translation::new(kernel, self.map.fold).family(shape, Term::Hole),
            &self.map.given,
        );
        self.functor.image(&ty, folded, place)
    }

    /// A term about the map of `f`, as one about the map between two other copies.
    fn between(&self, term: &Term, from: usize, to: usize, arguments: &[(Var, Term)]) -> Term {
        let kernel = self.functor.kernel();
        substituted(
            kernel,
            term,
            &[&self.functor.arrows.between(kernel, from, to), arguments].concat(),
        )
    }

    /// From a `rule` of the map for a constructor, those of the two sides. `lifted` applies the second map
    /// to what the rule is about.
    fn rules(
        &mut self,
        position: usize,
        rule: &Term,
        lifted: fn(&Kernel, Term) -> Term,
    ) -> Attempt<[Option<Term>; 2]> {
        let rule = substituted(self.functor.kernel(), rule, &self.map.given);
        if self.law == Role::Identity {
            return Ok([Some(self.between(&rule, 0, 0, &[])), None]);
        }
        let (constructor, mut images) =
            (&self.functor.signature.constructors[position], Vec::new());
        for (at, argument) in constructor.arguments.iter().enumerate() {
            let (var, place) = (&argument.var, argument_place(constructor, at));
            let image = match &argument.recursion {
                Some(recursion) => Term::lambda(
                    &recursion.telescope,
                    self.image(
                        &recursion.shape,
                        var.term().apply_vars(&recursion.telescope),
                        place,
                    )?,
                ),
                None => self.functor.image(&var.ty, var.term(), place)?,
            };
            images.push((var.clone(), image));
        }
        let (kernel, second) =
            (self.functor.kernel(), self.between(&self.function_at(constructor), 1, 2, &[]));
        let steps = [
            kernel.call(Global::AP, [lifted(kernel, second), rule.clone()]),
            self.between(&rule, 1, 2, &images),
        ];
        Ok([joined(kernel, steps.map(Some)), Some(self.between(&rule, 0, 2, &[]))])
    }

    /// The map, at the indices of a constructor.
    fn function_at(&self, constructor: &Constructor) -> Term {
        self.functor.arrows.call(
            Role::Map,
            self.map.functions[constructor.sort],
            constructor.result.indices(),
        )
    }
}

impl<'k, 's> Sides<'k, 's> for Law<'_, '_, 'k, 's> {
    fn deriver(&mut self) -> &mut Deriver<'k, 's> {
        self.functor.deriver
    }

    fn kernel(&self) -> &Kernel {
        self.functor.kernel()
    }

    fn context(&self) -> Vec<Var> {
        self.functor.arrows.binders(self.law, &[])
    }

    fn level(&self, _: usize) -> Term {
        substituted(
            self.kernel(),
            &self.functor.signature.level,
            &self.functor.arrows.types_at(Arrows::goal(self.law)),
        )
    }

    fn on_shape(&mut self, shape: &Shape, element: Term, place: Span) -> Attempt<[Term; 2]> {
        let placeholder = element_of(shape);
        let image = self.image(shape, placeholder.term(), place)?;
        Ok(self.functor.arrows.sides(self.kernel(), self.law, &placeholder, &image, element))
    }

    fn on_plain(&mut self, ty: &Term, element: Term, place: Span) -> Attempt<Part> {
        self.functor.law(self.law, ty, element, place)
    }

    fn build(&self, position: usize, arguments: Vec<Arg>) -> Term {
        let (signature, kernel) = (self.functor.signature, self.kernel());
        let constructor = &signature.constructors[position];
        let head = substituted(
            kernel,
            &signature.instance(constructor.global),
            &self.functor.arrows.types_at(Arrows::goal(self.law)),
        );
        constructed(kernel, constructor, head.apply(arguments))
    }

    fn on_point(&mut self, position: usize) -> Attempt<[Option<Term>; 2]> {
        match point_rule(self.map.fold, position)? {
            Some(rule) => self.rules(position, &rule, |_kernel, function| function),
            None => Ok([None, None]),
        }
    }

    fn on_path(&mut self, position: usize) -> Attempt<Term> {
        let (fold, signature) = (self.map.fold, self.functor.signature);
        let constructor = &signature.constructors[position];
        let Some(rule) = fold.rules[position] else {
            return stop(constructor.entry.name.span, "the fold has no rule for this constructor");
        };
        let rule = Term::from(rule.global)
            .apply_vars(&fold.context())
            .apply(implicit(terms(&constructor.vars())));
        let along = |kernel: &Kernel, function| {
            let path = Var::suggested("p", Term::Hole);
            Term::lambda(
                std::slice::from_ref(&path),
                kernel.call(Global::AP, [function, path.term()]),
            )
        };
        let [left, right] = self.rules(position, &rule, along)?;
        let (kernel, path, first) =
            (self.kernel(), signature.generic(constructor), self.function_at(constructor));
        let (split, right) = match right {
            Some(right) => (
                Some(
                    kernel
                        .call(Global::AP_COMPOSITE, [self.between(&first, 1, 2, &[]), first, path]),
                ),
                right,
            ),
            None => (None, kernel.call(Global::AP_IDENTITY, [path])),
        };
        Ok(joined(kernel, [split, left, Some(kernel.call(Global::SYM, [right]))])
            .unwrap_or(Global::REFL.into()))
    }
}
