//! The types that `#[derive(Values)]` needs and that Rust's own library lacks.

use core::fmt::{self, Display, Formatter};

/// A value of the built-in type `Either A B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Either<A, B> {
    /// `left a`
    Left(A),
    /// `right b`
    Right(B),
}

/// A proof of an equation, where one stands inside a pair or another container.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Refl;

#[doc(hidden)]
pub const fn __add(m: u64, n: u64) -> u64 {
    m.checked_add(n).expect("a sum of the spec fits in `u64`")
}

#[doc(hidden)]
pub const fn __multiply(m: u64, n: u64) -> u64 {
    m.checked_mul(n).expect("a product of the spec fits in `u64`")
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
