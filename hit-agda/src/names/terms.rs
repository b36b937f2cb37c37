//! From erased terms to terms of the model: names, labels and mixfix notation.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use bumpalo::Bump;
use hit_base::Collect;
use hit_derive::derive::Scopes;
use hit_kernel::{Arg, Global, Head, Naming, Role, Var};
use hit_logic::elaborate::Annotated;
use hit_parser::syntax::Form;

use super::globals::{Notation, Spellings, declared_name};
use super::grammar;
use super::variables::Variables;
use crate::implicits::term::{Context, Plain};
use crate::shared::operations;
use hit_model::{Binder, Operand, Term};

pub(crate) struct Namer<'k, 'a> {
    pub kernel: &'k Annotated,
    pub spellings: &'k Spellings,
    pub scopes: &'k Scopes,
    pub arena: &'a Bump,
    pub variables: Variables<'k, 'a>,
    /// The names of the binders of each global and method as they were written, by which `{x = a}` refers to them.
    labels: HashMap<Head, Vec<Option<&'a str>>>,
    /// For each projection, the name of its field and its qualified name.
    pub fields: HashMap<Global, (&'a str, &'a str)>,
    /// Whether `_≡_` and `refl` are a host's, which has its own names for their arguments.
    pub is_hosted: bool,
    /// With the user's path operations: the module of the operations whose implicit arguments are written.
    pub wrapper_module: Option<&'a str>,
    pub wrapped: BTreeSet<Global>,
    /// What the current block calls its restated imports and the types of its witness.
    pub locals: HashMap<Global, (&'k str, Notation)>,
    /// The names of the constructors of each imported type.
    pub imported_constructors: HashMap<Global, Vec<&'a str>>,
}

impl<'k, 'a> Namer<'k, 'a> {
    pub fn new(
        kernel: &'k Annotated,
        spellings: &'k Spellings,
        scopes: &'k Scopes,
        arena: &'a Bump,
    ) -> Self {
        let variables = Variables::new(spellings, arena);
        Self {
            kernel,
            spellings,
            scopes,
            arena,
            variables,
            labels: HashMap::new(),
            fields: HashMap::new(),
            is_hosted: false,
            wrapper_module: None,
            wrapped: BTreeSet::new(),
            locals: HashMap::new(),
            imported_constructors: HashMap::new(),
        }
    }

    pub fn boxed(&mut self, plain: &Plain) -> &'a Term<'a> {
        let term = self.term(plain);
        self.arena.alloc(term)
    }

    /// The term as it reads outside the current block, where a local name means nothing.
    pub fn exported(&mut self, plain: &Plain) -> &'a Term<'a> {
        let locals = std::mem::take(&mut self.locals);
        let term = self.boxed(plain);
        self.locals = locals;
        term
    }

    pub fn term(&mut self, plain: &Plain) -> Term<'a> {
        match plain.written() {
            Some(Plain::Var(var)) => self
                .variables
                .name_of(var)
                .map_or(Term::Inferred, |name| self.whole(Term::Variable(name))),

            Some(Plain::Global(global, context)) => self.application(*global, *context, &[]),
            Some(Plain::Apply(head, args)) => match **head {
                Plain::Global(global, context) => self.application(global, context, args),
                _ => {
                    let labelled = match &**head {
                        Plain::Var(var) => Some(Head::Var(var.clone())),
                        _ => None,
                    };
                    let (head, operands) = (self.term(head), self.operands(args, labelled));
                    self.applied(head, &operands)
                }
            },
            Some(Plain::Function(binders, result)) => self.function(plain, binders, result),
            Some(lambda @ Plain::Lambda { .. }) => self.lambda(lambda),
            Some(Plain::Sort(level)) => Term::Universe(self.boxed(level)),
            Some(Plain::Number(number)) => Term::Number(*number),
            Some(Plain::Text(text)) => Term::Text(self.arena.alloc_str(text)),
            Some(Plain::Instance(value)) => self.term(value),
            Some(Plain::Absurd) => Term::Constant("()"),
            Some(Plain::Inferred | Plain::Later(_)) | None => Term::Inferred,
        }
    }

