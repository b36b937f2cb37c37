//! Terms of the spec as Rust expressions. Each variable is a reference, and is cloned.

use hit_base::Collect;

use super::description::{Expr, Field};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::{function, local, method, value_name};

impl Emitter<'_> {
    /// `fields` are the variables after the parameters. Arithmetic that overflows returns `None`.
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
            Expr::Add(both) | Expr::Multiply(both) | Expr::AddIntegers(both) => {
                let operation = match expr {
                    Expr::Add(_) => quote!(u64::checked_add),
                    Expr::Multiply(_) => quote!(u64::checked_mul),
                    _ => quote!(i64::checked_add),
                };
                let both = all(&both[..]);
                return quote!(::core::primitive::#operation(#(#both),*)?);
            }
            Expr::Call(name, args) => return self.call(name, &all(args)),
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

    /// A parameter that is a function or a relation, at these values.
    pub(super) fn call(&self, name: &str, args: &[TokenStream]) -> TokenStream {
        let (methods, method) = (self.generic_name("Parameters"), method(name));
        quote!(<_ as #methods>::#method(parameters, #(&#args),*))
    }
}
