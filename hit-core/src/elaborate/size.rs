//! How large a universe a `data` needs. Under `--without-K`, indices count as well as arguments.

use super::Data;
use crate::kernel::{Global, Kernel, Term, Value, Var};

impl Data<'_> {
    /// The least level that holds the indices and the arguments of constructors of these types.
    /// A type that no level holds is left out: it is refused later.
    pub fn needed_level(&self, kernel: &Kernel, constructors: &[Term]) -> Term {
        let mut needed = Term::from(Global::LZERO);
        let telescopes = constructors.iter().map(|ty| kernel.open_all(&kernel.value(ty)).0);
        for telescope in [self.indices.clone()].into_iter().chain(telescopes) {
            kernel.refuel();
            for (_, level) in self.argument_levels(kernel, &telescope) {
                let Some(level) = level.filter(|level| !kernel.value(level).is_gap()) else {
                    continue;
                };
                needed =
                    kernel.quote(&kernel.value(&Term::from(Global::LMAX).call([needed, level])));
            }
        }
        needed
    }

    /// For each variable of a telescope, the level that the type needs to hold it, if any does.
    /// Of a function that returns the type itself, only the domains count.
    pub fn argument_levels<'v>(
        &self,
        kernel: &Kernel,
        telescope: &'v [Var],
    ) -> Vec<(&'v Var, Option<Term>)> {
        let level = |var: &Var| {
            let (domains, result) = kernel.open_all(&kernel.value(&var.ty));
            let result = kernel.expand(&result);
            let recursive = kernel.find(
                &result,
                &|part| matches!(part, Term::Global(found) if *found == self.global),
            );
            let measured = if recursive.is_some() {
                Term::pi(&domains, Global::UNIT.into())
            } else {
                var.ty.clone()
            };
            match kernel.sort_of(&kernel.value(&measured)) {
                Value::Sort(level) => Some(kernel.level(&level).term(kernel))
                    .filter(|level| telescope.iter().all(|var| !kernel.mentions(level, var))),
                gap if gap.is_gap() => Some(kernel.quote(&gap)),
                _ => None,
            }
        };
        telescope.iter().map(|var| (var, level(var))).collect()
    }
}
