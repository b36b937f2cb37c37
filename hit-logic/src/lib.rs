//! The logic of [`hit-dsl`](https://docs.rs/hit-dsl): it checks a spec and derives its eliminators.
//!
//! This crate is an implementation detail: depend on `hit-dsl`, whose API is stable.
//!
//! `elaborate`, `signature`, `confirm` and `derive` are stages, in that order. They compute in the
//! `kernel`, except that `confirm` has `recheck`. `builtins`, `backends` and `derives` are tables.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

pub mod backends;
pub mod builtins;
pub mod confirm;
pub mod derive;
pub mod derives;
pub mod elaborate;
pub mod kernel;
mod recheck;
pub mod signature;
