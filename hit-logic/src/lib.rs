//! The checkers of [`hit-dsl`](https://docs.rs/hit-dsl). This crate is an implementation detail.
//!
//! `elaborate`, `signature` and `confirm` are stages, in that order. The first two compute in the
//! kernel, and the last one hands their result to `recheck`, which shares no code with it.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

pub mod confirm;
pub mod elaborate;
mod recheck;
pub mod signature;
