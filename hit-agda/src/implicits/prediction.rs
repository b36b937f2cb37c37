//! Leaves out the implicit arguments that Agda will infer.
//!
//! We check each type as Agda would, with a meta for every implicit argument, and with a unifier
//! that solves no more than Agda's does. While a meta is unsolved, one argument is written after all.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use hit_base::Collect;
use hit_kernel::{Arg, Closure, Env, Global, Naming, Problems, Term, Value, Var};
use hit_logic::elaborate::Annotated;

use super::term::{Context, Plain, Slot};
use super::unification::as_agda_does;

/// Under this many binders, a function of unknown type is not read back. Each lambda of a deep nest
/// would otherwise copy all the others.
const DEEP_SCOPE: usize = 8;

pub(crate) struct Eraser<'k> {
    pub kernel: &'k mut Annotated,
    /// The globals that are written. A literal counts as its type.
    pub used: BTreeSet<Global>,
    /// The globals that come from modules which we have not seen.
    pub(super) imported: HashSet<Global>,
    /// Every rule repeats the methods, so their types are erased once.
    domains: HashMap<Var, Rc<Plain>>,
    /// And so is the way that one with implicit arguments is passed on.
    passed: HashMap<Var, Slot>,
    /// Implicit arguments that could be written, the best to write first.
    omitted: BTreeMap<(u8, usize, Reverse<usize>), Pending>,
    /// Lambdas whose type is not known yet.
    waiting: Vec<Pending>,
    blocked: Vec<Blocked>,
    applications: usize,
}

/// Agda does not look into a term until it has seen that the term has the expected type.
struct Blocked {
    /// Labels the equation between the two types.
    origin: usize,
    meta: Value,
    value: Value,
}

/// A term that a meta stands in for.
struct Pending {
    term: Term,
    ty: Value,
    scope: Scope,
    meta: Value,
    slot: Slot,
}

/// The binders inside the term being erased. Their copies have the types that Agda knows so far.
#[derive(Clone, Default)]
struct Scope {
    env: Env,
    vars: Vec<Var>,
}

impl Scope {
    fn under(&self, var: &Var, copy: &Var) -> Scope {
        Scope {
            env: self.env.with(var, Value::var(copy)),
            vars: self.vars.iter().chain([copy]).cloned().collect_vec(),
        }
    }
}

/// What is written, and what Agda makes of it.
type Erased = (Plain, Value);

impl<'k> Eraser<'k> {
    pub fn new(kernel: &'k mut Annotated, imported: HashSet<Global>) -> Self {
        Self {
            kernel,
            used: BTreeSet::new(),
            imported,
            domains: HashMap::new(),
            passed: HashMap::new(),
            omitted: BTreeMap::new(),
            waiting: Vec::new(),
            blocked: Vec::new(),
            applications: 0,
        }
    }

    /// Erases a type. Each binder's type is made to stand without help from what follows it.
    pub fn ty(&mut self, ty: &Term) -> Plain {
        let (vars, result) = ty.telescope();
        let binders = vars.iter().map(|var| (var.clone(), self.domain(var))).collect_vec();
        let result = self.term(result, &Term::Hole);
        if binders.is_empty() { result } else { Plain::Function(binders, Box::new(result)) }
    }

    pub fn domain(&mut self, var: &Var) -> Rc<Plain> {
        if let Some(known) = self.domains.get(var) {
            return known.clone();
        }
        let erased = Rc::new(self.ty(&var.ty));
        self.domains.insert(var.clone(), erased.clone());
        if matches!(var.naming, Naming::Method(_)) && self.starts_implicit(&var.ty) {
            let passed = self.term(&var.term(), &var.ty);
            let mut written = HashSet::new();
            passed.references(&mut written);
            // Otherwise the methods after it may still tell Agda those arguments.
            if written.len() == 1 {
                self.passed.insert(var.clone(), Slot::new(passed.into()));
            }
        }
        erased
    }

    pub fn term(&mut self, term: &Term, ty: &Term) -> Plain {
        let _budget = self.kernel.fresh_budget();
        let (plain, _) = self.check(term, &self.kernel.value(ty), &Scope::default());
        while self.kernel.step().is_ok() && self.settle_one() {}
        self.kernel.problems = Problems::default();
        self.blocked.clear();
        plain
    }

