//! Guesses at what the user meant.

use super::Elaborator;
use crate::diagnostic::Hint;
use crate::kernel::{Global, Role, Term, Value};
use crate::limits;

fn write(text: impl Into<String>) -> Hint {
    Hint::Write { text: text.into() }
}

impl Elaborator<'_, '_> {
    /// For a name that is not declared.
    pub(super) fn name_hint(&self, name: &str) -> Hint {
        let is_type = |name: &str| {
            self.names
                .get(name)
                .is_some_and(|globals| matches!(self.kernel[globals[0]].role, Role::Data))
        };
        match name {
            "ℕ" => write("Nat"),
            "Σ" => write("Sigma"),
            "λ" => write("|x| body"),
            "forall" => write("(x: A) -> body"),
            "cong" => write("ap"),
            "subst" => write("transport"),
            "trans" => write("p @ q"),
            "PathP" | "Cube" => Hint::HigherCell,
            _ if ["rec", "ind"]
                .iter()
                .any(|prefix| name.strip_prefix(prefix).is_some_and(is_type)) =>
            {
                Hint::Eliminator
            }
            _ => match name.strip_prefix("Set").filter(|level| level.parse::<u32>().is_ok()) {
                Some(level) => write(format!("Set {level}")),
                None => self.nearest(name).unwrap_or_else(|| Hint::Bind { name: name.into() }),
            },
        }
    }

    fn nearest(&self, name: &str) -> Option<Hint> {
        // Each search reads all the names, and errors past the limit are dropped anyway.
        if self.sink.len() > limits::ERRORS || name.len() > 100 {
            return None;
        }
        let locals = self.locals.iter().map(|local| local.name);
        let known = locals.chain(self.names.all()).chain(["Set", "Self"]);
        let nearby = known.filter(|other| other.len().abs_diff(name.len()) <= 4);
        let distance =
            |other: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
        let (distance, nearest) = nearby.map(|other| (distance(other), other)).min()?;
        (3 * distance <= name.chars().count()).then(|| Hint::DidYouMean { name: nearest.into() })
    }

    /// For a term of type `found` that is passed to `function`, if to any.
    pub(super) fn mismatch_hint(
        &self,
        expected: &Value,
        found: &Value,
        function: Option<&Term>,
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
        let is_own = |current: &super::Current| matches!(term.spine().0, Term::Global(head) if current.types.contains(head));
        match ty {
            Value::Pi(_) if self.current.as_ref().is_some_and(is_own) => Some(Hint::OwnArguments),
            Value::Pi(_) => Some(Hint::MissingArgument { term: shown.into() }),
            _ => matches!(term.spine().0, Term::Global(Global::COMMA)).then_some(Hint::PairType),
        }
    }
}
