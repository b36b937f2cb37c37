//! What a higher inductive type can be made of.

use std::rc::Rc;

use hit_base::{Collect, Reported};
use hit_parser::syntax::{self, Entry};

use super::hazards::Features;
use super::{Container, Encoding};
use hit_kernel::{Arg, Global, Kernel, Term, Var};

/// A block of types. The parameters are free in all its terms.
pub struct Signature<'s> {
    pub syntax: &'s syntax::Block,
    /// The uniform ones, all implicit, as constructors and eliminators bind them.
    pub parameters: Vec<Var>,
    /// The same variables, as the types take them.
    pub declared: Vec<Arg<Var>>,
    /// All that Agda has, each with whether it varies. One that does is among the first indices of each
    /// type, and among the first arguments of each constructor.
    pub agda_parameters: Vec<(Arg<Var>, bool)>,
    pub level: Term,
    /// What motives end in, if that is not `Set`.
    pub motive_sort: Option<Global>,
    /// The types of other blocks that it is nested in.
    pub containers: Vec<Container>,
    /// Whether a carried term has a recursive argument in it, so that no method can go without that.
    pub needs_arguments: bool,
    pub sorts: Vec<Sort<'s>>,
    /// Those of all its types, each after those that it mentions.
    pub constructors: Vec<Constructor<'s>>,
    /// Constructors that have been set aside. Only their names are of further use.
    pub refused: Vec<(Global, Reported)>,
    pub encoding: Encoding,
}

/// One type of a block.
pub struct Sort<'s> {
    pub syntax: &'s syntax::Data,
    pub global: Global,
    pub indices: Vec<Argument>,
    /// The type at the variables of `indices`.
    pub shape: Shape,
}

pub struct Constructor<'s> {
    pub entry: &'s Entry,
    pub global: Global,
    /// The position of its type in the block.
    pub sort: usize,
    /// Its type as it is to be declared.
    pub ty: Term,
    /// With a truncation spelled out: `isProp D` has two more than were written.
    pub arguments: Vec<Argument>,
    pub result: Shape,
    pub truncation: Option<Truncation>,
    /// The positions of the constructors that its type mentions.
    pub mentions: Vec<usize>,
}

/// A constructor of type `Δ → isProp D`, or with `isSet` or a higher level.
pub struct Truncation {
    pub predicate: Global,
    /// The length of `Δ`.
    pub written: usize,
    pub of: Shape,
    /// Whether it was written as a path. `rec` and `ind` then take it for one.
    pub is_spelled_out: bool,
}

/// The predicate of each truncation level, from propositions on.
pub const TRUNCATIONS: [Global; 4] =
    [Global::IS_PROP, Global::IS_SET, Global::IS_GROUPOID, Global::IS_2_GROUPOID];

pub struct Argument {
    pub var: Var,
    /// `None` if its type has nothing to do with the block.
    pub recursion: Option<Recursion>,
}

/// `Ψ → shape`, where `Ψ` does not mention the block. This is strict positivity.
pub struct Recursion {
    pub telescope: Vec<Var>,
    pub shape: Shape,
}

pub type Shape = Rc<ShapeInfo>;

/// A type of the block, a type of paths in one, or a container of them.
pub struct ShapeInfo {
    pub ty: Term,
    pub kind: ShapeKind,
    pub(super) features: Features,
}

pub enum ShapeKind {
    Point {
        sort: usize,
        indices: Vec<Arg<Operand>>,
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
    /// Cubical only: `transport … left == right`, as a path over that line.
    Over {
        line: Line,
        left: Endpoint,
        right: Endpoint,
    },
    /// `List element` or `Maybe element`
    Collection {
        container: Global,
        element: Shape,
    },
    /// The container at this position, at these indices.
    Contained {
        container: usize,
        indices: Vec<Arg>,
    },
    /// `Sigma first (λ var → second)`. A part that is `None` has nothing to do with the block.
    Pair {
        var: Var,
        parts: [Option<Shape>; 2],
    },
}

/// The family `λ var → shape` of points, along a path.
pub struct Line {
    pub var: Var,
    pub shape: Shape,
    pub path: Operand,
}

pub type Endpoint = Rc<EndpointInfo>;

/// An element of a shape, built by operations that every eliminator commutes with.
pub struct EndpointInfo {
    pub term: Term,
    pub shape: Shape,
    pub kind: EndpointKind,
    pub(super) features: Features,
}

pub enum EndpointKind {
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
    Transport(Line, Endpoint),
    /// `nil`, `cons`, `nothing`, `just` or the pair's comma, with its explicit arguments.
    Collected(Global, Vec<Operand>),
    /// The case at this position, of the container that its shape has.
    Case(usize, Vec<Arg<Operand>>),
    /// `fst` or `snd`
    Part(Global, Endpoint),
}

pub enum Operand {
    Plain(Term),
    /// `λ Ψ → endpoint`, and that term.
    Recursive(Vec<Var>, Endpoint, Term),
}

impl Operand {
    pub fn of(endpoint: Endpoint) -> Self {
        let term = endpoint.term.clone();
        Operand::Recursive(Vec::new(), endpoint, term)
    }

