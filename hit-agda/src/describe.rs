//! The model of a module, put together from the terms in its tree.

use std::collections::HashMap;

use bumpalo::Bump;
use hit_base::Collect;
use hit_derive::derive::{self, Derived, Passing, Principle};
use hit_kernel::builtins::Use;
use hit_kernel::{Global, Role, Var};
use hit_logic::elaborate::Annotated;
use hit_logic::signature::{self, ShapeKind, Signature};
use hit_model::{
    Argument, Binder, Boundary, Constant, ConstantKind, Constructor, Data, Definition, Eliminator,
    Method, Module, Rule, Term, Theorem,
};

use crate::names::globals::Spellings;
use crate::names::imported::Providers;
use crate::syntax::{self, Clause, Declaration, Header, Provider};

/// Its texts are left empty.
pub(crate) fn module<'a>(
    tree: &syntax::Module<'a>,
    derived: &Derived,
    providers: &Providers,
    spellings: &Spellings,
    kernel: &Annotated,
    arena: &'a Bump,
) -> Module<'a> {
    let mut describer =
        Describer { kernel, spellings, arena, types: HashMap::new(), fields: HashMap::new() };
    syntax::flattened(&tree.declarations)
        .for_each(|declaration| describer.collect_types(declaration));
    let mut data = Vec::new();
    for (signature, outlines) in &derived.types {
        data.extend(describer.block(signature, outlines, derived, data.len()));
    }
    let Header { name, settings, .. } = &tree.header;
    let paths = settings.paths.as_ref().map(|paths| &*arena.alloc_str(paths));
    Module::__new(
        arena.alloc_str(name),
        settings.backend.id,
        arena.alloc_slice_copy(&data),
        "",
        "",
        paths,
    )
    .__later(&[], describer.definitions(tree), describer.constants(tree, derived, providers))
    .__hosted(settings.host.as_ref().map(|host| &*arena.alloc_str(&host.module)))
}

struct Describer<'d, 'a> {
    kernel: &'d Annotated,
    spellings: &'d Spellings,
    arena: &'a Bump,
    types: HashMap<Global, &'a Term<'a>>,
    /// For each record of methods, its fields.
    fields: HashMap<Global, &'d [syntax::Signature<'a>]>,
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

