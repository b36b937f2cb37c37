//! Chooses the Agda name of every global and every variable.

mod blocks;
pub(super) mod clashes;
pub(super) mod declarations;
pub(super) mod found;
pub(super) mod generated;
pub(super) mod globals;
pub(super) mod grammar;
pub(super) mod imported;
mod scopes;
pub(super) mod terms;
pub(super) mod variables;