    pub fn term(&self) -> Term {
        let (Operand::Plain(term) | Operand::Recursive(_, _, term)) = self;
        term.clone()
    }

    pub fn endpoint(&self) -> Option<&Endpoint> {
        if let Operand::Recursive(_, endpoint, _) = self { Some(endpoint) } else { None }
    }
}

impl ShapeInfo {
    pub fn dimension(&self) -> usize {
        match &self.kind {
            ShapeKind::Point { .. }
            | ShapeKind::Collection { .. }
            | ShapeKind::Contained { .. }
            | ShapeKind::Pair { .. } => 0,
            ShapeKind::Path { base, .. } => base.dimension() + 1,
            ShapeKind::Square { base, .. } => base.dimension() + 2,
            ShapeKind::Over { .. } => 1,
        }
    }

    /// The type and the indices of the points in it, unless it is a container.
    pub fn point(&self) -> Option<(usize, &[Arg<Operand>])> {
        match &self.kind {
            ShapeKind::Point { sort, indices } => Some((*sort, indices)),
            ShapeKind::Path { base, .. } | ShapeKind::Square { base, .. } => base.point(),
            ShapeKind::Over { line, .. } => line.shape.point(),
            ShapeKind::Collection { .. } | ShapeKind::Contained { .. } | ShapeKind::Pair { .. } => {
                None
            }
        }
    }

    pub fn indices(&self) -> Vec<Term> {
        self.point()
            .iter()
            .flat_map(|(_, indices)| *indices)
            .map(|index| index.value.term())
            .collect_vec()
    }

    /// A constructor or a projection of this container, with its implicit arguments.
    pub fn applied(&self, head: Global) -> Term {
        Term::from(head).apply(self.ty.spine().1.iter().map(|arg| Arg::implicit(arg.value.clone())))
    }

    /// `fst element` at position 0, and else `snd element`.
    pub fn part(&self, position: usize, element: Term) -> Term {
        self.applied([Global::FST, Global::SND][position]).call([element])
    }

    /// Whether it has a `List` or a `Maybe` in it, over which an eliminator is mapped.
    pub fn is_mapped(&self) -> bool {
        match &self.kind {
            ShapeKind::Collection { .. } => true,
            ShapeKind::Pair { parts, .. } => parts.iter().flatten().any(|part| part.is_mapped()),
            _ => false,
        }
    }
}

pub fn vars(arguments: &[Argument]) -> Vec<Var> {
    arguments.iter().map(|argument| argument.var.clone()).collect_vec()
}

impl Constructor<'_> {
    pub fn vars(&self) -> Vec<Var> {
        vars(&self.arguments)
    }

    /// The truncation that it was written as.
    pub fn named_truncation(&self) -> Option<&Truncation> {
        self.truncation.as_ref().filter(|truncation| !truncation.is_spelled_out)
    }

    /// Whether it says that its type is a set or a proposition, at all indices and on no condition.
    pub fn makes_a_set(&self) -> bool {
        let Some(truncation) = &self.truncation else { return false };
        let (written, indices) = (&self.arguments[..truncation.written], self.result.indices());
        let is_index =
            |var| indices.iter().any(|index| matches!(index, Term::Var(index) if index == var));
        self.result.dimension() <= 2
            && written.len() == indices.len()
            && written.iter().all(|argument| is_index(&argument.var))
    }

    /// The arguments before `isProp` and the like, or all of them.
    pub fn written_arguments(&self) -> &[Argument] {
        &self.arguments[..self
            .named_truncation()
            .map_or(self.arguments.len(), |truncation| truncation.written)]
    }

    pub fn recursions(&self) -> impl Iterator<Item = &Recursion> {
        self.arguments.iter().filter_map(|argument| argument.recursion.as_ref())
    }

    /// The shapes of its recursive arguments and of its result.
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.recursions().map(|recursion| &recursion.shape).chain([&self.result])
    }

    /// Whether it is a path or takes one.
    pub fn involves_paths(&self) -> bool {
        self.shapes().any(|shape| shape.dimension() > 0)
    }
}

