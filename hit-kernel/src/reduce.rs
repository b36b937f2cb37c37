//! Weak head normal forms. Built-ins compute exactly where Agda's do, and no further.

use hit_base::{Collect, limits};

use super::{Arg, Global, Head, Kernel, Paths, Role, Value};

/// For a built-in function: how many arguments it takes, and which ones it matches on.
fn scrutinees(global: Global) -> Option<(usize, &'static [usize])> {
    Some(match global {
        Global::ADD | Global::MULTIPLY => (2, &[0]),
        Global::FST | Global::SND | Global::SYM => (5, &[4]),
        Global::TRANS => (7, &[5, 6]),
        Global::AP => (8, &[7]),
        Global::TRANSPORT => (8, &[6]),
        _ => return None,
    })
}

impl Kernel {
    /// Replaces solved metas at the head.
    pub fn resolve(&self, value: &Value) -> Value {
        let mut value = value.clone();
        while let Value::Neutral(Head::Meta(meta), args) = &value {
            let Some(solution) = self.problems.solution(*meta) else { break };
            value = self.step().map_or_else(Value::Error, |()| self.apply(solution.clone(), args));
        }
        value
    }

    pub fn whnf(&self, value: &Value) -> Value {
        let mut value = self.resolve(value);
        while let Some(next) = self.reduce(&value) {
            value = self.resolve(&next);
        }
        value
    }

    /// Like [`Kernel::whnf`], but numbers are numerals, and `1000000 + n` is not counted out.
    pub(super) fn simplified(&self, value: &Value) -> Value {
        let mut value = self.resolve(value);
        loop {
            let is_large = |left: &Arg<Value>| {
                self.closed_number(&left.value).is_some_and(|left| left > limits::NESTING as u128)
            };
            let next = match value.as_global() {
                Some((Global::ZERO | Global::SUC, _)) => {
                    self.closed_number(&value).map(Value::Number)
                }
                Some((Global::ADD | Global::MULTIPLY, [left, _])) if is_large(left) => {
                    self.closed_number(&value).map(Value::Number)
                }
                _ => self.reduce(&value),
            };
            let Some(next) = next else { return value };
            value = self.resolve(&next);
        }
    }

    /// Takes one step at the head, if there is one.
    pub fn reduce(&self, value: &Value) -> Option<Value> {
        let (global, args) = value.as_global()?;
        if let Role::Defined(body) = &self[global].role {
            return Some(self.apply(self.value(body), args));
        }
        let (arity, matched) = scrutinees(global)?;
        let (args, extra) = args.split_at_checked(arity)?;
        self.guarded(
            |reported| Some(Value::Error(reported)),
            || {
                let matched = matched.iter().map(|&at| self.whnf(&args[at].value)).collect_vec();
                if let Some(gap) = matched.iter().find(|value| value.is_gap()) {
                    return Some(gap.clone());
                }
                Some(self.apply(self.compute(global, args, &matched)?, extra))
            },
        )
    }

    fn compute(&self, global: Global, args: &[Arg<Value>], matched: &[Value]) -> Option<Value> {
        let arg = |at: usize| args[at].value.clone();
        match global {
            Global::ADD | Global::MULTIPLY => self.arithmetic(global, &matched[0], arg(1)),
            Global::FST | Global::SND => match matched[0].as_global()? {
                (Global::COMMA, [.., first, second]) => {
                    Some(if global == Global::FST { first } else { second }.value.clone())
                }
                _ => None,
            },
            // `refl @ q` is left alone: with `#![paths]`, composition may match on either side.
            _ if !matched.iter().all(|path| path.is(Global::REFL)) => None,
            Global::SYM => Some(matched[0].clone()),
            Global::AP => {
                let point = self.apply(arg(4), &[Arg::explicit(arg(5))]);
                let implicit = [arg(1), arg(3), point].map(Arg::implicit);
                Some(self.apply(Value::global(Global::REFL), &implicit))
            }
            _ if self.paths == Paths::Cubical => None,
            Global::TRANS => Some(matched[0].clone()),
            _ => Some(arg(7)),
        }
    }

    fn arithmetic(&self, global: Global, left: &Value, right: Value) -> Option<Value> {
        if let Some(number) = self.closed_result(global, left, &right) {
            return Some(Value::Number(number));
        }
        Some(match (global, predecessor(left)?) {
            (Global::ADD, None) => right,
            (Global::ADD, Some(less)) => {
                Value::call(Global::SUC, [Value::call(Global::ADD, [less, right])])
            }
            (_, None) => Value::Number(0),
            (_, Some(less)) => Value::call(
                Global::ADD,
                [right.clone(), Value::call(Global::MULTIPLY, [less, right])],
            ),
        })
    }

    fn closed_result(&self, global: Global, left: &Value, right: &Value) -> Option<u128> {
        let (left, right) = (self.closed_number(left)?, self.closed_number(right)?);
        if global == Global::ADD { left.checked_add(right) } else { left.checked_mul(right) }
    }

    /// The number that `value` is, found without counting up to it.
    fn closed_number(&self, value: &Value) -> Option<u128> {
        self.guarded(
            |_| None,
            || match self.resolve(value) {
                Value::Number(number) => Some(number),
                value => match value.as_global()? {
                    (Global::ZERO, []) => Some(0),
                    (Global::SUC, [less]) => self.closed_number(&less.value)?.checked_add(1),
                    (global @ (Global::ADD | Global::MULTIPLY), [left, right]) => {
                        self.closed_result(global, &left.value, &right.value)
                    }
                    _ => self.closed_number(&self.reduce(&value)?),
                },
            },
        )
    }

    /// Whether a weak head normal form could compute further once a meta is solved.
    pub fn is_blocked(&self, value: &Value) -> bool {
        let Some((global, args)) = value.as_global() else { return value.is_flexible() };
        scrutinees(global).is_some_and(|(arity, matched)| {
            args.len() >= arity
                && self.guarded(
                    |_| false,
                    || matched.iter().any(|&at| self.is_blocked(&self.whnf(&args[at].value))),
                )
        })
    }
}

/// For a natural number in constructor form: `Some(None)` if it is zero, else the one before it.
pub(super) fn predecessor(value: &Value) -> Option<Option<Value>> {
    match (value, value.as_global()) {
        (Value::Number(number), _) => Some(number.checked_sub(1).map(Value::Number)),
        (_, Some((Global::ZERO, []))) => Some(None),
        (_, Some((Global::SUC, [less]))) => Some(Some(less.value.clone())),
        _ => None,
    }
}
