//! Nested occurrences in a type of another block, such as the `Vec D n` of `node : Vec D n → D`.
//!
//! The constructors of that type are read again, at the parameters that it is given. They have to be
//! strictly positive in the block just as its own are.

use std::collections::HashMap;
use std::rc::Rc;

use hit_base::{Collect, Problem, Sink, limits};

use super::fault::{Checked, Fault, broken, unsupported};
use super::{
    Argument, Checker, EndpointKind, Operand, Recursion, Shape, ShapeInfo, ShapeKind, Signature,
    vars,
};
use hit_kernel::{Arg, Global, Head, Term, Value, Var};

/// A type at parameters that mention the block.
pub struct Container {
    pub former: Global,
    pub parameters: Vec<Arg<Held>>,
    /// The former at its parameters.
    pub ty: Term,
    /// The variables of that, besides the parameters of the block.
    pub free: Vec<Var>,
    pub indices: Vec<Var>,
    pub cases: Vec<Case>,
    /// Whether it can hold types of any level in place of those of the block.
    pub is_polymorphic: bool,
}

/// A parameter of a container.
pub enum Held {
    /// `λ variables → term`, where only the types of the variables can mention the block.
    Plain(Vec<Var>, Term),
    /// The level of what is recursive.
    Level(Term),
    /// `λ variables → recursion`
    Recursive(Vec<Var>, Recursion),
}

/// A constructor of a container.
pub struct Case {
    pub global: Global,
    pub arguments: Vec<Argument>,
    pub result: Shape,
}

/// The types that a later block can be nested in, each with its constructors and its number of parameters.
pub(super) struct Formers(HashMap<Global, (Vec<Global>, usize)>);

impl Default for Formers {
    fn default() -> Self {
        Self(HashMap::from([(Global::EITHER, (vec![Global::LEFT, Global::RIGHT], 4))]))
    }
}

impl Formers {
    pub fn add(&mut self, signature: &Signature) {
        if signature.is_higher()
            || signature.is_inductive_inductive()
            || !signature.refused.is_empty()
        {
            return;
        }
        for (position, sort) in signature.sorts.iter().enumerate() {
            if signature.parameter_indices(position) == 0 {
                self.0.insert(sort.global, (Vec::new(), signature.parameters.len()));
            }
        }
        for constructor in &signature.constructors {
            let former = self.0.get_mut(&signature.sorts[constructor.sort].global);
            former.into_iter().for_each(|(constructors, _)| constructors.push(constructor.global));
        }
    }

    pub fn has(&self, former: Global) -> bool {
        self.0.contains_key(&former)
    }
}

impl Container {
    /// One of its constructors, with the parameters.
    pub fn constructor(&self, case: &Case) -> Term {
        Term::from(case.global)
            .apply(self.ty.spine().1.iter().map(|arg| Arg::implicit(arg.value.clone())))
    }
}

impl Checker<'_, '_> {
    /// `ty` is `former args`, and mentions the block.
    pub(super) fn contained(
        &mut self,
        former: Global,
        args: &[Arg<Value>],
        ty: &Value,
    ) -> Checked<Shape> {
        let (given, indices) =
            args.split_at_checked(self.formers.0[&former].1).ok_or_else(|| self.ill_typed(ty))?;
        let mut plain = Vec::new();
        for Arg { implicit, value } in indices {
            plain.push(Arg {
                implicit: *implicit,
                value: self.plain(value)?.map_or_else(|| self.nested(ty), Ok)?,
            });
        }
        let applied = self.kernel.apply(Value::global(former), given);
        let is_it =
            |known: &Container| self.kernel.identical(&self.kernel.value(&known.ty), &applied);
        let container = match self.signature.containers.iter().position(is_it) {
            Some(known) => known,
            None => self.add_container(former, given, &applied)?,
        };
        let ty = self.signature.containers[container].ty.clone().apply(plain.clone());
        Ok(Rc::new(ShapeInfo {
            ty,
            kind: ShapeKind::Contained { container, indices: plain },
            features: Default::default(),
        }))
    }

