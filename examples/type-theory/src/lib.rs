//! A dependent type theory, as a quotient inductive-inductive type.
//!
//! The proofs are in the folder `agda`. This crate holds the model of the types that they are about.
//!
//! ```
//! use type_theory_example::TmConstructor;
//!
//! assert_eq!(TmConstructor::Beta.constructor().dimension, 1);
//! ```

hit::include_hit!("specs/Syntax.hit");

/// The folder of the generated Agda: `Syntax.agda`, the preludes that it imports, and `Hit.Sets`.
pub const GENERATED: &str = env!("OUT_DIR");
