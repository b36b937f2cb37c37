//! Strict positivity, uniform parameters and the form of endpoints, read off a well-typed term.
//!
//! ```text
//! constructor = params → argument → … → shape
//! argument    = plain | plain → … → shape
//! shape       = D params operand… | Path shape endpoint… | Square … | Over …
//!             | List shape | Maybe shape | Sigma part (λ → part), where part = plain | shape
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
        let parameters = block.first().map_or(0, |first| first.parameters);
        let mut schema = Schema { checker: self, block, parameters, recursive: Vec::new() };
        let (domains, result) = ty.telescope();
        for domain in domains {
            let recursive = !schema.is_plain(domain);
            if recursive {
                require(schema.recursive.len() >= parameters, "a parameter mentions the block")?;
                schema.recursive_argument(domain)?;
            }
            schema.recursive.push(recursive);
        }
        if owner.is_some() {
            schema.shape(result)?;
            require(
                carrier(result) == owner,
                "it constructs neither its own type nor a path in it",
            )?;
        }
        Ok(schema.recursive.into_iter().skip(parameters).collect_vec())
    }
}

impl Schema<'_> {
    fn is_own(&self, head: Head) -> bool {
        match head {
            Head::Bound(at) => self.recursive.get(at) == Some(&true),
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
        let is_own = |at: usize| matches!(args.get(at), Some(Term::Apply(head, args)) if *head == Head::Bound(at) && args.is_empty());
        require((0..self.parameters).all(is_own), "a parameter is changed")?;
        self.operands(&args[self.parameters..])
    }

    fn shape(&mut self, ty: &Term) -> Checked {
        const FOREIGN: Rejection =
            Rejection("a type is neither in the block nor made of its types and paths");
        let Term::Apply(Head::Constant(name), args) = ty else { return Err(FOREIGN) };
        match (*name, &args[..]) {
            _ if self.is_type(*name) => self.uniform(args),
            (Global::PATH | Global::SQUARE, _) | (Global::LIST | Global::MAYBE, [_, _]) => {
                self.over_shape(args)
            }
            (Global::SIGMA, [_, _, _, _]) => self.over_pair(args),
            (Global::OVER, _) => self.along(args, Self::shape),
            _ => Err(FOREIGN),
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
            _ => Err(UNNATURAL),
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
