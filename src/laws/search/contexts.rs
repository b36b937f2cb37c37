//! Puts an instance of a law inside constructors. The law may be of the type itself, or of one that it holds.

use std::ptr;

use super::{Agenda, Binding, Goal, OVERSIZE, Scope, Search, Target};
use crate::laws::schema::{Field, Schema, Ty, reachable};
use crate::laws::unification::Term;

/// A field that a later type depends on cannot differ between the two sides.
fn is_independent(field: &&Field) -> bool {
    !field.is_index
}

/// The schemas that values of these types can hold.
fn held(types: impl Iterator<Item = &'static Ty>) -> Vec<&'static Schema> {
    let mut schemas: Vec<&Schema> = Vec::new();
    for ty in types {
        ty.walk(&mut |part| match part {
            Ty::Data(schema, ..) if !schemas.iter().any(|known| ptr::eq(*known, schema())) => {
                schemas.push(schema())
            }
            _ => {}
        });
    }
    reachable(schemas)
}

/// The laws that can stand inside a point of this type, each with its type.
pub(in crate::laws) fn nestable_laws(schema: &'static Schema) -> Vec<(&'static Schema, usize)> {
    let fields = schema.points.iter().flat_map(|point| point.fields).filter(is_independent);
    let of_type = |inner: &'static Schema| {
        let indices = inner.points.first().map_or(0, |point| point.indices.len());
        (0..inner.laws.len())
            .filter(move |&at| inner.laws[at].indices.len() == indices)
            .map(move |at| (inner, at))
    };
    held(fields.map(|field| &field.ty)).into_iter().flat_map(of_type).collect()
}

impl Search<'_> {
    pub(super) fn can_hold_law(&self, ty: &'static Ty, scope: &Scope) -> bool {
        let Target::Context(wanted, _) = self.query.target else { return false };
        let mut through_parameter = false;
        ty.walk(&mut |part| {
            if let Ty::Generic(position) = part
                && let Binding::Type(ty, outer) = &scope.types[*position]
            {
                through_parameter |= self.can_hold_law(ty, outer);
            }
        });
        through_parameter || held([ty].into_iter()).iter().any(|schema| ptr::eq(*schema, wanted))
    }

    /// Makes the goal an end of the law, or a point with that inside one of its fields.
    pub(super) fn surround_law(
        &mut self,
        schema: &'static Schema,
        goal: &Goal,
        outer: &Scope,
        indices: &[Term],
        agenda: Agenda,
    ) -> Option<()> {
        let Target::Context(wanted, law) = self.query.target else { return None };
        let mut carriers = Vec::new();
        for (number, point) in schema.points.iter().enumerate() {
            let fields =
                point.fields.iter().enumerate().filter(|(_, field)| {
                    is_independent(field) && self.can_hold_law(&field.ty, outer)
                });
            carriers.extend(fields.map(|(position, _)| (number, position)));
        }
        if ptr::eq(schema, wanted) && (goal.law_depth == Some(0) || carriers.is_empty()) {
            return self.place_law(schema, law, goal, outer, indices, agenda);
        } else if carriers.is_empty() || goal.size <= -OVERSIZE {
            return None;
        }
        // The simplest choices lead to the law, and not round a recursion.
        carriers
            .sort_by_key(|&(number, position)| schema.points[number].fields[position].is_recursive);
        let first = self.first_choice(|search| search.random(carriers.len() as u64));
        self.choose(first, carriers.len() as u64, false, |search, choice| {
            let (number, position) = carriers[choice as usize];
            search.place_point(
                schema,
                (number, Some(position)),
                goal,
                outer,
                indices,
                agenda.clone(),
            )
        })
    }

    pub(super) fn place_law(
        &mut self,
        schema: &Schema,
        law: usize,
        goal: &Goal,
        outer: &Scope,
        indices: &[Term],
        mut agenda: Agenda,
    ) -> Option<()> {
        let parts = self.expand(&schema.laws[law], goal, None, outer, indices, &mut agenda)?;
        self.unifier.equate(&goal.term, &Term::Law(Term::Node(law, parts.into()).into()))?;
        self.meet(agenda)
    }
}
