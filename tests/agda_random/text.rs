//! Declarations as the text of a spec.

use std::fmt::Write;

use crate::names::{DOCS, Names};
use crate::random::Random;
use crate::spec::{Data, Entry, Item, Spec};
use crate::surface::{Mode, Printer};
use crate::term::{Term, Var};

const THE: &str = "def the {l: Level} (A: Set l, x: A): A = x;\n";

/// `seed` makes the choices of notation, so a mutant reads like its original.
pub fn text(spec: &Spec, names: &Names, seed: u64) -> String {
    written(spec, names, seed, |block| block)
}

/// The same, with types that are said to exist in `module`.
pub fn text_of_existing(spec: &Spec, names: &Names, seed: u64, module: &str) -> String {
    written(spec, names, seed, |block| format!("extern {module:?} {{\n{block}}}\n"))
}

fn written(spec: &Spec, names: &Names, seed: u64, wrap: impl Fn(String) -> String) -> String {
    let random = Random::new(seed);
    let mut printer =
        Printer { spec, names, random, own: None, bound: Vec::new(), ascribes: false };
    let mut text = String::new();
    for item in &spec.items {
        text += &match item {
            Item::Def(entry, body) => printer.def(entry, body),
            Item::Data(data) if data.block[0] == data.family.name => wrap(printer.block(data)),
            Item::Data(_) => continue,
        };
        printer.own = None;
        printer.bound.clear();
    }
    if printer.ascribes { format!("{THE}{text}") } else { text }
}

impl<'s> Printer<'s> {
    /// The docs and attributes of a declaration, and its name.
    fn introduce(&mut self, var: &Var, indent: &str, keyword: &str) -> String {
        let (name, mut text) = (self.names.get(var).expect("a declared name"), String::new());
        if self.names.hostile && self.random.percent(12) {
            writeln!(text, "{indent}/// {}", self.random.pick(DOCS)).unwrap();
        }
        if name.agda != name.rust.replace('_', "-") {
            let fixity = name.fixity.iter().map(|fixity| format!(", {fixity}")).collect::<String>();
            writeln!(text, "{indent}#[agda = {:?}{fixity}]", name.agda).unwrap();
        }
        format!("{text}{indent}{keyword}{}", name.rust)
    }

    /// Binds the first `count` arguments before the colon, and gives the rest of the type.
    fn header(&mut self, text: &mut String, ty: &Term, count: usize, body: &[Term]) -> Term {
        let mut rest = ty.clone();
        for _ in 0..count {
            let Term::Pi(var, result) = rest.clone() else { break };
            write!(text, " {}", self.binder(&var, &[&[(*result).clone()], body].concat())).unwrap();
            rest = *result;
        }
        rest
    }

    fn def(&mut self, entry: &Entry, body: &Term) -> String {
        let mut text = self.introduce(&entry.name, "", "def ");
        let count = entry.ty.telescope().0.len() - body.ty().telescope().0.len();
        let result = self.header(&mut text, &entry.ty, count, std::slice::from_ref(body));
        format!("{text}: {} = {};\n", self.term(&result, Mode::Infer), self.term(body, Mode::Check))
    }

    fn block(&mut self, first: &'s Data) -> String {
        let types: Vec<&Data> = self.spec.block_of(first).collect();
        let mut scope: Vec<Term> = first.parameters.iter().map(Var::ty).collect();
        let entries = types.iter().flat_map(|data| data.constructors.iter().chain([&data.family]));
        scope.extend(entries.map(|entry| entry.ty.clone()));
        let mut parameters = String::new();
        for parameter in &first.parameters {
            write!(parameters, " {}", self.binder(parameter, &scope)).unwrap();
        }
        let text: String = types.iter().map(|data| self.data(data, &parameters)).collect();
        match types.len() {
            1 => format!("{}{text}", first.attributes),
            _ => format!("{}mutual {{\n{text}}}\n", first.attributes),
        }
    }

    fn data(&mut self, data: &'s Data, parameters: &str) -> String {
        let mut text: String =
            data.stem.iter().map(|stem| format!("#[stem = {stem:?}]\n")).collect();
        text += &self.introduce(&data.family.name, "", "data ");
        text += parameters;
        self.own = None;
        self.bound.truncate(data.parameters.len());
        let (mut family, mut indices) = (&data.family.ty, String::new());
        while let Term::Pi(var, rest) = family {
            indices += &self.domain(var, rest);
            family = rest;
        }
        if data.universe_written {
            write!(text, ": {indices}{}", self.term(family, Mode::Infer)).unwrap();
        } else if !indices.is_empty() {
            write!(text, ": {indices}Set _").unwrap();
        }
        text += " {\n";
        self.own = Some(data);
        for constructor in &data.constructors {
            self.bound.truncate(data.parameters.len());
            text += &self.introduce(&constructor.name, "    ", "");
            let count = self.random.pick(&[0, 0, 1, 9]);
            let result = self.header(&mut text, &constructor.ty, count, &[]);
            writeln!(text, ": {},", self.term(&result, Mode::Infer)).unwrap();
        }
        text + "}\n"
    }
}
