//! A value as its Agda term.

use hit_base::Collect;

use super::description::{Relation, Ty, Variant};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::names::local;

impl<'e> Emitter<'e> {
    pub(super) fn to_agda(&self) -> TokenStream {
        let (alloc, generics, writable) = (&self.alloc, self.generics(), self.writable());
        let writers = (0..generics.len()).map(|at| format_ident!("write_{at}"));
        let body = self.matching(&self.values.points, |point| self.application(point));
        quote! {
            /// Its Agda term, with the constructors unqualified. Takes a writer for each type parameter.
            pub fn to_agda(
                &self,
                #(#writers: &dyn ::core::ops::Fn(&#generics) -> #alloc::string::String),*
            ) -> #alloc::string::String
            where
                #writable
            {
                #body
            }
        }
    }

    /// That each Rust type of an `extern` is `ToAgda`. The binder keeps a false bound from being an error.
    pub(super) fn writable(&self) -> TokenStream {
        let (facade, types) =
            (self.facade, self.values.foreign.iter().map(|path| crate::expansion::parse(path)));
        quote!(#(for<'any> #types: #facade::values::ToAgda,)*)
    }

    pub(super) fn agda_trait(&self) -> TokenStream {
        let (facade, generics, value, writable) =
            (self.facade, self.generics(), self.generic_name("Value"), self.writable());
        let writers = generics.iter().map(|_generic| self.by_trait(&quote!(__part)));
        quote! {
            impl<#(#generics: #facade::values::ToAgda),*> #facade::values::ToAgda for #value where #writable {
                fn write_agda(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __out.write_str(&self.to_agda(#(&|__part| #writers),*))
                }
            }
        }
    }

    /// A `String` for a reference whose type is `ToAgda`.
    pub(super) fn by_trait(&self, value: &TokenStream) -> TokenStream {
        let facade = self.facade;
        self.formatted("{}", &[quote!(#facade::values::__Bare(#value))])
    }

    fn application(&self, point: &'e Variant) -> TokenStream {
        let Self { alloc, values, .. } = self;
        let name = &self.docs.agda_names[point.position];
        // The parameters are implicit too, and come first.
        let skipped = if point.fields.first().is_some_and(|first| first.implicit) {
            values.agda_parameters
        } else {
            0
        };
        let mut template = format!("{{}}{}", " {{_}}".repeat(skipped));
        let args = point.fields.iter().enumerate().map(|(at, field)| {
            template += if field.implicit { " {{ {} }}" } else { " {}" };
            let local = local(values.parameters.len() + at);
            self.atom(&field.ty, quote!(#local))
        });
        let args = args.collect_vec();
        quote!(#alloc::format!(#template, #name, #(#args),*))
    }

    fn atom(&self, ty: &Ty, value: TokenStream) -> TokenStream {
        let (facade, term) = (self.facade, self.term(ty, value));
        quote!(#facade::values::__Atom(&#term))
    }

    /// A call of `format!`.
    pub(super) fn formatted(&self, template: &str, parts: &[TokenStream]) -> TokenStream {
        let alloc = &self.alloc;
        quote!(#alloc::format!(#template #(, #parts)*))
    }

    /// A `String` for the reference `value`.
    fn term(&self, ty: &Ty, value: TokenStream) -> TokenStream {
        let facade = self.facade;
        match ty {
            Ty::Nat => self.formatted("{}", &[value]),
            Ty::Text => self.formatted("{}", &[quote!(#facade::values::__text(#value))]),
            Ty::Condition(Relation::Equal(_), _) => self.formatted("refl", &[]),
            Ty::Condition(Relation::Apart(_), _) => self.formatted("λ ()", &[]),
            Ty::Condition(..) => self.formatted("_", &[]),
            Ty::Foreign(_) => self.by_trait(&value),
            Ty::Generic(at) => {
                let writer = format_ident!("write_{at}");
                quote!(#writer(#value))
            }
            Ty::Data(data) => {
                let writers = data.types.iter().map(|ty| self.term(ty, quote!(__part)));
                quote!(#value.to_agda(#(&|__part| #writers),*))
            }
            Ty::Builtin(builtin, types) => {
                (builtin.to_agda)(self, &value, &|at, part| self.atom(&types[at], part))
            }
        }
    }
}
