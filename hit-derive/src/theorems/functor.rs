//! Maps functions over the type parameters in a term, by recursion on its type.
//!
//! Everything is built once, for `f : A → B`. The two sides of a law are instances of that, such as
//! `B := A` and `f := λ a → a`. Each type without paths that is passed through gets a function by clauses,
//! and one more for each law.

use hit_base::{Collect, Span};
use hit_kernel::{Arg, Global, Head, Kernel, Naming, Paths, Term, Value, Var};
use hit_logic::signature::Signature;

use super::former::{Case, Former, Instance, hidden, implicit, terms, type_binders, values};
use super::obstacle::{Attempt, NEEDS_EXTENSIONALITY, indices_place, parameter_place, stop};
use crate::derive::congruence::{Part, at_point, congruence};
use crate::derive::translate::interval;
use crate::derive::{Clause, Deriver, Origin, Right, Scheme};

/// What is defined for a type: the map, or one of its laws.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Map,
    Identity,
    Composition,
}

pub(crate) const CACHED_AS: &str = "map";

impl Role {
    pub const ALL: [Self; 3] = [Self::Map, Self::Identity, Self::Composition];

    pub fn origin(self, scheme: Scheme, data: Global) -> Origin {
        Origin::new("map", scheme, data).ending_in(["", "-id", "-∘"][self as usize])
    }
}

pub(crate) type Substitution = Vec<(Var, Term)>;

pub(crate) fn substituted(kernel: &Kernel, term: &Term, substitution: &[(Var, Term)]) -> Term {
    kernel.substitute(term, substitution.iter().map(|(var, term)| (var, term.clone())))
}

/// The variables of `A —f→ B —g→ C`.
pub(crate) struct Arrows {
    parameters: Vec<Var>,
    /// The type parameters and their levels, and two copies of them.
    moving: [Vec<Var>; 3],
    /// The positions of the types among those.
    types: Vec<usize>,
    /// Each `f`, and each `g`.
    functions: [Vec<Var>; 2],
}

impl Arrows {
    pub fn new(kernel: &Kernel, signature: &Signature) -> Attempt<Self> {
        let parameters = &signature.parameters;
        let is_type = |var: &Var| type_binders(kernel, var).is_some();
        let has_type =
            |ty: &Term| parameters.iter().any(|var| is_type(var) && kernel.mentions(ty, var));
        if let Some(position) = parameters.iter().position(|var| has_type(&var.ty)) {
            return stop(
                parameter_place(signature, position),
                "this parameter depends on a type parameter",
            );
        }
        let indices = |sort: usize| signature.sorts[sort].indices.iter().map(|index| &index.var);
        if let Some(sort) =
            (0..signature.sorts.len()).find(|&sort| indices(sort).any(|index| has_type(&index.ty)))
        {
            return stop(indices_place(signature, sort), "an index depends on a type parameter");
        }
        // A level changes with the types, unless something that stays has it too.
        let arguments =
            signature.constructors.iter().flat_map(|constructor| &constructor.arguments);
        let staying = (parameters.iter().filter(|var| !is_type(var)).cloned())
            .chain(parameters.iter().filter_map(|var| type_binders(kernel, var)).flatten())
            .chain((0..signature.sorts.len()).flat_map(indices).cloned())
            .chain(arguments.map(|argument| argument.var.clone()).filter(|var| !has_type(&var.ty)))
            .collect_vec();
        let is_level_of_types = |level: &Var| {
            parameters.iter().any(|var| is_type(var) && kernel.mentions(&var.ty, level))
                && matches!(level.ty, Term::Global(Global::LEVEL))
                && staying.iter().all(|var| !kernel.mentions(&var.ty, level))
        };
        let sources = parameters
            .iter()
            .filter(|var| is_type(var) || is_level_of_types(var))
            .cloned()
            .collect_vec();
        let types = (0..sources.len()).filter(|&at| is_type(&sources[at])).collect_vec();
        let copy = || hidden(kernel, &sources, &Term::Hole).0;
        let moving = [sources.clone(), copy(), copy()];
        let functions = [("f", 0), ("g", 1)].map(|(name, from)| {
            let function = |&at: &usize| {
                let (binders, element) = Self::element(kernel, &moving[from][at]);
                let result =
                    moving[from + 1][at].term().apply(element.ty.spine().1.iter().cloned());
                Var::suggested(name, Term::pi(&[binders, vec![element]].concat(), result))
            };
            types.iter().map(function).collect_vec()
        });
        Ok(Self { parameters: parameters.clone(), moving, types, functions })
    }