impl<'d, 'a> Describer<'d, 'a> {
    fn collect_types(&mut self, declaration: &'d Declaration<'a>) {
        let mut add = |signature: &syntax::Signature<'a>| {
            _ = self.types.insert(signature.global, signature.exported)
        };
        match declaration {
            Declaration::Data(data) => {
                data.constructors.iter().chain([&data.signature]).for_each(add)
            }
            Declaration::Postulate(signature)
            | Declaration::Function { signature: Some(signature), .. } => add(signature),
            Declaration::Record { signature, fields, .. } => {
                _ = self.fields.insert(signature.global, fields)
            }
            Declaration::Extern { names, .. } => {
                for name in names {
                    self.types.entry(name.global).or_insert(name.claims[0].statement);
                }
            }
            _ => {}
        }
    }

    fn name(&self, global: Global) -> &'a str {
        self.arena.alloc_str(self.spellings.name(global))
    }

    fn docs(&self, global: Global) -> &'a str {
        self.arena.alloc_str(&self.kernel.attributes(global).docs.join("\n"))
    }

    fn spec_name(&self, global: Global) -> &'a str {
        match global.builtin().map(|builtin| builtin.use_in_specs) {
            Some(Use::AsOperator(symbol)) => symbol,
            Some(Use::Never) => "",
            _ => self.arena.alloc_str(&self.kernel[global].name),
        }
    }

    fn definitions(&self, tree: &syntax::Module<'a>) -> &'a [Definition<'a>] {
        let describe = |global, module, unfolding| {
            Definition::__new(
                self.name(global),
                self.spec_name(global),
                self.docs(global),
                self.types[&global],
                module,
                unfolding,
            )
        };
        let is_data =
            |global| matches!(self.kernel[global].role, Role::Data | Role::Constructor { .. });
        let mut definitions = Vec::new();
        for (_, declaration) in &tree.declarations {
            match declaration {
                Declaration::Extern { opening, names, .. } => {
                    let module =
                        &*self.arena.alloc_str(&opening.provider.name(&tree.header.settings));
                    for name in names.iter().filter(|name| !is_data(name.global)) {
                        let mut sides = name.claims[1..]
                            .iter()
                            .flat_map(|claim| claim.statement.result().operands());
                        definitions.push(describe(
                            name.global,
                            Some(module),
                            sides.next().zip(sides.next()),
                        ));
                    }
                }
                Declaration::Function { global, clauses, .. } => {
                    if let (Role::Defined(_), &[Clause { left, right: Some(right), .. }]) =
                        (&self.kernel[*global].role, &clauses[..])
                    {
                        definitions.push(describe(*global, None, Some((left, right))));
                    }
                }
                _ => {}
            }
        }
        self.arena.alloc_slice_copy(&definitions)
    }

    /// Every name that is spelled in the module.
    fn constants(
        &self,
        tree: &syntax::Module,
        derived: &Derived,
        providers: &Providers,
    ) -> &'a [Constant<'a>] {
        let (Header { name: module, settings, .. }, sources) = (&tree.header, derived.sources());
        let mut providers = providers.clone();
        for (_, declaration) in &tree.declarations {
            if let Declaration::Extern { opening, names, .. } = declaration {
                providers.extend(names.iter().map(|name| (name.global, opening.provider.clone())));
            }
        }
        let describe = |global: Global| {
            let provider = providers
                .get(&global)
                .cloned()
                .or_else(|| Provider::of_home(settings.home(global), settings));
            let source = sources.get(&global).copied();
            let kind = match (&provider, &self.kernel[global].role) {
                _ if global.is_builtin() => ConstantKind::Builtin,
                _ if source.is_some() => ConstantKind::Generated,
                (_, Role::Data) => ConstantKind::Data,
                (_, Role::Constructor { .. }) => ConstantKind::Constructor,
                (Some(Provider::Module(_)), _) => ConstantKind::Extern,
                _ => ConstantKind::Def,
            };
            let module = self
                .arena
                .alloc_str(&provider.map_or(module.clone(), |provider| provider.name(settings)));
            let owner = if source.is_none() { self.kernel.owner(global) } else { None };
            let spec_name = self.spec_name(source.unwrap_or(global));
            Constant::__new(
                self.name(global),
                spec_name,
                kind,
                module,
                owner.map(|owner| self.spec_name(owner)),
            )
        };
        self.arena.alloc_slice_fill_iter(self.spellings.globals().into_iter().map(describe))
    }

    /// The types of a block, the `first` of which has this position in the module.
    fn block(
        &self,
        signature: &Signature,
        outlines: &[derive::Eliminator],
        Derived { scopes, theorems, .. }: &Derived,
        first: usize,
    ) -> Vec<Data<'a>> {
        let orders = signature.written_orders();
        let places = (signature.constructors.iter())
            .map(|constructor| first + constructor.sort)
            .zip(signature.written_positions())
            .collect_vec();
        let block = &*self.arena.alloc_slice_fill_iter(first..first + orders.len());
        let own = scopes.positions.get(&signature.first());
        let [assumed_by, assumes] = [
            own.into_iter().collect_vec(),
            own.iter().flat_map(|&&own| &scopes.all[own].needs).collect_vec(),
        ]
        .map(|positions| {
            let records = self.spellings.records(scopes, positions).into_iter();
            &*self
                .arena
                .alloc_slice_fill_iter(records.map(|record| &*self.arena.alloc_str(&record.name)))
        });
        let data = |(sort, order): (usize, &Vec<usize>)| {
            let (global, data) = (signature.sorts[sort].global, first + sort);
            let ty = self.types[&global];
            let (parameters, indices) = ty.binders().split_at(signature.agda_parameters.len());
            let describe = |outline| self.eliminator(outline, sort, data, &places);
            let find = |principle| {
                outlines.iter().find(|outline| outline.principle == principle).map(describe)
            };
            let derived = outlines
                .iter()
                .filter(|outline| outline.principle.takes_element_last)
                .map(describe)
                .collect_vec();
            let constructors = order.iter().map(|&at| {
                self.constructor(&signature.constructors[at], signature.varying().len())
            });
            let theorems = theorems.get(&global).map_or(&[][..], Vec::as_slice).iter();
            let theorems = theorems.map(|&(global, derive)| {
                Theorem::__new(self.name(global), self.types[&global], derive)
            });
            Data::__new(
                self.name(global),
                self.docs(global),
                parameters,
                indices,
                ty,
                self.arena.alloc_slice_fill_iter(constructors),
                find(Principle::REC).unwrap_or(OMITTED),
                find(Principle::IND).unwrap_or(OMITTED),
                find(Principle::IND_PROP),
                find(Principle::IND_SET),
            )
            .__later(self.spec_name(global), self.arena.alloc_slice_copy(&derived), block)
            .__assumed(assumed_by.first().copied(), assumes)
            .__proved(self.arena.alloc_slice_fill_iter(theorems))
        };
        orders.iter().enumerate().map(data).collect_vec()
    }

    /// Its first arguments are this many `varying` parameters, which its type does not bind.
    fn constructor(&self, constructor: &signature::Constructor, varying: usize) -> Constructor<'a> {
        let (ty, written) =
            (self.types[&constructor.global], &constructor.written_arguments()[varying..]);
        let arguments = last(ty.binders(), written.len()).iter().zip(written);
        let arguments = arguments.map(|(binder, argument)| {
            let spec_name = argument.var.given_name().map(|name| &*self.arena.alloc_str(name));
            Argument::__new(*binder, argument.recursion.is_some()).__later(spec_name)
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
        let (global, arguments) = (constructor.global, self.arena.alloc_slice_fill_iter(arguments));
        Constructor::__new(self.name(global), self.docs(global), ty, arguments, dimension, boundary)
            .__later(self.spec_name(global))
    }

    /// The eliminator of the type at `sort` in its block, and at `data` in the module. `places` has,
    /// for each constructor of the block, the position of its type in the module and its position there.
    fn eliminator(
        &self,
        outline: &derive::Eliminator,
        sort: usize,
        data: usize,
        places: &[(usize, usize)],
    ) -> Eliminator<'a> {
        let (global, vars) = &outline.functions[sort];
        let ty = self.types[global];
        let binders: HashMap<&Var, Binder> =
            vars.iter().zip(ty.binders().iter().copied()).collect();
        let fields = outline.record.map_or(&[][..], |record| self.fields[&record]);
        let methods = outline.methods.iter().map(|(position, passing)| {
            let (name, ty) = match passing {
                Passing::Argument(var) => (binders[var].name.unwrap_or("_"), binders[var].ty),
                Passing::Field(at) => (fields[*at].name, fields[*at].exported),
            };
            let (data, constructor) = places[*position];
            Method::__new(name, ty, constructor).__later(data)
        });
        let rules = outline.rules.iter().map(|rule| {
            let (data, constructor) = places[rule.constructor];
            Rule::__new(
                self.name(rule.global),
                self.types[&rule.global],
                constructor,
                rule.definitional,
            )
            .__later(data)
        });
        let motives = &*self
            .arena
            .alloc_slice_fill_iter(outline.motives.iter().map(|motive| binders[motive]));
        let methods = self.arena.alloc_slice_fill_iter(methods);
        let rules = self.arena.alloc_slice_fill_iter(rules);
        let record = outline.record.map(|record| self.name(record));
        Eliminator::__new(self.name(*global), ty, motives[sort], record, methods, rules)
            .__later(motives, data)
    }
}
