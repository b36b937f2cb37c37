//! The text around postulates, by which Agda vouches for them.
//!
//! ```text
//! module _
//!   (let U : Set
//!        U = U)
//!   where
//!
//!   private module Witness′ where
//!     data V : Set where …
//!
//!   postulate
//!     V : Set
//!     …
//! ```
//!
//! The module has no parameters, so its names have the types that they would have without it. A
//! block that mentions no import goes without it.

use hit_logic::kernel::Global;

use super::declarations::{Body, Previous, TooLarge};
use super::imports::fixity_text;
use crate::agda::implicits::declarations::{Erased, ErasedWitness};
use crate::agda::implicits::restatement::Restated;
use crate::agda::names::globals::{DEFAULT_FIXITY, Notation};
use crate::model::Term;

const LET: &str = "  (let ";

impl Body<'_, '_> {
    pub(super) fn postulated_block(
        &mut self,
        first: Global,
        imports: &[Restated],
        witness: &ErasedWitness,
        declarations: &[(Global, Erased)],
    ) -> Result<(), TooLarge> {
        if !imports.is_empty() {
            self.restate_imports(first, imports);
        }
        self.witness(first, witness);
        self.previous = Previous::Other;
        self.write_all(declarations)?;
        self.margin = 0;
        self.namer.locals.clear();
        Ok(())
    }

    fn restate_imports(&mut self, first: Global, imports: &[Restated]) {
        self.short_line("-- Agda holds each import to what the postulates assume of it.");
        self.short_line("module _");
        imports.iter().for_each(|import| self.restate(import));
        self.short_line("  where\n");
        self.margin = 2;
        for import in imports {
            if let Some(unfolding) = &import.unfolding {
                self.marks.push((self.text.len(), import.global));
                self.claim(unfolding);
                self.text.push('\n');
            }
        }
        self.marks.push((self.text.len(), first));
    }

    fn restate(&mut self, Restated { global, ty, import, .. }: &Restated) {
        let spellings = self.namer.spellings;
        let (ty, import) = (self.namer.boxed(ty), self.namer.term(import));
        let (name, notation) = match (spellings.aliases.get(global), spellings.get(*global)) {
            (None, Some(spelling)) => (spelling.name.as_str(), spelling.notation),
            (alias, _) => (alias.map_or("_", String::as_str), Notation::Prefix),
        };
        let start = self.text.len();
        self.marks.push((start, *global));
        if let Notation::Mixfix(Some(fixity)) = notation
            && fixity != DEFAULT_FIXITY
        {
            self.short_line(&format!("{:1$}{2} {name}", "", LET.len(), fixity_text(fixity)));
        }
        self.typed(LET.len(), name, ty);
        self.equation(LET.len(), &Term::Variable(name), Some(&import));
        self.text.replace_range(start..start + LET.len(), LET);
        self.text.pop();
        // `|)` would close an idiom bracket.
        self.text += if self.text.ends_with('|') { " )\n" } else { ")\n" };
        self.namer.locals.insert(*global, (name, notation));
    }

    /// It comes before the postulates, so that it can have their names and their text.
    fn witness(&mut self, first: Global, ErasedWitness { parameters, types }: &ErasedWitness) {
        let spellings = self.namer.spellings;
        self.short_line(
            "-- Agda checks on this copy that the postulates are positive and not too large.",
        );
        self.short_line(&format!("private module {} where", spellings.witness_modules[&first]));
        self.margin += 2;
        for native in types {
            let local = (spellings.name(native.postulated), Notation::Prefix);
            self.namer.locals.insert(native.global, local);
        }
        let (parameters, is_alone) = (self.bind_parameters(parameters), types.len() == 1);
        for native in types {
            let family = self.namer.boxed(&native.family);
            let opening = format!("data {}", spellings.name(native.postulated));
            self.marks.push((self.text.len(), native.postulated));
            self.header(&opening, &parameters, family, is_alone);
        }
        for native in types {
            if !is_alone {
                self.marks.push((self.text.len(), native.postulated));
                self.definition_header(spellings.name(native.postulated), &parameters);
            }
            for (constructor, ty) in &native.constructors {
                let ty = self.namer.boxed(ty);
                self.marks.push((self.text.len(), *constructor));
                self.typed(2, spellings.name(*constructor), ty);
            }
        }
        self.namer.variables.clear();
        self.margin -= 2;
    }
}
