//! The Rust names and types for a type's parts.

use super::description::{Field, Ty, Variant};
use hit_base::Collect;
use hit_kernel::Global;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Emitter;

/// The methods of the two enums, which no constructor's function can be called.
const METHODS: [&str; 8] =
    ["fold", "indices", "to_agda", "ends", "holds", "check", "check_with", "clone"];

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct \
    trait true try type typeof unsafe unsized use virtual where while yield";

/// A keyword is raw. One that cannot be gains an underscore.
fn identifier(name: &str) -> Ident {
    match name {
        "self" | "super" | "crate" => format_ident!("{name}_"),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => {
            Ident::new_raw(name, Span::call_site())
        }
        _ => Ident::new(name, Span::call_site()),
    }
}

/// A variant would hide a function of its own name. `AddOne` is `add_one`, and `点` is `点_`.
fn apart_from_variant(constructor: &str) -> String {
    if constructor.starts_with(|first: char| first.is_lowercase() || first == '_') {
        return constructor.into();
    }
    let mut name = String::new();
    for (before, letter) in "_".chars().chain(constructor.chars()).zip(constructor.chars()) {
        name.extend((before.is_lowercase() && letter.is_uppercase()).then_some('_'));
        name.extend(letter.to_lowercase());
    }
    if name == constructor { name + "_" } else { name }
}

/// The function that builds a constructor, and its method in a fold.
pub(super) fn function(constructor: &str) -> Ident {
    identifier(&function_name(constructor))
}

/// The method for a parameter that is a function or a relation. `R` is `r`.
pub(super) fn method(parameter: &str) -> Ident {
    identifier(&apart_from_variant(parameter))
}

pub(crate) fn function_name(constructor: &str) -> String {
    let constructor = &apart_from_variant(constructor);
    let stem = constructor.trim_end_matches('_');
    let is_taken = METHODS.contains(&stem) || ["self", "super", "crate"].contains(&stem);
    format!("{constructor}{}", if is_taken { "_" } else { "" })
}

/// A variable of the generated code, which no item of the user's can capture.
pub(super) fn local(position: usize) -> Ident {
    format_ident!("__{position}")
}

/// A name that an earlier one has gains underscores.
pub(super) fn distinct(names: impl Iterator<Item = String>) -> Vec<Ident> {
    let mut identifiers: Vec<Ident> = Vec::new();
    for mut name in names {
        while identifiers.contains(&identifier(&name)) {
            name.push('_');
        }
        identifiers.push(identifier(&name));
    }
    identifiers
}

/// A field of a variant in Rust.
pub(super) struct Member<'v> {
    pub field: &'v Field,
    pub name: Ident,
    /// The name in lower case, since a function's parameter cannot be named like a unit struct.
    pub parameter: Ident,
    /// Its number as a variable.
    pub variable: usize,
}

impl<'e> Emitter<'e> {
    pub(super) fn generics(&self) -> Vec<Ident> {
        distinct(self.values.generics.iter().cloned())
    }

    /// A generic parameter of a method, apart from those of the type.
    pub(super) fn folder(&self) -> Ident {
        distinct(self.values.generics.iter().cloned().chain(["F".into()]))
            .remove(self.values.generics.len())
    }

    /// Whether no constructor's function has this name. A newer method gives way to one that has.
    pub(super) fn is_free(&self, variants: &[Variant], method: &str) -> bool {
        variants.iter().all(|variant| function_name(&variant.name) != method)
    }

