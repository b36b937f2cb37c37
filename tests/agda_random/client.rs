//! An Agda module in which every point rule of a spec has to fire.
//!
//! Arguments are closed: constructors where the type has some, so that computed indices reduce, and
//! postulates elsewhere. The expected results come from the generator's terms. Only the names of
//! record fields, and the implicit binders that a method starts with, are read from the model.

use std::fmt::Write;

use hit::Backend;
use hit_core::model;

use crate::inhabit::Scope;
use crate::names::Names;
use crate::random::Random;
use crate::spec::{Data, Spec};
use crate::term::{Term, Var, terms};

/// The module that every client opens.
pub fn support(backend: Backend) -> String {
    let (options, prelude) = match backend {
        Backend::Cubical => ("--cubical", "Hit.Cubical"),
        _ => ("--without-K", "Hit.Prelude"),
    };
    format!(
        "{{-# OPTIONS {options} #-}}\nmodule Support where\nopen import {prelude} public\n{}",
        include_str!("Support.agda.in")
    )
}

/// What a client needs of a model, which lives only as long as its compilation.
pub struct Outline {
    name: String,
    backend: Backend,
    /// For each type, the recursor's and the induction principle's.
    methods: Vec<[Methods; 2]>,
}

struct Methods {
    record: Option<String>,
    each: Vec<(String, Implicits)>,
}

/// The implicit binders that a type starts with, each with those of its own type.
#[derive(Clone, Default)]
struct Implicits(Vec<Implicits>);

impl Implicits {
    fn of(ty: &model::Term) -> Self {
        let leading = ty.binders().iter().take_while(|binder| binder.implicit);
        Self(leading.map(|binder| Self::of(binder.ty)).collect())
    }

    fn flat(count: usize) -> Self {
        Self(vec![Self::default(); count])
    }

    /// Passes them on to `function`, because Agda would try to infer them.
    fn expand(&self, function: &str) -> String {
        if self.0.is_empty() {
            return format!("({function})");
        }
        let (mut bound, mut args) = (String::new(), String::new());
        for (at, inner) in self.0.iter().enumerate() {
            let name = format!("h{at}{}", function.replace(|c: char| !c.is_alphanumeric(), ""));
            bound += &passed(&name, true);
            args += &passed(&inner.expand(&name), true);
        }
        format!("(λ{bound} → {function}{args})")
    }
}

impl Outline {
    pub fn new(module: &model::Module) -> Self {
        let method = |method: &model::Method| (method.name.into(), Implicits::of(method.ty));
        let methods = |eliminator: model::Eliminator| Methods {
            record: eliminator.record.map(Into::into),
            each: eliminator.methods.iter().map(method).collect(),
        };
        let methods = module.data.iter().map(|data| [data.recursor, data.induction].map(methods));
        Self { name: module.name.into(), backend: module.backend, methods: methods.collect() }
    }
}

struct Client<'s> {
    spec: &'s Spec,
    names: &'s Names,
    backend: Backend,
    /// A variable is named after its position here.
    vars: Vec<Var>,
    text: String,
}

/// Gives the text, and the number of rules in it.
pub fn client(spec: &Spec, names: &Names, module: &Outline, seed: u64) -> (String, usize) {
    let options = match module.backend {
        Backend::Cubical => "--cubical",
        _ => "--without-K --rewriting",
    };
    let text = format!(
        "{{-# OPTIONS {options} #-}}\nmodule {0}Use where\nopen import Support\nimport {0} as M\n",
        module.name
    );
    let mut client = Client { spec, names, backend: module.backend, vars: Vec::new(), text };
    let (random, mut rules) = (&mut Random::new(seed), 0);
    for (data, model) in spec.types().zip(&module.methods) {
        rules += client.rules(data, model, random);
    }
    (client.text, rules)
}

/// An eliminator whose motive and methods are postulated.
struct Eliminator {
    head: String,
    /// What follows the subject.
    tail: String,
    methods: Vec<String>,
}

