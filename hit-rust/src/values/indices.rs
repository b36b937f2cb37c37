//! The check at run time that a value is well indexed and meets its conditions.

use super::description::{Expr, Field, Relation, Ty};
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
    /// Whether the points of the block need the parameters that are functions.
    fn indices_need_parameters(&self) -> bool {
        let points = || self.block.iter().flat_map(|values| &values.points);
        self.values
            .functions
            .iter()
            .any(|function| points().any(|point| point.depends_on(&function.name)))
    }

    pub(super) fn indices(&self) -> TokenStream {
        let (values, generics) = (self.values, self.generics());
        let parameters =
            values.parameters.iter().enumerate().filter(|(_, parameter)| parameter.is_held());
        let (locals, types): (Vec<_>, Vec<_>) =
            parameters.map(|(at, parameter)| (local(at), self.ty(&parameter.ty))).unzip();
        let (result, [functions, _]) = (
            tuple(values.indices.iter().map(|ty| self.ty(ty))),
            self.parameters(self.indices_need_parameters()),
        );
        let body = self.matching(&values.points, |point| {
            let first = values.parameters.len();
            let holds = point.fields.iter().enumerate().filter(|(_, field)| field.ty.is_constrained() || field.ty.any(&|ty| matches!(ty, Ty::Data(_))));
            let holds = holds.map(|(at, field)| {
                let local = local(first + at);
                self.is_valid(&field.ty, quote!(#local), &point.fields[..at], first + at)
            });
            let indices = tuple(point.indices.iter().map(|index| self.expr(index, &point.fields)));
            quote!(if true #(&& #holds)* { ::core::option::Option::Some(#indices) } else { ::core::option::Option::None })
        });
        quote! {
            /// Its indices, at these values of the type's parameters. It gives `None` if a field does not
            /// have the indices that the spec gives it, if a condition is false, or if a number overflows.
            pub fn indices(&self, #functions #(#locals: &#types),*) -> ::core::option::Option<#result>
            where
                #(#generics: ::core::clone::Clone + ::core::cmp::PartialEq,)*
            {
                #body
            }
        }
    }

    /// Whether the reference `value` is in `ty`. There are `bound` variables in scope.
    pub(super) fn is_valid(
        &self,
        ty: &Ty,
        value: TokenStream,
        fields: &[Field],
        bound: usize,
    ) -> TokenStream {
        let expr = |expr: &Expr| self.expr(expr, fields);
        let part = |ty: &Ty| self.is_valid(ty, quote!(__part), fields, bound);
        let test = match ty {
            Ty::Condition(relation, terms) => {
                let terms = terms.iter().map(expr).collect_vec();
                let equal = |carrier: TokenStream| quote!(<#carrier as ::core::cmp::PartialEq>::eq(#(&#terms),*));
                match relation {
                    Relation::Equal(carrier) => equal(self.ty(carrier)),
                    Relation::Apart(carrier) => {
                        [quote!(!), equal(self.ty(carrier))].into_iter().collect()
                    }
                    Relation::Less => {
                        quote!(<::core::primitive::u64 as ::core::cmp::PartialOrd>::lt(#(&#terms),*))
                    }
                    Relation::AtMost => {
                        quote!(<::core::primitive::u64 as ::core::cmp::PartialOrd>::le(#(&#terms),*))
                    }
                    Relation::Parameter(name) => self.call(name, &terms),
                }
            }
            Ty::Data(data) => {
                let [_, functions] =
                    self.parameters(data.is_in_block && self.indices_need_parameters());
                let parameters =
                    data.parameters.iter().filter(|arg| !matches!(arg, Expr::Proof)).map(expr);
                let indices = tuple(data.indices.iter().map(expr));
                quote!(#value.indices(#functions #(&#parameters),*) == ::core::option::Option::Some(#indices))
            }
            Ty::Builtin(pair, types) if pair.global == Global::SIGMA => {
                let (local, first) = (local(bound), part(&types[0]));
                let second = self.is_valid(&types[1], quote!(__second), fields, bound + 1);
                return quote!(({ let (__part, __second) = #value; (#first) && { let #local = __part; #second } }));
            }
            Ty::Builtin(builtin, types) => {
                return (builtin.all)(self, &value, &types.iter().map(part).collect_vec());
            }
            _ => return quote!(true),
        };
        let can_overflow = |term: &Expr| match term {
            Expr::Builtin(builtin, ..) => builtin.global == Global::INT,
            _ => matches!(term, Expr::Add(_) | Expr::Multiply(_) | Expr::AddIntegers(_)),
        };
        if ty.has_term(&can_overflow) {
            quote!((|| ::core::option::Option::Some(#test))().unwrap_or(false))
        } else {
            test
        }
    }
}
