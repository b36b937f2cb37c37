//! Terms of the spec as Rust expressions. Each variable is a reference, and is cloned.

use hit_base::Collect;

use super::description::{Expr, Field};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::{function, local, value_name};

impl Emitter<'_> {
    /// `fields` are the variables after the parameters. Arithmetic that overflows panics.
    pub(super) fn expr(&self, expr: &Expr, fields: &[Field]) -> TokenStream {
        let Self { facade, alloc, .. } = self;
        let all = |exprs: &[Expr]| exprs.iter().map(|expr| self.expr(expr, fields)).collect_vec();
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
                let pair = self.expr(pair, fields);
                let position = Literal::usize_unsuffixed(*position);
                return quote!((#pair).#position);
            }
            Expr::Add(both) => (quote!(#facade::values::__add), all(&both[..])),
            Expr::Multiply(both) => (quote!(#facade::values::__multiply), all(&both[..])),
            Expr::Point { data, name, args, .. } => {
                let (data, name) = (value_name(data), function(name));
                let held = args.iter().filter(|arg| !matches!(arg, Expr::Proof));
                (quote!(#data::#name), held.map(|arg| self.expr(arg, fields)).collect_vec())
            }
            Expr::Builtin(builtin, number, args) => {
                return (builtin.build)(self, *number, &all(args));
            }
        };
        quote!(#function(#(#args),*))
    }
}
