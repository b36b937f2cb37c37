//! The derivation of [`hit-dsl`](https://docs.rs/hit-dsl): from checked signatures to declarations.
//! This crate is an implementation detail.
//!
//! `derive` is the stage. `backends` and `derives` are the two tables that extend it.
//! `theorems` has the proof methods that several derives share.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

pub mod backends;
pub mod derive;
pub mod derives;
mod theorems;