    /// Unblocks a term, goes on with a lambda, or else writes an argument.
    /// Says whether there was anything to do.
    fn settle_one(&mut self) -> bool {
        let problems = &self.kernel.problems;
        if let Some(at) = self.blocked.iter().position(|term| !problems.waits_for(term.origin)) {
            let Blocked { meta, value, .. } = self.blocked.remove(at);
            self.kernel.problems.set_frozen(&meta, false);
            self.kernel.solve_metas(&meta, &value, 0, as_agda_does);
            return true;
        }
        let ready = self
            .waiting
            .iter()
            .position(|lambda| !self.kernel.is_blocked(&self.kernel.whnf(&lambda.ty)));
        let pending = match (ready, self.omitted.is_empty()) {
            (Some(at), _) => self.waiting.remove(at),
            (None, false) => match self.omitted.pop_first() {
                Some((_, argument)) if self.kernel.resolve(&argument.meta).is_flexible() => {
                    argument
                }
                _ => return true,
            },
            (None, true) => match self.waiting.pop() {
                Some(lambda) => Pending { ty: Value::Hole, ..lambda },
                None => return false,
            },
        };
        let (mut plain, value) = self.check(&pending.term, &pending.ty, &pending.scope);
        if let Plain::Lambda { required, .. } = &mut plain {
            *required = true;
        }
        self.kernel.solve_metas(&pending.meta, &value, 0, as_agda_does);
        pending.slot.get_or_init(|| plain);
        true
    }

    fn meta(&mut self, ty: &Value, scope: &Scope) -> Value {
        let meta = self.kernel.fresh_meta(&scope.vars, ty.clone());
        self.kernel.value(&meta)
    }

    fn pending(&mut self, term: &Term, ty: &Value, scope: &Scope) -> (Pending, Erased) {
        let (meta, slot) = (self.meta(ty, scope), Slot::default());
        let erased = (Plain::Later(slot.clone()), meta.clone());
        (Pending { term: term.clone(), ty: ty.clone(), scope: scope.clone(), meta, slot }, erased)
    }

    fn check(&mut self, term: &Term, expected: &Value, scope: &Scope) -> Erased {
        if let Err(reported) = self.kernel.descend() {
            return (Plain::Inferred, Value::Error(reported));
        }
        let normal = self.kernel.whnf(expected);
        let erased = match (term, &normal) {
            _ if self.has_no_name(term) => {
                let unfolded = self.kernel.reduce(&self.kernel.value(term)).unwrap_or(Value::Stuck);
                self.check(&self.kernel.quote(&unfolded), expected, scope)
            }
            (Term::Hole, _) => (Plain::Inferred, self.meta(expected, scope)),
            (Term::Lambda(var, body), Value::Pi(closure))
                if var.implicit || !closure.var.implicit =>
            {
                self.lambda(var, body, &normal, scope)
            }
            // Agda η-expands here, so the arguments that this passes on have to be inferable too.
            (_, Value::Pi(closure)) if closure.var.implicit => {
                let var = closure.var.with_type(Term::Hole);
                let body = if let Term::Lambda(..) = term {
                    term.clone()
                } else {
                    term.clone().apply([var.arg()])
                };
                self.lambda(&var, &body, &normal, scope)
            }
            (Term::Lambda(..), _) if self.kernel.is_blocked(&normal) => {
                let (pending, erased) = self.pending(term, expected, scope);
                self.waiting.push(pending);
                erased
            }
            (Term::Lambda(var, body), _) => self.lambda(var, body, &normal, scope),
            _ => {
                let ((plain, value), ty) = self.infer(term, &normal, scope);
                (plain, self.coerce(value, &ty, expected, scope))
            }
        };
        self.kernel.ascend();
        erased
    }

    /// Whether the head of a term is a definition that Agda cannot be told about.
    fn has_no_name(&self, term: &Term) -> bool {
        matches!(*term.spine().0, Term::Global(head) if head == Global::OVER || self.kernel.attributes(head).inlined)
    }

