//! Guesses at what the user meant.

use hit_base::limits;
use hit_base::{Diagnostic, Hint, Reported};
use hit_parser::syntax::TermKind;
use hit_parser::syntax::habits::builtin_for;

use super::Elaborator;
use hit_kernel::{Global, Role, Term, Value};

const LAMBDA: &str = "|x| body";
const FUNCTION_TYPE: &str = "(x: A) -> B";

/// How a name is used.
#[derive(Clone, Copy)]
pub(super) struct Usage<'v> {
    /// `None` where a type stands.
    pub expected: Option<&'v Value>,
    pub is_applied: bool,
}

fn write(text: impl Into<String>) -> Hint {
    Hint::Write { text: text.into() }
}

impl Elaborator<'_, '_> {
    /// Some mistakes derail the rest of a declaration, which then gets no more errors.
    pub(super) fn push_unless_explained(&mut self, diagnostic: Diagnostic) -> Reported {
        if let Some(reported) = self.goals.derailed {
            return reported;
        }
        let derails = match &diagnostic.hint {
            Some(Hint::Write { text }) => text == LAMBDA || text == FUNCTION_TYPE,
            hint => matches!(
                hint,
                Some(
                    Hint::PathOver
                        | Hint::Interval
                        | Hint::IntervalType
                        | Hint::Condition
                        | Hint::SumAsArgument
                )
            ),
        };
        let reported = self.sink.push(diagnostic);
        self.goals.derailed = derails.then_some(reported);
        reported
    }

    /// For a name that is not declared.
    pub(super) fn name_hint(&self, name: &str, usage: Usage) -> Hint {
        if let Some(builtin) = builtin_for(name) {
            return write(builtin);
        }
        let is_type = |name: &str| {
            self.names
                .get(name)
                .is_some_and(|globals| matches!(self.kernel[globals[0]].role, Role::Data))
        };
        match name {
            "ℕ" => write("Nat"),
            "Σ" => write("Sigma"),
            "λ" => write(LAMBDA),
            "forall" => write(FUNCTION_TYPE),
            "cong" => write("ap"),
            "subst" => write("transport"),
            "trans" => write("p @ q"),
            "PathP" => Hint::PathOver,
            "Cube" => Hint::HigherCell,
            "I" => Hint::IntervalType,
            _ if ["rec", "ind"]
                .iter()
                .any(|prefix| name.strip_prefix(prefix).is_some_and(is_type)) =>
            {
                Hint::Eliminator
            }
            _ => match name.strip_prefix("Set").filter(|level| level.parse::<u32>().is_ok()) {
                Some(level) => write(format!("Set {level}")),
                None => self.nearest(name, usage).unwrap_or_else(|| self.binding(name, usage)),
            },
        }
    }

    /// The parameter that would make `name` fit its place.
    fn binding(&self, name: &str, usage: Usage) -> Hint {
        if usage.is_applied {
            return Hint::BindFunction;
        }
        let (name, expected) = (name.into(), usage.expected.map(|ty| self.kernel.whnf(ty)));
        let ty = match (&expected, usage.expected) {
            (Some(Value::Error(_)), _) => "_".into(),
            (_, Some(ty)) if !self.kernel.has_meta(ty) => self.show(ty),
            (None | Some(Value::Sort(_)), _) => "Set".into(),
            _ => "_".into(),
        };
        // On a constructor, a type or a level would raise the universe.
        let is_large =
            expected.is_none_or(|ty| matches!(ty, Value::Sort(_)) || ty.is(Global::LEVEL));
        if is_large && self.current.is_some() {
            Hint::BindOnData { name, ty }
        } else {
            Hint::Bind { name, ty }
        }
    }

    /// For an `argument` to `head`, whose type `ty` by now takes none.
    pub(super) fn argument_hint(
        &self,
        head: &Term,
        ty: &Value,
        argument: &TermKind,
    ) -> Option<Hint> {
        if matches!(argument, TermKind::Name(word) if matches!(&**word, "if" | "when" | "where")) {
            return Some(Hint::Condition);
        } else if matches!(head, Term::Global(Global::REFL)) {
            return Some(write("refl {x = point}"));
        }
        let ty = self.kernel.whnf(ty);
        (ty.is(Global::PATH) || ty.is(Global::SQUARE)).then_some(Hint::Interval)
    }

