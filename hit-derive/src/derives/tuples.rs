//! Eliminators of two or three elements at once, for a type without recursive points. They are proved
//! by eliminating one element after the other, so they need no function extensionality.

use crate::derive::frame::Frame;
use crate::derive::frame_builder::{LEVEL_NAMES, MOTIVE_NAMES, spare_name, subject};
use crate::derive::{Declaration, Deriver, Eliminator, Passing, Principle};
use hit_base::Collect;
use hit_kernel::{Arg, Copier, Global, Kernel, Naming, Replace, Term, Var};
use hit_logic::signature::{Signature, TRUNCATIONS};

/// An eliminator that would take more methods than this is left out.
pub(super) const MOST_METHODS: usize = 64;

/// The positions of the points for 0, and of the paths between points for 1.
pub(super) fn of_dimension(signature: &Signature, dimension: usize) -> Vec<usize> {
    let constructors = &signature.constructors;
    (0..constructors.len())
        .filter(|&at| constructors[at].result.dimension() == dimension)
        .collect_vec()
}

/// The number of points, if it is one type and none of them is recursive.
pub(super) fn flat_points(signature: &Signature) -> Option<usize> {
    let points = of_dimension(signature, 0);
    let is_flat = |&at: &usize| signature.constructors[at].recursions().next().is_none();
    let is_alone = signature.sorts.len() == 1 && signature.parameter_indices(0) == 0;
    (is_alone && !signature.syntax.wanted.is_basic && points.iter().all(is_flat))
        .then_some(points.len())
}

/// An element with its indices, as the arguments of a motive.
pub(super) type Element = Vec<Arg>;

/// A constructor's position, and its arguments.
pub(super) type Instance = (usize, Vec<Arg>);

/// One of the elements: the type at parameters of its own.
pub(super) struct Slot<'a> {
    pub signature: &'a Signature<'a>,
    pub parameters: Vec<Var>,
    pub subject: Vec<Var>,
}

impl<'a> Slot<'a> {
    pub fn new(signature: &'a Signature<'a>) -> Self {
        let copier = &mut Copier::default();
        let parameters = signature.parameters.iter().map(|var| copier.bind(var)).collect_vec();
        let mut slot = Self { signature, parameters, subject: Vec::new() };
        slot.subject = slot.any_element();
        slot
    }

    pub fn copier(&self) -> Copier {
        let mut copier = Copier::default();
        copier
            .copies()
            .extend(self.signature.parameters.iter().cloned().zip(self.parameters.iter().cloned()));
        copier
    }

    /// `{indices} (x : D indices)`
    pub fn any_element(&self) -> Vec<Var> {
        let (indices, element) = subject(self.signature, 0, &mut self.copier());
        indices.into_iter().chain([element]).collect_vec()
    }

    /// New variables for a constructor's arguments, and what knows them.
    pub fn open(&self, position: usize) -> (Vec<Var>, Copier) {
        let mut copier = self.copier();
        (
            self.signature.constructors[position]
                .arguments
                .iter()
                .map(|argument| copier.bind(&argument.var))
                .collect_vec(),
            copier,
        )
    }

    pub fn point(&self, position: usize) -> (Vec<Var>, Element) {
        let constructor = &self.signature.constructors[position];
        let (vars, mut copier) = self.open(position);
        let indices = constructor.result.indices().into_iter().map(Arg::implicit);
        let element = indices.chain([Arg::explicit(self.signature.generic(constructor))]);
        (vars, element.map(|arg| arg.map(|term| copier.replaced(term))).collect_vec())
    }

    /// A curried corollary at this slot. `rest` are its assumption and its methods.
    pub fn eliminate(
        &self,
        frame: &Frame,
        level: &Var,
        motive: Term,
        rest: Vec<Term>,
        element: &[Var],
    ) -> Term {
        let function = Term::from(frame.targets[0].global).apply_vars(&self.parameters);
        function.apply([level.arg(), Arg::implicit(motive)]).call(rest).apply_vars(element)
    }
}

pub(super) fn args(vars: &[Var]) -> Vec<Arg> {
    vars.iter().map(Var::arg).collect_vec()
}

pub(super) struct Tuples<'a> {
    pub kernel: &'a Kernel,
    pub signature: &'a Signature<'a>,
    pub frames: &'a [Frame<'a>],
    pub slots: Vec<Slot<'a>>,
    pub level: Var,
    pub motive: Var,
    pub assumption: Var,
    /// Each with one constructor for each slot.
    methods: Vec<(Vec<usize>, Var)>,
}

