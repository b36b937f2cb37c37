//! What is declared together: the types of a block, and the functions and records among them.

use std::collections::HashSet;

use super::{DefinitionId, Kind, World};
use crate::syntax::Expr;

impl World<'_> {
    /// The types that get their eliminators together with this one: the `data` of its block, and the
    /// records among them that hold their elements and can be matched on. Any other record stands alone.
    pub fn types_with(&self, ty: DefinitionId) -> Vec<DefinitionId> {
        let Some(block) = self.data(ty).map(|data| data.block) else { return vec![ty] };
        let is_in_block =
            |&other: &DefinitionId| self.data(other).is_some_and(|data| data.block == block);
        let data: Vec<DefinitionId> = self.declared_with(ty).filter(is_in_block).collect();
        let is_matched = |&record: &DefinitionId| {
            self.data(record).is_none() && self.with_constructors(record).len() > 1
        };
        let mut types =
            [&data[..], &Vec::from_iter(self.hiding(&data).into_iter().filter(is_matched))]
                .concat();
        types.sort_unstable();
        types
    }

    pub fn with_constructors(&self, ty: DefinitionId) -> Vec<DefinitionId> {
        let constructors =
            self.type_of(ty).into_iter().flat_map(|ty| ty.constructors.iter().flatten());
        [ty].into_iter().chain(constructors.copied()).collect()
    }

    /// The modules and records among them have groups of their own, which lie in between.
    fn declared_with(&self, member: DefinitionId) -> impl Iterator<Item = DefinitionId> {
        let (group, file) = (self.definitions[member].group, self.definitions[member].site.file);
        let later = (group..self.definitions.len())
            .take_while(move |&other| self.definitions[other].site.file == file);
        later.filter(move |&other| self.definitions[other].group == group)
    }

    /// What is declared together with these types, and has one of them in its definition. That is
    /// judged by words alone, so it errs on the side of finding too much.
    pub fn hiding(&self, types: &[DefinitionId]) -> HashSet<DefinitionId> {
        let others: Vec<DefinitionId> =
            self.declared_with(types[0]).filter(|other| !types.contains(other)).collect();
        let mut found = types.to_vec();
        while let Some(&next) = others
            .iter()
            .find(|&&other| !found.contains(&other) && self.is_defined_by(other, &found))
        {
            found.push(next);
        }
        found.into_iter().skip(types.len()).collect()
    }

    fn is_defined_by(&self, definition: DefinitionId, targets: &[DefinitionId]) -> bool {
        let mentions = |written: &Expr| {
            targets.iter().map(|&target| &self.definitions[target]).any(|target| {
                let has = |wanted: &str| {
                    written.has_name(&mut |word| {
                        word.rsplit('.')
                            .next()
                            .is_some_and(|word| word.trim_matches('_') == wanted.trim_matches('_'))
                    })
                };
                let mut notation = target.syntax.into_iter().flat_map(|syntax| syntax.notation);
                has(target.name.text)
                    || target.name.text.split('_').all(|word| word.is_empty() || has(word))
                    || notation.any(|word| has(word))
            })
        };
        let type_of = |part: &DefinitionId| match self.definitions[*part].kind {
            Kind::Constructor { ty, .. } => ty,
            Kind::Field(ty) => Some(ty),
            _ => None,
        };
        match &self.definitions[definition].kind {
            // What a `with` leads to is not read.
            Kind::Function { clauses, .. } => clauses
                .iter()
                .any(|(clause, _)| clause.right.as_ref().map_or(clause.has_with, mentions)),
            // What is under a delay has no hypothesis to lose.
            Kind::Type(ty) if ty.is_coinductive => false,
            Kind::Type(ty) => ty
                .constructors
                .iter()
                .chain(&ty.fields)
                .flatten()
                .filter_map(type_of)
                .any(|ty| mentions(&ty)),
            _ => false,
        }
    }
}
