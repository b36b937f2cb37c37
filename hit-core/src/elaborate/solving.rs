//! The metas and equations of one declaration, and the errors that they end in.

use super::deferred::Deferred;
use super::{Elaborator, notation};
use crate::diagnostic::{Diagnostic, Hint, Problem, Reason, Span};
use crate::kernel::{Global, Problems, Term, Value};
use crate::syntax::Name;

#[derive(Clone, Default)]
pub(super) struct Goals<'s> {
    /// The `def` being checked.
    pub defining: Option<&'s str>,
    /// Whether an unknown term was met. What is left unsolved is then no mistake of its own.
    pub tainted: bool,
    pub deferred: Vec<Deferred<'s>>,
    /// The function that each argument is passed to, which explains a mismatch there.
    pub arguments: Vec<(Span, Term)>,
    /// Names that were not found. Each is reported once.
    pub missing: Vec<String>,
    wanted: Vec<Wanted>,
    equations: Vec<Equation>,
}

/// A meta, with what to say if it stays unsolved.
#[derive(Clone)]
pub(super) struct Wanted {
    pub meta: Value,
    pub span: Span,
    pub source: Source,
}

#[derive(Clone)]
pub(super) enum Source {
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
    pub(super) fn fail(&mut self, diagnostic: Diagnostic) {
        self.goals.tainted = true;
        self.sink.push(diagnostic);
    }

    pub(super) fn report(&mut self, span: Span, problem: Problem) {
        self.fail(Diagnostic::new(span, problem));
    }

    pub(super) fn show(&self, value: &Value) -> String {
        notation::show(self.kernel, &self.kernel.quote(value))
    }

    pub(super) fn meta(&mut self, ty: Value, span: Span, source: Source) -> Term {
        let term = self.kernel.fresh_meta(&self.scope(), ty);
        self.goals.wanted.push(Wanted { meta: self.kernel.value(&term), span, source });
        term
    }

    /// `Set ?l`
    pub(super) fn some_universe(&mut self, span: Span) -> Value {
        let level = self.meta(Value::global(Global::LEVEL), span, Source::Level);
        Value::sort(self.kernel.value(&level))
    }

    /// Requires that a term of type `found` has type `expected`. Says whether it may.
    pub(super) fn expect(
        &mut self,
        span: Span,
        expected: &Value,
        found: &Value,
        hint: Option<Hint>,
    ) -> bool {
        let origin = self.goals.equations.len();
        self.goals.equations.push(Equation {
            span,
            expected: expected.clone(),
            found: found.clone(),
            hint,
        });
        let failed = self.kernel.equate(found, expected, origin);
        failed.iter().for_each(|&origin| self.mismatch(origin));
        !failed.contains(&origin)
    }

    fn mismatch(&mut self, origin: usize) {
        let Equation { span, expected, found, hint } = self.goals.equations[origin].clone();
        let function = self.goals.arguments.iter().rfind(|(argument, _)| *argument == span);
        let function = function.map(|(_, function)| function);
        let hint = hint.or_else(|| self.mismatch_hint(&expected, &found, function));
        let [expected, found] = notation::contrast(self.kernel, [&expected, &found]);
        let reason = function.and_then(|function| match function {
            Term::Global(Global::PATH) => Some(Reason::Ends),
            Term::Global(Global::TRANS) => Some(Reason::Joined),
            Term::Global(Global::ADD | Global::MULTIPLY | Global::COMMA) => None,
            _ => Some(Reason::Argument { function: notation::show(self.kernel, function) }),
        });
        let problem = Problem::MismatchedTypes { expected, found };
        self.fail(Diagnostic::new(span, problem).because(reason).with(hint));
    }

    /// Checks one declaration with `check`, solves what is left, and fills the solutions in.
    pub(super) fn solved<const N: usize>(
        &mut self,
        name: &Name,
        check: impl FnOnce(&mut Self) -> [Term; N],
    ) -> [Term; N] {
        self.kernel.refuel();
        let (reported, outer) = (self.sink.len(), self.locals.len());
        let terms = check(self);
        self.resume_deferred();
        self.report_unsolved();
        self.kernel.abandon_metas();
        let terms = terms.map(|term| self.kernel.quote(&self.kernel.value(&term)));
        self.kernel.problems = Problems::default();
        self.goals = Goals::default();
        self.locals.truncate(outer);
        if self.kernel.exhausted() {
            self.sink.give_up(reported, &name.value, name.span);
        }
        terms
    }

    fn report_unsolved(&mut self) {
        let is_open =
            |this: &Self, wanted: &Wanted| this.kernel.resolve(&wanted.meta).is_flexible();
        let wanted = std::mem::take(&mut self.goals.wanted);
        for wanted in wanted.iter().rev() {
            if let Source::Parameter(own) = &wanted.source
                && is_open(self, wanted)
            {
                self.expect(wanted.span, own, &wanted.meta, None);
            }
        }
        if self.goals.tainted {
            return;
        }
        // Types and levels follow from what the user can see and write, so that is named first.
        let obscurity = |wanted: &&Wanted| match &wanted.source {
            Source::Hole | Source::Binder(_) => 0,
            Source::Implicit { function: Term::Global(global), .. } if global.is_builtin() => {
                if global.is_visible_builtin() {
                    2
                } else {
                    3
                }
            }
            Source::Implicit { .. } | Source::Parameter(_) => 1,
            Source::Level => 4,
        };
        let open: Vec<&Wanted> = wanted.iter().filter(|wanted| is_open(self, wanted)).collect();
        let Some(first) = open.iter().copied().min_by_key(obscurity) else {
            return self
                .kernel
                .problems
                .waiting()
                .into_iter()
                .for_each(|origin| self.mismatch(origin));
        };
        // Of one function's implicit arguments, the last tends to determine the others.
        let same_place =
            |other: &&&Wanted| other.span == first.span && obscurity(other) == obscurity(&first);
        let diagnostic = self.unsolved(open.iter().rfind(same_place).unwrap_or(&first));
        self.fail(diagnostic);
    }

    fn unsolved(&self, wanted: &Wanted) -> Diagnostic {
        let (what, hint) = match &wanted.source {
            Source::Hole => ("what `_` stands for".into(), Some(Hint::SpellOut)),
            Source::Binder(name) => (
                format!("the type of `{name}`"),
                Some(Hint::Write { text: format!("|{name}: Type|") }),
            ),
            Source::Implicit { function: Term::Global(global), .. }
                if global.is_builtin() && !global.is_visible_builtin() =>
            {
                ("the type of this term".into(), None)
            }
            Source::Implicit { function, name } => {
                let function = notation::show(self.kernel, function);
                let label = name.as_ref().map(|name| format!(" `{name}`")).unwrap_or_default();
                let what = format!("the implicit argument{label} of `{function}`");
                (what, name.clone().map(|name| Hint::GiveImplicit { function, name }))
            }
            Source::Parameter(_) | Source::Level => {
                ("the universe level of this term".into(), None)
            }
        };
        Diagnostic::new(wanted.span, Problem::CannotInfer { what }).with(hint)
    }
}
