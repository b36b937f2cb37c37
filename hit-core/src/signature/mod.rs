//! The fourth stage: the rules that make a well-typed declaration a higher inductive type.
//!
//! The types below can only say what the schema allows, so later stages have nothing to refuse.

mod constructor;
mod endpoint;
mod fault;
mod shape;
mod support;
mod universe;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::diagnostic::{Reported, Sink};
use crate::elaborate::{self, Item};
use crate::kernel::{Arg, Global, Kernel, Term, Var};
use crate::model::Backend;
pub(crate) use fault::written_type;
use support::Features;

pub(crate) type Signature<'s> = elaborate::Data<'s, Constructor>;

pub(crate) struct Constructor {
    pub global: Global,
    /// Its type as it is to be declared, with the parameters free.
    pub ty: Term,
    /// With a truncation spelled out: `isProp D` has two more than were written.
    pub arguments: Vec<Argument>,
    pub result: Shape,
    pub truncation: Option<Truncation>,
}

/// A constructor that was written `Δ → isProp D`, or with `isSet` or `isGroupoid`.
pub(crate) struct Truncation {
    pub predicate: Global,
    /// The length of `Δ`.
    pub written: usize,
    pub of: Shape,
}

pub(crate) struct Argument {
    pub var: Var,
    /// `None` if its type has nothing to do with the type being declared.
    pub recursion: Option<Recursion>,
}

/// `Ψ → shape`, where `Ψ` does not mention the type. This is strict positivity.
pub(crate) struct Recursion {
    pub telescope: Vec<Var>,
    pub shape: Shape,
}

pub(crate) type Shape = Rc<ShapeInfo>;

/// The type being declared, or a type of paths in it.
pub(crate) struct ShapeInfo {
    pub ty: Term,
    pub kind: ShapeKind,
    features: Features,
}

pub(crate) enum ShapeKind {
    Point {
        indices: Vec<Term>,
    },
    Path {
        base: Shape,
        left: Endpoint,
        right: Endpoint,
    },
    /// Cubical only. The sides are left, right, bottom and top.
    Square {
        base: Shape,
        sides: [Endpoint; 4],
    },
}

pub(crate) type Endpoint = Rc<EndpointInfo>;

/// An element of a shape, built by operations that every eliminator commutes with.
pub(crate) struct EndpointInfo {
    pub term: Term,
    pub shape: Shape,
    pub kind: EndpointKind,
    features: Features,
}

pub(crate) enum EndpointKind {
    Variable(Var, Vec<Arg>),
    /// The constructor at this position.
    Constructor(usize, Vec<Arg<Operand>>),
    Refl(Endpoint),
    Sym(Endpoint),
    Trans(Endpoint, Endpoint),
    /// `ap (λ var → body) path`
    Ap {
        var: Var,
        body: Endpoint,
        path: Operand,
    },
}

pub(crate) enum Operand {
    Plain(Term),
    /// `λ Ψ → endpoint`, and that term.
    Recursive(Vec<Var>, Endpoint, Term),
}

impl Operand {
    pub fn term(&self) -> Term {
        let (Operand::Plain(term) | Operand::Recursive(_, _, term)) = self;
        term.clone()
    }
}

impl ShapeInfo {
    pub fn dimension(&self) -> usize {
        match &self.kind {
            ShapeKind::Point { .. } => 0,
            ShapeKind::Path { base, .. } => base.dimension() + 1,
            ShapeKind::Square { base, .. } => base.dimension() + 2,
        }
    }

    /// The indices of the points in it.
    pub fn indices(&self) -> &[Term] {
        match &self.kind {
            ShapeKind::Point { indices } => indices,
            ShapeKind::Path { base, .. } | ShapeKind::Square { base, .. } => base.indices(),
        }
    }
}

impl Constructor {
    pub fn vars(&self) -> Vec<Var> {
        self.arguments.iter().map(|argument| argument.var.clone()).collect()
    }

    /// The arguments before `isProp`, `isSet` or `isGroupoid`, or all of them.
    pub fn written_arguments(&self) -> &[Argument] {
        &self.arguments[..self
            .truncation
            .as_ref()
            .map_or(self.arguments.len(), |truncation| truncation.written)]
    }

    /// Whether it is a path or takes one.
    pub fn involves_paths(&self) -> bool {
        let shapes =
            self.arguments.iter().filter_map(|argument| Some(&argument.recursion.as_ref()?.shape));
        shapes.chain([&self.result]).any(|shape| shape.dimension() > 0)
    }
}

impl Signature<'_> {
    /// Whether it is more than an inductive family.
    pub fn is_higher(&self) -> bool {
        self.constructors.iter().any(Constructor::involves_paths)
    }

    pub fn is_postulated(&self, backend: Backend) -> bool {
        self.is_higher() && backend == Backend::Rewrite
    }

    /// The type at these indices.
    pub fn at(&self, indices: impl IntoIterator<Item = Term>) -> Term {
        let indices = self
            .indices
            .iter()
            .zip(indices)
            .map(|(var, value)| Arg { implicit: var.implicit, value });
        Term::from(self.global).apply_declared(&self.declared).apply(indices)
    }

    /// `global` applied to the parameters, all implicit.
    pub fn instance(&self, global: Global) -> Term {
        Term::from(global).apply_vars(&self.parameters)
    }
}

struct Checker<'k, 's> {
    kernel: &'k mut Kernel,
    /// The constructors so far, without those that were refused.
    signature: Signature<'s>,
    positions: HashMap<Global, Result<usize, Reported>>,
    recursive: HashSet<Var>,
    /// Arguments that were refused. Their uses are not refused again.
    refused: HashMap<Var, Reported>,
}

/// The signatures are complete only if nothing is reported, by this stage or an earlier one.
pub(crate) fn check<'s>(
    items: Vec<Item<'s>>,
    kernel: &mut Kernel,
    sink: &Sink,
) -> Vec<Item<'s, Signature<'s>>> {
    let check = |item| match item {
        Item::Data(data) => Item::Data(check_data(data, kernel, sink)),
        Item::Def { global, parameters, ty, body } => Item::Def { global, parameters, ty, body },
        Item::Extern { module, docs, names } => Item::Extern { module, docs, names },
    };
    items.into_iter().map(check).collect()
}

fn check_data<'s>(data: elaborate::Data<'s>, kernel: &mut Kernel, sink: &Sink) -> Signature<'s> {
    let signature = Signature {
        syntax: data.syntax,
        global: data.global,
        parameters: data.parameters.clone(),
        declared: data.declared.clone(),
        indices: data.indices.clone(),
        level: data.level.clone(),
        constructors: Vec::new(),
        refused: Vec::new(),
    };
    let mut checker = Checker {
        kernel,
        signature,
        positions: HashMap::new(),
        recursive: HashSet::new(),
        refused: HashMap::new(),
    };
    let mut accepted = Vec::new();
    for ((global, ty), entry) in data.constructors.iter().zip(&data.syntax.constructors) {
        checker.kernel.work_on(&entry.name.value, entry.name.span);
        let constructor = checker.constructor(*global, ty, entry, sink);
        let position = constructor.map(|constructor| {
            accepted.push(entry);
            checker.signature.constructors.push(constructor);
            checker.signature.constructors.len() - 1
        });
        checker.signature.refused.extend(position.err().map(|reported| (*global, reported)));
        checker.positions.insert(*global, position);
    }
    universe::check(&data, &checker.signature.constructors, &accepted, checker.kernel, sink);
    checker.signature
}
