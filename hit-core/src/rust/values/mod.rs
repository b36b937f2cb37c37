//! The items of `#[derive(Values)]`: a value enum, a fold trait and a path enum.

mod agda;
mod enums;
mod fold;
mod indices;
mod laws;
mod names;
mod terms;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::constant::Docs;
use super::items::Item;
use crate::values::Values;

/// The endings of the three items' names.
pub(super) const ENDINGS: [&str; 3] = ["Value", "Fold", "Path"];

/// Writes the items of one type.
struct Emitter<'e> {
    facade: &'e TokenStream,
    values: &'e Values,
    item: &'e Item,
    docs: &'e Docs,
    span: Span,
    /// What stands on every item: the lints that a spec's names may raise, and its own attributes.
    attributes: TokenStream,
    visibility: TokenStream,
    /// The name of the crate `alloc`, which the library itself must not link.
    alloc: proc_macro2::Ident,
}

pub(super) fn items(
    facade: &TokenStream,
    values: &Values,
    item: &Item,
    docs: &Docs,
    span: Span,
) -> TokenStream {
    let own = super::expansion::parse(&item.attributes);
    let attributes = quote! {
        #[allow(warnings, unreachable_pub, unused_qualifications, unused_extern_crates, unused_results)]
        #[allow(dead_code, unused, nonstandard_style, unreachable_code, private_interfaces, private_bounds)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]
        #own
    };
    let alloc = quote::format_ident!("__alloc_for_{}", values.name);
    let visibility = super::expansion::parse(&item.visibility);
    let emitter = Emitter { facade, values, item, docs, span, attributes, visibility, alloc };
    let Emitter { attributes, alloc, .. } = &emitter;
    let (value, generics) = (emitter.own("Value"), emitter.generics());
    let (enums, fold_trait, laws) = (emitter.enums(), emitter.fold_trait(), emitter.laws());
    let methods = [emitter.fold(), emitter.indices(), emitter.to_agda()];
    quote! {
        #attributes
        extern crate alloc as #alloc;
        #enums
        #fold_trait
        #attributes
        impl<#(#generics),*> #value { #(#methods)* }
        #laws
    }
}