    /// `{binders} (a : A binders)`
    fn element(kernel: &Kernel, family: &Var) -> (Vec<Var>, Var) {
        let binders = type_binders(kernel, family).unwrap_or_default();
        let (binders, ty) = hidden(kernel, &binders, &family.term().apply_vars(&binders));
        (binders, Var::new(Naming::Anonymous, ty, false))
    }

    pub fn is_empty(&self) -> bool {
        self.types.is_empty()
    }

    /// The implicit variables that a function starts with, and the functions that it takes.
    pub fn context(&self, role: Role) -> [Vec<Var>; 2] {
        let ([_, second, third], [first_functions, second_functions]) =
            (&self.moving, &self.functions);
        match role {
            Role::Map => [[&self.parameters[..], second].concat(), first_functions.clone()],
            Role::Identity => [self.parameters.clone(), Vec::new()],
            Role::Composition => [
                [&self.parameters[..], second, third].concat(),
                [&second_functions[..], first_functions].concat(),
            ],
        }
    }

    pub fn binders(&self, role: Role, between: &[Var]) -> Vec<Var> {
        let [types, functions] = self.context(role);
        [&types[..], between, &functions].concat()
    }

    pub fn call(&self, role: Role, function: Global, between: Vec<Term>) -> Term {
        let [types, functions] = self.context(role);
        Term::from(function).apply_vars(&types).apply(implicit(between)).apply_vars(&functions)
    }

    /// Replaces `A` by the copy at this position.
    pub fn types_at(&self, position: usize) -> Substitution {
        self.moving[0].iter().cloned().zip(terms(&self.moving[position])).collect_vec()
    }

    /// Replaces `f : A → B` by the composite that leads from one copy to another.
    pub fn between(&self, kernel: &Kernel, from: usize, to: usize) -> Substitution {
        let composite = |(position, &at): (usize, &usize)| {
            let (binders, element) = Self::element(kernel, &self.moving[from][at]);
            let apply = |value, step: usize| {
                self.functions[step][position].term().apply_vars(&binders).call([value])
            };
            let body = (from..to).fold(element.term(), apply);
            let function = if to == from + 1 {
                self.functions[from][position].term()
            } else {
                Term::lambda(&[binders, vec![element]].concat(), body)
            };
            (self.functions[0][position].clone(), function)
        };
        let targets = self.moving[1].iter().cloned().zip(terms(&self.moving[to]));
        self.types_at(from)
            .into_iter()
            .chain(targets)
            .chain(self.types.iter().enumerate().map(composite))
            .collect_vec()
    }

    /// The position of the copy in which the two sides of a law are.
    pub fn goal(law: Role) -> usize {
        if law == Role::Identity { 0 } else { 2 }
    }

    /// The two sides of a law at `element`, given that the map takes `placeholder` to `image`.
    pub fn sides(
        &self,
        kernel: &Kernel,
        law: Role,
        placeholder: &Var,
        image: &Term,
        element: Term,
    ) -> [Term; 2] {
        let mapped = |from, to, value: Term| {
            substituted(
                kernel,
                image,
                &[self.between(kernel, from, to), vec![(placeholder.clone(), value)]].concat(),
            )
        };
        match law {
            Role::Identity => [mapped(0, 0, element.clone()), element],
            _ => [mapped(1, 2, mapped(0, 1, element.clone())), mapped(0, 2, element)],
        }
    }

