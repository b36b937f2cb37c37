//! Definitional equality, with pattern unification for metas.

use super::meta::Postponed;
use super::reduce::predecessor;
use super::{Arg, Global, Head, Kernel, Role, Term, Value};

pub(crate) struct Mismatch;

type Unified = Result<(), Mismatch>;

/// What to do with the arguments of two applications of one head.
pub enum Arguments {
    Compare,
    Ignore,
    Postpone,
}

/// For terms that are known to be equal: says where their metas are not to be solved.
pub type ArgumentRule = fn(&Kernel, &Value, &Value) -> Arguments;

impl Kernel {
    /// Makes two values equal, and retries what waited for that. `origin` labels this equation.
    /// Gives the origins of the equations that turned out false.
    pub fn equate(&mut self, left: &Value, right: &Value, origin: usize) -> Vec<usize> {
        Unifier { kernel: self, rule: None }.equate(left, right, origin)
    }

    /// For two values that are known to be equal: solves the metas that `rule` lets it reach.
    pub fn solve_metas(&mut self, left: &Value, right: &Value, origin: usize, rule: ArgumentRule) {
        Unifier { kernel: self, rule: Some(rule) }.equate(left, right, origin);
    }

    /// Whether equal applications of this head have equal arguments, whatever Agda knows of it.
    pub fn is_injective(&self, value: &Value) -> bool {
        let Value::Neutral(head, args) = value else { return true };
        // At an end of the interval, a path is its endpoint.
        let at_an_end = args.iter().any(|arg| arg.value.is(Global::I0));
        !at_an_end
            && match head {
                Head::Var(_) => true,
                Head::Meta(_) => false,
                Head::Global(global) => {
                    !matches!(self[*global].role, Role::Opaque | Role::Defined(_))
                }
            }
    }

    pub fn has_meta(&self, value: &Value) -> bool {
        self.find(&self.quote(value), &|part| matches!(part, Term::Meta(_))).is_some()
    }

    /// Equality up to the names of bound variables, without computing.
    pub fn identical(&self, left: &Value, right: &Value) -> bool {
        self.guarded(
            |_| false,
            || match (self.resolve(left), self.resolve(right)) {
                (Value::Neutral(first, firsts), Value::Neutral(second, seconds)) => {
                    first == second
                        && firsts.len() == seconds.len()
                        && (std::rc::Rc::ptr_eq(&firsts, &seconds)
                            || firsts
                                .iter()
                                .zip(seconds.iter())
                                .all(|(a, b)| self.identical(&a.value, &b.value)))
                }
                (Value::Pi(first), Value::Pi(second))
                | (Value::Lambda(first), Value::Lambda(second)) => {
                    let (var, body) = self.open(&first);
                    first.var.implicit == second.var.implicit
                        && self.identical(&self.domain(&first), &self.domain(&second))
                        && self.identical(&body, &self.instantiate(&second, Value::var(&var)))
                }
                (Value::Sort(first), Value::Sort(second)) => self.identical(&first, &second),
                (Value::Number(first), Value::Number(second)) => first == second,
                (Value::Text(first), Value::Text(second)) => first == second,
                (Value::Error(_), Value::Error(_)) | (Value::Hole, Value::Hole) => true,
                _ => false,
            },
        )
    }

    /// Whether two values without metas are definitionally equal.
    pub fn convertible(&mut self, left: &Value, right: &Value) -> bool {
        self.equate(left, right, 0).is_empty()
    }
}

struct Unifier<'k> {
    kernel: &'k mut Kernel,
    /// With one, it only solves metas, and never fails.
    rule: Option<ArgumentRule>,
}

