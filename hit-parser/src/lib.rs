//! The parser of [`hit-dsl`](https://docs.rs/hit-dsl): from text to a syntax tree.
//!
//! This crate is an implementation detail: depend on `hit-dsl`, whose API is stable.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

pub mod load;
pub mod syntax;
pub mod tokens;
