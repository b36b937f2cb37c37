//! From signatures to values. What Rust cannot hold is an error at that argument.

mod terms;

use std::collections::{BTreeSet, HashMap};

use hit_base::{Collect, Diagnostic, Hint, Problem, Reported, Sink, Span};
use hit_kernel::{Global, Role, Term, Var};
use hit_logic::elaborate::{Annotated, Item, show};
use hit_logic::signature::{Constructor, ShapeKind, Signature, vars, written_type};
use hit_parser::syntax::Attributes;

use super::description::{Dependence, Field, Function, Relation, Ty, Values, Variant, needs_test};

/// What a parameter becomes in Rust.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Generic,
    Value,
    /// A level, or a function. One that Rust cannot call is an error only where something depends on it.
    Other,
}

/// What a later type has to know of one that derives `Values`.
#[derive(Clone, Default)]
struct Known {
    kinds: Vec<Kind>,
    foreign: BTreeSet<String>,
    is_filtered: bool,
    /// Whether it needs the methods of a trait, which another type could not supply.
    has_functions: bool,
}

/// The part of a term that Rust cannot hold.
struct Unheld<'t>(&'t Term);

type Held<'t, T> = Result<T, Unheld<'t>>;

struct Reader<'k> {
    kernel: &'k Annotated,
    sink: &'k Sink,
    types: HashMap<Global, Known>,
    /// Their points, each with its number and with whether each argument is held.
    points: HashMap<Global, (usize, Vec<bool>)>,
    block_types: Vec<Global>,
    generics: Vec<Var>,
    functions: Vec<(Var, Function)>,
    foreign: BTreeSet<String>,
    scope: Vec<Var>,
}

/// The values of the types in `own`, which can hold those of the `used` specs.
pub fn read_values(
    used: &[Vec<Item<Signature>>],
    items: &[Item<Signature>],
    kernel: &Annotated,
    sink: &Sink,
) -> Vec<Values> {
    let mut reader = Reader {
        kernel,
        sink,
        types: HashMap::new(),
        points: HashMap::new(),
        block_types: Vec::new(),
        generics: Vec::new(),
        functions: Vec::new(),
        foreign: BTreeSet::new(),
        scope: Vec::new(),
    };
    used.iter().for_each(|items| drop(reader.spec(items)));
    reader.spec(items)
}