    /// With `is_needed`: the argument that supplies the parameters which are functions, and its use in a call.
    pub(super) fn parameters(&self, is_needed: bool) -> [Option<TokenStream>; 2] {
        let methods = self.generic_name("Parameters");
        [quote!(parameters: &(impl #methods + ?::core::marker::Sized),), quote!(parameters,)]
            .map(|tokens| is_needed.then_some(tokens))
    }

    pub(super) fn name(&self, ending: &str) -> Ident {
        let owner =
            if matches!(ending, "Fold" | "Parameters") { &self.block[0] } else { self.values };
        Ident::new(&format!("{}{ending}", owner.name), self.span)
    }

    /// The associated type that a fold gives for this type of the block.
    pub(super) fn output(&self, data: &str) -> Ident {
        format_ident!("{}Output", if self.block.len() > 1 { data } else { "" })
    }

    /// `BagValue<A>`, or with another ending.
    pub(super) fn generic_name(&self, ending: &str) -> TokenStream {
        let (name, generics) = (self.name(ending), self.generics());
        quote!(#name<#(#generics),*>)
    }

    pub(super) fn variant_name(&self, variant: &Variant) -> Ident {
        format_ident!("{}", self.item.variants[variant.position])
    }

    /// A law also holds the parameters that its ends compute with.
    pub(super) fn members(&self, variant: &'e Variant) -> Vec<Member<'e>> {
        let count = self.values.parameters.len();
        let is_law = self.values.laws.iter().any(|law| law.position == variant.position);
        let is_needed =
            |at: usize| at >= count || is_law && variant.ends.iter().any(|end| end.mentions(at));
        let all = self.values.parameters.iter().chain(&variant.fields).enumerate();
        let held = all.filter(|(at, field)| field.is_held() && is_needed(*at)).collect_vec();
        let names = held
            .iter()
            .enumerate()
            .map(|(at, (_, field))| field.name.clone().unwrap_or(format!("arg{at}")));
        let parameters = distinct(names.clone().map(|name| name.to_lowercase()));
        let named = distinct(names).into_iter().zip(parameters).zip(&held);
        named
            .map(|((name, parameter), &(variable, field))| Member {
                field,
                name,
                parameter,
                variable,
            })
            .collect_vec()
    }

    /// `Self::Add { x: …, rest: … }`. Fields that all lack a name are a tuple.
    pub(super) fn shaped(
        &self,
        variant: &'e Variant,
        each: impl Fn(&Member, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (name, members) = (self.variant_name(variant), self.members(variant));
        let is_tuple = members.iter().all(|member| member.field.name.is_none());
        let parts = members.iter().map(|member @ Member { name, .. }| {
            each(member, if is_tuple { quote!() } else { quote!(#name:) })
        });
        match is_tuple {
            _ if members.is_empty() => quote!(#name),
            true => quote!(#name(#(#parts),*)),
            false => quote!(#name { #(#parts),* }),
        }
    }

    /// A `match` on `self`, in which each field is a reference to its unboxed type.
    pub(super) fn matching(
        &self,
        variants: &'e [Variant],
        arm: impl Fn(&'e Variant) -> TokenStream,
    ) -> TokenStream {
        let arms = variants.iter().map(|variant| {
            let pattern = self.shaped(variant, |member, label| {
                let local = local(member.variable);
                quote!(#label ref #local)
            });
            let members = self.members(variant);
            let boxed = members
                .iter()
                .filter(|member| self.is_boxed(variant, member))
                .map(|member| local(member.variable));
            let body = arm(variant);
            quote!(Self::#pattern => { #(let #boxed = &**#boxed;)* #body })
        });
        let unused = self
            .has_unused_generic(variants)
            .then(|| quote!(Self::__Unused(__never, _) => match __never {}));
        quote!(match *self { #(#arms)* #unused })
    }

    /// Rust does not count a parameter as used if the types of a block only pass it to each other.
    pub(super) fn has_unused_generic(&self, variants: &'e [Variant]) -> bool {
        let mut types = variants
            .iter()
            .flat_map(|variant| self.members(variant))
            .map(|member| &member.field.ty)
            .collect_vec();
        let mut waiting = self.block.iter().collect_vec();
        while let Some(at) =
            waiting.iter().position(|values| types.iter().any(|ty| ty.holds(&values.name)))
        {
            let held = waiting.remove(at);
            if !std::ptr::eq(variants, &self.values.points[..]) {
                // The enum of its points has every parameter.
                return false;
            }
            types.extend(held.points.iter().flat_map(|point| &point.fields).map(|field| &field.ty));
        }
        (0..self.values.generics.len()).any(|at| !types.iter().any(|ty| ty.mentions_generic(at)))
    }

    /// A point holds the type itself in a box, unless a `Vec` does that already.
    pub(super) fn is_boxed(&self, variant: &Variant, member: &Member) -> bool {
        let ty = &member.field.ty;
        self.values.points.iter().any(|point| point.position == variant.position)
            && ty.is_recursive()
            && !matches!(ty, Ty::Builtin(list, _) if list.global == Global::LIST)
    }

    pub(super) fn ty(&self, ty: &Ty) -> TokenStream {
        self.ty_from(ty, &|part| self.ty(part))
    }

    /// The Rust type for `ty`, given those for its parts.
    pub(super) fn ty_from(&self, ty: &Ty, part: &dyn Fn(&Ty) -> TokenStream) -> TokenStream {
        let Self { facade, alloc, .. } = self;
        match ty {
            Ty::Nat => quote!(::core::primitive::u64),
            Ty::Text => quote!(#alloc::string::String),
            Ty::Generic(position) => self.generics()[*position].to_token_stream(),
            Ty::Condition(..) => quote!(#facade::values::Refl),
            Ty::Foreign(path) => crate::expansion::parse(path),
            Ty::Builtin(builtin, types) => {
                (builtin.ty)(self, &types.iter().map(part).collect_vec())
            }
            Ty::Data(data) => {
                let (name, types) = (value_name(&data.name), data.types.iter().map(part));
                quote!(#name<#(#types),*>)
            }
        }
    }
}

pub(super) fn value_name(data: &str) -> TokenStream {
    let name = format_ident!("{data}Value");
    quote!(#name)
}
