//! Terms as the text of a spec. An implicit argument is left out only where it is sure to be found.

use crate::names::Names;
use crate::random::Random;
use crate::spec::{Data, Spec};
use crate::term::{Term, Var};

pub struct Printer<'s> {
    pub spec: &'s Spec,
    pub names: &'s Names,
    pub random: Random,
    pub own: Option<&'s Data>,
    /// The binders in scope, the innermost last.
    pub bound: Vec<(Var, String)>,
    /// Whether the spec needs `the`, which gives a term its type.
    pub ascribes: bool,
}

/// Whether the context of a term gives its type.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Check,
    Infer,
}

fn call(head: &str, args: impl IntoIterator<Item = String>) -> String {
    let args: String = args.into_iter().map(|arg| format!(" {arg}")).collect();
    if args.is_empty() { head.into() } else { format!("({head}{args})") }
}

impl Printer<'_> {
    fn name(&self, var: &Var) -> String {
        let bound = self.bound.iter().rfind(|(other, _)| other == var).map(|(_, name)| name);
        bound.or(self.names.get(var).map(|name| &name.rust)).map_or("_".into(), String::clone)
    }

    /// Names a binder. It may shadow whatever `scope` does not mention.
    pub fn bind(&mut self, var: &Var, scope: &[Term]) -> String {
        let mut needed = vec!["Level".to_owned()];
        for term in scope {
            term.each(|part| match part {
                Term::Apply(head, _) => needed.push(self.name(head)),
                Term::Former(name, _) | Term::Operation(name, ..) => needed.push((*name).into()),
                Term::Number(_) => needed.push("Nat".into()),
                _ => {}
            });
        }
        let mut name = self.names.bound(&mut self.random);
        while needed.contains(&name) {
            name.push('0');
        }
        self.bound.push((var.clone(), name.clone()));
        name
    }

    /// `(x: A)` or `{x: A}`, which stays in scope.
    pub fn binder(&mut self, var: &Var, scope: &[Term]) -> String {
        let ty = self.term(&var.ty(), Mode::Infer);
        let name = self.bind(var, scope);
        if var.implicit() { format!("{{{name}: {ty}}}") } else { format!("({name}: {ty})") }
    }

    /// `x: A` becomes `(x: A) ->`, or `A ->` if it can.
    pub fn domain(&mut self, var: &Var, body: &Term) -> String {
        if var.implicit() || body.mentions(var) || self.random.percent(40) {
            format!("{} -> ", self.binder(var, std::slice::from_ref(body)))
        } else {
            format!("{} -> ", self.term(&var.ty(), Mode::Infer))
        }
    }

    pub fn term(&mut self, term: &Term, mode: Mode) -> String {
        let outer = self.bound.len();
        let text = match term {
            _ if mode == Mode::Infer && self.is_ambiguous(term) => {
                self.ascribes = true;
                call("the", [self.term(&term.ty(), Mode::Infer), self.term(term, Mode::Check)])
            }
            Term::Apply(head, args) => self.application(head, args, mode),
            Term::Former(name, args) => self.former(name, args),
            Term::Operation(name, args, ty) => self.operation(name, args, ty, mode),
            Term::Pi(var, body) => {
                format!("({}{})", self.domain(var, body), self.term(body, Mode::Infer))
            }
            Term::Lambda(var, body) if var.implicit() => self.term(body, mode),
            Term::Lambda(var, body) => {
                let annotated = mode == Mode::Infer || self.random.percent(15);
                let ty = annotated.then(|| format!(": {}", self.term(&var.ty(), Mode::Infer)));
                let name = self.bind(var, std::slice::from_ref(body));
                format!("(|{name}{}| {})", ty.unwrap_or_default(), self.term(body, mode))
            }
            Term::Number(number) => number.to_string(),
            Term::Text(text) => format!("{text:?}"),
        };
        self.bound.truncate(outer);
        text
    }

    fn is_own_constructor(&self, head: &Var) -> bool {
        self.own.zip(self.spec.owner(head)).is_some_and(|(own, owner)| own.block == owner.block)
    }

    /// Whether only an expected type tells what the term means.
    fn is_ambiguous(&self, term: &Term) -> bool {
        match term {
            Term::Apply(head, _) => self.names.get(head).is_some_and(|name| {
                self.names.is_overloaded(&name.rust) && !self.is_own_constructor(head)
            }),
            Term::Operation(",", _, ty) => ty.is("Sigma"),
            Term::Operation(name, ..) => self.names.is_overloaded(name),
            _ => false,
        }
    }

    /// Whether it is a variable whose type is written out, with no function type in the way.
    fn shows_type(&self, term: &Term) -> bool {
        matches!(term, Term::Apply(head, _) if self.names.get(head).is_none())
            && !matches!(term.ty(), Term::Pi(..))
    }

    fn is_inferable(&self, binders: &[Var], args: &[Term], at: usize) -> bool {
        let determines = |ty: Term| match &ty {
            Term::Apply(head, indices)
                if self.spec.types().any(|data| data.family.name == *head) =>
            {
                indices
                    .iter()
                    .any(|index| index.is_var(&binders[at]) || index.determines(&binders[at]))
            }
            _ => ty.determines(&binders[at]),
        };
        let mut later = binders.iter().zip(args).skip(at + 1);
        later.any(|(binder, arg)| {
            !binder.implicit() && self.shows_type(arg) && determines(binder.ty())
        })
    }

    fn application(&mut self, head: &Var, args: &[Term], mode: Mode) -> String {
        let (binders, mut name) = (head.ty().telescope().0, self.name(head));
        let parameters = self.spec.owner(head).map_or(0, |data| data.parameters.len());
        let mut first = if self.is_own_constructor(head) { parameters } else { 0 };
        if let Some(own) = self.own.filter(|own| own.family.name == *head)
            && args.len() >= own.parameters.len()
            && own.parameters.iter().zip(args).all(|(parameter, arg)| arg.is_var(parameter))
            && self.random.percent(70)
        {
            (name, first) = ("Self".into(), own.parameters.len());
        }
        let (mut written, mut skipped) = (Vec::new(), 0);
        for (at, arg) in args.iter().enumerate().skip(first) {
            if !binders.get(at).is_some_and(Var::implicit) {
                written.push(self.term(arg, Mode::Check));
            } else if at < parameters && mode == Mode::Check && !self.has_dimension(head)
                || self.is_inferable(&binders, args, at) && self.random.percent(85)
            {
                skipped += 1;
                continue;
            } else {
                written.extend(std::iter::repeat_n("{_}".into(), skipped));
                written.push(format!("{{{}}}", self.term(arg, Mode::Check)));
            }
            skipped = 0;
        }
        let is_listed = !written.is_empty() && binders.iter().all(|binder| !binder.implicit());
        if is_listed && self.random.percent(20) {
            format!("({name}({}))", written.join(", "))
        } else if args.is_empty()
            && binders.is_empty()
            && self.names.get(head).is_none()
            && self.random.percent(2)
        {
            self.ascribes = true;
            format!("(the _ {name})")
        } else {
            call(&name, written)
        }
    }

    fn has_dimension(&self, constructor: &Var) -> bool {
        matches!(constructor.ty().telescope().1, Term::Former(..))
    }

    fn all(&mut self, args: &[Term], mode: Mode) -> Vec<String> {
        args.iter().map(|arg| self.term(arg, mode)).collect()
    }

    fn former(&mut self, name: &str, args: &[Term]) -> String {
        match (name, args) {
            ("Set", [level]) if level.is("lzero") => {
                self.random.pick(&["Set", "Set", "Type"]).into()
            }
            ("Set", [Term::Former("lsuc", less)]) if less.iter().all(|less| less.is("lzero")) => {
                "(Set 1)".into()
            }
            ("==", [left, right]) => {
                let mode = if self.shows_type(right) { Mode::Check } else { Mode::Infer };
                format!("({} == {})", self.term(left, mode), self.term(right, Mode::Check))
            }
            ("Square", _) => call(name, self.all(args, Mode::Infer)),
            _ => call(name, self.all(args, Mode::Check)),
        }
    }

    fn operation(&mut self, name: &str, args: &[Term], ty: &Term, mode: Mode) -> String {
        let parts = if let Term::Former(_, parts) = ty { &parts[..] } else { &[] };
        let labels: &[&str] = match name {
            _ if mode == Mode::Check => &[],
            "refl" => &["x"],
            "nil" | "nothing" => &["A"],
            "left" | "right" => &["A", "B"],
            _ => &[],
        };
        let mut written = Vec::new();
        for (label, part) in labels.iter().zip(parts) {
            written.push(format!("{{{label} = {}}}", self.term(part, Mode::Infer)));
        }
        let inner = match name {
            "sym" | "@" | "ap" | "fst" | "snd" | "transport" => Mode::Infer,
            "," | "cons" | "just" => mode,
            _ => Mode::Check,
        };
        written.extend(self.all(args, inner));
        match (name, args) {
            // `f (a, b)` would pass two arguments.
            (",", _) => format!("(({}))", written.join(", ")),
            ("+" | "*" | "@", _) => format!("({})", written.join(&format!(" {name} "))),
            ("ap", [Term::Lambda(var, body), _]) if self.is_bare_constructor(var, body) => {
                let Term::Apply(head, _) = &**body else { unreachable!() };
                call(name, [self.name(head), written.remove(1)])
            }
            _ => call(name, written),
        }
    }

    /// Whether `|var| body` is `|x| c x`.
    fn is_bare_constructor(&self, var: &Var, body: &Term) -> bool {
        let (Term::Apply(head, args), Some(own)) = (body, self.own) else { return false };
        self.is_own_constructor(head)
            && args.len() == own.parameters.len() + 1
            && args.last().is_some_and(|last| last.is_var(var))
            && head.ty().telescope().0.last().is_some_and(|last| !last.implicit())
    }
}
