//! A type without paths at given parameters, such as `List (Tree A)`, and its constructors there.

use hit_base::{Collect, Span};
use hit_kernel::{Arg, Global, Head, Kernel, Term, Value, Var};
use hit_logic::signature::Signature;

use super::obstacle::{Attempt, argument_place, stop};
use crate::derive::Deriver;

#[derive(Clone)]
pub(crate) struct Former {
    pub global: Global,
    pub parameters: Vec<Arg>,
    pub constructors: Vec<Global>,
}

/// A constructor, over new variables.
pub(crate) struct Case {
    pub global: Global,
    pub arguments: Vec<Var>,
    pub indices: Vec<Term>,
    /// The constructor at its parameters and its arguments.
    pub term: Term,
}

/// A former as the subject of a helper function, which abstracts over its local variables.
#[derive(Clone)]
pub(crate) struct Instance {
    pub former: Former,
    /// All implicit.
    pub locals: Vec<Var>,
    /// The argument of the block through which it is reached. An obstacle is reported there.
    pub place: Span,
}

pub(crate) fn implicit(terms: impl IntoIterator<Item = Term>) -> Vec<Arg> {
    terms.into_iter().map(Arg::implicit).collect_vec()
}

pub(crate) fn terms(vars: &[Var]) -> Vec<Term> {
    vars.iter().map(Var::term).collect_vec()
}

pub(crate) fn values(kernel: &Kernel, args: &[Arg]) -> Vec<Arg<Value>> {
    args.iter().map(|arg| arg.map(|term| kernel.value(term))).collect_vec()
}

/// New implicit variables for these, and the term over them. It must be no function type.
pub(crate) fn hidden(kernel: &Kernel, vars: &[Var], term: &Term) -> (Vec<Var>, Term) {
    let abstracted = kernel.with_implicit(vars, term);
    let (copies, term) = abstracted.telescope();
    (copies, term.clone())
}

/// The variables of `term` that are not `bound`, each after those of its type.
pub(crate) fn locals(kernel: &Kernel, term: &Term, bound: &[Var]) -> Vec<Var> {
    let mut free = Vec::new();
    kernel.add_free(term, &mut bound.to_vec(), &mut free);
    free
}

/// If `var` is a type or a family of types: what it is a family over.
pub(crate) fn type_binders(kernel: &Kernel, var: &Var) -> Option<Vec<Var>> {
    let (binders, result) = kernel.open_all(&kernel.value(&var.ty));
    matches!(kernel.whnf(&result), Value::Sort(_)).then_some(binders)
}

impl Former {
    /// Takes a type apart into its former and its indices.
    pub fn split(deriver: &Deriver, ty: &Term) -> Option<(Self, Vec<Term>)> {
        let (&Term::Global(global), args) = ty.spine() else { return None };
        let plain = deriver.catalogue.plain(global)?;
        let (parameters, indices) = args.split_at_checked(plain.parameters)?;
        let former = Self {
            global,
            parameters: parameters.to_vec(),
            constructors: plain.constructors.clone(),
        };
        Some((former, indices.iter().map(|index| index.value.clone()).collect_vec()))
    }

    /// A type of the block, at the block's parameters.
    pub fn of_block(deriver: &Deriver, signature: &Signature, sort: usize) -> Attempt<Self> {
        let sort = &signature.sorts[sort];
        match Self::split(deriver, &sort.shape.ty) {
            Some((former, _)) => Ok(former),
            None => {
                stop(sort.syntax.header.name.span, "the types of its block depend on each other")
            }
        }
    }

    /// The same former at new implicit variables.
    pub fn generic(&self, kernel: &Kernel) -> (Vec<Var>, Self) {
        let (binders, _) = kernel.open_all(&kernel.value(&kernel[self.global].ty));
        let parameters = &binders[..self.parameters.len().min(binders.len())];
        self.with_type(hidden(kernel, parameters, &Term::from(self.global).apply_vars(parameters)))
    }

    fn with_type(&self, (vars, ty): (Vec<Var>, Term)) -> (Vec<Var>, Self) {
        (vars, Self { parameters: ty.spine().1.to_vec(), ..self.clone() })
    }

    pub fn ty(&self) -> Term {
        Term::from(self.global).apply(self.parameters.iter().cloned())
    }

    pub fn at(&self, kernel: &Kernel, indices: &[Term]) -> Term {
        let declared = self.opened(kernel, self.global).0;
        self.ty().apply(
            declared
                .iter()
                .zip(indices)
                .map(|(var, index)| Arg { implicit: var.implicit, value: index.clone() }),
        )
    }

    /// The parameters, as a constructor takes them.
    pub fn hidden_parameters(&self) -> Vec<Arg> {
        implicit(self.parameters.iter().map(|parameter| parameter.value.clone()))
    }

    fn opened(&self, kernel: &Kernel, head: Global) -> (Vec<Var>, Value) {
        let (vars, result) = kernel
            .open_all(&kernel.type_of(&Head::Global(head), &values(kernel, &self.parameters)));
        (vars, kernel.whnf(&result))
    }

    /// Nothing if it is in no universe `Set ℓ`.
    pub fn level(&self, kernel: &Kernel) -> Option<Term> {
        let Value::Sort(level) = self.opened(kernel, self.global).1 else { return None };
        Some(kernel.quote(&level))
    }

    /// `{indices} (name : D indices)`, over new variables.
    pub fn subject(&self, kernel: &Kernel, name: &'static str) -> Vec<Var> {
        let (indices, _) = self.opened(kernel, self.global);
        let (mut subject, ty) = hidden(kernel, &indices, &self.ty().apply_vars(&indices));
        subject.push(Var::suggested(name, ty));
        subject
    }

    pub fn case(&self, kernel: &Kernel, global: Global) -> Case {
        let (arguments, result) = self.opened(kernel, global);
        let given = result.as_global().map_or(&[][..], |(_, args)| args);
        Case {
            global,
            indices: given
                .iter()
                .skip(self.parameters.len())
                .map(|index| kernel.quote(&index.value))
                .collect_vec(),
            term: Term::from(global).apply(self.hidden_parameters()).apply_vars(&arguments),
            arguments,
        }
    }
}

impl Case {
    /// The indices, which Agda finds from the constructor.
    pub fn index_patterns(&self) -> Vec<Arg> {
        implicit(self.indices.iter().map(|_index| Term::Hole))
    }

    pub fn patterns(&self) -> Vec<Arg> {
        [self.index_patterns(), vec![Arg::explicit(self.term.clone())]].concat()
    }
}

impl Instance {
    /// Gives the values of its local variables too.
    pub fn new(kernel: &Kernel, former: &Former, bound: &[Var], place: Span) -> (Self, Vec<Arg>) {
        let free = locals(kernel, &former.ty(), bound);
        let (locals, former) = former.with_type(hidden(kernel, &free, &former.ty()));
        (Self { former, locals, place }, implicit(terms(&free)))
    }

    pub fn is_same(&self, kernel: &Kernel, other: &Self) -> bool {
        let closed = |it: &Self| kernel.value(&Term::pi(&it.locals, it.former.ty()));
        self.former.global == other.former.global && kernel.identical(&closed(self), &closed(other))
    }

    /// Where an obstacle in an argument of one of its constructors is reported.
    pub fn place_of(&self, signature: &Signature, case: &Case, position: usize) -> Span {
        let declared =
            signature.constructors.iter().find(|constructor| constructor.global == case.global);
        declared.map_or(self.place, |constructor| argument_place(constructor, position))
    }
}
