//! The parameters that a recursive argument changes, as `x` in `acc : (∀ y → y < x → Acc y) → Acc x`.
//!
//! The eliminators treat them as indices. That is known to be right only for a block without paths.

use hit_base::Collect;

use super::Block;
use hit_kernel::{Global, Kernel, Term, Value, Var};

impl Block<'_> {
    pub(super) fn varying_parameters(&self, kernel: &mut Kernel) -> Vec<bool> {
        let mut varies = vec![false; self.parameters.len()];
        if varies.is_empty() || !self.can_vary(kernel) {
            return varies;
        }
        let mut is_left_out = varies.clone();
        for constructor in &self.constructors {
            let _budget = kernel.fresh_budget();
            let (arguments, _) = kernel.expand(&kernel.value(&constructor.ty)).telescope();
            let is_occurrence =
                |part: &Term| matches!(part, Term::Apply(head, _) if self.is_type(head));
            let occurrences =
                arguments.iter().flat_map(|argument| kernel.find_all(&argument.ty, &is_occurrence));
            for occurrence in occurrences.collect_vec() {
                for (position, (parameter, given)) in
                    self.parameters.iter().zip(occurrence.spine().1).enumerate()
                {
                    is_left_out[position] |= matches!(given.value, Term::Hole);
                    varies[position] |=
                        !kernel.convertible(&Value::var(parameter), &kernel.value(&given.value));
                }
            }
        }
        // What is left to Agda follows from the later parameters, and so changes if all that show it do.
        for position in (0..varies.len()).rev().filter(|&position| is_left_out[position]) {
            let shows = |later: &usize| {
                kernel.mentions(&self.parameters[*later].ty, &self.parameters[position])
            };
            let showing = (position + 1..varies.len()).filter(shows).collect_vec();
            varies[position] |= !showing.is_empty() && showing.iter().all(|&later| varies[later]);
        }
        for position in 0..varies.len() {
            let needs = |(earlier, varies): (&Var, &bool)| {
                *varies && kernel.mentions(&self.parameters[position].ty, earlier)
            };
            varies[position] |= self.parameters.iter().zip(&varies).any(needs);
        }
        varies
    }

    fn is_type(&self, term: &Term) -> bool {
        matches!(term, Term::Global(global) if self.sorts.iter().any(|sort| sort.global == *global))
    }

    /// It has no paths, and Agda declares it as it stands.
    fn can_vary(&self, kernel: &Kernel) -> bool {
        let mentions_block = |term: &Term| kernel.find(term, &|part| self.is_type(part)).is_some();
        let is_path = |part: &Term| matches!(part.spine(), (Term::Global(Global::PATH | Global::SQUARE), [_, base, ..]) if mentions_block(&base.value));
        let has_path = self.constructors.iter().any(|constructor| {
            let _budget = kernel.fresh_budget();
            kernel.find(&kernel.expand(&kernel.value(&constructor.ty)), &is_path).is_some()
        });
        let mut indices = self.sorts.iter().flat_map(|sort| &sort.indices);
        !has_path && (self.syntax.home.is_some() || !indices.any(|index| mentions_block(&index.ty)))
    }
}
