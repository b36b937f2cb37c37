//! Makes the kernel see what Agda sees, and solve no more than Agda does.

use hit_logic::kernel::{Arguments, Global, Head, Kernel, Role, Term, Value, Var};

pub(super) fn imitate_agda(kernel: &mut Kernel) {
    kernel.caution = Some(caution);
    if kernel.is_cubical {
        define_over_as_path(kernel);
    }
}

/// Agda learns nothing under a head that might compute away. It does not compare two elements of
/// `Unit`, nor look inside a level.
fn caution(kernel: &Kernel, left: &Value, right: &Value) -> Arguments {
    if !kernel.is_injective(left) || !kernel.is_injective(right) {
        return Arguments::Ignore;
    }
    let Value::Neutral(head @ Head::Var(_), args) = left else { return Arguments::Compare };
    match kernel.type_of(head, args) {
        ty if kernel.has_trivial_part(&ty) => Arguments::Ignore,
        ty if kernel.whnf(&ty).is(Global::LEVEL) && !kernel.identical(left, right) => {
            Arguments::Postpone
        }
        _ => Arguments::Compare,
    }
}

/// `Over P p u v = PathP (λ i → P (p i)) u v`
fn define_over_as_path(kernel: &mut Kernel) {
    let vars: Vec<Var> = kernel[Global::OVER].ty.telescope().0;
    let [_, level, _, family, _, _, path, from, to] = &vars[..] else { return };
    let along = Var::suggested("i", Global::INTERVAL.into());
    let point = family.term().call([path.term().call([along.term()])]);
    let over = Term::from(Global::PATH_OVER).apply([level.arg()]).call([
        Term::lambda(&[along], point),
        from.term(),
        to.term(),
    ]);
    kernel[Global::OVER].role = Role::Defined(Term::lambda(&vars, over));
}
