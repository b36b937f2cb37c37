//! How a block is declared in Agda.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hit_base::{Problem, Sink, Span, Warning};
use hit_parser::syntax::Omit;

use super::Signature;

#[derive(Clone, PartialEq)]
pub enum Encoding {
    /// Postulates, with rewrite rules for the points.
    Postulated,
    /// The fields of a record. For each constructor, it says whether that has rules.
    Assumed(Vec<bool>),
    /// A native `data` for each type. Their constructors come in this order of types.
    Separate(Vec<usize>),
    /// One native family over a type of tags, which has the constructors of all.
    Tagged,
    /// One of those two, with a hidden cubical constructor for each path. To users it is as if postulated.
    Bridged(Box<Encoding>),
}

impl Encoding {
    /// How its `data` is declared, if it has any.
    pub fn of_data(&self) -> &Self {
        if let Encoding::Bridged(inner) = self { inner } else { self }
    }

    pub fn is_tagged(&self) -> bool {
        *self.of_data() == Encoding::Tagged
    }

    /// Whether Agda knows the constructors as such, so that functions can match on them.
    pub fn is_native(&self) -> bool {
        matches!(self, Encoding::Separate(_) | Encoding::Tagged)
    }
}

impl Signature<'_> {
    /// Separate types if they can be, and else one family.
    pub fn native_encoding(&self) -> Encoding {
        self.order_of_types().map_or(Encoding::Tagged, Encoding::Separate)
    }

    /// What the spec asks of this block in vain.
    pub fn warning(&self) -> Option<(Span, Warning)> {
        let name = &self.syntax.types[0].header.name;
        let wanted = &self.syntax.wanted;
        (self.encoding == Encoding::Postulated
            && wanted.omitted.contains(&Omit::Rules)
            && !wanted.derived.contains(&"Map"))
        .then(|| (name.span, Warning::RulesAreNeeded { data: name.value.clone() }))
    }

    /// A `data` in an `extern` has to be one that Agda could have declared.
    pub(super) fn require_native_if_imported(&self, sink: &Sink) {
        let Some(home) = &self.syntax.home else { return };
        let reason = match self.encoding {
            Encoding::Separate(_) => return,
            Encoding::Postulated | Encoding::Assumed(_) | Encoding::Bridged(_) => {
                "a type with paths is native only in Cubical Agda; use `#![backend = \"cubical\"]`"
            }
            Encoding::Tagged => {
                "its types need each other's constructors, which no `data` of Agda's can"
            }
        };
        let name = &self.sorts[0].syntax.header.name;
        let what = format!("`{}` as a type of `{}`", name.value, home.value);
        sink.report(name.span, Problem::Unsupported { what, reason: reason.into() });
    }

    /// An order in which each type's constructors mention only their own type's and earlier ones.
    fn order_of_types(&self) -> Option<Vec<usize>> {
        let (constructors, count) = (&self.constructors, self.sorts.len());
        let mut needed_by = vec![Vec::new(); count];
        let mut unmet = vec![0; count];
        for constructor in constructors {
            let needed = constructor.mentions.iter().map(|&at| constructors[at].sort);
            for other in needed.filter(|other| *other != constructor.sort) {
                needed_by[other].push(constructor.sort);
                unmet[constructor.sort] += 1;
            }
        }
        let mut ready = BinaryHeap::new();
        (0..count).filter(|&sort| unmet[sort] == 0).for_each(|sort| ready.push(Reverse(sort)));
        let mut order = Vec::new();
        while let Some(Reverse(sort)) = ready.pop() {
            order.push(sort);
            for &waiting in &needed_by[sort] {
                unmet[waiting] -= 1;
                if unmet[waiting] == 0 {
                    ready.push(Reverse(waiting));
                }
            }
        }
        (order.len() == count).then_some(order)
    }
}
