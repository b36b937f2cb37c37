//! Specs from files and Agda to files: what `hit::Build` and the command share.

mod agda_lib;
mod agda_text;
mod audit;
mod error;
mod flags;
mod input;
mod layout;
mod lock;
mod manifest;
mod new_library;
mod output;
mod ownership;
mod place;
mod reading;
mod rust_file;
mod spec;
mod staging;
mod succession;
mod unit;

pub use agda_lib::AgdaLib;
pub use agda_text::{SOURCE_EXTENSIONS, imports};
pub use audit::{Audit, Traced};
pub use error::{Error, Warning};
pub use input::Inputs;
pub use lock::Access;
pub use new_library::NewLibrary;
pub use output::Output;
pub use place::{belongs_to_a_tool, resolved};
pub use reading::Reading;
pub use spec::Spec;
pub use unit::Unit;

pub use hit_parser::tokens::Source;