    fn moves(&self, kernel: &Kernel, term: &Term) -> bool {
        self.moving[0].iter().any(|var| kernel.mentions(term, var))
    }

    fn function_for(&self, ty: &Term) -> Option<&Var> {
        let is_it = |&at: &usize| matches!(ty, Term::Var(var) if *var == self.moving[0][at]);
        Some(&self.functions[0][self.types.iter().position(is_it)?])
    }
}

/// The functions of a former, by their roles. Each is made when it is first called.
struct Node {
    instance: Instance,
    functions: [Option<Global>; 3],
}

pub(crate) struct Functor<'p, 'k, 's> {
    pub deriver: &'p mut Deriver<'k, 's>,
    pub signature: &'p Signature<'p>,
    pub arrows: Arrows,
    nodes: Vec<Node>,
    /// The functions that have been called but not defined.
    pending: Vec<(usize, Role)>,
}

/// How a type holds the type parameters.
enum Holding {
    Nothing,
    /// It is one, and this is the function for it.
    Parameter(Term),
    Function(Var, Term),
    /// The projections of the element, each with its type.
    Pair([(Term, Term); 2]),
    /// The map and the laws that have been derived for it, each up to the element.
    Derived(Vec<Term>),
    Constructors(Former, Vec<Term>),
}

impl<'p, 'k, 's> Functor<'p, 'k, 's> {
    pub fn new(deriver: &'p mut Deriver<'k, 's>, signature: &'p Signature) -> Attempt<Self> {
        let arrows = Arrows::new(deriver.kernel, signature)?;
        Ok(Self { deriver, signature, arrows, nodes: Vec::new(), pending: Vec::new() })
    }

    pub fn kernel(&self) -> &Kernel {
        self.deriver.kernel
    }

    /// Makes `function` the one for a type of the block, which has no paths.
    pub fn adopt(&mut self, sort: usize, role: Role, function: Global) -> Attempt<()> {
        let former = Former::of_block(self.deriver, self.signature, sort)?;
        let node = self.node(Instance {
            former,
            locals: Vec::new(),
            place: indices_place(self.signature, sort),
        });
        self.nodes[node].functions[role as usize] = Some(function);
        self.pending.push((node, role));
        Ok(())
    }

    fn node(&mut self, instance: Instance) -> usize {
        self.nodes
            .iter()
            .position(|node| node.instance.is_same(self.kernel(), &instance))
            .unwrap_or_else(|| {
                self.nodes.push(Node { instance, functions: [None; 3] });
                self.nodes.len() - 1
            })
    }

    fn node_call(&mut self, role: Role, former: &Former, indices: Vec<Term>, place: Span) -> Term {
        let (instance, locals) =
            Instance::new(self.kernel(), former, &self.arrows.context(Role::Map)[0], place);
        let node = self.node(instance);
        let function = self.nodes[node].functions[role as usize].unwrap_or_else(|| {
            self.pending.push((node, role));
            self.deriver.helper(role.origin(Scheme::Helper, former.global), Term::Hole)
        });
        self.nodes[node].functions[role as usize] = Some(function);
        self.arrows.call(
            role,
            function,
            locals.into_iter().map(|local| local.value).chain(indices).collect_vec(),
        )
    }

    /// Defines the functions that have been called so far, and those that they call.
    pub fn flush(&mut self) -> Attempt<()> {
        let mut definitions = Vec::new();
        while let Some(&(node, role)) = self.pending.get(definitions.len())
            && self.kernel().within_limits().is_ok()
        {
            definitions.push(self.definition(node, role)?);
        }
        self.pending.clear();
        self.deriver.define_mutually(definitions);
        Ok(())
    }

