//! The type as constant data, from which `hit::laws` draws random values.

use hit_kernel::Global;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::description::{Dependence, Expr, Field, Relation, Ty, Variant};
use super::names::value_name;

impl Emitter<'_> {
    pub(super) fn schema(&self) -> TokenStream {
        let values = self.values;
        let variants = |variants: &[Variant]| {
            let variants = variants.iter().map(|Variant { name, fields, indices, .. }| {
                let fields = schema_fields(fields);
                let indices = schema_exprs(indices);
                quote!(__::Variant { name: #name, fields: #fields, indices: #indices })
            });
            quote!(&[#(#variants),*])
        };
        let (points, laws) = (variants(&values.points), variants(&values.laws));
        let (name, parameters) = (&values.name, schema_fields(&values.parameters));
        quote!(__::Schema { name: #name, parameters: #parameters, points: #points, laws: #laws })
    }
}

fn schema_fields(fields: &[Field]) -> TokenStream {
    let fields = fields.iter().map(|Field { name, ty, dependence, .. }| {
        let (name, recursive, constrained) = (name.as_deref().unwrap_or_default(), ty.is_recursive(), ty.is_constrained());
        let (ty, is_index) = (schema_ty(ty), *dependence != Dependence::Nothing);
        let ty = if *dependence == Dependence::Condition { quote!(__::Ty::Compared(&#ty)) } else { ty };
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
        Ty::Foreign(path) => {
            let ty = crate::expansion::parse(path);
            quote!(__::Ty::Foreign(|| {
                use __::{WithArbitrary as _, WithoutArbitrary as _};
                (&__::Probe::<#ty>::NEW).items()
            }))
        }
        Ty::Condition(relation, sides) => {
            let mut sides = sides.clone();
            let variant = match relation {
                Relation::Parameter(_) => return quote!(__::Ty::Related),
                Relation::Equal(_) => quote!(Equal),
                Relation::Apart(_) => quote!(Apart),
                Relation::Less => quote!(Less),
                Relation::AtMost => {
                    sides[1] = Expr::Add(Box::new([sides[1].clone(), Expr::Nat(1)]));
                    quote!(Less)
                }
            };
            let sides = schema_exprs(&sides);
            quote!(__::Ty::#variant(#sides))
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
            Expr::AddIntegers(both) => (quote!(__::Operation::AddIntegers), &both[..]),
            Expr::Call(..) => (quote!(__::Operation::Opaque), &[][..]),
            Expr::Proof => (quote!(__::Operation::Node(0)), &[][..]),
        };
        let args = schema_exprs(args);
        quote!(__::Expr::Apply(#variant, #args))
    });
    quote!(&[#(#exprs),*])
}
