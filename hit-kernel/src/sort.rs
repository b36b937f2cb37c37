//! The types of values that are already known to be well typed.

use super::{Arg, Global, Head, Kernel, Role, Value, Var};

impl Kernel {
    /// The type of an application.
    pub fn type_of(&self, head: &Head, args: &[Arg<Value>]) -> Value {
        let (mut ty, args) = match head {
            Head::Var(var) => (self.value(&var.ty), args),
            Head::Global(global) => (self.value(&self[*global].ty), args),
            Head::Meta(meta) => self.meta_type(*meta, args),
        };
        for arg in args {
            ty = match self.whnf(&ty) {
                Value::Pi(closure) => self.instantiate(&closure, arg.value.clone()),
                other => return other.misused(),
            };
        }
        ty
    }

    /// The universe that the type `ty` lives in.
    pub fn sort_of(&self, ty: &Value) -> Value {
        self.guarded(Value::Error, || match self.resolve(ty) {
            Value::Neutral(head, args) => self.whnf(&self.type_of(&head, &args)),
            Value::Sort(level) => Value::sort(Value::call(Global::LSUC, [(*level).clone()])),
            Value::Pi(closure) => {
                let (var, body) = self.open(&closure);
                self.pi_sort(&var, &self.sort_of(&self.domain(&closure)), &self.sort_of(&body))
            }
            other => other.misused(),
        })
    }

    /// `A : Set a` and `B : Set b` give `(x : A) → B : Set (a ⊔ b)`, unless `b` mentions `x`.
    pub fn pi_sort(&self, var: &Var, domain: &Value, codomain: &Value) -> Value {
        match (domain, codomain) {
            (Value::Sort(_), Value::Sort(level))
                if self.mentions(&self.level(level).term(self), var) =>
            {
                Value::Omega
            }
            (Value::Sort(first), Value::Sort(second)) => {
                let both = Value::call(Global::LMAX, [(**first).clone(), (**second).clone()]);
                Value::sort(self.value(&self.quote(&both)))
            }
            (gap, _) | (_, gap) if gap.is_gap() => gap.clone(),
            (Value::Omega | Value::Sort(_), Value::Omega | Value::Sort(_)) => Value::Omega,
            _ => Value::Stuck,
        }
    }

    /// Whether any two elements of `ty` are equal by η.
    pub(super) fn is_trivial(&self, ty: &Value) -> bool {
        self.guarded(
            |_| false,
            || match self.whnf(ty) {
                // The lambda is the family of a `Sigma`.
                Value::Pi(closure) | Value::Lambda(closure) => {
                    self.is_trivial(&self.open(&closure).1)
                }
                ty => match ty.as_global() {
                    Some((Global::SIGMA, [_, _, parts @ ..])) => {
                        parts.iter().all(|part| self.is_trivial(&part.value))
                    }
                    _ => ty.is(Global::UNIT),
                },
            },
        )
    }

    /// Whether only Agda knows what this weak head normal form is.
    pub fn is_foreign(&self, value: &Value) -> bool {
        self.guarded(
            |_| false,
            || match value.as_global() {
                Some((Global::FST | Global::SND, [_, _, _, _, pair, ..])) => {
                    self.is_foreign(&self.whnf(&pair.value))
                }
                Some((global, _)) => {
                    !global.is_builtin() && matches!(self[global].role, Role::Opaque)
                }
                None => false,
            },
        )
    }

    /// Whether η-expanding an element of `ty` may give a record without fields somewhere.
    pub fn has_trivial_part(&self, ty: &Value) -> bool {
        self.guarded(
            |_| false,
            || match self.whnf(ty) {
                // The lambda is the family of a `Sigma`.
                Value::Pi(closure) | Value::Lambda(closure) => {
                    self.has_trivial_part(&self.domain(&closure))
                        || self.has_trivial_part(&self.instantiate(&closure, Value::Hole))
                }
                ty => match ty.as_global() {
                    Some((Global::SIGMA, [_, _, parts @ ..])) => {
                        parts.iter().any(|part| self.has_trivial_part(&part.value))
                    }
                    // Between numerals, an order computes to the unit type.
                    Some((Global::UNIT | Global::LESS | Global::AT_MOST, _)) => true,
                    _ => self.is_foreign(&ty),
                },
            },
        )
    }

    /// Opens every binder of a function type, unfolding definitions on the way.
    pub fn open_all(&self, ty: &Value) -> (Vec<Var>, Value) {
        let (mut vars, mut result) = (Vec::new(), ty.clone());
        while let Value::Pi(closure) = self.whnf(&result) {
            let (var, body) = self.open(&closure);
            vars.push(var);
            result = body;
        }
        (vars, result)
    }
}
