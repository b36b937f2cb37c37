//! Random declarations.

use crate::inhabit::Scope;
use crate::random::Random;
use crate::term::{Term, Var, constant, maximum, pi, terms, universe};

/// Bounds on one declaration, which keep Agda quick.
const MOST_ARGUMENTS: usize = 4;
const MOST_NODES: usize = 55;

#[derive(Clone, Default)]
pub struct Spec {
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub enum Item {
    Def(Entry, Term),
    Data(Data),
}

#[derive(Clone)]
pub struct Entry {
    pub name: Var,
    /// Its arguments and result. The parameters of its `data` are free here, and bound in `name`.
    pub ty: Term,
}

#[derive(Clone)]
pub struct Data {
    pub family: Entry,
    pub parameters: Vec<Var>,
    pub constructors: Vec<Entry>,
    pub universe_written: bool,
    pub records: bool,
    pub derives: Vec<&'static str>,
}

impl Data {
    /// Whether a constructor is a path or takes one.
    pub fn is_higher(&self) -> bool {
        self.constructors.iter().any(|constructor| {
            let (arguments, result) = constructor.ty.telescope();
            let types = arguments.iter().map(|argument| argument.ty().telescope().1);
            types.chain([result]).any(|ty| matches!(ty, Term::Former(..)) && self.is_recursive(&ty))
        })
    }

    pub fn is_recursive(&self, ty: &Term) -> bool {
        is_recursive(ty, &self.family.name)
    }

    pub fn points(&self) -> impl Iterator<Item = (usize, &Entry)> {
        let is_point = |entry: &Entry| matches!(entry.ty.telescope().1, Term::Apply(..));
        self.constructors.iter().enumerate().filter(move |(_, entry)| is_point(entry))
    }
}

/// Whether `ty` ends in the type `own`, or in paths of it.
pub fn is_recursive(ty: &Term, own: &Var) -> bool {
    match ty {
        Term::Apply(head, _) => head == own,
        Term::Pi(_, result) => is_recursive(result, own),
        Term::Former("==" | "Square", args) => is_recursive(&args[0].ty(), own),
        Term::Former("isProp" | "isSet" | "isGroupoid", _) => true,
        _ => false,
    }
}

impl Spec {
    pub fn random(random: &mut Random) -> Self {
        let mut spec = Spec::default();
        for _ in 0..random.pick(&[0, 0, 0, 0, 1, 1, 1, 2]) {
            let item = if random.percent(50) {
                spec.def(random)
            } else {
                spec.data(random, 30, &[1, 2, 2])
            };
            spec.items.push(item);
        }
        let item = spec.data(random, 92, &[2, 2, 2, 3, 3, 3, 4]);
        spec.items.push(item);
        spec
    }

    pub fn types(&self) -> impl Iterator<Item = &Data> {
        self.items.iter().filter_map(|item| match item {
            Item::Data(data) => Some(data),
            Item::Def(..) => None,
        })
    }

    pub fn entries(&self) -> Vec<&Entry> {
        let mut entries = Vec::new();
        for item in &self.items {
            match item {
                Item::Def(entry, _) => entries.push(entry),
                Item::Data(data) => {
                    entries.extend([&data.family].into_iter().chain(&data.constructors))
                }
            }
        }
        entries
    }

    pub fn names(&self) -> Vec<Var> {
        self.entries().iter().map(|entry| entry.name.clone()).collect()
    }

    /// The type that has this constructor.
    pub fn owner(&self, name: &Var) -> Option<&Data> {
        self.types().find(|data| data.constructors.iter().any(|entry| entry.name == *name))
    }

    /// Visits every part of every declaration.
    pub fn each(&self, mut visit: impl FnMut(&Term)) {
        self.entries().iter().for_each(|entry| entry.name.ty().each(&mut visit));
        for item in &self.items {
            if let Item::Def(_, body) = item {
                body.each(&mut visit);
            }
        }
    }

    fn def(&self, random: &mut Random) -> Item {
        let (arguments, body) = declaration(random, &self.names(), None, |scope| {
            let nat = constant("Nat");
            if scope.random.percent(60) {
                scope.fresh(&nat)?;
            }
            match scope.random.below(4) {
                0 => scope.plain_type(2).filter(|ty| !matches!(ty, Term::Pi(..))),
                1 => scope.some_plain(2),
                _ => scope.inhabit(&nat, 2),
            }
        });
        let ty = pi(&arguments, body.ty());
        Item::Def(Entry { name: Var::new(ty.substitute(&Vec::new()), false), ty }, body)
    }

    fn data(&self, random: &mut Random, paths_percent: usize, sizes: &[usize]) -> Item {
        let mut known = self.names();
        let (parameters, _) = declaration(random, &known, None, |scope| scope.parameters());
        known.extend(parameters.iter().cloned());
        let (indices, _) = declaration(random, &known, None, |scope| scope.indices());
        let family = |level: Term| pi(&indices, universe(level));
        let name = Var::new(pi(&parameters, family(constant("lzero"))), false);
        let own = (name.clone(), terms(&parameters));

        let (has_paths, mut constructors) = (random.percent(paths_percent), Vec::new());
        let mut levels: Vec<Term> = indices.iter().map(|index| index.ty().level()).collect();
        let count = if random.percent(2) { 0 } else { random.pick(sizes) };
        for position in 0..count {
            let (arguments, result) = declaration(random, &known, Some(&own), |scope| {
                let higher = has_paths && position > 0;
                scope.constructor(higher, higher && position + 1 == count)
            });
            for ty in arguments.iter().map(Var::ty) {
                let domains = ty.telescope().0.iter().map(Var::ty).collect();
                let measured = if is_recursive(&ty, &name) { domains } else { vec![ty] };
                levels.extend(measured.iter().map(Term::level));
            }
            let ty = pi(&arguments, result);
            let name = Var::new(with_implicit(&parameters, &ty), false);
            known.push(name.clone());
            constructors.push(Entry { name, ty });
        }
        let (universe_written, mut level) = (random.percent(45), maximum(levels));
        if universe_written && random.percent(15) {
            level = Term::Former("lsuc", vec![level]);
        }
        name.set_type(pi(&parameters, family(level.clone())).substitute(&Vec::new()));
        Item::Data(Data {
            family: Entry { name, ty: family(level) },
            parameters,
            constructors,
            universe_written,
            records: random.percent(25),
            derives: ["IndProp", "IndSet"].into_iter().filter(|_| random.percent(15)).collect(),
        })
    }
}

fn with_implicit(parameters: &[Var], ty: &Term) -> Term {
    let (mut copies, mut values) = (Vec::new(), Vec::new());
    for parameter in parameters {
        let copy = Var::new(parameter.ty().substitute(&values), true);
        values.push((parameter.clone(), copy.term()));
        copies.push(copy);
    }
    pi(&copies, ty.substitute(&values))
}

/// Tries `build` until it gives a small term, and gives the arguments that it asked for as well.
fn declaration(
    random: &mut Random,
    known: &[Var],
    own: Option<&(Var, Vec<Term>)>,
    build: impl Fn(&mut Scope) -> Option<Term>,
) -> (Vec<Var>, Term) {
    loop {
        let mut scope = Scope::new(random, known.to_vec(), own.cloned());
        let Some(result) = build(&mut scope) else { continue };
        let nodes = pi(&scope.arguments, result.clone()).size();
        if scope.arguments.len() <= MOST_ARGUMENTS && nodes <= MOST_NODES {
            return (scope.arguments, result);
        }
    }
}