    /// What Agda makes of `value : ty` where it expects a type that may not be known to be equal.
    fn coerce(&mut self, value: Value, ty: &Value, expected: &Value, scope: &Scope) -> Value {
        self.applications += 1;
        let origin = self.applications;
        self.kernel.solve_metas(ty, expected, origin, as_agda_does);
        if !self.kernel.problems.waits_for(origin) {
            return value;
        }
        let meta = self.meta(expected, scope);
        self.kernel.problems.set_frozen(&meta, true);
        self.blocked.push(Blocked { origin, meta: meta.clone(), value });
        meta
    }

    /// The type of a path at a point of the interval. Any other type gives an unknown one.
    fn along(&self, path_type: &Value, point: Value) -> Value {
        match path_type.as_global() {
            Some((Global::PATH, [_, ty, _, _])) => ty.value.clone(),
            Some((Global::PATH_OVER, [_, line, _, _])) => {
                self.kernel.apply(line.value.clone(), &[Arg::explicit(point)])
            }
            _ => Value::Hole,
        }
    }

    fn lambda(&mut self, var: &Var, body: &Term, expected: &Value, scope: &Scope) -> Erased {
        let domain = match expected {
            Value::Pi(closure) => self.kernel.domain(closure),
            // Every lemma that takes a function also takes a path that shows its domain.
            _ => self.kernel.eval(&var.ty, &scope.env),
        };
        let copy = Var::scoped(var.naming.clone(), self.kernel.quote(&domain), var.implicit)
            .with_modality(var.modality);
        let codomain = match expected {
            Value::Pi(closure) => self.kernel.instantiate(closure, Value::var(&copy)),
            _ => self.along(expected, Value::var(&copy)),
        };
        let (body, value) = self.check(body, &codomain, &scope.under(var, &copy));
        let required = !var.implicit || !matches!(expected, Value::Pi(_));
        // A hole solves nothing, so at worst an argument is written that Agda could have inferred.
        let value = match expected {
            Value::Hole if scope.vars.len() >= DEEP_SCOPE => Value::Hole,
            _ => self.kernel.value(&Term::lambda(&[copy], self.kernel.quote(&value))),
        };
        (Plain::Lambda { var: var.clone(), required, body: Box::new(body) }, value)
    }

    fn literal(&mut self, plain: Plain, term: &Term, ty: Global) -> (Erased, Value) {
        self.used.insert(ty);
        ((plain, self.kernel.value(term)), Value::global(ty))
    }

    fn infer(&mut self, term: &Term, expected: &Value, scope: &Scope) -> (Erased, Value) {
        let (plain, value) = match term {
            Term::Number(number) => return self.literal(Plain::Number(*number), term, Global::NAT),
            Term::Text(text) => {
                return self.literal(Plain::Text(text.clone()), term, Global::STRING);
            }
            Term::Sort(level) => {
                let (plain, value) = match self.kernel.level(&self.kernel.value(level)).closed() {
                    Some(number) => (Plain::Number(number.into()), self.kernel.value(level)),
                    None => {
                        self.check(&self.comparable(level), &Value::global(Global::LEVEL), scope)
                    }
                };
                (Plain::Sort(Box::new(plain)), Value::sort(value))
            }
            Term::Pi(var, body) => {
                let (domain, value) = self.check(&var.ty, &Value::Hole, scope);
                let copy = Var::scoped(Naming::Anonymous, self.kernel.quote(&value), var.implicit)
                    .with_modality(var.modality);
                let (body, value) = self.check(body, &Value::Hole, &scope.under(var, &copy));
                let (mut binders, result) = match body {
                    Plain::Function(binders, result) => (binders, result),
                    result => (Vec::new(), Box::new(result)),
                };
                binders.insert(0, (var.clone(), Rc::new(domain)));
                (
                    Plain::Function(binders, result),
                    self.kernel.value(&Term::pi(&[copy], self.kernel.quote(&value))),
                )
            }
            _ => return self.application(term, expected, scope),
        };
        let sort =
            if let Value::Hole = expected { Value::Hole } else { self.kernel.sort_of(&value) };
        ((plain, value), sort)
    }

