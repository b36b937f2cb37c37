//! The metas and equations of one declaration, and the errors that they end in.

use hit_base::{Collect, Diagnostic, Hint, Note, Problem, Reported, Span};
use hit_parser::syntax::Name;

use super::deferred::Deferred;
use super::{Elaborator, notation};
use hit_kernel::{Global, Problems, Term, Value};

#[derive(Clone, Default)]
pub(super) struct Goals<'s> {
    /// The `def` being checked.
    pub defining: Option<&'s str>,
    /// Whether a refused term was met. What is left unsolved is then no mistake of its own.
    pub tainted: Option<Reported>,
    /// Types whose universe cannot be told yet, each with the one that is expected.
    pub unsized_types: Vec<(Span, Value, Value)>,
    pub deferred: Vec<Deferred<'s>>,
    /// The function that each argument is passed to, which explains a mismatch there.
    pub arguments: Vec<(Span, Term)>,
    /// Names that were not found. Each is reported once.
    pub missing: Vec<(String, Reported)>,
    /// An error that explains all later ones in this declaration.
    pub derailed: Option<Reported>,
    wanted: Vec<Wanted>,
    equations: Vec<Equation>,
}

/// A meta, with what to say if it stays unsolved.
#[derive(Clone)]
pub(super) struct Wanted {
    pub meta: Value,
    pub span: Span,
    pub origin: MetaOrigin,
}

#[derive(Clone)]
pub(super) enum MetaOrigin {
    Hole,
    Binder(String),
    Implicit {
        function: Term,
        name: Option<String>,
    },
    /// An implicit parameter of the type being declared. If nothing says otherwise, it is its own.
    Parameter(Value),
    Level,
}

#[derive(Clone)]
struct Equation {
    span: Span,
    expected: Value,
    found: Value,
    hint: Option<Hint>,
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn fail(&mut self, diagnostic: Diagnostic) -> Reported {
        let reported = self.push_unless_explained(diagnostic);
        *self.goals.tainted.insert(reported)
    }

    pub(super) fn report(&mut self, span: Span, problem: Problem) -> Reported {
        self.fail(Diagnostic::new(span, problem))
    }

    pub(super) fn taint(&mut self, reported: Option<Reported>) {
        self.goals.tainted = self.goals.tainted.or(reported);
    }

    pub(super) fn taint_by(&mut self, value: &Value) {
        if let Value::Error(reported) = self.kernel.resolve(value) {
            self.taint(Some(reported));
        }
    }

    pub(super) fn show(&self, value: &Value) -> String {
        notation::show(self.kernel, &self.kernel.quote(value))
    }

    pub(super) fn meta(&mut self, ty: Value, span: Span, origin: MetaOrigin) -> Term {
        let scope = self.scope();
        let term = self.kernel.fresh_meta(&scope, ty);
        self.goals.wanted.push(Wanted { meta: self.kernel.value(&term), span, origin });
        term
    }

    /// `Set ?l`
    pub(super) fn some_universe(&mut self, span: Span) -> Value {
        let level = self.meta(Value::global(Global::LEVEL), span, MetaOrigin::Level);
        Value::sort(self.kernel.value(&level))
    }

    /// Requires that a term of type `found` has type `expected`.
    pub(super) fn expect(
        &mut self,
        span: Span,
        expected: &Value,
        found: &Value,
        hint: Option<Hint>,
    ) -> Result<(), Reported> {
        if self.is_carried {
            self.kernel.solve_metas(found, expected, 0, super::carried::only_where_certain);
            return Ok(());
        }
        let origin = self.goals.equations.len();
        self.goals.equations.push(Equation {
            span,
            expected: expected.clone(),
            found: found.clone(),
            hint,
        });
        let mut outcome = Ok(());
        for failed in self.kernel.equate(found, expected, origin) {
            let reported = self.mismatch(failed);
            if failed == origin {
                outcome = Err(reported);
            }
        }
        outcome
    }

    fn mismatch(&mut self, origin: usize) -> Reported {
        let Equation { span, expected, found, hint } = self.goals.equations[origin].clone();
        let function = self.goals.arguments.iter().rfind(|(argument, _)| *argument == span);
        let function = function.map(|(_, function)| function);
        let hint = self.mismatch_hint(&expected, &found, function, hint);
        let Some([expected, found]) = notation::contrast(self.kernel, [&expected, &found]) else {
            let what = "the type of this term: the one that fits is in another universe".into();
            return self.report(span, Problem::CannotInfer { what });
        };
        let reason = function.and_then(|function| match function {
            Term::Global(Global::PATH) => Some(Note::Ends),
            Term::Global(Global::TRANS) => Some(Note::Joined),
            Term::Global(Global::ADD | Global::MULTIPLY | Global::COMMA) => None,
            _ => Some(Note::Argument { function: notation::show(self.kernel, function) }),
        });
        let problem = Problem::MismatchedTypes { expected, found };
        self.fail(Diagnostic::new(span, problem).with_notes(reason).with_hint(hint))
    }

