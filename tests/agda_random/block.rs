//! Random types that are declared together. A lone `data` is a block of one.

use crate::attributes::Attributes;
use crate::inhabit::Scope;
use crate::random::Random;
use crate::spec::{Data, Entry, Spec, declaration};
use crate::term::{Term, Var, constant, maximum, pi, terms, universe};
use crate::transport::Transports;

/// How many constructors are tried for each one of a block that weaves.
const CANDIDATES: usize = 12;

/// The block that is being declared.
#[derive(Clone)]
pub struct Own {
    pub families: Vec<Var>,
    pub parameters: Vec<Term>,
    pub nests: bool,
    pub transports: Transports,
}

/// What kind of block to make.
pub struct Plan {
    pub types: usize,
    pub constructors: usize,
    pub has_paths: bool,
    /// Whether to prefer constructors that tie its types to each other.
    pub weaves: bool,
    pub nests: bool,
    pub transports: Transports,
}

/// The type among `families` that `ty` ends in, or holds, or has paths of.
pub fn family_of(ty: &Term, families: &[Var]) -> Option<Var> {
    match ty {
        Term::Apply(head, _) => families.contains(head).then(|| head.clone()),
        Term::Pi(_, result) | Term::Lambda(_, result) => family_of(result, families),
        Term::Former("==" | "Square", args) => family_of(&args[0].ty(), families),
        Term::Former(_, parts) => parts.iter().find_map(|part| family_of(part, families)),
        _ => None,
    }
}

pub fn is_recursive(ty: &Term, families: &[Var]) -> bool {
    family_of(ty, families).is_some()
}

/// The levels that the block's universe has to hold for an argument or an index.
fn levels(ty: &Term, families: &[Var]) -> Vec<Term> {
    match ty {
        _ if !is_recursive(ty, families) => vec![ty.level()],
        Term::Pi(var, rest) => [vec![var.ty().level()], levels(rest, families)].concat(),
        Term::Lambda(_, rest) => levels(rest, families),
        Term::Former(_, parts) if ty.is_container() => {
            parts.iter().flat_map(|part| levels(part, families)).collect()
        }
        _ => Vec::new(),
    }
}

/// How well a constructor of type `ty` ties its own type to the others.
fn weave(ty: &Term, earlier: &[Entry], families: &[Var]) -> (bool, bool, bool) {
    let own = family_of(ty, families);
    let is_foreign = |entry: &Entry| family_of(&entry.ty, families) != own;
    (
        earlier.last().is_none_or(is_foreign),
        earlier.iter().any(|entry| is_foreign(entry) && ty.mentions(&entry.name)),
        families.iter().any(|family| Some(family) != own.as_ref() && ty.mentions(family)),
    )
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

impl Scope<'_> {
    /// Adds the indices of a type that is indexed by an earlier one of its block.
    fn recursive_indices(&mut self) -> Option<Term> {
        if self.random.percent(20) {
            self.fresh(&constant("Nat"))?;
        }
        for _ in 0..self.random.pick(&[1, 1, 1, 2]) {
            let ty = self.shape(0)?;
            self.fresh(&ty)?;
        }
        Some(constant("Unit"))
    }
}

impl Spec {
    /// The constructors are made in one sequence, so those of any type may use those of any other.
    pub fn block(&self, random: &mut Random, plan: &Plan) -> Vec<Data> {
        let mut known = self.names();
        let (parameters, _) = declaration(random, &known, None, |scope| scope.parameters());
        known.extend(parameters.iter().cloned());
        let mut own = Own {
            families: Vec::new(),
            parameters: terms(&parameters),
            nests: plan.nests,
            transports: Transports::Nowhere,
        };
        let (is_indexed_by_itself, mut headers) = (random.percent(60), Vec::new());
        for position in 0..plan.types {
            let (indices, _) = if is_indexed_by_itself && position > 0 && random.percent(85) {
                declaration(random, &known, Some(&own), |scope| scope.recursive_indices())
            } else {
                declaration(random, &known, None, |scope| scope.indices())
            };
            let ty = pi(&parameters, pi(&indices, universe(constant("lzero"))));
            own.families.push(Var::new(ty, false));
            headers.push(indices);
        }

        own.transports = plan.transports;
        let (mut measured, mut constructors) = (headers.concat(), Vec::new());
        for position in 0..plan.constructors {
            let higher = plan.has_paths && position >= plan.types;
            let candidates = (0..if plan.weaves { CANDIDATES } else { 1 }).map(|_| {
                let (arguments, result) = declaration(random, &known, Some(&own), |scope| {
                    scope.constructor(higher, higher && position + 1 == plan.constructors)
                });
                pi(&arguments, result)
            });
            let ty = candidates.max_by_key(|ty| weave(ty, &constructors, &own.families));
            let ty = ty.expect("a candidate");
            let name = Var::new(with_implicit(&parameters, &ty), false);
            measured.extend(ty.telescope().0);
            known.push(name.clone());
            constructors.push(Entry { name, ty });
        }

        let block = own.families;
        let mut level = maximum(measured.iter().flat_map(|var| levels(&var.ty(), &block)));
        let universe_written = random.percent(45);
        if universe_written && random.percent(15) {
            level = Term::Former("lsuc", vec![level]);
        }
        let attributes = Attributes::random(random);
        let data = |(position, (name, indices)): (usize, (&Var, Vec<Var>))| {
            let ty = pi(&indices, universe(level.clone()));
            name.set_type(pi(&parameters, ty.clone()).substitute(&Vec::new()));
            let is_its_own = |entry: &&Entry| family_of(&entry.ty, &block).as_ref() == Some(name);
            Data {
                family: Entry { name: name.clone(), ty },
                block: block.clone(),
                parameters: parameters.clone(),
                constructors: constructors.iter().filter(is_its_own).cloned().collect(),
                universe_written,
                attributes: attributes.clone(),
                stem: random.percent(20).then(|| format!("Stem{}", self.items.len() + position)),
            }
        };
        block.iter().zip(headers).enumerate().map(data).collect()
    }
}
