//! The typing rules of terms other than applications.

use std::rc::Rc;

use hit_base::limits;
use hit_base::{Diagnostic, Hint, Problem, Reported};
use hit_parser::syntax::{self, Param, TermKind};

use super::scope::Local;
use super::solving::MetaOrigin;
use super::{Elaborator, notation};
use hit_kernel::builtins::{Home, Use};
use hit_kernel::{Global, Term, Value, Var};

/// A term and its type.
pub(super) type Typed = (Term, Value);

pub(super) fn refused(reported: Reported) -> Typed {
    (Term::Error(reported), Value::Error(reported))
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn check(&mut self, term: &'s syntax::Term, expected: &Value) -> Term {
        if let Err(reported) = self.kernel.descend() {
            return Term::Error(reported);
        }
        let checked = self.check_against(term, expected, self.kernel.whnf(expected));
        self.kernel.ascend();
        checked
    }

    fn check_against(&mut self, term: &'s syntax::Term, expected: &Value, normal: Value) -> Term {
        match (&term.value, &normal) {
            // λ {x} → t : {x : A} → B if t : B
            (TermKind::HiddenLambda(param, body), Value::Pi(closure)) if closure.var.implicit => {
                let domain = self.kernel.quote(&self.kernel.domain(closure));
                let var = self.bind_with(&param.names[0].value, domain, true, closure.var.modality);
                let body = self.check(body, &self.kernel.instantiate(closure, Value::var(&var)));
                self.locals.pop();
                Term::Lambda(var, Rc::new(body))
            }
            // t : {x : A} → B if t : B
            (_, Value::Pi(closure)) if closure.var.implicit => {
                let var = self.kernel.scoped_var(closure);
                self.locals.push(Local { name: "_", var: var.clone() });
                let body = self.check(term, &self.kernel.instantiate(closure, Value::var(&var)));
                self.locals.pop();
                Term::Lambda(var, Rc::new(body))
            }
            // |x| t : (x : A) → B if t : B
            (TermKind::Lambda(name, annotation, body), Value::Pi(closure)) => {
                let domain = self.kernel.domain(closure);
                if let Some(annotation) = annotation {
                    let (written, _) = self.check_type(annotation);
                    let _ =
                        self.expect(annotation.span, &domain, &self.kernel.value(&written), None);
                }
                let var = self.bind(&name.value, self.kernel.quote(&domain), false);
                let body = self.check(body, &self.kernel.instantiate(closure, Value::var(&var)));
                self.locals.pop();
                Term::Lambda(var, Rc::new(body))
            }
            (TermKind::Lambda(..), Value::Neutral(..) | Value::Sort(_))
                if !self.kernel.is_blocked(&normal) && !self.is_carried =>
            {
                Term::Error(
                    self.report(
                        term.span,
                        Problem::UnexpectedLambda { expected: self.show(expected) },
                    ),
                )
            }
            (TermKind::Number(number), _) if normal.is(Global::LEVEL) => {
                self.numeric_level(*number, term)
            }
            (TermKind::Hole, _) => self.meta(expected.clone(), term.span, MetaOrigin::Hole),
            _ if self.must_wait(term, expected) => self.defer(term, expected),
            _ => self.infer_against(term, expected, None),
        }
    }

    /// Infers a type and compares it. `choice` settles an overloaded head.
    pub(super) fn infer_against(
        &mut self,
        term: &'s syntax::Term,
        expected: &Value,
        choice: Option<Global>,
    ) -> Term {
        self.taint_by(expected);
        let (inferred, found) = self.infer(term, Some(expected), choice);
        // An unsolved level seems to depend on every level in scope.
        if let Value::Omega = found
            && let ty = self.kernel.value(&inferred)
            && self.kernel.has_meta(&ty)
        {
            self.goals.unsized_types.push((term.span, ty, expected.clone()));
            return inferred;
        }
        let is_function = |ty: &Value| matches!(self.kernel.whnf(ty), Value::Pi(_));
        let hint = if is_function(&found) && !is_function(expected) {
            Some(Hint::MissingArgument { term: notation::show(self.kernel, &inferred) })
        } else {
            (is_function(expected) && !is_function(&found)).then_some(Hint::FunctionExpected)
        };
        self.expect(term.span, expected, &found, hint).map_or_else(Term::Error, |()| inferred)
    }

    fn numeric_level(&mut self, number: u128, term: &syntax::Term) -> Term {
        if number > limits::NESTING as u128 {
            let limit = limits::NESTING.to_string();
            return Term::Error(self.report(term.span, Problem::LevelTooHigh { limit }));
        }
        (0..number).fold(Global::LZERO.into(), |less, _| Term::from(Global::LSUC).call([less]))
    }

    /// `expected` only guides the choice of a constructor.
    pub(super) fn infer(
        &mut self,
        term: &'s syntax::Term,
        expected: Option<&Value>,
        choice: Option<Global>,
    ) -> Typed {
        let typed = match &term.value {
            TermKind::Number(number) => (Term::Number(*number), Value::global(Global::NAT)),
            TermKind::Text(text) => {
                (Term::Text(text.as_str().into()), Value::global(Global::STRING))
            }
            TermKind::Hole => {
                let universe = self.some_universe(term.span);
                let ty = self.meta(universe, term.span, MetaOrigin::Level);
                let ty = self.kernel.value(&ty);
                (self.meta(ty.clone(), term.span, MetaOrigin::Hole), ty)
            }
            TermKind::Function(params, result) => {
                self.function_type(params, |elaborator| elaborator.check_type(result))
            }
            TermKind::Lambda(name, annotation, body) => {
                let domain = match annotation {
                    Some(annotation) => self.check_type(annotation).0,
                    None => {
                        let universe = self.some_universe(name.span);
                        self.meta(universe, name.span, MetaOrigin::Binder(name.value.clone()))
                    }
                };
                let var = self.bind(&name.value, domain, false);
                let (body, ty) = self.infer(body, None, None);
                self.locals.pop();
                let ty = self.kernel.value(&Term::Pi(var.clone(), Rc::new(self.kernel.quote(&ty))));
                (Term::Lambda(var, Rc::new(body)), ty)
            }
            TermKind::HiddenLambda(param, body) => {
                let (var, _) = self.bind_params(std::slice::from_ref(param)).remove(0);
                let (body, ty) = self.infer(body, None, None);
                self.locals.pop();
                let ty = self.kernel.value(&Term::Pi(var.clone(), Rc::new(self.kernel.quote(&ty))));
                (Term::Lambda(var, Rc::new(body)), ty)
            }
            TermKind::Form(form) => (self.form(form.clone()), Value::Hole),
            TermKind::Error(reported) => refused(*reported),
            _ => self.application(term, expected, choice),
        };
        let typed = match self.lacking_builtin(&typed.0) {
            Some(what) => refused(self.report(term.span, Problem::BuiltinWithHost { what })),
            None => typed,
        };
        self.taint_by(&typed.1);
        typed
    }

    /// The head of a term, if it is from one of Agda's own modules and the module cannot import those.
    fn lacking_builtin(&self, term: &Term) -> Option<String> {
        match *term.spine().0 {
            _ if self.builtin || !self.kernel.lacks_builtins => None,
            Term::Number(_) => Some("a numeral".into()),
            Term::Text(_) => Some("a string".into()),
            Term::Global(Global::PATH | Global::REFL) => None,
            Term::Global(global) => {
                let builtin = global.builtin()?;
                let name = if let Use::AsOperator(symbol) = builtin.use_in_specs {
                    symbol
                } else {
                    builtin.name
                };
                (matches!(builtin.home, Home::Module(_)) || global == Global::PAIR)
                    .then(|| format!("`{name}`"))
            }
            _ => None,
        }
    }

    /// A type, and the universe that it lives in.
    pub(super) fn check_type(&mut self, term: &'s syntax::Term) -> Typed {
        let (ty, sort) = self.infer(term, None, None);
        match self.kernel.whnf(&sort) {
            sort @ (Value::Sort(_) | Value::Omega | Value::Error(_)) => (ty, sort),
            sort if self.kernel.is_blocked(&sort) => {
                let universe = self.some_universe(term.span);
                let _ = self.expect(term.span, &universe, &sort, None);
                (ty, universe)
            }
            _ if self.is_carried => (ty, Value::Hole),
            normal => {
                let shown = notation::show(self.kernel, &ty);
                let hint = self.type_hint(&ty, &shown, &normal);
                let problem = Problem::NotAType { term: shown, ty: self.show(&sort) };
                refused(self.fail(Diagnostic::new(term.span, problem).with_hint(hint)))
            }
        }
    }

    /// Brings parameters into scope, each with the universe of its type.
    pub(super) fn bind_params(&mut self, params: &'s [Param]) -> Vec<(Var, Value)> {
        let mut bound = Vec::new();
        for param in params {
            let (ty, sort) = self.check_type(&param.ty);
            for name in &param.names {
                let name = if name.value == "_" { "" } else { &name.value };
                bound.push((
                    self.bind_with(name, ty.clone(), param.implicit, param.modality),
                    sort.clone(),
                ));
            }
        }
        bound
    }

    pub(super) fn function_type(
        &mut self,
        params: &'s [Param],
        result: impl FnOnce(&mut Self) -> Typed,
    ) -> Typed {
        let bound = self.bind_params(params);
        let result = result(self);
        self.locals.truncate(self.locals.len() - bound.len());
        bound.into_iter().rev().fold(result, |(body, codomain), (var, domain)| {
            let sort = self.kernel.pi_sort(&var, &domain, &codomain);
            (Term::Pi(var, Rc::new(body)), sort)
        })
    }
}