impl Reader<'_> {
    fn spec(&mut self, items: &[Item<Signature>]) -> Vec<Values> {
        let (mut first, mut values) = (0, Vec::new());
        for signature in items.iter().filter_map(Item::block) {
            if signature.syntax.wanted.has_values() {
                values.extend(self.block(first, signature).unwrap_or_default());
            } else {
                self.refuse_attributes(signature);
            }
            first += signature.sorts.len();
        }
        values
    }

    /// `#[values(…)]` would be lost without the derive.
    fn refuse_attributes(&self, signature: &Signature) {
        let of_types = signature.sorts.iter().map(|sort| &sort.syntax.header.attributes);
        let of_constructors =
            signature.constructors.iter().map(|constructor| &constructor.entry.attributes);
        for attribute in
            of_types.chain(of_constructors).filter_map(|attributes| attributes.values.first())
        {
            let (what, reason) =
                ("`#[values]` here".into(), "the type has no `#[derive(Values)]`".into());
            self.sink.report(attribute.span, Problem::Unsupported { what, reason });
        }
    }

    fn normal(&self, term: &Term) -> Term {
        self.kernel.normal_form(&self.kernel.value(term))
    }

    fn refuse(&self, Unheld(part): Unheld, span: Span) -> Reported {
        let hint = match part.spine().0 {
            Term::Global(data) if self.types.contains_key(data) => None,
            Term::Global(name)
                if matches!(
                    (&self.kernel[*name].role, &self.kernel[*name].ty),
                    (Role::Opaque, Term::Sort(_))
                ) =>
            {
                Some(Hint::RustType)
            }
            Term::Global(data)
                if matches!(self.kernel[*data].role, Role::Data) && !data.is_builtin() =>
            {
                Some(Hint::DeriveValues { name: self.kernel[*data].name.clone() })
            }
            _ => None,
        };
        self.sink.push(
            Diagnostic::new(span, Problem::NotAValue { what: show(self.kernel, part) })
                .with_hint(hint),
        )
    }

    /// `first` is the position of its first type.
    fn block(&mut self, first: usize, signature: &Signature) -> Result<Vec<Values>, Reported> {
        let header = &signature.sorts[0].syntax.header;
        self.kernel.work_on(&header.name.value, header.name.span);
        let reason = match signature.containers.first() {
            Some(container) => Some(format!(
                "it is nested in `{}`; declare that type in the same block",
                show(self.kernel, &container.ty)
            )),
            None => signature
                .varying()
                .first()
                .map(|_parameter| "a parameter changes; make it an index".into()),
        };
        if let Some(reason) = reason {
            let what = format!("`Values` for `{}`", header.name.value);
            return Err(self.sink.report(header.name.span, Problem::Unsupported { what, reason }));
        }
        (self.generics, self.scope, self.block_types) =
            (Vec::new(), Vec::new(), signature.sorts.iter().map(|sort| sort.global).collect_vec());
        (self.functions, self.foreign) = Default::default();
        let (mut kinds, mut parameters) = (Vec::new(), Vec::new());
        for var in &signature.parameters {
            let ty = self.normal(&var.ty);
            kinds.push(match self.ty(&ty) {
                _ if matches!(ty, Term::Sort(_)) => {
                    self.generics.push(var.clone());
                    Kind::Generic
                }
                Ok(ty) => {
                    self.scope.push(var.clone());
                    parameters.push(Field {
                        name: var.given_name().map(Into::into),
                        implicit: true,
                        ty,
                        written: show(self.kernel, &var.ty),
                        dependence: Dependence::Index,
                    });
                    Kind::Value
                }
                Err(_) => {
                    let function = self.function(var.given_name().unwrap_or("function"), &ty);
                    self.functions.extend(function.map(|function| (var.clone(), function)));
                    Kind::Other
                }
            });
        }
        self.types.extend(
            self.block_types
                .iter()
                .map(|own| (*own, Known { kinds: kinds.clone(), ..Known::default() })),
        );
        let mut block = Vec::new();
        for sort in &signature.sorts {
            let header = &sort.syntax.header;
            let place = header.ty.as_ref().map_or(header.name.span, |ty| ty.span);
            self.scope.truncate(parameters.len());
            let indices = self.fields(&vars(&sort.indices), &[], &|_| place)?;
            block.push(Values {
                position: first + block.len(),
                block: first,
                name: header.name.value.clone(),
                generics: self
                    .generics
                    .iter()
                    .map(|var| var.given_name().unwrap_or("T").into())
                    .collect_vec(),
                agda_parameters: signature.parameters.len(),
                indices: indices.into_iter().map(|index| index.ty).collect_vec(),
                parameters: parameters.clone(),
                functions: Vec::new(),
                foreign: Vec::new(),
                is_filtered: false,
                attributes: passed_on(&header.attributes),
                points: Vec::new(),
                laws: Vec::new(),
            });
        }
        let mut outcome = Ok(());
        for (constructor, position) in
            signature.constructors.iter().zip(signature.written_positions())
        {
            outcome =
                self.constructor(constructor, position, &mut block[constructor.sort]).and(outcome);
        }
        self.complete(&mut block, kinds);
        outcome.map(|()| block)
    }

    /// Fills in what only the whole block shows.
    fn complete(&mut self, block: &mut [Values], kinds: Vec<Kind>) {
        let variants = || block.iter().flat_map(Values::variants);
        let is_used = |function: &&Function| {
            variants().any(|variant| {
                variant.depends_on(&function.name)
                    || variant.ends.iter().any(|end| end.calls(&function.name))
            }) || block[0].parameters.iter().any(|parameter| parameter.ty.uses(&function.name))
        };
        let functions = self
            .functions
            .iter()
            .map(|(_, function)| function)
            .filter(is_used)
            .cloned()
            .collect_vec();
        let is_filtered = variants().flat_map(|variant| &variant.fields).any(|field| {
            needs_test(&field.ty, block)
                || field.ty.any(&|ty| matches!(ty, Ty::Data(data) if data.is_filtered))
        });
        let known = Known {
            kinds,
            foreign: self.foreign.clone(),
            is_filtered,
            has_functions: !functions.is_empty(),
        };
        self.types.extend(self.block_types.iter().map(|data| (*data, known.clone())));
        for values in block {
            (values.functions, values.is_filtered) = (functions.clone(), is_filtered);
            values.foreign = self.foreign.iter().cloned().collect_vec();
        }
    }

    /// Adds a point or a law. Higher paths ask nothing of Rust, whose equality is a proposition.
    fn constructor(
        &mut self,
        constructor: &Constructor,
        position: usize,
        values: &mut Values,
    ) -> Result<(), Reported> {
        let entry = constructor.entry;
        let (dimension, vars) = (constructor.result.dimension(), constructor.vars());
        if dimension > 1 {
            return Ok(());
        }
        let _budget = self.kernel.fresh_budget();
        self.scope.truncate(values.parameters.len());
        let indices = constructor.result.indices();
        let fields = self.fields(&vars, &indices, &|at| written_type(entry, at).span)?;
        let (ends, is_at_indices) = match &constructor.result.kind {
            ShapeKind::Path { left, right, .. } => {
                (vec![left.term.clone(), right.term.clone()], !constructor.result.transports())
            }
            ShapeKind::Over { left, right, .. } => {
                (vec![left.term.clone(), right.term.clone()], false)
            }
            _ => {
                self.points.insert(
                    constructor.global,
                    (values.points.len(), fields.iter().map(Field::is_held).collect_vec()),
                );
                (Vec::new(), true)
            }
        };
        let [ends, indices] =
            [ends, indices].map(|terms| terms.iter().map(|term| self.normal(term)).collect_vec());
        let refuse = |part| self.refuse(part, written_type(entry, vars.len()).span);
        let indices = match self.exprs(&indices) {
            Ok(indices) if is_at_indices => indices,
            Err(part) if dimension == 0 => return Err(refuse(part)),
            _ => Vec::new(),
        };
        let ends = self.exprs(&ends).map_err(refuse)?;
        let variant = Variant {
            position,
            name: entry.name.value.clone(),
            fields,
            indices,
            ends,
            attributes: passed_on(&entry.attributes),
        };
        if dimension == 0 { &mut values.points } else { &mut values.laws }.push(variant);
        Ok(())
    }

    /// Reads a telescope, and leaves it in scope.
    fn fields(
        &mut self,
        vars: &[Var],
        indices: &[Term],
        place: &dyn Fn(usize) -> Span,
    ) -> Result<Vec<Field>, Reported> {
        let mut fields: Vec<Field> = Vec::new();
        for (position, var) in vars.iter().enumerate() {
            let ty = self
                .ty(&self.normal(&var.ty))
                .map_err(|part| self.refuse(part, place(position)))?;
            let is_index = indices.iter().any(|index| self.kernel.mentions(index, var));
            let is_test = matches!(&ty, Ty::Condition(relation, _) if !matches!(relation, Relation::Equal(_)));
            for (earlier, field) in vars
                .iter()
                .zip(&mut fields)
                .filter(|(_, field)| field.dependence != Dependence::Index)
            {
                if self.kernel.mentions(&var.ty, earlier) {
                    let is_test = is_test || ty.is_linear_equation() && field.ty.is_number();
                    field.dependence =
                        if is_test { Dependence::Condition } else { Dependence::Index };
                }
            }
            fields.push(Field {
                name: var.given_name().map(Into::into),
                implicit: var.implicit,
                ty,
                written: show(self.kernel, &var.ty),
                dependence: if is_index { Dependence::Index } else { Dependence::Nothing },
            });
            self.scope.push(var.clone());
        }
        Ok(fields)
    }
}

fn passed_on(attributes: &Attributes) -> Vec<String> {
    attributes.values.iter().map(|attribute| attribute.value.clone()).collect_vec()
}
