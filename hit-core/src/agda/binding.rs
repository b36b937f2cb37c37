//! Names for bound variables, such that none captures another or hides a global.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use bumpalo::Bump;

use super::lexicon;
use super::plain::{Context, Plain};
use super::spelling::{Notation, Spellings};
use crate::kernel::{self, Arg, Global, Head, Kernel, Naming, Role, Var};
use crate::model::write::Subscript;
use crate::model::{Binder, Operand, Term};

pub(super) struct Namer<'k, 'a> {
    kernel: &'k Kernel,
    pub spellings: &'k Spellings,
    pub arena: &'a Bump,
    /// The binders around the current term, the innermost last.
    bound: HashMap<Var, Vec<&'a str>>,
    /// The parameters and fields of the `data` or `record` being written. Nothing shadows them.
    fixed: HashSet<&'a str>,
    /// The names of the binders of each global and method as they were written, by which `{x = a}` refers to them.
    labels: HashMap<Head, Vec<Option<&'a str>>>,
    /// For each projection, the name of its field and its qualified name.
    pub fields: HashMap<Global, (&'a str, &'a str)>,
}

/// What a group of binders has to respect.
pub(super) struct Surroundings<'p, 'a> {
    referenced: HashSet<&'p Var>,
    avoided: HashSet<&'a str>,
}

const LETTERS: [&[&str]; 7] = [
    &["x", "y", "z", "w", "u", "v"],
    &["p", "q", "r", "s"],
    &["n", "m", "k"],
    &["f", "g", "h"],
    &["i", "j", "k", "l"],
    &["a", "b", "c", "d"],
    &["A", "B", "X", "Y"],
];

impl<'k, 'a> Namer<'k, 'a> {
    pub fn new(kernel: &'k Kernel, spellings: &'k Spellings, arena: &'a Bump) -> Self {
        let (bound, fixed, labels, fields) = Default::default();
        Self { kernel, spellings, arena, bound, fixed, labels, fields }
    }

