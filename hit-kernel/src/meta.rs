//! Metas: terms still to be found, and the equations that wait for them.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Arg, Env, Global, Head, Kernel, Term, Value, Var};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Meta(usize);

#[derive(Clone)]
struct Entry {
    /// The variables that it abstracts over. Every occurrence is applied to them, or to their values.
    scope: Rc<[Var]>,
    ty: Value,
    solution: Option<Value>,
    /// Whether unification has to leave it alone.
    frozen: bool,
}

/// An equation that cannot be decided yet.
#[derive(Clone)]
pub(super) struct Postponed {
    pub sides: [Value; 2],
    /// Which call of [`Kernel::equate`] it came from.
    pub origin: usize,
}

/// The open problems of one declaration.
#[derive(Clone, Default)]
pub struct Problems {
    metas: Vec<Entry>,
    pub(super) postponed: Vec<Postponed>,
    pub(super) origin: usize,
    /// Whether a meta was solved since the postponed equations were last tried.
    pub(super) progress: bool,
    /// Variables that are no levels but that a written level depends on, as in `Set (f n)`.
    pub in_levels: Vec<Var>,
}

impl Problems {
    pub fn solution(&self, meta: Meta) -> Option<&Value> {
        self.metas[meta.0].solution.as_ref()
    }

    pub fn all_solved(&self) -> bool {
        self.metas.iter().all(|entry| entry.solution.is_some())
    }

    /// Whether an equation of this origin is still waiting.
    pub fn waits_for(&self, origin: usize) -> bool {
        self.postponed.iter().any(|equation| equation.origin == origin)
    }

    /// Keeps unification from solving the meta at the head of `flexible`, or lets it again.
    pub fn set_frozen(&mut self, flexible: &Value, frozen: bool) {
        if let Value::Neutral(Head::Meta(meta), _) = flexible {
            self.metas[meta.0].frozen = frozen;
        }
    }

    /// The origin of the first equation that is still waiting.
    pub fn waiting(&self) -> Option<usize> {
        self.postponed.first().map(|equation| equation.origin)
    }
}

impl Kernel {
    /// A new meta of type `ty`, applied to the variables that it may mention.
    pub fn fresh_meta(&mut self, scope: &[Var], ty: Value) -> Term {
        let is_level = |ty: &Value| self.whnf(ty).is(Global::LEVEL);
        // Otherwise every unsolved level would seem to depend on every binder, giving `Setω`.
        let levels_only = is_level(&ty);
        let scope: Rc<[Var]> = scope
            .iter()
            .filter(|var| {
                !levels_only
                    || is_level(&self.value(&var.ty))
                    || self.problems.in_levels.contains(var)
            })
            .cloned()
            .collect();
        let term = Term::Meta(Meta(self.problems.metas.len())).call(scope.iter().map(Var::term));
        self.problems.metas.push(Entry { scope, ty, solution: None, frozen: false });
        term
    }

    /// The type of a meta at the first of `args`, and the arguments beyond its scope.
    pub(super) fn meta_type<'a>(
        &self,
        meta: Meta,
        args: &'a [Arg<Value>],
    ) -> (Value, &'a [Arg<Value>]) {
        let Entry { scope, ty, .. } = &self.problems.metas[meta.0];
        let Some((scoped, extra)) = args.split_at_checked(scope.len()) else {
            return (Value::Stuck, &[]);
        };
        if scope.iter().zip(scoped).all(|(var, arg)| arg.value.as_var() == Some(var)) {
            return (ty.clone(), extra);
        }
        let env = scope
            .iter()
            .zip(scoped)
            .fold(Env::default(), |env, (var, arg)| env.with(var, arg.value.clone()));
        (self.eval(&self.quote(ty), &env), extra)
    }

    /// Solves `?m xs = value` by `?m := λ xs → value`, if that is the only solution.
    /// Gives the type of `?m xs`.
    pub(super) fn assign(
        &mut self,
        flexible: &Value,
        value: &Value,
        keeps_sharing: bool,
    ) -> Option<Value> {
        let Value::Neutral(head @ Head::Meta(meta), args) = flexible else { return None };
        if self.problems.metas[meta.0].frozen {
            return None;
        }
        let mut pattern: Vec<Var> = Vec::new();
        for arg in args.iter() {
            let var = self.resolve(&arg.value).as_var()?.clone();
            if !var.scoped || pattern.contains(&var) {
                return None;
            }
            pattern.push(var);
        }
        let escapes = |part: &Term| match part {
            Term::Var(var) => var.scoped && !pattern.contains(var),
            Term::Meta(other) => other == meta,
            _ => false,
        };
        let admissible = |body: &Term| self.find(body, &escapes).is_none();
        // Reading a value back would lose its sharing, and a rule repeats every method at each call.
        let solution = if keeps_sharing
            && pattern.is_empty()
            && self.avoids(value, &escapes, &mut HashMap::new())
        {
            value.clone()
        } else {
            let body = Some(self.quote(value))
                .filter(admissible)
                .or_else(|| Some(self.expand(value)).filter(admissible))?;
            self.value(&Term::lambda(&pattern, body))
        };
        let ty = self.type_of(head, args);
        self.problems.metas[meta.0].solution = Some(solution);
        self.problems.progress = true;
        Some(ty)
    }

    /// Whether no part of a value is `banned`. It looks at each list of arguments once.
    fn avoids(
        &self,
        value: &Value,
        banned: &impl Fn(&Term) -> bool,
        seen: &mut HashMap<*const Arg<Value>, Value>,
    ) -> bool {
        let value = self.resolve(value);
        let Value::Neutral(head, args) = &value else {
            return self.find(&self.quote(&value), banned).is_none();
        };
        let is_banned = match head {
            Head::Var(var) => banned(&var.term()),
            Head::Meta(meta) => banned(&Term::Meta(*meta)),
            Head::Global(_) => false,
        };
        !is_banned
            && (args.is_empty()
                || seen.insert(args.as_ptr(), value.clone()).is_some()
                || self.guarded(
                    |_| false,
                    || args.iter().all(|arg| self.avoids(&arg.value, banned, seen)),
                ))
    }

    /// Gives up on the unsolved metas, so that they read back as this gap.
    pub fn abandon_metas(&mut self, gap: &Value) {
        for entry in &mut self.problems.metas {
            entry.solution.get_or_insert(gap.clone());
        }
    }
}
