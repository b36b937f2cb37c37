//! The third stage: bidirectional type checking, which turns the tree into core terms.

mod application;
mod declaration;
mod deferred;
mod hints;
mod notation;
mod scope;
mod size;
mod solving;
mod term;

pub(crate) use notation::show;

use crate::diagnostic::{Reported, Sink};
use crate::kernel::{Arg, Global, Kernel, Role, Term, Var};
use crate::model::Backend;
use crate::syntax::{self, Spec};
use crate::tokens;
use scope::{Local, Names};
use solving::Goals;

/// A declaration whose terms are well typed, except where an error was reported.
pub(crate) enum Item<'s, D = Data<'s>> {
    Data(D),
    Def { global: Global, parameters: Vec<Var>, ty: Term, body: Term },
    Extern { module: &'s syntax::Name, docs: &'s [String], names: Vec<Foreign> },
}

impl Item<'_, crate::signature::Signature<'_>> {
    /// The names that it declares.
    pub fn globals(&self) -> Vec<Global> {
        match self {
            Item::Data(data) => [data.global]
                .into_iter()
                .chain(data.constructors.iter().map(|each| each.global))
                .collect(),
            Item::Def { global, .. } => vec![*global],
            Item::Extern { names, .. } => names.iter().map(|name| name.global).collect(),
        }
    }
}

/// A name of an `extern` module.
#[derive(Clone, Copy)]
pub(crate) struct Foreign {
    pub global: Global,
    /// Whether the spec says what it unfolds to.
    pub unfolds: bool,
}

/// At this stage a constructor is its name and its type, in which the parameters are free.
pub(crate) struct Data<'s, Constructor = (Global, Term)> {
    pub syntax: &'s syntax::Data,
    pub global: Global,
    /// All implicit, as constructors and eliminators bind them.
    pub parameters: Vec<Var>,
    /// The same variables, as the type takes them.
    pub declared: Vec<Arg<Var>>,
    pub indices: Vec<Var>,
    pub level: Term,
    pub constructors: Vec<Constructor>,
    /// Constructors that a later stage has set aside. Only their names are of further use.
    pub refused: Vec<(Global, Reported)>,
}

struct Elaborator<'k, 's> {
    kernel: &'k mut Kernel,
    sink: &'k Sink,
    names: Names<'s>,
    locals: Vec<Local<'s>>,
    /// The type whose constructors are being checked, and its parameters.
    current: Option<(Global, Vec<Arg<Var>>)>,
    goals: Goals<'s>,
    /// Whether the declarations are the built-in ones, which have their places in the kernel.
    builtin: bool,
    /// The `extern` names of the specs so far, each with its module.
    externs: Vec<(&'s str, Global)>,
}

/// Parses the built-in declarations.
pub(crate) fn builtins() -> Spec {
    const TEXT: &str = include_str!("builtins.hit");
    let sink = &Sink::default();
    let tokens = tokens::validate(tokens::lex(TEXT, 0..TEXT.len()), sink).unwrap_or_default();
    syntax::parse(&tokens, sink)
}

/// Each spec comes with the positions of the earlier ones that it uses.
pub(crate) fn elaborate<'s>(
    builtins: &'s Spec,
    specs: &[(&'s Spec, Vec<usize>)],
    kernel: &mut Kernel,
    sink: &Sink,
) -> Vec<Vec<Item<'s>>> {
    let mut elaborator = Elaborator {
        kernel,
        sink,
        names: Names::default(),
        locals: Vec::new(),
        current: None,
        goals: Goals::default(),
        builtin: true,
        externs: Vec::new(),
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
    specs.iter().map(check).collect()
}

impl<'s> Elaborator<'_, 's> {
    fn items(&mut self, spec: &'s Spec) -> Vec<Item<'s>> {
        let mut items = Vec::new();
        for item in &spec.items {
            let item = match item {
                syntax::Item::Data(data) => Item::Data(self.data(data)),
                syntax::Item::Def { entry, body } => self.def(entry, body),
                syntax::Item::Extern { module, docs, entries } => Item::Extern {
                    module,
                    docs,
                    names: entries
                        .iter()
                        .map(|entry| self.external(&module.value, entry))
                        .collect(),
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
        if self.kernel.backend == Backend::Cubical {
            // A real square, and no equation between composites.
            self.kernel[Global::SQUARE].role = Role::Data;
            for lemma in [Global::APD, Global::SYM_OVER, Global::TRANS_OVER] {
                self.kernel[lemma].ty = Term::Hole;
            }
        }
    }
}
