//! The third stage: bidirectional type checking, which turns the tree into core terms.

mod annotated;
mod application;
mod block;
mod carried;
mod declaration;
mod deferred;
mod hints;
mod notation;
mod scope;
mod size;
mod solving;
mod term;
mod varying;

pub use annotated::Annotated;
pub use notation::show;

use std::collections::HashMap;

use hit_base::{Collect, Sink};
use hit_parser::syntax::{self, Spec};
use hit_parser::tokens;

use hit_kernel::{Arg, Global, Paths, Role, Term, Var};
use scope::{Local, Names};
use solving::Goals;

/// A declaration whose terms are well typed, except where an error was reported.
pub enum Item<'s, D = Block<'s>> {
    Data(D),
    Def { global: Global, parameters: Vec<Var>, ty: Term, body: Term },
    Extern { module: &'s syntax::Name, docs: &'s [String], names: Vec<Foreign> },
}

impl<D> Item<'_, D> {
    pub fn block(&self) -> Option<&D> {
        if let Item::Data(block) = self { Some(block) } else { None }
    }
}

/// A name of an `extern` module.
#[derive(Clone, Copy)]
pub struct Foreign {
    pub global: Global,
    /// Whether the spec says what it unfolds to.
    pub unfolds: bool,
}

/// Types that are declared together.
pub struct Block<'s> {
    pub syntax: &'s syntax::Block,
    /// All implicit, as constructors and eliminators bind them.
    pub parameters: Vec<Var>,
    /// The same variables, as the types take them.
    pub declared: Vec<Arg<Var>>,
    /// For each of them, whether some recursive argument changes it.
    pub varies: Vec<bool>,
    pub level: Term,
    /// What motives end in, if that is not `Set`.
    pub motive_sort: Option<Global>,
    /// Whether its terms are carried over from an Agda file.
    pub is_carried: bool,
    pub sorts: Vec<Sort<'s>>,
    /// Each after those that it mentions.
    pub constructors: Vec<Written<'s>>,
}

/// One type of a block.
pub struct Sort<'s> {
    pub syntax: &'s syntax::Data,
    pub global: Global,
    pub indices: Vec<Var>,
}

/// A constructor. The parameters are free in its type.
pub struct Written<'s> {
    pub global: Global,
    pub ty: Term,
    /// The position of its type in the block.
    pub sort: usize,
    pub entry: &'s syntax::Entry,
}

/// The block whose constructors are being checked.
#[derive(Clone)]
struct Current {
    /// What `Self` stands for.
    self_type: Global,
    types: Vec<Global>,
    parameters: Vec<Arg<Var>>,
}

struct Elaborator<'k, 's> {
    kernel: &'k mut Annotated,
    sink: &'k Sink,
    names: Names<'s>,
    locals: Vec<Local<'s>>,
    current: Option<Current>,
    /// While the headers of a `mutual` block are checked: its constructors.
    pending: Vec<&'s syntax::Entry>,
    goals: Goals<'s>,
    /// Whether the declarations are the built-in ones, which have their places in the kernel.
    builtin: bool,
    /// Whether the current spec only carries over what Agda has checked.
    is_carried: bool,
    /// The imported names whose types do not check, with the reason. Only a use of one is an error.
    unusable: HashMap<Global, String>,
    /// The `extern` names of the specs so far, by their modules and their names in Agda.
    externs: HashMap<(&'s str, String), Vec<Global>>,
}

/// Parses the built-in declarations.
pub fn builtins() -> Spec {
    let (text, sink) = (hit_kernel::builtins::declarations(), &Sink::default());
    let tokens = tokens::validate(tokens::lex(&text, 0..text.len()), sink).unwrap_or_default();
    syntax::parse(&tokens, &Default::default(), sink)
}

/// Each spec comes with the positions of the earlier ones that it uses.
pub fn elaborate<'s>(
    builtins: &'s Spec,
    specs: &[(&'s Spec, Vec<usize>)],
    kernel: &mut Annotated,
    sink: &Sink,
) -> Vec<Vec<Item<'s>>> {
    let mut elaborator = Elaborator {
        kernel,
        sink,
        names: Names::default(),
        locals: Vec::new(),
        current: None,
        pending: Vec::new(),
        goals: Goals::default(),
        builtin: true,
        is_carried: false,
        unusable: HashMap::new(),
        externs: HashMap::new(),
    };
    elaborator.items(builtins);
    elaborator.finish_builtins();
    let (outermost, mut scopes) = (std::mem::take(&mut elaborator.names), Vec::new());
    let check = |(spec, uses): &(&'s Spec, Vec<usize>)| {
        let used = uses.iter().map(|&at| &scopes[at]);
        elaborator.names = outermost.for_spec(spec, used, elaborator.kernel);
        let items = elaborator.items(spec);
        scopes.push(std::mem::take(&mut elaborator.names));
        items
    };
    specs.iter().map(check).collect_vec()
}

impl<'s> Elaborator<'_, 's> {
    fn items(&mut self, spec: &'s Spec) -> Vec<Item<'s>> {
        let mut items = Vec::new();
        self.is_carried = spec.settings.from_agda.is_carried;
        for item in &spec.items {
            let item = match item {
                syntax::Item::Data(block) => Item::Data(self.block(block)),
                syntax::Item::Def { entry, body } => self.def(entry, body),
                syntax::Item::Extern { module, docs, entries } => Item::Extern {
                    module,
                    docs,
                    names: entries
                        .iter()
                        .map(|entry| self.external(&module.value, entry))
                        .collect_vec(),
                },
            };
            if self.kernel.within_limits().is_err() {
                break;
            }
            items.push(item);
        }
        items
    }

    fn finish_builtins(&mut self) {
        self.builtin = false;
        self.names.hide_internal_builtins();
        self.kernel[Global::LEVEL].role = Role::Data;
        self.kernel[Global::PATH_OVER].role = Role::Data;
        if self.kernel.paths == Paths::Cubical {
            // A real square, and no equation between composites.
            self.kernel[Global::SQUARE].role = Role::Data;
            for lemma in [Global::APD, Global::SYM_OVER, Global::TRANS_OVER] {
                self.kernel[lemma].ty = Term::Hole;
            }
        }
    }
}
