//! Eliminators of two or three elements at once, for a type without recursive points. They are proved
//! by eliminating one element after the other, so they need no function extensionality.

use super::frame::Frame;
use super::framing::{LEVEL_NAMES, MOTIVE_NAMES, spare_name, subject};
use super::{Deriver, Eliminator, Origin, Passing, Principle};
use crate::kernel::{Arg, Copier, Global, Kernel, Naming, Rewrite, Role, Term, Var};
use crate::signature::{Endpoint, EndpointKind, ShapeKind, Signature, TRUNCATIONS};

/// An element with its indices, as the arguments of a motive.
type Element = Vec<Arg>;

/// A constructor's position, and its arguments.
type Instance = (usize, Vec<Arg>);

/// One of the elements: the type at parameters of its own.
struct Slot<'a> {
    signature: &'a Signature<'a>,
    parameters: Vec<Var>,
    subject: Vec<Var>,
}

impl<'a> Slot<'a> {
    fn new(signature: &'a Signature<'a>) -> Self {
        let copier = &mut Copier::default();
        let parameters = signature.parameters.iter().map(|var| copier.bind(var)).collect();
        let mut this = Self { signature, parameters, subject: Vec::new() };
        this.subject = this.any_element();
        this
    }

    fn copier(&self) -> Copier {
        let mut copier = Copier::default();
        copier
            .copies()
            .extend(self.signature.parameters.iter().cloned().zip(self.parameters.iter().cloned()));
        copier
    }

    /// `{indices} (x : D indices)`
    fn any_element(&self) -> Vec<Var> {
        let (indices, element) = subject(self.signature, 0, &mut self.copier());
        indices.into_iter().chain([element]).collect()
    }

    /// New variables for a constructor's arguments, and what knows them.
    fn open(&self, position: usize) -> (Vec<Var>, Copier) {
        let mut copier = self.copier();
        (
            self.signature.constructors[position]
                .arguments
                .iter()
                .map(|argument| copier.bind(&argument.var))
                .collect(),
            copier,
        )
    }

    fn point(&self, position: usize) -> (Vec<Var>, Element) {
        let (constructor, (vars, mut copier)) =
            (&self.signature.constructors[position], self.open(position));
        let indices = constructor.result.indices().into_iter().map(Arg::implicit);
        let element = indices.chain([Arg::explicit(self.signature.generic(constructor))]);
        (vars, element.map(|arg| arg.map(|term| copier.rewritten(term))).collect())
    }

    /// A constructor's arguments, and the two points that it joins if it is a law.
    fn law(&self, kernel: &Kernel, position: usize) -> (Vec<Var>, Vec<Instance>) {
        let (vars, mut copier) = self.open(position);
        let ShapeKind::Path { left, right, .. } =
            &self.signature.constructors[position].result.kind
        else {
            return (vars, Vec::new());
        };
        let instance = |end: &Endpoint| {
            let EndpointKind::Constructor(point, operands) = &end.kind else {
                kernel.internal_error("an end of a law is no constructor");
                return None;
            };
            Some((
                *point,
                operands
                    .iter()
                    .map(|operand| operand.map(|operand| copier.rewritten(&operand.term())))
                    .collect(),
            ))
        };
        (vars, [left, right].into_iter().filter_map(instance).collect())
    }

    /// A curried corollary at this slot. `rest` are its assumption and its methods.
    fn eliminate(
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

fn args(vars: &[Var]) -> Vec<Arg> {
    vars.iter().map(Var::arg).collect()
}

struct Several<'a> {
    kernel: &'a Kernel,
    signature: &'a Signature<'a>,
    frames: &'a [Frame<'a>],
    slots: Vec<Slot<'a>>,
    level: Var,
    motive: Var,
    assumption: Var,
    /// Each with one constructor for each slot.
    methods: Vec<(Vec<usize>, Var)>,
}

impl<'a> Several<'a> {
    fn curried(&self, principle: Principle) -> Option<&'a Frame<'a>> {
        self.frames.iter().find(|frame| frame.plan.principle == principle && !frame.plan.records)
    }

    fn points(&self) -> Vec<usize> {
        self.signature.points().map(|(position, _)| position).collect()
    }

