//! A telescope as one type of nested pairs. Its last part stands alone.

use hit_base::Collect;
use hit_kernel::{Global, Kernel, Term, Var};

/// `λ var → body`, with an explicit binder.
pub(crate) fn function(kernel: &Kernel, var: &Var, body: &Term) -> Term {
    let explicit = Var::new(var.naming.clone(), var.ty.clone(), false);
    Term::lambda(std::slice::from_ref(&explicit), kernel.substitute(body, [(var, explicit.term())]))
}

/// `Σ A₁ λ a₁ → … Aₙ`
pub(crate) fn ty(kernel: &Kernel, vars: &[Var]) -> Term {
    match vars {
        [] => Term::Error(kernel.internal_error("a tuple has no parts")),
        [last] => last.ty.clone(),
        [first, rest @ ..] => {
            kernel.call(Global::SIGMA, [first.ty.clone(), family(kernel, first, rest)])
        }
    }
}

/// The type of the `rest`, as a function of the `first` part.
pub(crate) fn family(kernel: &Kernel, first: &Var, rest: &[Var]) -> Term {
    function(kernel, first, &ty(kernel, rest))
}

pub(crate) fn value(kernel: &Kernel, parts: Vec<Term>) -> Term {
    let nested =
        parts.into_iter().rev().reduce(|rest, first| kernel.call(Global::COMMA, [first, rest]));
    kernel.promised(nested, "a tuple has no parts")
}

pub(crate) fn of_vars(kernel: &Kernel, vars: &[Var]) -> Term {
    value(kernel, vars.iter().map(Var::term).collect_vec())
}

/// The projections of a tuple with this many parts.
pub(crate) fn parts(kernel: &Kernel, mut tuple: Term, count: usize) -> Vec<Term> {
    let mut parts = Vec::new();
    for _ in 1..count {
        parts.push(kernel.call(Global::FST, [tuple.clone()]));
        tuple = kernel.call(Global::SND, [tuple]);
    }
    parts.push(tuple);
    parts
}
