//! The second checker. It goes over the finished signature before anything is derived from it.
//!
//! Its terms have no metas, no errors, no implicit arguments and no redexes. It infers nothing and
//! stops at the first thing that it cannot confirm. Of the rest of the compiler it shares only the type of names.

mod equality;
mod evaluation;
mod schema;
mod term;
#[cfg(test)]
mod tests;
mod typing;

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use term::Value;
pub use term::{Head, Term};

use hit_base::limits;

use hit_kernel::builtins::Global;

/// Why a declaration is refused.
#[derive(Debug, PartialEq)]
pub(crate) struct Rejection(pub &'static str);

pub(crate) type Checked<T = ()> = Result<T, Rejection>;

fn require(holds: bool, otherwise: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(Rejection(otherwise)) }
}

/// A type former, whose type starts with that many parameters.
pub(crate) struct Former {
    pub name: Global,
    pub ty: Term,
    pub parameters: usize,
    /// For each of them, whether a recursive argument may change it.
    pub varies: Vec<bool>,
}

/// Both types bind the parameters first.
pub struct Constructor {
    pub name: Global,
    /// The position of its type in the block.
    pub sort: usize,
    /// The type that Agda is given.
    pub declared: Term,
    /// The type that the eliminators are derived from, with `isSet` and the like spelled out.
    pub spelled_out: Term,
    /// For each of its arguments, whether the eliminators give a hypothesis for it.
    pub recursive: Vec<bool>,
}

struct Constant {
    ty: Rc<Term>,
    body: Option<Rc<Term>>,
    /// The type that it constructs.
    owner: Option<Global>,
}

#[derive(Default)]
pub(crate) struct Checker {
    /// Whether `transport` and `@` compute on `refl`. In Cubical Agda they do not.
    strict_paths: bool,
    constants: HashMap<Global, Constant>,
    /// The constructors of the current block, as their eliminators see them.
    constructors: Vec<Term>,
    /// For each type without paths: in which of its parameters it is strictly positive.
    positive: HashMap<Global, Vec<bool>>,
    variables: Cell<usize>,
    steps: Cell<u64>,
    depth: Cell<u32>,
}

impl Checker {
    pub fn new(strict_paths: bool) -> Self {
        Self { strict_paths, ..Self::default() }
    }

    /// Adds a constant unchecked. That is for the built-in ones, which are Agda's own.
    pub fn assume(&mut self, name: Global, ty: Term, body: Option<Term>) -> Checked {
        self.add(name, Constant { ty: Rc::new(ty), body: body.map(Rc::new), owner: None })
    }

    fn add(&mut self, name: Global, constant: Constant) -> Checked {
        self.steps.set(0);
        require(self.constants.insert(name, constant).is_none(), "it is declared twice")
    }

    /// `name : ty`, and `name = body` if there is one.
    pub fn define(&mut self, name: Global, ty: Term, body: Option<Term>) -> Checked {
        self.sort(&ty, &[])?;
        if let Some(body) = &body {
            self.check(body, &self.eval(&ty, &[])?, &[])?;
        }
        self.assume(name, ty, body)
    }

    /// Adds the last type of `block`. Its universe holds its indices, which are plain or are in the
    /// types before it.
    pub fn former(&mut self, block: &[Former]) -> Checked {
        let former = block.last().ok_or(Rejection("a block has no type"))?;
        self.sort(&former.ty, &[])?;
        require(former.parameters == block[0].parameters, "a parameter is missing")?;
        self.recursive_arguments(block, &former.ty, None)?;
        let (parameters, family) = self.bind(&former.ty, former.parameters, Vec::new())?;
        let level = self.level_of(former, &parameters)?;
        self.holds_domains(family, parameters, &level)?;
        self.assume(former.name, former.ty.clone(), None)
    }

