//! The writer of Rust behind [`hit-dsl`](https://docs.rs/hit-dsl): the items that its macros expand to.
//!
//! This crate is an implementation detail.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

mod constant;
mod docs;
mod expansion;
mod items;
mod values;

pub use constant::Generated;
pub use expansion::{Site, expand};
pub use items::{Item, items};
pub use values::{Values, read_values};
