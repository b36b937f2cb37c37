//! The settings of a run.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{env, fmt};

use proptest::strategy::Strategy;

use super::Parameters;
use super::pools::Items;
use super::size::Size;

const CASES: u32 = 256;

/// A boxed strategy cannot be sent to another thread, so each run boxes its own.
#[derive(Clone)]
struct Draw(Arc<AssertUnwindSafe<Box<dyn Fn() -> Items + Send + Sync>>>);

impl fmt::Debug for Draw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str((self.0.0)().name)
    }
}

/// How the laws are tested. The same trials give the same cases on every run.
#[derive(Clone, Debug)]
pub struct Trials {
    pub(super) seed: u64,
    cases: Option<u32>,
    pub(super) size: Size,
    pub(super) parameters: Parameters,
    draws: Vec<Draw>,
}

impl Default for Trials {
    fn default() -> Self {
        Self::new()
    }
}

impl Trials {
    /// Trials from the seed 0, with `$PROPTEST_CASES` cases for each law, or else 256.
    pub fn new() -> Self {
        Self {
            seed: 0,
            cases: None,
            size: Size::USUAL,
            parameters: Parameters::default(),
            draws: Vec::new(),
        }
    }

    /// Another seed gives other cases.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The number of cases for each law, whatever `$PROPTEST_CASES` says.
    ///
    /// # Panics
    ///
    /// If it is 0, since every fold would pass.
    #[must_use]
    #[track_caller]
    pub fn cases(self, cases: u32) -> Self {
        assert!(cases > 0, "`cases(0)` would test nothing");
        Self { cases: Some(cases), ..self }
    }

    /// The number of constructors that a recursive value has at most. It is 12 by default.
    ///
    /// A larger size also gives longer lists as arguments, and more distinct values in one case.
    /// So it finds a fault that needs a large state, such as a full buffer.
    ///
    /// # Panics
    ///
    /// If it is above 100, since larger values could overflow the stack.
    #[must_use]
    #[track_caller]
    pub fn size(self, size: u32) -> Self {
        Self { size: Size::new(size), ..self }
    }

    /// Sets the type's parameter of this name, which is a `Nat`.
    #[must_use]
    pub fn parameter(self, name: &str, value: u64) -> Self {
        Self { parameters: self.parameters.with(name, value), ..self }
    }

    /// Draws every argument of the strategy's Rust type from it, and shrinks by it.
    ///
    /// The type has to be exact: `0..4u64` is for a `Nat`, and with `0..4` the test panics. An
    /// argument that an index or an equation determines is still found by solving that.
    #[must_use]
    pub fn draw<S>(mut self, strategy: S) -> Self
    where
        S: Strategy + Send + Sync + 'static,
        S::Value: Any,
    {
        let strategy = Arc::new(strategy);
        self.draws
            .push(Draw(Arc::new(AssertUnwindSafe(Box::new(move || Items::of(strategy.clone()))))));
        self
    }

    pub(super) fn case_count(&self) -> u32 {
        let from_environment = || {
            let cases = env::var("PROPTEST_CASES").ok()?.parse().ok()?;
            assert!(cases > 0, "`PROPTEST_CASES=0` would test nothing");
            Some(cases)
        };
        self.cases.or_else(from_environment).unwrap_or(CASES)
    }

    /// The latest first, so that it wins.
    pub(super) fn strategies(&self) -> Vec<Items> {
        self.draws.iter().rev().map(|draw| (draw.0.0)()).collect()
    }
}
