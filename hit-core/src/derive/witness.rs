//! A native `data` for each postulated type, on which Agda can check positivity and size itself.
//!
//! Every constructor keeps its arguments, and each type of paths gives way to the type that they are
//! in. What the type uses of the spec becomes a parameter, so that nothing has to be imported.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Declaration, Derived};
use crate::kernel::{Arg, Definition, Global, Kernel, Naming, Role, Term, Var};
use crate::signature::Signature;

pub(crate) fn witnesses(derived: &Derived, kernel: &mut Kernel) -> Derived<'static> {
    let postulated = derived
        .types
        .iter()
        .filter(|(signature, _)| derived.postulated.contains(&signature.global));
    let declarations = postulated.map(|(signature, _)| witness(signature, kernel)).collect();
    Derived { declarations, ..Derived::default() }
}

fn witness(signature: &Signature, kernel: &mut Kernel) -> (Global, Declaration<'static>) {
    kernel.work_on(&kernel[signature.global].name, kernel[signature.global].span);
    let itself = Var::new(Naming::Anonymous, Term::Hole, false);
    let mut context =
        Context { kernel, constants: Vec::new(), globals: HashMap::new(), vars: HashMap::new() };
    context.globals.insert(signature.global, itself.term());
    let own: Vec<Arg<Var>> =
        signature.declared.iter().map(|var| var.map(|var| context.bind(var))).collect();
    let family = context.closed(&Term::pi(&signature.indices, Term::sort(signature.level.clone())));
    let types = signature.constructors.iter().map(|constructor| {
        context.kernel.refuel();
        let ty = Term::pi(&constructor.vars(), constructor.result.ty.clone());
        context.closed(&without_paths(&ty, signature.global))
    });
    let types: Vec<Term> = types.collect();
    let constants = context.constants;
    let parameters: Vec<Arg<Var>> = constants.iter().map(Var::declared).chain(own).collect();

    let global =
        declare_like(kernel, signature.global, kernel.abstracted(&parameters, &family), Role::Data);
    let role = Role::Constructor { data: global, parameters: parameters.len() };
    let constructors = signature.constructors.iter().zip(types).map(|(constructor, ty)| {
        kernel.refuel();
        let ty = kernel.substitute(&ty, [(&itself, Term::from(global).apply_vars(&constants))]);
        // No type mentions these constructors, so theirs are never asked for.
        (declare_like(kernel, constructor.global, Term::Hole, role.clone()), ty)
    });
    (global, Declaration::Data { global, constructors: constructors.collect(), parameters, family })
}

fn declare_like(kernel: &mut Kernel, original: Global, ty: Term, role: Role) -> Global {
    let Definition { name, span, attributes, .. } = &kernel[original];
    kernel.declare(Definition {
        name: name.clone(),
        span: *span,
        attributes: attributes.clone(),
        ty,
        role,
    })
}

/// The type that the elements or the paths of `ty` are in.
fn carrier(ty: &Term) -> &Term {
    match ty.spine() {
        (Term::Global(Global::PATH | Global::SQUARE), [_, base, ..]) => carrier(&base.value),
        _ => ty,
    }
}

/// `ty` with `data` for each type of paths in `data` that a function type takes or returns.
fn without_paths(ty: &Term, data: Global) -> Term {
    let is_own = |ty: &Term| matches!(carrier(ty).spine().0, Term::Global(head) if *head == data);
    match ty {
        // Only endpoints mention such a variable, and they go.
        Term::Pi(var, rest) if is_own(var.ty.telescope().1) => {
            let var = Var::new(var.naming.clone(), without_paths(&var.ty, data), var.implicit);
            Term::Pi(var, Rc::new(without_paths(rest, data)))
        }
        Term::Pi(var, rest) => Term::Pi(var.clone(), Rc::new(without_paths(rest, data))),
        _ if is_own(ty) => carrier(ty).clone(),
        _ => ty.clone(),
    }
}

/// Replaces the spec's definitions by their bodies, and its other names by variables.
struct Context<'k> {
    kernel: &'k Kernel,
    /// Each after those that its type mentions.
    constants: Vec<Var>,
    globals: HashMap<Global, Term>,
    vars: HashMap<Var, Var>,
}

impl Context<'_> {
    fn closed(&mut self, term: &Term) -> Term {
        let replaced = self.replaced(term);
        self.kernel.quote(&self.kernel.value(&replaced))
    }

    fn bind(&mut self, var: &Var) -> Var {
        if let Some(copy) = self.vars.get(var) {
            return copy.clone();
        }
        let copy = Var::new(var.naming.clone(), self.closed(&var.ty), var.implicit);
        self.vars.insert(var.clone(), copy.clone());
        copy
    }

    fn replaced(&mut self, term: &Term) -> Term {
        match term {
            Term::Var(var) => self.bind(var).term(),
            Term::Global(global) if !global.is_builtin() => self.global(*global),
            Term::Apply(head, args) => {
                self.replaced(head).apply(args.iter().map(|arg| arg.map(|arg| self.replaced(arg))))
            }
            Term::Pi(var, body) => Term::Pi(self.bind(var), Rc::new(self.replaced(body))),
            Term::Lambda(var, body) => Term::Lambda(self.bind(var), Rc::new(self.replaced(body))),
            Term::Sort(level) => Term::sort(self.replaced(level)),
            _ => term.clone(),
        }
    }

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
