//! Gives a number, a string or an item of a pool its value, unless it has one.

use std::any::TypeId;

use super::{Agenda, Goal, Search};
use crate::laws::pools::POOL;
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
        self.pick(goal, POOL, agenda, |choice| Some(Term::Item(pool, choice)))
    }

    pub(super) fn pick_number(&mut self, goal: &Goal, agenda: Agenda) -> Option<()> {
        let drawn = self.query.drawn.iter().find(|(id, _)| *id == TypeId::of::<u64>());
        if let (Some(&(_, pool)), Ty::Nat, true) = (drawn, goal.ty, goal.is_free) {
            let items = &self.items[pool];
            return self.pick(goal, POOL, agenda, |choice| {
                items[choice].downcast_ref().copied().map(Term::Nat)
            });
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
