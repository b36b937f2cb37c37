//! The names of Agda that stand for built-in ones of a spec.

use hit_parser::syntax::{Argument, ArgumentStyle, Term, TermKind};

use super::frame::{Read, apply, builtin, fault};
use super::lexer::Tokens;
use super::lookup::{Found, Space};
use super::world::{Exporter, Kind, Layer};
use super::{Purpose, Translator};

/// These names mean the built-in ones, whichever library defines them.
const USUAL_TYPES: [&str; 7] =
    ["_≡_", "Path", "Square", "isProp", "isSet", "isGroupoid", "is2Groupoid"];
const USUAL_OPERATIONS: [&str; 7] = ["refl", "sym", "_∙_", "trans", "ap", "cong", "subst"];

impl<'a> Translator<'_, 'a> {
    /// The built-in that a declaration is, or stands for by its name.
    pub(crate) fn as_builtin(&mut self, declaration: usize) -> Option<&'a str> {
        let own = &self.world.declarations[declaration];
        let (name, is_outermost) =
            (own.name.text, own.site.sections.is_empty() && own.path.is_empty());
        let stands_in = match (&own.kind, self.purpose) {
            (Kind::Builtin(name), _) => return Some(name),
            (Kind::Function { .. }, Purpose::Derive) => self.is_cubical,
            // Agda never sees the original then, so the file's own types mean what it says.
            (Kind::Function { .. }, Purpose::Declare) => {
                own.site.file != self.file || USUAL_OPERATIONS.contains(&name)
            }
            (Kind::Data(_), Purpose::Declare) => self.world.is_equality(declaration),
            (&Kind::Constructor { data, .. }, _) => {
                name == "refl" && self.as_builtin(data).is_some()
            }
            _ => false,
        };
        let usual = self.world.import("Agda.Usual").filter(|_| {
            stands_in
                && is_outermost
                && (USUAL_TYPES.contains(&name) || USUAL_OPERATIONS.contains(&name))
        })?;
        match self.world.in_layer(Layer::Open(Exporter::Module(usual)), Space::Names, name)[..] {
            [Found::Name(own, _)] => self.as_builtin(own),
            _ => None,
        }
    }

    pub(crate) fn builtin_of(&mut self, name: &'a str) -> Option<&'a str> {
        let (first, _) = *self.meanings(name).first().filter(|_| self.local(name).is_none())?;
        self.as_builtin(first)
    }

    pub(crate) fn builtin_call(
        &mut self,
        name: &str,
        mention: Tokens<'a>,
        mut arguments: Vec<Argument>,
        whole: Tokens<'a>,
    ) -> Read<Term> {
        let (place, span) = (self.frame.span(mention), self.frame.span(whole));
        let are_explicit = |count| {
            arguments.len() == count
                && arguments
                    .iter()
                    .all(|argument| matches!(argument.style, ArgumentStyle::Explicit))
        };
        let both = |arguments: &[Argument]| Box::new([0, 1].map(|at| arguments[at].term.clone()));
        let value = match name {
            "Set" => {
                return Ok(apply(
                    Term { value: TermKind::Name("Set".into()), span: place },
                    arguments,
                    span,
                ));
            }
            "comma" if are_explicit(2) => TermKind::Pair(both(&arguments)),
            "Path" if are_explicit(2) => return Ok(self.equation(None, *both(&arguments), span)),
            "PathIn" if are_explicit(3) => {
                let ty = arguments.remove(0).term;
                return Ok(self.equation(Some(ty), *both(&arguments), span));
            }
            "~" => match &arguments[..] {
                [Argument { term: Term { value: TermKind::Name(line), .. }, .. }]
                    if self.frame.lines.contains(line) =>
                {
                    TermKind::Name(format!("~ {line}"))
                }
                _ => return fault(whole, "`~` can only reverse the variable of a `PathP`"),
            },
            "PathP" | "PathIn" => {
                return fault(whole, "a type of paths has to be given its type and both ends");
            }
            _ => return Ok(apply(builtin(name, place), arguments, span)),
        };
        Ok(Term { value, span })
    }
}
