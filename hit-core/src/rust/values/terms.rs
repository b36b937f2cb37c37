//! Terms of the spec as Rust expressions. Each variable is a reference, and is cloned.

use hit_logic::values::{Builtin, Expr, Field};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::{function, local, value_name};

impl Emitter<'_> {
    /// `fields` are the variables after the parameters. Arithmetic that overflows panics.
    pub(super) fn expr(&self, expr: &Expr, fields: &[Field]) -> TokenStream {
        let Self { facade, alloc, .. } = self;
        let all =
            |exprs: &[Expr]| exprs.iter().map(|expr| self.expr(expr, fields)).collect::<Vec<_>>();
        let is_proof = |at: usize| {
            self.values
                .parameters
                .iter()
                .chain(fields)
                .nth(at)
                .is_some_and(|field| !field.is_held())
        };
        let (function, args) = match expr {
            Expr::Var(at) if !is_proof(*at) => {
                let local = local(*at);
                return quote!(::core::clone::Clone::clone(#local));
            }
            Expr::Var(_) | Expr::Proof => return quote!(#facade::values::Refl),
            Expr::Nat(number) => return quote!(#number),
            Expr::Text(text) => {
                return quote!(<#alloc::string::String as ::core::convert::From<_>>::from(#text));
            }
            Expr::Part(position, pair) => {
                let (pair, position) =
                    (self.expr(pair, fields), Literal::usize_unsuffixed(*position));
                return quote!((#pair).#position);
            }
            Expr::Add(both) => (quote!(#facade::values::__add), all(&both[..])),
            Expr::Multiply(both) => (quote!(#facade::values::__multiply), all(&both[..])),
            Expr::Point { data, name, args, .. } => {
                let (data, name) = (value_name(data), function(name));
                let held = args.iter().filter(|arg| !matches!(arg, Expr::Proof));
                (quote!(#data::#name), held.map(|arg| self.expr(arg, fields)).collect())
            }
            Expr::Builtin(builtin, number, args) => match (builtin, number, &all(args)[..]) {
                (Builtin::Bool, ..) => {
                    return if *number == 1 { quote!(true) } else { quote!(false) };
                }
                (Builtin::List, _, [first, rest]) => {
                    return quote!({ let mut __list: #alloc::vec::Vec<_> = #rest; __list.insert(0, #first); __list });
                }
                (Builtin::List, ..) => return quote!(#alloc::vec::Vec::new()),
                (Builtin::Maybe, 0, _) => return quote!(::core::option::Option::None),
                (Builtin::Maybe, _, args) => (quote!(::core::option::Option::Some), args.to_vec()),
                (Builtin::Either, 0, args) => {
                    (quote!(#facade::values::Either::Left), args.to_vec())
                }
                (Builtin::Either, _, args) => {
                    (quote!(#facade::values::Either::Right), args.to_vec())
                }
                (_, _, args) => (quote!(), args.to_vec()),
            },
        };
        quote!(#function(#(#args),*))
    }
}
