//! Definitional equality, directed by the type, and the order of levels.

use std::rc::Rc;
use std::slice;

use super::evaluation::predecessor;
use super::term::Value;
use super::{Checked, Checker};
use hit_kernel::builtins::Global;

/// A level is the maximum of its parts. Each is zero or an atom, raised by a number.
type Part = (Option<Value>, u32);

impl Checker {
    /// Whether two elements of `ty` are equal. Functions, pairs and `Unit` have η.
    fn equal(&self, ty: &Value, a: &Value, b: &Value) -> Checked<bool> {
        if self.identical(a, b)? {
            return Ok(true);
        }
        self.nested(|| match self.force(ty)? {
            Value::Pi(domain, rest) => {
                let x = [self.variable((*domain).clone())];
                self.equal(
                    &self.enter(&rest, &x[0])?,
                    &self.apply(a.clone(), &x)?,
                    &self.apply(b.clone(), &x)?,
                )
            }
            Value::Constant(Global::SIGMA, parameters) if parameters.len() == 4 => {
                let project = |name| {
                    [a, b].map(|pair| {
                        Value::Constant(name, [&parameters, slice::from_ref(pair)].concat().into())
                    })
                };
                let (firsts, seconds) = (project(Global::FST), project(Global::SND));
                let family = self.apply(parameters[3].clone(), &firsts[..1])?;
                Ok(self.equal(&parameters[2], &firsts[0], &firsts[1])?
                    && self.equal(&family, &seconds[0], &seconds[1])?)
            }
            Value::Constant(Global::UNIT, _) => Ok(true),
            Value::Constant(Global::LEVEL, _) => self.equal_levels(a, b),
            _ => self.equal_types(a, b),
        })
    }

    /// Whether two types, or two elements of a type without η, are equal.
    pub(super) fn equal_types(&self, a: &Value, b: &Value) -> Checked<bool> {
        if self.identical(a, b)? {
            return Ok(true);
        }
        self.nested(|| match (self.force(a)?, self.force(b)?) {
            (Value::Pi(first, f), Value::Pi(second, g)) => {
                let x = self.variable((*first).clone());
                Ok(self.equal_types(&first, &second)?
                    && self.equal_types(&self.enter(&f, &x)?, &self.enter(&g, &x)?)?)
            }
            (Value::Sort(first), Value::Sort(second)) => self.equal_levels(&first, &second),
            (Value::Number(first), Value::Number(second)) => Ok(first == second),
            (Value::Text(first), Value::Text(second)) => Ok(first == second),
            (Value::Variable(x, ty, xs), Value::Variable(y, _, ys)) if x == y => {
                self.equal_arguments((*ty).clone(), &xs, &ys, None)
            }
            (Value::Constant(f, xs), Value::Constant(g, ys)) if f == g => {
                let projected = matches!(f, Global::FST | Global::SND).then_some(4);
                self.equal_arguments(self.eval(&self.constant(f)?.ty, &[])?, &xs, &ys, projected)
            }
            (a, b) => match (predecessor(&a), predecessor(&b)) {
                (Some(Some(a)), Some(Some(b))) => self.equal_types(&a, &b),
                lesser => Ok(matches!(lesser, (Some(None), Some(None)))),
            },
        })
    }

    /// η does not apply to the pair that is being `projected`, since it would only project it again.
    fn equal_arguments(
        &self,
        mut ty: Value,
        xs: &[Value],
        ys: &[Value],
        projected: Option<usize>,
    ) -> Checked<bool> {
        for (at, (x, y)) in xs.iter().zip(ys).enumerate() {
            let equal = |domain: &Value| {
                if projected == Some(at) {
                    self.equal_types(x, y)
                } else {
                    self.equal(domain, x, y)
                }
            };
            match self.force(&ty)? {
                Value::Pi(domain, rest) if equal(&domain)? => ty = self.enter(&rest, x)?,
                _ => return Ok(false),
            }
        }
        Ok(xs.len() == ys.len())
    }

    /// Reflexivity. It spares counting up to `1000000000 + n`.
    fn identical(&self, a: &Value, b: &Value) -> Checked<bool> {
        let (xs, ys) = match (a, b) {
            (Value::Variable(x, _, xs), Value::Variable(y, _, ys)) if x == y => (xs, ys),
            (Value::Constant(f, xs), Value::Constant(g, ys)) if f == g => (xs, ys),
            _ => return Ok(matches!((a, b), (Value::Number(m), Value::Number(n)) if m == n)),
        };
        if Rc::ptr_eq(xs, ys) {
            return Ok(true);
        }
        let mut pairs = xs.iter().zip(ys.iter());
        self.nested(|| {
            pairs.try_fold(xs.len() == ys.len(), |all, (x, y)| Ok(all && self.identical(x, y)?))
        })
    }

    fn equal_levels(&self, a: &Value, b: &Value) -> Checked<bool> {
        Ok(self.at_most(a, b)? && self.at_most(b, a)?)
    }

    /// `small ≤ large`, whatever the atoms are.
    pub(super) fn at_most(&self, small: &Value, large: &Value) -> Checked<bool> {
        let large = self.parts(large, 0)?;
        self.parts(small, 0)?
            .iter()
            .try_fold(true, |all, part| Ok(all && self.covers(&large, part)?))
    }

    fn covers(&self, parts: &[Part], (atom, raised): &Part) -> Checked<bool> {
        parts.iter().filter(|(_, most)| most >= raised).try_fold(false, |any, (other, _)| {
            match (atom, other) {
                (Some(atom), Some(other)) => Ok(any || self.equal_types(atom, other)?),
                _ => Ok(any || atom.is_none()),
            }
        })
    }

    fn parts(&self, level: &Value, raised: u32) -> Checked<Vec<Part>> {
        self.nested(|| {
            let level = self.force(level)?;
            Ok(match (level.args_of(Global::LSUC), level.args_of(Global::LMAX)) {
                (Some([less]), _) => self.parts(less, raised + 1)?,
                (_, Some([a, b])) => [self.parts(a, raised)?, self.parts(b, raised)?].concat(),
                _ => vec![(level.args_of(Global::LZERO).is_none().then_some(level), raised)],
            })
        })
    }

    /// Whether the normal form of `level` has the variable `x` in it.
    pub(super) fn level_mentions(&self, level: &Value, x: &Value) -> Checked<bool> {
        let any = |values: &[Value]| {
            values.iter().try_fold(false, |any, value| Ok(any || self.level_mentions(value, x)?))
        };
        let body = |closure| self.enter(closure, &self.variable(Value::Omega));
        let value = self.force(level)?;
        self.nested(|| match &value {
            Value::Variable(y, _, args) => {
                Ok(matches!(x, Value::Variable(x, ..) if x == y) || any(args)?)
            }
            Value::Constant(_, args) => any(args),
            Value::Pi(domain, rest) => any(&[(**domain).clone(), body(rest)?]),
            Value::Lambda(closure) => any(&[body(closure)?]),
            Value::Sort(level) => self.level_mentions(level, x),
            Value::Omega | Value::Number(_) | Value::Text(_) => Ok(false),
        })
    }
}
