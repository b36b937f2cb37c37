//! The model of a type, put together from the terms that were written for it.

use std::collections::HashMap;

use bumpalo::Bump;
use hit_logic::derive::{self, Declaration, Derived, Passing, Principle};
use hit_logic::elaborate::Annotated;
use hit_logic::kernel::{Global, Role, Var};
use hit_logic::signature::{self, ShapeKind, Signature};

use super::names::imported::Homes;
use super::text::declarations::Body;
use super::text::imports::{self, Source};
use crate::model::{
    Argument, Binder, Boundary, Constant, ConstantKind, Constructor, Data, Definition, Eliminator,
    Method, Rule, Term,
};
use crate::theory::Theory;

pub(super) struct Describer<'d, 'a> {
    pub kernel: &'d Annotated,
    pub body: &'d Body<'d, 'a>,
    pub arena: &'a Bump,
}

const OMITTED: Eliminator = Eliminator::__new(
    "",
    &Term::Inferred,
    Binder::__new(None, false, &Term::Inferred),
    None,
    &[],
    &[],
);

/// The last `count` items.
fn last<T>(items: &[T], count: usize) -> &[T] {
    &items[items.len() - count..]
}

impl<'a> Describer<'_, 'a> {
    fn name(&self, global: Global) -> &'a str {
        self.arena.alloc_str(self.body.namer.spellings.name(global))
    }

    fn docs(&self, global: Global) -> &'a str {
        self.arena.alloc_str(&self.kernel.attributes(global).docs.join("\n"))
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
        let is_data =
            |global| matches!(self.kernel[global].role, Role::Data | Role::Constructor { .. });
        let mut found = Vec::new();
        for (_, declaration) in &derived.declarations {
            match declaration {
                Declaration::Extern { module, names, .. } => {
                    found.extend(
                        names
                            .iter()
                            .filter(|name| !is_data(name.global))
                            .map(|name| describe(name.global, Some(&module.value))),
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

                (_, Role::Data) => ConstantKind::Data,
                (_, Role::Constructor { .. }) => ConstantKind::Constructor,
                (Some(Source::Module(_)), _) => ConstantKind::Extern,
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

    /// The types of a block, the `first` of which has this position in the module.
    pub fn block(
        &self,
        signature: &Signature,
        outlines: &[derive::Eliminator],
        first: usize,
    ) -> Vec<Data<'a>> {
        let orders = signature.written_orders();
        let places: Vec<(usize, usize)> = (signature.constructors.iter())
            .map(|constructor| first + constructor.sort)
            .zip(signature.written_positions())
            .collect();
        let block = &*self.arena.alloc_slice_fill_iter(first..first + orders.len());
        let data = |(sort, order): (usize, &Vec<usize>)| {
            let (global, data) = (signature.sorts[sort].global, first + sort);
            let ty = self.body.types[&global];
            let (parameters, indices) = ty.binders().split_at(signature.parameters.len());
            let describe = |outline| Eliminator { data, ..self.eliminator(outline, sort, &places) };
            let find = |principle| {
                outlines.iter().find(|outline| outline.principle == principle).map(describe)
            };
            let derived: Vec<_> = outlines
                .iter()
                .filter(|outline| outline.principle.takes_element_last())
                .map(describe)
                .collect();
            Data {
                name: self.name(global),
                spec_name: self.arena.alloc_str(&self.kernel[global].name),
                docs: self.docs(global),
                parameters,
                indices,
                ty,
                constructors: self.arena.alloc_slice_fill_iter(
                    order.iter().map(|&at| self.constructor(&signature.constructors[at])),
                ),
                recursor: find(Principle::Rec).unwrap_or(OMITTED),
                induction: find(Principle::Ind).unwrap_or(OMITTED),
                induction_prop: find(Principle::IndProp),
                induction_set: find(Principle::IndSet),
                derived: self.arena.alloc_slice_copy(&derived),
                block,
            }
        };
        orders.iter().enumerate().map(data).collect()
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
            _ if constructor.named_truncation().is_some() => Boundary::Truncation,
            [_, left, right] if matches!(constructor.result.kind, ShapeKind::Over { .. }) => {
                Boundary::Path(left, right)
            }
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

    /// `places` has, for each constructor of the block, the position of its type and its own.
    fn eliminator(
        &self,
        outline: &derive::Eliminator,
        sort: usize,
        places: &[(usize, usize)],
    ) -> Eliminator<'a> {
        let (global, vars) = &outline.functions[sort];
        let ty = self.body.types[global];
        let binders: HashMap<&Var, Binder> =
            vars.iter().zip(ty.binders().iter().copied()).collect();
        let fields = outline.record.map_or(&[][..], |record| &self.body.records[&record]);
        let methods = outline.methods.iter().map(|(position, passing)| {
            let Binder { name, ty, .. } = match passing {
                Passing::Argument(var) => binders[var],
                Passing::Field(at) => fields[*at],
            };
            let (data, constructor) = places[*position];
            Method { name: name.unwrap_or("_"), ty, constructor, data }
        });
        let rules = outline.rules.iter().map(|rule| {
            let (data, constructor) = places[rule.constructor];
            Rule {
                name: self.name(rule.global),
                ty: self.body.types[&rule.global],
                constructor,
                definitional: rule.definitional,
                data,
            }
        });
        Eliminator {
            name: self.name(*global),
            ty,
            motive: binders[&outline.motives[sort]],
            motives: self
                .arena
                .alloc_slice_fill_iter(outline.motives.iter().map(|motive| binders[motive])),
            data: 0,
            record: outline.record.map(|record| self.name(record)),
            methods: self.arena.alloc_slice_fill_iter(methods),
            rules: self.arena.alloc_slice_fill_iter(rules),
        }
    }
}
