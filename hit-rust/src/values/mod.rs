//! The items of `#[derive(Values)]`: a value enum, a fold trait and a path enum.

mod agda;
mod builtins;
mod description;
mod enums;
mod fold;
mod indices;
mod laws;
mod names;
mod read;
mod terms;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use hit_base::Collect;

use super::constant::Docs;
use super::items::Item;
pub use description::Values;
pub(crate) use names::function_name;
pub use read::read_values;

/// The endings of the three items' names.
pub(super) const ENDINGS: [&str; 3] = ["Value", "Fold", "Path"];

/// Writes the items of one type.
struct Emitter<'e> {
    facade: &'e TokenStream,
    values: &'e Values,
    /// The types that it is declared with, itself included.
    block: &'e [Values],
    item: &'e Item,
    docs: &'e Docs,
    span: Span,
    /// What stands on every item: the lints that a spec's names may raise, and its own attributes.
    attributes: TokenStream,
    visibility: TokenStream,
    /// The name of the crate `alloc`, which the library itself must not link.
    alloc: proc_macro2::Ident,
}

/// The items of the types of one block. They share one fold trait.
pub(super) fn items(
    facade: &TokenStream,
    block: &[Values],
    items: &[Item],
    docs: &[Docs],
    place: &dyn Fn(&Item) -> Span,
) -> TokenStream {
    let emitter = |values| Emitter::new(facade, values, block, items, docs, place);
    let emitters = block.iter().map(emitter).collect_vec();
    emitters.iter().map(Emitter::items).chain([fold::fold_trait(&emitters)]).collect()
}

impl<'e> Emitter<'e> {
    fn new(
        facade: &'e TokenStream,
        values: &'e Values,
        block: &'e [Values],
        items: &'e [Item],
        docs: &'e [Docs],
        place: &dyn Fn(&Item) -> Span,
    ) -> Self {
        let (item, docs) = (&items[values.position], &docs[values.position]);
        let users = super::expansion::parse(&item.attributes);
        let attributes = quote! {
            #[allow(warnings, unreachable_pub, unused_qualifications, unused_extern_crates, unused_results)]
            #[allow(dead_code, unused, nonstandard_style, unreachable_code, private_interfaces, private_bounds)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]
            #users
        };
        let alloc = quote::format_ident!("__alloc_for_{}", values.name);
        let visibility = super::expansion::parse(&item.visibility);
        Self { facade, values, block, item, docs, span: place(item), attributes, visibility, alloc }
    }

    fn items(&self) -> TokenStream {
        let Self { attributes, alloc, .. } = self;
        let (value, generics) = (self.generic_name("Value"), self.generics());
        let (enums, laws) = (self.enums(), self.laws());
        let methods = [self.fold(), self.indices(), self.to_agda()];
        quote! {
            #attributes
            extern crate alloc as #alloc;
            #enums
            #attributes
            impl<#(#generics),*> #value { #(#methods)* }
            #laws
        }
    }
}
