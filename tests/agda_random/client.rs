//! An Agda module in which every point rule of a spec has to fire.
//!
//! Arguments are closed: constructors where the type has some, so that computed indices reduce, and
//! postulates elsewhere. The expected results come from the generator's terms. Only the names and
//! the order of methods, and the implicit binders that they start with, are read from the model.

use std::fmt::Write;

use hit::Backend;

use crate::inhabit::Scope;
use crate::names::Names;
use crate::outline::{Implicits, Outline};
use crate::random::Random;
use crate::spec::{Data, Entry, Spec};
use crate::term::{Term, Var};

/// The module that every client opens.
pub fn support(backend: Backend) -> String {
    let (options, prelude) = match backend {
        Backend::Cubical => ("--cubical", "Hit.Cubical"),
        Backend::Proved => ("--cubical", "Hit.Prelude"),
        _ => ("--without-K", "Hit.Prelude"),
    };
    format!(
        "{{-# OPTIONS {options} #-}}\nmodule Support where\nopen import {prelude} public\n{}",
        include_str!("Support.agda.in")
    )
}

pub struct Client<'s> {
    pub spec: &'s Spec,
    pub names: &'s Names,
    pub outline: &'s Outline,
    /// A variable is named after its position here.
    vars: Vec<Var>,
    pub text: String,
}

/// Gives the text, and the number of rules in it.
pub fn client(spec: &Spec, names: &Names, module: &Outline, seed: u64) -> (String, usize) {
    let options = match module.backend {
        Backend::Rewrite => "--without-K --rewriting",
        _ => "--cubical",
    };
    let text = format!(
        "{{-# OPTIONS {options} #-}}\nmodule {0}Use where\nopen import Support\nimport {0} as M\n",
        module.name
    );
    let mut client = Client { spec, names, outline: module, vars: Vec::new(), text };
    let (random, mut rules) = (&mut Random::new(seed), 0);
    for data in spec.types().filter(|data| data.block[0] == data.family.name) {
        rules += client.rules(data, random);
    }
    (client.text, rules)
}

impl Client<'_> {
    /// The cubical back end changes the type of a constructor that transports.
    fn usable_names(&self) -> Vec<Var> {
        let (mut names, mut lost) = (self.spec.names(), Vec::new());
        let is_cubical = self.outline.backend == Backend::Cubical;
        while let Some(at) = names.iter().map(Var::ty).position(|ty| {
            is_cubical && ty.has_transport() || lost.iter().any(|name| ty.mentions(name))
        }) {
            lost.push(names.remove(at));
        }
        names
    }

    /// The rules of the block that starts with `first`.
    fn rules(&mut self, first: &Data, random: &mut Random) -> usize {
        let usable = self.usable_names();
        // A parameter that mentioned the block would look recursive.
        let earlier = usable.iter().take_while(|name| **name != first.family.name);
        let mut scope = Scope::new(random, earlier.cloned().collect(), None);
        scope.closed = true;
        let some_type = scope.call(&first.family.name, Vec::new(), 1).expect("closed arguments");
        scope.known = usable;
        let subject = scope.fresh(&some_type).expect("a postulate");
        let Term::Apply(_, args) = &some_type else { unreachable!() };
        let parameters = &args[..first.parameters.len()];
        let mut points = Vec::new();
        for (at, data) in self.spec.types().enumerate().filter(|(_, it)| it.block == first.block) {
            for (position, Entry { name, .. }) in data.points() {
                if scope.known.contains(name) {
                    let given = name.ty().telescope().0.into_iter().zip(parameters.to_vec());
                    let point = scope.call(name, given.collect(), 2).expect("closed arguments");
                    points.push(((at, position), point));
                }
            }
        }
        if points.is_empty() {
            return 0;
        }
        scope.arguments.iter().for_each(|var| self.postulate(var));
        let mut prefixes = vec!["rec", "ind", "fold", "elim"];
        prefixes.retain(|prefix| first.attributes.give(prefix));
        for prefix in &prefixes {
            let eliminator = self.eliminator(prefix, first, parameters, &subject);
            points.iter().for_each(|(position, point)| self.rule(&eliminator, *position, point));
        }
        prefixes.len() * points.len()
    }

    fn postulate(&mut self, var: &Var) {
        let (name, ty) = (self.var(var), self.term(&var.ty()));
        writeln!(self.text, "postulate {name} : {ty}").unwrap();
    }

    /// A name that nothing else has.
    pub fn unused(&mut self) -> String {
        self.var(&Var::new(Term::Number(0), false))
    }

    pub fn var(&mut self, var: &Var) -> String {
        if let Some(name) = self.names.get(var) {
            let owner = self.spec.owner(var).filter(|_| self.names.is_shared(name));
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

    pub fn binder(&mut self, var: &Var) -> String {
        let typed = format!("{} : {}", self.var(var), self.term(&var.ty()));
        if var.implicit() { format!("{{{typed}}}") } else { format!("({typed})") }
    }

    /// Writes every implicit argument and every type, so that Agda has nothing to guess.
    pub fn term(&mut self, term: &Term) -> String {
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

pub fn passed(arg: &str, implicit: bool) -> String {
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