    fn function(
        &mut self,
        whole: &Plain,
        binders: &[(Var, Rc<Plain>)],
        result: &Plain,
    ) -> Term<'a> {
        let mut surroundings = self.variables.surroundings(whole);
        let mut bind = |(var, ty): &(Var, Rc<Plain>)| {
            let ty = self.boxed(ty);
            self.label_method(var, ty);
            binder(self.variables.bind_if_needed(var, &mut surroundings), var, var.implicit, ty)
        };
        let named = binders.iter().map(&mut bind).collect_vec();
        let result = self.boxed(result);
        self.variables.unbind(
            binders
                .iter()
                .zip(&named)
                .filter(|(_, named)| named.name.is_some())
                .map(|((var, _), _)| var),
        );
        Term::Function(self.arena.alloc_slice_copy(&named), result)
    }

    fn lambda(&mut self, whole: &Plain) -> Term<'a> {
        let mut surroundings = self.variables.surroundings(whole);
        let (mut body, mut operands, mut named) = (whole, Vec::new(), Vec::new());
        // Agda inserts implicit binders, unless a later one in the same run is written.
        let mut skipped = 0;
        while let Some(Plain::Lambda { var, required, body: inner }) = body.written() {
            body = inner;
            let used = surroundings.refers_to(var);
            if !used && !required {
                skipped = if var.modality.is_instance { 0 } else { skipped + 1 };
                continue;
            }
            let name = if used {
                Term::Variable(self.variables.bind(var, &mut surroundings))
            } else {
                Term::Inferred
            };
            named.extend(used.then_some(var));
            if var.implicit && !var.modality.is_instance {
                operands.extend(std::iter::repeat_n(Operand::Implicit(Term::Inferred), skipped));
            }
            operands.push(if var.modality.is_instance {
                Operand::Instance(name)
            } else if var.implicit {
                Operand::Implicit(name)
            } else {
                Operand::Explicit(name)
            });
            skipped = 0;
        }
        let body = self.boxed(body);
        self.variables.unbind(named.into_iter());
        if operands.is_empty() {
            *body
        } else {
            Term::Lambda(self.arena.alloc_slice_copy(&operands), body)
        }
    }

    pub fn set_labels<'b>(&mut self, head: Head, binders: impl IntoIterator<Item = &'b Binder<'a>>)
    where
        'a: 'b,
    {
        self.labels.insert(head, binders.into_iter().map(|binder| binder.name).collect_vec());
    }

    /// Other variables are bound in several places, whose types may not use the same names.
    pub fn label_method(&mut self, var: &Var, ty: &Term<'a>) {
        if let Naming::Method(_) = var.naming {
            self.set_labels(Head::Var(var.clone()), ty.binders());
        }
    }

    fn label(&self, head: &Head, position: usize) -> Option<&'a str> {
        match head {
            Head::Global(global) if self.locals.contains_key(global) => None,
            Head::Global(Global::PATH | Global::REFL) if self.is_hosted => None,
            Head::Global(global) if self.kernel.attributes(*global).import.is_some() => {
                let labels = &self.kernel.attributes(*global).import.as_ref()?.labels;
                Some(self.arena.alloc_str(labels.get(position)?.as_ref()?))
            }
            Head::Global(global) if global.is_builtin() => {
                let binders = self.kernel[*global].ty.telescope().0;
                Some(self.arena.alloc_str(binders.get(position)?.given_name()?))
            }
            _ => *self.labels.get(head)?.get(position)?,
        }
    }

    /// An implicit argument after an omitted one goes by its label, or else after `{_}`.
    fn operands(&mut self, args: &[Arg<Plain>], labelled: Option<Head>) -> Vec<Operand<'a>> {
        let (mut operands, mut skipped) = (Vec::new(), 0);
        for (position, arg) in args.iter().enumerate() {
            let Some(written) = arg.value.written() else {
                skipped += 1;
                continue;
            };
            if let Some(operand) = self.marked_operand(written) {
                operands.push(operand);
                skipped = 0;
                continue;
            }
            let value = self.term(written);
            let label = match &labelled {
                Some(head) if arg.implicit && skipped > 0 => self.label(head, position),
                _ => None,
            };
            match label {
                _ if !arg.implicit => operands.push(Operand::Explicit(value)),
                Some(label) => operands.push(Operand::Named(label, value)),
                None => operands.extend(
                    std::iter::repeat_n(Term::Inferred, skipped)
                        .chain([value])
                        .map(Operand::Implicit),
                ),
            }
            skipped = 0;
        }
        operands
    }

    /// An argument in `⦃ ⦄`, or one that has a label of its own.
    fn marked_operand(&mut self, written: &Plain) -> Option<Operand<'a>> {
        match written {
            Plain::Instance(value) => Some(Operand::Instance(self.term(value))),
            Plain::Apply(head, args) => match (&**head, &args[..]) {
                (Plain::Global(global, _), [Arg { value, .. }]) => {
                    match self.kernel.attributes(*global).form.as_ref()? {
                        Form::Labelled(label) => {
                            Some(Operand::Named(self.arena.alloc_str(label), self.term(value)))
                        }
                        Form::Instance => Some(Operand::Instance(self.term(value))),
                        Form::Literal(_) | Form::Record(_) => None,
                    }
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn form(&self, form: &Form, operands: &[Operand<'a>]) -> Term<'a> {
        match form {
            Form::Literal(text) => {
                self.applied(Term::Constant(self.arena.alloc_str(text)), operands)
            }
            Form::Record(fields) => {
                let names = fields.iter().map(|field| &*self.arena.alloc_str(field));
                Term::Record(self.arena.alloc_slice_copy(
                    &names.zip(operands.iter().filter_map(explicit)).collect_vec(),
                ))
            }
            Form::Labelled(_) | Form::Instance => Term::Inferred,
        }
    }

    /// A name, which is bracketed as an application to nothing if it could be read as a section.
    fn whole(&self, name: Term<'a>) -> Term<'a> {
        let unqualified = name.head().and_then(|name| name.rsplit('.').next());
        if unqualified.is_some_and(|name| self.spellings.reads_as_section(name)) {
            return Term::Apply(self.arena.alloc(name), &[]);
        }
        name
    }

    fn applied(&self, head: Term<'a>, operands: &[Operand<'a>]) -> Term<'a> {
        if operands.is_empty() {
            head
        } else {
            Term::Apply(self.arena.alloc(head), self.arena.alloc_slice_copy(operands))
        }
    }

    fn application(&mut self, global: Global, context: Context, args: &[Arg<Plain>]) -> Term<'a> {
        let operands =
            self.operands(args, (context != Context::Pattern).then_some(Head::Global(global)));
        if let Some(&(name, notation)) = self.locals.get(&global) {
            return self.notated(name, notation, &operands);
        } else if let Some(form) = &self.kernel.attributes(global).form {
            return self.form(form, &operands);
        }
        let Some(spelling) = self.spellings.get(global) else {
            let Role::Record(fields) = &self.kernel[global].role else {
                return self.applied(
                    self.fields
                        .get(&global)
                        .map_or(Term::Inferred, |field| self.whole(Term::Constant(field.1))),
                    &operands,
                );
            };
            let values = operands.iter().filter_map(explicit);
            let assigned =
                fields.iter().map(|field| self.fields[field].0).zip(values).collect_vec();
            return Term::Record(self.arena.alloc_slice_copy(&assigned));
        };
        let all_explicit = operands.iter().all(|operand| explicit(operand).is_some());
        if !all_explicit
            && let Some((module, name)) =
                self.wrapper_module.zip(operations::wrapped_name(global, self.is_hosted))
        {
            self.wrapped.insert(global);
            let qualified = self.arena.alloc_str(&format!("{module}.{name}"));
            return self.applied(Term::Constant(qualified), &operands);
        }
        let undecided =
            context == Context::Unknown || context == Context::Expected && !all_explicit;
        if spelling.overloaded
            && undecided
            && let Some(owner) = self.kernel.owner(global)
        {
            // Inside its type's module, a renamed import has its own name.
            let unqualified = if global.is_builtin() {
                spelling.name.clone()
            } else {
                grammar::unqualified(&declared_name(self.kernel, global)).into()
            };
            let qualified =
                self.arena.alloc_str(&format!("{}.{unqualified}", self.spellings.name(owner)));
            return self.applied(self.whole(Term::Constant(qualified)), &operands);
        }
        self.notated(&spelling.name, spelling.notation, &operands)
    }

    fn notated(&self, name: &str, notation: Notation, operands: &[Operand<'a>]) -> Term<'a> {
        let name = &*self.arena.alloc_str(name);
        if let Notation::Mixfix(fixity) = notation
            && let Some((holes, extra)) = operands.split_at_checked(grammar::holes(name))
            && let Some(holes) = holes.iter().map(explicit).collect::<Option<Vec<_>>>()
        {
            return self
                .applied(Term::Mixfix(name, fixity, self.arena.alloc_slice_copy(&holes)), extra);
        }
        self.applied(self.whole(Term::Constant(name)), operands)
    }
}

fn explicit<'a>(operand: &Operand<'a>) -> Option<Term<'a>> {
    if let Operand::Explicit(term) = operand { Some(*term) } else { None }
}

pub(super) fn binder<'a>(
    name: Option<&'a str>,
    var: &Var,
    implicit: bool,
    ty: &'a Term<'a>,
) -> Binder<'a> {
    Binder::__new(name, implicit, ty)
        .__later(implicit && var.modality.is_instance, var.modality.mark)
}
