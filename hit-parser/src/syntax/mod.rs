//! The second stage: tokens become a tree. A part that does not parse becomes an error node.

mod attributes;
mod cursor;
mod from_agda;
pub mod habits;
mod items;
mod terms;

pub use from_agda::{Form, FoundModule, FromAgda, ImportedName, Pasted, Route};
pub use items::parse;

use hit_base::{Collect, Modality, Reported, Span};

#[derive(Clone, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

pub type Name = Spanned<String>;
pub type Term = Spanned<TermKind>;

/// The names that attributes can choose among. Later stages know what they mean.
#[derive(Default)]
pub struct Vocabulary {
    pub backends: Vec<&'static str>,
    pub derives: Vec<&'static str>,
}

#[derive(Default)]
pub struct Spec {
    pub settings: Settings,
    pub items: Vec<Item>,
}

/// The inner attributes.
#[derive(Default)]
pub struct Settings {
    pub docs: Vec<String>,
    pub module: Option<Name>,
    pub paths: Option<Name>,
    pub host: Option<Name>,
    pub dec: Option<Name>,
    /// What the file of the host says, if it has been found.
    pub found_host: Option<FoundModule>,
    /// With a host or a `dec`: the same for that and for each `extern`, if all have been found.
    pub found_externs: Option<Vec<FoundModule>>,
    /// The back end that it asks for, if any.
    pub backend: Option<&'static str>,
    pub rewriting: bool,
    pub options: Option<Name>,
    pub from_agda: FromAgda,
}

#[expect(clippy::large_enum_variant, reason = "a spec has few items")]
pub enum Item {
    Data(Block),
    Def { entry: Entry, body: Term },
    Extern { module: Name, docs: Vec<String>, entries: Vec<External> },
}

/// A name of an `extern` module, and what it unfolds to.
pub struct External {
    pub entry: Entry,
    pub body: Option<Term>,
}

/// Types that are declared together. A `data` on its own is a block of one.
pub struct Block {
    pub wanted: Wanted,
    pub is_mutual: bool,
    /// The module that has these types already, if they stand in an `extern`.
    pub home: Option<Name>,
    pub docs: Vec<String>,
    /// Never empty.
    pub types: Vec<Data>,
}

/// What is to be generated for a block.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    pub records: Option<Span>,
    pub derived: Vec<&'static str>,
    pub omitted: Vec<Omit>,
    /// Whether it goes without all that mentions paths between results: rules, corollaries, and
    /// eliminators of several elements. Only the reader of Agda sets this.
    pub is_basic: bool,
    /// The `extern` that motives end in, if that is not `Set`. Likewise.
    pub motive_sort: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Omit {
    Rec,
    Ind,
    Rules,
}

pub struct Data {
    pub visibility: String,
    /// Its type is `None` if no colon is written.
    pub header: Entry<Option<Term>>,
    /// How many of its first indices are parameters to Agda, which the other types of its block do
    /// not share. Each constructor binds them first. Only the reader of Agda sets this.
    pub own_parameters: usize,
    pub constructors: Vec<Entry>,
}

/// `attribute* NAME param* ":" term`
pub struct Entry<Type = Term> {
    pub attributes: Attributes,
    pub name: Name,
    pub params: Vec<Param>,
    pub ty: Type,
}

#[derive(Clone, Debug, Default)]
pub struct Attributes {
    pub docs: Vec<String>,
    pub spelling: Option<Name>,
    pub fixity: Option<Spanned<(Infix, u16)>>,
    pub wanted: Wanted,
    /// Stands for the type in generated names.
    pub stem: Option<Name>,
    /// `cfg(…)` and the like, for the Rust items.
    pub rust: Vec<String>,
    /// The attributes for its enums or its variant under `#[derive(Values)]`.
    pub values: Vec<Name>,
    /// The type that an `extern` one is in Rust.
    pub rust_type: Option<Name>,
    /// Whether it is a `def` that Agda has no name for, so that each use is written out.
    pub inlined: bool,
    /// What errors call it, if its name is made up. Only the reader of Agda sets this, and what follows.
    pub shown: Option<String>,
    pub import: Option<ImportedName>,
    /// What it is written as, if it is no name.
    pub form: Option<Form>,
    /// The modality of a constructor.
    pub mark: &'static str,
}

/// `infixl`, `infixr` or `infix`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Infix {
    Left,
    Right,
    Neither,
}

/// `x y: A`. The domain of a plain arrow has the one name `_`.
#[derive(Clone)]
pub struct Param {
    pub names: Vec<Name>,
    pub implicit: bool,
    pub modality: Modality,
    pub ty: Term,
}

/// A declaration, whatever shadows it.
#[derive(Clone, PartialEq)]
pub enum Reference {
    Builtin(String),
    Declared(String),
}

#[derive(Clone)]
pub enum TermKind {
    Name(String),
    /// One of these, by its type. Never empty. Only the reader of Agda makes one.
    Choice(Vec<Reference>),
    /// `λ {x} → body`. Likewise.
    HiddenLambda(Box<Param>, Box<Term>),
    /// Likewise.
    Form(Form),
    SelfType,
    Hole,
    Number(u128),
    Text(String),
    Pair(Box<[Term; 2]>),
    Function(Vec<Param>, Box<Term>),
    Lambda(Name, Option<Box<Term>>, Box<Term>),
    Binary(Operator, Box<[Term; 2]>),
    Apply(Box<Term>, Vec<Argument>),
    Error(Reported),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Path,
    /// `!=`
    Apart,
    Less,
    AtMost,
    Join,
    Add,
    Multiply,
}

