//! Just enough type inference to see which unknowns a signature determines.
//!
//! It takes the signature to be right, so an equation that it cannot solve is passed over. It compares
//! only the explicit arguments of applications, and learns the others from the types of those.

use std::collections::HashMap;

use hit_base::Span;

use super::{Argument, Binder, Local, Resolver, Term, TermKind};
use crate::scope::Kind;
use crate::syntax::Visibility;

struct Unknown<'a> {
    name: String,
    ty: Term<'a>,
    solution: Option<Term<'a>>,
}

pub(super) struct Inference<'r, 'a> {
    pub resolver: &'r mut Resolver<'a>,
    unknowns: Vec<Unknown<'a>>,
    types: HashMap<Local, Term<'a>>,
    /// The variables that stand where the expected type could not be worked out.
    unchecked: Vec<Term<'a>>,
    depth: usize,
}

/// Unification does not go deeper than this.
const DEEPEST: usize = 64;

impl<'r, 'a> Inference<'r, 'a> {
    pub fn new<'b>(
        resolver: &'r mut Resolver<'a>,
        outer: impl Iterator<Item = &'b Binder<'a>>,
    ) -> Self
    where
        'a: 'b,
    {
        let types =
            outer.map(|binder| (binder.local.clone(), binder.known_type().clone())).collect();
        Self { resolver, unknowns: Vec::new(), types, unchecked: Vec::new(), depth: 0 }
    }

    pub fn has_unknowns(&self) -> bool {
        self.unknowns.iter().any(|unknown| unknown.solution.is_none())
    }

    pub fn unknowns_made(&self) -> usize {
        self.unknowns.len()
    }

    pub fn unknown(&mut self, name: &str, ty: Term<'a>) -> Term<'a> {
        let span = ty.span;
        self.unknowns.push(Unknown { name: name.into(), ty, solution: None });
        Term::new(span, TermKind::Meta(self.unknowns.len() - 1))
    }

    pub fn binder_for(&self, unknown: usize) -> Binder<'a> {
        let Unknown { name, ty, .. } = &self.unknowns[unknown];
        let binder =
            Binder::new(if name == "_" { "x" } else { name }, Visibility::Implicit, ty.clone());
        Binder { is_invented: true, ..binder }
    }

    pub fn type_of(&self, local: &Local) -> Option<Term<'a>> {
        self.types.get(local).cloned()
    }

    /// The place of a variable that might have solved one of these unknowns unseen. Levels are left
    /// out, since a function that takes a type almost never fixes its level.
    pub fn doubtful(&self, mut left: impl Iterator<Item = usize>) -> Option<Span> {
        left.find_map(|unknown| {
            let is_level = self.resolver.builtin(&self.solved(&self.unknowns[unknown].ty)) == Some("LEVEL");
            let has_it = |variable: &&Term<'a>| {
                let ty = variable.local().and_then(|local| self.type_of(local));
                ty.is_some_and(|ty| self.solved(&ty).find(&mut |part| matches!(part.kind, TermKind::Meta(meta) if meta == unknown)).is_some())
            };
            self.unchecked.iter().find(has_it).filter(|_variable| !is_level).map(|variable| variable.span)
        })
    }

    /// The term with the solutions filled in.
    pub fn solved(&self, term: &Term<'a>) -> Term<'a> {
        if term.find(&mut |part| self.solution(part).is_some()).is_none() {
            return term.clone();
        }
        term.replace(&mut |part| Some(self.solved(self.solution(part)?)))
    }

    fn solution(&self, term: &Term) -> Option<&Term<'a>> {
        let TermKind::Meta(meta) = term.kind else { return None };
        self.unknowns[meta].solution.as_ref()
    }

    pub fn bind(&mut self, binder: &Binder<'a>) {
        let ty = if binder.ty.is_hole() {
            self.unknown("_", binder.ty.clone())
        } else {
            binder.ty.clone()
        };
        self.infer(&binder.ty);
        self.types.insert(binder.local.clone(), ty);
    }

    /// A hole if the type is not known.
    pub fn infer(&mut self, term: &Term<'a>) -> Term<'a> {
        self.check(term, &Term::hole(term.span))
    }

    fn limited<T: Default>(&mut self, span: Span, run: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth > DEEPEST || self.resolver.spend(1, span).is_err() {
            return T::default();
        }
        self.depth += 1;
        let outcome = run(self);
        self.depth -= 1;
        outcome
    }

    fn check(&mut self, term: &Term<'a>, expected: &Term<'a>) -> Term<'a> {
        let found = self.limited(term.span, |inference| match &term.kind {
            TermKind::Function(..) => {
                let (binders, result) = term.telescope();
                binders.iter().for_each(|binder| inference.bind(binder));
                inference.infer(&result);
                None
            }
            TermKind::Lambda(binder, body) => {
                inference.bind(binder);
                let mut codomain = Term::hole(term.span);
                if let TermKind::Function(declared, rest) = &inference.normal(expected).kind
                    && declared.visibility == binder.visibility
                {
                    inference.unify(&inference.types[&binder.local].clone(), &declared.ty);
                    codomain = rest.with(&declared.local, &binder.term());
                }
                inference.check(body, &codomain);
                None
            }
            TermKind::Record(fields) => {
                fields.iter().for_each(|(_, value)| inference.pass(value, &Term::hole(value.span)));
                None
            }
            _ => inference.application(term, expected),
        });
        found.unwrap_or(Term::hole(term.span))
    }

    fn pass(&mut self, argument: &Term<'a>, expected: &Term<'a>) {
        if expected.is_hole() {
            argument.find(&mut |part| {
                self.unchecked.extend(part.local().map(|_local| part.clone()));
                false
            });
        }
        self.check(argument, expected);
    }

    fn application(&mut self, term: &Term<'a>, expected: &Term<'a>) -> Option<Term<'a>> {
        let (head, arguments) = term.spine();
        let is_sort = matches!(self.resolver.builtin(head), Some("TYPE" | "PROP" | "STRICTSET"));
        let mut ty = match &head.kind {
            _ if is_sort => {
                arguments.iter().for_each(|level| drop(self.infer(&level.term)));
                return None;
            }
            TermKind::Local(local) => self.type_of(local),
            TermKind::Meta(meta) => Some(self.unknowns[*meta].ty.clone()),
            TermKind::Global { .. } => {
                let definition = self.choose(term, expected);
                match definition.map(|definition| self.resolver.signature(definition)) {
                    Some(Ok(signature)) if !signature.telescope().1.is_hole() => {
                        let constructs =
                            definition.is_some_and(|it| self.resolver.world.constructs(it));
                        Some(if constructs {
                            self.in_this_module(signature, arguments)
                        } else {
                            signature
                        })
                    }
                    _ => match self.resolver.unfold(term) {
                        Some(unfolded) => return Some(self.check(&unfolded, expected)),
                        None => None,
                    },
                }
            }
            _ => None,
        }
        .unwrap_or(Term::hole(term.span));
        let mut passed: Vec<(&Argument, Term)> = Vec::new();
        let (mut rest, wants_hidden) = (
            arguments,
            matches!(&self.normal(expected).kind, TermKind::Function(first, _) if !first.is_explicit()),
        );
        loop {
            let normal = self.normal(&ty);
            let TermKind::Function(binder, codomain) = &normal.kind else { break };
            let value = match rest.split_first() {
                Some((next, later)) if binder.takes(next) => {
                    passed.push((next, binder.known_type().clone()));
                    rest = later;
                    next.term.clone()
                }
                _ if binder.is_explicit() || rest.is_empty() && wants_hidden => break,
                _ => Term::hole(term.span),
            };
            let value = if value.is_hole() {
                self.unknown(binder.local.name(), binder.known_type().clone())
            } else {
                value
            };
            self.resolver.spend(codomain.size, term.span).ok()?;
            ty = codomain.with(&binder.local, &value);
        }
        // The expected type comes first, since it tells overloaded constructors apart.
        if rest.is_empty() {
            self.unify(&ty, expected);
        }
        passed.iter().for_each(|(argument, expected)| self.pass(&argument.term, expected));
        rest.iter().for_each(|argument| self.pass(&argument.term, &Term::hole(term.span)));
        rest.is_empty().then_some(ty)
    }

    /// A constructor has the parameters of the modules that it is used in, unless they are given.
    fn in_this_module(&self, mut ty: Term<'a>, given: &[Argument<'a>]) -> Term<'a> {
        while let TermKind::Function(binder, rest) = &ty.kind
            && self.types.contains_key(&binder.local)
            && !given.first().is_some_and(|first| binder.takes(first))
        {
            ty = rest.clone();
        }
        ty
    }

    /// The meaning of a head, by the type that a constructor builds or that a field is taken from.
    fn choose(&mut self, term: &Term<'a>, expected: &Term<'a>) -> Option<usize> {
        let [first, _, ..] = term.meanings() else { return term.head() };
        let is_field =
            matches!(self.resolver.world.definitions[first.definition].kind, Kind::Field(_));
        let ty = if is_field {
            self.infer(term.explicit_arguments().first()?)
        } else {
            expected.clone()
        };
        let (_, result) = self.resolver.open_all(&self.solved(&ty));
        let (wanted, world) = (self.normal(&result).head(), &self.resolver.world);
        let wanted = wanted.and_then(|wanted| world.type_of(wanted))?;
        let members = || wanted.constructors.iter().chain(&wanted.fields).flatten();
        term.meanings()
            .iter()
            .map(|meaning| meaning.definition)
            .find(|meaning| members().any(|member| member == meaning))
    }

    fn head_solved(&self, term: &Term<'a>) -> Term<'a> {
        let (head, arguments) = term.spine();
        self.solution(head).map_or(term.clone(), |solution| {
            self.head_solved(&solution.apply(arguments, term.span))
        })
    }

    fn normal(&mut self, term: &Term<'a>) -> Term<'a> {
        let mut term = self.head_solved(term);
        while let Some(next) = self.resolver.unfold(&term) {
            term = self.head_solved(&next);
        }
        term
    }

    fn unify(&mut self, left: &Term<'a>, right: &Term<'a>) {
        let (left, right) = (self.head_solved(left), self.head_solved(right));
        self.limited(left.span, |inference| match (&left.kind, &right.kind) {
            (TermKind::Hole, _) | (_, TermKind::Hole) => {}
            // The older unknown is that of a `variable`, and has the better name.
            (TermKind::Meta(first), TermKind::Meta(second)) if first < second => {
                inference.assign(*second, &left)
            }
            (TermKind::Meta(meta), _) => inference.assign(*meta, &right),
            (_, TermKind::Meta(meta)) => inference.assign(*meta, &left),
            (TermKind::Function(first, rest), TermKind::Function(second, other))
            | (TermKind::Lambda(first, rest), TermKind::Lambda(second, other)) => {
                inference.unify(&first.ty, &second.ty);
                inference.unify(rest, &other.with(&second.local, &first.term()));
            }
            _ if can_have_one_head(&left, &right) => inference.unify_arguments(&left, &right),
            _ => match (inference.resolver.unfold(&left), inference.resolver.unfold(&right)) {
                (None, None) => {}
                (first, second) => inference
                    .unify(&first.unwrap_or(left.clone()), &second.unwrap_or(right.clone())),
            },
        })
    }

    fn unify_arguments(&mut self, left: &Term<'a>, right: &Term<'a>) {
        let lowest = Term::new(left.span, TermKind::Level(0));
        let is_sort = matches!(self.resolver.builtin(left), Some("TYPE" | "PROP"));
        let [firsts, seconds] = [left, right].map(|term| match term.explicit_arguments() {
            none if none.is_empty() && is_sort => vec![&lowest],
            arguments => arguments,
        });
        firsts.iter().zip(&seconds).for_each(|(first, second)| self.unify(first, second));
        // The parameters of a module are passed in full, so these stand at the same positions.
        let hidden = left.spine().1.iter().zip(right.spine().1).take_while(|(first, second)| {
            !first.is_explicit()
                && first.visibility == second.visibility
                && first.label == second.label
        });
        hidden.for_each(|(first, second)| self.unify(&first.term, &second.term));
    }

    fn assign(&mut self, meta: usize, value: &Term<'a>) {
        let value = self.solved(value);
        if self.resolver.spend(value.size, value.span).is_ok()
            && value
                .find(&mut |part| matches!(part.kind, TermKind::Meta(other) if other == meta))
                .is_none()
        {
            self.unknowns[meta].solution = Some(value.clone());
            let unchecked = self.unchecked.len();
            self.check(&value, &self.unknowns[meta].ty.clone());
            self.unchecked.truncate(unchecked);
        }
    }
}

/// The signature is taken to be right, so two overloaded names that can be the same one are.
fn can_have_one_head<'a>(left: &Term<'a>, right: &Term<'a>) -> bool {
    let is_shared =
        |definition| right.meanings().iter().any(|other| other.definition == definition);
    left.spine().0.is_like(right.spine().0)
        || left.meanings().iter().any(|meaning| is_shared(meaning.definition))
}
