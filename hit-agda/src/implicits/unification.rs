//! Where Agda's unifier solves less than ours could.

use hit_kernel::{Arguments, Global, Head, Kernel, Value};

/// Agda learns nothing under a head that might compute away. It does not compare two elements of
/// `Unit`, nor look inside a level.
pub(super) fn as_agda_does(kernel: &Kernel, left: &Value, right: &Value) -> Arguments {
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
