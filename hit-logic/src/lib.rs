//! The logic of [`hit-dsl`](https://docs.rs/hit-dsl): it checks a spec and derives its eliminators.
//!
//! This crate is an implementation detail: depend on `hit-dsl`, whose API is stable.
//!
//! ```text
//! elaborate → signature → confirm → derive
//! (on the kernel)         (by recheck)
//! ```

#![allow(missing_docs, reason = "only `hit-dsl-core` uses these items")]

pub mod confirm;
pub mod derive;
pub mod elaborate;
pub mod kernel;
mod recheck;
pub mod signature;
pub mod values;
