//! Declarations, with their terms erased.

use std::collections::HashSet;
use std::rc::Rc;

use hit_logic::derive::{Clause, Declaration, Principle, Right, Stage};
use hit_logic::elaborate::Foreign;
use hit_logic::kernel::{Arg, Global, Role, Term, Value, Var};

use super::prediction::Eraser;
use super::term::{Context, Plain};

pub(crate) type Telescope = Vec<(Arg<Var>, Rc<Plain>)>;

pub(crate) enum Erased<'d> {
    /// Each name with what the spec claims of it: types, and terms of those types.
    Extern {
        module: &'d str,
        docs: &'d [String],
        names: Vec<(Global, Vec<[Plain; 2]>)>,
    },
    Data {
        global: Global,
        stage: Stage,
        parameters: Telescope,
        family: Plain,
        constructors: Vec<(Global, Plain)>,
    },
    Record {
        global: Global,
        parameters: Telescope,
        sort: Plain,
        fields: Vec<(Var, Global, Rc<Plain>)>,
    },
    Postulate(Global, Plain),
    Rewrite(&'d [Global]),
    Function {
        global: Global,
        /// Unless it has been stated.
        ty: Option<Plain>,
        clauses: Vec<ErasedClause>,
        private: bool,
    },
    Heading(Principle),
    Comment(&'d [String]),
}

pub(crate) struct ErasedClause {
    /// The variables that the patterns bind.
    pub vars: Vec<Var>,
    pub left: Plain,
    pub right: Option<Plain>,
}

impl Eraser<'_> {
    pub fn declaration<'d>(&mut self, declaration: &'d Declaration) -> Erased<'d> {
        match declaration {
            Declaration::Extern { module, docs, names } => {
                let stated = |&Foreign { global, unfolds }: &Foreign| {
                    let claims =
                        [Some(self.restated(global)), unfolds.then(|| self.unfolding(global))];
                    (global, claims.into_iter().flatten().collect())
                };
                Erased::Extern {
                    module: &module.value,
                    docs,
                    names: names.iter().map(stated).collect(),
                }
            }
            Declaration::Data { global, stage, parameters, family, constructors } => Erased::Data {
                stage: *stage,
                global: *global,
                parameters: self.telescope(parameters),
                family: self.ty(family),
                constructors: constructors
                    .iter()
                    .map(|(global, ty)| (*global, self.ty(ty)))
                    .collect(),
            },
            Declaration::Record { global, parameters, sort, fields } => Erased::Record {
                global: *global,
                parameters: self.telescope(parameters),
                sort: self.ty(sort),
                fields: fields
                    .iter()
                    .map(|(var, projection)| (var.clone(), *projection, self.domain(var)))
                    .collect(),
            },
            Declaration::Postulate(global) => {
                Erased::Postulate(*global, self.declared_type(*global))
            }
            Declaration::Rewrite(rules) => Erased::Rewrite(rules),
            Declaration::Function { global, stage, clauses, private } => Erased::Function {
                global: *global,
                ty: (*stage != Stage::Definition).then(|| self.declared_type(*global)),
                clauses: clauses.iter().map(|clause| self.clause(*global, clause)).collect(),
                private: *private,
            },
            Declaration::Heading(principle) => Erased::Heading(*principle),
            Declaration::Comment(lines) => Erased::Comment(lines),
        }
    }

    /// `_ : ty` and `_ = global`. That clause has no patterns, and Agda lets its body bind no implicit
    /// argument. If one has to be passed on, the statement takes them all explicitly.
    fn restated(&mut self, global: Global) -> [Plain; 2] {
        let ty = self.kernel[global].ty.clone();
        let (itself, mut passed) = (self.term(&global.into(), &ty), HashSet::new());
        itself.references(&mut passed);
        if passed.is_empty() {
            return [self.ty(&ty), itself];
        }
        let (vars, applied, result) = self.saturated(global);
        self.claim(&vars, result, applied)
    }

    /// `_ : (x : A) → global x ≡ body`, by `refl`.
    fn unfolding(&mut self, global: Global) -> [Plain; 2] {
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

    fn claim(&mut self, vars: &[Var], statement: Term, proof: Term) -> [Plain; 2] {
        let ty = Term::pi(vars, statement);
        [self.ty(&ty), self.term(&Term::lambda(vars, proof), &ty)]
    }

    fn declared_type(&mut self, global: Global) -> Plain {
        self.ty(&self.kernel[global].ty.clone())
    }

    fn telescope(&mut self, vars: &[Arg<Var>]) -> Telescope {
        vars.iter().map(|var| (var.clone(), self.domain(&var.value))).collect()
    }

    fn clause(&mut self, global: Global, clause: &Clause) -> ErasedClause {
        let right = match &clause.right {
            Right::Body(body, ty) => Some(self.term(body, ty)),
            Right::Absurd(_) => None,
        };
        let (mut referenced, mut vars) = (HashSet::new(), Vec::new());
        right.iter().for_each(|right| right.references(&mut referenced));
        let mut patterns = self.patterns(&clause.patterns, &referenced, &mut vars);
        if let Right::Absurd(position) = clause.right {
            patterns[position].value = Plain::Absurd;
        }
        ErasedClause {
            vars,
            left: Plain::Apply(Box::new(Plain::Global(global, Context::Expected)), patterns),
            right,
        }
    }

    /// An implicit pattern is written only if the body needs its variable.
    fn patterns(
        &mut self,
        patterns: &[Arg],
        referenced: &HashSet<&Var>,
        vars: &mut Vec<Var>,
    ) -> Vec<Arg<Plain>> {
        let mut pattern = |Arg { implicit, value }: &Arg| match value.spine() {
            (Term::Var(var), _) if !implicit || referenced.contains(var) => {
                vars.push(var.clone());
                Plain::Var(var.clone())
            }
            _ if *implicit => Plain::omitted(),
            (&Term::Global(global), args) => {
                let parameters =
                    if let Role::Constructor { parameters, .. } = self.kernel[global].role {
                        parameters
                    } else {
                        0
                    };
                self.used.insert(global);
                let args = self.patterns(&args[parameters..], referenced, vars);
                Plain::Apply(Box::new(Plain::Global(global, Context::Pattern)), args)
            }
            _ => Plain::Inferred,
        };
        patterns.iter().map(|arg| Arg { implicit: arg.implicit, value: pattern(arg) }).collect()
    }
}
