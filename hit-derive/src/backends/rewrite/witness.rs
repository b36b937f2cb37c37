//! The witness of a postulated block: native `data` on which Agda checks positivity and size itself.
//!
//! ```text
//! data V : Set where                       postulate V : Set
//!   sup : (A : U) → (El A → V) → V           sup : (A : U) → (El A → V) → V
//!   loop : (v : V) → V                       loop : (v : V) → v ≡ v
//! ```
//!
//! Every constructor keeps its arguments. Each type of paths gives way to the type that they are in,
//! and indices in the block are dropped.

use std::collections::HashMap;

use crate::derive::{Deriver, Witness, WitnessType};
use hit_base::Collect;
use hit_kernel::{Definition, Global, Replace, Role, Term, Var};
use hit_logic::signature::{Signature, Sort};

impl Deriver<'_, '_> {
    pub(super) fn witness(&mut self, signature: &Signature) -> Witness {
        let declare = |sort: &Sort| {
            let plain_indices = (sort.indices.iter())
                .filter(|index| index.recursion.is_none())
                .map(|index| index.var.clone())
                .collect_vec();
            let family = Term::pi(&plain_indices, Term::sort(signature.level.clone()));
            let ty = self.kernel.abstracted(&signature.declared, &family);
            let global = self.kernel.declare(Definition::generated(ty, Role::Data));
            WitnessType { global, postulated: sort.global, family, constructors: Vec::new() }
        };
        let mut types = signature.sorts.iter().map(declare).collect_vec();
        let natives = signature.sorts.iter().zip(&types);
        let natives = natives.map(|(sort, native)| (sort.global, (sort, native.global))).collect();
        let mut erasure = PathErasure { natives, copies: HashMap::new() };
        for constructor in &signature.constructors {
            let ty = Term::pi(&constructor.vars(), constructor.result.ty.clone());
            types[constructor.sort].constructors.push((constructor.global, erasure.replaced(&ty)));
        }
        Witness { parameters: signature.declared.clone(), types }
    }
}

/// The type that the elements or the paths of `ty` are in.
fn carrier(ty: &Term) -> &Term {
    match ty.spine() {
        (Term::Global(Global::PATH), [_, base, _, _]) => carrier(&base.value),
        _ => ty,
    }
}

struct PathErasure<'s> {
    /// Each postulated type, with the native one that stands for it.
    natives: HashMap<Global, (&'s Sort<'s>, Global)>,
    copies: HashMap<Var, Var>,
}

impl Replace for PathErasure<'_> {
    fn copies(&mut self) -> &mut HashMap<Var, Var> {
        &mut self.copies
    }

    fn replacement(&mut self, term: &Term) -> Option<Term> {
        let (Term::Global(head), args) = carrier(term).spine() else { return None };
        let &(sort, native) = self.natives.get(head)?;
        let (parameters, indices) = args.split_at(args.len().saturating_sub(sort.indices.len()));
        let plain_indices = (indices.iter().zip(&sort.indices))
            .filter_map(|(arg, index)| index.recursion.is_none().then_some(arg));
        let kept = (parameters.iter().chain(plain_indices))
            .map(|arg| arg.map(|term| self.replaced(term)))
            .collect_vec();
        Some(Term::from(native).apply(kept))
    }
}
