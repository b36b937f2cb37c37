//! Patch theory: a repository whose points are histories and whose paths are patches.
//!
//! The proofs are in the folder `agda`. This crate holds the model of the types that they are about,
//! and an [`Editor`] that is tested against the same laws.
//!
//! ```
//! use patch_theory_example::RepoConstructor;
//!
//! let add = RepoConstructor::Add.constructor();
//! assert_eq!(add.ty.result().to_string(), "doc h ≡ doc (added s i h)");
//! ```

mod editor;

pub use editor::Editor;

hit::include_hit!("specs/Patches.hit");

/// The folder of the generated Agda: `Patches.agda` and the prelude that it imports.
pub const GENERATED: &str = env!("OUT_DIR");
