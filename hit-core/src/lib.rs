//! The compiler behind [`hit-dsl`](https://docs.rs/hit-dsl): its pipeline, and the ways into that.
//!
//! This crate is an implementation detail: depend on `hit-dsl`, whose API is stable.

#[cfg(feature = "files")]
pub mod files;
pub mod macros;
mod pipeline;
mod project;

pub use hit_agda::options as agda_options;
pub use hit_base::{Diagnostic, Problem, Span, limits};
pub use hit_derive::backends::BACKENDS;
pub use hit_model as model;
