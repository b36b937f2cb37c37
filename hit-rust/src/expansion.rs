//! The items for each `data`. Every path in them is absolute, and every helper is in a `const _`.

use hit_base::Collect;
use hit_parser::syntax::Omit;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::constant::{Docs, Generated};
use super::items::Item;
use super::values::stand_ins;

/// Where the items go.
pub struct Site<'s> {
    /// The path of the library.
    pub facade: &'s TokenStream,
    /// For a macro: where each type is written. Otherwise the items are for a file.
    pub place: Option<&'s dyn Fn(&Item) -> Span>,
}

impl Site<'_> {
    /// A name that rustc takes for the macro's own raises no lint, and its errors still point into the spec.
    pub(crate) fn span(&self, item: &Item) -> Span {
        self.place.map_or(Span::call_site(), |place| Span::call_site().located_at(place(item)))
    }

    /// Clippy looks into macros, and objects to signatures that the spec dictates. rustc does not, and a
    /// macro must not allow its lints, since `allow` is an error under a `forbid`.
    fn allowances(&self) -> TokenStream {
        let of_rustc = self.place.is_none().then(|| {
            quote! {
                #[allow(warnings, unreachable_pub, unused_qualifications, unused_extern_crates, unused_results)]
                #[allow(dead_code, unused, nonstandard_style, unreachable_code, private_interfaces, private_bounds)]
            }
        });
        quote! {
            #of_rustc
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]
        }
    }

    /// What stands on every item of a type.
    pub(crate) fn attributes(&self, item: &Item) -> TokenStream {
        [self.allowances(), parse(&item.attributes)].into_iter().collect()
    }
}

/// `generated` is the module, or else invocations of `compile_error!`.
///
/// Those errors become the value of the model. rustc then knows that the constants are broken, and
/// says nothing about the code that uses them.
pub fn expand(
    site: &Site,
    items: &[Item],
    generated: Result<Generated, Vec<TokenStream>>,
) -> TokenStream {
    let (constants, docs, values) = match generated {
        Ok(Generated { constants, docs, values }) => {
            let blocks = values.chunk_by(|first, second| first.block == second.block);
            let values =
                blocks.map(|block| super::values::items(site, block, items, &docs)).collect_vec();
            (parse(&constants), docs, values)
        }
        Err(errors) => {
            let outlined =
                items.iter().filter_map(|item| Some(stand_ins(site, item, item.outline.as_ref()?)));
            (
                quote!(pub const MODULE: &Module = { #(#errors)* };),
                Vec::new(),
                outlined.collect_vec(),
            )
        }
    };
    let (declarations, implementations): (TokenStream, TokenStream) = items
        .iter()
        .enumerate()
        .map(|(position, item)| data(site, item, position, docs.get(position)))
        .unzip();
    let (facade, allowances) = (site.facade, site.allowances());
    quote! {
        #declarations
        #(#values)*
        #allowances
        const _: () = {
            mod __hit {
                use ::core::option::Option::{None, Some};
                use #facade::model::{Constant as Named, Term as T, *};
                #constants
            }
            #implementations
        };
    }
}

pub(super) fn parse(source: &str) -> TokenStream {
    source.parse().expect("generated Rust is made of valid tokens")
}

fn data(
    site: &Site,
    item: &Item,
    position: usize,
    docs: Option<&Docs>,
) -> (TokenStream, TokenStream) {
    let (facade, span, allowances) = (site.facade, site.span(item), site.allowances());
    let name = item.identifier(span);
    let constructor = Ident::new(&item.enum_name(), span);
    let variants = item.variants.iter().map(|variant| format_ident!("{variant}")).collect_vec();
    let (visibility, attributes) = (parse(&item.visibility), parse(&item.attributes));
    let position = Literal::usize_unsuffixed(position);

    const REFUSED: &str = "The spec has an error.";
    let data_docs = docs.map_or(REFUSED, |docs| &docs.data);
    let variant_docs =
        (0..variants.len()).map(|at| docs.map_or(REFUSED, |docs| &docs.constructors[at]));
    let enum_docs = format!("The constructors of `{}`.", item.name);
    let derive = quote!(::core::prelude::v1::derive);
    let common = quote!(
        ::core::clone::Clone,
        ::core::marker::Copy,
        ::core::fmt::Debug,
        ::core::cmp::PartialEq,
        ::core::cmp::Eq,
        ::core::hash::Hash
    );
    let declarations = quote! {
        #[doc = #data_docs]
        #[#derive(#common)]
        #allowances
        #attributes
        #visibility struct #name;

        #[doc = #enum_docs]
        #[#derive(#common)]
        #allowances
        #attributes
        #visibility enum #constructor {
            #(#[doc = #variant_docs] #variants,)*
        }
    };

    let (model, usize) = (quote!(#facade::model), quote!(::core::primitive::usize));
    let index = if variants.is_empty() { quote!(match self {}) } else { quote!(self as #usize) };
    let kept = [
        (Omit::Rec, "recursor", "the recursor"),
        (Omit::Ind, "induction", "the induction principle"),
    ];
    let accessors = kept.into_iter().filter(|(omit, ..)| !item.omitted.contains(omit)).map(
        |(_, field, title)| {
            let [field, method, rule] =
                ["", "_method", "_rule"].map(|ending| format_ident!("{field}{ending}"));
            let docs = [
                format!(" Its method in {title}."),
                format!(" Its rule for {title}, if it has one."),
            ];
            let [method_docs, rule_docs] = docs;
            quote! {
                #[doc = #method_docs]
                pub const fn #method(self) -> &'static #model::Method {
                    #name::MODEL.#field.method(self.index()).expect("each constructor has a method")
                }

                #[doc = #rule_docs]
                pub const fn #rule(self) -> ::core::option::Option<&'static #model::Rule> {
                    #name::MODEL.#field.rule(self.index())
                }
            }
        },
    );
    let implementations = quote! {
        #attributes
        impl #name {
            /// The whole Agda module. It is self-contained.
            pub const AGDA: &'static ::core::primitive::str = Self::MODULE.agda;
            /// The module that this type is declared in.
            pub const MODULE: &'static #model::Module = __hit::MODULE;
            /// This type, with its constructors and eliminators.
            pub const MODEL: &'static #model::Data = &Self::MODULE.data[#position];
        }

        #attributes
        impl #constructor {
            /// Every constructor, in the order of the spec.
            pub const ALL: &'static [Self] = &[#(Self::#variants),*];

            /// Its position among the constructors.
            pub const fn index(self) -> #usize {
                #index
            }

            /// Its model.
            pub const fn constructor(self) -> &'static #model::Constructor {
                &#name::MODEL.constructors[self.index()]
            }

            #(#accessors)*
        }
    };
    (declarations, implementations)
}
