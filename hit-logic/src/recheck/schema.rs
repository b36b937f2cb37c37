//! Strict positivity, uniform parameters and the form of endpoints, read off a well-typed term.
//!
//! ```text
//! constructor = params → argument → … → shape
//! argument    = plain | plain → … → shape
//! shape       = D params operand… | Path shape endpoint… | Square … | Over …
//!             | List shape | Maybe shape | Sigma part (λ → part), where part = plain | shape
//!             | F held… plain…, where held = plain | λ … → argument, and F is positive in the latter
//! endpoint    = y plain… | c params operand… | (refl | sym | ∙) shape endpoint… | ap … | transport …
//!             | a constructor or a projection of one of those containers, on operands
//! operand     = plain | λ … → endpoint
//! ```
//!
//! A plain term mentions no type `D` of the block, no constructor `c` of it, and no recursive
//! argument `y`, except to take a plain part out of it.

use super::term::{Head, Term};
use super::{Checked, Checker, Former, Rejection, require};
use hit_base::Collect;
use hit_kernel::builtins::Global;

struct Schema<'c> {
    checker: &'c Checker,
    block: &'c [Former],
    parameters: usize,
    /// For each variable in scope, whether it is recursive. Those bound further in are not.
    recursive: Vec<bool>,
    /// A parameter that counts as a type of the block, while its positivity is looked at.
    held: Option<usize>,
    /// Whether a type of paths has been met.
    has_paths: bool,
}

/// The type that the elements or the paths of a shape are in.
fn carrier(shape: &Term) -> Option<Global> {
    match shape {
        Term::Apply(Head::Constant(Global::PATH | Global::SQUARE), args) => carrier(args.get(1)?),
        Term::Apply(Head::Constant(Global::OVER), args) => carrier(args.get(3)?),
        Term::Apply(Head::Constant(name), _) => Some(*name),
        Term::Lambda(body) => carrier(body),
        _ => None,
    }
}

impl Checker {
    /// For each argument of `ty`, whether it is recursive. That of a constructor ends in its `owner`.
    pub(super) fn recursive_arguments(
        &self,
        block: &[Former],
        ty: &Term,
        owner: Option<Global>,
    ) -> Checked<Vec<bool>> {
        let mut schema = self.schema(block, None);
        schema.declaration(ty, owner.is_some())?;
        let (_, result) = ty.telescope();
        if let Some(owner) = owner {
            require(
                carrier(result) == Some(owner),
                "it constructs neither its own type nor a path in it",
            )?;
            let keeps = |at: usize| matches!(result, Term::Apply(_, args) if args.get(at).is_some_and(|arg| is_variable(arg, at)));
            let mut varying = (0..schema.parameters).filter(|&at| block[0].varies[at]);
            require(varying.all(keeps), "its result changes a parameter")?;
        }
        Ok(schema.recursive.into_iter().skip(schema.parameters).collect_vec())
    }

    /// Whether a constructor that has passed is a path or takes one.
    pub(super) fn has_paths(&self, block: &[Former], constructor: &Term) -> bool {
        let mut schema = self.schema(block, None);
        schema.declaration(constructor, true).is_err() || schema.has_paths
    }

    /// Whether a parameter stands in `ty` only where a type of the block could.
    pub(super) fn is_positive_in(&self, block: &[Former], ty: &Term, parameter: usize) -> bool {
        let is_constructor = !matches!(ty.telescope().1, Term::Sort(_));
        let mut schema = self.schema(block, Some(parameter));
        schema.declaration(ty, is_constructor).is_ok()
            && !schema.has_paths
            && (is_constructor || !schema.recursive.contains(&true))
    }

    fn schema<'c>(&'c self, block: &'c [Former], held: Option<usize>) -> Schema<'c> {
        let parameters = block.first().map_or(0, |first| first.parameters);
        Schema { checker: self, block, parameters, recursive: Vec::new(), held, has_paths: false }
    }
}

fn is_variable(term: &Term, position: usize) -> bool {
    matches!(term, Term::Apply(head, args) if *head == Head::Bound(position) && args.is_empty())
}

