//! Encrypted queries: a table whose points are histories and whose paths are queries.
//!
//! The proofs are in the folder `agda`. This crate holds the model of the types that they are about.
//!
//! ```
//! use cryptdb_example::Table;
//!
//! let queries = Table::MODEL.constructors.iter().filter(|constructor| constructor.dimension == 1);
//! assert_eq!(queries.count(), 15);
//! ```

hit::include_hit!("specs/CryptDb.hit");

/// The folder of the generated Agda: `CryptDb.agda` and the prelude that it imports.
pub const GENERATED: &str = env!("OUT_DIR");
