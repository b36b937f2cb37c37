//! Paths between terms that are built from equal parts.

use std::cmp::Ordering;

use hit_base::Collect;
use hit_kernel::{Copier, Global, Kernel, Paths, Replace, Term, Var};

use super::translate::interval;

/// Two terms, and the path between them unless that is `refl`.
pub(crate) type Part = (Term, Term, Option<Term>);

/// Joins paths. `None` stands for `refl`.
pub(crate) fn joined(
    kernel: &Kernel,
    paths: impl IntoIterator<Item = Option<Term>>,
) -> Option<Term> {
    let paths = paths.into_iter().flatten().collect_vec();
    paths.into_iter().rev().reduce(|rest, first| kernel.call(Global::TRANS, [first, rest]))
}

/// `build x₁ x₂ … ≡ build y₁ y₂ …`, by one `ap` for each part that moves.
pub(crate) fn chain(
    kernel: &Kernel,
    parts: &[Part],
    build: impl Fn(Vec<Term>) -> Term,
) -> Option<Term> {
    let step = |(moving, (_, _, proof)): (usize, &Part)| {
        let hole = Var::suggested("h", Term::Hole);
        let now = |(at, (from, to, _)): (usize, &Part)| match at.cmp(&moving) {
            Ordering::Less => to.clone(),
            Ordering::Equal => hole.term(),
            Ordering::Greater => from.clone(),
        };
        let proof = proof.clone()?;
        let body = build(parts.iter().enumerate().map(now).collect_vec());
        Some(match &body {
            Term::Var(var) if *var == hole => proof,
            _ => kernel.call(Global::AP, [Term::lambda(&[hole], body), proof]),
        })
    };
    joined(kernel, parts.iter().enumerate().map(step))
}

/// The same path. With an interval, all the parts move at once.
pub(crate) fn congruence(
    kernel: &Kernel,
    parts: &[Part],
    build: impl Fn(Vec<Term>) -> Term,
) -> Option<Term> {
    if kernel.paths != Paths::Cubical || parts.iter().all(|(_, _, proof)| proof.is_none()) {
        return chain(kernel, parts, build);
    }
    let along = interval("i");
    let body = build(parts.iter().map(|part| at_point(part, &along)).collect_vec());
    Some(Term::lambda(&[along], body))
}

/// What a part is at a point of the interval.
pub(crate) fn at_point((_, to, proof): &Part, point: &Var) -> Term {
    match proof {
        Some(Term::Lambda(along, body)) => {
            let mut copier = Copier::default();
            copier.copies().insert(along.clone(), point.clone());
            copier.replaced(body)
        }
        Some(path) => path.clone().call([point.term()]),
        None => to.clone(),
    }
}
