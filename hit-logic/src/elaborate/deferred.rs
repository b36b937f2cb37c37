//! Terms that mean different things at different types: overloaded constructors, pairs and lambdas.
//! Each waits until its type is known, or until nothing else is left to learn from.

use hit_base::{Collect, Problem};
use hit_parser::syntax::{self, Operator, TermKind};

use super::Elaborator;
use super::application::spine;
use super::scope::Local;
use hit_kernel::{Global, Term, Value};

#[derive(Clone)]
pub(super) struct Deferred<'s> {
    term: &'s syntax::Term,
    expected: Value,
    locals: Vec<Local<'s>>,
    placeholder: Value,
}

impl<'s> Elaborator<'_, 's> {
    /// The type that the values, results or paths of `ty` are in, as far as it is known.
    fn target(&self, ty: &Value) -> Value {
        let mut ty = self.kernel.whnf(&self.kernel.open_all(ty).1);
        while let Some((Global::PATH | Global::SQUARE, [_, base, ..])) = ty.as_global() {
            ty = self.kernel.whnf(&base.value);
        }
        ty
    }

    /// The one among `overloads` that builds what is expected.
    pub(super) fn choose(&self, overloads: &[Global], expected: &Value) -> Option<Global> {
        let [_, _, ..] = overloads else { return None };
        let target = self.target(expected);
        let built = |global: Global| {
            self.kernel.owner(global).or_else(|| {
                Some(self.target(&self.kernel.value(&self.kernel[global].ty)).as_global()?.0)
            })
        };
        overloads.iter().copied().find(|&global| built(global).is_some_and(|data| target.is(data)))
    }

    /// The meanings of a term's head, if it has several.
    fn overloads(&self, term: &syntax::Term, locals: &[Local]) -> Vec<Global> {
        let meanings = match &spine(term).0.value {
            TermKind::Name(name) if locals.iter().all(|local| local.name != name) => {
                self.names.get(name).unwrap_or_default()
            }
            TermKind::Choice(choices) => self.referred(choices),
            &TermKind::Binary(operator @ (Operator::Add | Operator::Multiply), _) => {
                self.operator_meanings(operator)
            }
            _ => Vec::new(),
        };
        if meanings.len() > 1 { meanings } else { Vec::new() }
    }

    pub(super) fn must_wait(&self, term: &syntax::Term, expected: &Value) -> bool {
        self.must_wait_in(term, expected, &self.locals)
    }

    fn must_wait_in(&self, term: &syntax::Term, expected: &Value, locals: &[Local]) -> bool {
        match term.value {
            TermKind::Pair(_) | TermKind::Lambda(..) => {
                let expected = self.kernel.whnf(expected);
                self.kernel.is_blocked(&expected) || self.lacks_family(&expected)
            }
            _ => {
                !self.overloads(term, locals).is_empty()
                    && self.kernel.is_blocked(&self.target(expected))
            }
        }
    }

    pub(super) fn defer(&mut self, term: &'s syntax::Term, expected: &Value) -> Term {
        let scope = self.scope();
        let meta = self.kernel.fresh_meta(&scope, expected.clone());
        let placeholder = self.kernel.value(&meta);
        self.goals.deferred.push(Deferred {
            term,
            expected: expected.clone(),
            locals: self.locals.clone(),
            placeholder,
        });
        meta
    }

    pub(super) fn resume_deferred(&mut self) {
        while !self.goals.deferred.is_empty() && self.kernel.step().is_ok() {
            let ready =
                |goal: &Deferred| !self.must_wait_in(goal.term, &goal.expected, &goal.locals);
            match self.goals.deferred.iter().position(ready) {
                Some(at) => {
                    let goal = self.goals.deferred.remove(at);
                    self.resume(&goal, |elaborator| elaborator.check(goal.term, &goal.expected));
                }
                None => self.force_deferred(),
            }
        }
    }

    fn resume(&mut self, goal: &Deferred<'s>, check: impl FnOnce(&mut Self) -> Term) {
        let outer = std::mem::replace(&mut self.locals, goal.locals.clone());
        let term = check(self);
        let value = self.kernel.value(&term);
        self.taint_by(&value);
        let _ = self.expect(goal.term.span, &goal.placeholder, &value, None);
        self.locals = outer;
    }

    /// No type is known. A term with one possible reading goes first, and may settle the others.
    fn force_deferred(&mut self) {
        let mut readings: Vec<Vec<Global>> = Vec::new();
        for goal in self.goals.deferred.clone() {
            let overloads = self.overloads(goal.term, &goal.locals);
            readings.push(
                overloads.into_iter().filter(|&global| self.fits(&goal, global)).collect_vec(),
            );
            if readings.last().is_some_and(|fitting| fitting.len() <= 1) {
                break;
            }
        }
        let at = readings.iter().position(|fitting| fitting.len() <= 1).unwrap_or(0);
        let (goal, fitting) = (self.goals.deferred.remove(at), &readings[at]);
        // The type being declared shadows the others, and any declaration shadows a built-in.
        if let [first, second, ..] = fitting[..]
            && !self.is_carried
            && !self
                .current
                .as_ref()
                .zip(self.kernel.owner(first))
                .is_some_and(|(current, data)| current.types.contains(&data))
            && !first.is_builtin()
            && !second.is_builtin()
            && self.goals.tainted.is_none()
        {
            let owners = [second, first].map(|global| self.kernel.owner(global).unwrap_or(global));
            let types = owners.map(|data| format!("`{}`", self.kernel[data].name)).join(" or of ");
            let name = self.kernel[first].name.clone();
            self.report(spine(goal.term).0.span, Problem::AmbiguousConstructor { name, types });
            return;
        }
        self.resume(&goal, |elaborator| {
            elaborator.infer_against(goal.term, &goal.expected, fitting.first().copied())
        });
    }

    /// Whether reading the head as `global` raises no error. The attempt leaves no trace.
    fn fits(&mut self, goal: &Deferred<'s>, global: Global) -> bool {
        let before = (self.kernel.problems.clone(), self.goals.clone(), self.sink.count());
        self.resume(goal, |elaborator| {
            elaborator.infer_against(goal.term, &goal.expected, Some(global))
        });
        let fits = self.sink.count() == before.2;
        (self.kernel.problems, self.goals) = (before.0, before.1);
        self.sink.take_back(before.2);
        fits
    }
}
