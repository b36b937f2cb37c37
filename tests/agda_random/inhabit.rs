//! A random term of a given type.
//!
//! Where the scope has none, the declaration gets one more argument. That is what lets every term
//! be well typed by construction.

use crate::block::{Own, is_recursive};
use crate::names::STRINGS;
use crate::random::Random;
use crate::term::{Substitution, Term, Var, constant, operation, path, pi, terms};
use crate::transport::Transports;

pub struct Scope<'r> {
    pub random: &'r mut Random,
    /// Declared names and parameters.
    pub known: Vec<Var>,
    pub own: Option<Own>,
    /// The arguments of the declaration so far.
    pub arguments: Vec<Var>,
    /// The binders around the term being built.
    pub locals: Vec<Var>,
    /// Whether to use a constructor wherever there is one, so that everything computes.
    pub closed: bool,
}

impl<'r> Scope<'r> {
    pub fn new(random: &'r mut Random, known: Vec<Var>, own: Option<Own>) -> Self {
        Self { random, known, own, arguments: Vec::new(), locals: Vec::new(), closed: false }
    }

    pub fn is_recursive(&self, ty: &Term) -> bool {
        self.own.as_ref().is_some_and(|own| is_recursive(ty, &own.families))
    }

    /// Everything in scope, in random order but for the innermost binder, which tends to be first.
    pub fn heads(&mut self) -> Vec<Var> {
        let all = [&self.known[..], &self.arguments, &self.locals].concat();
        let innermost = self.locals.last().cloned().filter(|_| self.random.percent(70));
        innermost.into_iter().chain(self.random.shuffled(all)).collect()
    }

    pub fn under<T>(&mut self, var: &Var, build: impl FnOnce(&mut Self) -> T) -> T {
        self.locals.push(var.clone());
        let built = build(self);
        self.locals.pop();
        built
    }

    /// A new argument. If `ty` mentions a local binder, the argument is a function of the locals.
    pub fn fresh(&mut self, ty: &Term) -> Option<Term> {
        let (recursive, plain): (Vec<Var>, Vec<Var>) =
            self.locals.iter().cloned().partition(|local| self.is_recursive(&local.ty()));
        if recursive.iter().any(|local| ty.mentions(local)) {
            return None;
        }
        let abstracts = plain.iter().any(|local| ty.mentions(local)) || self.random.percent(40);
        let bound = if abstracts { plain } else { Vec::new() };
        let ty = pi(&bound, ty.clone()).substitute(&Vec::new());
        let argument = Var::new(ty, self.random.percent(22));
        self.arguments.push(argument.clone());
        Some(Term::Apply(argument, terms(&bound)))
    }

    pub fn inhabit(&mut self, ty: &Term, depth: usize) -> Option<Term> {
        if let Term::Pi(var, body) = ty {
            return self.function(var, body, ty, depth);
        }
        if ty.is("Level") {
            let level = self.reuse(ty, 0).filter(|_| self.random.percent(70));
            return Some(level.unwrap_or(constant("lzero")));
        }
        if self.is_recursive(ty) {
            let projection = self.projections().into_iter().rfind(|part| part.ty().same(ty));
            if projection.is_some() && self.random.percent(50) {
                return projection;
            }
            let may_transport = self.transports() == Transports::Anywhere && depth > 0;
            if may_transport && matches!(ty, Term::Apply(..)) && self.random.percent(25) {
                return self.transport_to(ty);
            }
        }
        let before = self.arguments.len();
        let introduce_first =
            self.closed || self.random.percent(if ty.is("Nat") { 60 } else { 35 });
        for introduce in [introduce_first, !introduce_first] {
            let term = match introduce {
                true => self.introduce(ty, depth),
                false if self.closed || self.random.percent(85) => self.reuse(ty, depth),
                false => None,
            };
            if term.is_some() {
                return term;
            }
            self.arguments.truncate(before);
            if !self.closed && !self.is_recursive(ty) && self.random.percent(40) {
                break;
            }
        }
        self.fresh(ty)
    }