impl<'a> Tuples<'a> {
    pub fn curried(&self, principle: Principle) -> Option<&'a Frame<'a>> {
        self.frames.iter().find(|frame| frame.plan.principle == principle && !frame.plan.records)
    }

    pub fn points(&self) -> Vec<usize> {
        of_dimension(self.signature, 0)
    }

    pub fn add_method(&mut self, constructors: Vec<usize>, ty: Term) {
        let names = constructors
            .iter()
            .map(|&at| self.signature.constructors[at].entry.name.value.as_str())
            .collect_vec();
        self.methods.push((
            constructors,
            Var::new(Naming::Given(format!("c{}", names.join("_")).into()), ty, false),
        ));
    }

    pub fn method(&self, instances: &[Instance]) -> Term {
        let matching = self.methods.iter().find(|(constructors, _)| {
            constructors.iter().eq(instances.iter().map(|(position, _)| position))
        });
        self.kernel
            .promised(matching.map(|(_, method)| method.term()), "some points have no method")
            .apply(instances.iter().flat_map(|(_, args)| args.clone()))
    }

    /// A method for each tuple of points.
    pub fn add_point_methods(&mut self, is_dependent: bool) {
        let extended = |tuples: Vec<Vec<usize>>, _| {
            tuples
                .iter()
                .flat_map(|tuple| {
                    self.points().into_iter().map(|point| [&tuple[..], &[point]].concat())
                })
                .collect_vec()
        };
        for tuple in self.slots.iter().fold(vec![Vec::new()], extended) {
            let (vars, elements): (Vec<_>, Vec<_>) =
                self.slots.iter().zip(&tuple).map(|(slot, &point)| slot.point(point)).unzip();
            let result =
                self.motive.term().apply(if is_dependent { elements.concat() } else { Vec::new() });
            self.add_method(tuple, Term::pi(&vars.concat(), result));
        }
    }
}

impl Deriver<'_, '_> {
    /// Defines an eliminator of several elements into types of this truncation level. `prove` may add
    /// methods, and gives the body.
    pub(super) fn define_on_tuples(
        &mut self,
        signature: &Signature,
        principle: Principle,
        truncation: usize,
        frames: &[Frame],
        prove: impl FnOnce(&mut Tuples) -> Option<Term>,
    ) {
        let _budget = self.kernel.fresh_budget();
        self.emit(Declaration::Heading(principle.heading()));
        let (kernel, is_dependent) = (&*self.kernel, principle.is_dependent);
        let slots = (0..principle.elements).map(|_| Slot::new(signature)).collect_vec();
        let level =
            Var::new(spare_name(kernel, signature, LEVEL_NAMES), Global::LEVEL.into(), true);
        let depended_on = if is_dependent { &slots[..] } else { &[] };
        let over = || depended_on.iter().flat_map(Slot::any_element).collect_vec();
        let family = Term::pi(&over(), Term::sort(level.term()));
        let motive = Var::new(spare_name(kernel, signature, MOTIVE_NAMES), family, true);
        let any = over();
        let assumed = kernel.call(TRUNCATIONS[truncation - 1], [motive.term().apply_vars(&any)]);
        let naming = Naming::Given(["prop", "set"][truncation - 1].into());
        let assumption = Var::new(naming, Term::pi(&any, assumed), false);
        let methods = Vec::new();
        let mut tuples =
            Tuples { kernel, signature, frames, slots, level, motive, assumption, methods };
        tuples.add_point_methods(is_dependent);
        let body = kernel.promised(prove(&mut tuples), "the eliminator of one element is missing");

        let Tuples { slots, level, motive, assumption, methods, .. } = tuples;
        let elements = slots.iter().flat_map(|slot| slot.subject.clone()).collect_vec();
        let result = motive.term().apply_vars(if is_dependent { &elements } else { &[] });
        let binders = (slots.iter().flat_map(|slot| slot.parameters.clone()))
            .chain([level, motive.clone(), assumption])
            .chain(methods.iter().map(|(_, method)| method.clone()))
            .chain(elements)
            .collect_vec();
        let global = self.promise(principle.origin(signature.first()), &binders, body, result);
        let passed = |(constructors, method): (Vec<usize>, Var)| {
            (constructors[0], Passing::Argument(method))
        };
        self.eliminators.push(Eliminator {
            principle,
            functions: vec![(global, binders)],
            motives: vec![motive],
            record: None,
            methods: methods.into_iter().map(passed).collect_vec(),
            rules: Vec::new(),
        });
    }
}
