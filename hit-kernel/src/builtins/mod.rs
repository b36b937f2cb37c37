//! The names that exist before any spec: how a spec writes them, their types, and where Agda has them.

mod table;

use hit_model::{Associativity, Fixity};
use table::{BUILTINS, DECLARATIONS};

/// A declared name. The built-in ones come first, in the order of their table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Global(pub(crate) usize);

#[derive(Clone, Copy)]
pub struct Builtin {
    /// What its declaration calls it. A lemma that has no type here has no name either.
    pub name: &'static str,
    pub use_in_specs: Use,
    pub home: Home,
    pub agda_name: &'static str,
    pub fixity: Option<Fixity>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    ByName,
    AsOperator(&'static str),
    Never,
}

/// The Agda module that a built-in is imported from. Imports stand in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Home {
    Primitive,
    Module(&'static str),
    /// The module named by `#![paths]`, or else the prelude.
    Paths,
    Shared(Shared),
    /// The module named by `#![dec]`.
    Dec,
    /// It is unfolded, or only its type is ever written.
    Nowhere,
}

/// The modules that generated ones share. The prelude exports no new names, so later lemmas have
/// modules of their own, which are written only if they are needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shared {
    Prelude,
    Levels,
    Nested,
    Transport,
    Folds,
    /// Over a host: pairs and the unit type, and the binding of its `_≡_` for rewriting.
    Pairs,
    Rewrite,
    Induction,
    Equality,
    /// The same over a host, for a file that has Agda's own pairs.
    EqualityOfBuiltins,
    Decisions,
    Sets,
    Order,
    Integers,
    /// Between cubical paths and the inductive identity type.
    Bridge,
}

/// The declarations of the built-in names, as a spec.
pub fn declarations() -> String {
    DECLARATIONS.join("\n") + include_str!("operations.hit")
}

impl Global {
    pub fn builtins() -> impl Iterator<Item = Global> {
        (0..BUILTINS.len()).map(Global)
    }

    pub fn named_builtin(name: &str) -> Option<Global> {
        BUILTINS.iter().position(|builtin| builtin.name == name).map(Global)
    }

    pub fn builtin(self) -> Option<&'static Builtin> {
        BUILTINS.get(self.0)
    }

    pub fn is_builtin(self) -> bool {
        self.builtin().is_some()
    }

    /// Whether it is a built-in that a spec can name.
    pub fn is_visible_builtin(self) -> bool {
        self.builtin().is_some_and(|builtin| builtin.use_in_specs == Use::ByName)
    }
}

/// A name that specs can use.
const fn visible(name: &'static str) -> Builtin {
    Builtin { name, use_in_specs: Use::ByName, home: Home::Nowhere, agda_name: name, fixity: None }
}

/// A name that has a declaration, but that only generated terms use.
const fn hidden(name: &'static str) -> Builtin {
    Builtin { use_in_specs: Use::Never, ..visible(name) }
}

/// A lemma without a declaration. Each argument of it is written to stand on its own.
const fn lemma(agda_name: &'static str) -> Builtin {
    hidden("").spelled(agda_name)
}

impl Builtin {
    const fn spelled(self, agda_name: &'static str) -> Self {
        Self { agda_name, ..self }
    }

    const fn infix(self, side: Associativity, level: u16) -> Self {
        Self { fixity: Some((side, level)), ..self }
    }

    const fn operator(self, symbol: &'static str) -> Self {
        Self { use_in_specs: Use::AsOperator(symbol), ..self }
    }
}