impl Client<'_> {
    fn rules(&mut self, data: &Data, model: &[Methods; 2], random: &mut Random) -> usize {
        let mut scope = Scope::new(random, self.spec.names(), None);
        scope.closed = true;
        let some_type = scope.call(&data.family.name, Vec::new(), 1).expect("closed arguments");
        let subject = scope.fresh(&some_type).expect("a postulate");
        let Term::Apply(_, args) = &some_type else { unreachable!() };
        let parameters = &args[..data.parameters.len()];
        let mut points = Vec::new();
        for (position, constructor) in data.points() {
            let binders = constructor.name.ty().telescope().0;
            let given = binders.into_iter().zip(parameters.iter().cloned()).collect();
            points.push((
                position,
                scope.call(&constructor.name, given, 2).expect("closed arguments"),
            ));
        }
        if points.is_empty() {
            return 0;
        }
        scope.arguments.iter().for_each(|var| self.postulate(var));

        let family = data.family.name.ty().apply(parameters.to_vec());
        let indices = family.telescope().0;
        let element =
            Term::Apply(data.family.name.clone(), [parameters, &terms(&indices)].concat());
        let mut domain = String::new();
        for index in &indices {
            write!(domain, "{{{} : {}}} → ", self.var(index), self.term(&index.ty())).unwrap();
        }
        write!(domain, "{} → ", self.term(&element)).unwrap();
        for (prefix, domain, model) in [("rec", "", &model[0]), ("ind", &domain, &model[1])] {
            let name = &self.names.get(&data.family.name).expect("a declared name").agda;
            let head = format!("M.{prefix}{name}");
            let eliminator = self.eliminator(head, domain, indices.len(), model, &subject);
            for (position, point) in &points {
                let left = self.eliminate(&eliminator, point);
                let right = self.method_call(data, &eliminator, *position, point);
                writeln!(self.text, "_ = fires {left}\n  {right} computed").unwrap();
            }
        }
        2 * points.len()
    }

    fn postulate(&mut self, var: &Var) {
        let (name, ty) = (self.var(var), self.term(&var.ty()));
        writeln!(self.text, "postulate {name} : {ty}").unwrap();
    }

    /// A name that nothing else has.
    fn unused(&mut self) -> String {
        self.var(&Var::new(Term::Number(0), false))
    }

    /// Postulates a motive, and whatever the eliminator asks for after it.
    fn eliminator(
        &mut self,
        head: String,
        domain: &str,
        indices: usize,
        model: &Methods,
        subject: &Term,
    ) -> Eliminator {
        let motive = self.unused();
        writeln!(self.text, "postulate {motive} : {domain}Set large").unwrap();
        let tail = Implicits::flat(if domain.is_empty() { 0 } else { indices }).expand(&motive);
        let mut eliminator = Eliminator { head, tail, methods: Vec::new() };
        let mut pass = |eliminator: &mut Eliminator, implicits: &Implicits| {
            let (name, partial) = (self.unused(), self.eliminate(eliminator, subject));
            writeln!(self.text, "postulate {name} : Domain {partial}").unwrap();
            write!(eliminator.tail, " {}", implicits.expand(&name)).unwrap();
            name
        };
        let record = model
            .record
            .as_ref()
            .map(|record| (record, pass(&mut eliminator, &Implicits::default())));
        for (field, implicits) in &model.each {
            let name = match &record {
                Some((record, value)) => format!("M.{record}.{field} {value}"),
                None => pass(&mut eliminator, implicits),
            };
            eliminator.methods.push(name);
        }
        eliminator
    }

    fn eliminate(&mut self, eliminator: &Eliminator, subject: &Term) -> String {
        let Term::Apply(_, args) = subject.ty() else { unreachable!("a point") };
        let implicit: String = args.iter().map(|arg| format!(" {{{}}}", self.term(arg))).collect();
        format!("({}{implicit} {} {})", eliminator.head, self.term(subject), eliminator.tail)
    }

    /// `cc Δ′`. The hypothesis for a path is left to Agda.
    fn method_call(
        &mut self,
        data: &Data,
        eliminator: &Eliminator,
        position: usize,
        point: &Term,
    ) -> String {
        let Term::Apply(constructor, args) = point else { unreachable!("a constructor") };
        let mut text = eliminator.methods[position].clone();
        for (binder, arg) in
            constructor.ty().telescope().0.iter().zip(args).skip(data.parameters.len())
        {
            text += &passed(&self.term(arg), binder.implicit());
            if !data.is_recursive(&binder.ty()) {
                continue;
            }
            let (bound, result) = arg.ty().substitute(&Vec::new()).telescope();
            let lambdas: String =
                bound.iter().map(|var| format!("λ {} → ", self.binder(var))).collect();
            let hypothesis = match result {
                Term::Apply(..) => self.eliminate(eliminator, &arg.apply(terms(&bound))),
                _ => "_".into(),
            };
            text += &passed(&format!("({lambdas}{hypothesis})"), binder.implicit());
        }
        format!("({text})")
    }

    fn var(&mut self, var: &Var) -> String {
        if let Some(name) = self.names.get(var) {
            let is_native = |data: &&Data| self.backend == Backend::Cubical || !data.is_higher();
            let owner = self.spec.owner(var).filter(is_native);
            return match owner.and_then(|data| self.names.get(&data.family.name)) {
                Some(data) => format!("M.{}.{}", data.agda, name.agda),
                None => format!("M.{}", name.agda),
            };
        }
        let position = self.vars.iter().position(|other| other == var).unwrap_or_else(|| {
            self.vars.push(var.clone());
            self.vars.len() - 1
        });
        format!("v{position}")
    }

    fn binder(&mut self, var: &Var) -> String {
        let typed = format!("{} : {}", self.var(var), self.term(&var.ty()));
        if var.implicit() { format!("{{{typed}}}") } else { format!("({typed})") }
    }

    /// Writes every implicit argument and every type, so that Agda has nothing to guess.
    fn term(&mut self, term: &Term) -> String {
        let mut builtin = |name: &str, args: &[Term]| {
            let args: String = args.iter().map(|arg| passed(&self.term(arg), false)).collect();
            format!("({}{args})", spelling(name))
        };
        match term {
            Term::Apply(head, args) => {
                let (binders, mut text) = (head.ty().telescope().0, self.var(head));
                for (binder, arg) in binders.iter().zip(args) {
                    text += &passed(&self.term(arg), binder.implicit());
                }
                let rest = binders.iter().skip(args.len());
                Implicits::flat(rest.take_while(|binder| binder.implicit()).count()).expand(&text)
            }
            Term::Former(name, args) => builtin(name, args),
            Term::Operation(name, args, ty) => {
                let value = builtin(name, args);
                format!("(the {} {value})", self.term(ty))
            }
            Term::Pi(var, body) => format!("({} → {})", self.binder(var), self.term(body)),
            Term::Lambda(var, body) => format!("(λ {} → {})", self.binder(var), self.term(body)),
            Term::Number(number) => number.to_string(),
            Term::Text(text) => {
                let escaped: String = text.chars().map(|c| format!("\\{}", c as u32)).collect();
                format!("\"{escaped}\"")
            }
        }
    }
}

fn passed(arg: &str, implicit: bool) -> String {
    if implicit { format!(" {{{arg}}}") } else { format!(" {arg}") }
}

fn spelling(builtin: &str) -> &str {
    match builtin {
        "==" => "_≡_",
        "@" => "_∙_",
        "+" => "_+_",
        "*" => "_*_",
        "," => "_,_",
        "lmax" => "_⊔_",
        "Unit" => "⊤",
        "Sigma" => "Σ",
        "nil" => "[]",
        "cons" => "_∷_",
        same => same,
    }
}
