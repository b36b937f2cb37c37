//! Generates the Agda encoding of higher inductive types: constructors, recursor, induction
//! principle and computation rules.
//!
//! ```
//! hit::hit! {
//!     /// One point and one loop.
//!     pub data Circle { base: Circle, loop: base == base }
//! }
//!
//! assert!(Circle::AGDA.contains("loop : base ≡ base"));
//! assert_eq!(Circle::MODEL.recursor.methods[1].to_string(), "cloop : cbase ≡ cbase");
//! assert_eq!(CircleConstructor::Loop.constructor().dimension, 1);
//! ```
//!
//! - [`hit!`] and [`include_hit!`] turn a spec into Rust constants.
//! - [`model`] describes what was generated.
//! - `#[derive(Values)]` on a type gives values and folds in Rust. `laws`, behind the feature
//!   `proptest`, tests a fold against the type's paths.
//! - `agda`, behind the feature of that name, runs Agda from a test, and compares a fold with a
//!   function that Agda has checked.
//! - `Build`, behind the feature `build`, writes `.agda` files from a build script.
//!
//! The manual is in the `docs` folder of the repository. Only `agda` needs Agda to be installed.

#![cfg_attr(not(any(feature = "agda", feature = "build", feature = "proptest")), no_std)]

#[cfg(feature = "agda")]
pub mod agda;
#[cfg(feature = "build")]
mod build;
#[cfg(feature = "build")]
mod cargo;
#[cfg(feature = "proptest")]
pub mod laws;
pub mod model;
pub mod values;

#[cfg(feature = "build")]
pub use build::{Build, Error, to_agda};
pub use model::Backend;

#[doc(hidden)]
pub use hit_macros as __macros;

/// Checks a spec, and declares Rust items for it.
///
/// Each `data Circle` becomes a unit struct `Circle` of the same visibility, with these constants:
///
/// | Constant | Type | Holds |
/// |---|---|---|
/// | `AGDA` | `&'static str` | the whole Agda module, self-contained |
/// | `MODULE` | [`&'static Module`](model::Module) | the module's model |
/// | `MODEL` | [`&'static Data`](model::Data) | this type's model |
///
/// It also becomes an enum `CircleConstructor`, with a variant for each constructor, the constant
/// `ALL`, and the `const` methods `index`, `constructor`, `recursor_method`, `induction_method`,
/// `recursor_rule` and `induction_rule`.
///
/// ```
/// hit::hit! {
///     data Bag(A: Set) {
///         empty: Bag A,
///         #[agda = "_∷_", infixr = 5]
///         add: A -> Bag A -> Bag A,
///         swap(x y: A, rest: Bag A): add x (add y rest) == add y (add x rest),
///     }
/// }
///
/// let swap = BagConstructor::Swap.constructor();
/// assert_eq!(swap.ty.result().to_string(), "x ∷ y ∷ rest ≡ y ∷ x ∷ rest");
/// ```
#[macro_export]
macro_rules! hit {
    ($($spec:tt)*) => { $crate::__macros::hit! { $crate $($spec)* } };
}

/// Does what [`hit!`] does, on a spec in a file.
///
/// The path is relative to the folder of the crate's `Cargo.toml`, as in a build script. If no
/// file is there, it is tried from the calling file's folder, as in `include_str!`. The Agda module
/// is named after the file, and the crate is rebuilt when the file changes.
#[macro_export]
macro_rules! include_hit {
    ($($path:tt)*) => { $crate::__macros::include_hit! { $crate $($path)* } };
}

/// Keeps the items that need the feature `proptest` only if it is on.
#[doc(hidden)]
#[cfg(feature = "proptest")]
#[macro_export]
macro_rules! __with_proptest {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[cfg(not(feature = "proptest"))]
#[macro_export]
macro_rules! __with_proptest {
    ($($items:tt)*) => {};
}

/// The same for the feature `agda`.
#[doc(hidden)]
#[cfg(feature = "agda")]
#[macro_export]
macro_rules! __with_agda {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[cfg(not(feature = "agda"))]
#[macro_export]
macro_rules! __with_agda {
    ($($items:tt)*) => {};
}