    /// A constructor is well typed, strictly positive, uniform and small enough.
    pub fn constructor(&mut self, block: &[Former], constructor: Constructor) -> Checked {
        let former =
            block.get(constructor.sort).ok_or(Rejection("its type is not in the block"))?;
        let Constructor { name, declared, spelled_out, recursive, .. } = constructor;
        self.sort(&declared, &[])?;
        self.sort(&spelled_out, &[])?;
        let same = self.equal_types(&self.eval(&declared, &[])?, &self.eval(&spelled_out, &[])?)?;
        require(same, "its eliminators would be those of another type")?;
        let actual = self.recursive_arguments(block, &spelled_out, Some(former.name))?;
        require(actual == recursive, "its hypotheses are not those of its recursive arguments")?;
        let (parameters, rest) = self.bind(&spelled_out, former.parameters, Vec::new())?;
        let level = self.level_of(former, &parameters)?;
        self.holds_domains(rest, parameters, &level)?;
        self.constructors.push(spelled_out.clone());
        self.add(name, Constant { ty: Rc::new(declared), body: None, owner: Some(former.name) })
    }

    /// Ends a block. Only one without paths can have a parameter that varies, or hold a later one.
    pub fn close(&mut self, block: Vec<Former>) -> Checked {
        let constructors = std::mem::take(&mut self.constructors);
        let has_paths = constructors.iter().any(|ty| self.has_paths(&block, ty));
        let varies = block.iter().any(|former| former.varies.contains(&true));
        require(!(has_paths && varies), "a parameter is changed in a block with paths")?;
        let (Some(first), false) = (block.first(), has_paths || varies) else { return Ok(()) };
        let types = || constructors.iter().chain(block.iter().map(|former| &former.ty));
        let is_positive = |parameter| types().all(|ty| self.is_positive_in(&block, ty, parameter));
        let positive: Vec<bool> = (0..first.parameters).map(is_positive).collect();
        block.iter().for_each(|former| self.assume_positive(former.name, positive.clone()));
        Ok(())
    }

    pub fn assume_positive(&mut self, former: Global, parameters: Vec<bool>) {
        self.positive.insert(former, parameters);
    }

    /// The level of a type at these parameters. It does not depend on the indices.
    fn level_of(&self, former: &Former, parameters: &[Value]) -> Checked<Value> {
        let (domains, result) = former.ty.telescope();
        let indices = domains
            .len()
            .checked_sub(parameters.len())
            .ok_or(Rejection("a parameter is missing"))?;
        let (env, _) =
            self.bind(former.ty.after(parameters.len())?, indices, parameters.to_vec())?;
        let Value::Sort(level) = self.eval(result, &env)? else {
            return Err(Rejection("it does not end in a universe"));
        };
        for index in &env[parameters.len()..] {
            require(!self.level_mentions(&level, index)?, "its level depends on an index")?;
        }
        Ok((*level).clone())
    }

    /// Every domain of `ty` is in a universe of at most `level`.
    fn holds_domains(&self, mut ty: &Term, mut env: Vec<Value>, level: &Value) -> Checked {
        while let Term::Pi(domain, _) = ty {
            let fits = match self.sort(domain, &env)? {
                Value::Sort(needed) => self.at_most(&needed, level)?,
                _ => false,
            };
            require(fits, "its universe is too small")?;
            (env, ty) = self.bind(ty, 1, env)?;
        }
        Ok(())
    }

    /// Goes under the first `count` binders of a function type, with a new variable for each.
    fn bind<'t>(
        &self,
        ty: &'t Term,
        count: usize,
        mut env: Vec<Value>,
    ) -> Checked<(Vec<Value>, &'t Term)> {
        for domain in ty.telescope().0.into_iter().take(count) {
            env.push(self.variable(self.eval(domain, &env)?));
        }
        Ok((env, ty.after(count)?))
    }

    fn constant(&self, name: Global) -> Checked<&Constant> {
        self.constants.get(&name).ok_or(Rejection("it uses a name that is not declared above it"))
    }

    /// Runs one level of a recursion, within the limits.
    fn nested<T>(&self, run: impl FnOnce() -> Checked<T>) -> Checked<T> {
        self.steps.update(|steps| steps + 1);
        let depth = self.depth.replace(self.depth.get() + 1);
        let allowed =
            self.steps.get() <= limits::RECHECK_STEPS && depth <= 2 * limits::EVALUATION_DEPTH;
        let result = require(allowed, "it takes too much work").and_then(|()| run());
        self.depth.set(depth);
        result
    }
}
