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

pub use hit_core::model::{Associativity, Backend, Fixity};

/// One spec, which is one Agda module. It displays as the self-contained module.
pub type Module = hit_core::model::Module<'static>;
/// A type with its constructors and eliminators.
pub type Data = hit_core::model::Data<'static>;
/// A point or a path.
pub type Constructor = hit_core::model::Constructor<'static>;
/// An argument of a constructor.
pub type Argument = hit_core::model::Argument<'static>;
/// What a constructor connects.
pub type Boundary = hit_core::model::Boundary<'static>;
/// A recursor or an induction principle.
pub type Eliminator = hit_core::model::Eliminator<'static>;
/// What an eliminator asks for one constructor.
pub type Method = hit_core::model::Method<'static>;
/// What an eliminator does on one constructor.
pub type Rule = hit_core::model::Rule<'static>;
/// An Agda expression.
pub type Term = hit_core::model::Term<'static>;
/// What a function is applied to, or what a lambda binds.
pub type Operand = hit_core::model::Operand<'static>;
/// One step of a telescope.
pub type Binder = hit_core::model::Binder<'static>;
