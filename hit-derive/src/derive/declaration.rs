//! What is derived: declarations, and what each generated name is for.

use hit_base::Collect;
use hit_parser::syntax::Name;

use super::Principle;
use hit_kernel::{Arg, Global, Term, Var};
use hit_logic::elaborate::Foreign;

/// What a generated name is made of.
#[derive(Clone)]
pub struct Origin {
    pub prefix: String,
    pub scheme: Scheme,
    pub suffix: String,
    /// The type, the constructor or the other generated name that it is for.
    pub source: Global,
}

/// What follows the prefix.
#[derive(Clone, Copy, PartialEq)]
pub enum Scheme {
    /// The type's `#[stem]`, or else its name in the spec.
    Stem,
    /// The type's `#[stem]`, or else its name in Agda.
    Spelling,
    /// The constructor's name in Agda, after the stem of its type if that is ambiguous.
    Rule,
    /// The source's name in Agda, with a prime.
    Auxiliary,
    /// As `Stem`, with a prime.
    Helper,
}

impl Origin {
    pub(crate) fn new(prefix: impl Into<String>, scheme: Scheme, source: Global) -> Self {
        Self { prefix: prefix.into(), scheme, suffix: String::new(), source }
    }

    pub(crate) fn ending_in(self, suffix: impl Into<String>) -> Self {
        Self { suffix: suffix.into(), ..self }
    }

    pub(crate) fn auxiliary(source: Global) -> Self {
        Self::new("", Scheme::Auxiliary, source)
    }
}

/// Declarations that need each other state their types first.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Whole,
    Signature,
    Definition,
}

pub enum Declaration<'s> {
    Extern {
        module: &'s Name,
        docs: &'s [String],
        names: Vec<Foreign>,
    },
    /// The parameters are free in `family` and in the constructors' types.
    Data {
        global: Global,
        stage: Stage,
        parameters: Vec<Arg<Var>>,
        family: Term,
        constructors: Vec<(Global, Term)>,
    },
    /// Each field comes with its projection.
    Record {
        global: Global,
        parameters: Vec<Arg<Var>>,
        sort: Term,
        fields: Vec<(Var, Global)>,
    },
    /// All that belongs to a block whose types are postulated, each part with its source.
    PostulatedBlock {
        witness: Witness,
        declarations: Vec<(Global, Declaration<'s>)>,
    },
    /// Up to the next `Leave`, the declarations stand in the record or the module of this scope. It starts
    /// with all that another record has, if that is `included`.
    Enter {
        global: Global,
        scope: usize,
        included: Option<Global>,
    },
    Leave,
    /// Makes the names of such a module those of the whole one, with its parameters as arguments.
    Export(Global),
    /// In a record, it is a field.
    Postulate(Global),
    Rewrite(Vec<Global>),
    Function {
        global: Global,
        stage: Stage,
        clauses: Vec<Clause>,
        private: bool,
    },
    /// A comment that starts the part about an eliminator, or about another derived item.
    Heading(String),
    Comment(&'s [String]),
}

/// Native types that are as large as those of a postulated block, and as positive.
pub struct Witness {
    /// They are free in the types.
    pub parameters: Vec<Arg<Var>>,
    pub types: Vec<WitnessType>,
}

pub struct WitnessType {
    pub global: Global,
    /// The type that it stands for.
    pub postulated: Global,
    pub family: Term,
    /// The postulated constructors, each with the type that it has here.
    pub constructors: Vec<(Global, Term)>,
}

pub struct Clause {
    /// Variables and constructor applications. Any may be left to Agda.
    pub patterns: Vec<Arg>,
    pub right: Right,
}

pub enum Right {
    /// A term and its type.
    Body(Term, Term),
    /// The same, in a last clause that is for all the cases which the others leave.
    Otherwise(Term, Term),
    /// The pattern at this position is `()`, since its type is empty.
    Absurd(usize),
}

impl Clause {
    /// `vars = body`
    pub fn plain(vars: &[Var], body: Term, ty: Term) -> Self {
        Self { patterns: vars.iter().map(Var::arg).collect_vec(), right: Right::Body(body, ty) }
    }

    /// A function of a type without constructors gets one clause, whose last pattern is `()`.
    pub fn or_absurd(mut clauses: Vec<Self>, vars: &[Var]) -> Vec<Self> {
        if clauses.is_empty() {
            clauses.push(Self {
                patterns: vars.iter().map(Var::arg).collect_vec(),
                right: Right::Absurd(vars.len() - 1),
            });
        }
        clauses
    }

    /// `vars more = body`
    pub fn matching(
        vars: &[Var],
        more: impl IntoIterator<Item = Arg>,
        body: Term,
        ty: Term,
    ) -> Self {
        Self {
            patterns: vars.iter().map(Var::arg).chain(more).collect_vec(),
            right: Right::Body(body, ty),
        }
    }
}

/// Which declarations make up one principle of a block.
pub struct Eliminator {
    pub principle: Principle,
    /// For each type: its eliminator, and the variables that that binds.
    pub functions: Vec<(Global, Vec<Var>)>,
    pub motives: Vec<Var>,
    pub record: Option<Global>,
    /// The positions of the constructors that have a method, each with how that is passed.
    pub methods: Vec<(usize, Passing)>,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
pub enum Passing {
    Argument(Var),
    /// The field of the record at this position.
    Field(usize),
}

#[derive(Clone, Copy)]
pub struct Rule {
    pub global: Global,
    pub constructor: usize,
    pub definitional: bool,
}
