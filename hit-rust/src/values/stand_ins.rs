//! The items of `#[derive(Values)]` for a spec that is refused, so that their uses cause no further errors.
//!
//! Every type in them depends on the model, whose value is the spec's own `compile_error!`. rustc reports
//! that once, and is then silent about all that has such a type.

use hit_base::Collect;
use hit_parser::syntax::{Block, Data, Entry, Operator, Param, Term, TermKind};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{distinct, function, method};
use crate::expansion::{Site, parse};
use crate::items::Item;

const STATIC_METHODS: [&str; 7] =
    ["check", "check_with", "check_by", "coverage", "coverage_by", "agrees", "agrees_by"];

/// What the syntax alone shows of a type's values.
pub(crate) struct Outline {
    generics: usize,
    /// Each constructor, with the names of the arguments that Rust holds.
    constructors: Vec<(String, Vec<String>)>,
    /// Only the first type of a block has the traits.
    traits: Option<Traits>,
}

/// Each method comes with the number of its arguments.
struct Traits {
    outputs: Vec<String>,
    points: Vec<(String, usize)>,
    functions: Vec<(String, usize)>,
}

fn head(term: &Term) -> Option<&str> {
    match &term.value {
        TermKind::Name(name) => Some(name),
        TermKind::Apply(function, _) => head(function),
        _ => None,
    }
}

/// The type of each name that these bind.
fn bound<'p>(params: impl IntoIterator<Item = &'p Param>) -> Vec<(&'p str, &'p Term)> {
    params
        .into_iter()
        .flat_map(|param| param.names.iter().map(|name| (name.value.as_str(), &param.ty)))
        .collect_vec()
}

impl Outline {
    pub fn new(block: &Block, data: &Data) -> Self {
        let parameters = bound(&data.header.params);
        let functions =
            parameters.iter().map(|(name, ty)| (name.to_string(), bound(ty.telescope().0).len()));
        let functions = functions.filter(|(_, arguments)| *arguments > 0).collect_vec();
        let is_held = |ty: &Term| match &ty.value {
            TermKind::Binary(operator, _) => matches!(operator, Operator::Add | Operator::Multiply),
            _ => functions.iter().all(|(name, _)| Some(name.as_str()) != head(ty)),
        };
        let held = |entry: &Entry| {
            let arguments = bound(entry.params.iter().chain(entry.ty.telescope().0)).into_iter();
            (
                entry.name.value.clone(),
                arguments
                    .filter(|(_, ty)| is_held(ty))
                    .map(|(name, _)| name.to_owned())
                    .collect_vec(),
            )
        };
        let points = block
            .types
            .iter()
            .flat_map(|data| &data.constructors)
            .map(held)
            .map(|(name, arguments)| (name, arguments.len()));
        let constructors = data.constructors.iter().map(held).collect_vec();
        let output = |data: &Data| {
            format!("{}Output", if block.types.len() > 1 { &data.header.name.value } else { "" })
        };
        let (outputs, points) =
            (block.types.iter().map(output).collect_vec(), points.collect_vec());
        Self {
            constructors,
            generics: parameters
                .iter()
                .filter(|(_, ty)| matches!(head(ty), Some("Set" | "Type")))
                .count(),
            traits: std::ptr::eq(data, &block.types[0]).then_some(Traits {
                outputs,
                points,
                functions,
            }),
        }
    }
}

pub(crate) fn stand_ins(site: &Site, item: &Item, outline: &Outline) -> TokenStream {
    let (attributes, visibility) = (site.attributes(item), parse(&item.visibility));
    let generics = (0..outline.generics).map(|at| format_ident!("T{at}")).collect_vec();
    let broken = format_ident!("__REFUSED_{}", item.name);
    let data = item.identifier(site.span(item));
    let constant =
        quote!(#attributes const #broken: ::core::primitive::usize = #data::MODULE.data.len(););
    let error = &quote!(<[(#(#generics,)*); #broken] as ::core::iter::IntoIterator>::Item);
    let declared = |keyword: TokenStream, ending: &str| {
        let name = Ident::new(&format!("{}{ending}", item.name), site.span(item));
        quote!(#[doc(hidden)] #attributes #visibility #keyword #name<#(#generics),*>)
    };
    let methods = |listed: &[(String, usize)], named: fn(&str) -> Ident| {
        let mut listed = listed.iter().map(|(name, count)| (named(name), *count)).collect_vec();
        listed.sort();
        listed.dedup_by(|next, first| next.0 == first.0);
        let declare = |(name, count): (Ident, usize)| {
            let types = std::iter::repeat_n(error, count);
            quote!(fn #name(&self, #(_: #types),*) -> #error { loop {} })
        };
        listed.into_iter().map(declare).collect::<TokenStream>()
    };
    let traits = outline.traits.as_ref().map(|Traits { outputs, points, functions }| {
        let outputs = outputs.iter().map(|output| format_ident!("{output}"));
        let ([fold, parameters], points) = (
            ["Fold", "Parameters"].map(|ending| declared(quote!(trait), ending)),
            methods(points, function),
        );
        let functions = (!functions.is_empty())
            .then(|| methods(functions, method))
            .map(|methods| quote!(#parameters { #methods }));
        quote!(#fold { #(type #outputs;)* #points } #functions)
    });
    let variants =
        outline.constructors.iter().zip(&item.variants).map(|((_, arguments), variant)| {
            let (variant, types) = (format_ident!("{variant}"), std::iter::repeat(error));
            let names = distinct(
                arguments
                    .iter()
                    .enumerate()
                    .map(|(at, name)| if name == "_" { format!("arg{at}") } else { name.clone() }),
            );
            let types = types.take(names.len());
            match arguments.iter().all(|name| name == "_") {
                _ if names.is_empty() => quote!(#variant),
                true => quote!(#variant(#(#types),*)),
                false => quote!(#variant { #(#names: #types),* }),
            }
        });
    let variants = variants.collect_vec();
    let functions = outline
        .constructors
        .iter()
        .map(|(name, _)| function(name))
        .chain(STATIC_METHODS.map(|name| format_ident!("{name}")));
    let mut functions = functions.collect_vec();
    functions.sort();
    functions.dedup();
    // A constant of the broken type can be called with anything, and a value of it has every method.
    let enums = ["Value", "Path"].map(|ending| {
        let (declaration, name) = (declared(quote!(enum), ending), format_ident!("{}{ending}", item.name));
        quote! {
            #[::core::prelude::v1::derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq)]
            #declaration { #(#variants,)* __Unused(#error) }
            #attributes
            impl<#(#generics),*> #name<#(#generics),*> { #(pub const #functions: #error = loop {};)* }
            #attributes
            impl<#(#generics),*> ::core::ops::Deref for #name<#(#generics),*> {
                type Target = #error;
                fn deref(&self) -> &#error { loop {} }
            }
        }
    });
    quote!(#constant #(#enums)* #traits)
}