impl Signature<'_> {
    /// Its first type, after which the names that belong to the whole block are made.
    pub fn first(&self) -> Global {
        self.sorts[0].global
    }

    /// Whether it is more than inductive families.
    pub fn is_higher(&self) -> bool {
        self.constructors.iter().any(Constructor::involves_paths)
    }

    /// Whether one of its types is indexed by another.
    pub fn is_inductive_inductive(&self) -> bool {
        self.sorts.iter().flat_map(|sort| &sort.indices).any(|index| index.recursion.is_some())
    }

    /// Whether some type of the block is indexed by this one.
    pub fn can_be_index(&self, shape: &Shape) -> bool {
        let ShapeKind::Point { sort, .. } = shape.kind else { return false };
        let mut indices =
            self.sorts.iter().flat_map(|sort| &sort.indices).flat_map(|index| &index.recursion);
        indices.any(|index| index.shape.point().is_some_and(|(other, _)| other == sort))
    }

    /// Its types, and then its constructors.
    pub fn globals(&self) -> Vec<Global> {
        self.sorts
            .iter()
            .map(|sort| sort.global)
            .chain(self.constructors.iter().map(|constructor| constructor.global))
            .collect_vec()
    }

    pub fn has_constructor_in(&self, kernel: &Kernel, term: &Term) -> bool {
        let is_constructor = |part: &Term| matches!(part, Term::Global(global) if self.constructors.iter().any(|constructor| constructor.global == *global));
        kernel.find(term, &is_constructor).is_some()
    }

    /// The points that need nothing of paths, and the other constructors. Both keep their order.
    pub fn points_first(&self) -> (Vec<usize>, Vec<usize>) {
        let mut is_late: Vec<bool> = Vec::new();
        for constructor in &self.constructors {
            is_late.push(
                constructor.involves_paths() || constructor.mentions.iter().any(|&at| is_late[at]),
            );
        }
        (0..is_late.len()).partition(|&at| !is_late[at])
    }

    /// `indices → Set level`
    pub fn family(&self, sort: &Sort) -> Term {
        Term::pi(&vars(&sort.indices), Term::sort(self.level.clone()))
    }

    /// A type at these indices.
    pub fn at(&self, sort: usize, indices: impl IntoIterator<Item = Term>) -> Term {
        let sort = &self.sorts[sort];
        let indices = sort
            .indices
            .iter()
            .zip(indices)
            .map(|(index, value)| Arg { implicit: index.var.implicit, value });
        self.in_agdas_order(sort.global, false, indices.collect_vec())
    }

    /// `global` applied to the parameters, all implicit. None of them varies.
    pub fn instance(&self, global: Global) -> Term {
        Term::from(global).apply_vars(&self.parameters)
    }

    /// `c Δ`
    pub fn generic(&self, constructor: &Constructor) -> Term {
        let arguments = constructor.arguments.iter().map(|argument| argument.var.arg());
        self.in_agdas_order(constructor.global, true, arguments.collect_vec())
    }

    /// A type or a constructor, applied to the uniform parameters and to `rest`, which starts with
    /// those that vary.
    pub(super) fn in_agdas_order(
        &self,
        head: Global,
        is_constructor: bool,
        rest: Vec<Arg>,
    ) -> Term {
        let mut rest = rest.into_iter();
        let parameter = |(var, varies): &(Arg<Var>, bool)| match varies {
            true => rest.next(),
            false => {
                Some(Arg { implicit: is_constructor || var.implicit, value: var.value.term() })
            }
        };
        let parameters = self.agda_parameters.iter().filter_map(parameter).collect_vec();
        Term::from(head).apply(parameters).apply(rest)
    }

    /// The parameters that vary.
    pub fn varying(&self) -> Vec<Arg<Var>> {
        self.agda_parameters
            .iter()
            .filter(|(_, varies)| *varies)
            .map(|(var, _)| var.clone())
            .collect_vec()
    }

    /// How many of the first indices of a type are parameters to Agda.
    pub fn parameter_indices(&self, sort: usize) -> usize {
        self.varying().len() + self.syntax.types[sort].own_parameters
    }

    /// The type of a family or a constructor as Agda has it, where all parameters are free.
    pub fn as_declared(&self, kernel: &Kernel, ty: &Term) -> Term {
        let (varying, (binders, result)) = (self.varying(), ty.telescope());
        if varying.is_empty() {
            return ty.clone();
        }
        let (copies, rest) = binders.split_at(varying.len().min(binders.len()));
        kernel.substitute(
            &Term::pi(rest, result.clone()),
            copies.iter().zip(varying.iter().map(|var| var.value.term())),
        )
    }

    /// `{parameters} → ty`, for the type of a family or a constructor.
    pub fn closed(&self, kernel: &Kernel, ty: &Term) -> Term {
        let parameters =
            self.agda_parameters.iter().map(|(var, _)| var.value.clone()).collect_vec();
        Term::pi(&parameters, self.as_declared(kernel, ty))
    }

    /// For each type, the positions of its constructors in the order that they are written.
    pub fn written_orders(&self) -> Vec<Vec<usize>> {
        let mut orders = vec![Vec::new(); self.sorts.len()];
        for (position, constructor) in self.constructors.iter().enumerate() {
            orders[constructor.sort].push(position);
        }
        for order in &mut orders {
            order.sort_by_key(|&at| self.constructors[at].entry.name.span.start);
        }
        orders
    }

    /// For each constructor, where it is written among those of its type.
    pub fn written_positions(&self) -> Vec<usize> {
        let mut positions = vec![0; self.constructors.len()];
        for order in self.written_orders() {
            order.into_iter().enumerate().for_each(|(written, at)| positions[at] = written);
        }
        positions
    }
}
