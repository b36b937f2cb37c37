//! What is refused, where, and in which words.

mod errors;
mod from_rustc;
mod habits;
mod limits;
mod robustness;
