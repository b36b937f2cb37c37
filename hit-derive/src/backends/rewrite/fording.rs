//! Points with computed indices.
//!
//! A rewrite rule on `rec {m + n} (join x y)` stops matching once the sum has reduced. So the
//! postulate has a variable index and an equation, and the user's constructor passes `refl`.

use std::collections::HashSet;

use crate::derive::clauses::Case;
use crate::derive::frame::{Frame, Style};
use crate::derive::translate::Translation;
use crate::derive::{Deriver, Origin};
use hit_base::Collect;
use hit_kernel::{Arg, Global, Kernel, Naming, Role, Term, Var};
use hit_logic::signature::{
    Constructor, Encoding, EndpointKind, Operand, ShapeKind, Signature, vars,
};

pub(in crate::backends) struct Ford {
    pub global: Global,
    /// Its type, in which the parameters are free.
    pub ty: Term,
    /// The user's constructor, as a function of the parameters and its arguments.
    pub definition: (Vec<Var>, Term),
    /// One variable for each computed index.
    variables: Vec<Var>,
    /// That the tuple of computed indices is the tuple of those variables.
    equation: Var,
    /// The type of those tuples, and the two of them.
    tuple: Term,
    sides: [Term; 2],
    indices: Vec<Term>,
}

impl Ford {
    /// Whether one of the computed indices is a point of the block itself.
    pub fn computes_a_point(&self, kernel: &Kernel, signature: &Signature) -> bool {
        let is_in_block = |part: &Term| {
            signature
                .sorts
                .iter()
                .any(|sort| matches!(part, Term::Global(global) if *global == sort.global))
        };
        kernel.find(&self.tuple, &is_in_block).is_some()
    }

    fn applied(&self, signature: &Signature, constructor: &Constructor) -> Term {
        signature.instance(self.global).apply_vars(&constructor.vars()).apply_vars(&self.variables)
    }
}

/// Whether Agda's rewriting can match `index`, however it has been evaluated.
fn is_pattern(kernel: &Kernel, postulated: &HashSet<Global>, index: &Term) -> bool {
    match index.spine() {
        (Term::Var(_) | Term::Number(_) | Term::Text(_), []) => true,
        (&Term::Global(global), args) => match kernel[global].role {
            // Records have η, and a postulated point may be a definition.
            Role::Constructor { data, parameters }
                if data != Global::SIGMA && data != Global::UNIT =>
            {
                !postulated.contains(&data)
                    && args
                        .iter()
                        .skip(parameters)
                        .all(|arg| is_pattern(kernel, postulated, &arg.value))
            }
            _ => false,
        },
        _ => false,
    }
}

/// The same for an index that may be in the block. `fords` are those of the earlier constructors.
fn matches(
    kernel: &Kernel,
    postulated: &HashSet<Global>,
    fords: &[Option<Ford>],
    index: &Operand,
) -> bool {
    let each = |operand: &Operand| matches(kernel, postulated, fords, operand);
    match index.endpoint().map(|endpoint| &endpoint.kind) {
        None => is_pattern(kernel, postulated, &index.term()),
        // Agda binds the variable elsewhere, and then only compares here.
        Some(EndpointKind::Variable(..)) => true,
        Some(EndpointKind::Constructor(position, operands)) => {
            fords[*position].is_none() && operands.iter().all(|operand| each(&operand.value))
        }
        Some(EndpointKind::Collected(head, operands)) => {
            *head != Global::COMMA && operands.iter().all(each)
        }
        Some(_) => false,
    }
}

fn equal(ty: &Term, sides: [Term; 2]) -> Term {
    Term::from(Global::PATH).apply([Term::Hole, ty.clone()].map(Arg::implicit)).call(sides)
}

/// `(a , b , …)` at the type `Σ A (λ x → Σ B …)`.
fn tuple(kernel: &Kernel, ty: &Term, parts: &[Term]) -> Term {
    match (parts, ty.spine().1) {
        ([first, rest @ ..], [levels @ .., domain, family]) if !rest.is_empty() => {
            let rest_type =
                kernel.quote(&kernel.value(&family.value.clone().call([first.clone()])));
            let types = [domain, family].map(|arg| Arg::implicit(arg.value.clone()));
            let comma = Term::from(Global::COMMA).apply(levels.iter().cloned().chain(types));
            comma.call([first.clone(), tuple(kernel, &rest_type, rest)])
        }
        _ => parts[0].clone(),
    }
}

