//! The reader of Agda files behind [`hit-dsl`](https://docs.rs/hit-dsl). It is an implementation detail.
//!
//! It is a second parser in front of the checker, for the part of Agda that declares types.
//!
//! ```text
//! lexer → outline → (for each type that is asked for) terms → a spec → the checker
//!            ↑ lookup: imports are opened, and declarations translated, as they are needed
//! ```

#![allow(missing_docs, reason = "only the other crates of `hit-dsl` use these items")]

mod binders;
mod builtins;
mod dependencies;
mod frame;
mod imports;
mod layout;
mod lexer;
mod lookup;
mod names;
mod opening;
mod operators;
mod outline;
mod paths;
mod selection;
mod terms;
mod types;
mod world;

use std::collections::{HashMap, HashSet};

use hit_parser::syntax::Item;

use frame::{Frame, Read};

pub use imports::Output;
pub use selection::{Outcome, Refusal, Request, Translated, read};
pub use world::ENDINGS;
use world::World;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The types are declared anew.
    Declare,
    /// They are imported, and get their eliminators.
    Derive,
}

/// What the checker has shown about the declarations that the types need.
#[derive(Clone, Default)]
struct Lessons {
    /// Their definitions do not check, so they do not unfold.
    opaque: HashSet<usize>,
    /// They do not check if each `variable` has levels of its own.
    shares_levels: HashSet<usize>,
    /// Their types do not check, for this reason.
    unreadable: HashMap<usize, String>,
    /// How far from a type the definitions of terms unfold.
    unfolded_depth: usize,
}

/// The spec's name for each needed declaration, and Agda's.
type Shown = Vec<(String, String)>;

/// One attempt at a spec for some types of a file.
struct Translator<'t, 'a> {
    world: &'t mut World<'a>,
    file: usize,
    purpose: Purpose,
    is_cubical: bool,
    records: bool,
    lessons: &'t Lessons,
    frame: Frame<'a>,
    depth: usize,
    /// The blocks that are being translated, the innermost last.
    declaring: Vec<usize>,
    /// How many needed declarations lie between that block and the current term.
    needing: usize,
    required: HashMap<usize, Read<String>>,
    blocks: HashMap<usize, Read<()>>,
    /// What other modules declare, each after what it needs.
    context: Vec<Item>,
    own: Vec<Item>,
    shown: Shown,
}
