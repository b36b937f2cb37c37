//! The check at run time that a value is well indexed.

use super::description::{Expr, Field, Ty};
use hit_base::Collect;
use hit_kernel::Global;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::names::local;

/// A tuple, but one part stands for itself.
fn tuple(parts: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!((#(#parts),*))
}

impl Emitter<'_> {
    pub(super) fn indices(&self) -> TokenStream {
        let (values, generics) = (self.values, self.generics());
        let parameters =
            values.parameters.iter().enumerate().filter(|(_, parameter)| parameter.is_held());
        let (locals, types): (Vec<_>, Vec<_>) =
            parameters.map(|(at, parameter)| (local(at), self.ty(&parameter.ty))).unzip();
        let result = tuple(values.indices.iter().map(|ty| self.ty(ty)));
        let body = self.matching(&values.points, |point| {
            let first = values.parameters.len();
            let holds = point.fields.iter().enumerate().map(|(at, field)| {
                let local = local(first + at);
                self.is_valid(&field.ty, quote!(#local), &point.fields[..at], first + at)
            });
            let indices = tuple(point.results.iter().map(|index| self.expr(index, &point.fields)));
            quote!((true #(&& #holds)*).then(|| #indices))
        });
        quote! {
            /// Its indices, at these values of the type's parameters, or `None` if a field does not
            /// have the indices that the spec gives it, or breaks an equation.
            pub fn indices(&self, #(#locals: &#types),*) -> ::core::option::Option<#result>
            where
                #(#generics: ::core::clone::Clone + ::core::cmp::PartialEq,)*
            {
                #body
            }
        }
    }

    /// Whether the reference `value` is in `ty`. There are `bound` variables in scope.
    fn is_valid(&self, ty: &Ty, value: TokenStream, fields: &[Field], bound: usize) -> TokenStream {
        let expr = |expr: &Expr| self.expr(expr, fields);
        let part = |ty: &Ty| self.is_valid(ty, quote!(__part), fields, bound);
        match ty {
            Ty::Equal(equation) => {
                let carrier = self.ty(&equation.0);
                let [left, right] = equation.1.each_ref().map(expr);
                quote!(<#carrier as ::core::cmp::PartialEq>::eq(&#left, &#right))
            }
            Ty::Data(data) => {
                let parameters =
                    data.parameters.iter().filter(|arg| !matches!(arg, Expr::Proof)).map(expr);
                let indices = tuple(data.indices.iter().map(expr));
                quote!(#value.indices(#(&#parameters),*) == ::core::option::Option::Some(#indices))
            }
            Ty::Builtin(pair, types) if pair.global == Global::SIGMA => {
                let (local, first) = (local(bound), part(&types[0]));
                let second = self.is_valid(&types[1], quote!(__second), fields, bound + 1);
                quote!(({ let (__part, __second) = #value; (#first) && { let #local = __part; #second } }))
            }
            Ty::Builtin(builtin, types) => {
                (builtin.all)(self, &value, &types.iter().map(part).collect_vec())
            }
            _ => quote!(true),
        }
    }
}
