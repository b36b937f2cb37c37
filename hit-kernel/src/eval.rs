//! Normalisation by evaluation: from terms to values and back.

use std::rc::Rc;

use hit_base::Collect;

use super::{Arg, Closure, Env, Global, Head, Kernel, Role, Term, Value, Var};

/// How much reading back computes.
#[derive(Clone, Copy, PartialEq)]
enum Unfolding {
    Nothing,
    Definitions,
    Everything,
}

impl Kernel {
    pub fn value(&self, term: &Term) -> Value {
        self.eval(term, &Env::default())
    }

    pub fn eval(&self, term: &Term, env: &Env) -> Value {
        let close = |var: &Var, body: &Rc<Term>| {
            Rc::new(Closure { var: var.clone(), env: env.clone(), body: body.clone() })
        };
        self.guarded(Value::Error, || match term {
            Term::Var(var) => env.get(var).cloned().unwrap_or_else(|| Value::var(var)),
            Term::Global(global) => Value::global(*global),
            Term::Meta(meta) => Value::head(Head::Meta(*meta)),
            Term::Apply(head, args) => {
                let args =
                    args.iter().map(|arg| arg.map(|term| self.eval(term, env))).collect_vec();
                self.apply(self.eval(head, env), &args)
            }
            Term::Pi(var, body) => Value::Pi(close(var, body)),
            Term::Lambda(var, body) => Value::Lambda(close(var, body)),
            Term::Sort(level) => Value::sort(self.eval(level, env)),
            Term::Number(number) => Value::Number(*number),
            Term::Text(text) => Value::Text(text.clone()),
            Term::Omega => Value::Omega,
            Term::Error(reported) => Value::Error(*reported),
            Term::Stuck => Value::Stuck,
            Term::Hole => Value::Hole,
        })
    }

    pub fn apply(&self, mut function: Value, mut args: &[Arg<Value>]) -> Value {
        while let [first, rest @ ..] = args {
            function = match function {
                Value::Lambda(closure) => self.instantiate(&closure, first.value.clone()),
                Value::Neutral(head, spine) => {
                    return Value::Neutral(head, spine.iter().chain(args).cloned().collect());
                }
                other => return other.misused(),
            };
            args = rest;
        }
        function
    }

    pub fn apply_var(&self, function: &Value, var: &Var) -> Value {
        self.apply(function.clone(), &[Arg { implicit: var.implicit, value: Value::var(var) }])
    }

    pub fn instantiate(&self, closure: &Closure, value: Value) -> Value {
        self.eval(&closure.body, &closure.env.with(&closure.var, value))
    }

    pub fn domain(&self, closure: &Closure) -> Value {
        self.eval(&closure.var.ty, &closure.env)
    }

    /// A fresh variable for a closure's binder, and the body under it.
    pub fn open(&self, closure: &Closure) -> (Var, Value) {
        let var = closure.var.with_type(self.quote(&self.domain(closure)));
        let body = self.instantiate(closure, Value::var(&var));
        (var, body)
    }

    /// A fresh variable for a closure's binder, which metas from outside cannot mention.
    pub fn scoped_var(&self, closure: &Closure) -> Var {
        Var::scoped(
            closure.var.naming.clone(),
            self.quote(&self.domain(closure)),
            closure.var.implicit,
        )
        .with_modality(closure.var.modality)
    }

    /// Reads a value back, with solved metas filled in and levels in normal form.
    pub fn quote(&self, value: &Value) -> Term {
        self.read_back(value, Unfolding::Nothing)
    }

    /// Like [`Kernel::quote`], with every `def` unfolded.
    pub fn expand(&self, value: &Value) -> Term {
        self.read_back(value, Unfolding::Definitions)
    }

    /// Like [`Kernel::expand`], and the built-in functions compute too.
    pub fn normal_form(&self, value: &Value) -> Term {
        self.read_back(value, Unfolding::Everything)
    }

