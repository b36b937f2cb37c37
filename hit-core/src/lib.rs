//! The compiler behind [`hit-dsl`](https://docs.rs/hit-dsl), and the types of its model.
//!
//! This crate is an implementation detail: depend on `hit-dsl`, whose API is stable. It writes what
//! `hit-dsl-logic` has derived, as Agda, as the model and as Rust.

#![cfg_attr(not(feature = "compiler"), no_std)]

pub mod model;

#[cfg(feature = "compiler")]
mod agda;
#[cfg(feature = "compiler")]
pub mod agda_options;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "compiler")]
pub mod macros;
#[cfg(feature = "compiler")]
mod pipeline;
#[cfg(feature = "files")]
mod reader;
#[cfg(feature = "compiler")]
mod rust;
#[cfg(feature = "compiler")]
mod theory;

#[cfg(feature = "compiler")]
pub use hit_parser::diagnostic::{Diagnostic, Span};
#[cfg(feature = "compiler")]
pub use hit_parser::limits;
