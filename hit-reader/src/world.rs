//! The files that have been opened, and what they declare. Terms stay tokens until they are needed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use bumpalo::Bump;
use hit_parser::syntax::Infix;
use hit_parser::tokens;

use super::lexer::{self, Token, Tokens};
use super::lookup::{Found, Space, View};
use super::outline;

/// Its level may be negative or a fraction.
pub(crate) type Fixity = (Infix, f64);

/// The innermost layer, if there is one.
pub(crate) type Scope = Option<usize>;

/// Where some tokens stand.
#[derive(Clone, Default)]
pub(crate) struct Site {
    pub file: usize,
    pub scope: Scope,
    /// The modules with parameters around it, from the outside.
    pub sections: Vec<usize>,
}

/// A telescope that all declarations in a module, or in a record, are under.
#[derive(Clone)]
pub(crate) struct Section<'a> {
    pub telescope: Tokens<'a>,
    pub site: Site,
    pub record: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Declaration<'a> {
    pub name: Token<'a>,
    pub site: Site,
    /// The named modules around it, in its file.
    pub path: Vec<&'a str>,
    pub is_private: bool,
    pub fixity: Option<Fixity>,
    pub kind: Kind<'a>,
}

#[derive(Clone)]
pub(crate) enum Kind<'a> {
    Builtin(&'a str),
    Variable(Tokens<'a>),
    /// Also a postulate or a field, which have no clauses. Nor has an `abstract` one.
    Function {
        ty: Tokens<'a>,
        clauses: Vec<Tokens<'a>>,
    },
    Data(Data<'a>),
    Record {
        parameters: Tokens<'a>,
        sort: Tokens<'a>,
    },
    Constructor {
        data: usize,
        ty: Tokens<'a>,
    },
    /// Another declaration, in a module that this opening applies to arguments.
    Applied {
        opening: usize,
        of: usize,
    },
    /// What it is, in words.
    Unreadable(&'static str),
}

#[derive(Clone)]
pub(crate) struct Data<'a> {
    pub parameters: Tokens<'a>,
    pub sort: Tokens<'a>,
    /// The parameters as a separate definition names them.
    pub renamed: Tokens<'a>,
    /// `None` until its definition is seen.
    pub constructors: Option<Vec<usize>>,
    /// The first type of its mutual block.
    pub block: usize,
}

/// `M arguments using (…) hiding (…) renaming (…)`
#[derive(Clone)]
pub(crate) struct Opening<'a> {
    pub module: &'a str,
    pub is_import: bool,
    pub arguments: Tokens<'a>,
    pub site: Site,
    /// Within a term: how many local names its arguments see.
    pub locals: Option<usize>,
    pub using: Option<Vec<&'a str>>,
    pub hiding: Vec<&'a str>,
    pub renaming: Vec<(&'a str, &'a str, Option<Fixity>)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Layer<'a> {
    Name(&'a str, usize),
    Module(&'a str, Exporter),
    Open(Exporter),
}

#[derive(Clone, Copy)]
pub(crate) enum Exporter {
    Module(usize),
    Opening(usize),
}

pub(crate) struct File<'a> {
    pub name: &'a str,
    pub path: PathBuf,
    pub options: Vec<&'a str>,
    pub imports: Vec<&'a str>,
    /// Whether it has a name whose use Agda warns of.
    pub warns_on_usage: bool,
    /// Whether it makes an equality of its own the built-in one.
    pub binds_equality: bool,
    pub module: usize,
}

pub(crate) struct World<'a> {
    pub arena: &'a Bump,
    pub folders: Vec<PathBuf>,
    pub files: Vec<File<'a>>,
    pub declarations: Vec<Declaration<'a>>,
    pub sections: Vec<Section<'a>>,
    pub openings: Vec<Opening<'a>>,
    /// Each with the scope that it extends.
    pub layers: Vec<(Layer<'a>, Scope)>,
    /// For each module, its public layers.
    pub modules: Vec<Vec<Layer<'a>>>,
    /// The imported modules that no folder has.
    pub missing: Vec<&'a str>,
    pub read: Vec<PathBuf>,
    /// The first statement that is nested too deep to be outlined, with its file.
    pub too_deep: Option<(usize, Token<'a>)>,
    /// Whether a search for a name was cut short.
    pub search_was_cut: bool,
    imported: HashMap<&'a str, Option<usize>>,
    pub(crate) exports: HashMap<(usize, Space, &'a str), Vec<Found>>,
    pub(crate) operators: HashMap<(usize, &'a str), Vec<&'a str>>,
    pub(crate) views: HashMap<usize, Option<Rc<View>>>,
    pub(crate) applied: HashMap<(usize, usize), usize>,
    pub(crate) depth: usize,
}

/// The name under which a file's own instances are in scope. No token is like it.
pub(crate) const INSTANCE: &str = "⦃ ⦄";

pub const ENDINGS: [&str; 2] = [".agda", ".lagda.md"];

impl<'a> World<'a> {
    pub fn new(arena: &'a Bump, folders: Vec<PathBuf>) -> Self {
        Self {
            arena,
            folders,
            files: Vec::new(),
            declarations: Vec::new(),
            sections: Vec::new(),
            openings: Vec::new(),
            layers: Vec::new(),
            modules: Vec::new(),
            missing: Vec::new(),
            read: Vec::new(),
            too_deep: None,
            search_was_cut: false,
            imported: HashMap::new(),
            exports: HashMap::new(),
            operators: HashMap::new(),
            views: HashMap::new(),
            applied: HashMap::new(),
            depth: 0,
        }
    }

    /// `name` is the module's, unless the text gives one.
    pub fn open(&mut self, name: &str, path: &Path, text: &str) -> usize {
        let is_literate =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("md"));
        let code = if is_literate {
            self.arena.alloc_str(&lexer::code_of_markdown(text))
        } else {
            self.arena.alloc_str(text)
        };
        let tokens = self.arena.alloc_slice_copy(&lexer::lex(code));
        outline::file(self, self.arena.alloc_str(name), path, tokens)
    }

    /// The module of a file. Outlining a file opens no other one, so a cycle of imports ends.
    pub fn import(&mut self, name: &'a str) -> Option<usize> {
        if !self.imported.contains_key(name) {
            let module = self.find(name).map(|file| self.files[file].module);
            self.missing
                .extend(Some(name).filter(|name| module.is_none() && !name.starts_with("Agda.")));
            self.imported.insert(name, module);
        }
        self.imported[name]
    }

    fn find(&mut self, name: &str) -> Option<usize> {
        let header = format!("\nmodule {name} where\n");
        if let Some((_, rest)) = include_str!("builtins.agda").split_once(&header) {
            return Some(self.open(name, Path::new(""), rest.split("\nmodule ").next()?));
        }
        let relative = name.replace('.', "/");
        let mut paths = self
            .folders
            .iter()
            .flat_map(|folder| ENDINGS.map(|ending| folder.join(format!("{relative}{ending}"))));
        let path = paths.find(|path| path.is_file())?;
        let source = tokens::read(&path, name).ok()?;
        self.read.push(path.clone());
        Some(self.open(name, &path, &source.text))
    }

    pub fn add(&mut self, declaration: Declaration<'a>) -> usize {
        self.declarations.push(declaration);
        self.declarations.len() - 1
    }

    pub fn data(&self, declaration: usize) -> Option<&Data<'a>> {
        if let Kind::Data(data) = &self.declarations[declaration].kind { Some(data) } else { None }
    }

    /// Whether it is `_≡_`, with the one constructor `refl : x ≡ x`.
    pub fn is_equality(&self, declaration: usize) -> bool {
        let Some(&[only]) = self.data(declaration).and_then(|data| data.constructors.as_deref())
        else {
            return false;
        };
        let Declaration {
            name,
            kind: Kind::Constructor { ty: [binders @ .., left, equals, right], .. },
            ..
        } = &self.declarations[only]
        else {
            return false;
        };
        let binds_only_the_point = |item: Tokens| {
            item[0].is(&["∀", "→", "->"])
                || matches!(item, [open, point, ..] if open.text == "{" && point.text == left.text)
        };
        [self.declarations[declaration].name.text, name.text, equals.text, left.text]
            == ["_≡_", "refl", "≡", right.text]
            && super::layout::items(binders).all(binds_only_the_point)
    }

    /// Its name as a module that imports its file has to write it.
    pub fn spelling(&self, declaration: usize) -> String {
        let Declaration { name, path, .. } = &self.declarations[declaration];
        [&path[..], &[name.text]].concat().join(".")
    }
}
