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
mod schema;
mod stand_ins;
mod terms;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use hit_base::Collect;

use super::constant::Docs;
use super::expansion::{Site, parse};
use super::items::Item;
pub use description::Values;
pub(crate) use names::function_name;
pub use read::read_values;
pub(crate) use stand_ins::{Outline, stand_ins};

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
    /// What stands on every item.
    attributes: TokenStream,
    visibility: TokenStream,
    /// The name of the crate `alloc`, which the library itself must not link.
    alloc: Ident,
}

/// The items of the types of one block. They share one fold trait.
pub(super) fn items(site: &Site, block: &[Values], items: &[Item], docs: &[Docs]) -> TokenStream {
    let emitter = |values| Emitter::new(site, values, block, items, docs);
    let emitters = block.iter().map(emitter).collect_vec();
    emitters.iter().map(Emitter::items).chain([fold::fold_trait(&emitters)]).collect()
}

/// The arguments of the methods, as their docs show them.
const ARGUMENTS: [&str; 5] = ["fold", "trials", "observe", "function", "parameters"];

impl<'e> Emitter<'e> {
    fn new(
        site: &'e Site,
        values: &'e Values,
        block: &'e [Values],
        items: &'e [Item],
        docs: &'e [Docs],
    ) -> Self {
        let (item, docs) = (&items[values.position], &docs[values.position]);
        let alloc = format_ident!("__alloc_for_{}", values.name);
        let (attributes, visibility) = (site.attributes(item), parse(&item.visibility));
        Self {
            facade: site.facade,
            values,
            block,
            item,
            docs,
            span: site.span(item),
            attributes,
            visibility,
            alloc,
        }
    }

    fn items(&self) -> TokenStream {
        let Self { attributes, alloc, values, .. } = self;
        let ([value, path], generics) =
            (["Value", "Path"].map(|ending| self.generic_name(ending)), self.generics());
        let (enums, agda_trait, laws, shadows) =
            (self.enums(), self.agda_trait(), self.laws(), self.bound_names());
        let of_values =
            [self.constructors(&values.points), self.fold(), self.indices(), self.to_agda()];
        let of_paths = [self.constructors(&values.laws), self.ends()];
        quote! {
            #attributes
            extern crate alloc as #alloc;
            #enums
            #attributes
            const _: () = {
                #(fn #shadows() {})*
                impl<#(#generics),*> #value { #(#of_values)* }
                impl<#(#generics),*> #path { #(#of_paths)* }
                #agda_trait
                #laws
            };
        }
    }

    /// The variables that do not start with `__`. A pattern would mean a constant or a static of such a name
    /// if one were in scope, so a function hides each.
    fn bound_names(&self) -> Vec<Ident> {
        let members = self
            .values
            .variants()
            .flat_map(|variant| self.members(variant))
            .map(|member| member.parameter);
        let writers = (0..self.values.generics.len()).map(|at| format_ident!("write_{at}"));
        let mut names = members
            .chain(writers)
            .chain(ARGUMENTS.map(|name| format_ident!("{name}")))
            .collect_vec();
        names.sort();
        names.dedup();
        names
    }
}
