//! The items for each `data`. Every path in them is absolute, and every helper is in a `const _`.

use hit_base::Collect;
use hit_parser::syntax::Omit;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::constant::{Docs, Generated};
use super::items::Item;

/// `generated` is the module, or else invocations of `compile_error!`.
///
/// Those errors become the value of the model. rustc then knows that the constants are broken, and
/// says nothing about the code that uses them.
pub fn expand(
    facade: &TokenStream,
    items: &[Item],
    generated: Result<Generated, TokenStream>,
    place: impl Fn(&Item) -> Span,
) -> TokenStream {
    let (constants, docs, values) = match generated {
        Ok(Generated { constants, docs, values }) => (parse(&constants), docs, values),
        Err(errors) => {
            (quote!(pub const MODULE: &Module = { #errors };), Vec::new(), Default::default())
        }
    };
    let blocks = values.chunk_by(|first, second| first.block == second.block);
    let values = blocks.map(|block| super::values::items(facade, block, items, &docs, &place));
    let (declarations, implementations): (TokenStream, TokenStream) = items
        .iter()
        .enumerate()
        .map(|(position, item)| data(facade, item, place(item), position, docs.get(position)))
        .unzip();
    quote! {
        #declarations
        #(#values)*
        #[allow(dead_code, unused_imports, unreachable_pub, clippy::all, clippy::pedantic)]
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
    facade: &TokenStream,
    item: &Item,
    span: Span,
    position: usize,
    docs: Option<&Docs>,
) -> (TokenStream, TokenStream) {
    // Raw, so that a keyword can name a type.
    let is_plain = item.name.starts_with(char::is_uppercase);
    let name =
        if is_plain { Ident::new(&item.name, span) } else { Ident::new_raw(&item.name, span) };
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
        #[allow(dead_code, non_camel_case_types, unreachable_pub, clippy::all, clippy::pedantic, rustdoc::all)]
        #attributes
        #visibility struct #name;

        #[doc = #enum_docs]
        #[#derive(#common)]
        #[allow(dead_code, non_camel_case_types, unreachable_pub, clippy::all, clippy::pedantic, rustdoc::all)]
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
