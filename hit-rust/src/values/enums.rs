//! The enums of points and of laws, with a function for each variant.

use super::description::Variant;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::names::{Member, function};

impl<'e> Emitter<'e> {
    pub(super) fn enums(&self) -> TokenStream {
        let Self { attributes, values, .. } = self;
        let name = &values.name;
        let points = format!(
            "A representative of an element of `{name}`. Its `==` does not follow the paths."
        );
        let laws = format!("A path between two points of `{name}`: one instance of a law.");
        let enums = [("Value", points, &values.points), ("Path", laws, &values.laws)];
        let enums = enums.map(|(ending, docs, variants)| self.declaration(ending, &docs, variants));
        let (generics, folder, output) = (self.generics(), self.folder(), self.output(name));
        let [value, fold, path] = super::ENDINGS.map(|ending| self.generic_name(ending));
        let ends = self.matching(&values.laws, |law| {
            let ends = law.results.iter().map(|end| self.expr(end, &law.fields));
            quote!((#(#ends),*))
        });
        quote! {
            #(#enums)*
            #attributes
            impl<#(#generics: ::core::clone::Clone),*> #path {
                /// The two values that it makes equal.
                pub fn ends(&self) -> (#value, #value) {
                    #ends
                }

                /// Whether a fold has the same result for both ends.
                pub fn holds<#folder>(&self, fold: &#folder) -> ::core::primitive::bool
                where
                    #folder: #fold + ?::core::marker::Sized,
                    #folder::#output: ::core::cmp::PartialEq,
                {
                    let ends = self.ends();
                    ends.0.fold(fold) == ends.1.fold(fold)
                }
            }
        }
    }

    fn declaration(&self, ending: &str, docs: &str, variants: &'e [Variant]) -> TokenStream {
        let Self { attributes, visibility, .. } = self;
        let (name, generics) = (self.generic_name(ending), self.generics());
        let declared = variants.iter().map(|variant| self.variant(variant));
        let functions = variants.iter().map(|variant| self.constructor(variant));
        let unused = self.has_unused_generic(variants).then(|| {
            quote! {
                #[doc(hidden)]
                __Unused(::core::convert::Infallible, ::core::marker::PhantomData<(#(#generics,)*)>),
            }
        });
        quote! {
            #[doc = #docs]
            #[::core::prelude::v1::derive(
                ::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
            )]
            #attributes
            #visibility enum #name { #(#declared,)* #unused }

            #attributes
            impl<#(#generics),*> #name { #(#functions)* }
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
        quote!(#[doc = #docs] #shaped)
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
