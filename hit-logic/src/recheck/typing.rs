//! The typing rules. An environment holds one variable for each binder, and that has its type.

use std::rc::Rc;

use super::term::{Head, Term, Value};
use super::{Checked, Checker, Rejection, require};
use hit_kernel::builtins::Global;

const ILL_TYPED: &str = "a term does not have the type that is expected of it";

impl Checker {
    /// The universe that `ty` is in, or `Omega`.
    pub(super) fn sort(&self, ty: &Term, env: &[Value]) -> Checked<Value> {
        match self.force(&self.infer(ty, env)?)? {
            sort @ (Value::Sort(_) | Value::Omega) => Ok(sort),
            _ => Err(Rejection("a term stands where a type has to")),
        }
    }

    pub(super) fn check(&self, term: &Term, ty: &Value, env: &[Value]) -> Checked {
        let Term::Lambda(body) = term else {
            return require(self.equal_types(&self.infer(term, env)?, ty)?, ILL_TYPED);
        };
        // λ x → t : (x : A) → B if t : B
        let Value::Pi(domain, rest) = self.force(ty)? else { return Err(Rejection(ILL_TYPED)) };
        let x = [self.variable((*domain).clone())];
        self.nested(|| self.check(body, &self.enter(&rest, &x[0])?, &[env, &x].concat()))
    }

    fn infer(&self, term: &Term, env: &[Value]) -> Checked<Value> {
        self.nested(|| match term {
            // f a : B[a] if f : (x : A) → B and a : A
            Term::Apply(head, args) => {
                args.iter().try_fold(self.head_type(*head, env)?, |ty, arg| {
                    let Value::Pi(domain, rest) = self.force(&ty)? else {
                        return Err(Rejection("what is applied is no function"));
                    };
                    self.check(arg, &domain, env)?;
                    self.enter(&rest, &self.eval(arg, env)?)
                })
            }
            // (x : A) → B : Set (a ⊔ b) if A : Set a and B : Set b, unless b mentions x
            Term::Pi(domain, rest) => {
                let first = self.sort(domain, env)?;
                let x = [self.variable(self.eval(domain, env)?)];
                Ok(match (first, self.sort(rest, &[env, &x].concat())?) {
                    (Value::Sort(a), Value::Sort(b)) if !self.level_mentions(&b, &x[0])? => {
                        Value::Sort(Rc::new(Value::call(
                            Global::LMAX,
                            [(*a).clone(), (*b).clone()],
                        )))
                    }
                    _ => Value::Omega,
                })
            }
            // Set l : Set (lsuc l)
            Term::Sort(level) => {
                self.check(level, &Value::call(Global::LEVEL, []), env)?;
                Ok(Value::Sort(Rc::new(Value::call(Global::LSUC, [self.eval(level, env)?]))))
            }
            Term::Number(_) => Ok(Value::call(Global::NAT, [])),
            Term::Text(_) => Ok(Value::call(Global::STRING, [])),
            Term::Lambda(_) => Err(Rejection("a function stands where a type has to")),
        })
    }

    fn head_type(&self, head: Head, env: &[Value]) -> Checked<Value> {
        match head {
            Head::Constant(name) => self.eval(&self.constant(name)?.ty, &[]),
            Head::Bound(at) => match env.get(at) {
                Some(Value::Variable(_, ty, _)) => Ok((**ty).clone()),
                _ => Err(Rejection("a variable is out of scope")),
            },
        }
    }
}
