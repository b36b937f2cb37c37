//! The compiler behind [`hit-dsl`](https://docs.rs/hit-dsl), and the types of its model.
//!
//! This crate is an implementation detail: depend on `hit-dsl`, whose API is stable.
//!
//! ```text
//! tokens → syntax → elaborate → signature → confirm → derive → agda → rust
//!                   (on the kernel)         (by recheck)       (into the model)
//! ```

#![cfg_attr(not(feature = "compiler"), no_std)]

pub mod model;

#[cfg(feature = "compiler")]
mod agda;
#[cfg(feature = "compiler")]
mod confirm;
#[cfg(feature = "compiler")]
mod derive;
#[cfg(feature = "compiler")]
mod diagnostic;
#[cfg(feature = "compiler")]
mod elaborate;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "compiler")]
mod kernel;
#[cfg(feature = "compiler")]
pub mod limits;
#[cfg(feature = "compiler")]
mod load;
#[cfg(feature = "compiler")]
pub mod macros;
#[cfg(feature = "compiler")]
mod pipeline;
#[cfg(feature = "files")]
mod reader;
#[cfg(feature = "compiler")]
mod recheck;
#[cfg(feature = "compiler")]
mod rust;
#[cfg(feature = "compiler")]
mod signature;
#[cfg(feature = "compiler")]
mod syntax;
#[cfg(feature = "compiler")]
mod theory;
#[cfg(feature = "compiler")]
mod tokens;
#[cfg(feature = "compiler")]
mod values;

#[cfg(feature = "compiler")]
pub use diagnostic::{Diagnostic, Span};
