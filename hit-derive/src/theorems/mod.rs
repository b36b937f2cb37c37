//! The proof methods that the derives of theorems share.
//!
//! Eliminators follow the shapes of a signature. These proofs follow the types of the arguments instead,
//! since they also have to look into those that have nothing to do with the block.

pub(crate) mod comparison;
pub(crate) mod former;
pub(crate) mod functor;
pub(crate) mod induction;
pub(crate) mod library_dec;
pub(crate) mod obstacle;
pub(crate) mod pointwise;
pub(crate) mod tuple;