    fn name_of(&self, var: &Var) -> Option<&'a str> {
        self.bound.get(var)?.last().copied()
    }

    /// A binder may take the name of an outer variable that its scope does not refer to.
    pub fn surroundings<'p>(&self, scope: &'p Plain) -> Surroundings<'p, 'a> {
        let mut referenced = HashSet::new();
        scope.references(&mut referenced);
        Surroundings {
            avoided: referenced.iter().filter_map(|var| self.name_of(var)).collect(),
            referenced,
        }
    }

    /// Names to try in order. If all are taken, the first one is numbered.
    fn candidates(&self, var: &Var) -> Vec<String> {
        let owned = |names: &[&str]| names.iter().map(|name| (*name).to_owned()).collect();
        match &var.naming {
            Naming::Given(name) => {
                let name = lexicon::from_rust(name.trim_start_matches('_'));
                vec![if lexicon::flaw(&name).is_none() { name } else { "x".into() }]
            }
            Naming::Method(constructor) => vec![self.spellings.method_name(*constructor)],
            Naming::Hypothesis(of) => {
                let names = self
                    .name_of(of)
                    .map_or_else(|| self.candidates(of), |name| vec![name.to_owned()]);
                names.into_iter().map(|name| name + "′").collect()
            }
            Naming::Suggested(name) if LETTERS[4].contains(name) => {
                owned(&[&[*name], LETTERS[4]].concat())
            }
            Naming::Suggested(name) => owned(&[name]),
            Naming::Anonymous => match var.ty.spine().0 {
                kernel::Term::Global(Global::PATH | Global::SQUARE) => owned(LETTERS[1]),
                kernel::Term::Global(Global::NAT) => owned(LETTERS[2]),
                kernel::Term::Pi(..) => owned(LETTERS[3]),
                kernel::Term::Var(_) => owned(LETTERS[5]),
                kernel::Term::Sort(_) => owned(LETTERS[6]),
                _ => owned(LETTERS[0]),
            },
        }
    }

    /// Chooses a name for `var` and brings it into scope.
    fn bind(&mut self, var: &Var, surroundings: &mut Surroundings<'_, 'a>) -> &'a str {
        let is_free = |name: &String| {
            !surroundings.avoided.contains(name.as_str())
                && !self.fixed.contains(name.as_str())
                && !self.spellings.is_taken(name)
                && lexicon::reserved_part(name).is_none()
        };
        let candidates = self.candidates(var);
        // `Set₁` is as reserved as `Set`, and a method that is an operator has to keep its words.
        let (first, rest) =
            candidates[0].split_at(candidates[0].find('_').unwrap_or(candidates[0].len()));
        let mark = if lexicon::reserved_part(first).is_some() { "′" } else { "" };
        let numbered = (0..).map(|number| match number {
            0 => format!("{first}{mark}{rest}"),
            _ => format!("{first}{mark}{}{rest}", Subscript(number)),
        });
        let name = &*self.arena.alloc_str(
            &candidates.iter().cloned().chain(numbered).find(is_free).unwrap_or_default(),
        );
        surroundings.avoided.insert(name);
        self.bound.entry(var.clone()).or_default().push(name);
        name
    }

    /// Like [`Namer::bind`], but a variable that is not used and was not named stays without a name.
    pub fn bind_if_needed(
        &mut self,
        var: &Var,
        surroundings: &mut Surroundings<'_, 'a>,
    ) -> Option<&'a str> {
        let is_named = matches!(var.naming, Naming::Given(_) | Naming::Method(_));
        (is_named || surroundings.referenced.contains(var)).then(|| self.bind(var, surroundings))
    }

    /// Binds a parameter or a field of the `data` or `record` being written.
    pub fn bind_fixed(&mut self, var: &Var) -> &'a str {
        let name = self.bind(var, &mut self.surroundings(&Plain::Inferred));
        self.fixed.insert(name);
        name
    }

    fn unbind<'v>(&mut self, vars: impl Iterator<Item = &'v Var>) {
        for var in vars {
            self.bound.get_mut(var).and_then(Vec::pop);
        }
    }

    /// Ends a declaration.
    pub fn clear(&mut self) {
        self.bound.clear();
        self.fixed.clear();
    }

    pub fn boxed(&mut self, plain: &Plain) -> &'a Term<'a> {
        let term = self.term(plain);
        self.arena.alloc(term)
    }

    pub fn term(&mut self, plain: &Plain) -> Term<'a> {
        match plain.written() {
            Some(Plain::Var(var)) => self.name_of(var).map_or(Term::Inferred, Term::Variable),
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
        let mut surroundings = self.surroundings(whole);
        let mut bind = |(var, ty): &(Var, Rc<Plain>)| {
            let ty = self.boxed(ty);
            self.label_method(var, ty);
            Binder { name: self.bind_if_needed(var, &mut surroundings), implicit: var.implicit, ty }
        };
        let named: Vec<Binder> = binders.iter().map(&mut bind).collect();
        let result = self.boxed(result);
        self.unbind(
            binders
                .iter()
                .zip(&named)
                .filter(|(_, named)| named.name.is_some())
                .map(|((var, _), _)| var),
        );
        Term::Function(self.arena.alloc_slice_copy(&named), result)
    }

    fn lambda(&mut self, whole: &Plain) -> Term<'a> {
        let mut surroundings = self.surroundings(whole);
        let (mut body, mut operands, mut named) = (whole, Vec::new(), Vec::new());
        // Agda inserts implicit binders, unless a later one in the same run is written.
        let mut skipped = 0;
        while let Some(Plain::Lambda { var, required, body: inner }) = body.written() {
            body = inner;
            let used = surroundings.referenced.contains(var);
            if !used && !required {
                skipped += 1;
                continue;
            }
            let name = if used {
                Term::Variable(self.bind(var, &mut surroundings))
            } else {
                Term::Inferred
            };
            named.extend(used.then_some(var));
            if var.implicit {
                operands.extend(std::iter::repeat_n(Operand::Implicit(Term::Inferred), skipped));
            }
            operands.push(if var.implicit {
                Operand::Implicit(name)
            } else {
                Operand::Explicit(name)
            });
            skipped = 0;
        }
        let body = self.boxed(body);
        self.unbind(named.into_iter());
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
        self.labels.insert(head, binders.into_iter().map(|binder| binder.name).collect());
    }

    /// Other variables are bound in several places, whose types may not use the same names.
    pub fn label_method(&mut self, var: &Var, ty: &Term<'a>) {
        if let Naming::Method(_) = var.naming {
            self.set_labels(Head::Var(var.clone()), ty.binders());
        }
    }

    fn label(&self, head: &Head, position: usize) -> Option<&'a str> {
        match head {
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
            let value = self.term(written);
            let label = labelled
                .as_ref()
                .filter(|_| arg.implicit && skipped > 0)
                .and_then(|head| self.label(head, position));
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

    fn applied(&self, head: Term<'a>, operands: &[Operand<'a>]) -> Term<'a> {
        if operands.is_empty() {
            head
        } else {
            Term::Apply(self.arena.alloc(head), self.arena.alloc_slice_copy(operands))
        }
    }

    fn application(&mut self, global: Global, context: Context, args: &[Arg<Plain>]) -> Term<'a> {
        let operands =
            self.operands(args, Some(Head::Global(global)).filter(|_| context != Context::Pattern));
        let explicit = |operand: &Operand<'a>| {
            if let Operand::Explicit(term) = operand { Some(*term) } else { None }
        };
        let Some(spelling) = self.spellings.get(global) else {
            let Role::Record(fields) = &self.kernel[global].role else {
                return self.applied(
                    self.fields
                        .get(&global)
                        .map_or(Term::Inferred, |field| Term::Constant(field.1)),
                    &operands,
                );
            };
            let values = operands.iter().filter_map(explicit);
            let assigned: Vec<_> =
                fields.iter().map(|field| self.fields[field].0).zip(values).collect();
            return Term::Record(self.arena.alloc_slice_copy(&assigned));
        };
        let all_explicit = operands.iter().all(|operand| explicit(operand).is_some());
        let undecided =
            context == Context::Unknown || context == Context::Expected && !all_explicit;
        if let Some(owner) = self.kernel.owner(global).filter(|_| spelling.overloaded && undecided)
        {
            let qualified =
                self.arena.alloc_str(&format!("{}.{}", self.spellings.name(owner), spelling.name));
            return self.applied(Term::Constant(qualified), &operands);
        }
        let name = &*self.arena.alloc_str(&spelling.name);
        if let Notation::Mixfix(fixity) = spelling.notation
            && let Some((holes, extra)) = operands.split_at_checked(lexicon::holes(name))
            && let Some(holes) = holes.iter().map(explicit).collect::<Option<Vec<_>>>()
        {
            return self
                .applied(Term::Mixfix(name, fixity, self.arena.alloc_slice_copy(&holes)), extra);
        }
        self.applied(Term::Constant(name), &operands)
    }
}
