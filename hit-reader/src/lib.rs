//! The reader of Agda files behind [`hit-dsl`](https://docs.rs/hit-dsl). It is an implementation detail.
//!
//! It is a front end for Agda whose result is a spec. Each stage knows nothing of the next.
//!
//! ```text
//! syntax   literate text → tokens → layout → a syntax tree
//! scope    what each file declares, and what a name means at each place
//! terms    operators, `variable`s and abbreviations, for the declarations that a type needs
//! spec     the chosen types as blocks, after what they need of other modules
//! ```

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

mod hosts;
mod scope;
mod selection;
mod settings;
mod spec;
mod syntax;
mod terms;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use hit_agda::options::InForce;
use hit_base::{Diagnostic, Message, Span};
use hit_model::Backend;
use hit_parser::syntax::Spec;

pub use hosts::find_module;
pub use selection::read;
pub use syntax::binds;
pub use syntax::literate::ending;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// The types are declared anew, so the checker has to understand all that they mention.
    #[default]
    Declare,
    /// They are imported, and get their eliminators. Their other terms are only carried over.
    Derive,
    /// Likewise, but the eliminators are to be pasted into the file.
    Paste,
}

pub struct Request<'r> {
    pub path: &'r Path,
    pub text: &'r str,
    pub purpose: Purpose,
    pub backend: Option<Backend>,
    pub host: Option<&'r str>,
    pub dec: Option<&'r str>,
    /// `Rec`, `Ind` and names of derives. The usual ones, if it is empty.
    pub derived: Vec<&'static str>,
    /// Says whether any file of the library has `BUILTIN EQUALITY`.
    pub library_binds_equality: &'r (dyn Fn() -> bool + Sync),
    pub records: bool,
    /// All the file's types, if it is empty.
    pub types: &'r [String],
    /// Types, each with the stem that is chosen for it.
    pub stems: &'r [(String, String)],
    pub folders: Vec<PathBuf>,
    /// Gives the flags of the library that a file is in.
    pub library_flags: &'r (dyn Fn(&Path) -> Vec<String> + Sync),
    /// Runs the compiler.
    pub compile: fn(&Translated) -> Result<Output, Vec<Diagnostic>>,
}

/// A spec, and what it needs of other modules.
pub struct Translated {
    pub context: Spec,
    pub spec: Spec,
}

/// What matters here of a generated module.
pub struct Output {
    pub options: InForce,
    pub postulates: bool,
    /// The modules of the user's that it imports.
    pub imports: BTreeSet<String>,
    /// The names that it generates.
    pub names: Vec<String>,
}

/// Why a type cannot be read, at a place in the file that was asked for.
#[derive(PartialEq)]
pub struct Refusal {
    pub span: Span,
    pub message: Message,
}

pub struct Outcome {
    /// It compiles. There is none if no type can be read.
    pub translated: Option<Translated>,
    /// What is wrong with the other types.
    pub faults: Vec<Refusal>,
    /// The names of all the file's types.
    pub names: Vec<String>,
    /// The types that were read, and whose stems start in lower case although none was chosen.
    pub lower_case: Vec<String>,
    /// A name of the text to be pasted that the file defines already.
    pub redefined: Option<String>,
    /// Whether the library has its own identity type, and no host is given.
    pub lacks_host: bool,
    /// The other files that were opened.
    pub imported: Vec<PathBuf>,
}
