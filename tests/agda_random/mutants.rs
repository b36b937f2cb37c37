//! A damaged spec is refused, or else it happens to be valid and Agda checks the result.

use hit_testkit::BACKENDS;

use crate::batch::{Batch, finish, is_our_fault};
use crate::random::Random;
use crate::spec::{Item, Spec};
use crate::term::{Term, Var, constant, pi, terms};
use crate::text::text;
use crate::valid::{Case, cases};
use crate::{Tally, setting};

const MUTANTS: u64 = 80;

#[derive(Clone, Copy, Debug)]
enum Mutation {
    SwapArguments,
    DropArgument,
    TypeLeftOfArrow,
    LowerUniverse,
    ChangeParameter,
    ChangeVariable,
    ChangeVisibility,
    ChangeNumber,
}

const MUTATIONS: [Mutation; 8] = [
    Mutation::SwapArguments,
    Mutation::DropArgument,
    Mutation::TypeLeftOfArrow,
    Mutation::LowerUniverse,
    Mutation::ChangeParameter,
    Mutation::ChangeVariable,
    Mutation::ChangeVisibility,
    Mutation::ChangeNumber,
];

/// One declaration under mutation.
struct Mutator<'m> {
    mutation: Mutation,
    random: &'m mut Random,
    family: &'m Var,
    parameters: &'m [Var],
    /// The binders around the current term.
    bound: Vec<Var>,
}

impl Mutator<'_> {
    /// `term` with the mutation at its root, if it applies there.
    fn at_root(&mut self, term: &Term) -> Option<Term> {
        let mut mutant = term.clone();
        match (self.mutation, &mut mutant) {
            (
                Mutation::SwapArguments,
                Term::Apply(_, args) | Term::Former(_, args) | Term::Operation(_, args, _),
            ) if args.len() > 1 => {
                let at = self.random.below(args.len() - 1);
                args.swap(at, at + 1);
            }
            (Mutation::DropArgument, Term::Apply(_, args)) => drop(args.pop()?),
            (Mutation::DropArgument, Term::Pi(_, body)) => return Some((**body).clone()),
            (Mutation::TypeLeftOfArrow, Term::Pi(var, body)) => {
                let indices = self.family.ty().apply(terms(self.parameters)).telescope().0;
                let own = Term::Apply(
                    self.family.clone(),
                    [terms(self.parameters), terms(&indices)].concat(),
                );
                let ty = pi(&indices, pi(&[Var::new(own, false)], var.ty()));
                return Some(rebound(Var::new(ty, var.implicit()), var, body));
            }
            (Mutation::LowerUniverse, Term::Former("lsuc" | "lmax", levels)) => {
                return Some(self.random.pick(levels));
            }
            (Mutation::LowerUniverse, Term::Former("Set", level)) => level[0] = constant("lzero"),
            (Mutation::ChangeParameter, Term::Apply(head, args)) if head == self.family => {
                let at = self.random.below(self.parameters.len().max(1));
                let parameter = self.parameters.get(at)?;
                args[at] = self.another(parameter).unwrap_or(constant("Nat"));
            }
            (Mutation::ChangeVariable, Term::Apply(head, args)) if self.bound.contains(head) => {
                return Some(self.another(head)?.apply(args.clone()));
            }
            (Mutation::ChangeVisibility, Term::Pi(var, body)) => {
                return Some(rebound(Var::new(var.ty(), !var.implicit()), var, body));
            }
            (Mutation::ChangeNumber, Term::Number(number)) => *number += 1,
            _ => return None,
        }
        Some(mutant)
    }

    /// Another variable in scope, if possible of the same type.
    fn another(&mut self, var: &Var) -> Option<Term> {
        let mut others = self.random.shuffled([self.parameters, &self.bound].concat());
        others.retain(|other| other != var);
        others.iter().find(|other| other.ty().same(&var.ty())).or(others.first()).map(Var::term)
    }

    /// Every way to mutate `term` in one place.
    fn anywhere(&mut self, term: &Term) -> Vec<Term> {
        let mut mutants: Vec<Term> = self.at_root(term).into_iter().collect();
        match term {
            Term::Apply(_, args) | Term::Former(_, args) | Term::Operation(_, args, _) => {
                for (at, arg) in args.iter().enumerate() {
                    mutants.extend(
                        self.anywhere(arg).into_iter().map(|arg| with_argument(term, at, arg)),
                    );
                }
            }
            Term::Pi(var, body) => {
                let domains = self.anywhere(&var.ty()).into_iter();
                mutants.extend(domains.map(|ty| rebound(Var::new(ty, var.implicit()), var, body)));
                mutants.extend(self.under(var, body).map(|body| Term::Pi(var.clone(), body)));
            }
            Term::Lambda(var, body) => {
                mutants.extend(self.under(var, body).map(|body| Term::Lambda(var.clone(), body)));
            }
            Term::Number(_) | Term::Text(_) => {}
        }
        mutants
    }

    fn under(&mut self, var: &Var, body: &Term) -> impl Iterator<Item = Box<Term>> + use<> {
        self.bound.push(var.clone());
        let mutants = self.anywhere(body);
        self.bound.pop();
        mutants.into_iter().map(Box::new)
    }
}

