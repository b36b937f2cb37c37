//! Predicts which implicit arguments Agda infers, and leaves those out.

pub(super) mod declarations;
pub(super) mod prediction;
pub(super) mod term;
