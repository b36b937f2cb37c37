//! What a Rust program gets from the macro.

mod model;
mod value_shapes;
mod values;
