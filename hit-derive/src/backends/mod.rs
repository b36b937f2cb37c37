//! The back ends. Each is a folder that fills in one [`Backend`], of which each stage gets its part.

mod assumed;
mod cubical;
mod proved;
mod rewrite;

pub use proved::{ProvedWherePossible, why_unproved};

use crate::derive::Encoder;
use hit_kernel::Paths;
use hit_kernel::builtins::{Global, Home};
use hit_logic::signature::Restrictions;

/// The first one is the default.
pub static BACKENDS: [&Backend; 4] =
    [&rewrite::BACKEND, &cubical::BACKEND, &assumed::BACKEND, &proved::BACKEND];

pub struct Backend {
    /// As in `#![backend = "…"]` and `--backend`.
    pub name: &'static str,
    /// For `--help`.
    pub summary: &'static str,
    /// What the model and the Rust API call it.
    pub id: hit_model::Backend,
    pub paths: Paths,
    pub restrictions: &'static dyn Restrictions,
    pub encoder: &'static dyn Encoder,
    pub dialect: Dialect,
}

/// What the writer of Agda has to know.
pub struct Dialect {
    /// The option that its shared modules start with, and those that the modules of specs do.
    pub option: &'static str,
    pub module_options: &'static [&'static str],
    /// The name of its prelude, and what those of the other shared modules start with.
    pub prelude_name: &'static str,
    pub namespace: &'static str,
    /// The texts of the shared modules that differ between back ends.
    pub prelude: &'static str,
    pub levels: &'static str,
    pub induction: &'static str,
    /// It may be empty.
    pub bridge: &'static str,
    /// The built-ins that are not where their table says.
    pub homes: &'static [(Global, Home)],
}

impl Backend {
    pub fn named(name: &str) -> Option<&'static Self> {
        BACKENDS.into_iter().find(|backend| backend.name == name)
    }

    pub fn with_id(id: hit_model::Backend) -> &'static Self {
        BACKENDS.into_iter().find(|backend| backend.id == id).expect("each back end has a row")
    }
}