    fn add_container(
        &mut self,
        former: Global,
        given: &[Arg<Value>],
        applied: &Value,
    ) -> Checked<usize> {
        if self.signature.containers.len() >= limits::CONTAINERS {
            let what = format!("the number of containers in `{}`", self.name());
            return broken(Problem::TooLarge { what, limit: limits::CONTAINERS.to_string() }, None);
        }
        let (parameters, is_polymorphic) = self.held(former, given, applied)?;
        let (ty, mut free) = (self.kernel.quote(applied), Vec::new());
        self.kernel.add_free(&ty, &mut self.signature.parameters.clone(), &mut free);
        let (indices, _) = self.kernel.open_all(&self.kernel.type_of(&Head::Global(former), given));
        let position = self.signature.containers.len();
        self.signature.containers.push(Container {
            former,
            parameters,
            ty,
            free,
            indices,
            cases: Vec::new(),
            is_polymorphic,
        });
        let hidden = given.iter().map(|arg| Arg::implicit(arg.value.clone())).collect_vec();
        let cases = self.formers.0[&former]
            .0
            .iter()
            .map(|&global| self.read_case(global, &hidden, applied));
        match cases.collect::<Checked<Vec<Case>>>() {
            Ok(cases) => self.signature.containers[position].cases = cases,
            Err(fault) => {
                self.signature.containers.truncate(position);
                return Err(fault);
            }
        }
        Ok(position)
    }

    /// What each parameter holds, and whether the recursive ones can have any level.
    fn held(
        &mut self,
        former: Global,
        given: &[Arg<Value>],
        applied: &Value,
    ) -> Checked<(Vec<Arg<Held>>, bool)> {
        let mut parameters = Vec::new();
        for (position, Arg { implicit, value }) in given.iter().enumerate() {
            let value = match self.plain(value)? {
                Some(term) => Held::Plain(Vec::new(), term),
                None => self.held_family(
                    &self.kernel.type_of(&Head::Global(former), &given[..position]),
                    value,
                    applied,
                )?,
            };
            parameters.push(Arg { implicit: *implicit, value });
        }
        let (declared, _) = self.kernel.open_all(&self.kernel.value(&self.kernel[former].ty));
        let is_recursive = parameters
            .iter()
            .map(|parameter| matches!(parameter.value, Held::Recursive(..)))
            .collect_vec();
        let mut is_polymorphic = true;
        for position in (0..given.len()).filter(|&position| is_recursive[position]) {
            let others = || {
                declared
                    .iter()
                    .enumerate()
                    .filter(move |(other, _)| *other != position)
                    .map(|(_, var)| var)
            };
            // The second checker reads a container only once, at its own parameters.
            if !self.is_carried
                && others().any(|other| self.kernel.mentions(&other.ty, &declared[position]))
            {
                return self.nested(applied);
            }
            let sort = self
                .kernel
                .whnf(&self.kernel.open_all(&self.kernel.value(&declared[position].ty)).1);
            let level = if let Value::Sort(level) = &sort { level.as_var() } else { None };
            let is_its_own =
                |level: &&Var| others().all(|other| !self.kernel.mentions(&other.ty, level));
            match level
                .filter(is_its_own)
                .and_then(|level| declared.iter().position(|var| var == level))
            {
                Some(level) => {
                    parameters[level].value = Held::Level(self.kernel.quote(&given[level].value))
                }
                None => is_polymorphic = false,
            }
        }
        Ok((parameters, is_polymorphic))
    }

    /// A parameter that mentions the block. `rest` is the type of the former from that parameter on.
    fn held_family(&mut self, rest: &Value, value: &Value, applied: &Value) -> Checked<Held> {
        let Value::Pi(parameter) = self.kernel.whnf(rest) else {
            return Err(self.ill_typed(applied));
        };
        let (binders, sort) = self.kernel.open_all(&self.kernel.domain(&parameter));
        let body =
            binders.iter().fold(value.clone(), |family, var| self.kernel.apply_var(&family, var));
        let is_recursive =
            |var: &Var| self.plain(&self.kernel.value(&var.ty)).is_ok_and(|plain| plain.is_none());
        let depends = binders
            .iter()
            .any(|var| is_recursive(var) && self.kernel.mentions(&self.kernel.expand(&body), var));
        if depends || !matches!(self.kernel.whnf(&sort), Value::Sort(_)) {
            return self.nested(applied);
        }
        let Some(term) = self.plain(&body)? else {
            let recursion = self.recursion(&body)?;
            return self
                .without_paths(&recursion.shape, applied)
                .map(|()| Held::Recursive(binders, recursion));
        };
        Ok(Held::Plain(binders, term))
    }

