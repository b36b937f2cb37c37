//! Specs from files and Agda to files: what `hit::Build` and the command share.

mod audit;
mod error;
mod input;
mod output;
mod spec;
mod unit;

pub use audit::{Audit, Traced};
pub use error::Error;
pub use input::Inputs;
pub use output::Output;
pub use spec::Spec;
pub use unit::Unit;

pub use crate::tokens::Source;
