//! A value as its Agda term.

use hit_base::Collect;

use super::description::{Ty, Variant};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::names::local;

impl<'e> Emitter<'e> {
    pub(super) fn to_agda(&self) -> TokenStream {
        let (alloc, generics) = (&self.alloc, self.generics());
        let writers = (0..generics.len()).map(|at| format_ident!("write_{at}"));
        let body = self.matching(&self.values.points, |point| self.application(point));
        quote! {
            /// Its Agda term, with the constructors unqualified. Takes a writer for each type parameter.
            pub fn to_agda(
                &self,
                #(#writers: &dyn ::core::ops::Fn(&#generics) -> #alloc::string::String),*
            ) -> #alloc::string::String {
                #body
            }
        }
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
            Ty::Equal(_) => self.formatted("refl", &[]),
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
