//! The native type of a block, and the constructors that users see.

use std::collections::HashMap;

use hit_base::Collect;
use hit_kernel::{Global, Kernel, Replace, Term, Var};
use hit_logic::signature::{Constructor, ShapeKind, Signature, vars};

use super::clauses::Native;
use super::{blame, own_arguments, unproved};
use crate::derive::translate::interval;
use crate::derive::{Deriver, Origin, Scheme};

/// `raised (… lowest)`, for a truncation whose cells have this dimension.
fn height(dimension: usize) -> Term {
    (1..dimension).fold(Global::LOWEST.into(), |lower, _| Term::from(Global::RAISED).call([lower]))
}

/// Inside its own `data`, a point that is defined by a stand-in has to be written as that.
struct Unfolding<'u> {
    kernel: &'u Kernel,
    definitions: &'u HashMap<Global, Term>,
    copies: HashMap<Var, Var>,
}

impl Replace for Unfolding<'_> {
    fn copies(&mut self) -> &mut HashMap<Var, Var> {
        &mut self.copies
    }

    fn replacement(&mut self, term: &Term) -> Option<Term> {
        let (Term::Global(head), args) = term.spine() else { return None };
        let definition = self.definitions.get(head)?.clone();
        let args = args.iter().map(|arg| arg.map(|arg| self.replaced(arg))).collect_vec();
        Some(self.kernel.substitute(&definition.apply(args), []))
    }
}

/// The type of the cubical constructor for a path or a truncation.
fn cubical_type(kernel: &Kernel, constructor: &Constructor) -> Term {
    let result = match (&constructor.truncation, &constructor.result.kind) {
        (Some(truncation), _) => Term::from(Global::HAS_PATH_HEIGHT)
            .call([height(constructor.result.dimension()), truncation.of.ty.clone()]),
        (None, ShapeKind::Path { base, left, right }) => kernel.call(
            Global::PATH_OVER,
            [
                Term::lambda(&[interval("i")], base.ty.clone()),
                left.term.clone(),
                right.term.clone(),
            ],
        ),
        _ => Term::Error(kernel.internal_error("a constructor is neither a point nor a path")),
    };
    Term::pi(&vars(own_arguments(constructor)), result)
}

impl<'s> Deriver<'_, 's> {
    pub(super) fn prove_block(&mut self, signature: &Signature<'s>) {
        let (mut fords, mut declared, mut definitions) = (Vec::new(), Vec::new(), HashMap::new());
        for constructor in &signature.constructors {
            let _budget = self.kernel.fresh_budget();
            let ford = self.ford(signature, constructor, &fords);
            // Its clause would call an eliminator on a bound variable, which fails Agda's termination check.
            if ford.as_ref().is_some_and(|ford| ford.computes_a_point(self.kernel, signature)) {
                let (span, reason) = blame(constructor, "has a computed index in its own block");
                self.sink.report(span, unproved(signature, reason));
            }
            let (global, ty) = match &ford {
                Some(ford) => (ford.global, ford.ty.clone()),
                None if constructor.result.dimension() == 0 => {
                    (constructor.global, constructor.ty.clone())
                }
                None => {
                    let (ty, role) = (
                        cubical_type(self.kernel, constructor),
                        self.kernel[constructor.global].role.clone(),
                    );
                    let origin = Origin::new("", Scheme::Rule, constructor.global).ending_in("ᶜ");
                    (
                        self.generate(
                            origin,
                            false,
                            Term::pi(&signature.parameters, ty.clone()),
                            role,
                        ),
                        ty,
                    )
                }
            };
            let mut unfolding = Unfolding {
                kernel: self.kernel,
                definitions: &definitions,
                copies: HashMap::new(),
            };
            declared.push((global, unfolding.replaced(&ty)));
            if let Some((arguments, body)) = ford.as_ref().map(|ford| &ford.definition) {
                let definition = unfolding.replaced(&Term::lambda(arguments, body.clone()));
                definitions.insert(constructor.global, definition);
            }
            fords.push(ford);
        }
        let native = Native {
            constructors: declared.iter().map(|(global, _)| *global).collect_vec(),
            fords,
        };
        let tags = self.declare_natively(signature, declared);
        for (position, constructor) in signature.constructors.iter().enumerate() {
            match &native.fords[position] {
                Some(ford) => self.define_forded(constructor, ford),
                None if constructor.result.dimension() == 0 => {}
                None => self.define_path(signature, constructor, native.constructors[position]),
            }
        }
        self.derive_items(signature, &|deriver, frame| {
            deriver.define_eliminators(frame, tags.as_ref(), &|kernel, frame, position| {
                native.case(kernel, frame, position)
            });
            deriver.state_rules(frame, &native.fords, &|deriver, frame, rules| {
                native.prove(deriver, frame, rules)
            });
        });
    }

    fn define_path(&mut self, signature: &Signature, constructor: &Constructor, cubical: Global) {
        let binders =
            [signature.parameters.clone(), vars(constructor.written_arguments())].concat();
        let own = own_arguments(constructor);
        let cell = signature.instance(cubical).apply_vars(&vars(own));
        let body = if constructor.truncation.is_some() {
            let joined = constructor.written_arguments()[own.len()..]
                .iter()
                .map(|argument| argument.var.term());
            Term::from(Global::TO_HEIGHT)
                .call([height(constructor.result.dimension()), cell])
                .call(joined)
        } else {
            Term::from(Global::TO_ID).call([cell])
        };
        self.define(constructor.global, &binders, body, Term::Hole);
    }
}
