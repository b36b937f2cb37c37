//! The recursor: a trait of methods, and the function that runs them.

use super::description::Ty;
use hit_base::Collect;
use hit_kernel::Global;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::names::{function, local, method};

pub(super) fn fold_trait(block: &[Emitter]) -> TokenStream {
    let Emitter { attributes, visibility, .. } = &block[0];
    let name = block[0].generic_name("Fold");
    let names = block.iter().map(|emitter| format!("`{}`", emitter.values.name)).collect_vec();
    let docs = format!(
        "The recursor of {0}. To be a function on {0}, it has to respect the paths.",
        names.join(", ")
    );
    let members = block.iter().map(Emitter::fold_members);
    let parameters = block[0].parameters_trait();
    quote! {
        #[doc = #docs]
        #attributes
        #visibility trait #name { #(#members)* }
        #parameters
    }
}

impl Emitter<'_> {
    fn parameters_trait(&self) -> Option<TokenStream> {
        let (Self { attributes, visibility, values, .. }, name) =
            (self, self.generic_name("Parameters"));
        let docs = format!("The parameters of `{}` that are functions or relations.", values.name);
        let methods = values.functions.iter().map(|function| {
            let docs = format!("The parameter `{}`.", function.name);
            let (name, types) =
                (method(&function.name), function.arguments.iter().map(|ty| self.ty(ty)));
            let result =
                function.result.as_ref().map_or(quote!(::core::primitive::bool), |ty| self.ty(ty));
            quote!(#[doc = #docs] fn #name(&self, #(_: &#types),*) -> #result;)
        });
        (!values.functions.is_empty())
            .then(|| quote!(#[doc = #docs] #attributes #visibility trait #name { #(#methods)* }))
    }

    fn fold_members(&self) -> TokenStream {
        let output = self.output(&self.values.name);
        let methods = self.values.points.iter().map(|point| {
            let docs = &self.docs.constructors[point.position];
            let name = function(&point.name);
            let members = self.members(point);
            let names = members.iter().map(|member| &member.parameter);
            let types = members.iter().map(|member| self.hypothesis(&member.field.ty));
            quote!(#[doc = #docs] fn #name(&self, #(#names: #types),*) -> Self::#output;)
        });
        quote! {
            /// What a value is folded into.
            type #output;
            #(#methods)*
        }
    }

    /// What a method gets for an argument: results in the place of the type itself, and references.
    fn hypothesis(&self, ty: &Ty) -> TokenStream {
        match ty {
            Ty::Data(data) if data.is_in_block => {
                let output = self.output(&data.name);
                quote!(Self::#output)
            }
            _ if ty.is_recursive() => self.ty_from(ty, &|part| self.hypothesis(part)),
            _ => {
                let ty = self.ty(ty);
                quote!(&#ty)
            }
        }
    }

    pub(super) fn fold(&self) -> TokenStream {
        let (folder, fold, output) =
            (self.folder(), self.generic_name("Fold"), self.output(&self.values.name));
        let body = self.matching(&self.values.points, |point| {
            let name = function(&point.name);
            let args = self.members(point).into_iter().map(|member| {
                let local = local(member.variable);
                self.folded(&member.field.ty, quote!(#local))
            });
            quote!(<#folder as #fold>::#name(fold, #(#args),*))
        });
        quote! {
            /// Runs a fold, from the leaves up.
            pub fn fold<#folder: #fold + ?::core::marker::Sized>(&self, fold: &#folder) -> #folder::#output {
                #body
            }
        }
    }

    fn folded(&self, ty: &Ty, value: TokenStream) -> TokenStream {
        let Ty::Builtin(container, types) = ty else {
            return if ty.is_recursive() { quote!(#value.fold(fold)) } else { value };
        };
        let element = || self.folded(&types[0], quote!(__part));
        match container.global {
            _ if !ty.is_recursive() => value,
            Global::LIST => {
                let element = element();
                quote!(::core::iter::Iterator::collect(::core::iter::Iterator::map(#value.iter(), |__part| #element)))
            }
            Global::MAYBE => {
                let element = element();
                quote!(#value.as_ref().map(|__part| #element))
            }
            _ => {
                let first = self.folded(&types[0], quote!((&#value.0)));
                let second = self.folded(&types[1], quote!((&#value.1)));
                quote!((#first, #second))
            }
        }
    }
}
