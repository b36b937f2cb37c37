//! Hands a finished spec to the second checker. A term that it has no form for is a refusal.

use std::collections::HashSet;
use std::rc::Rc;

use hit_base::{Collect, Problem, Reported, Sink};

use crate::elaborate::Item;
use crate::recheck::{self, Checked, Checker, Former, Head, Rejection};
use crate::signature::Signature;
use hit_kernel::builtins::Use;
use hit_kernel::{Global, Kernel, Paths, Role, Term, Var};

/// Declarations that the second checker has passed. Nothing can be derived from any others.
pub struct Confirmed<'s>(Vec<Item<'s, Signature<'s>>>);

impl<'s> Confirmed<'s> {
    pub fn into_items(self) -> Vec<Item<'s, Signature<'s>>> {
        self.0
    }
}

/// `used` are the declarations of the used specs, and `written` counts the names of all.
pub fn confirm<'s>(
    used: &[Vec<Item<Signature>>],
    items: Vec<Item<'s, Signature<'s>>>,
    written: usize,
    is_carried: bool,
    kernel: &Kernel,
    sink: &Sink,
) -> Result<Confirmed<'s>, Reported> {
    // Agda has checked such types, and checks all that is derived for them.
    if items.iter().all(|item| item.block().is_none_or(|block| block.syntax.home.is_some()))
        && is_carried
    {
        return Ok(Confirmed(items));
    }
    let checker = Checker::new(kernel.paths == Paths::Inductive);
    let mut referee =
        Referee { kernel, checker, current: Global::UNIT, passed: 0, defined: HashSet::new() };
    match referee.spec(used.iter().flatten().chain(&items), written) {
        Ok(()) => Ok(Confirmed(items)),
        Err(Rejection(reason)) => {
            let definition = &kernel[referee.current];
            let problem =
                Problem::Unconfirmed { name: definition.name.clone(), reason: reason.into() };
            Err(sink.report(definition.span, problem))
        }
    }
}

struct Referee<'k> {
    kernel: &'k Kernel,
    checker: Checker,
    /// The declaration to blame.
    current: Global,
    passed: usize,
    defined: HashSet<Global>,
}

impl Referee<'_> {
    fn spec<'i>(
        &mut self,
        items: impl Iterator<Item = &'i Item<'i, Signature<'i>>>,
        written: usize,
    ) -> Checked {
        let is_in_specs = |global: &Global| {
            *global == Global::OVER
                || global.builtin().is_some_and(|builtin| builtin.use_in_specs != Use::Never)
        };
        for global in Global::builtins().filter(is_in_specs) {
            let (ty, body) = self.definition(global)?;
            self.checker.assume(global, ty, body)?;
        }
        self.checker.assume_positive(Global::EITHER, vec![false, false, true, true]);
        for item in items {
            match item {
                Item::Def { global, .. } => self.define(*global)?,
                Item::Extern { names, .. } => {
                    names.iter().try_for_each(|name| self.define(name.global))?
                }
                Item::Data(signature) => self.data(signature)?,
            }
        }
        if self.passed == written {
            Ok(())
        } else {
            Err(Rejection("a declaration of the spec is missing"))
        }
    }

    fn start(&mut self, global: Global) {
        self.current = global;
        self.passed += 1;
    }

    fn definition(&self, global: Global) -> Checked<(recheck::Term, Option<recheck::Term>)> {
        let definition = &self.kernel[global];
        let body =
            if let Role::Defined(body) = &definition.role { Some(closed(body)?) } else { None };
        Ok((closed(&definition.ty)?, body))
    }

    fn define(&mut self, global: Global) -> Checked {
        self.start(global);
        // Several specs may name one `extern`.
        if !self.defined.insert(global) {
            return Ok(());
        }
        let (ty, body) = self.definition(global)?;
        self.checker.define(global, ty, body)
    }

    fn data(&mut self, signature: &Signature) -> Checked {
        let varies = signature.agda_parameters.iter().map(|(_, varies)| *varies).collect_vec();
        let (kernel, mut block) = (self.kernel, Vec::new());
        for sort in &signature.sorts {
            self.start(sort.global);
            let ty = closed(&signature.closed(kernel, &signature.family(sort)))?;
            block.push(Former {
                name: sort.global,
                ty,
                parameters: varies.len(),
                varies: varies.clone(),
            });
            self.checker.former(&block)?;
        }
        for constructor in &signature.constructors {
            self.start(constructor.global);
            let spelled_out = Term::pi(&constructor.vars(), constructor.result.ty.clone());
            let constructor = recheck::Constructor {
                name: constructor.global,
                sort: constructor.sort,
                declared: closed(&signature.closed(kernel, &constructor.ty))?,
                spelled_out: closed(&signature.closed(kernel, &spelled_out))?,
                recursive: constructor
                    .arguments
                    .iter()
                    .skip(signature.varying().len())
                    .map(|argument| argument.recursion.is_some())
                    .collect_vec(),
            };
            self.checker.constructor(&block, constructor)?;
        }
        self.checker.close(block)
    }
}

fn closed(term: &Term) -> Checked<recheck::Term> {
    lowered(term, &mut Vec::new())
}

fn lowered(term: &Term, scope: &mut Vec<Var>) -> Checked<recheck::Term> {
    let under = |var: &Var, body: &Term, scope: &mut Vec<Var>| {
        scope.push(var.clone());
        let body = lowered(body, scope);
        scope.pop();
        body.map(Rc::new)
    };
    let (head, args) = term.spine();
    let head = match head {
        Term::Global(global) => Head::Constant(*global),
        Term::Var(var) => Head::Bound(
            scope
                .iter()
                .rposition(|bound| bound == var)
                .ok_or(Rejection("a variable is out of scope"))?,
        ),
        _ => {
            return Ok(match term {
                Term::Pi(var, rest) => {
                    recheck::Term::Pi(Rc::new(lowered(&var.ty, scope)?), under(var, rest, scope)?)
                }
                Term::Lambda(var, body) => recheck::Term::Lambda(under(var, body, scope)?),
                Term::Sort(level) => recheck::Term::Sort(Rc::new(lowered(level, scope)?)),
                Term::Number(number) => recheck::Term::Number(*number),
                Term::Text(text) => recheck::Term::Text(text.clone()),
                _ => return Err(Rejection("a part of it is unknown or ill typed")),
            });
        }
    };
    let args = args.iter().map(|arg| lowered(&arg.value, scope));
    Ok(recheck::Term::Apply(head, args.collect::<Checked<_>>()?))
}
