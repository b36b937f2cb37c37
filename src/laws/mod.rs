//! Testing a fold against the laws of its type, with the feature `proptest`.
//!
//! ```
//! hit::hit! {
//!     #[derive(Values)]
//!     data Modulo(n: Nat) { at(k: Nat): Self, wrap(k: Nat): at k == at (k + n) }
//! }
//!
//! struct Hour;
//!
//! impl ModuloFold for Hour {
//!     type Output = u64;
//!
//!     fn at(&self, k: &u64) -> u64 {
//!         k % 12
//!     }
//! }
//!
//! let modulo = |n| hit::laws::Trials::new().parameter("n", n);
//! assert!(ModuloPath::check_with(&Hour, &modulo(24)).is_ok());
//! assert_eq!(ModuloPath::check_with(&Hour, &modulo(10)).unwrap_err().law(), "wrap");
//! ```

#[cfg(feature = "agda")]
mod agreement;
mod builtins;
mod check;
mod coverage;
mod drawing;
mod pools;
mod quiet;
mod sampler;
mod schema;
mod search;
mod shrinking;
mod size;
mod tree;
mod trials;
mod unification;

use std::fmt;

pub use coverage::{Coverage, LawCoverage};
pub use trials::Trials;

/// What generated code refers to. An expansion may have been saved, so these only grow.
#[doc(hidden)]
pub mod __private {
    pub use proptest::arbitrary::Arbitrary;

    #[cfg(feature = "agda")]
    pub use super::agreement::agrees;
    pub use super::check::{check, test_laws};
    pub use super::drawing::Drawing;
    pub use super::pools::{Items, Probe, WithArbitrary, WithoutArbitrary, items};
    pub use super::sampler::Subject;
    pub use super::schema::{Expr, Field, Operation, Schema, Ty, Variant};
    pub use super::tree::Tree;
}

/// Values for a type's parameters of type `Nat`, for `proptest::arbitrary::any_with`. Those that
/// are not set are random.
#[derive(Clone, Debug, Default)]
pub struct Parameters(Vec<(String, u64)>);

impl Parameters {
    /// Sets the parameter of this name.
    #[must_use]
    pub fn with(mut self, name: &str, value: u64) -> Self {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.into(), value));
        self
    }
}

/// A law that is broken or could not be tested, or a disagreement with Agda. Both `Display` and `Debug` give the report.
#[derive(Clone, PartialEq, Eq)]
pub struct Failure {
    law: &'static str,
    report: String,
}

impl Failure {
    /// The name of the law in the spec. For `agrees`, it is `agrees`.
    pub fn law(&self) -> &'static str {
        self.law
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.report)
    }
}

/// `unwrap` prints errors with `Debug`, after words of its own.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Failure {}
