//! One row for each built-in type that Rust can hold, besides numbers and strings.

use hit_kernel::Global;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

pub struct Builtin {
    pub global: Global,
    /// In the order in which `hit::laws` numbers them.
    pub constructors: &'static [Global],
    /// The name of its schema in `hit::laws`, and of the method that builds it from a tree.
    pub drawn_as: &'static str,
    /// Its Rust type, at these types.
    pub(super) ty: fn(&Emitter, &[TokenStream]) -> TokenStream,
    /// The constructor with this number, at these arguments. It has a `?` if it can overflow.
    pub(super) build: fn(&Emitter, usize, &[TokenStream]) -> TokenStream,
    /// A `String` with the Agda term of a reference.
    pub(super) to_agda: fn(&Emitter, &TokenStream, Atom) -> TokenStream,
    /// Whether all that a reference holds passes a test. There is one for each type, about `__part`.
    pub(super) all: fn(&Emitter, &TokenStream, &[TokenStream]) -> TokenStream,
}

/// Gives the bracketed Agda for a reference that has the type at this position.
type Atom<'f> = &'f dyn Fn(usize, TokenStream) -> TokenStream;

const UNIT: Builtin = Builtin {
    global: Global::UNIT,
    constructors: &[Global::TT],
    drawn_as: "unit",
    ty: |_, types| quote!((#(#types),*)),
    build: |_, _, parts| quote!((#(#parts),*)),
    to_agda: |emitter, _, _| emitter.formatted("tt", &[]),
    all: |_, _, _| quote!(true),
};

pub(super) static BUILTINS: &[Builtin] = &[
    UNIT,
    Builtin {
        global: Global::EMPTY,
        constructors: &[],
        drawn_as: "empty",
        ty: |_, _| quote!(::core::convert::Infallible),
        ..UNIT
    },
    Builtin {
        global: Global::BOOL,
        constructors: &[Global::FALSE, Global::TRUE],
        drawn_as: "bool",
        ty: |_, _| quote!(::core::primitive::bool),
        build: |_, number, _| if number == 1 { quote!(true) } else { quote!(false) },
        to_agda: |emitter, value, _| emitter.formatted("{}", std::slice::from_ref(value)),
        ..UNIT
    },
    Builtin {
        global: Global::INT,
        constructors: &[Global::POS, Global::NEGSUC],
        drawn_as: "int",
        ty: |_, _| quote!(::core::primitive::i64),
        build: |Emitter { facade, .. }, number, parts| {
            let is_negative = number == 1;
            quote!(#facade::values::__int(#is_negative, #(#parts),*)?)
        },
        to_agda: |emitter, value, _| emitter.by_trait(value),
        ..UNIT
    },
    Builtin {
        global: Global::SIGMA,
        constructors: &[Global::COMMA],
        drawn_as: "sigma",
        to_agda: |emitter, value, atom| {
            emitter
                .formatted("{} , {}", &[atom(0, quote!((&#value.0))), atom(1, quote!((&#value.1)))])
        },
        ..UNIT
    },
    Builtin {
        global: Global::LIST,
        constructors: &[Global::NIL, Global::CONS],
        drawn_as: "list",
        ty: |Emitter { alloc, .. }, types| quote!(#alloc::vec::Vec<#(#types),*>),
        build: |Emitter { alloc, .. }, _, parts| match parts {
            [first, rest] => {
                quote!({ let mut __list: #alloc::vec::Vec<_> = #rest; __list.insert(0, #first); __list })
            }
            _ => quote!(#alloc::vec::Vec::new()),
        },
        to_agda: |emitter, value, atom| {
            let empty = emitter.formatted("[]", &[]);
            let more = emitter.formatted("{} ∷ {}", &[atom(0, quote!(__part)), quote!(__rest)]);
            quote!(::core::iter::DoubleEndedIterator::rfold(#value.iter(), #empty, |__rest, __part| #more))
        },
        all: all_elements,
    },
    Builtin {
        global: Global::MAYBE,
        constructors: &[Global::NOTHING, Global::JUST],
        drawn_as: "maybe",
        ty: |_, types| quote!(::core::option::Option<#(#types),*>),
        build: |_, _, parts| match parts {
            [only] => quote!(::core::option::Option::Some(#only)),
            _ => quote!(::core::option::Option::None),
        },
        to_agda: |emitter, value, atom| {
            let nothing = emitter.formatted("nothing", &[]);
            let just = emitter.formatted("just {}", &[atom(0, quote!(__part))]);
            quote!(#value.as_ref().map_or(#nothing, |__part| #just))
        },
        all: all_elements,
    },
    Builtin {
        global: Global::EITHER,
        constructors: &[Global::LEFT, Global::RIGHT],
        drawn_as: "either",
        ty: |Emitter { facade, .. }, types| quote!(#facade::values::Either<#(#types),*>),
        build: |Emitter { facade, .. }, number, parts| {
            let variant = if number == 0 { quote!(Left) } else { quote!(Right) };
            quote!(#facade::values::Either::#variant(#(#parts),*))
        },
        to_agda: |emitter, value, atom| {
            let side = |at, template| emitter.formatted(template, &[atom(at, quote!(__part))]);
            on_either(emitter, value, &[side(0, "left {}"), side(1, "right {}")])
        },
        all: on_either,
    },
];

fn all_elements(_: &Emitter, value: &TokenStream, tests: &[TokenStream]) -> TokenStream {
    quote!(::core::iter::Iterator::all(&mut #value.iter(), |__part| #(#tests)*))
}

fn on_either(
    Emitter { facade, .. }: &Emitter,
    value: &TokenStream,
    sides: &[TokenStream],
) -> TokenStream {
    let (left, right) = (&sides[0], &sides[1]);
    quote!((match #value {
        #facade::values::Either::Left(__part) => #left,
        #facade::values::Either::Right(__part) => #right,
    }))
}