    fn definition(&mut self, node: usize, role: Role) -> Attempt<(Global, Vec<Clause>)> {
        let _budget = self.kernel().fresh_budget();
        let (instance, function) =
            (self.nodes[node].instance.clone(), self.nodes[node].functions[role as usize]);
        let function = function.unwrap_or(Global::UNIT);
        let mut between =
            [instance.locals.clone(), instance.former.subject(self.kernel(), "x")].concat();
        let Some(element) = between.pop() else { return Ok((function, Vec::new())) };
        if between.iter().any(|var| self.arrows.moves(self.kernel(), &var.ty)) {
            return stop(instance.place, "this type depends on a value that the map changes");
        }
        let result = self.statement(role, &element.ty, element.term(), instance.place)?;
        let binders = [self.arrows.binders(role, &between), vec![element]].concat();
        self.deriver.kernel[function].ty = Term::pi(&binders, result);
        let mut clauses = Vec::new();
        for &constructor in &instance.former.constructors {
            let _budget = self.kernel().fresh_budget();
            let case = instance.former.case(self.kernel(), constructor);
            let given = [terms(&instance.locals), vec![Term::Hole; case.indices.len()]].concat();
            let patterns = self
                .arrows
                .call(role, function, given)
                .call([case.term.clone()])
                .spine()
                .1
                .to_vec();
            let ty = instance.former.at(self.kernel(), &case.indices);
            let result = self.statement(role, &ty, case.term.clone(), instance.place)?;
            clauses.push(Clause {
                patterns,
                right: Right::Body(self.on_case(role, &instance, &case, &result)?, result),
            });
        }
        Ok((function, Clause::or_absurd(clauses, &binders)))
    }

    /// The type of the image of `element : ty`, or the law at it.
    fn statement(&mut self, role: Role, ty: &Term, element: Term, place: Span) -> Attempt<Term> {
        if role == Role::Map {
            return Ok(substituted(self.kernel(), ty, &self.arrows.types_at(1)));
        }
        let sides = self.sides(role, ty, element, place)?;
        Ok(self.equation(role, ty, sides))
    }

    /// The equation between the two sides of a law, at an element of `ty`.
    pub fn equation(&self, law: Role, ty: &Term, sides: [Term; 2]) -> Term {
        let goal = substituted(self.kernel(), ty, &self.arrows.types_at(Arrows::goal(law)));
        Term::from(Global::PATH).apply(implicit([Term::Hole, goal])).call(sides)
    }

    fn on_case(
        &mut self,
        role: Role,
        instance: &Instance,
        case: &Case,
        result: &Term,
    ) -> Attempt<Term> {
        let head = Term::from(case.global).apply(instance.former.hidden_parameters());
        let places = (0..case.arguments.len())
            .map(|at| instance.place_of(self.signature, case, at))
            .collect_vec();
        if role == Role::Map {
            let last = places.last().copied().unwrap_or(instance.place);
            return self.constructed(&head, &case.arguments, &places, Some((result, last)));
        }
        let mut parts = Vec::new();
        for (var, place) in case.arguments.iter().zip(places) {
            parts.push(self.law(role, &var.ty, var.term(), place)?);
        }
        let head = substituted(self.kernel(), &head, &self.arrows.types_at(Arrows::goal(role)));
        let build = |parts: Vec<Term>| {
            head.clone().apply(
                case.arguments
                    .iter()
                    .zip(parts)
                    .map(|(var, value)| Arg { implicit: var.implicit, value }),
            )
        };
        Ok(congruence(self.kernel(), &parts, build).unwrap_or(Global::REFL.into()))
    }

