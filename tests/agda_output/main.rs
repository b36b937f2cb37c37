//! Agda judges what is generated from the cases, from the manual and for Rust values.

mod cases;
mod hosts;
mod manual;
mod oracle;
mod proved;
mod values;
