//! Agda judges what the command writes.

#[path = "../call/mod.rs"]
mod call;
mod check;
mod edit_loop;
mod hosts;
mod imports;
mod library;
mod notation;
mod options;
mod sets;
