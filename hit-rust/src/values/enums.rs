//! The enums of points and of laws, with a function for each variant.

use super::description::Variant;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::names::{Member, function};
use crate::expansion::parse;

/// The enums have these anyway, and Rust refuses a second one.
fn without_usual_derives(attribute: &str) -> String {
    let Some(list) = attribute.strip_prefix(" derive(").and_then(|rest| rest.strip_suffix(')'))
    else {
        return attribute.into();
    };
    let is_new =
        |name: &&str| !["Clone", "Debug", "PartialEq", "Eq", "Hash"].contains(&name.trim());
    format!(
        "::core::prelude::v1::derive({})",
        list.split(',').filter(is_new).collect::<Vec<_>>().join(",")
    )
}

impl<'e> Emitter<'e> {
    pub(super) fn enums(&self) -> TokenStream {
        let name = &self.values.name;
        let points = format!(
            "A representative of an element of `{name}`. Its `==` does not follow the paths."
        );
        let laws = format!("A path between two points of `{name}`: one instance of a law.");
        [
            self.declaration("Value", &points, &self.values.points),
            self.declaration("Path", &laws, &self.values.laws),
        ]
        .into_iter()
        .collect()
    }

    /// The functions that build these variants.
    pub(super) fn constructors(&self, variants: &'e [Variant]) -> TokenStream {
        variants.iter().map(|variant| self.constructor(variant)).collect()
    }

    pub(super) fn ends_need_parameters(&self) -> bool {
        let ends = || self.values.laws.iter().flat_map(|law| &law.ends);
        self.values.functions.iter().any(|function| ends().any(|end| end.calls(&function.name)))
    }

    /// The methods of a path.
    pub(super) fn ends(&self) -> TokenStream {
        let (generics, folder, output) =
            (self.generics(), self.folder(), self.output(&self.values.name));
        let [value, fold, methods] =
            ["Value", "Fold", "Parameters"].map(|ending| self.generic_name(ending));
        let ends = self.matching(&self.values.laws, |law| {
            let ends = law.ends.iter().map(|end| self.expr(end, &law.fields));
            quote!(::core::option::Option::Some((#(#ends),*)))
        });
        let [parameters, passed] = self.parameters(self.ends_need_parameters());
        let (supplies, supplier) =
            self.ends_need_parameters().then(|| (quote!(+ #methods), quote!(fold))).unzip();
        let overflow = format!(
            "a number in the ends of this path of `{}` does not fit in 64 bits",
            self.values.name
        );
        let cloned = quote!(#(#generics: ::core::clone::Clone,)*);
        quote! {
            #[doc(hidden)]
            pub fn __ends(&self, #parameters) -> ::core::option::Option<(#value, #value)> where #cloned {
                #ends
            }

            /// The two values that it makes equal.
            ///
            /// # Panics
            ///
            /// If a sum or a product in them overflows.
            #[track_caller]
            pub fn ends(&self, #parameters) -> (#value, #value) where #cloned {
                self.__ends(#passed).expect(#overflow)
            }

            /// Whether a fold has the same result for both ends.
            #[track_caller]
            pub fn holds<#folder>(&self, fold: &#folder) -> ::core::primitive::bool
            where
                #cloned
                #folder: #fold #supplies + ?::core::marker::Sized,
                #folder::#output: ::core::cmp::PartialEq,
            {
                let __ends = self.ends(#supplier);
                __ends.0.fold(fold) == __ends.1.fold(fold)
            }
        }
    }

    fn declaration(&self, ending: &str, docs: &str, variants: &'e [Variant]) -> TokenStream {
        let Self { attributes, visibility, values, .. } = self;
        let (name, generics) = (self.generic_name(ending), self.generics());
        let declared = variants.iter().map(|variant| self.variant(variant));
        let has_serde = values.attributes.iter().any(|text| {
            text.starts_with(" derive")
                && (text.contains("Serialize") || text.contains("Deserialize"))
        });
        let unused = self.has_unused_generic(variants).then(|| {
            let skip = has_serde.then(|| quote!(#[serde(skip)]));
            quote! {
                #[doc(hidden)]
                #skip
                __Unused(::core::convert::Infallible, ::core::marker::PhantomData<(#(#generics,)*)>),
            }
        });
        let passed_on =
            values.attributes.iter().map(|attribute| parse(&without_usual_derives(attribute)));
        quote! {
            #[doc = #docs]
            #[::core::prelude::v1::derive(
                ::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
            )]
            #(#[#passed_on])*
            #attributes
            #visibility enum #name { #(#declared,)* #unused }
        }
    }

    fn variant(&self, variant: &'e Variant) -> TokenStream {
        let (docs, alloc) = (&self.docs.constructors[variant.position], &self.alloc);
        let shaped = self.shaped(variant, |member, label| {
            let (ty, name) = (self.ty(&member.field.ty), member.field.name.as_deref());
            let docs = name.map_or("An argument.".into(), |name| format!("The argument `{name}`."));
            let ty =
                if self.is_boxed(variant, member) { quote!(#alloc::boxed::Box<#ty>) } else { ty };
            quote!(#[doc = #docs] #label #ty)
        });
        let passed_on = variant.attributes.iter().map(|attribute| parse(attribute));
        quote!(#[doc = #docs] #(#[#passed_on])* #shaped)
    }

    fn constructor(&self, variant: &'e Variant) -> TokenStream {
        let (docs, alloc) = (&self.docs.constructors[variant.position], &self.alloc);
        let (name, members) = (function(&variant.name), self.members(variant));
        let names = members.iter().map(|member| &member.parameter);
        let types = members.iter().map(|member| self.ty(&member.field.ty));
        let built =
            self.shaped(variant, |member @ Member { parameter: name, .. }, label| {
                match self.is_boxed(variant, member) {
                    true => quote!(#label #alloc::boxed::Box::new(#name)),
                    false => quote!(#label #name),
                }
            });
        quote! {
            #[doc = #docs]
            pub fn #name(#(#names: #types),*) -> Self {
                Self::#built
            }
        }
    }
}