    fn add_method(&mut self, constructors: Vec<usize>, ty: Term) {
        let names: Vec<&str> = constructors
            .iter()
            .map(|&at| self.signature.constructors[at].entry.name.value.as_str())
            .collect();
        self.methods.push((
            constructors,
            Var::new(Naming::Given(format!("c{}", names.join("_")).into()), ty, false),
        ));
    }

    fn method(&self, instances: &[Instance]) -> Term {
        let found = self
            .methods
            .iter()
            .find(|(own, _)| own.iter().eq(instances.iter().map(|(position, _)| position)));
        self.kernel
            .promised(found.map(|(_, method)| method.term()), "some points have no method")
            .apply(instances.iter().flat_map(|(_, args)| args.clone()))
    }

    /// A method for each tuple of points.
    fn add_tuples(&mut self, is_dependent: bool) {
        let extended = |tuples: Vec<Vec<usize>>, _| {
            tuples
                .iter()
                .flat_map(|tuple| {
                    self.points().into_iter().map(|point| [&tuple[..], &[point]].concat())
                })
                .collect()
        };
        for tuple in self.slots.iter().fold(vec![Vec::new()], extended) {
            let (vars, elements): (Vec<_>, Vec<_>) =
                self.slots.iter().zip(&tuple).map(|(slot, &point)| slot.point(point)).unzip();
            let result =
                self.motive.term().apply(elements.concat().into_iter().filter(|_| is_dependent));
            self.add_method(tuple, Term::pi(&vars.concat(), result));
        }
    }

    /// Eliminates the elements after those that have become the `chosen` points.
    fn by_induction(&self, frame: &Frame, chosen: &[(Instance, Element)]) -> Term {
        let Some((slot, later)) = self.slots[chosen.len()..].split_first() else {
            return self
                .method(&chosen.iter().map(|(instance, _)| instance.clone()).collect::<Vec<_>>());
        };
        let at = |function: &Var| {
            let own = slot.any_element();
            let before = chosen.iter().flat_map(|(_, element)| element.clone());
            let applied = function
                .term()
                .apply(before)
                .apply_vars(&own)
                .apply(later.iter().flat_map(|slot| args(&slot.subject)));
            Term::lambda(&own, applied)
        };
        let methods = self.points().into_iter().map(|point| {
            let (vars, element) = slot.point(point);
            Term::lambda(
                &vars,
                self.by_induction(frame, &[chosen, &[((point, args(&vars)), element)]].concat()),
            )
        });
        slot.eliminate(
            frame,
            &self.level,
            at(&self.motive),
            [at(&self.assumption)].into_iter().chain(methods).collect(),
            &slot.subject,
        )
    }

    /// The laws in the first element at each point of the second, and the other way round.
    fn add_laws(&mut self) {
        let laws: Vec<usize> = self.signature.laws().map(|(position, _)| position).collect();
        let points = self.points();
        let first = laws.iter().flat_map(|&law| points.iter().map(move |&point| (0, [law, point])));
        let second =
            points.iter().flat_map(|&point| laws.iter().map(move |&law| (1, [point, law])));
        for (moving, constructors) in first.chain(second) {
            let (own, ends) = self.slots[moving].law(self.kernel, constructors[moving]);
            let (other, _) = self.slots[1 - moving].open(constructors[1 - moving]);
            let sides = ends.into_iter().map(|end| {
                let mut instances = [end, (constructors[1 - moving], args(&other))];
                instances.rotate_left(moving);
                self.method(&instances)
            });
            let equation = self.kernel.call(Global::PATH, sides);
            let vars = if moving == 0 { [own, other] } else { [other, own] };
            self.add_method(constructors.into(), Term::pi(&vars.concat(), equation));
        }
    }

    /// Folds `element` of a slot into the motive. `method` gets each constructor that needs one.
    fn folded(
        &self,
        frame: &Frame,
        slot: &Slot,
        element: &[Var],
        method: &dyn Fn(usize) -> Term,
    ) -> Term {
        let (indices, _) = subject(self.signature, 0, &mut slot.copier());
        let mut copier = Copier::default();
        let declared = indices.iter().zip(&self.signature.sorts[0].indices);
        let visible: Vec<Var> = declared
            .map(|(var, index)| copier.bind_as(var, Naming::Anonymous, index.var.implicit))
            .collect();
        let methods = frame.passing.iter().map(|(position, _)| method(*position));
        let rest =
            [Term::lambda(&indices, self.assumption.term())].into_iter().chain(methods).collect();
        slot.eliminate(
            frame,
            &self.level,
            Term::lambda(&visible, self.motive.term()),
            rest,
            element,
        )
    }