    fn read_back(&self, value: &Value, unfold: Unfolding) -> Term {
        let binder = |closure: &Closure| {
            let ty = self.read_back(&self.domain(closure), unfold);
            let var = closure.var.with_type(ty);
            let body = self.read_back(&self.instantiate(closure, Value::var(&var)), unfold);
            (var, Rc::new(body))
        };
        let value = &match unfold {
            Unfolding::Everything => self.simplified(value),
            _ => self.resolve(value),
        };
        self.guarded(Term::Error, || match value.clone() {
            Value::Neutral(head, args) => {
                let head = match head {
                    Head::Global(Global::LSUC | Global::LMAX) if self.is_level(value) => {
                        return self.level(value).term(self);
                    }
                    Head::Global(global) => match &self[global].role {
                        // Agda has no `Pair`.
                        Role::Defined(body)
                            if unfold != Unfolding::Nothing || global == Global::PAIR =>
                        {
                            return self.read_back(&self.apply(self.value(body), &args), unfold);
                        }
                        _ => Term::Global(global),
                    },
                    Head::Var(var) => Term::Var(var),
                    Head::Meta(meta) => Term::Meta(meta),
                };
                head.apply(args.iter().map(|arg| arg.map(|value| self.read_back(value, unfold))))
            }
            Value::Pi(closure) => {
                let (var, body) = binder(&closure);
                Term::Pi(var, body)
            }
            Value::Lambda(closure) => {
                let (var, body) = binder(&closure);
                Term::Lambda(var, body)
            }
            Value::Sort(level) => Term::sort(self.read_back(&level, unfold)),
            Value::Number(number) => Term::Number(number),
            Value::Text(text) => Term::Text(text),
            Value::Omega => Term::Omega,
            Value::Error(reported) => Term::Error(reported),
            Value::Stuck => Term::Stuck,
            Value::Hole => Term::Hole,
        })
    }

    /// Replaces variables all at once, without capture.
    pub fn substitute<'v>(
        &self,
        term: &Term,
        pairs: impl IntoIterator<Item = (&'v Var, Term)>,
    ) -> Term {
        let env = pairs
            .into_iter()
            .fold(Env::default(), |env, (var, term)| env.with(var, self.value(&term)));
        self.quote(&self.eval(term, &env))
    }

    /// `vars → ty` over fresh variables, each implicit or not as its `Arg` says.
    pub fn abstracted(&self, vars: &[Arg<Var>], ty: &Term) -> Term {
        let (mut env, mut copies) = (Env::default(), Vec::new());
        for Arg { implicit, value: var } in vars {
            let copy =
                Var::new(var.naming.clone(), self.quote(&self.eval(&var.ty, &env)), *implicit)
                    .with_modality(var.modality);
            env = env.with(var, Value::var(&copy));
            copies.push(copy);
        }
        Term::pi(&copies, self.quote(&self.eval(ty, &env)))
    }

    /// `{vars} → ty` over fresh variables.
    pub fn with_implicit(&self, vars: &[Var], ty: &Term) -> Term {
        self.abstracted(&vars.iter().cloned().map(Arg::implicit).collect_vec(), ty)
    }

    /// `λ vars → body`, without the explicit binders that only pass themselves on.
    pub fn contracted(&self, vars: &[Var], body: Term) -> Term {
        let (Some((var, outer)), (head, [before @ .., last])) = (vars.split_last(), body.spine())
        else {
            return Term::lambda(vars, body);
        };
        // Without a type, we cannot tell whether an implicit argument precedes the last one.
        let is_typed =
            !matches!(head, Term::Global(global) if matches!(self[*global].ty, Term::Hole));
        if is_typed
            && !var.implicit
            && !last.implicit
            && matches!(&last.value, Term::Var(passed) if passed == var)
        {
            let function = head.clone().apply(before.iter().cloned());
            if !self.mentions(&function, var) {
                return self.contracted(outer, function);
            }
        }
        Term::lambda(vars, body)
    }
}
