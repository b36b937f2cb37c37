//! A last-writer-wins map with planted bugs, each of which some form of `check` finds.

use hit::laws::Trials;
use proptest::prelude::*;
use std::collections::BTreeMap;

hit::hit! {
    #[derive(Values)]
    #[values(derive(PartialOrd, Ord))]
    pub data Map(K V: Set) {
        empty: Self,
        put(k: K, v: V, time: Nat, rest: Self): Self,
        apart(j k: K, v w: V, s t: Nat, rest: Self, differ: j != k):
            put j v s (put k w t rest) == put k w t (put j v s rest),
        stale(k: K, v w: V, s t: Nat, rest: Self, older: s < t): put k v s (put k w t rest) == put k w t rest,
        fresh(k: K, v w: V, s t: Nat, rest: Self, older: s < t): put k w t (put k v s rest) == put k w t rest,
        tie(k: K, v w: V, t: Nat, rest: Self): put k v t (put k w t rest) == put k w t (put k v t rest),
        trunc: isSet Self,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Store {
    Sound,
    IgnoresTime,
    KeepsFirstOfTie,
    EvictsNeighbour,
    TruncatesTime,
    KeepsOldTime,
}

type State = BTreeMap<u8, (u64, u8)>;

impl MapFold<u8, u8> for Store {
    type Output = State;

    fn empty(&self) -> State {
        State::new()
    }

    fn put(&self, &k: &u8, &v: &u8, &time: &u64, mut state: State) -> State {
        let time = if *self == Store::TruncatesTime { time & 0xffff_ffff } else { time };
        if *self == Store::EvictsNeighbour {
            state.retain(|other, _| *other == k || other % 16 != k % 16);
        }
        let entry = state.entry(k).or_insert((time, v));
        match self {
            Store::IgnoresTime => *entry = (time, v),
            Store::KeepsFirstOfTie if time == entry.0 => {}
            Store::KeepsOldTime if time > entry.0 => entry.1 = v,
            _ => *entry = (time, v).max(*entry),
        }
        state
    }
}

/// What a reader of the store sees.
fn visible(state: &State) -> Vec<(u8, u8)> {
    state.iter().map(|(k, (_, v))| (*k, *v)).collect()
}

fn wide() -> Trials {
    Trials::new().draw(prop_oneof![0..4u64, any::<u64>()])
}

#[test]
fn the_sound_store_passes() {
    MapPath::check(&Store::Sound).unwrap();
    MapPath::check_by(&Store::Sound, visible, &wide()).unwrap();
}

#[test]
fn the_defaults_find_ordinary_bugs() {
    assert_eq!(MapPath::check(&Store::IgnoresTime).unwrap_err().law(), "stale");
    assert_eq!(MapPath::check(&Store::KeepsFirstOfTie).unwrap_err().law(), "tie");
    assert_eq!(MapPath::check(&Store::EvictsNeighbour).unwrap_err().law(), "apart");
}

#[test]
fn a_strategy_reaches_large_times() {
    assert!(MapPath::check_with(&Store::TruncatesTime, &wide()).is_err());
}

#[test]
fn an_observer_sees_a_wrong_winner() {
    assert!(MapPath::check_by(&Store::KeepsOldTime, visible, &wide()).is_err());
}

hit::hit! {
    #[derive(Values)]
    pub data Switch { off: Self, toggle(before: Self): Self, twice: toggle (toggle off) == off }
}

struct Presses;

impl SwitchFold for Presses {
    type Output = u64;

    fn off(&self) -> u64 {
        0
    }

    fn toggle(&self, before: u64) -> u64 {
        before + 1
    }
}

/// To the second observer both ends of `twice` look the same, until they are toggled once more.
#[test]
fn a_context_shows_hidden_state() {
    SwitchPath::check_by(&Presses, |n: &u64| n % 2 == 1, &Trials::new()).unwrap();
    assert!(SwitchPath::check_by(&Presses, |n: &u64| *n == 1, &Trials::new()).is_err());
}

#[test]
fn values_take_other_derives() {
    assert!(MapValue::<u8, u8>::empty() < MapValue::put(0, 0, 0, MapValue::empty()));
}
