//! How a block is declared in Agda.

use std::collections::BTreeSet;

use hit_parser::diagnostic::{Diagnostic, Hint, Problem, Sink};

use super::Checker;

#[derive(Clone, PartialEq)]
pub enum Encoding {
    /// The rewrite back end's, as soon as the block has one path.
    Postulated,
    /// A native `data` for each type. Their constructors come in this order of types.
    Separate(Vec<usize>),
    /// One native family over a type of tags, which has the constructors of all.
    Tagged,
}

impl Checker<'_, '_> {
    pub(super) fn encoding(&self, sink: &Sink) -> Encoding {
        let signature = &self.signature;
        let home = signature.syntax.home.as_ref();
        // On Agda 2.6.2, the eliminators of separate cubical types of this kind can fail to terminate.
        let needs_tags = self.is_cubical() && signature.is_inductive_inductive() && home.is_none();
        let encoding = match self.order_of_types().filter(|_| !needs_tags) {
            _ if signature.is_higher() && !self.is_cubical() => Encoding::Postulated,
            Some(order) => Encoding::Separate(order),
            None => Encoding::Tagged,
        };
        if let (Some(home), Encoding::Postulated | Encoding::Tagged) = (home, &encoding) {
            let reason = match encoding {
                Encoding::Postulated => {
                    "a type with paths is native only in Cubical Agda; use `#![backend = \"cubical\"]`"
                }
                _ => "its types need each other's constructors, which no `data` of Agda's can",
            };
            let what = format!(
                "`{}` as a type of `{}`",
                signature.sorts[0].syntax.header.name.value, home.value
            );
            sink.report(
                signature.sorts[0].syntax.header.name.span,
                Problem::Unsupported { what, reason: reason.into() },
            );
        }
        if encoding == Encoding::Tagged
            && let Some(composite) =
                signature.constructors.iter().find(|constructor| constructor.result.composes())
        {
            let place =
                "in types that need each other's constructors: they are one indexed family in Agda"
                    .into();
            sink.push(
                Diagnostic::new(composite.entry.ty.span, Problem::CubicalComposition { place })
                    .with(Some(Hint::GeneralSquare)),
            );
        }
        encoding
    }

    /// An order in which each type's constructors mention only their own type's and earlier ones.
    fn order_of_types(&self) -> Option<Vec<usize>> {
        let (constructors, count) = (&self.signature.constructors, self.signature.sorts.len());
        let mut needed_by = vec![Vec::new(); count];
        let mut unmet = vec![0; count];
        for constructor in constructors {
            let needed = constructor.mentions.iter().map(|&at| constructors[at].sort);
            for other in needed.filter(|other| *other != constructor.sort) {
                needed_by[other].push(constructor.sort);
                unmet[constructor.sort] += 1;
            }
        }
        let mut ready: BTreeSet<usize> = (0..count).filter(|&sort| unmet[sort] == 0).collect();
        let mut order = Vec::new();
        while let Some(sort) = ready.pop_first() {
            order.push(sort);
            for &waiting in &needed_by[sort] {
                unmet[waiting] -= 1;
                if unmet[waiting] == 0 {
                    ready.insert(waiting);
                }
            }
        }
        (order.len() == count).then_some(order)
    }
}
