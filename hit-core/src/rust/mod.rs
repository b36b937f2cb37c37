//! The last stage: the Rust items that the macros expand to.

mod constant;
mod docs;
mod expansion;
mod items;
mod values;

pub(crate) use items::{Item, items};
pub(crate) use {constant::Generated, expansion::expand};
