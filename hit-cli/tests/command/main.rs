//! The command, without Agda.

#[path = "../call/mod.rs"]
mod call;
mod calls;
mod help;
mod library;
mod notation;
mod ownership;
mod stale_output;
mod watching;
