//! Strict positivity, uniform parameters and the form of endpoints, read off a well-typed term.
//!
//! ```text
//! constructor = params → argument → … → shape
//! argument    = plain | plain → … → shape
//! shape       = D params plain… | Path shape endpoint… | Square shape endpoint…
//! endpoint    = y plain… | c params operand… | (refl | sym | ∙) shape endpoint… | ap …
//! operand     = plain | λ … → endpoint
//! ```
//!
//! A plain term mentions neither `D`, nor a constructor `c` of it, nor a recursive argument `y`.

use super::term::{Head, Term};
use super::{Checked, Checker, Doubt, Former, require};
use crate::kernel::Global;

struct Schema<'c> {
    checker: &'c Checker,
    former: &'c Former,
    /// For each variable in scope, whether it is recursive. Those bound further in are not.
    recursive: Vec<bool>,
}

impl Checker {
    /// For each argument of a constructor of this type, whether it is recursive.
    pub(super) fn recursive_arguments(&self, former: &Former, ty: &Term) -> Checked<Vec<bool>> {
        let mut schema = Schema { checker: self, former, recursive: Vec::new() };
        let (domains, result) = ty.telescope();
        for domain in domains {
            let recursive = !schema.is_plain(domain);
            if recursive {
                require(
                    schema.recursive.len() >= former.parameters,
                    "a parameter mentions the type",
                )?;
                schema.recursive_argument(domain)?;
            }
            schema.recursive.push(recursive);
        }
        schema.shape(result)?;
        Ok(schema.recursive.into_iter().skip(former.parameters).collect())
    }
}

impl Schema<'_> {
    fn is_own(&self, head: Head) -> bool {
        match head {
            Head::Bound(at) => self.recursive.get(at) == Some(&true),
            Head::Constant(name) => name == self.former.name || self.is_constructor(name),
        }
    }

    fn is_constructor(&self, name: Global) -> bool {
        self.checker.constant(name).is_ok_and(|constant| constant.owner == Some(self.former.name))
    }

    fn is_plain(&self, term: &Term) -> bool {
        match term {
            Term::Apply(head, args) => {
                !self.is_own(*head) && args.iter().all(|arg| self.is_plain(arg))
            }
            Term::Pi(domain, rest) => self.is_plain(domain) && self.is_plain(rest),
            Term::Lambda(inner) | Term::Sort(inner) => self.is_plain(inner),
            Term::Number(_) | Term::Text(_) => true,
        }
    }

    fn plain(&self, terms: &[Term]) -> Checked {
        require(terms.iter().all(|term| self.is_plain(term)), "the type is nested in another term")
    }

    fn under(&mut self, recursive: bool, check: impl FnOnce(&mut Self) -> Checked) -> Checked {
        self.recursive.push(recursive);
        check(self)?;
        self.recursive.pop();
        Ok(())
    }

    fn recursive_argument(&mut self, ty: &Term) -> Checked {
        let Term::Pi(domain, rest) = ty else { return self.shape(ty) };
        require(self.is_plain(domain), "it is not strictly positive")?;
        self.under(false, |this| this.recursive_argument(rest))
    }

    /// The arguments after the parameters, which are the declaration's own.
    fn uniform<'t>(&self, args: &'t [Term]) -> Checked<&'t [Term]> {
        let is_own = |at: usize| matches!(args.get(at), Some(Term::Apply(head, args)) if *head == Head::Bound(at) && args.is_empty());
        require((0..self.former.parameters).all(is_own), "a parameter is changed")?;
        Ok(&args[self.former.parameters..])
    }

    fn shape(&mut self, ty: &Term) -> Checked {
        match ty {
            Term::Apply(Head::Constant(name), args) if *name == self.former.name => {
                self.plain(self.uniform(args)?)
            }
            Term::Apply(Head::Constant(Global::PATH | Global::SQUARE), args) => {
                self.over_shape(args)
            }
            _ => Err(Doubt("a type is neither the declared one nor one of paths in it")),
        }
    }

    /// The arguments of a path operation: a level, a shape, and endpoints.
    fn over_shape(&mut self, args: &[Term]) -> Checked {
        let [_, shape, endpoints @ ..] = args else { return Err(Doubt("a path lacks its type")) };
        self.plain(&args[..1])?;
        self.shape(shape)?;
        endpoints.iter().try_for_each(|endpoint| self.endpoint(endpoint))
    }

    fn endpoint(&mut self, term: &Term) -> Checked {
        const UNNATURAL: Doubt =
            Doubt("an endpoint is built by something that eliminators do not respect");
        let Term::Apply(head, args) = term else { return Err(UNNATURAL) };
        match *head {
            Head::Bound(_) if self.is_own(*head) => self.plain(args),
            Head::Constant(name) if self.is_constructor(name) => {
                self.uniform(args)?.iter().try_for_each(|arg| self.operand(arg))
            }
            Head::Constant(Global::REFL | Global::SYM | Global::TRANS) => self.over_shape(args),
            Head::Constant(Global::AP) => self.congruence(args),
            _ => Err(UNNATURAL),
        }
    }

    fn operand(&mut self, term: &Term) -> Checked {
        match term {
            _ if self.is_plain(term) => Ok(()),
            Term::Lambda(body) => self.under(false, |this| this.operand(body)),
            _ => self.endpoint(term),
        }
    }

    /// `ap f p`, where `p` is plain or an endpoint, and `f` builds an endpoint.
    fn congruence(&mut self, args: &[Term]) -> Checked {
        let [_, _, domain, codomain, function, path @ ..] = args else {
            return Err(Doubt("`ap` lacks its function"));
        };
        self.plain(&args[..2])?;
        self.shape(codomain)?;
        let recursive = !self.is_plain(domain);
        if recursive {
            self.shape(domain)?;
            path.iter().try_for_each(|part| self.endpoint(part))?;
        } else {
            self.plain(path)?;
        }
        match function {
            Term::Lambda(body) => self.under(recursive, |this| this.endpoint(body)),
            _ => self.endpoint(function),
        }
    }
}