    fn function(&mut self, var: &Var, body: &Term, ty: &Term, depth: usize) -> Option<Term> {
        let bound = Var::new(var.ty(), var.implicit());
        let body = body.substitute(&vec![(var.clone(), bound.term())]);
        if var.implicit() && !self.closed {
            // A spec cannot name an implicit binder, so only inference can pass it on.
            if !body.mentions(&bound) {
                return Some(Term::Lambda(bound, Box::new(self.inhabit(&body, depth)?)));
            }
            let is_index =
                matches!(&body, Term::Apply(_, args) if args.iter().any(|arg| arg.is_var(&bound)));
            return if is_index && self.is_recursive(&body) { self.fresh(ty) } else { None };
        }
        if self.random.percent(25) {
            let existing = self.arguments.iter().find(|argument| argument.ty().same(ty));
            return existing.map(Var::term).or_else(|| self.fresh(ty));
        }
        let body = self.under(&bound, |scope| scope.inhabit(&body, depth))?;
        Some(Term::Lambda(bound, Box::new(body)))
    }

    /// Applies something in scope whose result matches.
    fn reuse(&mut self, ty: &Term, depth: usize) -> Option<Term> {
        for head in self.heads() {
            let ((unknowns, result), mut found) = (head.ty().telescope(), Vec::new());
            let is_polymorphic = matches!(&result, Term::Apply(var, _) if unknowns.contains(var));
            if !is_polymorphic
                && self.is_recursive(&result) == self.is_recursive(ty)
                && result.matches(ty, &unknowns, &mut found)
                && (depth > 0 || found.len() == unknowns.len())
            {
                return self.call(&head, found, depth.saturating_sub(1));
            }
        }
        None
    }

    /// `head` with all its arguments, of which some are given.
    pub fn call(&mut self, head: &Var, mut values: Substitution, depth: usize) -> Option<Term> {
        let mut args = Vec::new();
        for var in head.ty().telescope().0 {
            let value = match values.iter().find(|(given, _)| *given == var) {
                Some((_, value)) => value.clone(),
                None => self.inhabit(&var.ty().substitute(&values), depth)?,
            };
            values.push((var, value.clone()));
            args.push(value);
        }
        Some(Term::Apply(head.clone(), args))
    }

    /// A built-in constructor or function.
    fn introduce(&mut self, ty: &Term, depth: usize) -> Option<Term> {
        let Term::Former(former, parts) = ty else { return None };
        let less = depth.saturating_sub(1);
        let deep = depth > 0 && self.random.percent(65);
        Some(match (*former, &parts[..]) {
            ("Nat", _) if deep => {
                match self.random.pick(&["suc", "suc", "suc", "+", "+", "+", "*", "fst"]) {
                    "suc" => operation("suc", [self.inhabit(ty, less)?], ty),
                    "fst" => {
                        let pair = Term::Former("Pair", vec![ty.clone(), constant("Bool")]);
                        operation("fst", [self.inhabit(&pair, less)?], ty)
                    }
                    name => operation(name, [self.inhabit(ty, less)?, self.inhabit(ty, less)?], ty),
                }
            }
            ("Nat", _) if self.random.percent(25) => operation("zero", [], ty),
            ("Nat", _) => Term::Number(self.random.below(4) as u64),
            ("Bool", _) => operation(self.random.pick(&["true", "false"]), [], ty),
            ("Unit", _) => operation("tt", [], ty),
            ("String", _) => Term::Text(self.random.pick(STRINGS)),
            ("List", [element]) if deep => {
                operation("cons", [self.inhabit(element, less)?, self.inhabit(ty, less)?], ty)
            }
            ("List", _) => operation("nil", [], ty),
            ("Maybe", [element]) if deep => operation("just", [self.inhabit(element, less)?], ty),
            ("Maybe", _) => operation("nothing", [], ty),
            ("Either", _) => {
                let side = self.random.below(2);
                operation(["left", "right"][side], [self.inhabit(&parts[side], less)?], ty)
            }
            ("Pair" | "Sigma", [domain, rest]) => {
                let first = self.inhabit(domain, less)?;
                let rest =
                    rest.apply(if *former == "Sigma" { vec![first.clone()] } else { vec![] });
                operation(",", [first, self.inhabit(&rest, less)?], ty)
            }
            ("Set", [level]) if level.is("lzero") => constant(self.random.pick(&["Nat", "Bool"])),
            ("==", [left, right]) if left.same(right) && !(deep && self.random.percent(50)) => {
                operation("refl", [], ty)
            }
            ("==", [left, right]) if deep && self.random.percent(55) => {
                operation("sym", [self.inhabit(&path(right, left), less)?], ty)
            }
            ("==", [left, right]) if deep => {
                let middle = self.inhabit(&left.ty(), 0)?;
                let first = self.inhabit(&path(left, &middle), less)?;
                operation("@", [first, self.inhabit(&path(&middle, right), less)?], ty)
            }
            _ => return None,
        })
    }
}
