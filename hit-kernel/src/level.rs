//! Universe levels in normal form: the maximum of a number and of atoms raised by numbers.

use super::{Global, Kernel, Term, Value};

#[derive(Clone, Default)]
pub struct Level {
    /// Zero if an atom is raised at least as far.
    pub(super) constant: u32,
    pub(super) atoms: Vec<(Value, u32)>,
}

impl Kernel {
    /// Whether `value` is `lzero`, or `lsuc` or `lmax` with all its arguments.
    pub fn is_level(&self, value: &Value) -> bool {
        matches!(
            self.resolve(value).as_global(),
            Some((Global::LZERO, []) | (Global::LSUC, [_]) | (Global::LMAX, [_, _]))
        )
    }

    pub fn level(&self, value: &Value) -> Level {
        let mut level = Level::default();
        self.add_level(&mut level, value, 0);
        if level.atoms.iter().any(|(_, raised)| *raised >= level.constant) {
            level.constant = 0;
        }
        level
    }

    fn add_level(&self, level: &mut Level, value: &Value, raised: u32) {
        self.guarded(drop, || {
            let value = self.whnf(value);
            match value.as_global() {
                Some((Global::LZERO, [])) => level.constant = level.constant.max(raised),
                Some((Global::LSUC, [less])) => self.add_level(level, &less.value, raised + 1),
                Some((Global::LMAX, both @ [_, _])) => {
                    both.iter().for_each(|side| self.add_level(level, &side.value, raised));
                }
                _ => self.add_atom(level, value, raised),
            }
        });
    }

    /// Atoms are kept in normal form, so that equal ones are identical.
    fn add_atom(&self, level: &mut Level, mut value: Value, raised: u32) {
        if matches!(&value, Value::Neutral(_, args) if !args.is_empty()) && !value.is_flexible() {
            value = self.value(&self.normal_form(&value));
        }
        match level.atoms.iter_mut().find(|(atom, _)| self.identical(atom, &value)) {
            Some((_, most)) => *most = raised.max(*most),
            None => level.atoms.push((value, raised)),
        }
    }

    /// `small ≤ large`, whatever the atoms are.
    pub fn level_fits(&self, small: &Level, large: &Level) -> bool {
        let covered = |(atom, raised): &(Value, u32)| {
            large.atoms.iter().any(|(other, most)| most >= raised && self.identical(atom, other))
        };
        let floor = large.atoms.iter().map(|(_, raised)| *raised).fold(large.constant, u32::max);
        small.gap().or(large.gap()).is_some()
            || small.constant <= floor && small.atoms.iter().all(covered)
    }
}

impl Level {
    /// An atom that stands for any level.
    pub fn gap(&self) -> Option<&Value> {
        self.atoms.iter().map(|(atom, _)| atom).find(|atom| atom.is_gap())
    }

    /// The number that it is, if it has no atoms.
    pub fn closed(&self) -> Option<u32> {
        self.atoms.is_empty().then_some(self.constant)
    }

    /// The level that gives this one when raised by `amount`.
    pub(super) fn lowered(&self, amount: u32) -> Option<Value> {
        let constant = self.has_constant().then(|| (Value::global(Global::LZERO), self.constant));
        let raise = |(atom, raised): (Value, u32)| {
            Some(
                (0..raised.checked_sub(amount)?)
                    .fold(atom, |less, _| Value::call(Global::LSUC, [less])),
            )
        };
        let parts: Option<Vec<Value>> =
            constant.into_iter().chain(self.atoms.iter().cloned()).map(raise).collect();
        parts?.into_iter().reduce(|left, right| Value::call(Global::LMAX, [left, right]))
    }

    fn has_constant(&self) -> bool {
        self.constant > 0 || self.atoms.is_empty()
    }

    pub fn term(&self, kernel: &Kernel) -> Term {
        if let Some(gap) = self.gap() {
            return kernel.quote(gap);
        }
        let constant = self.has_constant().then(|| (Term::from(Global::LZERO), self.constant));
        let atoms = self.atoms.iter().map(|(atom, raised)| (kernel.quote(atom), *raised));
        let raise = |(atom, raised)| {
            (0..raised).fold(atom, |less, _| Term::from(Global::LSUC).call([less]))
        };
        let parts = constant.into_iter().chain(atoms).map(raise);
        let whole = parts.reduce(|left, right| Term::from(Global::LMAX).call([left, right]));
        whole.unwrap_or(Global::LZERO.into())
    }
}
