//! The terms that a spec has built in.

use super::Translator;
use crate::scope::DefinitionId;
use crate::terms::{Argument, Operation, Read, Term, fault};

/// The names of Agda's own modules, and what a spec calls them.
const PRIMITIVES: [(&str, &str); 22] = [
    ("Nat", "Nat"),
    ("zero", "zero"),
    ("suc", "suc"),
    ("_+_", "add"),
    ("_*_", "multiply"),
    ("Bool", "Bool"),
    ("true", "true"),
    ("false", "false"),
    ("String", "String"),
    ("⊤", "Unit"),
    ("tt", "tt"),
    ("List", "List"),
    ("[]", "nil"),
    ("_∷_", "cons"),
    ("Maybe", "Maybe"),
    ("nothing", "nothing"),
    ("just", "just"),
    ("Σ", "Sigma"),
    ("_,_", "comma"),
    ("fst", "fst"),
    ("snd", "snd"),
    ("_≡_", "Path"),
];

pub(super) const TRUNCATIONS: [&str; 4] = ["isProp", "isSet", "isGroupoid", "is2Groupoid"];

impl<'a> Translator<'_, 'a> {
    /// What a spec calls a definition of Agda's own modules.
    pub(super) fn primitive(&self, definition: DefinitionId) -> Option<&'static str> {
        let name = self.resolver.world.definitions[definition].name.text;
        let is_not_the_hosts =
            self.resolver.host_identity.is_some_and(|identity| identity != definition);
        let row = PRIMITIVES
            .iter()
            .find(|(in_agda, _)| *in_agda == name && !(name == "_≡_" && is_not_the_hosts));
        row.filter(|_row| self.resolver.world.is_primitive(definition)).map(|(_, in_spec)| *in_spec)
    }

    /// The term with a built-in head in place of its own. Carried terms keep theirs where they can.
    pub(super) fn as_builtin(&mut self, term: &Term<'a>) -> Read<Option<Term<'a>>> {
        let with_head =
            |name| Ok(Some(Term::builtin(name, term.spine().1.iter().cloned(), term.span)));
        match self.resolver.builtin(term) {
            Some("TYPE") => return with_head("Set"),
            Some("LEVEL") => return with_head("Level"),
            Some("LEVELZERO") => return with_head("lzero"),
            Some("LEVELSUC") => return with_head("lsuc"),
            Some("LEVELMAX") => return with_head("lmax"),
            _ => {}
        }
        let is_guessed = term.meanings()[0].is_guessed();
        let is_understood = self.declares() || is_guessed;
        if let Some(operation) = self.as_operation(term, is_understood) {
            return Ok(Some(operation));
        }
        let Some(head) =
            term.head().filter(|head| is_understood && !self.frame.members.contains_key(head))
        else {
            return Ok(None);
        };
        if let Some(name) = self.primitive(head) {
            return with_head(name);
        } else if let Some(ours) = self.as_path_type(term)? {
            return Ok(Some(ours));
        } else if self.resolver.stands_for_equality(head) {
            return with_head("Path");
        } else if self.resolver.builtin(term) == Some("PATHP") {
            return fault(term.span, "a `PathP` has to be given its type and both ends");
        }
        Ok(None)
    }

    /// Whether our paths take the place of this identity type, or else of those of Cubical Agda.
    pub(super) fn replaces(&mut self, identity: Option<DefinitionId>) -> bool {
        identity.is_none_or(|identity| self.resolver.stands_for_equality(identity))
    }

    /// A type of paths or a truncation under another name. A longer abbreviation keeps its name.
    fn as_path_type(&mut self, term: &Term<'a>) -> Read<Option<Term<'a>>> {
        let given = term.explicit_arguments();
        if let Some((level, path)) = self.resolver.truncation(term)
            && self.replaces(path.identity)
        {
            return Ok(TRUNCATIONS.get(level - 1).map(|name| {
                Term::builtin(name, [Argument::explicit(given[0].clone())], term.span)
            }));
        }
        let Some(path) = self.resolver.path_type(term) else { return Ok(None) };
        let is_given = |end: &Term<'a>| given.iter().any(|argument| argument.is_like(end));
        if !self.replaces(path.identity) || !path.ends.iter().all(is_given) {
            return Ok(None);
        }
        self.without_interval(path, term.span, false).map(Some)
    }

    /// An operation on paths. Unless all terms are understood, only one on paths of the block.
    fn as_operation(&mut self, term: &Term<'a>, is_understood: bool) -> Option<Term<'a>> {
        let mut meanings = term.meanings().iter().map(|meaning| meaning.definition);
        let is_about_block = self.frame.is_in_end && self.is_element(term);
        if !is_understood && !is_about_block || self.is_built_in_block(term) {
            return None;
        }
        let (definition, (operation, identity)) = meanings
            .find_map(|definition| Some((definition, self.resolver.operation(definition)?)))?;
        let name = match operation {
            _ if !is_about_block && !self.replaces(identity) => return None,
            Operation::Refl => {
                return Some(Term::builtin(
                    "refl",
                    self.point_of_refl(definition, term),
                    term.span,
                ));
            }
            Operation::Sym => "sym",
            Operation::Trans => "trans",
            Operation::Ap => "ap",
            // The cubical back end would make a `PathP` of it, which is another type.
            Operation::Transport if is_about_block && self.is_cubical => return None,
            Operation::Transport => "transport",
        };
        // The implicit arguments may stand in another order than ours.
        let mut arguments: Vec<Argument> =
            term.spine().1.iter().filter(|argument| argument.is_explicit()).cloned().collect();
        let paths = match operation {
            Operation::Ap | Operation::Transport => 1..2,
            _ => 0..2,
        };
        for argument in arguments.iter_mut().take(paths.end).skip(paths.start) {
            argument.term = self.as_path(&argument.term);
        }
        Some(Term::builtin(name, arguments, term.span))
    }

    /// The `{x = a}` of `refl {x = a}`, if that is given in any way.
    fn point_of_refl(&mut self, definition: DefinitionId, term: &Term<'a>) -> Option<Argument<'a>> {
        let (binders, _) = self.resolver.signature(definition).ok()?.telescope();
        let (mut given, mut point) = (term.spine().1.iter().peekable(), None);
        for binder in &binders {
            point = given.next_if(|argument| binder.takes(argument));
        }
        point.map(|point| Argument { label: Some("x"), ..Argument::implicit(point.term.clone()) })
    }
}
