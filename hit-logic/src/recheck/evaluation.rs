//! β, the unfolding of definitions, and the computation rules of the built-in functions.

use std::rc::Rc;

use super::term::{Closure, Head, Term, Value};
use super::{Checked, Checker, Rejection};
use hit_kernel::builtins::Global;

impl Checker {
    pub(super) fn variable(&self, ty: Value) -> Value {
        let number = self.variables.replace(self.variables.get() + 1);
        Value::Variable(number, Rc::new(ty), Rc::default())
    }

    pub(super) fn eval(&self, term: &Term, env: &[Value]) -> Checked<Value> {
        self.nested(|| {
            Ok(match term {
                Term::Apply(head, args) => {
                    let head = match *head {
                        Head::Bound(at) => {
                            env.get(at).ok_or(Rejection("a variable is out of scope"))?.clone()
                        }
                        Head::Constant(name) => Value::call(name, []),
                    };
                    let args: Checked<Vec<Value>> =
                        args.iter().map(|arg| self.eval(arg, env)).collect();
                    self.apply(head, &args?)?
                }
                Term::Pi(domain, rest) => {
                    Value::Pi(Rc::new(self.eval(domain, env)?), Closure(env.into(), rest.clone()))
                }
                Term::Lambda(body) => Value::Lambda(Closure(env.into(), body.clone())),
                Term::Sort(level) => Value::Sort(Rc::new(self.eval(level, env)?)),
                Term::Number(number) => Value::Number(*number),
                Term::Text(text) => Value::Text(text.clone()),
            })
        })
    }

    pub(super) fn enter(&self, Closure(env, body): &Closure, value: &Value) -> Checked<Value> {
        self.eval(body, &[env, std::slice::from_ref(value)].concat())
    }

    pub(super) fn apply(&self, function: Value, args: &[Value]) -> Checked<Value> {
        let [first, rest @ ..] = args else { return Ok(function) };
        match function {
            Value::Lambda(closure) => self.apply(self.enter(&closure, first)?, rest),
            Value::Variable(number, ty, earlier) => {
                Ok(Value::Variable(number, ty, [&earlier, args].concat().into()))
            }
            Value::Constant(name, earlier) => {
                Ok(Value::Constant(name, [&earlier, args].concat().into()))
            }
            _ => Err(Rejection("what is applied is no function")),
        }
    }

    /// The weak head normal form.
    pub(super) fn force(&self, value: &Value) -> Checked<Value> {
        let mut value = value.clone();
        while let Value::Constant(name, args) = &value
            && let Some(next) = self.nested(|| self.reduce(*name, args))?
        {
            value = next;
        }
        Ok(value)
    }

    fn reduce(&self, name: Global, args: &[Value]) -> Checked<Option<Value>> {
        if let Some(body) = &self.constant(name)?.body {
            return self.apply(self.eval(body, &[])?, args).map(Some);
        }
        let is_refl = |path| Ok(self.force(path)?.args_of(Global::REFL).is_some());
        let strict = self.strict_paths;
        let (result, extra) = match (name, args) {
            (Global::ADD | Global::MULTIPLY, [m, n]) => return self.arithmetic(name, m, n),
            (Global::FST | Global::SND, [_, _, _, _, pair, extra @ ..]) => {
                let pair = self.force(pair)?;
                let Some([.., first, second]) = pair.args_of(Global::COMMA) else {
                    return Ok(None);
                };
                (if name == Global::FST { first } else { second }.clone(), extra)
            }
            (Global::SYM, [_, _, _, _, p]) if is_refl(p)? => (p.clone(), &[][..]),
            (Global::TRANS, [_, _, _, _, _, p, q]) if strict && is_refl(p)? && is_refl(q)? => {
                (p.clone(), &[][..])
            }
            (Global::AP, [_, level, _, ty, f, x, _, p]) if is_refl(p)? => {
                let point = self.apply(f.clone(), std::slice::from_ref(x))?;
                (Value::call(Global::REFL, [level.clone(), ty.clone(), point]), &[][..])
            }
            (Global::TRANSPORT, [_, _, _, _, _, _, p, u, extra @ ..]) if strict && is_refl(p)? => {
                (u.clone(), extra)
            }
            _ => return Ok(None),
        };
        self.apply(result, extra).map(Some)
    }

    /// `+` and `*` recurse on the left, and compute numerals at once.
    fn arithmetic(&self, name: Global, m: &Value, n: &Value) -> Checked<Option<Value>> {
        let (m, adds) = (self.force(m)?, name == Global::ADD);
        if let Some(m) = self.numeral(&m)?
            && let Some(n) = self.numeral(n)?
            && let Some(result) = if adds { m.checked_add(n) } else { m.checked_mul(n) }
        {
            return Ok(Some(Value::Number(result)));
        }
        Ok(predecessor(&m).map(|less| {
            match less.map(|less| Value::call(name, [less, n.clone()])) {
                None if adds => n.clone(),
                None => Value::Number(0),
                Some(rest) if adds => Value::call(Global::SUC, [rest]),
                Some(rest) => Value::call(Global::ADD, [n.clone(), rest]),
            }
        }))
    }

    /// The number that `value` is, found without counting up to it.
    fn numeral(&self, value: &Value) -> Checked<Option<u128>> {
        self.nested(|| {
            let Value::Constant(name, args) = value else {
                return Ok(if let Value::Number(number) = value { Some(*number) } else { None });
            };
            let both = |m, n| Ok(self.numeral(m)?.zip(self.numeral(n)?));
            Ok(match (*name, &args[..]) {
                (Global::ZERO, []) => Some(0),
                (Global::SUC, [less]) => self.numeral(less)?.and_then(|less| less.checked_add(1)),
                (Global::ADD, [m, n]) => both(m, n)?.and_then(|(m, n)| m.checked_add(n)),
                (Global::MULTIPLY, [m, n]) => both(m, n)?.and_then(|(m, n)| m.checked_mul(n)),
                _ => self.reduce(*name, args)?.map_or(Ok(None), |next| self.numeral(&next))?,
            })
        })
    }
}

/// For a number in constructor form: `Some(None)` if it is zero, else the one before it.
pub(super) fn predecessor(value: &Value) -> Option<Option<Value>> {
    match (value, value.args_of(Global::SUC)) {
        (Value::Number(number), _) => Some(number.checked_sub(1).map(Value::Number)),
        (_, Some([less])) => Some(Some(less.clone())),
        _ => value.args_of(Global::ZERO).map(|_| None),
    }
}
