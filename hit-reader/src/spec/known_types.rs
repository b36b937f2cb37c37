//! A derived theorem recurses over the types of all arguments, so those cannot be just carried over.

use hit_parser::syntax::{Reference, TermKind as Kind};

use super::Translator;
use super::lowering::builtin;
use crate::terms::{Binder, Read, Term, TermKind, fault};

const COMPARING: [&str; 3] = ["Injective", "Discrete", "IsSet"];

impl<'a> Translator<'_, 'a> {
    pub(super) fn proves_theorems(&self) -> bool {
        self.request.derived.iter().any(|name| COMPARING.contains(name) || *name == "Map")
    }

    /// Unfolds the type of a binder, if it is a sort or a family of sorts under another name, as `Rel A ℓ` is.
    pub(super) fn show_if_sort(&mut self, binder: &mut Binder<'a>) {
        let (binders, result) = self.resolver.open_all(binder.known_type());
        let sort = self.resolver.whnf(&result);
        if self.resolver.builtin(&sort) == Some("TYPE") {
            (binder.ty, binder.inferred) = (Term::function(&binders, sort), None);
        }
    }

    /// A type that does not mention the block, as the checker knows it. Nothing if it is best left as it
    /// is written, since nothing is known of it.
    pub(super) fn known_type(&mut self, term: &Term<'a>) -> Read<Option<Kind>> {
        if self.declares() || !self.proves_theorems() {
            return Ok(None);
        }
        let unfolded = self.resolver.whnf(term);
        if let TermKind::Function(..) = unfolded.kind {
            return Ok(Some(self.argument_type(&unfolded)?.value));
        }
        let Some(former) = unfolded.head() else {
            let is_variable = unfolded.spine().0.local().is_some();
            return if is_variable { Ok(Some(self.plain(&unfolded)?.value)) } else { Ok(None) };
        };
        let compares = self.request.derived.iter().any(|name| COMPARING.contains(name));
        let sort =
            self.resolver.signature(former).ok().map(|signature| signature.telescope().1.clone());
        if compares && sort.is_some_and(|sort| self.resolver.builtin(&sort) == Some("PROP")) {
            return fault(
                term.span,
                "this type is in `Prop`, so its elements have no equality to prove anything of",
            );
        }
        let head = match self.primitive(former) {
            Some(name) if name != "Path" => builtin(name),
            _ if self.resolver.world.data(former).is_none()
                || self.resolver.is_identity(former) =>
            {
                return Ok(None);
            }
            _ => {
                // Its constructors stay imported names wherever they are mentioned.
                let cases = self.frame.cases.clone();
                let name = self.container_name(former, &unfolded).ok();
                self.frame.cases = cases;
                let Some(name) = name else { return Ok(None) };
                Kind::Choice(vec![Reference::Declared(name)])
            }
        };
        let arguments = self.as_seen_from_output(&unfolded)?;
        self.applied(head, &arguments, Self::argument_type).map(Some)
    }
}
