//! A constructor is a telescope of strictly positive arguments, and then a shape.

use super::fault::{Checked, Fault, broken, written_type};
use super::{Argument, Checker, Constructor, Recursion, Truncation};
use crate::diagnostic::{Problem, Reported, Sink};
use crate::elaborate::show;
use crate::kernel::{Arg, Global, Term, Value, Var};
use crate::syntax::Entry;

impl Checker<'_, '_> {
    pub(super) fn name(&self) -> String {
        self.signature.syntax.header.name.value.clone()
    }

    pub(super) fn show(&self, value: &Value) -> String {
        show(self.kernel, &self.kernel.quote(value))
    }

    pub(super) fn constructor(
        &mut self,
        global: Global,
        ty: &Term,
        entry: &Entry,
        sink: &Sink,
    ) -> Result<Constructor, Reported> {
        let (mut ty, mut arguments, mut sound) = (self.kernel.value(ty), Vec::new(), Ok(()));
        let report = |this: &Self, fault: Fault, position: usize, ty: &Value| {
            fault.report(written_type(entry, position), &this.name(), || this.square_hint(ty), sink)
        };
        let mut truncation = None;
        loop {
            truncation = truncation.or_else(|| self.truncation(&ty, arguments.len()));
            let Value::Pi(closure) = self.kernel.whnf(&ty) else { break };
            let domain = self.kernel.domain(&closure);
            let checked = self.argument_type(&domain);
            let domain_term =
                checked.as_ref().map_or_else(|_| self.kernel.quote(&domain), |(ty, _)| ty.clone());
            let var = Var::new(closure.var.naming.clone(), domain_term, closure.var.implicit);
            let recursion = checked.map(|(_, recursion)| recursion).unwrap_or_else(|fault| {
                let reported = report(self, fault, arguments.len(), &domain);
                self.refused.insert(var.clone(), reported);
                sound = Err(reported);
                None
            });
            if recursion.is_some() {
                self.recursive.insert(var.clone());
            }
            ty = self.kernel.instantiate(&closure, Value::var(&var));
            arguments.push(Argument { var, recursion });
        }
        let result = self
            .shape(&ty)
            .and_then(|shape| self.supports_result(&shape).map(|()| shape))
            .map_err(|fault| report(self, self.bad_result(fault), arguments.len(), &ty));
        let result = sound.and(result)?;
        let (written, written_result) = match &truncation {
            Some(Truncation { predicate, of, written }) => {
                let level = Arg::implicit(self.signature.level.clone());
                (*written, Term::from(*predicate).apply([level]).call([of.ty.clone()]))
            }
            None if ty.is(Global::SQUARE) && !self.is_cubical() => {
                (arguments.len(), self.kernel.quote(&ty))
            }
            None => (arguments.len(), result.ty.clone()),
        };
        let vars: Vec<Var> =
            arguments[..written].iter().map(|argument| argument.var.clone()).collect();
        Ok(Constructor {
            global,
            ty: Term::pi(&vars, written_result),
            arguments,
            result,
            truncation,
        })
    }

    fn bad_result(&self, fault: Fault) -> Fault {
        let Fault::Foreign { ty, under_path } = fault else { return fault };
        let (data, found) = (self.name(), self.show(&ty));
        let problem = if under_path {
            Problem::PathInAnotherType { data, found }
        } else {
            Problem::WrongResult { data, found }
        };
        Fault::Broken { problem, culprit: None }
    }

    /// Recognises `isProp D`, `isSet D` and `isGroupoid D` before they unfold.
    fn truncation(&mut self, ty: &Value, written: usize) -> Option<Truncation> {
        let mut ty = ty.clone();
        loop {
            if let Some((
                predicate @ (Global::IS_PROP | Global::IS_SET | Global::IS_GROUPOID),
                [_, of],
            )) = ty.as_global()
            {
                let of = self.shape(&of.value).ok().filter(|shape| shape.dimension() == 0)?;
                return Some(Truncation { predicate, written, of });
            }
            ty = self.kernel.reduce(&ty)?;
        }
    }

    fn argument_type(&mut self, ty: &Value) -> Checked<(Term, Option<Recursion>)> {
        if let Some(term) = self.plain(ty)? {
            return Ok((term, None));
        }
        let recursion = self.recursion(ty)?;
        self.supports_argument(&recursion.shape)?;
        Ok((Term::pi(&recursion.telescope, recursion.shape.ty.clone()), Some(recursion)))
    }

    /// Reads a type that mentions the one being declared as `Ψ → shape`.
    pub(super) fn recursion(&mut self, ty: &Value) -> Checked<Recursion> {
        let (mut ty, mut telescope) = (ty.clone(), Vec::new());
        while let Value::Pi(closure) = self.kernel.whnf(&ty) {
            let Some(domain) = self.plain(&self.kernel.domain(&closure))? else {
                return broken(
                    Problem::NotStrictlyPositive { data: self.name() },
                    Some(self.name()),
                );
            };
            let var = Var::new(closure.var.naming.clone(), domain, closure.var.implicit);
            ty = self.kernel.instantiate(&closure, Value::var(&var));
            telescope.push(var);
        }
        match self.shape(&ty) {
            Err(Fault::Foreign { .. }) => self.nested(&ty),
            shape => Ok(Recursion { telescope, shape: shape? }),
        }
    }

    pub(super) fn nested<T>(&self, outer: &Value) -> Checked<T> {
        broken(
            Problem::NestedOccurrence { data: self.name(), outer: self.show(outer) },
            Some(self.name()),
        )
    }
}
