//! What the derivation asks of a back end.

use super::Deriver;
use super::translate::Translation;
use hit_kernel::{Kernel, Term};
use hit_logic::signature::{Shape, Signature};

/// The line of types that a path lies over, and its two ends. A back end that has no use for the
/// line leaves a hole.
pub(crate) type PathOver = [Term; 3];

pub trait Encoder: Sync {
    /// Declares a block, and then calls `derive_items`. `encode_natively` does both.
    fn encode<'s>(&self, deriver: &mut Deriver<'_, 's>, signature: &Signature<'s>);

    /// What lies over `path`, which is a path in `base`, between these hypotheses for its ends.
    fn path_over(
        &self,
        translation: &mut Translation,
        base: &Shape,
        path: Term,
        ends: [Term; 2],
    ) -> PathOver;

    /// The type of such paths.
    fn path_over_type(&self, kernel: &Kernel, path: PathOver) -> Term;

    /// From a `proof` that the types of the line have this truncation level, one that such paths have
    /// the level below. For propositions it is such a path.
    fn lower_level(&self, kernel: &Kernel, proof: Term, level: usize, path: PathOver) -> Term;

    /// The eliminator's result on a `path` of this shape.
    fn act_on_path(&self, translation: &mut Translation, shape: &Shape, path: Term) -> Term;

    /// On native `data`: what the clause for a constructor gives, before its directions.
    fn clause(&self, translation: &mut Translation, constructor: usize) -> Term {
        translation.method_call(constructor)
    }

    /// On native `data`: the statement of a constructor's rule, and its proof unless that is `refl`.
    fn rule(&self, translation: &mut Translation, constructor: usize) -> (Term, Option<Term>) {
        translation.rule_by_clause(constructor)
    }

    /// Gives the built-in names the meanings that they have in the derived declarations.
    fn finish(&self, _kernel: &mut Kernel) {}
}
