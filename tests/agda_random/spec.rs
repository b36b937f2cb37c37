//! Random declarations.

use crate::attributes::Attributes;
use crate::block::{Own, Plan, is_recursive};
use crate::inhabit::Scope;
use crate::random::Random;
use crate::term::{Term, Var, constant, pi};
use crate::transport::Transports;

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
    /// The types that it is declared with, its own included.
    pub block: Vec<Var>,
    pub parameters: Vec<Var>,
    pub constructors: Vec<Entry>,
    pub universe_written: bool,
    pub attributes: Attributes,
    pub stem: Option<String>,
}

impl Data {
    /// Whether a constructor is a path or takes one.
    fn is_higher(&self) -> bool {
        self.constructors.iter().any(|constructor| {
            let (arguments, result) = constructor.ty.telescope();
            let types = arguments.iter().map(|argument| argument.ty().telescope().1);
            types
                .chain([result])
                .any(|ty| (ty.dimension() > 0 || ty.is_truncation()) && self.is_recursive(&ty))
        })
    }

    pub fn is_recursive(&self, ty: &Term) -> bool {
        is_recursive(ty, &self.block)
    }

    pub fn points(&self) -> impl Iterator<Item = (usize, &Entry)> {
        let is_point = |entry: &Entry| matches!(entry.ty.telescope().1, Term::Apply(..));
        self.constructors.iter().enumerate().filter(move |(_, entry)| is_point(entry))
    }
}

impl Spec {
    pub fn random(random: &mut Random) -> Self {
        let mut spec = Spec::default();
        for _ in 0..random.pick(&[0, 0, 0, 0, 1, 1, 1, 2]) {
            if random.percent(50) {
                spec.items.push(spec.def(random));
                continue;
            }
            let types = random.pick(&[1, 1, 1, 2]);
            let plan = Plan {
                types,
                constructors: types + random.pick(&[0, 1, 1]),
                has_paths: random.percent(30),
                weaves: false,
                nests: random.percent(15),
                transports: Transports::Nowhere,
            };
            spec.items.extend(spec.block(random, &plan).into_iter().map(Item::Data));
        }
        let (types, size) = (random.pick(&[1, 1, 1, 1, 2, 2, 2, 3]), random.pick(&[1, 1, 2, 2, 3]));
        let weaves = types > 1 && random.percent(35);
        let extra = if weaves { 2 } else { random.below(types) };
        let plan = Plan {
            types,
            constructors: if random.percent(2) { 0 } else { types + size + extra },
            has_paths: random.percent(if weaves {
                30
            } else if types > 1 {
                70
            } else {
                88
            }),
            weaves,
            nests: random.percent(30),
            transports: match random.below(8) {
                0 => Transports::OnTheLeft,
                1 => Transports::Anywhere,
                _ => Transports::Nowhere,
            },
        };
        spec.items.extend(spec.block(random, &plan).into_iter().map(Item::Data));
        spec
    }

    pub fn types(&self) -> impl Iterator<Item = &Data> {
        self.items.iter().filter_map(|item| match item {
            Item::Data(data) => Some(data),
            Item::Def(..) => None,
        })
    }

    pub fn block_of<'s>(&'s self, data: &'s Data) -> impl Iterator<Item = &'s Data> {
        self.types().filter(|other| other.block == data.block)
    }

    /// Whether a constructor of its block is a path or takes one.
    pub fn is_higher(&self, data: &Data) -> bool {
        self.block_of(data).any(Data::is_higher)
    }

    /// Whether a type of its block is indexed by another.
    pub fn is_inductive_inductive(&self, data: &Data) -> bool {
        let indices = self.block_of(data).flat_map(|data| data.family.ty.telescope().0);
        indices.into_iter().any(|index| data.is_recursive(&index.ty()))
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
}

/// Tries `build` until it gives a small term, and gives the arguments that it asked for as well.
pub fn declaration(
    random: &mut Random,
    known: &[Var],
    own: Option<&Own>,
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