#[derive(Clone)]
pub struct Argument {
    pub style: ArgumentStyle,
    pub term: Term,
}

#[derive(Clone)]
pub enum ArgumentStyle {
    Explicit,
    /// `f(a, b)` with this many terms, which are held as a tuple.
    Listed(usize),
    Implicit,
    Named(Name),
    /// Only the reader of Agda makes one.
    Instance,
}

impl Attributes {
    /// The spelling in Agda. `swap_front` is `swap-front`, since an underscore would be a hole.
    pub fn agda_name(&self, name: &str) -> String {
        self.spelling
            .as_ref()
            .map_or_else(|| name.replace('_', "-"), |spelling| spelling.value.clone())
    }
}

impl Wanted {
    /// Whether the block is to have values and folds in Rust.
    pub fn has_values(&self) -> bool {
        self.derived.contains(&"Values")
    }
}

impl Spec {
    /// The modules that its `extern`s name.
    pub fn extern_modules(&self) -> impl Iterator<Item = &Name> {
        self.items.iter().filter_map(|item| match item {
            Item::Extern { module, .. } => Some(module),
            Item::Data(block) => block.home.as_ref(),
            Item::Def { .. } => None,
        })
    }

    pub fn data(&self) -> impl DoubleEndedIterator<Item = &Data> {
        self.blocks().flat_map(|block| &block.types)
    }

    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = &Block> {
        self.items
            .iter()
            .filter_map(|item| if let Item::Data(block) = item { Some(block) } else { None })
    }

    /// Every declared name, in order.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.items.iter().flat_map(|item| match item {
            Item::Data(block) => block.types.iter().flat_map(Data::names).collect_vec(),
            Item::Def { entry, .. } => vec![&entry.name],
            Item::Extern { entries, .. } => {
                entries.iter().map(|name| &name.entry.name).collect_vec()
            }
        })
    }
}

impl Data {
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        [&self.header.name].into_iter().chain(self.constructors.iter().map(|entry| &entry.name))
    }
}

impl Entry {
    /// The names in its type that it does not bind itself.
    pub fn free_names(&self) -> Vec<&str> {
        let mut free = Vec::new();
        free_under(&self.params, &self.ty, &mut Vec::new(), &mut free);
        free
    }
}

fn free_under<'t>(
    params: &'t [Param],
    body: &'t Term,
    bound: &mut Vec<&'t str>,
    free: &mut Vec<&'t str>,
) {
    let outer = bound.len();
    for param in params {
        param.ty.free_names(bound, free);
        bound.extend(param.names.iter().map(|name| name.value.as_str()));
    }
    body.free_names(bound, free);
    bound.truncate(outer);
}

impl Term {
    fn free_names<'t>(&'t self, bound: &mut Vec<&'t str>, free: &mut Vec<&'t str>) {
        match &self.value {
            TermKind::Name(name) if !bound.contains(&name.as_str()) => free.push(name),
            TermKind::Choice(choices) => {
                free.extend(choices.iter().filter_map(|choice| match choice {
                    Reference::Declared(name) => Some(name.as_str()),
                    Reference::Builtin(_) => None,
                }))
            }
            TermKind::Pair(parts) | TermKind::Binary(_, parts) => {
                parts.iter().for_each(|part| part.free_names(bound, free))
            }
            TermKind::Function(params, result) => free_under(params, result, bound, free),
            TermKind::HiddenLambda(param, body) => {
                free_under(std::slice::from_ref(param), body, bound, free)
            }
            TermKind::Lambda(name, ty, body) => {
                ty.iter().for_each(|ty| ty.free_names(bound, free));
                bound.push(&name.value);
                body.free_names(bound, free);
                bound.pop();
            }
            TermKind::Apply(head, arguments) => {
                head.free_names(bound, free);
                arguments.iter().for_each(|argument| argument.term.free_names(bound, free));
            }
            _ => {}
        }
    }
    /// The parameters of all the arrows at the top, and what they lead to.
    pub fn telescope(&self) -> (Vec<&Param>, &Term) {
        let (mut params, mut result) = (Vec::new(), self);
        while let TermKind::Function(more, rest) = &result.value {
            params.extend(more);
            result = rest;
        }
        (params, result)
    }

    /// The first place where `name` is written, or where `Self` is if `name` is its type.
    pub fn find(&self, name: &str, or_self: bool) -> Option<Span> {
        let find = |term: &Term| term.find(name, or_self);
        match &self.value {
            TermKind::Name(written) => (written == name).then_some(self.span),
            TermKind::Choice(choices) => {
                choices.contains(&Reference::Declared(name.into())).then_some(self.span)
            }
            TermKind::SelfType => or_self.then_some(self.span),
            TermKind::Pair(parts) | TermKind::Binary(_, parts) => parts.iter().find_map(find),
            TermKind::Function(params, result) => {
                params.iter().find_map(|param| find(&param.ty)).or_else(|| find(result))
            }
            TermKind::Lambda(_, ty, body) => ty.as_deref().and_then(find).or_else(|| find(body)),
            TermKind::Apply(head, arguments) => {
                find(head).or_else(|| arguments.iter().find_map(|argument| find(&argument.term)))
            }
            TermKind::HiddenLambda(_, body) => find(body),
            TermKind::Hole
            | TermKind::Number(_)
            | TermKind::Text(_)
            | TermKind::Form(_)
            | TermKind::Error(_) => None,
        }
    }
}
