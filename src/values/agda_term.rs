//! Rust values as Agda terms.

use core::fmt::{self, Display, Formatter, Write};

use super::{Either, Refl};

/// A value that can be written as an Agda term.
///
/// `agrees` needs it of type parameters and of results, and `to_agda` of the Rust types of `extern`s.
/// Unsigned numbers are `Nat`, and signed ones are `Int`. Sets and maps are sorted lists.
///
/// ```
/// use core::fmt;
/// use hit::values::{AgdaArgument, ToAgda};
///
/// struct Balance { owner: u8, amount: Option<i64> }
///
/// impl ToAgda for Balance {
///     fn write_agda(&self, out: &mut fmt::Formatter) -> fmt::Result {
///         write!(out, "balance {} {}", AgdaArgument(&self.owner), AgdaArgument(&self.amount))
///     }
/// }
///
/// let balance = Balance { owner: 7, amount: Some(-2) };
/// assert_eq!(AgdaArgument(&balance).to_string(), "(balance 7 (just (negsuc 1)))");
/// ```
pub trait ToAgda {
    /// Writes the term, with no brackets around the whole.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    fn write_agda(&self, out: &mut Formatter) -> fmt::Result;
}

/// Displays a value as an argument in Agda, which is in brackets unless it is one word.
#[derive(Clone, Copy, Debug)]
pub struct AgdaArgument<'v, T: ?Sized>(pub &'v T);

/// Displays a value as a whole term.
#[doc(hidden)]
pub struct __Bare<'v, T: ?Sized>(pub &'v T);

impl<T: ToAgda + ?Sized> Display for __Bare<'_, T> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.write_agda(out)
    }
}

/// Fails at the first space, so that no text has to be stored to find one.
struct OneWord;

impl Write for OneWord {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.contains(' ') { Err(fmt::Error) } else { Ok(()) }
    }
}

impl<T: ToAgda + ?Sized> Display for AgdaArgument<'_, T> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match write!(OneWord, "{}", __Bare(self.0)) {
            Ok(()) => self.0.write_agda(out),
            Err(_has_space) => write!(out, "({})", __Bare(self.0)),
        }
    }
}

/// Each row has the type's parameters in `[]`, the type, and the body of `write_agda`.
macro_rules! implement {
    ($([$($generics:tt)*] $($ty:ty),+ => |$value:pat_param, $out:ident| $body:expr;)*) => {$(
        implement!(@each [$($generics)*] $($ty),+ => |$value, $out| $body);
    )*};
    (@each $generics:tt $($ty:ty),+ => |$value:pat_param, $out:ident| $body:expr) => {$(
        implement!(@one $generics $ty => |$value, $out| $body);
    )+};
    (@one [$($generics:tt)*] $ty:ty => |$value:pat_param, $out:ident| $body:expr) => {
        impl<$($generics)*> ToAgda for $ty {
            fn write_agda(&self, $out: &mut Formatter) -> fmt::Result {
                let $value = self;
                $body
            }
        }
    };
}

fn list<T: ToAgda>(elements: impl IntoIterator<Item = T>, out: &mut Formatter) -> fmt::Result {
    elements.into_iter().try_for_each(|element| write!(out, "{} ∷ ", AgdaArgument(&element)))?;
    out.write_str("[]")
}

implement! {
    [] u8, u16, u32, u64, u128, usize, bool => |value, out| write!(out, "{value}");
    [] i8, i16, i32, i64, i128, isize => |&value, out| match value {
        0.. => write!(out, "pos {value}"),
        _ => write!(out, "negsuc {}", -(value + 1)),
    };
    [] char => |&value, out| write!(out, "'\\{}'", u32::from(value));
    [] str => |value, out| write!(out, "{}", super::__text(value));
    [] () => |(), out| out.write_str("tt");
    [] Refl => |Refl, out| out.write_str("refl");
    [] core::convert::Infallible => |&value, _out| match value {};
    [T: ToAgda + ?Sized] &T => |value, out| T::write_agda(value, out);
    [T: ToAgda] [T] => |value, out| list(value, out);
    [T: ToAgda, const N: usize] [T; N] => |value, out| list(value, out);
    [T: ToAgda] Option<T> => |value, out| match value {
        Some(held) => write!(out, "just {}", AgdaArgument(held)),
        None => out.write_str("nothing"),
    };
    [A: ToAgda, B: ToAgda] Either<A, B> => |value, out| match value {
        Either::Left(held) => write!(out, "left {}", AgdaArgument(held)),
        Either::Right(held) => write!(out, "right {}", AgdaArgument(held)),
    };
    [A: ToAgda, B: ToAgda] (A, B) => |(a, b), out| write!(out, "{} , {}", AgdaArgument(a), AgdaArgument(b));
    [A: ToAgda, B: ToAgda, C: ToAgda] (A, B, C) => |(a, b, c), out| (a, (b, c)).write_agda(out);
    [A: ToAgda, B: ToAgda, C: ToAgda, D: ToAgda] (A, B, C, D) => |(a, b, c, d), out| (a, (b, c, d)).write_agda(out);
}

#[cfg(any(feature = "agda", feature = "build", feature = "proptest"))]
implement! {
    [] String => |value, out| value.as_str().write_agda(out);
    [T: ToAgda + ?Sized] Box<T> => |value, out| T::write_agda(value, out);
    [T: ToAgda] Vec<T>, std::collections::VecDeque<T>, std::collections::BTreeSet<T> => |value, out| list(value, out);
    [K: ToAgda, V: ToAgda] std::collections::BTreeMap<K, V> => |value, out| list(value, out);
}
