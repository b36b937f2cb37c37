//! A value as its Agda term.

use hit_logic::values::{Builtin, Ty, Variant};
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
        let args: Vec<TokenStream> = args.collect();
        quote!(#alloc::format!(#template, #name, #(#args),*))
    }

    fn atom(&self, ty: &Ty, value: TokenStream) -> TokenStream {
        let (facade, term) = (self.facade, self.term(ty, value));
        quote!(#facade::values::__Atom(&#term))
    }

    /// A `String` for the reference `value`.
    fn term(&self, ty: &Ty, value: TokenStream) -> TokenStream {
        let Self { facade, alloc, .. } = self;
        let text = |text: &str| quote!(#alloc::format!(#text));
        let applied =
            |template: &str, parts: &[TokenStream]| quote!(#alloc::format!(#template, #(#parts),*));
        let part = |ty: &Ty| self.atom(ty, quote!(__part));
        match ty {
            Ty::Nat | Ty::Builtin(Builtin::Bool, _) => applied("{}", &[value]),
            Ty::Text => applied("{}", &[quote!(#facade::values::__text(#value))]),
            Ty::Equal(_) => text("refl"),
            Ty::Generic(at) => {
                let writer = format_ident!("write_{at}");
                quote!(#writer(#value))
            }
            Ty::Data(data) => {
                let writers = data.types.iter().map(|ty| self.term(ty, quote!(__part)));
                quote!(#value.to_agda(#(&|__part| #writers),*))
            }
            Ty::Builtin(Builtin::Unit | Builtin::Empty, _) => text("tt"),
            Ty::Builtin(Builtin::List, types) => {
                let (empty, more) =
                    (text("[]"), applied("{} ∷ {}", &[part(&types[0]), quote!(__rest)]));
                quote!(::core::iter::DoubleEndedIterator::rfold(#value.iter(), #empty, |__rest, __part| #more))
            }
            Ty::Builtin(Builtin::Maybe, types) => {
                let (nothing, just) = (text("nothing"), applied("just {}", &[part(&types[0])]));
                quote!(#value.as_ref().map_or(#nothing, |__part| #just))
            }
            Ty::Builtin(Builtin::Either, types) => {
                let (left, right) = (
                    applied("left {}", &[part(&types[0])]),
                    applied("right {}", &[part(&types[1])]),
                );
                quote!((match #value {
                    #facade::values::Either::Left(__part) => #left,
                    #facade::values::Either::Right(__part) => #right,
                }))
            }
            Ty::Builtin(Builtin::Sigma, types) => applied(
                "{} , {}",
                &[
                    self.atom(&types[0], quote!((&#value.0))),
                    self.atom(&types[1], quote!((&#value.1))),
                ],
            ),
        }
    }
}