    /// Among equally near names, a local one wins, and then one in the same case.
    /// An operation on levels is not meant for a number.
    fn nearest(&self, name: &str, usage: Usage) -> Option<Hint> {
        // Each search reads all the names, and errors past the limit are dropped anyway.
        if self.sink.count() > limits::ERRORS || name.len() > 100 {
            return None;
        }
        let is_local = |other: &str| self.locals.iter().any(|local| local.name == other);
        let wants_number = usage.expected.is_some_and(|ty| self.kernel.whnf(ty).is(Global::NAT));
        let locals = self.locals.iter().map(|local| local.name);
        let nearby = (locals.chain(self.names.all()).chain(["Set", "Self"]))
            .filter(|other| other.len().abs_diff(name.len()) <= 4)
            .filter(|other| !(wants_number && matches!(*other, "lzero" | "lsuc" | "lmax")));
        let distance =
            |other: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
        let rank =
            |other| (distance(other), !is_local(other), strsim::damerau_levenshtein(name, other));
        let ((distance, ..), nearest) = nearby.map(|other| (rank(other), other)).min()?;
        (3 * distance <= name.chars().count()).then(|| Hint::DidYouMean { name: nearest.into() })
    }

    /// For a term of type `found` that is passed to `function`, if to any. `known` is what the term itself suggests.
    pub(super) fn mismatch_hint(
        &self,
        expected: &Value,
        found: &Value,
        function: Option<&Term>,
        known: Option<Hint>,
    ) -> Option<Hint> {
        let (expected, found) = (self.kernel.whnf(expected), self.kernel.whnf(found));
        let adds_numeral = |ty: &Value| {
            let is_stuck = |part: &Term| match part.spine() {
                (Term::Global(Global::ADD), [left, right]) => {
                    matches!((&left.value, &right.value), (Term::Var(_), Term::Number(_)))
                }
                _ => false,
            };
            self.kernel.find(&self.kernel.quote(ty), &is_stuck).is_some()
        };
        match function {
            Some(Term::Global(Global::ADD | Global::MULTIPLY | Global::ADD_INT))
                if matches!(found, Value::Pi(_)) =>
            {
                Some(Hint::SumAsArgument)
            }
            _ if known.is_some() => known,
            _ if expected.is(Global::INT) && found.is(Global::NAT) => Some(write("pos n")),
            Some(Term::Global(Global::ADD | Global::MULTIPLY)) if found.is(Global::PATH) => {
                Some(Hint::Join)
            }
            Some(Term::Global(Global::ADD | Global::MULTIPLY))
                if matches!(found, Value::Sort(_)) =>
            {
                Some(Hint::PairType)
            }
            _ if expected.is(Global::LEVEL) && !matches!(found, Value::Sort(_)) => {
                Some(Hint::LevelFirst)
            }
            _ if expected.is(Global::SIGMA) && !found.is(Global::SIGMA) => Some(Hint::PairArgument),
            _ => (adds_numeral(&expected) != adds_numeral(&found)).then_some(Hint::NumeralFirst),
        }
    }

    /// For `term`, of type `ty`, where a type was expected.
    pub(super) fn type_hint(&self, term: &Term, shown: &str, ty: &Value) -> Option<Hint> {
        let is_in_block = |current: &super::Current| matches!(term.spine().0, Term::Global(head) if current.types.contains(head));
        match ty {
            Value::Pi(_) if self.current.as_ref().is_some_and(is_in_block) => {
                Some(Hint::OwnArguments)
            }
            Value::Pi(_) => Some(Hint::MissingArgument { term: shown.into() }),
            _ => matches!(term.spine().0, Term::Global(Global::COMMA)).then_some(Hint::PairType),
        }
    }
}
