//! The back end `assumed`: a block with paths is a record of assumptions, and nothing computes.
//!
//! Its paths are those of the rewrite back end, and so are its names and types. Only the rules differ:
//! that of a path is stated up to those of its points.

mod record;
mod rules;

use hit_base::Sink;
use hit_kernel::{Kernel, Paths, Term};
use hit_logic::signature::fault::Checked;
use hit_logic::signature::{Encoding, Hazard, Restrictions, Shape, Signature};

use super::Backend;
use super::rewrite::{DIALECT, Rewrite};
use crate::derive::translate::Translation;
use crate::derive::{Deriver, Encoder, PathOver};

pub(super) static BACKEND: Backend = Backend {
    name: "assumed",
    summary: "A record of assumptions for each type with paths; safe",
    id: hit_model::Backend::Assumed,
    paths: Paths::Inductive,
    restrictions: &Assumed,
    encoder: &Assumed,
    dialect: DIALECT,
};

struct Assumed;

impl Restrictions for Assumed {
    fn admit(&self, hazard: Hazard) -> Checked<()> {
        Rewrite.admit(hazard)
    }

    fn encoding(&self, signature: &Signature, sink: &Sink) -> Encoding {
        if signature.is_higher() {
            Encoding::Assumed(rules::statable(signature, sink))
        } else {
            signature.native_encoding()
        }
    }
}

impl Encoder for Assumed {
    fn encode<'s>(&self, deriver: &mut Deriver<'_, 's>, signature: &Signature<'s>) {
        if signature.encoding.is_native() {
            deriver.encode_natively(signature)
        } else {
            deriver.assume_block(signature)
        }
    }

    fn path_over(
        &self,
        translation: &mut Translation,
        base: &Shape,
        path: Term,
        ends: [Term; 2],
    ) -> PathOver {
        Rewrite.path_over(translation, base, path, ends)
    }

    fn path_over_type(&self, kernel: &Kernel, path: PathOver) -> Term {
        Rewrite.path_over_type(kernel, path)
    }

    fn lower_level(&self, kernel: &Kernel, proof: Term, level: usize, path: PathOver) -> Term {
        Rewrite.lower_level(kernel, proof, level, path)
    }

    fn act_on_path(&self, translation: &mut Translation, shape: &Shape, path: Term) -> Term {
        Rewrite.act_on_path(translation, shape, path)
    }
}