impl Deriver<'_, '_> {
    /// The stand-in for `constructor`, if it needs one. `fords` are those of the earlier constructors.
    pub(in crate::backends) fn ford(
        &mut self,
        signature: &Signature,
        constructor: &Constructor,
        fords: &[Option<Ford>],
    ) -> Option<Ford> {
        let kernel = &*self.kernel;
        let ShapeKind::Point { sort, indices: ref given } = constructor.result.kind else {
            return None;
        };
        let declared = vars(&signature.sorts[sort].indices);
        let (mut indices, mut variables, mut computed) =
            (Vec::new(), Vec::<Var>::new(), Vec::new());
        for (var, Arg { value: operand, .. }) in declared.iter().zip(given) {
            let ty = kernel.substitute(&var.ty, declared.iter().zip(indices.iter().cloned()));
            let index = operand.term();
            if matches(kernel, &self.derived.higher, fords, operand)
                && variables.iter().all(|earlier| !kernel.mentions(&ty, earlier))
            {
                indices.push(index.clone());
            } else {
                let variable = Var::new(Naming::Anonymous, ty, true);
                indices.push(variable.term());
                variables.push(variable);
                computed.push(index.clone());
            }
        }
        let (last, earlier) = variables.split_last()?;
        let sigma = |rest: Term, first: &Var| {
            let family = kernel.abstracted(&[Arg::explicit(first.clone())], &rest);
            let Term::Pi(first, rest) = family else {
                return Term::Error(
                    kernel.internal_error("a binder is lost from a tuple of indices"),
                );
            };
            kernel.call(Global::SIGMA, [first.ty.clone(), Term::Lambda(first, rest)])
        };
        let tuple_type = earlier.iter().rev().fold(last.ty.clone(), sigma);
        let sides = [computed.clone(), variables.iter().map(Var::term).collect_vec()]
            .map(|parts| tuple(kernel, &tuple_type, &parts));
        let equation = Var::suggested("e", equal(&tuple_type, sides.clone()));

        let arguments =
            signature.parameters.iter().cloned().chain(constructor.vars()).collect_vec();
        let binders =
            [&constructor.vars()[..], &variables, std::slice::from_ref(&equation)].concat();
        let ty = Term::pi(&binders, signature.at(sort, indices.iter().cloned()));
        let global = self.generate(
            Origin::auxiliary(constructor.global),
            false,
            Term::pi(&signature.parameters, ty.clone()),
            self.kernel[constructor.global].role.clone(),
        );
        let computed = computed.into_iter().map(Arg::implicit);
        let body =
            Term::from(global).apply_vars(&arguments).apply(computed).call([Global::REFL.into()]);
        Some(Ford {
            global,
            ty,
            definition: (arguments, body),
            variables,
            equation,
            tuple: tuple_type,
            sides,
            indices,
        })
    }

    pub(in crate::backends) fn define_forded(
        &mut self,
        constructor: &Constructor,
        Ford { definition: (arguments, body), .. }: &Ford,
    ) {
        self.define(constructor.global, arguments, body.clone(), constructor.result.ty.clone());
    }

    /// The stand-in's rule.
    pub(super) fn ford_rule(&mut self, frame: &Frame, position: usize, ford: &Ford) -> Global {
        let (kernel, constructor) = (&*self.kernel, &frame.signature.constructors[position]);
        let Case { element, indices, body } = ford.case(kernel, frame, position);
        let statement = Translation::new(kernel, frame)
            .equation(frame.eliminate(constructor.sort, &indices, element), body);
        let binders =
            [&constructor.vars()[..], &ford.variables, std::slice::from_ref(&ford.equation)]
                .concat();
        let ty = Term::pi(&frame.context(), kernel.with_implicit(&binders, &statement));
        self.helper(frame.plan.principle.rule_origin(ford.global), ty)
    }
}

impl Ford {
    /// What an eliminator gives on the stand-in. Where the motive has indices, it eliminates the equation.
    pub fn case(&self, kernel: &Kernel, frame: &Frame, position: usize) -> Case {
        let constructor = &frame.signature.constructors[position];
        let applied = self.applied(frame.signature, constructor);
        let mut translation = Translation::new(kernel, frame);
        let mut result = translation.method_call(position);
        if frame.style != Style::Constant {
            let [computed, variables] = self.sides.clone();
            let whole = Var::new(Naming::Anonymous, self.tuple.clone(), false);
            let equation =
                Var::suggested("e", equal(&self.tuple, [computed.clone(), whole.term()]));
            let mut rest = whole.term();
            let parts = self.variables.iter().enumerate().map(|(at, variable)| {
                let part = if at + 1 == self.variables.len() {
                    rest.clone()
                } else {
                    kernel.call(Global::FST, [rest.clone()])
                };
                rest = kernel.call(Global::SND, [rest.clone()]);
                (variable, part)
            });
            let element = applied.clone().call([equation.term()]);
            let mut family = frame.result_at(kernel, constructor.sort, &self.indices, element);
            if matches!(frame.signature.encoding, Encoding::Bridged(_)) {
                let computed = translation.family(&constructor.result, Term::Hole);
                family = self.with_computed_indices(kernel, &family, &computed);
            }
            let family = kernel.substitute(&family, parts);
            result = Term::from(Global::J)
                .apply([Term::Hole, Term::Hole, self.tuple.clone(), computed].map(Arg::implicit))
                .call([Term::lambda(&[whole, equation], family), result])
                .apply([Arg::implicit(variables), self.equation.arg()]);
        }
        Case {
            element: applied.call([self.equation.term()]),
            indices: self.indices.clone(),
            body: result,
        }
    }

    /// `family`, with the arguments that the equation leaves alone taken from `computed`. A clause may
    /// not call the eliminator on an index that is made of constructors, so it calls their methods.
    fn with_computed_indices(&self, kernel: &Kernel, family: &Term, computed: &Term) -> Term {
        let ((motive, given), (_, computed)) = (family.spine(), computed.spine());
        let chosen = given.iter().zip(computed).map(|(given, computed)| {
            let varies = self.variables.iter().any(|var| kernel.mentions(&given.value, var));
            if varies { given } else { computed }.clone()
        });
        motive.clone().apply(chosen)
    }
}
