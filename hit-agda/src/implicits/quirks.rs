//! Where Agda needs more to be written than unification alone would say, and what is best written.

use hit_base::Collect;
use hit_kernel::{Arg, Global, Paths, Role, Term, Value, Var};

use super::prediction::Eraser;
use super::term::{Context, Plain};

/// From this many parameters on, a meta costs Agda more than its solution costs the eye.
const LONG_TELESCOPE: usize = 8;

impl Eraser<'_> {
    /// How many of these arguments have their variables written, whether or not Agda could infer them.
    pub(super) fn spelled_out(&self, given: &[Arg]) -> usize {
        let needs_earlier = |(position, arg): (usize, &Arg)| match arg.value.spine() {
            // Agda's occurs check is slow on an η-expanded argument whose type has metas.
            (Term::Var(var), []) if arg.implicit && self.starts_implicit(&var.ty) => true,
            (Term::Var(var), []) => self.is_lost_if_blocked(&var.ty),
            // A record's fields do not show its parameters, and the element is yet to come.
            (Term::Global(head), _) => {
                matches!(self.kernel[*head].role, Role::Record(_)) && position + 1 < given.len()
            }
            _ => false,
        };
        given.iter().enumerate().rposition(needs_earlier).unwrap_or(0)
    }

    /// How many parameters a carried constructor takes from the type that is expected, without a meta.
    pub(super) fn parameters_from_type(&self, head: &Plain) -> usize {
        let Plain::Global(global, Context::Expected) = head else { return 0 };
        match self.kernel[*global].role {
            Role::Constructor { parameters, .. }
                if self.kernel.attributes(*global).import.is_some() =>
            {
                parameters
            }
            _ => 0,
        }
    }

    /// While the type of an argument waits for a meta, Agda stands another meta in for the argument. It
    /// solves that one by η if it can, and then a rewrite rule no longer binds the variable.
    fn is_lost_if_blocked(&self, ty: &Term) -> bool {
        let value = self.kernel.whnf(&self.kernel.value(ty));
        (matches!(value, Value::Pi(_)) || value.is(Global::SIGMA))
            && self.kernel.has_trivial_part(&value)
            && self.kernel.find(ty, &|part| matches!(part, Term::Var(_))).is_some()
    }

    /// `λ {x} → f {x}` for `f`. Agda expands it anyway, but with a meta for the inner `x`. That is slow
    /// in a long telescope, and may stay unsolved if the type of `f {x}` does not show `x`.
    pub(super) fn expanded(&self, function: &Var, ty: &Value, spelled_out: usize) -> Option<Plain> {
        let (mut ty, mut vars) = (ty.clone(), Vec::new());
        while let Value::Pi(closure) = self.kernel.whnf(&ty)
            && closure.var.implicit
            && !self.is_size_bound(&self.kernel.domain(&closure))
        {
            let (var, rest) = self.kernel.open(&closure);
            ty = rest;
            vars.push(var);
        }
        let rest = self.kernel.quote(&ty);
        vars.iter()
            .find(|var| spelled_out >= LONG_TELESCOPE || !self.kernel.mentions(&rest, var))?;
        let passed = |var: &Var| match Plain::Var(var.clone()) {
            instance if var.modality.is_instance => Plain::Instance(Box::new(instance)),
            implicit => implicit,
        };
        let args = vars.iter().map(|var| Arg::implicit(passed(var))).collect_vec();
        let body = Plain::Apply(Box::new(Plain::Var(function.clone())), args);
        let bind = |body, var| Plain::Lambda { var, required: true, body: Box::new(body) };
        Some(vars.into_iter().rev().fold(body, bind))
    }

    /// Whether a variable of this type must be written, because Agda η-expands the meta for it.
    /// With `tt` in its place, a rewrite rule cannot bind it. Under an implicit lambda, the meta is
    /// applied to another one. On a cubical path, Agda 2.7.0 can loop.
    pub(super) fn is_upset_by_eta(&self, ty: &Value) -> bool {
        self.kernel.has_trivial_part(ty)
            || matches!(self.kernel.whnf(ty), Value::Pi(first) if first.var.implicit)
            || self.kernel.paths == Paths::Cubical && self.kernel.whnf(ty).is(Global::PATH)
    }

    /// Whether a pair must be written as an end of the path in `ap f p`. Before 2.7.0, Agda η-expands
    /// its meta for a projection `f`, and then fails to see that `tt` is the part that was wanted.
    pub(super) fn is_end_upset_by_eta(&self, head: &Term, end: &Term, ty: &Value) -> bool {
        matches!((head, end.spine().0), (Term::Global(Global::AP), Term::Global(Global::COMMA)))
            && self.kernel.has_trivial_part(ty)
    }

    pub(super) fn is_size_bound(&self, ty: &Value) -> bool {
        let import =
            ty.as_global().and_then(|(head, _)| self.kernel.attributes(head).import.as_ref());
        import.is_some_and(|import| import.is_size_bound)
    }

    /// Whether `ty` is a function type whose first argument is implicit.
    pub(super) fn starts_implicit(&self, ty: &Term) -> bool {
        match ty.spine().0 {
            Term::Pi(first, _) => first.implicit,
            Term::Global(global) if matches!(self.kernel[*global].role, Role::Defined(_)) => {
                matches!(self.kernel.whnf(&self.kernel.value(ty)), Value::Pi(first) if first.var.implicit)
            }
            _ => false,
        }
    }

    /// How much writing an implicit argument of `head` would hurt the eye.
    pub(super) fn awkwardness(&self, head: &Term, domain: &Value) -> u8 {
        match *head {
            _ if domain.is(Global::LEVEL) => 4,
            Term::Global(Global::PATH | Global::COMMA) => 2,
            Term::Global(global) if global.is_builtin() && self.kernel.owner(global).is_none() => 3,
            Term::Global(global) => u8::from(
                self.kernel
                    .attributes(global)
                    .spelling
                    .as_ref()
                    .is_some_and(|name| name.value.contains('_')),
            ),
            _ => 0,
        }
    }

    /// Agda 2.6.2 does not reduce the arguments of a variable when it compares levels.
    pub(super) fn comparable(&self, level: &Term) -> Term {
        let is_applied = |part: &Term| matches!(part.spine(), (Term::Var(_), [_, ..]));
        match self.kernel.find(level, &is_applied) {
            Some(_) => self.kernel.normal_form(&self.kernel.value(level)),
            None => level.clone(),
        }
    }
}
