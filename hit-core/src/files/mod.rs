//! Specs from files and Agda to files: what `hit::Build` and the command share.

mod audit;
mod error;
mod input;
mod output;

pub use audit::{Audit, Traced};
pub use error::Error;
pub use input::{Inputs, Spec};
pub use output::{Output, Unit};

pub use crate::tokens::Source;
