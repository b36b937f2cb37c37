//! What was generated, as constant data. Every part displays as its Agda, on one line.
//!
//! ```
//! use hit::model::{Boundary, Data};
//!
//! hit::hit! { data Interval { start: Interval, end: Interval, seg: start == end } }
//!
//! const MODEL: &Data = Interval::MODEL;
//! let Boundary::Path(from, to) = MODEL.constructors[2].boundary else { panic!("`seg` is a path") };
//! assert_eq!((from.head(), to.head()), (Some("start"), Some("end")));
//! ```
//!
//! The types are documented with a lifetime `'a`. Here it is always `'static`, and is not written.

#[doc(inline)]
pub use hit_model::{Associativity, Backend, ConstantKind, Fixity};

/// Rustdoc shows no field of an alias into another crate, so it is shown the types themselves.
macro_rules! at_static {
    ($($name:ident)*) => {$(
        #[cfg(doc)]
        #[doc(inline)]
        pub use hit_model::$name;
        #[cfg(not(doc))]
        #[doc = concat!("`", stringify!($name), "`, at the lifetime `'static`.")]
        pub type $name = hit_model::$name<'static>;
    )*};
}

at_static! {
    Module Data Constructor Argument Boundary Eliminator Method Rule Theorem Definition Constant Term Operand Binder
}
