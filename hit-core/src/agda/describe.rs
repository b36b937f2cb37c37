//! The model of a type, put together from the terms that were written for it.

use std::collections::HashMap;

use bumpalo::Bump;

use super::body::Body;
use super::borrowing::Homes;
use super::imports::{self, Source};
use crate::derive::{self, Declaration, Derived};
use crate::kernel::{Global, Kernel, Role};
use crate::model::{
    Argument, Boundary, Constant, ConstantKind, Constructor, Data, Definition, Eliminator, Method,
    Rule, Term,
};
use crate::signature::{self, Signature};
use crate::theory::Theory;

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

    pub fn definitions(&self, derived: &Derived) -> &'a [Definition<'a>] {
        let describe = |global: Global, module: Option<&str>| Definition {
            name: self.name(global),
            spec_name: self.arena.alloc_str(&self.kernel[global].name),
            docs: self.docs(global),
            ty: self.body.types[&global],
            module: module.map(|module| &*self.arena.alloc_str(module)),
            unfolding: self.body.unfoldings.get(&global).copied(),
        };
        let mut found = Vec::new();
        for (_, declaration) in &derived.declarations {
            match declaration {
                Declaration::Extern { module, names, .. } => {
                    found.extend(
                        names.iter().map(|name| describe(name.global, Some(&module.value))),
                    );
                }
                Declaration::Function { global, .. }
                    if self.body.unfoldings.contains_key(global) =>
                {
                    found.push(describe(*global, None));
                }
                _ => {}
            }
        }
        self.arena.alloc_slice_copy(&found)
    }

    /// Every name that is spelled in the module `own`.
    pub fn constants(
        &self,
        own: &str,
        derived: &Derived,
        homes: &Homes,
        theory: &Theory,
    ) -> &'a [Constant<'a>] {
        let (kernel, origins) =
            (self.kernel, derived.origins.iter().copied().collect::<HashMap<_, _>>());
        let mut homes = homes.clone();
        for (_, declaration) in &derived.declarations {
            if let Declaration::Extern { module, names, .. } = declaration {
                homes.extend(
                    names.iter().map(|name| (name.global, Source::Module(module.value.clone()))),
                );
            }
        }
        let describe = |global: Global| {
            let mut source = global;
            while let Some(origin) = origins.get(&source) {
                source = origin.source();
            }
            let home =
                homes.get(&global).cloned().or_else(|| imports::builtin_source(global, theory));
            let kind = match (&home, &kernel[global].role) {
                _ if global.is_builtin() => ConstantKind::Builtin,
                _ if source != global => ConstantKind::Generated,
                (Some(Source::Module(_)), _) => ConstantKind::Extern,
                (_, Role::Data) => ConstantKind::Data,
                (_, Role::Constructor { .. }) => ConstantKind::Constructor,
                _ => ConstantKind::Def,
            };
            let spec_name = |global: Global| {
                &*self.arena.alloc_str(global.operator().unwrap_or(&kernel[global].name))
            };
            Constant {
                name: self.name(global),
                spec_name: spec_name(source),
                kind,
                module: self.arena.alloc_str(&home.map_or(own.into(), |home| home.name(theory))),
                owner: kernel.owner(global).filter(|_| source == global).map(spec_name),
            }
        };
        self.arena
            .alloc_slice_fill_iter(self.body.namer.spellings.globals().into_iter().map(describe))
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
            spec_name: argument.var.given_name().map(|name| &*self.arena.alloc_str(name)),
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
