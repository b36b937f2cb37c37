//! Native `data` for each postulated block, on which Agda can check positivity and size itself.
//!
//! Every constructor keeps its arguments. Each type of paths gives way to the type that they are in,
//! and indices in the block are dropped. What the block uses of the spec becomes a parameter, so
//! that nothing has to be imported.

use std::collections::HashMap;

use super::{Declaration, Derived, Stage};
use crate::elaborate::Annotated;
use crate::kernel::{Arg, Definition, Global, Kernel, Naming, Rewrite, Role, Term, Var};
use crate::signature::{Encoding, Signature};

pub fn witnesses(derived: &Derived, kernel: &mut Annotated) -> Derived<'static> {
    let postulated =
        derived.types.iter().filter(|(signature, _)| signature.encoding == Encoding::Postulated);
    let declarations = postulated.flat_map(|(signature, _)| witness(signature, kernel)).collect();
    Derived { declarations, ..Derived::default() }
}

fn witness(signature: &Signature, kernel: &mut Annotated) -> Vec<(Global, Declaration<'static>)> {
    kernel.work_on(&kernel[signature.first()].name, kernel[signature.first()].span);
    // They stand for the types until it is known which parameters those take.
    let stand_ins: Vec<Var> =
        signature.sorts.iter().map(|_| Var::new(Naming::Anonymous, Term::Hole, false)).collect();
    let mut erasure = Erasure {
        kernel,
        signature,
        stand_ins: &stand_ins,
        constants: Vec::new(),
        globals: HashMap::new(),
        copies: HashMap::new(),
    };
    let own: Vec<Arg<Var>> =
        signature.declared.iter().map(|var| var.map(|var| erasure.bind(var))).collect();
    let families = signature.sorts.iter().map(|sort| {
        let plain = sort
            .indices
            .iter()
            .filter(|index| index.recursion.is_none())
            .map(|index| index.var.clone());
        erasure.closed(&Term::pi(&plain.collect::<Vec<_>>(), Term::sort(signature.level.clone())))
    });
    let families: Vec<Term> = families.collect();
    let types = signature.constructors.iter().map(|constructor| {
        let _budget = erasure.kernel.own_budget();
        erasure.closed(&Term::pi(&constructor.vars(), constructor.result.ty.clone()))
    });
    let types: Vec<Term> = types.collect();
    let constants = erasure.constants;
    let parameters: Vec<Arg<Var>> = constants.iter().map(Var::declared).chain(own).collect();

    let declare = |(sort, family): (&crate::signature::Sort, &Term)| {
        declare_like(kernel, sort.global, kernel.abstracted(&parameters, family), Role::Data)
    };
    let globals: Vec<Global> = signature.sorts.iter().zip(&families).map(declare).collect();
    let mut constructors = vec![Vec::new(); globals.len()];
    for (constructor, ty) in signature.constructors.iter().zip(types) {
        let _budget = kernel.own_budget();
        let ty = kernel.substitute(
            &ty,
            stand_ins
                .iter()
                .zip(globals.iter().map(|global| Term::from(*global).apply_vars(&constants))),
        );
        let role =
            Role::Constructor { data: globals[constructor.sort], parameters: parameters.len() };
        // No type mentions these constructors, so theirs are never asked for.
        constructors[constructor.sort]
            .push((declare_like(kernel, constructor.global, Term::Hole, role), ty));
    }
    let signatures = (0..globals.len()).map(|sort| (sort, Stage::Signature, Vec::new()));
    let definitions =
        constructors.into_iter().enumerate().map(|(sort, own)| (sort, Stage::Definition, own));
    let declaration = |(sort, stage, constructors): (usize, _, _)| {
        let (global, family) = (globals[sort], families[sort].clone());
        (
            global,
            Declaration::Data {
                global,
                stage,
                parameters: parameters.clone(),
                family,
                constructors,
            },
        )
    };
    signatures.chain(definitions).map(declaration).collect()
}

fn declare_like(kernel: &mut Annotated, original: Global, ty: Term, role: Role) -> Global {
    let Definition { name, span, .. } = &kernel[original];
    let definition = Definition { name: name.clone(), span: *span, ty, role };
    let (global, attributes) = (kernel.declare(definition), kernel.attributes(original).clone());
    kernel.annotate(global, attributes);
    global
}

/// The type that the elements or the paths of `ty` are in.
fn carrier(ty: &Term) -> &Term {
    match ty.spine() {
        (Term::Global(Global::PATH), [_, base, _, _]) => carrier(&base.value),
        _ => ty,
    }
}

struct Erasure<'k> {
    kernel: &'k Kernel,
    signature: &'k Signature<'k>,
    stand_ins: &'k [Var],
    /// A variable for each name of the spec, after those that its type mentions.
    constants: Vec<Var>,
    globals: HashMap<Global, Term>,
    copies: HashMap<Var, Var>,
}

impl Rewrite for Erasure<'_> {
    fn copies(&mut self) -> &mut HashMap<Var, Var> {
        &mut self.copies
    }

    fn replacement(&mut self, term: &Term) -> Option<Term> {
        let (Term::Global(head), args) = carrier(term).spine() else { return None };
        let Some(sort) = self.signature.sorts.iter().position(|sort| sort.global == *head) else {
            let (Term::Global(global), args) = term.spine() else { return None };
            if global.is_builtin() {
                return None;
            }
            let args: Vec<Arg> =
                args.iter().map(|arg| arg.map(|arg| self.rewritten(arg))).collect();
            let applied = self.global(*global).apply(args);
            return Some(self.kernel.quote(&self.kernel.value(&applied)));
        };
        let (parameters, indices) =
            (&self.signature.parameters, &self.signature.sorts[sort].indices);
        let is_kept = parameters
            .iter()
            .map(|_| true)
            .chain(indices.iter().map(|index| index.recursion.is_none()));
        let kept = args.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
        Some(
            self.stand_ins[sort]
                .term()
                .apply(kept.map(|(arg, _)| arg.map(|arg| self.rewritten(arg)))),
        )
    }
}

impl Erasure<'_> {
    fn closed(&mut self, term: &Term) -> Term {
        let rewritten = self.rewritten(term);
        self.kernel.quote(&self.kernel.value(&rewritten))
    }

    /// A definition's body, or else a variable.
    fn global(&mut self, global: Global) -> Term {
        if let Some(known) = self.globals.get(&global) {
            return known.clone();
        }
        let definition = &self.kernel[global];
        let term = if let Role::Defined(body) = &definition.role {
            self.closed(body)
        } else {
            let naming = Naming::Given(definition.name.as_str().into());
            let constant = Var::new(naming, self.closed(&definition.ty), false);
            self.constants.push(constant.clone());
            constant.term()
        };
        self.globals.insert(global, term.clone());
        term
    }
}