/// `(new) → body`, where `body` was written for `old`.
fn rebound(new: Var, old: &Var, body: &Term) -> Term {
    let body = body.substitute(&vec![(old.clone(), new.term())]);
    pi(&[new], body)
}

fn with_argument(term: &Term, at: usize, arg: Term) -> Term {
    let mut term = term.clone();
    if let Term::Apply(_, args) | Term::Former(_, args) | Term::Operation(_, args, _) = &mut term {
        args[at] = arg;
    }
    term
}

/// Mutates the header or one constructor of the last type.
fn mutate(spec: &Spec, mutation: Mutation, random: &mut Random) -> Option<Spec> {
    let mut spec = spec.clone();
    let Some(Item::Data(data)) = spec.items.last_mut() else { return None };
    let family = data.family.name.clone();
    let mut mutator = Mutator {
        mutation,
        random,
        family: &family,
        parameters: &data.parameters,
        bound: Vec::new(),
    };
    let mut entries: Vec<_> = data.constructors.iter_mut().collect();
    if let Mutation::LowerUniverse = mutation {
        data.universe_written = true;
        entries = vec![&mut data.family];
    }
    let mut mutants = Vec::new();
    for (at, entry) in entries.iter().enumerate() {
        mutants.extend(mutator.anywhere(&entry.ty).into_iter().map(|ty| (at, ty)));
    }
    mutants.retain(|(at, ty)| !ty.same(&entries[*at].ty));
    let (at, ty) = random.shuffled(mutants).pop()?;
    entries[at].ty = ty;
    Some(spec)
}

#[test]
#[ignore = "slow"]
fn mutants_are_refused_or_check() {
    let count = setting("HIT_MUTANTS", MUTANTS) as usize;
    let (mut cases, mut batches) = (cases(), BACKENDS.map(Batch::new));
    let (mut outcomes, mut kinds, mut accepted) = (Tally::default(), Tally::default(), 0);
    for turn in 0..count {
        let mutant = |Case { seed, spec, names, text: original }: Case| {
            // The seed alone decides, so that a failure can be run again.
            let random = &mut Random::new(seed);
            let mutation = random.pick(&MUTATIONS);
            let mutant = text(&mutate(&spec, mutation, random)?, &names, seed);
            (mutant != original).then_some((seed, mutation, mutant))
        };
        let (seed, mutation, mutant) = cases.find_map(mutant).expect("endless cases");
        let (batch, name) = (&mut batches[seed as usize % 2], format!("Mutant{turn}"));
        match batch.compile(&name, &mutant, |_| ()) {
            Ok(()) => {
                accepted += 1;
                outcomes.add(format!("{mutation:?}: accepted"), 1);
                batch.expect_checks(
                    "mutants",
                    &name,
                    &format!("seed {seed}, {mutation:?}:\n{mutant}"),
                );
            }
            Err(error) if is_our_fault(&error) => {
                batch.fail(&format!("seed {seed}, {mutation:?}:\n{mutant}"), &error.to_string());
            }
            Err(error) => {
                outcomes.add(format!("{mutation:?}: refused"), 1);
                kinds.add(error.diagnostics().next().expect("a placed error").kind(), 1);
            }
        }
    }
    outcomes.print(&format!("{count} mutants, of which {accepted} are accepted:"));
    kinds.print("First errors:");
    finish(batches);
    if count >= MUTANTS as usize {
        assert!(0 < accepted && accepted < count, "{accepted} of {count} mutants are accepted");
    }
}
