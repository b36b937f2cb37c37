//! The generator's own terms, which share no code with the compiler.
//!
//! Nothing but β computes. Two types count as equal only if they are written alike, which errs on
//! the side of well-typed specs.

use std::cell::RefCell;
use std::rc::Rc;

const TRUNCATIONS: [&str; 4] = ["isProp", "isSet", "isGroupoid", "is2Groupoid"];

#[derive(Clone)]
pub enum Term {
    /// A bound or declared name with its arguments, the implicit ones included.
    Apply(Var, Vec<Term>),
    /// A built-in type or level.
    Former(&'static str, Vec<Term>),
    /// A built-in term with its explicit arguments, and the type of the whole.
    Operation(&'static str, Vec<Term>, Box<Term>),
    Pi(Var, Box<Term>),
    Lambda(Var, Box<Term>),
    Number(u64),
    Text(&'static str),
}

/// An identity with a type. It gets its name when it is printed.
#[derive(Clone)]
pub struct Var(Rc<(RefCell<Term>, bool)>);

pub type Substitution = Vec<(Var, Term)>;

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Var {
    pub fn new(ty: Term, implicit: bool) -> Self {
        Self(Rc::new((RefCell::new(ty), implicit)))
    }

    pub fn ty(&self) -> Term {
        self.0.0.borrow().clone()
    }

    pub fn set_type(&self, ty: Term) {
        self.0.0.replace(ty);
    }

    pub fn implicit(&self) -> bool {
        self.0.1
    }

    pub fn term(&self) -> Term {
        Term::Apply(self.clone(), Vec::new())
    }
}

pub fn constant(name: &'static str) -> Term {
    Term::Former(name, Vec::new())
}

pub fn universe(level: Term) -> Term {
    Term::Former("Set", vec![level])
}

pub fn path(left: &Term, right: &Term) -> Term {
    Term::Former("==", vec![left.clone(), right.clone()])
}

pub fn operation<const N: usize>(name: &'static str, args: [Term; N], ty: &Term) -> Term {
    Term::Operation(name, args.into(), Box::new(ty.clone()))
}

pub fn pi(vars: &[Var], result: Term) -> Term {
    vars.iter().rev().fold(result, |body, var| Term::Pi(var.clone(), Box::new(body)))
}

pub fn terms(vars: &[Var]) -> Vec<Term> {
    vars.iter().map(Var::term).collect()
}

pub fn maximum(levels: impl IntoIterator<Item = Term>) -> Term {
    levels.into_iter().fold(constant("lzero"), |all, level| {
        if all.is("lzero") {
            level
        } else if level.is("lzero") || level.same(&all) {
            all
        } else {
            Term::Former("lmax", vec![all, level])
        }
    })
}

impl Term {
    pub fn is(&self, former: &str) -> bool {
        matches!(self, Term::Former(name, _) if *name == former)
    }

    pub fn is_truncation(&self) -> bool {
        TRUNCATIONS.iter().any(|name| self.is(name))
    }

    pub fn is_container(&self) -> bool {
        ["List", "Maybe", "Pair", "Sigma"].iter().any(|name| self.is(name))
    }

    pub fn has_transport(&self) -> bool {
        self.any(&mut |part| matches!(part, Term::Operation("transport", ..)))
    }

    pub fn is_var(&self, var: &Var) -> bool {
        matches!(self, Term::Apply(head, args) if head == var && args.is_empty())
    }

    pub fn ends(&self) -> Option<(&Term, &Term)> {
        match self {
            Term::Former("==", ends) if ends.len() == 2 => Some((&ends[0], &ends[1])),
            _ => None,
        }
    }

    pub fn telescope(&self) -> (Vec<Var>, Term) {
        let (mut vars, mut result) = (Vec::new(), self);
        while let Term::Pi(var, body) = result {
            vars.push(var.clone());
            result = body;
        }
        (vars, result.clone())
    }

    /// Whether `wanted` holds of a part, the types of binders and of operations included.
    pub fn any(&self, wanted: &mut impl FnMut(&Term) -> bool) -> bool {
        wanted(self)
            || match self {
                Term::Apply(_, args) | Term::Former(_, args) => {
                    args.iter().any(|arg| arg.any(wanted))
                }
                Term::Operation(_, args, ty) => {
                    args.iter().any(|arg| arg.any(wanted)) || ty.any(wanted)
                }
                Term::Pi(var, body) | Term::Lambda(var, body) => {
                    var.ty().any(wanted) || body.any(wanted)
                }
                Term::Number(_) | Term::Text(_) => false,
            }
    }

    pub fn each(&self, mut visit: impl FnMut(&Term)) {
        self.any(&mut |part| {
            visit(part);
            false
        });
    }

    /// The number of nodes, without the types of operations.
    pub fn size(&self) -> usize {
        1 + match self {
            Term::Apply(_, args) | Term::Former(_, args) | Term::Operation(_, args, _) => {
                args.iter().map(Term::size).sum()
            }
            Term::Pi(var, body) | Term::Lambda(var, body) => var.ty().size() + body.size(),
            Term::Number(_) | Term::Text(_) => 0,
        }
    }

    pub fn mentions(&self, var: &Var) -> bool {
        self.any(&mut |part| matches!(part, Term::Apply(head, _) if head == var))
    }

    /// Whether unifying this type with an instance of it is sure to find `var`.
    pub fn determines(&self, var: &Var) -> bool {
        match self {
            Term::Former("Set" | "==" | "List" | "Maybe", args)
            | Term::Operation("suc", args, _) => args.iter().any(|arg| arg.is_var(var)),
            _ => false,
        }
    }

    /// Every binder is renewed, so nothing is captured.
    pub fn substitute(&self, values: &Substitution) -> Term {
        let all = |args: &[Term]| args.iter().map(|arg| arg.substitute(values)).collect();
        let under = |var: &Var, body: &Term| {
            let copy = Var::new(var.ty().substitute(values), var.implicit());
            let values = [&values[..], &[(var.clone(), copy.term())]].concat();
            (copy, Box::new(body.substitute(&values)))
        };
        match self {
            Term::Apply(head, args) => match values.iter().rfind(|(var, _)| var == head) {
                Some((_, value)) => value.apply(all(args)),
                None => Term::Apply(head.clone(), all(args)),
            },
            Term::Former(name, args) => Term::Former(name, all(args)),
            Term::Operation(name, args, ty) => {
                Term::Operation(name, all(args), Box::new(ty.substitute(values)))
            }
            Term::Pi(var, body) => {
                let (var, body) = under(var, body);
                Term::Pi(var, body)
            }
            Term::Lambda(var, body) => {
                let (var, body) = under(var, body);
                Term::Lambda(var, body)
            }
            Term::Number(_) | Term::Text(_) => self.clone(),
        }
    }

    /// Applies a function, or instantiates a function type.
    pub fn apply(&self, args: Vec<Term>) -> Term {
        args.into_iter().fold(self.clone(), |function, arg| match function {
            Term::Lambda(var, body) | Term::Pi(var, body) => body.substitute(&vec![(var, arg)]),
            Term::Apply(head, args) => Term::Apply(head, [args, vec![arg]].concat()),
            // Only a mutant is ill typed.
            other => other,
        })
    }

    pub fn ty(&self) -> Term {
        let levels = |types: &[Term]| universe(maximum(types.iter().map(Term::level)));
        match self {
            Term::Apply(head, args) => head.ty().apply(args.clone()),
            Term::Former("lzero" | "lsuc" | "lmax", _) => constant("Level"),
            Term::Former("Set", level) => universe(Term::Former("lsuc", level.clone())),
            Term::Former("==" | "Square", args) => levels(&[args[0].ty()]),
            Term::Former("Sigma", args) => match args[1].ty() {
                Term::Pi(_, sort) => universe(maximum([args[0].level(), sort.sort_level()])),
                other => other,
            },
            Term::Former(_, args) => levels(args),
            Term::Operation(_, _, ty) => (**ty).clone(),
            Term::Pi(var, body) => levels(&[var.ty(), (**body).clone()]),
            Term::Lambda(var, body) => Term::Pi(var.clone(), Box::new(body.ty())),
            Term::Number(_) => constant("Nat"),
            Term::Text(_) => constant("String"),
        }
    }

    /// The level of the universe that this type lives in.
    pub fn level(&self) -> Term {
        self.ty().sort_level()
    }

    fn sort_level(&self) -> Term {
        match self {
            Term::Former("Set", level) => level[0].clone(),
            _ => constant("lzero"),
        }
    }

    /// How many times `==` or `Square` is iterated in this type.
    pub fn dimension(&self) -> usize {
        match self {
            Term::Former("==" | "Square", args) => args[0].ty().dimension() + 1,
            _ => 0,
        }
    }

    pub fn same(&self, other: &Term) -> bool {
        self.matches(other, &[], &mut Vec::new())
    }

    /// First-order matching. It finds the `unknowns` of this pattern, and compares their types too.
    pub fn matches(&self, term: &Term, unknowns: &[Var], found: &mut Substitution) -> bool {
        let mut all = |patterns: &[Term], terms: &[Term]| {
            patterns.len() == terms.len()
                && patterns
                    .iter()
                    .zip(terms)
                    .all(|(one, other)| one.matches(other, unknowns, found))
        };
        match (self, term) {
            (Term::Apply(head, args), _) if unknowns.contains(head) => {
                if let Some((_, value)) = found.iter().find(|(var, _)| var == head) {
                    return args.is_empty() && value.same(term);
                }
                found.push((head.clone(), term.clone()));
                args.is_empty() && head.ty().matches(&term.ty(), unknowns, found)
            }
            (Term::Apply(first, patterns), Term::Apply(second, terms)) => {
                first == second && all(patterns, terms)
            }
            (Term::Former(first, patterns), Term::Former(second, terms)) => {
                first == second && all(patterns, terms)
            }
            (Term::Operation(first, patterns, ty), Term::Operation(second, terms, other)) => {
                first == second && all(patterns, terms) && ty.matches(other, unknowns, found)
            }
            (Term::Pi(first, _), Term::Pi(second, body))
            | (Term::Lambda(first, _), Term::Lambda(second, body)) => {
                first.implicit() == second.implicit()
                    && first.ty().matches(&second.ty(), unknowns, found)
                    && self.apply(vec![second.term()]).matches(body, unknowns, found)
                    && found.iter().all(|(_, value)| !value.mentions(second))
            }
            (Term::Number(first), Term::Number(second)) => first == second,
            (Term::Text(first), Term::Text(second)) => first == second,
            _ => false,
        }
    }
}