    /// Checks one declaration with `check`, solves what is left, and fills the solutions in.
    pub(super) fn solved<const N: usize>(
        &mut self,
        name: &Name,
        check: impl FnOnce(&mut Self) -> [Term; N],
    ) -> [Term; N] {
        self.kernel.work_on(&name.value, name.span);
        let outer = self.locals.len();
        let terms = check(self);
        self.resume_deferred();
        for (span, ty, expected) in std::mem::take(&mut self.goals.unsized_types) {
            let _ = self.expect(span, &expected, &self.kernel.sort_of(&ty), None);
        }
        if self.is_carried {
            self.kernel.abandon_metas(&Value::Hole);
        } else if let Err(reported) = self.require_solved(name) {
            self.kernel.abandon_metas(&Value::Error(reported));
        }
        let terms = terms.map(|term| self.kernel.quote(&self.kernel.value(&term)));
        self.kernel.problems = Problems::default();
        self.goals = Goals::default();
        self.locals.truncate(outer);
        terms
    }

    /// Fails unless every meta is solved and every equation decided.
    fn require_solved(&mut self, name: &Name) -> Result<(), Reported> {
        let is_open = |elaborator: &Self, wanted: &Wanted| {
            elaborator.kernel.resolve(&wanted.meta).is_flexible()
        };
        let wanted = std::mem::take(&mut self.goals.wanted);
        for wanted in wanted.iter().rev() {
            if let MetaOrigin::Parameter(parameter) = &wanted.origin
                && is_open(self, wanted)
            {
                let _ = self.expect(wanted.span, parameter, &wanted.meta, None);
            }
        }
        self.kernel.within_limits()?;
        self.goals.tainted.map_or(Ok(()), Err)?;
        // Types and levels follow from what the user can see and write, so that is named first.
        let obscurity = |wanted: &&Wanted| match &wanted.origin {
            MetaOrigin::Hole | MetaOrigin::Binder(_) => 0,
            MetaOrigin::Implicit { function: Term::Global(global), .. } if global.is_builtin() => {
                if global.is_visible_builtin() {
                    2
                } else {
                    3
                }
            }
            MetaOrigin::Implicit { .. } | MetaOrigin::Parameter(_) => 1,
            MetaOrigin::Level => 4,
        };
        let open = wanted.iter().filter(|wanted| is_open(self, wanted)).collect_vec();
        let Some(first) = open.iter().copied().min_by_key(obscurity) else {
            let what = format!("a part of `{}`", name.value);
            return match self.kernel.problems.waiting() {
                Some(origin) => Err(self.mismatch(origin)),
                None if self.kernel.problems.all_solved() => Ok(()),
                None => Err(self.report(name.span, Problem::CannotInfer { what })),
            };
        };
        // Of one function's implicit arguments, the last tends to determine the others.
        let same_place =
            |other: &&&Wanted| other.span == first.span && obscurity(other) == obscurity(&first);
        let diagnostic = self.unsolved(open.iter().rfind(same_place).unwrap_or(&first));
        Err(self.fail(diagnostic))
    }

    fn unsolved(&self, wanted: &Wanted) -> Diagnostic {
        let (what, hint) = match &wanted.origin {
            MetaOrigin::Hole => ("what `_` stands for".into(), Some(Hint::SpellOut)),
            MetaOrigin::Binder(name) => (
                format!("the type of `{name}`"),
                Some(Hint::Write { text: format!("|{name}: Type|") }),
            ),
            MetaOrigin::Implicit { function: Term::Global(global), .. }
                if global.is_builtin() && !global.is_visible_builtin() =>
            {
                ("the type of this term".into(), None)
            }
            MetaOrigin::Implicit { function, name } => {
                let function = notation::show(self.kernel, function);
                let label = name.as_ref().map(|name| format!(" `{name}`")).unwrap_or_default();
                let what = format!("the implicit argument{label} of `{function}`");
                (what, name.clone().map(|name| Hint::GiveImplicit { function, name }))
            }
            MetaOrigin::Parameter(_) | MetaOrigin::Level => {
                ("the universe level of this term".into(), None)
            }
        };
        Diagnostic::new(wanted.span, Problem::CannotInfer { what }).with_hint(hint)
    }
}
