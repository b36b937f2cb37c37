//! The procedural macros behind [`hit-dsl`](https://docs.rs/hit-dsl). Use them through that crate.

use std::path::PathBuf;

use proc_macro::TokenStream;

/// The file that the call is written in. The first token is the facade's own.
fn caller(input: &TokenStream) -> Option<PathBuf> {
    input.clone().into_iter().nth(1).and_then(|token| token.span().local_file())
}

/// Implements `hit::hit!`.
#[proc_macro]
pub fn hit(input: TokenStream) -> TokenStream {
    let caller = caller(&input);
    hit_core::macros::hit(input.into(), caller.as_deref()).into()
}

/// Implements `hit::include_hit!`.
#[proc_macro]
pub fn include_hit(input: TokenStream) -> TokenStream {
    let caller = caller(&input);
    hit_core::macros::include_hit(input.into(), caller.as_deref()).into()
}