    fn without_paths(&self, shape: &Shape, container: &Value) -> Checked<()> {
        match shape.dimension() {
            0 => Ok(()),
            _ => unsupported(
                format!("`{}`", self.show(container)),
                "a container holds points of the block, and no paths",
            ),
        }
    }

    fn read_case(
        &mut self,
        global: Global,
        parameters: &[Arg<Value>],
        applied: &Value,
    ) -> Checked<Case> {
        let (mut ty, mut arguments) =
            (self.kernel.type_of(&Head::Global(global), parameters), Vec::new());
        while let Value::Pi(closure) = self.kernel.whnf(&ty) {
            let (domain, recursion) =
                self.argument_type(&self.kernel.domain(&closure), Self::supports_argument)?;
            let var = closure.var.with_type(domain);
            if let Some(recursion) = &recursion {
                self.without_paths(&recursion.shape, applied)?;
                self.recursive.insert(var.clone());
            }
            ty = self.kernel.instantiate(&closure, Value::var(&var));
            arguments.push(Argument { var, recursion });
        }
        Ok(Case { global, arguments, result: self.shape(&ty)? })
    }

    /// A constructor of the container `shape`, in an endpoint.
    pub(super) fn case(
        &mut self,
        head: Global,
        args: &[Arg<Value>],
        shape: &Shape,
        whole: &Value,
    ) -> Checked<(Term, EndpointKind)> {
        let ShapeKind::Contained { container, .. } = shape.kind else {
            return Err(Fault::IllTyped);
        };
        let container = &self.signature.containers[container];
        let Some(position) = container.cases.iter().position(|case| case.global == head) else {
            return self.unnatural(whole);
        };
        let case = &container.cases[position];
        let (constructor, ty) =
            (container.constructor(case), Term::pi(&vars(&case.arguments), Term::Hole));
        let recursive =
            case.arguments.iter().map(|argument| argument.recursion.is_some()).collect_vec();
        let args =
            args.get(container.parameters.len()..).filter(|args| args.len() == recursive.len());
        let operands = self.operands(&ty, args.ok_or(Fault::IllTyped)?, &recursive)?;
        Ok((
            constructor.apply(operands.iter().map(|arg| arg.map(Operand::term))),
            EndpointKind::Case(position, operands),
        ))
    }

    pub(super) fn refuse_unsupported_containers(&self, sink: &Sink) {
        let signature = &self.signature;
        let takes_list = |case: &Case| {
            case.arguments
                .iter()
                .flat_map(|argument| &argument.recursion)
                .any(|recursion| recursion.shape.is_mapped())
        };
        let has_level = !matches!(signature.level, Term::Hole)
            && signature
                .varying()
                .iter()
                .all(|var| !self.kernel.mentions(&signature.level, &var.value));
        let reason = |container: &Container| match () {
            () if signature.is_inductive_inductive() || signature.encoding.is_tagged() => Some(
                "the types of the block depend on each other; declare the container in the block",
            ),
            () if signature.is_higher() && !container.free.is_empty() => Some(
                "in a block with paths, the parameters of a container cannot depend on an argument",
            ),
            () if !signature.encoding.is_native() && container.cases.iter().any(takes_list) => {
                Some(
                    "in a postulated or assumed block, a container cannot have the block in a `List` or a `Maybe`",
                )
            }
            () => (!has_level).then_some("the block has no one level `Set ℓ`"),
        };
        if let Some((container, reason)) =
            signature.containers.iter().find_map(|container| Some((container, reason(container)?)))
        {
            let what = format!("`{}`", self.show(&self.kernel.value(&container.ty)));
            sink.report(
                signature.sorts[0].syntax.header.name.span,
                Problem::Unsupported { what, reason: reason.into() },
            );
        }
    }
}
