//! Gives a number, a string or an item of a pool its value, unless it has one.

use std::any::TypeId;

use super::{Agenda, Goal, Search};
use crate::laws::schema::Ty;
use crate::laws::unification::Term;

const TEXTS: [&str; 10] = ["", "a", "b", "c", "d", "e", "ab", "two words", "\"\\\n", "λ→ü"];
/// How many numbers are tried for an index before an earlier choice is changed.
const NUMBERS_TRIED: u64 = 40;

impl Search<'_> {
    /// Tries each of `count` values.
    fn pick(
        &mut self,
        goal: &Goal,
        count: usize,
        agenda: Agenda,
        value: impl Fn(usize) -> Option<Term>,
    ) -> Option<()> {
        let Term::Unknown(unknown, _) = self.unifier.resolve(&goal.term)? else {
            return self.meet(agenda);
        };
        let first = self.first_choice(|search| search.random(count as u64));
        self.choose(first, count as u64, true, |search, choice| {
            search.unifier.equate(&Term::Unknown(unknown, 0), &value(choice as usize)?)?;
            search.meet(agenda.clone())
        })
    }

    pub(super) fn pick_text(&mut self, goal: &Goal, agenda: Agenda) -> Option<()> {
        self.pick(goal, TEXTS.len(), agenda, |choice| Some(Term::Text(TEXTS[choice])))
    }

    pub(super) fn pick_item(&mut self, goal: &Goal, pool: usize, agenda: Agenda) -> Option<()> {
        self.pick(goal, self.query.size.pool(), agenda, |choice| Some(Term::Item(pool, choice)))
    }

    /// The pool of the user's strategy for `T`.
    pub(super) fn pool_of<T: 'static>(&self) -> Option<usize> {
        self.query.drawn.iter().find(|(id, _)| *id == TypeId::of::<T>()).map(|(_, pool)| *pool)
    }

    /// A number of the user's enters the search, so that equations and orders can use it.
    pub(super) fn pick_drawn<T: Copy + 'static>(
        &mut self,
        goal: &Goal,
        pool: usize,
        agenda: Agenda,
        term: fn(T) -> Term,
    ) -> Option<()> {
        if let Term::Node(..) = self.unifier.resolve(&goal.term)? {
            // An equation has given the `Int` its sign, but perhaps not its magnitude.
            return self.take_apart(goal.clone(), agenda);
        }
        let items = &self.items[pool];
        self.pick(goal, items.len(), agenda, |choice| {
            items[choice].downcast_ref().copied().map(term)
        })
    }

    pub(super) fn pick_number(&mut self, goal: &Goal, agenda: Agenda) -> Option<()> {
        if let (Some(pool), Ty::Nat, true) = (self.pool_of::<u64>(), goal.ty, goal.is_free) {
            return self.pick_drawn(goal, pool, agenda, Term::Nat);
        }
        let Term::Unknown(unknown, _) = self.unifier.resolve(&goal.term)? else {
            return self.meet(agenda);
        };
        // An index says how large other values are.
        let bounds: &[u64] = if goal.is_index { &[3, 6] } else { &[4, 16, 1000] };
        let first = self.first_choice(|search| {
            let bound = bounds[search.random(bounds.len() as u64) as usize];
            search.random(bound)
        });
        let (least, greatest) = self.unifier.range(unknown);
        let room = greatest.checked_sub(least)?.saturating_add(1);
        let others = (0..NUMBERS_TRIED.min(room)).filter(|&other| other != first % room);
        self.try_each([first % room].into_iter().chain(others), true, |search, choice| {
            search.unifier.equate(&Term::Unknown(unknown, 0), &Term::Nat(least + choice))?;
            search.meet(agenda.clone())
        })
    }
}
