//! What `#[derive(Values)]` needs and Rust's own library lacks.

mod agda_term;

use core::fmt::{self, Display, Formatter};

#[doc(hidden)]
pub use agda_term::__Bare;
pub use agda_term::{AgdaArgument, ToAgda};

/// A value of the built-in type `Either A B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Either<A, B> {
    /// `left a`
    Left(A),
    /// `right b`
    Right(B),
}

/// A proof of an equation or another condition, where one stands inside a pair or another container.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Refl;

#[doc(hidden)]
pub const fn __add(m: u64, n: u64) -> u64 {
    m.checked_add(n).expect("a sum of the spec fits in `u64`")
}

#[doc(hidden)]
pub const fn __multiply(m: u64, n: u64) -> u64 {
    m.checked_mul(n).expect("a product of the spec fits in `u64`")
}

/// `pos n`, or with `is_negative` `negsuc n`.
#[doc(hidden)]
pub fn __int(is_negative: bool, magnitude: u64) -> Option<i64> {
    i64::try_from(magnitude).ok().map(|number| if is_negative { -1 - number } else { number })
}

/// An Agda string literal.
#[doc(hidden)]
pub fn __text(text: &str) -> impl Display {
    hit_model::Term::Text(text)
}

/// An Agda term, in brackets if it needs them as an argument.
#[doc(hidden)]
pub struct __Atom<'t>(pub &'t str);

impl Display for __Atom<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.0.contains(' ') { write!(f, "({})", self.0) } else { f.write_str(self.0) }
    }
}
