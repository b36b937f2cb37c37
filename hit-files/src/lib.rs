//! The files of [`hit-dsl`](https://docs.rs/hit-dsl): output folders, Agda libraries, runs of Agda, and errors as a
//! terminal shows them. It knows compiled modules, and nothing of how they are made.
//!
//! This crate is an implementation detail.

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

pub mod agda;
mod folder;
mod library;
pub mod paths;
mod report;
mod unit;

pub use folder::{Access, InputFiles, Output, Run};
pub use library::{AgdaLib, Installed, NewLibrary};
pub use report::{Error, Report};
pub use unit::{OutputModule, Unit};
