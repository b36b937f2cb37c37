//! Writes the tree of a module as text.

pub(super) mod declarations;
mod imports;
mod layout;
pub(super) mod module;
mod source_map;
