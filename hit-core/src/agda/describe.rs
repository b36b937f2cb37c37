//! The model of a type, put together from the terms that were written for it.

use bumpalo::Bump;

use super::body::Body;
use crate::derive;
use crate::kernel::{Global, Kernel};
use crate::model::{Argument, Boundary, Constructor, Data, Eliminator, Method, Rule, Term};
use crate::signature::{self, Signature};

pub(super) struct Describer<'d, 'a> {
    pub kernel: &'d Kernel,
    pub body: &'d Body<'d, 'a>,
    pub arena: &'a Bump,
}

/// The last `count` items.
fn last<T>(items: &[T], count: usize) -> &[T] {
    &items[items.len() - count..]
}

impl<'a> Describer<'_, 'a> {
    fn name(&self, global: Global) -> &'a str {
        self.arena.alloc_str(self.body.namer.spellings.name(global))
    }

    fn docs(&self, global: Global) -> &'a str {
        self.arena.alloc_str(&self.kernel[global].attributes.docs.join("\n"))
    }

    pub fn data(&self, signature: &Signature, eliminators: &[derive::Eliminator]) -> Data<'a> {
        let ty = self.body.types[&signature.global];
        let (parameters, indices) = ty.binders().split_at(signature.parameters.len());
        let corollary = |principle| {
            eliminators
                .iter()
                .find(|outline| outline.principle == principle)
                .map(|outline| self.eliminator(outline))
        };
        Data {
            name: self.name(signature.global),
            spec_name: self.arena.alloc_str(&self.kernel[signature.global].name),
            docs: self.docs(signature.global),
            parameters,
            indices,
            ty,
            constructors: self.arena.alloc_slice_fill_iter(
                signature.constructors.iter().map(|each| self.constructor(each)),
            ),
            recursor: self.eliminator(&eliminators[0]),
            induction: self.eliminator(&eliminators[1]),
            induction_prop: corollary(derive::Principle::IndProp),
            induction_set: corollary(derive::Principle::IndSet),
        }
    }

    fn constructor(&self, constructor: &signature::Constructor) -> Constructor<'a> {
        let (ty, written) = (self.body.types[&constructor.global], constructor.written_arguments());
        let arguments = last(ty.binders(), written.len()).iter().zip(written);
        let arguments = arguments.map(|(binder, argument)| Argument {
            binder: *binder,
            recursive: argument.recursion.is_some(),
        });
        let dimension = constructor.result.dimension();
        let boundary = match ty.result().operands().collect::<Vec<&Term>>()[..] {
            _ if constructor.truncation.is_some() => Boundary::Truncation,
            [left, right] if dimension > 0 => Boundary::Path(left, right),
            [left, right, bottom, top] if dimension > 0 => {
                Boundary::Square([left, right, bottom, top])
            }
            _ => Boundary::Point,
        };
        Constructor {
            name: self.name(constructor.global),
            spec_name: self.arena.alloc_str(&self.kernel[constructor.global].name),
            docs: self.docs(constructor.global),
            ty,
            arguments: self.arena.alloc_slice_fill_iter(arguments),
            dimension,
            boundary,
        }
    }

    fn eliminator(&self, outline: &derive::Eliminator) -> Eliminator<'a> {
        let ty = self.body.types[&outline.global];
        let binders = outline.record.map_or_else(
            || last(ty.binders(), outline.methods.len()),
            |record| &self.body.records[&record],
        );
        let methods = binders.iter().zip(&outline.methods);
        let methods = methods.map(|(binder, &constructor)| Method {
            name: binder.name.unwrap_or("_"),
            ty: binder.ty,
            constructor,
        });
        let rules = outline.rules.iter().map(|rule| Rule {
            name: self.name(rule.global),
            ty: self.body.types[&rule.global],
            constructor: rule.constructor,
            definitional: rule.definitional,
        });
        Eliminator {
            name: self.name(outline.global),
            ty,
            motive: ty.binders()[outline.motive],
            record: outline.record.map(|record| self.name(record)),
            methods: self.arena.alloc_slice_fill_iter(methods),
            rules: self.arena.alloc_slice_fill_iter(rules),
        }
    }
}
