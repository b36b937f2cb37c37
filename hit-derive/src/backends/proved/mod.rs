//! The back end `proved`: the names and types of the rewrite back end, defined in Cubical Agda.
//!
//! ```agda
//! data Circle : Set where                loop : base ≡ base
//!   base : Circle                        loop = toId loopᶜ
//!   loopᶜ : PathP (λ _ → Circle) base base
//! ```
//!
//! Its `_≡_` is the inductive one. So the derivation is that of the rewrite back end, and only the
//! clauses and the proofs of the rules cross over to cubical paths.

mod clauses;
mod constructors;

use hit_base::{Problem, Sink, Span};
use hit_kernel::{Kernel, Paths, Term};
use hit_logic::signature::fault::Checked;
use hit_logic::signature::{
    Argument, Checker, Constructor, Encoding, Hazard, Restrictions, Shape, Signature,
};

use super::cubical::Cubical;
use super::rewrite::{DIALECT, Rewrite};
use super::{Backend, Dialect};
use crate::derive::translate::Translation;
use crate::derive::{Deriver, Encoder, PathOver};

pub(super) static BACKEND: Backend = Backend {
    name: "proved",
    summary: "What rewrite postulates, proved in Cubical Agda; safe",
    id: hit_model::Backend::Proved,
    paths: Paths::Inductive,
    restrictions: &Proved,
    encoder: &Proved,
    // The second option is what gives the shared modules theirs.
    dialect: Dialect {
        module_options: &["--cubical", "--cubical-compatible"],
        bridge: include_str!("Bridge.agda"),
        ..DIALECT
    },
};

struct Proved;

/// The restrictions for a certificate, which postulates the blocks that cannot be proved.
pub struct ProvedWherePossible;

/// A constructor's arguments, without the points and paths that a truncation joins.
fn own_arguments<'c>(constructor: &'c Constructor) -> &'c [Argument] {
    let all = &constructor.arguments[..];
    constructor.truncation.as_ref().map_or(all, |truncation| &all[..truncation.written])
}

fn obstacle(constructor: &Constructor) -> Option<&'static str> {
    let takes_path = |argument: &Argument| {
        argument.recursion.as_ref().is_some_and(|recursion| recursion.shape.dimension() > 0)
    };
    if own_arguments(constructor).iter().any(takes_path) {
        Some("takes a path as an argument")
    } else if constructor.result.dimension() > 1 && constructor.truncation.is_none() {
        Some("is a path between paths")
    } else if constructor.shapes().any(|shape| shape.transports()) {
        Some("has a `transport` in an end")
    } else if constructor.shapes().any(|shape| shape.is_mapped()) {
        Some("holds the type in a `List` or a `Maybe`, on which no native eliminator computes")
    } else {
        None
    }
}

/// The first constructor of a block with paths that this back end cannot define, and what it does.
pub fn why_unproved(signature: &Signature) -> Option<(Span, String)> {
    signature
        .constructors
        .iter()
        .find_map(|constructor| Some(blame(constructor, obstacle(constructor)?)))
}

fn blame(constructor: &Constructor, obstacle: &str) -> (Span, String) {
    let name = &constructor.entry.name;
    let shown = constructor.entry.attributes.shown.as_ref().unwrap_or(&name.value);
    (name.span, format!("`{shown}` {obstacle}"))
}

fn unproved(signature: &Signature, reason: String) -> Problem {
    Problem::Unproved { data: signature.sorts[0].syntax.header.name.value.clone(), reason }
}

impl Restrictions for ProvedWherePossible {
    fn admit(&self, hazard: Hazard) -> Checked<()> {
        Rewrite.admit(hazard)
    }

    fn encoding(&self, signature: &Signature, _: &Sink) -> Encoding {
        match why_unproved(signature) {
            _ if !signature.is_higher() => signature.native_encoding(),
            Some(_) => Encoding::Postulated,
            None => Encoding::Bridged(signature.native_encoding().into()),
        }
    }
}

impl Restrictions for Proved {
    fn admit(&self, hazard: Hazard) -> Checked<()> {
        Rewrite.admit(hazard)
    }

    fn admit_constructor(
        &self,
        checker: &Checker,
        arguments: &[Argument],
        result: &Shape,
    ) -> Checked<()> {
        Cubical.admit_constructor(checker, arguments, result)
    }

    fn encoding(&self, signature: &Signature, sink: &Sink) -> Encoding {
        if !signature.is_higher() {
            return signature.native_encoding();
        } else if let Some((span, reason)) = why_unproved(signature) {
            sink.report(span, unproved(signature, reason));
        }
        Encoding::Bridged(signature.native_encoding().into())
    }
}

impl Encoder for Proved {
    fn encode<'s>(&self, deriver: &mut Deriver<'_, 's>, signature: &Signature<'s>) {
        match signature.encoding {
            Encoding::Bridged(_) => deriver.prove_block(signature),
            _ => Rewrite.encode(deriver, signature),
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
