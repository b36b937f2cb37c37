//! Computing with abbreviations. A function that matches on its arguments computes only on numerals.

use super::{Binder, Resolver, Term, TermKind};
use crate::scope::Kind;

impl<'a> Resolver<'a> {
    /// Unfolds the head once, if it is an abbreviation or the projection of a known field.
    pub fn unfold(&mut self, term: &Term<'a>) -> Option<Term<'a>> {
        let (definition, arguments) = (term.head()?, term.spine().1);
        if let Kind::Field(_) = self.world.definitions[definition].kind {
            return self.project(definition, term);
        }
        let Ok(body) = self.body(definition) else {
            return self.unfold_at_numeral(definition, term);
        };
        // It would unfold for ever.
        if body.find(&mut |part| part.head() == Some(definition)).is_some() {
            return None;
        }
        self.spend(body.size, term.span).ok()?;
        Some(self.applied(body, arguments, term.span).ok()?.at(term.span))
    }

    fn project(&mut self, field: usize, term: &Term<'a>) -> Option<Term<'a>> {
        let arguments = term.spine().1;
        let position = arguments.iter().position(|argument| argument.is_explicit())?;
        let element =
            self.nested(term.span, |resolver| Ok(resolver.whnf(&arguments[position].term))).ok()?;
        let value = match &element.kind {
            TermKind::Record(fields) => {
                &fields.iter().find(|(name, _)| *name == self.world.definitions[field].name.text)?.1
            }
            _ => {
                let mut records = element.meanings().iter().filter_map(|meaning| {
                    self.world.type_of(self.world.owner(meaning.definition)?)?.fields.as_ref()
                });
                let fields = records.find(|fields| fields.contains(&field))?;
                let is_explicit = |field: &&usize| {
                    self.world.definitions[**field].visibility
                        == crate::syntax::Visibility::Explicit
                };
                let rank = fields.iter().filter(is_explicit).position(|other| *other == field)?;
                *element.explicit_arguments().get(rank)?
            }
        };
        self.applied(value.clone(), &arguments[position + 1..], term.span).ok()
    }

    /// Unfolds the head as far as that goes.
    pub fn whnf(&mut self, term: &Term<'a>) -> Term<'a> {
        let mut term = term.clone();
        while let Some(next) = self.unfold(&term) {
            term = next;
        }
        term
    }

    /// The binders of a function type, also those behind abbreviations, and what they lead to.
    pub fn open_all(&mut self, ty: &Term<'a>) -> (Vec<Binder<'a>>, Term<'a>) {
        let (mut binders, mut result) = (Vec::new(), ty.clone());
        while let TermKind::Function(binder, rest) = &self.whnf(&result).kind {
            binders.push(binder.clone());
            result = rest.clone();
        }
        (binders, result)
    }

    /// What the head of a term is bound as by a `BUILTIN` pragma.
    pub fn builtin(&self, term: &Term<'a>) -> Option<&'a str> {
        self.world.definitions[term.head()?].builtin
    }
}