    fn application(&mut self, term: &Term, expected: &Value, scope: &Scope) -> (Erased, Value) {
        let (head, given) = term.spine();
        let function = self.kernel.eval(head, &scope.env);
        let (plain, mut ty) = match (head, function.as_var()) {
            (Term::Var(var), Some(copy)) => (Plain::Var(var.clone()), self.kernel.value(&copy.ty)),
            (&Term::Global(global), _) => {
                self.used.insert(global);
                let is_expected = self.kernel.owner(global).is_some_and(|data| expected.is(data));
                let context = if is_expected { Context::Expected } else { Context::Unknown };
                (Plain::Global(global, context), self.kernel.value(&self.kernel[global].ty))
            }
            _ => {
                let reported = self.kernel.internal_error("a derived term is ill typed");
                (Plain::Inferred, Value::Error(reported))
            }
        };
        self.applications += 1;
        let spelled_out = self.spelled_out(given);
        let expected_parameters = self.parameters_from_type(&plain);
        let (application, mut given) = (self.applications, given.iter().peekable());
        let (mut written, mut values) = (Vec::new(), Vec::new());
        loop {
            let normal = self.kernel.whnf(&ty);
            let binder = if let Value::Pi(closure) = &normal { Some(closure) } else { None };
            let unknown = Arg::implicit(Term::Hole);
            let arg = match binder {
                Some(closure) if closure.var.implicit => {
                    given.next_if(|arg| arg.implicit).unwrap_or(&unknown)
                }
                _ => match given.next() {
                    Some(arg) => arg,
                    None => break,
                },
            };
            let domain = binder.map_or(Value::Hole, |closure| self.kernel.domain(closure));
            let (plain, value) = match (&arg.value, binder) {
                (Term::Hole, _) if arg.implicit => (Plain::omitted(), self.meta(&domain, scope)),
                (Term::Var(_), _)
                    if arg.implicit && !scope.vars.is_empty() && self.is_size_bound(&domain) =>
                {
                    (Plain::omitted(), self.kernel.eval(&arg.value, &scope.env))
                }
                // Agda would search for an instance, and it infers nothing that is irrelevant.
                (_, Some(closure)) if arg.implicit && closure.var.modality.is_instance => {
                    let (plain, value) = self.check(&arg.value, &domain, scope);
                    (Plain::Instance(Box::new(plain)), value)
                }
                (_, Some(closure)) if closure.var.modality.mark.starts_with('.') => {
                    self.check(&arg.value, &domain, scope)
                }
                (Term::Var(var), _)
                    if arg.implicit
                        && (written.len() < spelled_out
                            || written.len() >= expected_parameters
                                && self.is_upset_by_eta(&domain)) =>
                {
                    let (plain, value) = self.check(&arg.value, &domain, scope);
                    (self.expanded(var, &domain, spelled_out).unwrap_or(plain), value)
                }
                // Agda applies an element of such a type to a meta, unless it expects that type.
                (ty, _) if arg.implicit && self.starts_implicit(ty) => {
                    self.check(ty, &domain, scope)
                }
                (end, _) if arg.implicit && self.is_end_upset_by_eta(head, end, &domain) => {
                    self.check(end, &domain, scope)
                }
                (_, Some(_)) if arg.implicit => {
                    let (pending, erased) = self.pending(&arg.value, &domain, scope);
                    self.omitted.insert(
                        (self.awkwardness(head, &domain), application, Reverse(written.len())),
                        pending,
                    );
                    erased
                }
                (Term::Var(var), Some(closure)) if self.teaches_nothing(var, closure) => {
                    let passed = self.passed.get(var).cloned();
                    (passed.map_or(Plain::Var(var.clone()), Plain::Later), Value::var(var))
                }
                _ => self.check(&arg.value, &domain, scope),
            };
            ty = match binder {
                Some(closure) => self.kernel.instantiate(closure, value.clone()),
                None => self.along(&normal, value.clone()),
            };
            written.push(Arg { implicit: arg.implicit, value: plain });
            values.push(Arg { implicit: arg.implicit, value });
        }
        let plain = if written.is_empty() { plain } else { Plain::Apply(Box::new(plain), written) };
        ((plain, self.kernel.apply(function, &values)), ty)
    }

    /// A method passed for its own binder, once the parameters are known. This is most of a rule.
    fn teaches_nothing(&self, var: &Var, closure: &Closure) -> bool {
        *var == closure.var
            && matches!(var.naming, Naming::Method(_))
            && self.kernel.problems.all_solved()
            && (self.passed.contains_key(var) || !self.starts_implicit(&var.ty))
    }
}
