//! What we assume of an imported name, in terms that Agda checks against the real one.

use std::collections::{BTreeMap, HashSet};

use hit_base::Collect;
use hit_kernel::{Arg, Global, Role, Term, Value, Var};

use super::prediction::Eraser;
use super::term::Plain;

/// The operations that `#![paths]` imports, each with the statement of how it computes.
pub(crate) const PATH_OPERATIONS: [(Global, Global); 4] = [
    (Global::SYM, Global::SYM_REFL),
    (Global::TRANS, Global::TRANS_REFL),
    (Global::AP, Global::AP_REFL),
    (Global::TRANSPORT, Global::TRANSPORT_REFL),
];

/// `_ : statement` and `_ = proof`
pub(crate) struct Claim {
    pub statement: Plain,
    pub proof: Plain,
}

/// `let name : ty; name = import`, around a postulated block.
///
/// Agda elaborates the import once, there, and substitutes the result. So a macro, an instance or a
/// hidden argument cannot make it one thing in the witness and another in a postulate.
pub(crate) struct Restated {
    pub global: Global,
    pub ty: Plain,
    pub import: Plain,
    /// How it computes, if we assume that it does.
    pub unfolding: Option<Claim>,
}

impl Eraser<'_> {
    /// Restates the imports that are `used`, and those that this in turn writes, in their order.
    pub(super) fn restate_used_imports(&mut self) -> Vec<Restated> {
        // The lemmas in the rules are about all the operations, also those that no rule writes.
        let operations = PATH_OPERATIONS.map(|(operation, _)| operation);
        self.used.extend(operations.iter().filter(|operation| self.imported.contains(operation)));
        let mut restated = BTreeMap::new();
        loop {
            let missing = (self.used.iter().copied())
                .filter(|global| self.imported.contains(global) && !restated.contains_key(global))
                .collect_vec();
            if missing.is_empty() {
                return restated.into_values().collect_vec();
            }
            restated.extend(missing.into_iter().map(|global| (global, self.restate(global))));
        }
    }

    fn restate(&mut self, global: Global) -> Restated {
        let _budget = self.kernel.fresh_budget();
        let ty = self.kernel[global].ty.clone();
        let operation = PATH_OPERATIONS.iter().find(|(operation, _)| *operation == global);
        let (import, unfolding) = match operation {
            // The user's operation may order its implicit arguments in another way.
            Some(&(_, law)) => {
                let (vars, _) = ty.telescope();
                let explicit = vars.iter().filter(|var| !var.implicit).map(Var::term);
                let import = Term::lambda(&vars, self.kernel.call(global, explicit));
                let (vars, _, equation) = self.saturated(law);
                (import, Some(self.claim(&vars, equation, Global::REFL.into())))
            }
            None => {
                let unfolds = matches!(self.kernel[global].role, Role::Defined(_));
                (global.into(), unfolds.then(|| self.unfolding(global)))
            }
        };
        Restated { global, ty: self.ty(&ty), import: self.term(&import, &ty), unfolding }
    }

    /// `_ : ty` and `_ = global`. That clause has no patterns, and Agda lets its body bind no implicit
    /// argument. If one has to be passed on, the statement takes them all explicitly.
    pub(super) fn typing(&mut self, global: Global) -> Claim {
        let ty = self.kernel[global].ty.clone();
        let (proof, mut passed) = (self.term(&global.into(), &ty), HashSet::new());
        proof.references(&mut passed);
        if passed.is_empty() {
            return Claim { statement: self.ty(&ty), proof };
        }
        let (vars, applied, result) = self.saturated(global);
        self.claim(&vars, result, applied)
    }

    /// `_ : (x : A) → global x ≡ body`, by `refl`.
    pub(super) fn unfolding(&mut self, global: Global) -> Claim {
        let (vars, applied, ty) = self.saturated(global);
        let value = self.kernel.value(&applied);
        let body = self.kernel.quote(&self.kernel.reduce(&value).unwrap_or(value));
        let equal = Term::from(Global::PATH).apply([Term::Hole, ty].map(Arg::implicit));
        self.claim(&vars, equal.call([applied, body]), Global::REFL.into())
    }

    /// Explicit variables for all that `global` takes, its application to them, and the type of that.
    fn saturated(&self, global: Global) -> (Vec<Var>, Term, Term) {
        let (mut vars, mut args) = (Vec::new(), Vec::new());
        let mut ty = self.kernel.value(&self.kernel[global].ty);
        while let Value::Pi(closure) = self.kernel.whnf(&ty) {
            let domain = self.kernel.quote(&self.kernel.domain(&closure));
            let var = Var::new(closure.var.naming.clone(), domain, false);
            ty = self.kernel.instantiate(&closure, Value::var(&var));
            args.push(Arg { implicit: closure.var.implicit, value: var.term() });
            vars.push(var);
        }
        (vars, Term::from(global).apply(args), self.kernel.quote(&ty))
    }

    fn claim(&mut self, vars: &[Var], statement: Term, proof: Term) -> Claim {
        let ty = Term::pi(vars, statement);
        Claim { statement: self.ty(&ty), proof: self.term(&Term::lambda(vars, proof), &ty) }
    }
}