    /// A constructor at `B`, applied to the images of these variables. The kernel confirms that each has
    /// the type that is asked for, and that the whole has the type `result`.
    pub fn constructed(
        &mut self,
        head: &Term,
        arguments: &[Var],
        places: &[Span],
        result: Option<(&Term, Span)>,
    ) -> Attempt<Term> {
        let targets = self.arrows.types_at(1);
        let mut built = substituted(self.kernel(), head, &targets);
        let type_of = |kernel: &Kernel, term: &Term| match term.spine() {
            (&Term::Global(head), args) => {
                kernel.whnf(&kernel.type_of(&Head::Global(head), &values(kernel, args)))
            }
            _ => Value::Stuck,
        };
        for (var, &place) in arguments.iter().zip(places) {
            let kernel = &mut *self.deriver.kernel;
            let asked = if let Value::Pi(closure) = type_of(kernel, &built) {
                kernel.domain(&closure)
            } else {
                Value::Stuck
            };
            let given = kernel.value(&substituted(kernel, &var.ty, &targets));
            if !kernel.convertible(&asked, &given) {
                return stop(place, "this type depends on a value that the map changes");
            } else if !var.modality.mark.is_empty() && self.arrows.moves(kernel, &var.ty) {
                return stop(place, "this argument is erased or irrelevant");
            }
            built = built.apply([Arg {
                implicit: var.implicit,
                value: self.image(&var.ty, var.term(), place)?,
            }]);
        }
        if let Some((result, place)) = result {
            let kernel = &mut *self.deriver.kernel;
            let (found, asked) = (type_of(kernel, &built), kernel.value(result));
            if !kernel.convertible(&found, &asked) {
                return stop(
                    place,
                    "the indices or the ends of this constructor do not commute with the map",
                );
            }
        }
        Ok(built)
    }

    fn holding(&mut self, ty: &Term, element: &Term, place: Span) -> Attempt<Holding> {
        let (kernel, arrows) = (self.kernel(), &self.arrows);
        let ty = kernel.quote(&kernel.whnf(&kernel.value(ty)));
        let (head, args) = ty.spine();
        let given = || args.iter().map(|arg| arg.value.clone());
        if !arrows.moves(kernel, &ty) {
            return Ok(Holding::Nothing);
        } else if let Some(function) =
            arrows.function_for(head).filter(|_it| given().all(|arg| !arrows.moves(kernel, &arg)))
        {
            return Ok(Holding::Parameter(function.term().apply(implicit(given()))));
        }
        match (head, args) {
            (Term::Pi(var, _), _) if arrows.moves(kernel, &var.ty) => {
                stop(place, "a type parameter occurs here to the left of an arrow")
            }
            (Term::Pi(var, body), _) => Ok(Holding::Function(var.clone(), (**body).clone())),
            (Term::Global(Global::SIGMA), [_, _, first, family]) => {
                let [one, two] =
                    [Global::FST, Global::SND].map(|part| kernel.call(part, [element.clone()]));
                let second = kernel.substitute(&family.value.clone().call([one.clone()]), []);
                let is_constant =
                    matches!(&family.value, Term::Lambda(var, body) if !kernel.mentions(body, var));
                if arrows.moves(kernel, &first.value) && !is_constant {
                    return stop(place, "this type depends on a value that the map changes");
                }
                Ok(Holding::Pair([(first.value.clone(), one), (second, two)]))
            }
            _ => match (Former::split(self.deriver, &ty), self.derived_functions(&ty)) {
                (_, Some(functions)) => Ok(Holding::Derived(functions)),
                (Some((former, indices)), _) => Ok(Holding::Constructors(former, indices)),
                _ => {
                    stop(place, "a type parameter occurs here inside a type that has no known map")
                }
            },
        }
    }

