//! A generated module as one tree. Its terms are those of the model.

use std::collections::{BTreeSet, HashSet};

use hit_derive::derive::Stage;
use hit_kernel::builtins::{Global, Home, Shared};
use hit_model::{Binder, Fixity, Term};

use crate::settings::ModuleSettings;
use crate::shared::SharedModule;

#[derive(Clone)]
pub struct Header {
    pub name: String,
    pub docs: Vec<String>,
    pub settings: ModuleSettings,
}

pub(crate) struct Module<'a> {
    pub header: Header,
    /// The private module of copies of the user's path operations, with the operations that are called through it.
    pub wrappers: Option<(&'a str, BTreeSet<Global>)>,
    /// The imports at its top: the built-in names, and then those of the used specs.
    pub openings: Vec<Opening>,
    /// The modules that are in scope in it: imported ones, and those of its types.
    pub modules_in_scope: HashSet<String>,
    pub declarations: Declarations<'a>,
}

/// Each with the declaration of the spec that it comes from.
pub(crate) type Declarations<'a> = Vec<(Global, Declaration<'a>)>;

pub(crate) enum Declaration<'a> {
    Heading(&'a str),
    Comment(&'a [&'a str]),
    Extern {
        docs: &'a [&'a str],
        opening: Opening,
        names: Vec<ExternName<'a>>,
        /// Whether it has no text, because Agda has checked these names where the spec was read from.
        is_carried: bool,
    },
    Data(Data<'a>),
    Record {
        signature: Signature<'a>,
        parameters: Vec<Binder<'a>>,
        fields: Vec<Signature<'a>>,
    },
    PostulatedBlock(PostulatedBlock<'a>),
    Enter(Entrance),
    Leave,
    /// `open module public`
    Export(&'a str),
    Postulate(Signature<'a>),
    Rewrite(Vec<&'a str>),
    /// It has no signature if that stands further up.
    Function {
        global: Global,
        signature: Option<Signature<'a>>,
        clauses: Vec<Clause<'a>>,
        private: bool,
    },
}

/// `name : ty`
#[derive(Clone, Copy)]
pub(crate) struct Signature<'a> {
    pub global: Global,
    pub name: &'a str,
    pub docs: &'a [&'a str],
    pub fixity: Option<Fixity>,
    /// The modality of a constructor.
    pub mark: &'static str,
    pub ty: &'a Term<'a>,
    /// The type as an importer sees it: under the parameters of a `data` or a `record`, and without
    /// the names of a `let`.
    pub exported: &'a Term<'a>,
}

pub(crate) struct Data<'a> {
    pub stage: Stage,
    pub signature: Signature<'a>,
    pub parameters: Vec<Binder<'a>>,
    pub constructors: Vec<Signature<'a>>,
}

/// An absurd one has no right side.
pub(crate) struct Clause<'a> {
    pub left: &'a Term<'a>,
    pub right: Option<&'a Term<'a>>,
    /// Whether it overlaps the earlier ones.
    pub catches_all: bool,
}

/// `_ : statement` and `_ = proof`
pub(crate) struct Claim<'a> {
    pub statement: &'a Term<'a>,
    pub proof: &'a Term<'a>,
}

/// What the spec claims of an imported name: its type, and then how it unfolds if it does.
pub(crate) struct ExternName<'a> {
    pub global: Global,
    pub docs: &'a [&'a str],
    pub claims: Vec<Claim<'a>>,
}

pub(crate) struct PostulatedBlock<'a> {
    pub imports: Vec<Restated<'a>>,
    pub witness_module: &'a str,
    pub witness: Vec<Data<'a>>,
    pub declarations: Declarations<'a>,
}

/// The start of a record of assumptions, or of a module under some.
pub(crate) struct Entrance {
    pub name: String,
    /// That of a record.
    pub sort: Option<String>,
    /// Each with its type.
    pub parameters: Vec<(String, String)>,
    /// Applications of modules, each with the names that are taken from it.
    pub opened: Vec<(String, Vec<Import>)>,
    /// A first field and its type, and the application that opens it.
    pub included: Option<[String; 3]>,
}

/// `let name : ty; name = import`
pub(crate) struct Restated<'a> {
    pub signature: Signature<'a>,
    pub import: &'a Term<'a>,
    pub unfolding: Option<Claim<'a>>,
}

/// `open import … using (…) renaming (…)`
#[derive(Clone)]
pub(crate) struct Opening {
    pub provider: Provider,
    /// What to call the module, if its name is taken.
    pub alias: Option<String>,
    pub imports: Vec<Import>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Import {
    /// With `module` before it, if it is only that.
    pub name: String,
    pub renamed: String,
    /// To be set, because the one that it has in its module is not known.
    pub fixity: Option<Fixity>,
    /// The inner module that it is opened from, as that is called here.
    pub within: Option<String>,
}

impl Import {
    pub fn new(name: impl Into<String>, renamed: impl Into<String>) -> Self {
        Self { name: name.into(), renamed: renamed.into(), fixity: None, within: None }
    }
}

/// Where imported names come from.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Provider {
    Module(String),
    /// The module of a used spec.
    Spec(String),
    Shared(Shared),
}

impl Provider {
    pub fn of_home(home: Home, settings: &ModuleSettings) -> Option<Self> {
        Some(match home {
            Home::Primitive => Provider::Module("Agda.Primitive".into()),
            Home::Module(module) => Provider::Module(module.into()),
            Home::Paths => Provider::Module(settings.paths.clone()?),
            Home::Dec => Provider::Module(settings.dec.clone()?),
            Home::Shared(shared) => Provider::Shared(shared),
            Home::Nowhere => return None,
        })
    }

    pub fn name(&self, settings: &ModuleSettings) -> String {
        match self {
            Provider::Module(name) | Provider::Spec(name) => name.clone(),
            Provider::Shared(shared) => {
                SharedModule::new(*shared, settings.backend, settings.foundation()).name()
            }
        }
    }
}

impl Declaration<'_> {
    /// The import of an `extern`.
    pub fn opening(&self) -> Option<&Opening> {
        if let Declaration::Extern { opening, .. } = self { Some(opening) } else { None }
    }
}

/// The declarations, and those inside the postulated blocks among them.
pub(crate) fn flattened<'d, 'a>(
    declarations: &'d Declarations<'a>,
) -> impl Iterator<Item = &'d Declaration<'a>> {
    let with_inner = declarations.iter().flat_map(|outer| match &outer.1 {
        Declaration::PostulatedBlock(block) => &block.declarations[..],
        _ => std::slice::from_ref(outer),
    });
    with_inner.map(|(_, declaration)| declaration)
}
