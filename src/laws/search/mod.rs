//! Finds a well-indexed value, as a logic program would: it tries constructors, unifies their
//! indices with the wanted ones, and goes back when that fails.
//!
//! A value is determined by the list of choices that led to it, and smaller choices give simpler
//! values. So any list gives a well-indexed value or none, and shrinking only edits the list.

mod contexts;
mod leaves;

use std::any::TypeId;
use std::rc::Rc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::pools::Item;
use super::schema::{Field, Schema, Ty, Variant};
use super::size::Size;
use super::unification::{Condition, Term, Unifier};
pub(super) use contexts::nestable_laws;

const MOST_STEPS: u32 = 4_000;
/// Each goal is one level of recursion here.
const MOST_GOALS: u32 = 300;
/// How far an index may force a value beyond the size that it was meant to have.
const OVERSIZE: i64 = 64;
/// How many constructors stand around a law at most, unless its type lies deeper.
const DEEPEST_CONTEXT: u64 = 3;

pub(super) enum Choices<'s> {
    Random(&'s mut TestRunner),
    /// Choices beyond its end are 0.
    Replay(&'s [u64]),
}

/// What is to be found.
#[derive(Clone)]
pub(super) struct Query {
    pub schema: &'static Schema,
    pub target: Target,
    pub size: Size,
    /// The type of each pool. Those of the type parameters come first.
    pub pools: Vec<TypeId>,
    pub generics: usize,
    /// The pools of the user's strategies.
    pub drawn: Vec<(TypeId, usize)>,
    /// For each parameter, its value if it is set.
    pub parameters: Vec<Option<u64>>,
}

#[derive(Clone)]
pub(super) enum Target {
    Point,
    /// An instance of one of the laws at these positions.
    Law(Vec<usize>),
    /// A point that holds an end of this law of this type.
    Context(&'static Schema, usize),
}

#[derive(Clone)]
pub(super) struct Found {
    pub choices: Vec<u64>,
    /// For each choice, whether it picks a number or an item, and so leaves the shape as it is.
    pub is_leaf: Vec<bool>,
    /// The parts of a law start with the parameters, and those of a point end with them.
    pub term: Term,
    pub parameters: Vec<Term>,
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

impl Binding {
    /// A type parameter that is passed on keeps its binding, so that recursion builds no chain of them.
    fn new(ty: &'static Ty, scope: &Rc<Scope>) -> Self {
        match ty {
            Ty::Generic(position) => scope.types[*position].clone(),
            _ => Self::Type(ty, scope.clone()),
        }
    }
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
    /// Whether no index has a say in it, so that the user's strategies may.
    is_free: bool,
    /// If the law stands inside it: under how many constructors at least.
    law_depth: Option<u64>,
}

/// Both are stacks. An index waits, since the types that mention it may determine it.
#[derive(Clone, Default)]
struct Agenda {
    now: Vec<Goal>,
    waiting: Vec<Goal>,
    met: u32,
}

struct Search<'s> {
    query: &'s Query,
    items: &'s [Vec<Item>],
    unifier: Unifier,
    source: Choices<'s>,
    choices: Vec<u64>,
    is_leaf: Vec<bool>,
    steps: u32,
}

pub(super) fn search<'s>(
    query: &'s Query,
    items: &'s [Vec<Item>],
    source: Choices<'s>,
) -> Option<Found> {
    let mut search = Search {
        query,
        items,
        unifier: Unifier::default(),
        source,
        choices: Vec::new(),
        is_leaf: Vec::new(),
        steps: 0,
    };
    let Query { schema, target, generics, parameters, .. } = query;
    let variables = parameters
        .iter()
        .map(|set| set.map_or_else(|| search.unifier.unknown(), Term::Nat))
        .collect();
    let scope = Rc::new(Scope { variables, types: (0..*generics).map(Binding::Pool).collect() });
    let (term, size, mut agenda) = (
        search.unifier.unknown(),
        search.random(query.size.levels() + 1) as i64,
        Agenda::default(),
    );
    let root = Goal {
        term: term.clone(),
        ty: &Ty::Related,
        scope: scope.clone(),
        size,
        is_index: false,
        is_isolated: false,
        is_free: true,
        law_depth: None,
    };
    search.plan(
        schema.parameters,
        &scope,
        &Goal { size: 0, is_free: false, ..root.clone() },
        None,
        &mut agenda,
    );
    match target {
        Target::Point => search.construct(schema, &root, &scope, &[], agenda)?,
        Target::Law(laws) => {
            let first = search.first_choice(|search| search.random(laws.len() as u64));
            search.choose(first, laws.len() as u64, false, |search, choice| {
                search.place_law(schema, laws[choice as usize], &root, &scope, &[], agenda.clone())
            })?;
        }
        Target::Context(..) => {
            let first = search.first_choice(|search| search.random(DEEPEST_CONTEXT));
            search.choose(first, DEEPEST_CONTEXT, false, |search, choice| {
                search.construct(
                    schema,
                    &Goal { law_depth: Some(choice + 1), ..root.clone() },
                    &scope,
                    &[],
                    agenda.clone(),
                )
            })?;
        }
    }
    let parameters = scope
        .variables
        .iter()
        .map(|parameter| search.unifier.ground(parameter))
        .collect::<Option<_>>()?;
    Some(Found {
        term: search.unifier.ground(&term)?,
        parameters,
        choices: search.choices,
        is_leaf: search.is_leaf,
    })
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
        is_leaf: bool,
        attempt: impl FnMut(&mut Self, u64) -> Option<()>,
    ) -> Option<()> {
        self.try_each((0..count).map(|offset| (first % count + offset) % count), is_leaf, attempt)
    }

    fn try_each(
        &mut self,
        mut choices: impl Iterator<Item = u64>,
        is_leaf: bool,
        mut attempt: impl FnMut(&mut Self, u64) -> Option<()>,
    ) -> Option<()> {
        let (mark, made) = (self.unifier.mark(), self.choices.len());
        choices.find_map(|choice| {
            self.steps += 1;
            self.unifier.undo(mark);
            self.choices.truncate(made);
            self.choices.push(choice);
            self.is_leaf.truncate(made);
            self.is_leaf.push(is_leaf);
            (self.steps < MOST_STEPS).then(|| attempt(self, choice))?
        })
    }

    /// Adds a goal for each of the last variables of `scope`, which are the parts of `whole`. The last
    /// field is met first. The law stands in the one at `carrier`.
    fn plan(
        &mut self,
        fields: &'static [Field],
        scope: &Scope,
        whole: &Goal,
        carrier: Option<usize>,
        agenda: &mut Agenda,
    ) {
        let branches = fields.iter().filter(|field| field.is_recursive).count().max(1) as i64;
        for (at, field) in fields.iter().enumerate() {
            let position = scope.variables.len() - fields.len() + at;
            let size = match field.ty {
                _ if field.is_recursive && whole.size > 0 => (whole.size - 1) / branches,
                _ if field.is_recursive => whole.size - 1,
                Ty::Generic(_) => whole.size / 2,
                _ => self.random(self.query.size.levels_of_arguments() + 1) as i64,
            };
            let is_index = field.is_index && !matches!(field.ty, Ty::Compared(_));
            let goal = Goal {
                term: scope.variables[position].clone(),
                ty: &field.ty,
                scope: Rc::new(Scope {
                    variables: scope.variables[..position].into(),
                    types: scope.types.clone(),
                }),
                size,
                is_index,
                is_isolated: !field.is_index && !field.is_constrained,
                is_free: whole.is_free && !is_index,
                law_depth: whole
                    .law_depth
                    .filter(|_depth| carrier == Some(at))
                    .map(|depth| depth.saturating_sub(1)),
            };
            if field.is_index && !field.is_constrained {
                &mut agenda.waiting
            } else {
                &mut agenda.now
            }
            .push(goal);
        }
    }

    /// Gives a variant unknown fields, plans to find them, and makes its indices these.
    fn expand(
        &mut self,
        variant: &Variant,
        whole: &Goal,
        carrier: Option<usize>,
        outer: &Scope,
        indices: &[Term],
        agenda: &mut Agenda,
    ) -> Option<Vec<Term>> {
        let fields = variant.fields.iter().map(|_| self.unifier.unknown());
        let scope = Scope {
            variables: outer.variables.iter().cloned().chain(fields).collect(),
            types: outer.types.clone(),
        };
        self.plan(variant.fields, &scope, whole, carrier, agenda);
        let found = self.unifier.eval_all(variant.indices, &scope.variables)?;
        found
            .iter()
            .zip(indices)
            .try_for_each(|(found, wanted)| self.unifier.equate(found, wanted))?;
        Some(scope.variables)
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

    fn meet_one(&mut self, goal: Goal, agenda: Agenda) -> Option<()> {
        if goal.is_free
            && goal.ty.is_integer()
            && let Some(pool) = self.pool_of::<i64>()
        {
            return self.pick_drawn(&goal, pool, agenda, Term::integer);
        }
        let may_be_replaced =
            goal.is_free && goal.law_depth.is_none() && self.has_strategy_for_parts();
        if !may_be_replaced
            || !matches!(goal.ty, Ty::Text | Ty::Sigma(_) | Ty::Data(..))
            || !is_plain(goal.ty, &goal.scope)
        {
            return self.take_apart(goal, agenda);
        }
        let slots = self.query.size.pool() as u64;
        let first = self.first_choice(|search| search.random(slots));
        self.choose(first, slots, true, |search, slot| {
            let term = search.unifier.unknown();
            search
                .unifier
                .equate(&goal.term, &Term::Replaceable(slot as usize, term.clone().into()))?;
            search.take_apart(Goal { term, ..goal.clone() }, agenda.clone())
        })
    }

    /// Whether the user has a strategy for a type that is neither a number nor a type parameter.
    fn has_strategy_for_parts(&self) -> bool {
        self.query
            .drawn
            .iter()
            .any(|(id, _)| ![TypeId::of::<u64>(), TypeId::of::<i64>()].contains(id))
    }

    fn take_apart(&mut self, goal: Goal, mut agenda: Agenda) -> Option<()> {
        let Goal { term, scope, size, .. } = &goal;
        match goal.ty {
            Ty::Nat | Ty::Magnitude => self.pick_number(&goal, agenda),
            Ty::Text => self.pick_text(&goal, agenda),
            Ty::Foreign(items) => {
                let id = items().id;
                self.pick_item(&goal, self.query.pools.iter().position(|pool| *pool == id)?, agenda)
            }
            Ty::Compared(ty) => self.meet_one(Goal { ty, ..goal }, agenda),
            Ty::Generic(position) => match &scope.types[*position] {
                Binding::Pool(pool) => self.pick_item(&goal, *pool, agenda),
                Binding::Type(ty, scope) => {
                    self.meet_one(Goal { ty, scope: scope.clone(), ..goal.clone() }, agenda)
                }
            },
            Ty::Equal(sides) | Ty::Apart(sides) | Ty::Less(sides) => {
                let sides = [
                    self.unifier.eval(&sides[0], &scope.variables)?,
                    self.unifier.eval(&sides[1], &scope.variables)?,
                ];
                match goal.ty {
                    Ty::Equal(_) => self.unifier.equate(&sides[0], &sides[1])?,
                    Ty::Apart(_) => self.unifier.require(Condition::Apart, sides)?,
                    _ => self.unifier.require(Condition::Less, sides)?,
                }
                self.take_apart(Goal { ty: &Ty::Related, ..goal }, agenda)
            }
            Ty::Related => {
                self.unifier.equate(term, &Term::Node(0, Rc::default()))?;
                self.meet(agenda)
            }
            Ty::Sigma([first, second]) => {
                let [left, right] = self.unifier.parts(term)?;
                let variables = scope.variables.iter().chain([&left]).cloned().collect();
                let inner = Rc::new(Scope { variables, types: scope.types.clone() });
                let is_plain = is_plain(second, &inner);
                let in_first =
                    goal.law_depth.is_some() && is_plain && !self.can_hold_law(second, &inner);
                let depth = |is_carrier: bool| goal.law_depth.filter(|_depth| is_carrier);
                let part = Goal { size: size / 2, is_isolated: false, ..goal.clone() };
                agenda.now.push(Goal {
                    term: left,
                    ty: first,
                    is_free: goal.is_free && is_plain,
                    law_depth: depth(in_first),
                    ..part.clone()
                });
                agenda.now.push(Goal {
                    term: right,
                    ty: second,
                    scope: inner,
                    law_depth: depth(!in_first),
                    ..part
                });
                self.meet(agenda)
            }
            Ty::Data(schema, types, args) => {
                let schema = schema();
                let mut variables = self.unifier.eval_all(args, &scope.variables)?;
                let indices = variables.split_off(schema.parameters.len());
                let types = types.iter().map(|ty| Binding::new(ty, scope)).collect();
                self.construct(schema, &goal, &Scope { variables, types }, &indices, agenda)
            }
        }
    }

    /// Makes the goal a point with these indices. Choices count the points without recursion first.
    fn construct(
        &mut self,
        schema: &'static Schema,
        goal: &Goal,
        outer: &Scope,
        indices: &[Term],
        agenda: Agenda,
    ) -> Option<()> {
        if goal.law_depth.is_some() {
            return self.surround_law(schema, goal, outer, indices, agenda);
        }
        let is_recursive =
            |number: &usize| schema.points[*number].fields.iter().any(|field| field.is_recursive);
        let (recursive, mut numbers): (Vec<usize>, Vec<usize>) =
            (0..schema.points.len()).partition(is_recursive);
        let (leaves, branches) = (numbers.len() as u64, recursive.len() as u64);
        if goal.size > -OVERSIZE {
            numbers.extend(recursive);
        }
        let first = self.first_choice(|search| {
            match goal.size > 0
                && branches > 0
                && search.random(search.query.size.odds_of_ending()) > 0
            {
                true => leaves + search.random(branches),
                false => search.random(leaves),
            }
        });
        // Where that fails, the simplest point that fits is the surest way to an end.
        let count = numbers.len() as u64;
        let first = first.checked_rem(count)?;
        self.try_each(
            [first].into_iter().chain((0..count).filter(|&other| other != first)),
            false,
            |search, choice| {
                search.place_point(
                    schema,
                    (numbers[choice as usize], None),
                    goal,
                    outer,
                    indices,
                    agenda.clone(),
                )
            },
        )
    }

    fn place_point(
        &mut self,
        schema: &Schema,
        (number, carrier): (usize, Option<usize>),
        goal: &Goal,
        outer: &Scope,
        indices: &[Term],
        mut agenda: Agenda,
    ) -> Option<()> {
        let mut parts =
            self.expand(&schema.points[number], goal, carrier, outer, indices, &mut agenda)?;
        parts.rotate_left(outer.variables.len());
        self.unifier.equate(&goal.term, &Term::Node(number, parts.into()))?;
        self.meet(agenda)
    }
}

/// Whether every Rust value of the type is a value of it: it has no index and no condition.
fn is_plain(ty: &Ty, scope: &Scope) -> bool {
    match ty {
        Ty::Nat | Ty::Magnitude | Ty::Text | Ty::Foreign(_) => true,
        Ty::Equal(_) | Ty::Apart(_) | Ty::Less(_) | Ty::Related => false,
        Ty::Compared(ty) => is_plain(ty, scope),
        Ty::Generic(position) => match &scope.types[*position] {
            Binding::Pool(_) => true,
            Binding::Type(ty, scope) => is_plain(ty, scope),
        },
        Ty::Sigma(types) => types.iter().all(|ty| is_plain(ty, scope)),
        Ty::Data(_, types, args) => args.is_empty() && types.iter().all(|ty| is_plain(ty, scope)),
    }
}
