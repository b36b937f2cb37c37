//! The rewrite back end: a block with paths is postulated, and the rules of its points rewrite.

mod agreement;
pub(super) mod fording;
pub(super) mod postulates;
mod witness;

use hit_base::{Problem, Sink};

use super::{Backend, Dialect};
use crate::derive::translate::Translation;
use crate::derive::{Deriver, Encoder, PathOver};
use hit_kernel::{Global, Kernel, Paths, Term};
use hit_logic::signature::fault::{Checked, broken, unsupported};
use hit_logic::signature::{Encoding, Hazard, Restrictions, Shape, ShapeKind, Signature};

pub(super) static BACKEND: Backend = Backend {
    name: "rewrite",
    summary: "Postulates and rewrite rules",
    id: hit_model::Backend::Rewrite,
    paths: Paths::Inductive,
    restrictions: &Rewrite,
    encoder: &Rewrite,
    dialect: DIALECT,
};

pub(super) const DIALECT: Dialect = Dialect {
    option: "--without-K",
    module_options: &["--without-K"],
    bridge: "",
    prelude_name: "Hit.Prelude",
    namespace: "Hit",
    prelude: include_str!("Prelude.agda"),
    levels: include_str!("Levels.agda"),
    induction: include_str!("Induction.agda"),
    homes: &[],
};

pub(super) struct Rewrite;

impl Restrictions for Rewrite {
    fn admit(&self, hazard: Hazard) -> Checked<()> {
        match hazard {
            Hazard::ConstructedPath(place) => unsupported(
                format!("a constructed path {place}"),
                "the eliminator commutes with it only up to a path; pass a variable",
            ),
            Hazard::FunctionOfPaths(name) => {
                broken(Problem::NeedsExtensionality { name: name.into() }, Some(name.into()))
            }
            Hazard::Composition(_) | Hazard::Transport => Ok(()),
        }
    }

    fn encoding(&self, signature: &Signature, _: &Sink) -> Encoding {
        if signature.is_higher() { Encoding::Postulated } else { signature.native_encoding() }
    }
}

impl Encoder for Rewrite {
    fn encode<'s>(&self, deriver: &mut Deriver<'_, 's>, signature: &Signature<'s>) {
        match signature.encoding {
            Encoding::Postulated => deriver.postulate_block(signature),
            _ => deriver.encode_natively(signature),
        }
    }

    /// `transport P path from ≡ to`
    fn path_over(
        &self,
        translation: &mut Translation,
        base: &Shape,
        path: Term,
        [from, to]: [Term; 2],
    ) -> PathOver {
        let motive = translation.motive(base);
        [Term::Hole, translation.kernel.call(Global::TRANSPORT, [motive, path, from]), to]
    }

    fn path_over_type(&self, kernel: &Kernel, [_, left, right]: PathOver) -> Term {
        kernel.call(Global::PATH, [left, right])
    }

    fn lower_level(&self, _: &Kernel, proof: Term, _: usize, [_, left, right]: PathOver) -> Term {
        proof.call([left, right])
    }

    fn act_on_path(&self, translation: &mut Translation, shape: &Shape, path: Term) -> Term {
        let ShapeKind::Path { left, right, .. } = &shape.kind else {
            return Term::Error(translation.kernel.internal_error("`ap` is given what is no path"));
        };
        translation.path_action(left, right, path)
    }
}
