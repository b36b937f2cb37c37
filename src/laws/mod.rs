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

mod builtins;
mod check;
mod drawing;
mod schema;
mod search;
mod shrinking;
mod tree;
mod unification;

use std::fmt;

/// What generated code refers to.
#[doc(hidden)]
pub mod __private {
    pub use proptest::arbitrary::Arbitrary;

    pub use super::check::check;
    pub use super::drawing::{Drawing, items};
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

/// How `check_with` tests the laws.
#[derive(Clone, Debug)]
pub struct Trials {
    seed: u64,
    cases: u32,
    parameters: Parameters,
}

impl Default for Trials {
    fn default() -> Self {
        Self::new()
    }
}

impl Trials {
    /// 256 cases for each law, from the seed 0.
    pub fn new() -> Self {
        Self { seed: 0, cases: 256, parameters: Parameters::default() }
    }

    /// The same seed gives the same cases.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The number of cases for each law. At least one is tried.
    #[must_use]
    pub fn cases(self, cases: u32) -> Self {
        Self { cases: cases.max(1), ..self }
    }

    /// Sets the type's parameter of this name, which is a `Nat`.
    #[must_use]
    pub fn parameter(self, name: &str, value: u64) -> Self {
        Self { parameters: self.parameters.with(name, value), ..self }
    }
}

/// A law that is broken, or that could not be tested. Both `Display` and `Debug` give the report.
#[derive(Clone, PartialEq, Eq)]
pub struct Failure {
    law: &'static str,
    report: String,
}

impl Failure {
    /// The name of the law in the spec.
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
