//! With the feature `proptest`: the schema that random values are drawn from, and `check`.

use super::description::{Expr, Field, Ty, Variant};
use hit_base::Collect;
use hit_kernel::Global;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::names::{function, value_name};

impl<'e> Emitter<'e> {
    pub(super) fn laws(&self) -> TokenStream {
        let Self { facade, attributes, values, .. } = self;
        let (generics, folder, output) =
            (self.generics(), self.folder(), self.output(&values.name));
        let [value, fold, path] = super::ENDINGS.map(|ending| self.generic_name(ending));
        let builders = (0..generics.len()).map(|at| format_ident!("build_{at}")).collect_vec();
        let build = |variants| {
            let arms = self.builders(variants);
            quote! {
                #[doc(hidden)]
                pub fn __build(tree: &__::Tree, #(#builders: &dyn ::core::ops::Fn(&__::Tree) -> #generics),*) -> Self {
                    match tree.number() { #arms _ => tree.unexpected() }
                }
            }
        };
        let (build_value, build_path, schema) =
            (build(&values.points), build(&values.laws), self.schema());
        let bounds = quote!(#(#generics: __::Arbitrary + ::core::clone::Clone + 'static),*);
        let arbitrary = [(&value, quote!(points)), (&path, quote!(laws))].map(|(ty, kind)| {
            quote! {
                impl<#bounds> __::Arbitrary for #ty {
                    type Parameters = #facade::laws::Parameters;
                    type Strategy = __::Drawing<Self>;

                    fn arbitrary_with(parameters: Self::Parameters) -> Self::Strategy {
                        let build = |tree: &__::Tree| Self::__build(tree, #(&__::Tree::item::<#generics>),*);
                        __::Drawing::#kind(<#value>::__schema(), &[#(__::items::<#generics>()),*], parameters, build)
                    }
                }
            }
        });
        let comparable = quote!(#folder: #fold + ?::core::marker::Sized, #folder::#output: ::core::cmp::PartialEq + ::core::fmt::Debug);
        let outcome = quote!(::core::result::Result<(), #facade::laws::Failure>);
        quote! {
            #facade::__with_proptest! {
                #attributes
                const _: () = {
                    use #facade::laws::__private as __;

                    impl<#(#generics),*> #value {
                        #[doc(hidden)]
                        pub fn __schema() -> &'static __::Schema {
                            static SCHEMA: __::Schema = #schema;
                            &SCHEMA
                        }

                        #build_value
                    }

                    impl<#(#generics),*> #path { #build_path }

                    #(#arbitrary)*

                    impl<#bounds> #path {
                        /// Tests every law on random arguments, which are the same on every run.
                        ///
                        /// # Errors
                        ///
                        /// The smallest counterexample that is found, or a law that no arguments fit.
                        pub fn check<#folder>(fold: &#folder) -> #outcome where #comparable {
                            Self::check_with(fold, &#facade::laws::Trials::new())
                        }

                        /// Like `check`, with a seed, a number of cases or parameters of your own.
                        ///
                        /// # Errors
                        ///
                        /// As for `check`.
                        pub fn check_with<#folder>(fold: &#folder, trials: &#facade::laws::Trials) -> #outcome
                        where #comparable {
                            __::check(<Self as __::Arbitrary>::arbitrary_with, trials, Self::ends, |value| value.fold(fold))
                        }
                    }
                };
            }
        }
    }

    /// The arms that turn a tree into a variant. Its parts are the parameters and the fields.
    fn builders(&self, variants: &'e [Variant]) -> TokenStream {
        let arms = variants.iter().enumerate().map(|(number, variant)| {
            let is_point =
                self.values.points.iter().any(|point| point.position == variant.position);
            let args = self.members(variant).into_iter().map(|member| {
                let at = member.variable - if is_point { self.values.parameters.len() } else { 0 };
                self.built(&member.field.ty, quote!(tree.part(#at)))
            });
            let name = function(&variant.name);
            quote!(#number => Self::#name(#(#args),*),)
        });
        arms.collect()
    }

    fn built(&self, ty: &Ty, tree: TokenStream) -> TokenStream {
        let facade = self.facade;
        let builders = |types: &[Ty]| {
            let built = types.iter().map(|ty| self.built(ty, quote!(tree)));
            quote!(#(&|tree: &__::Tree| #built),*)
        };
        match ty {
            Ty::Nat => quote!(#tree.nat()),
            Ty::Text => quote!(#tree.text()),
            Ty::Equal(_) => quote!(#facade::values::Refl),
            Ty::Generic(at) => {
                let builder = format_ident!("build_{at}");
                quote!(#builder(#tree))
            }
            Ty::Builtin(builtin, types) => {
                let (method, builders) = (format_ident!("{}", builtin.drawn_as), builders(types));
                quote!(#tree.#method(#builders))
            }
            Ty::Data(data) => {
                let (name, builders) = (value_name(&data.name), builders(&data.types));
                quote!(#name::__build(#tree, #builders))
            }
        }
    }

    fn schema(&self) -> TokenStream {
        let values = self.values;
        let variants = |variants: &[Variant], are_points: bool| {
            let variants = variants.iter().map(|Variant { name, fields, results, .. }| {
                let fields = schema_fields(fields);
                let indices = schema_exprs(if are_points { results } else { &[] });
                quote!(__::Variant { name: #name, fields: #fields, indices: #indices })
            });
            quote!(&[#(#variants),*])
        };
        let (points, laws) = (variants(&values.points, true), variants(&values.laws, false));
        let (name, parameters) = (&values.name, schema_fields(&values.parameters));
        quote!(__::Schema { name: #name, parameters: #parameters, points: #points, laws: #laws })
    }
}

fn schema_fields(fields: &[Field]) -> TokenStream {
    let fields = fields.iter().map(|Field { name, ty, is_index, .. }| {
        let (name, recursive, constrained) = (name.as_deref().unwrap_or_default(), ty.is_recursive(), ty.is_constrained());
        let ty = schema_ty(ty);
        quote!(__::Field { name: #name, ty: #ty, is_index: #is_index, is_recursive: #recursive, is_constrained: #constrained })
    });
    quote!(&[#(#fields),*])
}

fn schema_ty(ty: &Ty) -> TokenStream {
    let all = |types: &[Ty]| {
        let types = types.iter().map(schema_ty);
        quote!(&[#(#types),*])
    };
    match ty {
        Ty::Nat => quote!(__::Ty::Nat),
        Ty::Text => quote!(__::Ty::Text),
        Ty::Generic(at) => quote!(__::Ty::Generic(#at)),
        Ty::Equal(equation) => {
            let sides = schema_exprs(&equation.1);
            quote!(__::Ty::Equal(#sides))
        }
        Ty::Builtin(pair, types) if pair.global == Global::SIGMA => {
            let types = all(types);
            quote!(__::Ty::Sigma(#types))
        }
        Ty::Builtin(builtin, types) => {
            let (schema, types) = (format_ident!("{}", builtin.drawn_as), all(types));
            quote!(__::Ty::Data(__::Schema::#schema, #types, &[]))
        }
        Ty::Data(data) => {
            let (name, units, types) =
                (value_name(&data.name), data.types.iter().map(|_| quote!(())), all(&data.types));
            let args = schema_exprs(&[&data.parameters[..], &data.indices].concat());
            quote!(__::Ty::Data(#name::<#(#units),*>::__schema, #types, #args))
        }
    }
}

fn schema_exprs(exprs: &[Expr]) -> TokenStream {
    let exprs = exprs.iter().map(|expr| {
        let (variant, args) = match expr {
            Expr::Var(at) => return quote!(__::Expr::Var(#at)),
            Expr::Nat(number) => return quote!(__::Expr::Nat(#number)),
            Expr::Text(text) => return quote!(__::Expr::Text(#text)),
            Expr::Add(both) => (quote!(__::Operation::Add), &both[..]),
            Expr::Multiply(both) => (quote!(__::Operation::Multiply), &both[..]),
            Expr::Part(at, pair) => {
                (quote!(__::Operation::Part(#at)), std::slice::from_ref(&**pair))
            }
            Expr::Builtin(_, number, args) | Expr::Point { number, args, .. } => {
                (quote!(__::Operation::Node(#number)), &args[..])
            }
            Expr::Proof => (quote!(__::Operation::Node(0)), &[][..]),
        };
        let args = schema_exprs(args);
        quote!(__::Expr::Apply(#variant, #args))
    });
    quote!(&[#(#exprs),*])
}
