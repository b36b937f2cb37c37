//! From signatures to values. What Rust cannot hold is an error at that argument.

use std::collections::HashMap;

use hit_base::{Collect, Diagnostic, Hint, Problem, Reported, Sink, Span};

use super::builtins::BUILTINS;
use super::description::{Data, Expr, Field, Ty, Values, Variant};
use hit_kernel::{Arg, Global, Kernel, Role, Term, Var};
use hit_logic::elaborate::{Item, show};
use hit_logic::signature::{Constructor, ShapeKind, Signature, vars, written_type};

/// What a parameter becomes in Rust.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Generic,
    Value,
    /// A level or a function. It is an error only where an argument depends on it.
    Dropped,
}

/// The part of a term that Rust cannot hold.
struct Unheld<'t>(&'t Term);

type Held<'t, T> = Result<T, Unheld<'t>>;

struct Reader<'k> {
    kernel: &'k Kernel,
    sink: &'k Sink,
    /// The types so far that derive `Values`, with the kinds of their parameters.
    types: HashMap<Global, Vec<Kind>>,
    /// Their points, each with its number and with whether each argument is held.
    points: HashMap<Global, (usize, Vec<bool>)>,
    block_types: Vec<Global>,
    generics: Vec<Var>,
    scope: Vec<Var>,
}

