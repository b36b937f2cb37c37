//! The last stage: the Rust items that the macros expand to.

mod constant;
mod docs;
mod expansion;
mod items;
mod macros;
mod values;

pub(crate) use items::{Item, items};
pub use macros::{hit, include_hit};
#[cfg(feature = "files")]
pub(crate) use {constant::Generated, expansion::expand};
