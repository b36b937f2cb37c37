//! Values with unknown parts, and the equations that determine those.

use std::rc::Rc;

use super::schema::{Expr, Operation};

#[derive(Clone)]
pub(super) enum Term {
    /// An unknown, raised by a number. Only an unknown `Nat` is raised by more than 0.
    Unknown(usize, u64),
    Nat(u64),
    Text(&'static str),
    /// The position of a pool, and that of a value in it.
    Item(usize, usize),
    Node(usize, Rc<[Term]>),
    /// An end of this instance of a law.
    Law(Rc<Term>),
    /// A value that the one at this position in a pool of the user's may replace.
    Replaceable(usize, Rc<Term>),
}

impl Term {
    /// `pos n`, or `negsuc n` for `-1 - n`.
    pub fn integer(value: i64) -> Self {
        let magnitude = if value < 0 { -1 - value } else { value };
        Term::Node(usize::from(value < 0), [Term::Nat(magnitude.unsigned_abs())].into())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Condition {
    Apart,
    Less,
}

#[derive(Default)]
pub(super) struct Unifier {
    solutions: Vec<Option<Term>>,
    /// The unknowns that were solved, in order.
    trail: Vec<usize>,
    /// `first + second = result`, or with `*`.
    arithmetic: Vec<(Operation, [Term; 3])>,
    conditions: Vec<(Condition, [Term; 2])>,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark([usize; 4]);

impl Unifier {
    pub fn unknown(&mut self) -> Term {
        self.solutions.push(None);
        Term::Unknown(self.solutions.len() - 1, 0)
    }

    pub fn mark(&self) -> Mark {
        Mark([self.solutions.len(), self.trail.len(), self.arithmetic.len(), self.conditions.len()])
    }

    pub fn undo(&mut self, Mark([unknowns, solved, equations, conditions]): Mark) {
        self.trail.drain(solved..).for_each(|unknown| self.solutions[unknown] = None);
        self.solutions.truncate(unknowns);
        self.arithmetic.truncate(equations);
        self.conditions.truncate(conditions);
    }

    /// Fills in what is known at the head. Fails if a number overflows.
    pub fn resolve(&self, term: &Term) -> Option<Term> {
        match term {
            Term::Unknown(unknown, raised) => match &self.solutions[*unknown] {
                Some(solution) => raise(self.resolve(solution)?, *raised),
                None => Some(term.clone()),
            },
            _ => Some(term.clone()),
        }
    }

    pub fn eval(&mut self, expr: &Expr, variables: &[Term]) -> Option<Term> {
        let (operation, args) = match expr {
            Expr::Var(position) => return Some(variables[*position].clone()),
            Expr::Nat(number) => return Some(Term::Nat(*number)),
            Expr::Text(text) => return Some(Term::Text(text)),
            Expr::Apply(operation, args) => (*operation, self.eval_all(args, variables)?),
        };
        match operation {
            Operation::Node(number) => Some(Term::Node(number, args.into())),
            Operation::Part(position) => self.parts(&args[0]).map(|parts| parts[position].clone()),
            Operation::Opaque => Some(self.unknown()),
            Operation::Add | Operation::Multiply | Operation::AddIntegers => {
                let result = self.unknown();
                self.arithmetic
                    .push((operation, [args[0].clone(), args[1].clone(), result.clone()]));
                Some(result)
            }
        }
    }

    pub fn eval_all(&mut self, exprs: &[Expr], variables: &[Term]) -> Option<Vec<Term>> {
        exprs.iter().map(|expr| self.eval(expr, variables)).collect()
    }

    /// The two parts of a pair.
    pub fn parts(&mut self, pair: &Term) -> Option<[Term; 2]> {
        let parts = [self.unknown(), self.unknown()];
        self.unify(pair, &Term::Node(0, parts.clone().into())).map(|()| parts)
    }

    /// Makes two terms equal, and draws the consequences for sums and products.
    pub fn equate(&mut self, left: &Term, right: &Term) -> Option<()> {
        self.unify(left, right)?;
        loop {
            let solved = self.trail.len();
            (0..self.arithmetic.len()).try_for_each(|at| self.compute(at))?;
            if self.trail.len() == solved {
                return self
                    .conditions
                    .iter()
                    .all(|condition| self.may_hold(condition))
                    .then_some(());
            }
        }
    }

    /// From now on, no solution may break this.
    pub fn require(&mut self, condition: Condition, sides: [Term; 2]) -> Option<()> {
        self.conditions.push((condition, sides));
        self.equate(&Term::Nat(0), &Term::Nat(0))
    }

    fn may_hold(&self, (condition, [left, right]): &(Condition, [Term; 2])) -> bool {
        match (condition, self.resolve(left), self.resolve(right)) {
            (_, None, _) | (_, _, None) => false,
            (Condition::Apart, ..) => !self.is_same(left, right),
            (_, Some(Term::Nat(m) | Term::Unknown(_, m)), Some(Term::Nat(n))) => m < n,
            (_, Some(Term::Unknown(x, m)), Some(Term::Unknown(y, n))) => x != y || m < n,
            _ => true,
        }
    }

    /// Whether two terms are equal however their unknowns are solved.
    fn is_same(&self, left: &Term, right: &Term) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            (Some(Term::Unknown(x, m)), Some(Term::Unknown(y, n))) => (x, m) == (y, n),
            (Some(Term::Nat(m)), Some(Term::Nat(n))) => m == n,
            (Some(Term::Text(first)), Some(Term::Text(second))) => first == second,
            (Some(Term::Item(_, first)), Some(Term::Item(_, second))) => first == second,
            (Some(Term::Node(first, firsts)), Some(Term::Node(second, seconds))) => {
                first == second && firsts.iter().zip(&*seconds).all(|(x, y)| self.is_same(x, y))
            }
            _ => false,
        }
    }

    /// The least and the greatest value that the order conditions leave to an unknown number.
    pub fn range(&self, unknown: usize) -> (u64, u64) {
        let (mut least, mut greatest) = (0, u64::MAX);
        for (_, [left, right]) in
            self.conditions.iter().filter(|(condition, _)| *condition == Condition::Less)
        {
            match (self.resolve(left), self.resolve(right)) {
                (Some(Term::Unknown(it, raised)), Some(Term::Nat(bound))) if it == unknown => {
                    greatest = greatest.min(bound.saturating_sub(raised).saturating_sub(1));
                }
                (
                    Some(Term::Nat(bound) | Term::Unknown(_, bound)),
                    Some(Term::Unknown(it, raised)),
                ) if it == unknown => {
                    least = least.max(bound.saturating_add(1).saturating_sub(raised));
                }
                _ => {}
            }
        }
        (least, greatest)
    }

    fn compute(&mut self, position: usize) -> Option<()> {
        let (operation, [first, second, result]) = self.arithmetic[position].clone();
        if operation == Operation::AddIntegers {
            return self.add_integers([first, second, result]);
        }
        let value = match (operation, self.resolve(&first)?, self.resolve(&second)?) {
            (Operation::Add, Term::Nat(known), other)
            | (Operation::Add, other, Term::Nat(known)) => raise(other, known)?,
            (Operation::Multiply, Term::Nat(m), Term::Nat(n)) => Term::Nat(m.checked_mul(n)?),
            (Operation::Add, Term::Unknown(_, m), Term::Unknown(_, n)) => {
                let exceeds =
                    matches!(self.resolve(&result)?, Term::Nat(sum) if m.saturating_add(n) > sum);
                return (!exceeds).then_some(());
            }
            _ => return Some(()),
        };
        self.unify(&value, &result)
    }

    /// Any two of the summands and the sum determine the third.
    fn add_integers(&mut self, terms: [Term; 3]) -> Option<()> {
        let (position, value) = match terms.each_ref().map(|term| self.integer(term)) {
            [Some(first), Some(second), _] => (2, first + second),
            [Some(first), None, Some(sum)] => (1, sum - first),
            [None, Some(second), Some(sum)] => (0, sum - second),
            _ => return Some(()),
        };
        self.unify(&Term::integer(value.try_into().ok()?), &terms[position])
    }

    fn integer(&self, term: &Term) -> Option<i128> {
        let Term::Node(is_negative, parts) = self.resolve(term)? else { return None };
        let Term::Nat(magnitude) = self.resolve(parts.first()?)? else { return None };
        Some(if is_negative == 1 { -1 - i128::from(magnitude) } else { magnitude.into() })
    }

    fn unify(&mut self, left: &Term, right: &Term) -> Option<()> {
        let holds = match (self.resolve(left)?, self.resolve(right)?) {
            (Term::Unknown(x, m), Term::Unknown(y, n)) if x == y => m == n,
            (Term::Unknown(x, m), Term::Unknown(y, n)) if m > n => {
                self.solve(y, Term::Unknown(x, m - n))
            }
            (Term::Unknown(x, m), Term::Unknown(y, n)) => self.solve(x, Term::Unknown(y, n - m)),
            (Term::Unknown(x, m), Term::Nat(n)) | (Term::Nat(n), Term::Unknown(x, m)) => {
                self.solve(x, Term::Nat(n.checked_sub(m)?))
            }
            (Term::Unknown(x, _), known) | (known, Term::Unknown(x, _)) => {
                !self.occurs(x, &known) && self.solve(x, known)
            }
            (Term::Nat(m), Term::Nat(n)) => m == n,
            (Term::Text(first), Term::Text(second)) => first == second,
            (Term::Item(_, first), Term::Item(_, second)) => first == second,
            (Term::Node(first, firsts), Term::Node(second, seconds)) => {
                first == second
                    && firsts.iter().zip(&*seconds).all(|(x, y)| self.unify(x, y).is_some())
            }
            _ => false,
        };
        holds.then_some(())
    }

    fn solve(&mut self, unknown: usize, solution: Term) -> bool {
        self.solutions[unknown] = Some(solution);
        self.trail.push(unknown);
        true
    }

    fn occurs(&self, unknown: usize, term: &Term) -> bool {
        match self.resolve(term) {
            Some(Term::Unknown(other, _)) => other == unknown,
            Some(Term::Node(_, parts)) => parts.iter().any(|part| self.occurs(unknown, part)),
            _ => false,
        }
    }

    /// The term with all its solutions filled in, if nothing of it is unknown.
    pub fn ground(&self, term: &Term) -> Option<Term> {
        match self.resolve(term)? {
            Term::Unknown(..) => None,
            Term::Node(number, parts) => Some(Term::Node(
                number,
                parts.iter().map(|part| self.ground(part)).collect::<Option<_>>()?,
            )),
            Term::Law(instance) => Some(Term::Law(self.ground(&instance)?.into())),
            Term::Replaceable(slot, term) => {
                Some(Term::Replaceable(slot, self.ground(&term)?.into()))
            }
            known => Some(known),
        }
    }
}

fn raise(term: Term, by: u64) -> Option<Term> {
    Some(match term {
        Term::Nat(number) => Term::Nat(number.checked_add(by)?),
        Term::Unknown(unknown, raised) => Term::Unknown(unknown, raised.checked_add(by)?),
        other => other,
    })
}