    fn fold_both(&self, fold: &Frame) -> Term {
        let (first, second) = (&self.slots[0], &self.slots[1]);
        let at = |instance: &Instance, position| {
            let (vars, _) = second.open(position);
            Term::lambda(&vars, self.method(&[instance.clone(), (position, args(&vars))]))
        };
        let inner = |point: &Instance, element: &[Var]| {
            self.folded(fold, second, element, &|position| at(point, position))
        };
        self.folded(fold, first, &first.subject, &|position| {
            let (vars, ends) = first.law(self.kernel, position);
            let instance = (position, args(&vars));
            let Some(induction) = self.curried(Principle::ElimProp).filter(|_| !ends.is_empty())
            else {
                return Term::lambda(&vars, inner(&instance, &second.subject));
            };
            let any = second.any_element();
            let motive = Term::lambda(
                &any,
                self.kernel.call(Global::PATH, ends.iter().map(|end| inner(end, &any))),
            );
            let is_proposition = Term::lambda(
                &any,
                self.assumption.term().call(ends.iter().map(|end| inner(end, &any))),
            );
            let rest = [is_proposition]
                .into_iter()
                .chain(self.points().into_iter().map(|point| at(&instance, point)))
                .collect();
            Term::lambda(
                &vars,
                second.eliminate(induction, &self.level, motive, rest, &second.subject),
            )
        })
    }
}

impl Deriver<'_, '_> {
    pub(super) fn several(
        &mut self,
        signature: &Signature,
        principle: Principle,
        frames: &[Frame],
    ) -> Eliminator {
        let (kernel, is_dependent) = (&*self.kernel, principle.is_dependent());
        let slots: Vec<Slot> = (0..principle.elements()).map(|_| Slot::new(signature)).collect();
        let level =
            Var::new(spare_name(kernel, signature, LEVEL_NAMES), Global::LEVEL.into(), true);
        let over = || {
            slots.iter().filter(|_| is_dependent).flat_map(Slot::any_element).collect::<Vec<Var>>()
        };
        let motive = Var::new(
            spare_name(kernel, signature, MOTIVE_NAMES),
            Term::pi(&over(), Term::sort(level.term())),
            true,
        );
        let (truncation, any) =
            (signature.fold2_level().filter(|_| !is_dependent).unwrap_or(1), over());
        let assumed = Term::pi(
            &any,
            kernel.call(TRUNCATIONS[truncation - 1], [motive.term().apply_vars(&any)]),
        );
        let assumption =
            Var::new(Naming::Given(["prop", "set"][truncation - 1].into()), assumed, false);
        let mut several = Several {
            kernel,
            signature,
            frames,
            slots,
            level,
            motive,
            assumption,
            methods: Vec::new(),
        };
        several.add_tuples(is_dependent);
        if truncation == 2 {
            several.add_laws();
        }
        let body = match is_dependent {
            true => {
                several.curried(Principle::ElimProp).map(|frame| several.by_induction(frame, &[]))
            }
            false => several
                .curried([Principle::FoldProp, Principle::FoldSet][truncation - 1])
                .map(|frame| several.fold_both(frame)),
        };

        let Several { slots, level, motive, assumption, methods, .. } = several;
        let elements: Vec<Var> = slots.iter().flat_map(|slot| slot.subject.clone()).collect();
        let result = motive.term().apply_vars(if is_dependent { &elements } else { &[] });
        let parameters = slots.iter().flat_map(|slot| slot.parameters.clone());
        let given = [level, motive.clone(), assumption]
            .into_iter()
            .chain(methods.iter().map(|(_, method)| method.clone()));
        let binders: Vec<Var> = parameters.chain(given).chain(elements).collect();
        let global = self.generate(
            Origin::Eliminator(principle, signature.first()),
            true,
            Term::pi(&binders, result.clone()),
            Role::Opaque,
        );
        let body = self.kernel.promised(body, "the eliminator of one element is missing");
        self.define(global, &binders, body, result);
        let methods = methods
            .into_iter()
            .map(|(constructors, method)| (constructors[0], Passing::Argument(method)))
            .collect();
        Eliminator {
            principle,
            functions: vec![(global, binders)],
            motives: vec![motive],
            record: None,
            methods,
            rules: Vec::new(),
        }
    }
}