impl Unifier<'_> {
    fn equate(&mut self, left: &Value, right: &Value, origin: usize) -> Vec<usize> {
        let mut failed = Vec::new();
        let mut pending = vec![Postponed { sides: [left.clone(), right.clone()], origin }];
        while !pending.is_empty() {
            for Postponed { sides: [left, right], origin } in pending {
                self.kernel.problems.origin = origin;
                if self.unify(&left, &right).is_err() {
                    failed.push(origin);
                }
            }
            let progress = std::mem::take(&mut self.kernel.problems.progress);
            pending = if progress {
                std::mem::take(&mut self.kernel.problems.postponed)
            } else {
                Vec::new()
            };
        }
        failed
    }

    fn unify(&mut self, left: &Value, right: &Value) -> Unified {
        if self.kernel.descend().is_err() {
            return Ok(());
        }
        let outcome = self.unify_resolved(&self.kernel.resolve(left), &self.kernel.resolve(right));
        self.kernel.ascend();
        // η for `Unit`. It needs the type, which is dear to find, so it is tried last.
        outcome.or_else(|_| require(self.rule.is_some() || self.are_trivial([left, right])))
    }

    fn are_trivial(&self, values: [&Value; 2]) -> bool {
        values.iter().all(|value| match self.kernel.whnf(value) {
            Value::Neutral(head, args) => {
                self.kernel.is_trivial(&self.kernel.type_of(&head, &args))
            }
            _ => false,
        })
    }

    fn unify_resolved(&mut self, left: &Value, right: &Value) -> Unified {
        if left.is_gap() || right.is_gap() {
            return Ok(());
        }
        // This spares unfolding `1000000000 + n` against itself.
        if !self.kernel.is_injective(left) && self.kernel.identical(left, right) {
            return Ok(());
        }
        if let Some(outcome) = self.solve(left, right).or_else(|| self.solve(right, left)) {
            return outcome;
        }
        match (self.kernel.reduce(left), self.kernel.reduce(right)) {
            (None, None) => self.unify_normal(left, right),
            (first, second) => {
                self.unify(first.as_ref().unwrap_or(left), second.as_ref().unwrap_or(right))
            }
        }
    }

    fn unify_normal(&mut self, left: &Value, right: &Value) -> Unified {
        if self.kernel.is_level(left) || self.kernel.is_level(right) {
            return self.unify_levels(left, right);
        }
        if self.kernel.is_blocked(left) || self.kernel.is_blocked(right) {
            return self.postpone(left, right);
        }
        match (left, right) {
            (Value::Number(first), Value::Number(second)) => require(first == second),
            (Value::Text(first), Value::Text(second)) => require(first == second),
            (Value::Omega, Value::Omega) => Ok(()),
            (Value::Sort(first), Value::Sort(second)) => self.unify(first, second),
            (Value::Pi(first), Value::Pi(second)) => {
                require(first.var.implicit == second.var.implicit)?;
                self.unify(&self.kernel.domain(first), &self.kernel.domain(second))?;
                let var = Value::var(&self.kernel.scoped_var(first));
                self.unify(
                    &self.kernel.instantiate(first, var.clone()),
                    &self.kernel.instantiate(second, var),
                )
            }
            // η for functions
            (Value::Lambda(closure), Value::Lambda(_) | Value::Neutral(..))
            | (Value::Neutral(..), Value::Lambda(closure)) => {
                let var = self.kernel.scoped_var(closure);
                self.unify(&self.kernel.apply_var(left, &var), &self.kernel.apply_var(right, &var))
            }
            (Value::Neutral(first, firsts), Value::Neutral(second, seconds)) if first == second => {
                require(firsts.len() == seconds.len())?;
                match self.rule.map_or(Arguments::Compare, |rule| rule(self.kernel, left, right)) {
                    Arguments::Compare => {}
                    Arguments::Ignore => return Err(Mismatch),
                    Arguments::Postpone => return self.postpone(left, right),
                }
                firsts
                    .iter()
                    .zip(seconds.iter())
                    .try_for_each(|(a, b)| self.unify(&a.value, &b.value))
            }
            _ => match (predecessor(left), predecessor(right)) {
                (Some(None), Some(None)) => Ok(()),
                (Some(Some(first)), Some(Some(second))) => self.unify(&first, &second),
                _ if left.is(Global::COMMA) => self.unify_pair(left, right),
                _ => self.unify_pair(right, left),
            },
        }
    }

    /// η for pairs: `(a, b) = p` if `a = fst p` and `b = snd p`.
    fn unify_pair(&mut self, pair: &Value, other: &Value) -> Unified {
        let (Some((Global::COMMA, [parameters @ .., first, second])), Value::Neutral(..)) =
            (pair.as_global(), other)
        else {
            return Err(Mismatch);
        };
        let args = [parameters, &[Arg::explicit(other.clone())]].concat();
        self.unify(&first.value, &self.kernel.apply(Value::global(Global::FST), &args))?;
        self.unify(&second.value, &self.kernel.apply(Value::global(Global::SND), &args))
    }

    fn solve(&mut self, flexible: &Value, value: &Value) -> Option<Unified> {
        let mut ty = self.kernel.assign(flexible, value, self.rule.is_some())?;
        let mut value = value.clone();
        // Types are compared without their universes, so a meta for a type learns its level here.
        loop {
            match self.kernel.whnf(&ty) {
                Value::Pi(closure) => {
                    let var = self.kernel.scoped_var(&closure);
                    value = self.kernel.apply_var(&value, &var);
                    ty = self.kernel.instantiate(&closure, Value::var(&var));
                }
                sort @ Value::Sort(_) => {
                    return Some(self.unify(&self.kernel.sort_of(&value), &sort));
                }
                _ => return Some(Ok(())),
            }
        }
    }

    fn unify_levels(&mut self, left: &Value, right: &Value) -> Unified {
        let (first, second) = (self.kernel.level(left), self.kernel.level(right));
        if self.kernel.level_fits(&first, &second) && self.kernel.level_fits(&second, &first) {
            return Ok(());
        }
        for (one, other) in [(&first, &second), (&second, &first)] {
            // `?m + k = l` gives `?m = l - k`.
            if let (0, [(atom, raised)]) = (one.constant, one.atoms.as_slice())
                && let Some(outcome) =
                    other.lowered(*raised).and_then(|lowered| self.solve(atom, &lowered))
            {
                return outcome;
            }
            // A maximum is zero only if each of its parts is.
            if other.closed() == Some(0) {
                require(one.constant == 0 && one.atoms.iter().all(|(_, raised)| *raised == 0))?;
                if let [_, _, ..] = one.atoms.as_slice() {
                    return one
                        .atoms
                        .iter()
                        .try_for_each(|(atom, _)| self.unify(atom, &Value::global(Global::LZERO)));
                }
            }
        }
        let has_meta = |(atom, _): &(Value, u32)| self.kernel.has_meta(atom);
        require(first.atoms.iter().chain(&second.atoms).any(has_meta))?;
        self.postpone(left, right)
    }

    fn postpone(&mut self, left: &Value, right: &Value) -> Unified {
        let origin = self.kernel.problems.origin;
        self.kernel
            .problems
            .postponed
            .push(Postponed { sides: [left.clone(), right.clone()], origin });
        Ok(())
    }
}

fn require(holds: bool) -> Unified {
    if holds { Ok(()) } else { Err(Mismatch) }
}
