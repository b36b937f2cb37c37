//! Applications, with their implicit arguments. Operators and pairs are applications too.

use std::rc::Rc;

use hit_base::{Collect, Diagnostic, Hint, Problem, Span};
use hit_parser::syntax::{self, Argument, ArgumentStyle, Operator, TermKind};

use super::hints::Usage;
use super::scope::Resolved;
use super::solving::MetaOrigin;
use super::term::{Typed, refused};
use super::{Current, Elaborator, notation};
use hit_kernel::{Arg, Closure, Global, Head, Naming, Role, Term, Value, Var};

/// A function with the arguments that it has been given so far.
struct Call {
    head: Term,
    span: Span,
    args: Vec<Arg>,
    ty: Value,
}

impl Call {
    fn term(&self) -> Term {
        self.head.clone().apply(self.args.iter().cloned())
    }
}

/// The head of a term, and all its arguments.
pub(super) fn spine(mut term: &syntax::Term) -> (&syntax::Term, Vec<&Argument>) {
    let mut arguments = Vec::new();
    while let TermKind::Apply(head, more) = &term.value {
        arguments.extend(more.iter().rev());
        term = head;
    }
    arguments.reverse();
    (term, arguments)
}

impl<'s> Elaborator<'_, 's> {
    pub(super) fn application(
        &mut self,
        term: &'s syntax::Term,
        expected: Option<&Value>,
        choice: Option<Global>,
    ) -> Typed {
        let mut call = self.applied(term, expected, choice);
        self.insert_implicits(&mut call, &|_| false);
        (call.term(), call.ty)
    }

    /// As [`Elaborator::application`], but the implicit arguments after the last one stay open.
    pub(super) fn abbreviated(&mut self, term: &'s syntax::Term) -> Typed {
        let call = self.applied(term, None, None);
        (call.term(), call.ty)
    }

    fn applied(
        &mut self,
        term: &'s syntax::Term,
        expected: Option<&Value>,
        choice: Option<Global>,
    ) -> Call {
        let (head, arguments) = spine(term);
        let mut arguments = arguments.as_slice();
        let usage = Usage { expected, is_applied: !arguments.is_empty() };
        let mut call = match &head.value {
            TermKind::Name(_) | TermKind::Choice(_) => match self.resolve_head(head, usage) {
                Resolved::Local(var) => {
                    self.call(head.span, (var.term(), self.kernel.value(&var.ty)))
                }
                Resolved::Globals(globals) => {
                    // A carried name is listed last, and is the one meaning of which no type is known.
                    let default =
                        if self.is_carried && expected.is_some() { globals.len() - 1 } else { 0 };
                    let global = choice
                        .or_else(|| self.choose(&globals, expected?))
                        .unwrap_or(globals[default]);
                    let mut call = self.call_global(global, head.span, &mut arguments);
                    self.pass_expected_parameters(&mut call, arguments, expected);
                    call
                }
                Resolved::Universe => {
                    let typed = self.universe(&mut arguments);
                    self.call(head.span, typed)
                }
                Resolved::Missing(reported) => self.call(head.span, refused(reported)),
            },
            TermKind::SelfType => self.self_type(head.span),
            TermKind::Binary(operator, operands) => {
                let global = match operator {
                    Operator::Path | Operator::Apart => Global::PATH,
                    Operator::Less => Global::LESS,
                    Operator::AtMost => Global::AT_MOST,
                    Operator::Add if choice.is_none() && self.adds_integers(head, expected) => {
                        Global::ADD_INT
                    }
                    Operator::Join => Global::TRANS,
                    Operator::Add | Operator::Multiply => {
                        let meanings = self.operator_meanings(*operator);
                        let chosen = |expected| {
                            self.choose(&meanings, expected).or(meanings.get(1).copied())
                        };
                        choice.or_else(|| chosen(expected?)).unwrap_or(meanings[0])
                    }
                };
                let mut call = self.call_global(global, head.span, &mut [].as_slice());
                let reported = self.sink.count();
                for operand in operands.iter() {
                    self.pass_explicit(&mut call, operand, None);
                    // The wrong operator is one mistake, and so is an end that lacks an argument.
                    if self.sink.count() > reported
                        && (global != Global::PATH || self.takes_function(&call))
                        && let Err(reported) = self.sink.clean()
                    {
                        call = self.call(head.span, refused(reported));
                    }
                }
                if *operator == Operator::Apart {
                    // `a != b` is `a == b -> Empty`, which is in the universe of the equation.
                    let equation = Var::new(Naming::Anonymous, call.head.apply(call.args), false);
                    call = self
                        .call(head.span, (Term::pi(&[equation], Global::EMPTY.into()), call.ty));
                }
                call
            }
            TermKind::Pair(parts) => {
                self.pair(head.span, parts, if arguments.is_empty() { expected } else { None })
            }
            _ => {
                let typed = self.infer(head, None, None);
                self.call(head.span, typed)
            }
        };
        for (position, argument) in arguments.iter().enumerate() {
            match &argument.style {
                ArgumentStyle::Explicit => self.pass_explicit(&mut call, &argument.term, None),
                ArgumentStyle::Listed(count) => {
                    self.pass_list(&mut call, &argument.term, *count, &arguments[position..]);
                }
                _ => self.pass_hidden(&mut call, argument),
            }
        }
        call
    }

    /// Whether a sum is expected to be an `Int`, or starts with one. A `+` of the user's on it goes first.
    fn adds_integers(&self, sum: &syntax::Term, expected: Option<&Value>) -> bool {
        let mut first = sum;
        while let TermKind::Binary(Operator::Add, operands) = &first.value {
            first = &operands[0];
        }
        let local = self
            .locals
            .iter()
            .rev()
            .find(|local| matches!(&first.value, TermKind::Name(name) if local.name == name));
        let types = local
            .map(|local| self.kernel.value(&local.var.ty))
            .into_iter()
            .chain(expected.cloned());
        let is_theirs = self
            .choose(&self.operator_meanings(Operator::Add), &Value::global(Global::INT))
            .is_some();
        !is_theirs && types.into_iter().any(|ty| self.kernel.whnf(&ty).is(Global::INT))
    }

    fn call(&self, span: Span, (head, ty): Typed) -> Call {
        Call { head, span, args: Vec::new(), ty }
    }

    /// Within its own declaration, a constructor takes the declaration's parameters.
    fn call_global(&mut self, global: Global, span: Span, arguments: &mut &[&'s Argument]) -> Call {
        if let Some(reason) = self.unusable.get(&global).cloned() {
            let what = format!("`{}`", self.kernel[global].name);
            let reported = self.report(span, Problem::Unsupported { what, reason });
            return self.call(span, refused(reported));
        }
        self.taint(self.kernel.is_whole(&self.kernel[global].ty).err());
        let ty = &self.kernel[global].ty;
        let mut call = self.call(span, (global.into(), self.kernel.value(ty)));
        let parameters = match (&self.current, &self.kernel[global].role) {
            (Some(current), Role::Constructor { data, .. }) if current.types.contains(data) => {
                current.parameters.clone()
            }
            _ => return call,
        };
        for Arg { value: parameter, .. } in &parameters {
            // Agda's habit of writing `north {A = A}` does no harm.
            if let [Argument { style: ArgumentStyle::Named(label), term }, rest @ ..] = arguments
                && parameter.given_name() == Some(&label.value)
                && matches!(&term.value, TermKind::Name(name) if *name == label.value)
                && self
                    .locals
                    .iter()
                    .rfind(|local| local.name == label.value)
                    .is_some_and(|local| local.var == *parameter)
            {
                *arguments = rest;
            }
            self.pass_known(&mut call, Arg::implicit(parameter.term()));
        }
        call
    }

    /// A constructor takes its parameters from the type that is expected of it, as in Agda.
    fn pass_expected_parameters(
        &self,
        call: &mut Call,
        arguments: &[&Argument],
        expected: Option<&Value>,
    ) {
        let (Term::Global(global), Some(expected)) = (&call.head, expected) else { return };
        let Role::Constructor { data, parameters } = self.kernel[*global].role else { return };
        let gives_implicit = arguments.first().is_some_and(|first| {
            matches!(first.style, ArgumentStyle::Implicit | ArgumentStyle::Named(_))
        });
        let expected = self.kernel.whnf(expected);
        if let Some((head, args)) = expected.as_global()
            && head == data
            && data != Global::PATH
            && call.args.is_empty()
            && !gives_implicit
        {
            for parameter in args.iter().take(parameters) {
                self.pass_known(call, Arg::implicit(self.kernel.quote(&parameter.value)));
            }
        }
    }

    fn self_type(&mut self, span: Span) -> Call {
        let Some(Current { self_type: data, parameters, .. }) = self.current.clone() else {
            let reported = self.report(span, Problem::SelfOutsideData);
            return self.call(span, refused(reported));
        };
        let mut call = self.call_global(data, span, &mut [].as_slice());
        parameters
            .iter()
            .for_each(|parameter| self.pass_known(&mut call, parameter.map(Var::term)));
        call
    }

    /// Set l : Set (lsuc l)
    fn universe(&mut self, arguments: &mut &[&'s Argument]) -> Typed {
        let level = match *arguments {
            [Argument { style: ArgumentStyle::Explicit, term }, rest @ ..] => {
                *arguments = rest;
                self.check(term, &Value::global(Global::LEVEL))
            }
            _ => Global::LZERO.into(),
        };
        let used = self.scope().into_iter().filter(|var| self.kernel.mentions(&level, var));
        let used = used.collect_vec();
        self.kernel.problems.in_levels.extend(used);
        let sort = Value::sort(Value::call(Global::LSUC, [self.kernel.value(&level)]));
        (Term::sort(level), sort)
    }

    /// A pair has the `Sigma` type that is expected of it. Failing that, it is not dependent.
    fn pair(&mut self, span: Span, parts: &'s [syntax::Term; 2], expected: Option<&Value>) -> Call {
        let mut call = self.call_global(Global::COMMA, span, &mut [].as_slice());
        let expected = expected.map(|ty| self.kernel.whnf(ty)).filter(|ty| !self.lacks_family(ty));
        if let Some((Global::SIGMA, parameters)) = expected.as_ref().and_then(Value::as_global) {
            for parameter in parameters {
                self.pass_known(&mut call, Arg::implicit(self.kernel.quote(&parameter.value)));
            }
        } else {
            let [(first_level, first), (second_level, second)] =
                [&parts[0], &parts[1]].map(|part| {
                    let level =
                        self.meta(Value::global(Global::LEVEL), part.span, MetaOrigin::Level);
                    let ty = self.meta(
                        Value::sort(self.kernel.value(&level)),
                        part.span,
                        MetaOrigin::Level,
                    );
                    (level, ty)
                });
            let family =
                Term::Lambda(Var::new(Naming::Anonymous, first.clone(), false), Rc::new(second));
            for parameter in [first_level, second_level, first, family] {
                self.pass_known(&mut call, Arg::implicit(parameter));
            }
        }
        parts.iter().for_each(|part| self.pass_explicit(&mut call, part, None));
        call
    }

    /// Whether `ty` is `Sigma A ?B`, which says no more about a pair's second part than `?` does.
    pub(super) fn lacks_family(&self, ty: &Value) -> bool {
        matches!(ty.as_global(), Some((Global::SIGMA, [.., family]))
            if self.kernel.resolve(&family.value).is_flexible())
    }

    fn next_binder(&self, call: &Call) -> Option<Rc<Closure>> {
        match self.kernel.whnf(&call.ty) {
            Value::Pi(closure) => Some(closure),
            _ => None,
        }
    }

    fn takes_function(&self, call: &Call) -> bool {
        let domain = self.next_binder(call).map(|closure| self.kernel.domain(&closure));
        domain.is_some_and(|ty| matches!(self.kernel.whnf(&ty), Value::Pi(_)))
    }

    fn pass_known(&self, call: &mut Call, arg: Arg) {
        let value = self.kernel.value(&arg.value);
        call.ty = match self.kernel.whnf(&call.ty) {
            Value::Pi(closure) => self.kernel.instantiate(&closure, value),
            other => other.misused(),
        };
        call.args.push(arg);
    }

    /// Fills the implicit arguments that come next with metas, up to the one that `is_given`.
    fn insert_implicits(&mut self, call: &mut Call, is_given: &dyn Fn(&Var) -> bool) {
        while let Some(closure) = self.next_binder(call).filter(|closure| closure.var.implicit) {
            let name = closure.var.given_name();
            if is_given(&closure.var) {
                return;
            }
            let block_parameter = match (&self.current, &call.head) {
                (Some(current), Term::Global(head)) if current.types.contains(head) => {
                    current.parameters.get(call.args.len())
                }
                _ => None,
            };
            let origin = match block_parameter {
                Some(parameter) => MetaOrigin::Parameter(Value::var(&parameter.value)),
                None => MetaOrigin::Implicit {
                    function: call.head.clone(),
                    name: name.map(str::to_owned),
                },
            };
            let meta = self.meta(self.kernel.domain(&closure), call.span, origin);
            self.pass_known(call, Arg::implicit(meta));
        }
    }

    fn pass_explicit(&mut self, call: &mut Call, argument: &'s syntax::Term, hint: Option<Hint>) {
        self.insert_implicits(call, &|_| false);
        if let Some(closure) = self.next_binder(call) {
            self.goals.arguments.push((argument.span, call.head.clone()));
            let value = self.check(argument, &self.kernel.domain(&closure));
            return self.pass_known(call, Arg::explicit(value));
        } else if self.is_carried {
            return self.carry(call, argument, &ArgumentStyle::Explicit);
        }
        let function = notation::show(self.kernel, &call.term());
        let hint = self.argument_hint(&call.head, &call.ty, &argument.value).or(hint);
        let diagnostic = if self.kernel.is_blocked(&self.kernel.whnf(&call.ty)) {
            Diagnostic::new(
                call.span,
                Problem::CannotInfer { what: format!("the type of `{function}`") },
            )
        } else {
            Diagnostic::new(
                argument.span,
                Problem::TooManyArguments { function, ty: self.show(&call.ty) },
            )
            .with_hint(hint)
        };
        self.refuse_argument(call, argument, diagnostic);
    }

    /// `f(a, b)` passes two arguments, unless `f` wants a pair and could never take so many.
    fn pass_list(
        &mut self,
        call: &mut Call,
        mut tuple: &'s syntax::Term,
        count: usize,
        rest: &[&Argument],
    ) {
        let given = rest.iter().map(|argument| match argument.style {
            ArgumentStyle::Explicit => 1,
            ArgumentStyle::Listed(count) => count,
            _ => 0,
        });
        let (mut binders, result) = self.kernel.open_all(&call.ty);
        // A result type that an argument chooses may turn out to be a function type.
        let is_final = match self.kernel.whnf(&result) {
            Value::Neutral(Head::Var(var), _) => !binders.contains(&var),
            other => !self.kernel.is_blocked(&other),
        };
        binders.retain(|var| !var.implicit);
        let wants_pair =
            |var: &Var| self.kernel.whnf(&self.kernel.value(&var.ty)).is(Global::SIGMA);
        if !(is_final
            && given.sum::<usize>() > binders.len()
            && binders.first().is_some_and(wants_pair))
        {
            for _ in 1..count {
                let TermKind::Pair(parts) = &tuple.value else { break };
                self.pass_explicit(call, &parts[0], Some(Hint::PairArgument));
                tuple = &parts[1];
            }
        }
        self.pass_explicit(call, tuple, Some(Hint::PairArgument));
    }

    fn pass_hidden(&mut self, call: &mut Call, Argument { style, term: argument }: &'s Argument) {
        let function = call.term();
        let label = if let ArgumentStyle::Named(label) = style { Some(label) } else { None };
        self.insert_implicits(call, &|binder| match label {
            Some(label) => binder.given_name() == Some(&label.value),
            None => binder.modality.is_instance == matches!(style, ArgumentStyle::Instance),
        });
        if let Some(closure) = self.next_binder(call).filter(|closure| closure.var.implicit) {
            let value = self.check(argument, &self.kernel.domain(&closure));
            return self.pass_known(call, Arg::implicit(value));
        } else if self.is_carried {
            return self.carry(call, argument, style);
        }
        let problem = Problem::NoSuchImplicit {
            function: notation::show(self.kernel, &function),
            label: label.map(|label| format!("`{}` ", label.value)).unwrap_or_default(),
        };
        self.refuse_argument(
            call,
            argument,
            Diagnostic::new(label.map_or(argument.span, |label| label.span), problem),
        );
    }

    /// Passes an argument to a function whose type only Agda knows.
    fn carry(&mut self, call: &mut Call, argument: &'s syntax::Term, style: &ArgumentStyle) {
        call.args.push(self.carried_argument(argument, style));
        call.ty = Value::Hole;
    }

    /// The argument is still checked, for mistakes of its own.
    fn refuse_argument(
        &mut self,
        call: &mut Call,
        argument: &'s syntax::Term,
        diagnostic: Diagnostic,
    ) {
        let reported = match self.kernel.whnf(&call.ty) {
            Value::Error(reported) => reported,
            _ => self.fail(diagnostic),
        };
        self.check(argument, &Value::Error(reported));
        *call = self.call(call.span, refused(reported));
    }
}
