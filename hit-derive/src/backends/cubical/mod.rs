//! The cubical back end: every block is native `data` of Cubical Agda, and nothing is postulated.

mod clauses;
mod restrictions;

use super::{Backend, Dialect};
use crate::derive::translate::{Translation, interval};
use crate::derive::{Deriver, Encoder, PathOver};
use hit_kernel::builtins::{Home, Shared};
use hit_kernel::{Global, Kernel, Paths, Role, Term};
use hit_logic::signature::{Shape, Signature};

pub(super) static BACKEND: Backend = Backend {
    name: "cubical",
    summary: "Native types for Cubical Agda",
    id: hit_model::Backend::Cubical,
    paths: Paths::Cubical,
    restrictions: &Cubical,
    encoder: &Cubical,
    dialect: Dialect {
        option: "--cubical",
        module_options: &["--cubical"],
        bridge: "",
        prelude_name: "Hit.Cubical",
        namespace: "Hit.Cubical",
        prelude: include_str!("Prelude.agda"),
        levels: include_str!("Levels.agda"),
        induction: include_str!("Induction.agda"),
        homes: &[
            (Global::PATH, Home::Module("Agda.Builtin.Cubical.Path")),
            (Global::REFL, Home::Shared(Shared::Prelude)),
        ],
    },
};

/// For each level: that the paths over a line of such types have the level below.
const OVER: [Global; 4] =
    [Global::PROP_OVER, Global::SET_OVER, Global::GROUPOID_OVER, Global::TWO_GROUPOID_OVER];

pub(super) struct Cubical;

impl Encoder for Cubical {
    fn encode<'s>(&self, deriver: &mut Deriver<'_, 's>, signature: &Signature<'s>) {
        deriver.encode_natively(signature);
    }

    /// `PathP (λ i → P (path i)) from to`
    fn path_over(
        &self,
        translation: &mut Translation,
        base: &Shape,
        path: Term,
        [from, to]: [Term; 2],
    ) -> PathOver {
        [translation.line(base, path), from, to]
    }

    fn path_over_type(&self, kernel: &Kernel, path: PathOver) -> Term {
        kernel.call(Global::PATH_OVER, path)
    }

    fn lower_level(
        &self,
        kernel: &Kernel,
        proof: Term,
        level: usize,
        [line, left, right]: PathOver,
    ) -> Term {
        kernel.call(OVER[level - 1], [line, proof, left, right])
    }

    fn act_on_path(&self, translation: &mut Translation, shape: &Shape, path: Term) -> Term {
        translation.pointwise_action(shape, path)
    }

    fn clause(&self, translation: &mut Translation, constructor: usize) -> Term {
        translation.cubical_clause(constructor)
    }

    fn rule(&self, translation: &mut Translation, constructor: usize) -> (Term, Option<Term>) {
        translation.cubical_rule(constructor)
    }

    /// `Over P p u v = PathP (λ i → P (p i)) u v`
    fn finish(&self, kernel: &mut Kernel) {
        let vars = kernel[Global::OVER].ty.telescope().0;
        let [_, level, _, family, _, _, path, from, to] = &vars[..] else { return };
        let along = interval("i");
        let point = family.term().call([path.term().call([along.term()])]);
        let parts = [Term::lambda(&[along], point), from.term(), to.term()];
        let over = Term::from(Global::PATH_OVER).apply([level.arg()]).call(parts);
        kernel[Global::OVER].role = Role::Defined(Term::lambda(&vars, over));
    }
}