impl Schema<'_> {
    /// The type of a former, or of a constructor.
    fn declaration(&mut self, ty: &Term, is_constructor: bool) -> Checked {
        let (domains, result) = ty.telescope();
        for domain in domains {
            let recursive = !self.is_plain(domain);
            if recursive {
                require(self.recursive.len() >= self.parameters, "a parameter mentions the block")?;
                self.recursive_argument(domain)?;
            }
            self.recursive.push(recursive);
        }
        if is_constructor { self.shape(result) } else { Ok(()) }
    }

    fn is_own(&self, head: Head) -> bool {
        match head {
            Head::Bound(at) => self.recursive.get(at) == Some(&true) || self.held == Some(at),
            Head::Constant(name) => self.is_type(name) || self.is_constructor(name),
        }
    }

    fn is_type(&self, name: Global) -> bool {
        self.block.iter().any(|former| former.name == name)
    }

    fn is_constructor(&self, name: Global) -> bool {
        self.checker
            .constant(name)
            .is_ok_and(|constant| constant.owner.is_some_and(|owner| self.is_type(owner)))
    }

    fn is_plain(&self, term: &Term) -> bool {
        match term {
            Term::Apply(Head::Constant(name @ (Global::FST | Global::SND)), args)
                if args.len() > 4 && self.is_argument(&args[4]) =>
            {
                self.is_plain(&args[if *name == Global::FST { 2 } else { 3 }])
                    && self.plain(&args[5..]).is_ok()
            }
            Term::Apply(head, args) => !self.is_own(*head) && self.plain(args).is_ok(),
            Term::Pi(domain, rest) => self.is_plain(domain) && self.is_plain(rest),
            Term::Lambda(inner) | Term::Sort(inner) => self.is_plain(inner),
            Term::Number(_) | Term::Text(_) => true,
        }
    }

    /// A recursive argument, or a part of one.
    fn is_argument(&self, term: &Term) -> bool {
        match term {
            Term::Apply(Head::Constant(Global::FST | Global::SND), args) => {
                args.len() == 5 && self.is_argument(&args[4])
            }
            Term::Apply(head @ Head::Bound(_), args) => {
                self.is_own(*head) && self.plain(args).is_ok()
            }
            _ => false,
        }
    }

    fn plain(&self, terms: &[Term]) -> Checked {
        require(terms.iter().all(|term| self.is_plain(term)), "the type is nested in another term")
    }

    /// Checks the body of a function, or the function itself if it is no lambda.
    fn body(
        &mut self,
        function: &Term,
        recursive: bool,
        check: fn(&mut Self, &Term) -> Checked,
    ) -> Checked {
        let (Term::Lambda(body) | Term::Pi(_, body)) = function else {
            return check(self, function);
        };
        self.recursive.push(recursive);
        check(self, body)?;
        self.recursive.pop();
        Ok(())
    }

    fn recursive_argument(&mut self, ty: &Term) -> Checked {
        let Term::Pi(domain, _) = ty else { return self.shape(ty) };
        require(self.is_plain(domain), "it is not strictly positive")?;
        self.body(ty, false, Self::recursive_argument)
    }

    /// The block's own parameters, and then operands.
    fn uniform(&mut self, args: &[Term]) -> Checked {
        let fits = |at: usize| {
            args.get(at).is_some_and(|arg| {
                if self.block[0].varies[at] { self.is_plain(arg) } else { is_variable(arg, at) }
            })
        };
        require((0..self.parameters).all(fits), "a parameter is changed")?;
        self.operands(&args[self.parameters..])
    }

    fn shape(&mut self, ty: &Term) -> Checked {
        const FOREIGN: Rejection =
            Rejection("a type is neither in the block nor made of its types and paths");
        let (name, args) = match ty {
            Term::Apply(Head::Constant(name), args) => (name, args),
            Term::Apply(Head::Bound(at), args) if self.held == Some(*at) => {
                return self.plain(args);
            }
            _ => return Err(FOREIGN),
        };
        self.has_paths |= [Global::PATH, Global::SQUARE, Global::OVER].contains(name);
        match (*name, &args[..]) {
            _ if self.is_type(*name) => self.uniform(args),
            (Global::PATH | Global::SQUARE, _) | (Global::LIST | Global::MAYBE, [_, _]) => {
                self.over_shape(args)
            }
            (Global::SIGMA, [_, _, _, _]) => self.over_pair(args),
            (Global::OVER, _) => self.along(args, Self::shape),
            _ if self.checker.positive.contains_key(name) => {
                let indices = self.held_by(*name, args)?;
                self.plain(indices)
            }
            _ => Err(FOREIGN),
        }
    }

    /// Checks the parameters of a container, and gives what follows them.
    fn held_by<'t>(&mut self, container: Global, args: &'t [Term]) -> Checked<&'t [Term]> {
        let positive = &self.checker.positive[&container];
        let (parameters, rest) =
            args.split_at_checked(positive.len()).ok_or(Rejection("a parameter is missing"))?;
        for (parameter, is_positive) in parameters.iter().zip(positive) {
            if !self.is_plain(parameter) {
                require(*is_positive, "it is nested in a type that is not strictly positive")?;
                self.family(parameter)?;
            }
        }
        Ok(rest)
    }

    fn family(&mut self, family: &Term) -> Checked {
        match family {
            Term::Lambda(_) => self.body(family, false, Self::family),
            _ => self.recursive_argument(family),
        }
    }

    /// A level, a shape, and endpoints.
    fn over_shape(&mut self, args: &[Term]) -> Checked {
        let [_, shape, endpoints @ ..] = args else {
            return Err(Rejection("a path lacks its type"));
        };
        self.plain(&args[..1])?;
        self.shape(shape)?;
        endpoints.iter().try_for_each(|endpoint| self.endpoint(endpoint))
    }

    /// Two levels, the two parts of a `Sigma`, and operands.
    fn over_pair(&mut self, args: &[Term]) -> Checked {
        let [_, _, first, family, operands @ ..] = args else {
            return Err(Rejection("a pair lacks its type"));
        };
        let part = |checker: &mut Self, ty: &Term| {
            if checker.is_plain(ty) { Ok(()) } else { checker.shape(ty) }
        };
        self.plain(&args[..2])?;
        part(self, first)?;
        self.body(family, !self.is_plain(first), part)?;
        self.operands(operands)
    }

    /// Two levels, a domain, a function on it, a path with its ends, and endpoints.
    fn along(&mut self, args: &[Term], body: fn(&mut Self, &Term) -> Checked) -> Checked {
        let [_, _, domain, function, rest @ ..] = args else {
            return Err(Rejection("a function is missing"));
        };
        let recursive = !self.is_plain(domain);
        let (path, endpoints) = rest.split_at(rest.len().min(3));
        self.plain(&args[..2])?;
        if recursive {
            self.shape(domain)?;
        } else {
            self.plain(path)?;
        }
        self.body(function, recursive, body)?;
        if recursive { rest } else { endpoints }
            .iter()
            .try_for_each(|endpoint| self.endpoint(endpoint))
    }

    fn endpoint(&mut self, term: &Term) -> Checked {
        const UNNATURAL: Rejection =
            Rejection("an endpoint is built by something that eliminators do not respect");
        let Term::Apply(head, args) = term else { return Err(UNNATURAL) };
        let Head::Constant(name) = *head else {
            return if self.is_own(*head) { self.plain(args) } else { Err(UNNATURAL) };
        };
        match name {
            _ if self.is_constructor(name) => self.uniform(args),
            Global::REFL
            | Global::SYM
            | Global::TRANS
            | Global::NIL
            | Global::CONS
            | Global::NOTHING
            | Global::JUST => self.over_shape(args),
            Global::COMMA | Global::FST | Global::SND => self.over_pair(args),
            Global::TRANSPORT => self.along(args, Self::shape),
            Global::AP if args.len() > 4 => {
                self.shape(&args[3])?;
                self.along(&[&args[..3], &args[4..]].concat(), Self::endpoint)
            }
            _ => {
                let owner = if name == Global::LEFT || name == Global::RIGHT {
                    Some(Global::EITHER)
                } else {
                    self.checker.constant(name)?.owner
                };
                let container = owner.filter(|owner| self.checker.positive.contains_key(owner));
                let operands = self.held_by(container.ok_or(UNNATURAL)?, args)?;
                self.operands(operands)
            }
        }
    }

    fn operands(&mut self, terms: &[Term]) -> Checked {
        terms.iter().try_for_each(|term| self.operand(term))
    }

    fn operand(&mut self, term: &Term) -> Checked {
        match term {
            _ if self.is_plain(term) => Ok(()),
            Term::Lambda(_) => self.body(term, false, Self::operand),
            _ => self.endpoint(term),
        }
    }
}
