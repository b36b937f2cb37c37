//! What a Rust program gets from the macro.

mod conditions;
mod model;
mod store;
mod trials;
mod value_shapes;
mod values;
