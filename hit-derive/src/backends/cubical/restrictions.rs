//! The valid constructors that Cubical Agda refuses, or on which its eliminators do not compute.

use hit_base::{Diagnostic, Hint, Problem, Sink};

use super::Cubical;
use hit_kernel::{Global, Term, Value};
use hit_logic::elaborate::show;
use hit_logic::signature::fault::{Checked, broken, unsupported};
use hit_logic::signature::{
    Argument, Checker, Encoding, Hazard, Restrictions, Shape, ShapeKind, Signature, misplaced, vars,
};

impl Restrictions for Cubical {
    fn admit(&self, hazard: Hazard) -> Checked<()> {
        match hazard {
            Hazard::Composition(place) => {
                broken(Problem::CubicalComposition { place: place.into() }, None)
            }
            Hazard::Transport => {
                misplaced("here in the cubical back end, which takes only `transport P p a == b`")
            }
            Hazard::ConstructedPath(_) | Hazard::FunctionOfPaths(_) => Ok(()),
        }
    }

    fn admit_constructor(
        &self,
        checker: &Checker,
        arguments: &[Argument],
        result: &Shape,
    ) -> Checked<()> {
        if result.dimension() > 0 {
            let mut recursions = arguments.iter().flat_map(|argument| &argument.recursion);
            recursions.try_for_each(|recursion| admit_mapped(checker, &recursion.shape))?;
        }
        // Agda takes a pair apart when it matches on an index, and cannot do so under a transport.
        let kernel = &*checker.kernel;
        let declared = vars(&checker.signature.sorts[checker.current].indices);
        for (var, index) in declared.iter().zip(result.indices()) {
            let (ty, index) = (kernel.value(&var.ty), kernel.value(&index));
            if kernel.whnf(&index).is(Global::COMMA)
                && kernel.whnf(&ty).is(Global::SIGMA)
                && declared.iter().any(|other| kernel.mentions(&kernel.expand(&ty), other))
            {
                return broken(Problem::CubicalPairIndex { index: checker.show(&index) }, None);
            }
        }
        Ok(())
    }

    fn hint(&self, checker: &Checker, problem: &Problem, ty: &Value) -> Option<Hint> {
        matches!(problem, Problem::CubicalComposition { .. }).then(|| square_hint(checker, ty))
    }

    fn encoding(&self, signature: &Signature, sink: &Sink) -> Encoding {
        // On Agda 2.6.2, the eliminators of separate cubical types of this kind can fail to terminate.
        let needs_tags = signature.is_inductive_inductive() && signature.syntax.home.is_none();
        let encoding = if needs_tags { Encoding::Tagged } else { signature.native_encoding() };
        let composite =
            signature.constructors.iter().find(|constructor| constructor.result.composes());
        if let (Encoding::Tagged, Some(composite)) = (&encoding, composite) {
            let place =
                "in types that need each other's constructors: they are one indexed family in Agda";
            let problem = Problem::CubicalComposition { place: place.into() };
            sink.push(
                Diagnostic::new(composite.entry.ty.span, problem).with_hint(Hint::GeneralSquare),
            );
        }
        encoding
    }
}

/// A native eliminator maps over a list by a helper for that very type. A path's clause has to
/// use the helper that its endpoints do.
fn admit_mapped(checker: &Checker, shape: &Shape) -> Checked<()> {
    match &shape.kind {
        ShapeKind::Collection { element, .. } => {
            let indices = element.indices();
            let is_new = |(at, index): (usize, &Term)| {
                matches!(index, Term::Var(var) if !checker.signature.parameters.contains(var)
                    && indices[..at].iter().all(|earlier| !checker.kernel.mentions(earlier, var)))
            };
            if !indices.iter().enumerate().all(is_new) {
                let what = format!(
                    "`{}` as the argument of a cubical path",
                    show(checker.kernel, &shape.ty)
                );
                return unsupported(
                    what,
                    "the indices of its elements have to be distinct variables",
                );
            }
            admit_mapped(checker, element)
        }
        ShapeKind::Pair { parts, .. } => parts
            .iter()
            .flatten()
            .filter(|part| part.is_mapped())
            .try_for_each(|part| admit_mapped(checker, part)),
        _ => Ok(()),
    }
}

/// `c @ b == a @ d` is `Square a b c d`.
fn square_hint(checker: &Checker, ty: &Value) -> Hint {
    let is_composite = |value: &Value| {
        checker
            .kernel
            .find(&checker.kernel.expand(value), &|part| {
                matches!(part, Term::Global(Global::TRANS))
            })
            .is_some()
    };
    let atom = |value: &Value| {
        let shown = checker.show(value);
        (!is_composite(value))
            .then(|| if shown.contains(' ') { format!("({shown})") } else { shown })
    };
    let halves = |side: &Value| match checker.kernel.whnf(side).as_global() {
        Some((Global::TRANS, [.., first, second])) => {
            Some((atom(&first.value)?, atom(&second.value)?))
        }
        _ => Some((atom(side)?, "refl".to_owned())),
    };
    let sides = match checker.kernel.whnf(ty).as_global() {
        Some((Global::PATH, [.., left, right]))
            if [left, right]
                .iter()
                .any(|side| checker.kernel.whnf(&side.value).is(Global::TRANS)) =>
        {
            halves(&left.value).zip(halves(&right.value))
        }
        _ => None,
    };
    sides.map_or(Hint::GeneralSquare, |((c, b), (a, d))| Hint::Square {
        square: format!("Square {a} {b} {c} {d}"),
    })
}
