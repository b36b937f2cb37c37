//! Predicts which implicit arguments Agda infers, and leaves those out.

pub(super) mod declarations;
pub(super) mod prediction;
mod quirks;
pub(super) mod restatement;
pub(super) mod term;
mod unification;