    /// The laws of an earlier map apply if each of its type parameters is one of ours, or has none in it.
    fn derived_functions(&self, ty: &Term) -> Option<Vec<Term>> {
        let (kernel, (&Term::Global(data), args)) = (self.kernel(), ty.spine()) else {
            return None;
        };
        let derived = self.deriver.recall(CACHED_AS, data)?;
        let (declared, _) = kernel.open_all(&kernel.value(&kernel[data].ty));
        let mut functions = Vec::new();
        for (var, arg) in
            declared.iter().zip(args).filter(|(var, _)| type_binders(kernel, var).is_some())
        {
            let is_fixed =
                !self.arrows.moves(kernel, &arg.value) && type_binders(kernel, var)?.is_empty();
            let element = Var::new(Naming::Anonymous, arg.value.clone(), false);
            let identity =
                is_fixed.then(|| Term::lambda(std::slice::from_ref(&element), element.term()));
            functions.push(self.arrows.function_for(&arg.value).map(Var::term).or(identity)?);
        }
        let later = self.arrows.between(kernel, 1, 2);
        let both = functions
            .iter()
            .map(|function| substituted(kernel, function, &later))
            .chain(functions.clone())
            .collect_vec();
        // The element shows Agda the parameters and the indices.
        let given = [functions, Vec::new(), both];
        Some(
            derived
                .into_iter()
                .zip(given)
                .map(|(function, given)| Term::from(function).call(given))
                .collect_vec(),
        )
    }

    /// What the map makes of `element : ty`.
    pub fn image(&mut self, ty: &Term, element: Term, place: Span) -> Attempt<Term> {
        Ok(match self.holding(ty, &element, place)? {
            Holding::Nothing => element,
            Holding::Parameter(function) => function.call([element]),
            Holding::Function(var, body) => {
                let image = self.image(&body, element.apply([var.arg()]), place)?;
                Term::lambda(&[var], image)
            }
            Holding::Pair([first, second]) => {
                let images = [
                    self.image(&first.0, first.1, place)?,
                    self.image(&second.0, second.1, place)?,
                ];
                self.kernel().call(Global::COMMA, images)
            }
            Holding::Derived(mut functions) => functions.swap_remove(0).call([element]),
            Holding::Constructors(former, indices) => {
                self.node_call(Role::Map, &former, indices, place).call([element])
            }
        })
    }

    fn sides(&mut self, law: Role, ty: &Term, element: Term, place: Span) -> Attempt<[Term; 2]> {
        let placeholder = Var::suggested("z", ty.clone());
        let image = self.image(ty, placeholder.term(), place)?;
        Ok(self.arrows.sides(self.kernel(), law, &placeholder, &image, element))
    }

    /// A law at `element : ty`.
    pub fn law(&mut self, law: Role, ty: &Term, element: Term, place: Span) -> Attempt<Part> {
        let [left, right] = self.sides(law, ty, element.clone(), place)?;
        let proof = match self.holding(ty, &element, place)? {
            Holding::Nothing | Holding::Parameter(_) => None,
            Holding::Function(var, body) => {
                let each = self.law(law, &body, element.apply([var.arg()]), place)?;
                pointwise(self.kernel(), &[var], &each, place)?
            }
            Holding::Pair([first, second]) => {
                let parts = [
                    self.law(law, &first.0, first.1, place)?,
                    self.law(law, &second.0, second.1, place)?,
                ];
                congruence(self.kernel(), &parts, |parts| self.kernel().call(Global::COMMA, parts))
            }
            Holding::Derived(functions) => match functions.into_iter().nth(law as usize) {
                Some(function) => Some(function.call([element])),
                None => return stop(place, "the map of this type has no laws"),
            },
            Holding::Constructors(former, indices) => {
                Some(self.node_call(law, &former, indices, place).call([element]))
            }
        };
        Ok((left, right, proof))
    }
}

/// The path between two functions of `vars` whose results are joined by `each`.
pub(crate) fn pointwise(
    kernel: &Kernel,
    vars: &[Var],
    each: &Part,
    place: Span,
) -> Attempt<Option<Term>> {
    if vars.is_empty() || each.2.is_none() {
        return Ok(each.2.clone());
    } else if kernel.paths != Paths::Cubical {
        return stop(place, NEEDS_EXTENSIONALITY);
    }
    let along = interval("i");
    let body = Term::lambda(vars, at_point(each, &along));
    Ok(Some(Term::lambda(&[along], body)))
}
