//! Finds a well-indexed value, as a logic program would: it tries constructors, unifies their
//! indices with the wanted ones, and goes back when that fails.
//!
//! A value is determined by the list of choices that led to it, and smaller choices give simpler
//! values. So any list gives a well-indexed value or none, and shrinking only edits the list.

use std::rc::Rc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::schema::{Field, Schema, Ty, Variant};
use super::unification::{Term, Unifier};

/// The values that are drawn for each type parameter. They are few, so that some repeat.
pub(super) const POOL: usize = 8;
const TEXTS: [&str; 10] = ["", "a", "b", "c", "d", "e", "ab", "two words", "\"\\\n", "λ→ü"];
/// How many numbers are tried for an index before an earlier choice is changed.
const NUMBERS_TRIED: u64 = 40;
const MOST_STEPS: u32 = 4_000;
/// Each goal is one level of recursion here.
const MOST_GOALS: u32 = 300;
const LARGEST_SIZE: u64 = 12;
/// How far an index may force a value beyond the size that it was meant to have.
const OVERSIZE: i64 = 64;

pub(super) enum Choices<'s> {
    Random(&'s mut TestRunner),
    /// Choices beyond its end are 0.
    Replay(&'s [u64]),
}

/// What is to be found.
#[derive(Clone)]
pub(super) struct Query {
    pub schema: &'static Schema,
    /// The positions of the laws to choose from, or `None` for a point.
    pub laws: Option<Vec<usize>>,
    pub generics: usize,
    /// For each parameter, its value if it is set.
    pub parameters: Vec<Option<u64>>,
}

#[derive(Clone)]
pub(super) struct Found {
    pub choices: Vec<u64>,
    /// A law's parts start with the parameters.
    pub term: Term,
}

/// What the variables and the type parameters of a type stand for.
#[derive(Default)]
struct Scope {
    variables: Vec<Term>,
    types: Vec<Binding>,
}

#[derive(Clone)]
enum Binding {
    Pool(usize),
    Type(&'static Ty, Rc<Scope>),
}

/// That `term` is in `ty`.
#[derive(Clone)]
struct Goal {
    term: Term,
    ty: &'static Ty,
    scope: Rc<Scope>,
    size: i64,
    is_index: bool,
    /// Whether it has no bearing on other goals, so that one way to meet it is as good as any.
    is_isolated: bool,
}

/// Both are stacks. An index waits, since the types that mention it may determine it.
#[derive(Clone, Default)]
struct Agenda {
    now: Vec<Goal>,
    waiting: Vec<Goal>,
    met: u32,
}

struct Search<'s> {
    unifier: Unifier,
    source: Choices<'s>,
    choices: Vec<u64>,
    steps: u32,
}

pub(super) fn search(query: &Query, source: Choices) -> Option<Found> {
    let mut search = Search { unifier: Unifier::default(), source, choices: Vec::new(), steps: 0 };
    let Query { schema, laws, generics, parameters } = query;
    let variables = parameters
        .iter()
        .map(|set| set.map_or_else(|| search.unifier.unknown(), Term::Nat))
        .collect();
    let scope = Scope { variables, types: (0..*generics).map(Binding::Pool).collect() };
    let (term, size, mut agenda) =
        (search.unifier.unknown(), search.random(LARGEST_SIZE + 1) as i64, Agenda::default());
    search.plan(schema.parameters, &scope, 0, &mut agenda);
    if let Some(laws) = laws {
        let first = search.first_choice(|search| search.random(laws.len() as u64));
        search.choose(first, laws.len() as u64, |search, choice| {
            let (number, mut agenda) = (laws[choice as usize], agenda.clone());
            let scope = search.expand(&schema.laws[number], &scope, size, &mut agenda);
            search.unifier.equate(&term, &Term::Node(number, scope.variables.as_slice().into()))?;
            search.meet(agenda)
        })?;
    } else {
        search.construct(schema, &term, &scope, &[], size, agenda)?;
    }
    Some(Found { term: search.unifier.ground(&term)?, choices: search.choices })
}

impl Search<'_> {
    fn random(&mut self, bound: u64) -> u64 {
        match &mut self.source {
            Choices::Random(runner) => {
                (0..bound.max(1)).new_tree(runner).map_or(0, |tree| tree.current())
            }
            Choices::Replay(_) => 0,
        }
    }

    fn first_choice(&mut self, random: impl FnOnce(&mut Self) -> u64) -> u64 {
        match self.source {
            Choices::Random(_) => random(self),
            Choices::Replay(choices) => choices.get(self.choices.len()).copied().unwrap_or(0),
        }
    }

    /// Tries `first`, and then the other choices below `count`, in a circle.
    fn choose(
        &mut self,
        first: u64,
        count: u64,
        attempt: impl FnMut(&mut Self, u64) -> Option<()>,
    ) -> Option<()> {
        self.try_each((0..count).map(|offset| (first % count + offset) % count), attempt)
    }

    fn try_each(
        &mut self,
        mut choices: impl Iterator<Item = u64>,
        mut attempt: impl FnMut(&mut Self, u64) -> Option<()>,
    ) -> Option<()> {
        let (mark, made) = (self.unifier.mark(), self.choices.len());
        choices.find_map(|choice| {
            self.steps += 1;
            self.unifier.undo(mark);
            self.choices.truncate(made);
            self.choices.push(choice);
            (self.steps < MOST_STEPS).then(|| attempt(self, choice))?
        })
    }

    /// Adds a goal for each of the last variables of `scope`. The last field is met first.
    fn plan(&mut self, fields: &'static [Field], scope: &Scope, size: i64, agenda: &mut Agenda) {
        let branches = fields.iter().filter(|field| field.is_recursive).count().max(1) as i64;
        for (field, position) in fields.iter().zip(scope.variables.len() - fields.len()..) {
            let term = scope.variables[position].clone();
            let scope = Rc::new(Scope {
                variables: scope.variables[..position].into(),
                types: scope.types.clone(),
            });
            let size = match field.ty {
                _ if field.is_recursive && size > 0 => (size - 1) / branches,
                _ if field.is_recursive => size - 1,
                Ty::Generic(_) => size / 2,
                _ => self.random(5) as i64,
            };
            let is_isolated = !field.is_index && !field.is_constrained;
            let goal =
                Goal { term, ty: &field.ty, scope, size, is_index: field.is_index, is_isolated };
            if field.is_index && !field.is_constrained {
                &mut agenda.waiting
            } else {
                &mut agenda.now
            }
            .push(goal);
        }
    }

    /// Gives a variant unknown fields, and plans to find them.
    fn expand(
        &mut self,
        variant: &Variant,
        outer: &Scope,
        size: i64,
        agenda: &mut Agenda,
    ) -> Scope {
        let fields = variant.fields.iter().map(|_| self.unifier.unknown());
        let scope = Scope {
            variables: outer.variables.iter().cloned().chain(fields).collect(),
            types: outer.types.clone(),
        };
        self.plan(variant.fields, &scope, size, agenda);
        scope
    }

    fn meet(&mut self, mut agenda: Agenda) -> Option<()> {
        let Some(goal) = agenda.now.pop().or_else(|| agenda.waiting.pop()) else { return Some(()) };
        agenda.met = Some(agenda.met + 1).filter(|met| *met < MOST_GOALS)?;
        if goal.is_isolated {
            self.meet_one(goal, Agenda { met: agenda.met, ..Agenda::default() })?;
            return self.meet(agenda);
        }
        self.meet_one(goal, agenda)
    }

    fn meet_one(&mut self, goal: Goal, mut agenda: Agenda) -> Option<()> {
        let Goal { term, scope, size, .. } = &goal;
        match goal.ty {
            Ty::Nat | Ty::Text => self.label(&goal, None, agenda),
            Ty::Generic(position) => match &scope.types[*position] {
                Binding::Pool(pool) => self.label(&goal, Some(*pool), agenda),
                Binding::Type(ty, scope) => {
                    self.meet_one(Goal { ty, scope: scope.clone(), ..goal.clone() }, agenda)
                }
            },
            Ty::Equal(sides) => {
                let sides = self.unifier.eval_all(&sides[..], &scope.variables)?;
                self.unifier.equate(&sides[0], &sides[1])?;
                self.unifier.equate(term, &Term::Node(0, Rc::default()))?;
                self.meet(agenda)
            }
            Ty::Sigma([first, second]) => {
                let [left, right] = self.unifier.parts(term)?;
                let variables = scope.variables.iter().chain([&left]).cloned().collect();
                let inner = Rc::new(Scope { variables, types: scope.types.clone() });
                let part = Goal { size: size / 2, is_isolated: false, ..goal.clone() };
                agenda.now.push(Goal { term: left, ty: first, ..part.clone() });
                agenda.now.push(Goal { term: right, ty: second, scope: inner, ..part });
                self.meet(agenda)
            }
            Ty::Data(schema, types, args) => {
                let schema = schema();
                let mut variables = self.unifier.eval_all(args, &scope.variables)?;
                let indices = variables.split_off(schema.parameters.len());
                let types = types.iter().map(|ty| Binding::Type(ty, scope.clone())).collect();
                self.construct(schema, term, &Scope { variables, types }, &indices, *size, agenda)
            }
        }
    }

    /// Gives a number, a string or an item of a pool a value, unless it has one.
    fn label(&mut self, goal: &Goal, pool: Option<usize>, agenda: Agenda) -> Option<()> {
        let Term::Unknown(unknown, _) = self.unifier.resolve(&goal.term)? else {
            return self.meet(agenda);
        };
        let attempt = |search: &mut Self, choice: u64| {
            let value = match (pool, goal.ty) {
                (Some(pool), _) => Term::Item(pool, choice as usize),
                (_, Ty::Text) => Term::Text(TEXTS[choice as usize]),
                _ => Term::Nat(choice),
            };
            search.unifier.equate(&Term::Unknown(unknown, 0), &value)?;
            search.meet(agenda.clone())
        };
        if let Ty::Nat = goal.ty {
            // An index says how large other values are.
            let bounds: &[u64] = if goal.is_index { &[3, 6] } else { &[4, 16, 1000] };
            let first = self.first_choice(|search| {
                let bound = bounds[search.random(bounds.len() as u64) as usize];
                search.random(bound)
            });
            return self.try_each(
                [first].into_iter().chain((0..NUMBERS_TRIED).filter(|&other| other != first)),
                attempt,
            );
        }
        let count = if pool.is_some() { POOL } else { TEXTS.len() } as u64;
        let first = self.first_choice(|search| search.random(count));
        self.choose(first, count, attempt)
    }

    /// Makes `term` a point with these indices. Choices count the points without recursion first.
    fn construct(
        &mut self,
        schema: &Schema,
        term: &Term,
        outer: &Scope,
        indices: &[Term],
        size: i64,
        agenda: Agenda,
    ) -> Option<()> {
        let is_recursive =
            |number: &usize| schema.points[*number].fields.iter().any(|field| field.is_recursive);
        let (recursive, mut numbers): (Vec<usize>, Vec<usize>) =
            (0..schema.points.len()).partition(is_recursive);
        let (leaves, branches) = (numbers.len() as u64, recursive.len() as u64);
        if size > -OVERSIZE {
            numbers.extend(recursive);
        }
        let first =
            self.first_choice(|search| match size > 0 && branches > 0 && search.random(8) > 0 {
                true => leaves + search.random(branches),
                false => search.random(leaves),
            });
        // Where that fails, the simplest point that fits is the surest way to an end.
        let count = numbers.len() as u64;
        let first = first.checked_rem(count)?;
        self.try_each(
            [first].into_iter().chain((0..count).filter(|&other| other != first)),
            |search, choice| {
                let (number, mut agenda) = (numbers[choice as usize], agenda.clone());
                let (point, parameters) = (&schema.points[number], outer.variables.len());
                let scope = search.expand(point, outer, size, &mut agenda);
                let point_indices = search.unifier.eval_all(point.indices, &scope.variables)?;
                point_indices.iter().zip(indices).try_for_each(|(point_indices, wanted)| {
                    search.unifier.equate(point_indices, wanted)
                })?;
                search
                    .unifier
                    .equate(term, &Term::Node(number, scope.variables[parameters..].into()))?;
                search.meet(agenda)
            },
        )
    }
}