/// The values of the types in `own`, which can hold those of the `used` specs.
pub fn read_values(
    used: &[Vec<Item<Signature>>],
    items: &[Item<Signature>],
    kernel: &Kernel,
    sink: &Sink,
) -> Vec<Values> {
    let mut reader = Reader {
        kernel,
        sink,
        types: HashMap::new(),
        points: HashMap::new(),
        block_types: Vec::new(),
        generics: Vec::new(),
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
            }
            first += signature.sorts.len();
        }
        values
    }

    fn normal(&self, term: &Term) -> Term {
        self.kernel.normal_form(&self.kernel.value(term))
    }

    fn refuse(&self, Unheld(part): Unheld, span: Span) -> Reported {
        let hint = match part.spine().0 {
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
                        is_index: true,
                    });
                    Kind::Value
                }
                Err(_) => Kind::Dropped,
            });
        }
        self.types.extend(self.block_types.iter().map(|own| (*own, kinds.clone())));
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
        outcome.map(|()| block)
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
        let results = match &constructor.result.kind {
            ShapeKind::Path { left, right, .. } | ShapeKind::Over { left, right, .. } => {
                vec![left.term.clone(), right.term.clone()]
            }
            _ => {
                let held = vars.iter().map(|var| {
                    !matches!(self.normal(&var.ty).spine().0, Term::Global(Global::PATH))
                });
                self.points.insert(constructor.global, (values.points.len(), held.collect_vec()));
                indices.to_vec()
            }
        };
        let fields = self.fields(&vars, &indices, &|at| written_type(entry, at).span)?;
        let result = |term: &Term| {
            self.expr(&self.normal(term))
                .map_err(|part| self.refuse(part, written_type(entry, vars.len()).span))
        };
        let results = results.iter().map(result).collect::<Result<_, _>>()?;
        let variant = Variant { position, name: entry.name.value.clone(), fields, results };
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
        let mut fields = Vec::new();
        for (position, var) in vars.iter().enumerate() {
            let ty = self
                .ty(&self.normal(&var.ty))
                .map_err(|part| self.refuse(part, place(position)))?;
            let mut later = vars[position + 1..].iter().map(|later| &later.ty).chain(indices);
            let is_index = later.any(|term| self.kernel.mentions(term, var));
            fields.push(Field {
                name: var.given_name().map(Into::into),
                implicit: var.implicit,
                ty,
                is_index,
            });
            self.scope.push(var.clone());
        }
        Ok(fields)
    }

    fn ty<'t>(&mut self, ty: &'t Term) -> Held<'t, Ty> {
        let (head, args) = match ty.spine() {
            (Term::Global(head), args) => (*head, args),
            (Term::Var(var), []) => {
                return self
                    .generics
                    .iter()
                    .position(|generic| generic == var)
                    .map(Ty::Generic)
                    .ok_or(Unheld(ty));
            }
            _ => return Err(Unheld(ty)),
        };
        match (head, args) {
            (Global::NAT, []) => Ok(Ty::Nat),
            (Global::STRING, []) => Ok(Ty::Text),
            (Global::PATH, [_, carrier, left, right]) => {
                // Paths in the type itself are more than equal representatives.
                let carrier = Some(self.ty(&carrier.value)?)
                    .filter(|ty| !ty.is_recursive())
                    .ok_or(Unheld(ty))?;
                Ok(Ty::Equal(Box::new((
                    carrier,
                    [self.expr(&left.value)?, self.expr(&right.value)?],
                ))))
            }
            _ => {
                let Some(builtin) = BUILTINS.iter().find(|builtin| builtin.global == head) else {
                    return self.data(head, args).unwrap_or(Err(Unheld(ty)));
                };
                let explicit = args.iter().filter(|arg| !arg.implicit).enumerate();
                let types = explicit.map(|(position, arg)| match (head, position) {
                    (Global::SIGMA, 1) => self.family(&arg.value),
                    _ => self.ty(&arg.value),
                });
                Ok(Ty::Builtin(builtin, types.collect::<Held<_>>()?))
            }
        }
    }

    fn family<'t>(&mut self, family: &'t Term) -> Held<'t, Ty> {
        let (var, body) = match family {
            Term::Lambda(var, body) => (var.clone(), (**body).clone()),
            _ => {
                let var = Var::suggested("x", Term::Hole);
                (var.clone(), family.clone().call([var.term()]))
            }
        };
        self.scope.push(var);
        let ty = self
            .ty(&body)
            .map_err(|_| Unheld(if let Term::Lambda(_, body) = family { body } else { family }));
        self.scope.pop();
        ty
    }

    fn data<'t>(&mut self, head: Global, args: &'t [Arg]) -> Option<Held<'t, Ty>> {
        let kinds = self.types.get(&head)?.clone();
        let (parameters, indices) = args.split_at_checked(kinds.len())?;
        let of_kind = |wanted| {
            parameters
                .iter()
                .zip(&kinds)
                .filter(move |(_, kind)| **kind == wanted)
                .map(|(arg, _)| &arg.value)
        };
        let mut read = || {
            Ok(Ty::Data(Box::new(Data {
                name: self.kernel[head].name.clone(),
                is_in_block: self.block_types.contains(&head),
                types: of_kind(Kind::Generic).map(|ty| self.ty(ty)).collect::<Held<_>>()?,
                parameters: self.exprs(of_kind(Kind::Value))?,
                indices: self.exprs(indices.iter().map(|arg| &arg.value))?,
            })))
        };
        Some(read())
    }

    fn exprs<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Held<'t, Vec<Expr>> {
        terms.into_iter().map(|term| self.expr(term)).collect()
    }

    fn expr<'t>(&self, term: &'t Term) -> Held<'t, Expr> {
        let (head, args) = match term.spine() {
            (Term::Global(head), args) => (*head, args),
            (Term::Var(var), []) => {
                return self
                    .scope
                    .iter()
                    .rposition(|bound| bound == var)
                    .map(Expr::Var)
                    .ok_or(Unheld(term));
            }
            (Term::Number(number), []) => {
                return u64::try_from(*number).map(Expr::Nat).map_err(|_| Unheld(term));
            }
            (Term::Text(text), []) => return Ok(Expr::Text(text.to_string())),
            _ => return Err(Unheld(term)),
        };
        let both =
            |m: &'t Arg, n: &'t Arg| Ok(Box::new([self.expr(&m.value)?, self.expr(&n.value)?]));
        match (head, args) {
            (Global::SUC, [less]) => {
                Ok(Expr::Add(Box::new([self.expr(&less.value)?, Expr::Nat(1)])))
            }
            (Global::ADD, [m, n]) => both(m, n).map(Expr::Add),
            (Global::MULTIPLY, [m, n]) => both(m, n).map(Expr::Multiply),
            (Global::FST | Global::SND, [_, _, _, _, pair]) => {
                Ok(Expr::Part(usize::from(head == Global::SND), Box::new(self.expr(&pair.value)?)))
            }
            (Global::REFL | Global::SYM | Global::TRANS | Global::AP, _) => Ok(Expr::Proof),
            // It changes only indices, which a representative does not show.
            (Global::TRANSPORT, [_, _, _, family, _, _, _, moved])
                if self.is_moved_as_it_is(&family.value) =>
            {
                self.expr(&moved.value)
            }
            _ => self
                .builtin(head, args)
                .or_else(|| self.point(head, args))
                .unwrap_or(Err(Unheld(term))),
        }
    }

    fn builtin<'t>(&self, head: Global, args: &'t [Arg]) -> Option<Held<'t, Expr>> {
        let builtin = BUILTINS.iter().find(|builtin| builtin.constructors.contains(&head))?;
        let number = builtin.constructors.iter().position(|&constructor| constructor == head)?;
        let explicit = self.exprs(args.iter().filter(|arg| !arg.implicit).map(|arg| &arg.value));
        Some(explicit.map(|args| Expr::Builtin(builtin, number, args)))
    }

    /// Whether the values of this family are of one Rust type.
    fn is_moved_as_it_is(&self, family: &Term) -> bool {
        let body = if let Term::Lambda(_, body) = family { body } else { family };
        matches!(body.spine().0, Term::Global(head) if self.types.contains_key(head))
    }

    fn point<'t>(&self, head: Global, args: &'t [Arg]) -> Option<Held<'t, Expr>> {
        let Role::Constructor { data, parameters } = self.kernel[head].role else { return None };
        let (number, held) = self.points.get(&head)?;
        let args = args.get(parameters..)?.iter().zip(held);
        let args: Held<Vec<Expr>> = args
            .map(|(arg, held)| if *held { self.expr(&arg.value) } else { Ok(Expr::Proof) })
            .collect();
        let (data, name) = (self.kernel[data].name.clone(), self.kernel[head].name.clone());
        Some(args.map(|args| Expr::Point { data, number: *number, name, args }))
    }
}
