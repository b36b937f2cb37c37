//! The procedural macros behind [`hit-dsl`](https://docs.rs/hit-dsl). Use them through that crate.

use proc_macro::TokenStream;

/// Implements `hit::hit!`.
#[proc_macro]
pub fn hit(input: TokenStream) -> TokenStream {
    hit_core::rust::hit(input.into()).into()
}

/// Implements `hit::include_hit!`.
#[proc_macro]
pub fn include_hit(input: TokenStream) -> TokenStream {
    let caller = input.clone().into_iter().nth(1).and_then(|path| path.span().local_file());
    hit_core::rust::include_hit(input.into(), caller.as_deref()).into()
}
