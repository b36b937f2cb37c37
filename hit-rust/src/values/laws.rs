//! With the feature `proptest`: how a drawn tree becomes a value, and the methods that test a fold.

use hit_base::Collect;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::description::{Ty, Variant, needs_test};
use super::names::{distinct, function, local, value_name};

/// The methods that test the laws: each with its docs, and whether it takes an observer and gives the coverage.
const TESTS: [(&str, &str, bool, bool); 4] = [
    (
        "check_with",
        " Like `check`, with a seed, strategies or parameters of your own.",
        false,
        false,
    ),
    (
        "check_by",
        " Like `check_with`, but compares what `observe` makes of the results.",
        true,
        false,
    ),
    ("coverage", " Like `check_with`, and says what a passing run has tested.", false, true),
    ("coverage_by", " Like `check_by`, and says what a passing run has tested.", true, true),
];

impl<'e> Emitter<'e> {
    pub(super) fn laws(&self) -> TokenStream {
        let Self { facade, values, .. } = self;
        let (generics, [value, path]) =
            (self.generics(), ["Value", "Path"].map(|ending| self.generic_name(ending)));
        let compared = values.is_filtered.then(|| quote!(+ ::core::cmp::PartialEq));
        let built =
            quote!(#(#generics: ::core::clone::Clone + ::core::fmt::Debug #compared + 'static),*);
        let drawn =
            quote!(#(#generics: __::Arbitrary + ::core::clone::Clone #compared + 'static),*);
        let (schema, [build_value, build_path], tests, agrees) =
            (self.schema(), self.builders(), self.tests(), self.agrees());
        // A strategy has nothing to supply the functions.
        let kinds = [(&value, quote!(points)), (&path, quote!(laws))]
            .into_iter()
            .filter(|_kind| values.functions.is_empty());
        let arbitrary = kinds.map(|(ty, kind)| {
            quote! {
                impl<#drawn> __::Arbitrary for #ty {
                    type Parameters = #facade::laws::Parameters;
                    type Strategy = __::Drawing<Self>;

                    fn arbitrary_with(parameters: #facade::laws::Parameters) -> __::Drawing<Self> {
                        let __build = |__tree: &__::Tree| Self::__build(__tree, #(&__::Tree::item::<#generics>),*);
                        __::Drawing::#kind(<#value>::__schema(), &[#(__::items::<#generics>()),*], parameters, __build)
                    }
                }
            }
        });
        quote! {
            #facade::__with_proptest! {
                use #facade::laws::__private as __;

                impl<#(#generics),*> #value {
                    #[doc(hidden)]
                    pub fn __schema() -> &'static __::Schema {
                        static SCHEMA: __::Schema = #schema;
                        &SCHEMA
                    }
                }

                impl<#built> #value { #build_value }
                impl<#built> #path { #build_path }
                #(#arbitrary)*
                impl<#drawn> #path { #tests }
                #facade::__with_agda! { impl<#drawn> #value { #agrees } }
            }
        }
    }

    /// The type parameter for a fold with its bounds, the fold's result, and a `Subject` that `fold` supplies.
    fn fold_under_test(&self) -> [TokenStream; 3] {
        let (generics, folder, output) =
            (self.generics(), self.folder(), self.output(&self.values.name));
        let [value, fold, methods] =
            ["Value", "Fold", "Parameters"].map(|ending| self.generic_name(ending));
        let (supplies, supplier) = (!self.values.functions.is_empty())
            .then(|| (quote!(+ #methods), quote!(fold,)))
            .unzip();
        let subject = quote! {
            &__::Subject {
                schema: <#value>::__schema(),
                items: &[#(__::items::<#generics>()),*],
                build: &|__tree| <#value>::__build(__tree, #supplier #(&__::Tree::item::<#generics>),*),
            }
        };
        [
            quote!(#folder: #fold #supplies + ?::core::marker::Sized),
            quote!(#folder::#output),
            subject,
        ]
    }

    /// The type parameter for what an observer gives.
    fn observed(&self) -> Ident {
        let taken = self.values.generics.iter().cloned().chain(["F".into(), "O".into()]);
        distinct(taken).remove(self.values.generics.len() + 1)
    }

    fn tests(&self) -> TokenStream {
        let (facade, [fold, output, subject], observed, folder) =
            (self.facade, self.fold_under_test(), self.observed(), self.folder());
        let (trials, comparable) =
            (quote!(#facade::laws::Trials), quote!(::core::cmp::PartialEq + ::core::fmt::Debug));
        let outcome =
            |result: TokenStream| quote!(::core::result::Result<#result, #facade::laws::Failure>);
        let free = TESTS.into_iter().filter(|(name, ..)| self.is_free(&self.values.laws, name));
        let methods = free.map(|(name, docs, observes, covers)| {
            let (name, outcome) = (format_ident!("{name}"), outcome(if covers { quote!(#facade::laws::Coverage) } else { quote!(()) }));
            let (generic, observer, bound, result) = match observes {
                true => (Some(&observed), Some(quote!(observe: impl ::core::ops::Fn(&#output) -> #observed,)), quote!(#observed), quote!(observe(&__value.fold(fold)))),
                false => (None, None, output.clone(), quote!(__value.fold(fold))),
            };
            let dropped = (!covers).then(|| quote!(.map(::core::mem::drop)));
            quote! {
                #[doc = #docs]
                pub fn #name<#fold, #generic>(fold: &#folder, #observer trials: &#trials) -> #outcome where #bound: #comparable {
                    __::test_laws(#subject, trials, &|__value| #result) #dropped
                }
            }
        });
        let outcome = outcome(quote!(()));
        quote! {
            /// Tests every law on random arguments, which are the same on every run.
            ///
            /// # Errors
            ///
            /// The smallest counterexample that is found, or a law that no arguments fit.
            pub fn check<#fold>(fold: &#folder) -> #outcome where #output: #comparable {
                Self::check_with(fold, &#trials::new())
            }

            #(#methods)*
        }
    }

    fn agrees(&self) -> TokenStream {
        let (facade, [fold, output, subject], observed, folder) =
            (self.facade, self.fold_under_test(), self.observed(), self.folder());
        let (data, to_agda) = (self.item.identifier(self.span), quote!(#facade::values::ToAgda));
        let rest = quote!(function: &#facade::agda::Function, trials: &#facade::laws::Trials);
        let outcome = quote!(::core::result::Result<(), #facade::laws::Failure>);
        let plain = self.is_free(&self.values.points, "agrees").then(|| {
            quote! {
                /// Tests on random values that the fold gives what a function in Agda gives.
                pub fn agrees<#fold>(fold: &#folder, #rest) -> #outcome where for<'any> Self: #to_agda, #output: #to_agda {
                    __::agrees(#subject, #data::MODULE, function, trials, &|__value| __value.fold(fold))
                }
            }
        });
        let observing = self.is_free(&self.values.points, "agrees_by").then(|| {
            quote! {
                /// Like `agrees`, for what `observe` makes of the fold's result.
                pub fn agrees_by<#fold, #observed: #to_agda>(fold: &#folder, observe: impl ::core::ops::Fn(&#output) -> #observed, #rest) -> #outcome
                where for<'any> Self: #to_agda {
                    __::agrees(#subject, #data::MODULE, function, trials, &|__value| observe(&__value.fold(fold)))
                }
            }
        });
        quote!(#plain #observing)
    }

    /// `__build` for the values and for the paths. Each takes a function that builds each type parameter.
    fn builders(&self) -> [TokenStream; 2] {
        let (values, generics, path) = (self.values, self.generics(), self.generic_name("Path"));
        let builders = (0..generics.len()).map(|at| format_ident!("__build_{at}")).collect_vec();
        let ([parameters, passed], [_, for_ends]) = (
            self.parameters(!values.functions.is_empty()),
            self.parameters(self.ends_need_parameters()),
        );
        let end_of_law = quote! {
            if let ::core::option::Option::Some(__law) = __tree.law() {
                return __tree.end(<#path>::__build(__law, #passed #(#builders),*), |__path| __path.__ends(#for_ends));
            }
        };
        [(&values.points, true), (&values.laws, false)].map(|(variants, are_points)| {
            let arms = variants.iter().enumerate().map(|(number, variant)| {
                let built = self.variant_from_tree(variant, are_points);
                quote!(#number => { #built })
            });
            let end_of_law = (are_points && !values.laws.is_empty()).then_some(&end_of_law);
            quote! {
                #[doc(hidden)]
                pub fn __build(__tree: &__::Tree, #parameters #(#builders: &dyn ::core::ops::Fn(&__::Tree) -> #generics),*) -> Self {
                    #end_of_law
                    match __tree.number() { #(#arms)* _ => __tree.unexpected() }
                }
            }
        })
    }

    /// The parts of a law are the parameters and then the fields. A point has the fields first.
    fn variant_from_tree(&self, variant: &'e Variant, is_point: bool) -> TokenStream {
        let (first, name) = (self.values.parameters.len(), function(&variant.name));
        let part = |variable: usize, ty: &Ty| {
            let at = if is_point {
                (variable + variant.fields.len()) % (first + variant.fields.len())
            } else {
                variable
            };
            self.built(ty, quote!(__tree.part(#at)))
        };
        let tested = variant
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| needs_test(&field.ty, self.block));
        let tests = tested.map(|(at, field)| {
            let local = local(first + at);
            let (holds, requirement) = (
                self.is_valid(&field.ty, quote!(#local), &variant.fields[..at], first + at),
                format!("`{}`", field.written),
            );
            quote!(__tree.require(#holds, #requirement);)
        });
        let tests = tests.collect_vec();
        let members = self.members(variant);
        if tests.is_empty() {
            let args = members.iter().map(|member| part(member.variable, &member.field.ty));
            return quote!(Self::#name(#(#args),*));
        }
        let variables = self
            .values
            .parameters
            .iter()
            .chain(&variant.fields)
            .enumerate()
            .filter(|(_, field)| field.is_held());
        let (locals, built): (Vec<_>, Vec<_>) =
            variables.map(|(at, field)| (local(at), part(at, &field.ty))).unzip();
        let args = members.iter().map(|member| local(member.variable));
        quote! {
            let (#(#locals,)*) = (#(#built,)*);
            {
                let (#(#locals,)*) = (#(&#locals,)*);
                #(#tests)*
            }
            Self::#name(#(#args),*)
        }
    }

    fn built(&self, ty: &Ty, tree: TokenStream) -> TokenStream {
        let facade = self.facade;
        let builders = |types: &[Ty]| {
            let built = types.iter().map(|ty| self.built(ty, quote!(__tree)));
            quote!(#(&|__tree: &__::Tree| #built),*)
        };
        let by_parts = match ty {
            Ty::Nat => return quote!(#tree.nat()),
            Ty::Condition(..) => return quote!(#facade::values::Refl),
            Ty::Foreign(_) => {
                let ty = self.ty(ty);
                return quote!(#tree.item::<#ty>());
            }
            Ty::Generic(at) => {
                let builder = format_ident!("__build_{at}");
                return quote!(#builder(#tree));
            }
            Ty::Text => quote!(__tree.text()),
            Ty::Builtin(builtin, types) => {
                let (method, builders) = (format_ident!("{}", builtin.drawn_as), builders(types));
                quote!(__tree.#method(#builders))
            }
            Ty::Data(data) => {
                let (name, builders) = (value_name(&data.name), builders(&data.types));
                let [_, parameters] =
                    self.parameters(data.is_in_block && !self.values.functions.is_empty());
                quote!(#name::__build(__tree, #parameters #builders))
            }
        };
        quote!(#tree.or_drawn(|__tree| #by_parts))
    }
}
