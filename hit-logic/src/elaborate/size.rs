//! How large a universe a block needs. Under `--without-K`, indices count as well as arguments.

use super::Block;
use hit_base::Collect;
use hit_kernel::{Global, Kernel, Role, Term, Value, Var};

impl Block<'_> {
    /// The least level that holds the indices and the arguments of the constructors.
    /// A type that no level holds is left out: it is refused later.
    pub fn needed_level(&self, kernel: &Kernel) -> Term {
        let mut needed = Term::from(Global::LZERO);
        let telescopes = self
            .constructors
            .iter()
            .map(|constructor| kernel.open_all(&kernel.value(&constructor.ty)).0);
        for telescope in self.sorts.iter().map(|sort| sort.indices.clone()).chain(telescopes) {
            let _budget = kernel.fresh_budget();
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

    /// For each variable of a telescope, the level that the block needs to hold it, if any does.
    pub fn argument_levels<'v>(
        &self,
        kernel: &Kernel,
        telescope: &'v [Var],
    ) -> Vec<(&'v Var, Option<Term>)> {
        let level = |var: &Var| match kernel
            .sort_of(&kernel.value(&self.measured(kernel, &kernel.value(&var.ty))))
        {
            Value::Sort(level) => Some(kernel.level(&level).term(kernel))
                .filter(|level| telescope.iter().all(|var| !kernel.mentions(level, var))),
            gap if gap.is_gap() => Some(kernel.quote(&gap)),
            _ => None,
        };
        telescope.iter().map(|var| (var, level(var))).collect_vec()
    }

    /// A type as large as the parts of `ty` that are not in the block, whose own level may be open.
    fn measured(&self, kernel: &Kernel, ty: &Value) -> Term {
        let is_in_block = |part: &Term| matches!(part, Term::Global(global) if self.sorts.iter().any(|sort| sort.global == *global));
        if kernel.find(&kernel.expand(ty), &is_in_block).is_none() {
            return kernel.quote(ty);
        }
        let function = |domain: Term, rest: &dyn Fn(&Var) -> Value| {
            let var = Var::suggested("x", domain);
            Term::pi(std::slice::from_ref(&var), self.measured(kernel, &rest(&var)))
        };
        kernel.guarded(Term::Error, || match kernel.whnf(ty) {
            Value::Pi(closure) => {
                function(self.measured(kernel, &kernel.domain(&closure)), &|var| {
                    kernel.instantiate(&closure, Value::var(var))
                })
            }
            Value::Lambda(closure) => self.measured(kernel, &kernel.open(&closure).1),
            ty => match ty.as_global() {
                Some((Global::LIST | Global::MAYBE, [_, element])) => {
                    self.measured(kernel, &element.value)
                }
                Some((Global::SIGMA, [_, _, first, family])) => {
                    function(self.measured(kernel, &first.value), &|var| {
                        kernel.apply_var(&family.value, var)
                    })
                }
                _ if kernel.find(&kernel.normal_form(&ty), &is_in_block).is_none() => {
                    kernel.normal_form(&ty)
                }
                // A container is as large as what it holds, and as it is when it holds nothing large.
                Some((container, args))
                    if matches!(kernel[container].role, Role::Data)
                        && !is_in_block(&container.into())
                        && ![Global::PATH, Global::SQUARE].contains(&container) =>
                {
                    let least = |value: &Value| {
                        if kernel.resolve(value).is_gap() {
                            Global::LZERO.into()
                        } else {
                            kernel.quote(value)
                        }
                    };
                    let empty = Term::from(container).apply(args.iter().map(|arg| arg.map(least)));
                    let held = args.iter().filter(|arg| {
                        kernel.find(&kernel.expand(&arg.value), &is_in_block).is_some()
                    });
                    Term::pi(
                        &held
                            .map(|arg| Var::suggested("x", self.measured(kernel, &arg.value)))
                            .collect_vec(),
                        empty,
                    )
                }
                _ => Global::UNIT.into(),
            },
        })
    }
}
