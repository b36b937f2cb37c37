//! Binds the `variable`s of a signature as Agda does.
//!
//! Agda makes an unknown for each in the order of first mention, after a new one for each `variable` in its
//! type. Checking the signature makes more. Those that are left and needed are bound, in the order that they
//! were made, except that each moves just before the first one that depends on it.

use std::collections::{HashMap, HashSet};

use hit_base::{Message, Span};

use super::inference::Inference;
use super::{Argument, Binder, Local, Read, Resolver, Scope, Term, TermKind, fault};
use crate::scope::{DefinitionId, Kind};
use crate::syntax::Visibility;

impl<'a> Resolver<'a> {
    /// Puts before `binders` those of the variables that `scope` has gained after the first `known`.
    /// With `wants_types`, it also infers the types that the binders leave out. The `results` are what
    /// stands under the binders.
    pub(super) fn generalise(
        &mut self,
        scope: &Scope<'a>,
        known: usize,
        binders: &[Binder<'a>],
        results: &[Term<'a>],
        wants_types: bool,
    ) -> Read<Vec<Binder<'a>>> {
        let mut mentioned = scope.generalised[known..].to_vec();
        mentioned.sort_by_key(|(_, _, first)| first.start);
        let mut inference =
            Inference::new(self, scope.sections.iter().flat_map(|section| section.iter()));
        let (mut variables, mut ages) = (Vec::new(), HashMap::new());
        for (variable, local, span) in mentioned {
            let (ty, mark) = (
                inference.type_of_variable(variable, span)?,
                inference.resolver.world.definitions[variable].mark,
            );
            let is_instance =
                inference.resolver.world.definitions[variable].visibility == Visibility::Instance;
            let visibility = if is_instance { Visibility::Instance } else { Visibility::Implicit };
            ages.insert(local.clone(), (inference.unknowns_made(), false, variables.len()));
            variables.push(Binder {
                local,
                visibility,
                mark,
                ty,
                inferred: None,
                is_invented: false,
            });
        }
        let lacks_type = |part: &Term| matches!(&part.kind, TermKind::Function(binder, _) if binder.ty.is_hole());
        let is_incomplete = |result: &Term<'a>| {
            Term::function(binders, result.clone()).find(&mut |part| lacks_type(part)).is_some()
        };
        if inference.has_unknowns() || wants_types && results.iter().any(is_incomplete) {
            variables.iter().chain(binders).for_each(|binder| inference.bind(binder));
            results.iter().for_each(|result| drop(inference.infer(result)));
        }
        let mut order = Order {
            inference,
            variables: &variables,
            ages,
            unknowns: HashMap::new(),
            bound: Vec::new(),
            started: Vec::new(),
        };
        variables.iter().try_for_each(|variable| order.place(variable))?;
        if let (true, Some(span)) =
            (wants_types, order.inference.doubtful(order.unknowns.keys().copied()))
        {
            let message =
                Message::new("only Agda can tell which variables are generalised for this one");
            return fault(span, message.help("bind it in the signature, with its type"));
        }
        let binders = binders.iter().map(|binder| order.with_type(binder)).collect();
        Ok([order.sorted(), binders].concat())
    }
}

impl<'a> Inference<'_, 'a> {
    /// The type of a `variable`, with a new unknown for each `variable` and each `_` in it.
    fn type_of_variable(&mut self, variable: DefinitionId, mention: Span) -> Read<Term<'a>> {
        let definition = &self.resolver.world.definitions[variable];
        let (Kind::Variable(written), site, name) =
            (&definition.kind, definition.site, definition.name.text)
        else {
            return Ok(Term::hole(mention));
        };
        let (written, mut scope) = (*written, self.resolver.scope_at(site)?);
        let known = scope.generalised.len();
        let ty = self.resolver.term(&mut scope, written)?;
        let mut unknowns = HashMap::new();
        for (nested, local, _) in &scope.generalised[known..] {
            self.resolver.spend(100, mention)?;
            let ty = self.type_of_variable(*nested, mention)?;
            let is_level = ty
                .head()
                .is_some_and(|head| self.resolver.world.definitions[head].builtin == Some("LEVEL"));
            let suffix = if is_level { name } else { "" };
            unknowns.insert(local.clone(), self.unknown(&[local.name(), suffix].concat(), ty));
        }
        let ty = self.with_hidden_unknowns(&ty.substitute(&unknowns));
        self.infer(&ty);
        Ok(ty.at(mention))
    }

    /// Makes unknowns of the arguments that a type leaves out and that nothing in it determines.
    fn with_hidden_unknowns(&mut self, ty: &Term<'a>) -> Term<'a> {
        let (head, mut given) = ty.spine();
        let signature = ty.head().and_then(|head| self.resolver.signature(head).ok());
        let declared = match signature {
            _ if self.resolver.builtin(ty) == Some("TYPE") => {
                vec![Binder::new("ℓ", Visibility::Explicit, Term::hole(ty.span))]
            }
            signature => signature.map_or(Vec::new(), |signature| signature.telescope().0),
        };
        let (mut arguments, mut values) = (Vec::new(), HashMap::new());
        for (position, binder) in declared.iter().enumerate() {
            let written = given.split_first().filter(|(first, _)| binder.takes(first));
            let mut argument = written.map_or(
                Argument { term: Term::hole(ty.span), ..binder.argument() },
                |(first, _)| Argument { label: None, ..first.clone() },
            );
            match written {
                Some((_, rest)) => given = rest,
                None if binder.is_explicit() => break,
                None => {}
            }
            let is_determined =
                declared[position..].iter().any(|later| later.ty.mentions(&binder.local));
            if argument.term.is_hole()
                && !is_determined
                && binder.visibility != Visibility::Instance
            {
                argument.term = self.unknown(binder.local.name(), binder.ty.substitute(&values));
            }
            values.insert(binder.local.clone(), argument.term.clone());
            arguments.push(argument);
        }
        head.apply(&[&arguments, given].concat(), ty.span)
    }
}

/// Puts each variable after all that its type needs.
struct Order<'o, 'r, 'a> {
    inference: Inference<'r, 'a>,
    variables: &'o [Binder<'a>],
    /// When each was made: how many unknowns there were, whether it is the next one, and its position.
    ages: HashMap<Local, (usize, bool, usize)>,
    /// The variable for each unknown that is left.
    unknowns: HashMap<usize, Local>,
    bound: Vec<Binder<'a>>,
    started: Vec<Local>,
}

impl<'a> Order<'_, '_, 'a> {
    fn place(&mut self, variable: &Binder<'a>) -> Read<()> {
        if self.started.contains(&variable.local) {
            return Ok(());
        }
        self.inference.resolver.spend(self.started.len(), variable.ty.span)?;
        self.started.push(variable.local.clone());
        let (ty, mut needed) = (self.inference.solved(&variable.ty), Vec::new());
        ty.find(&mut |part| {
            needed.push(part.clone());
            false
        });
        for part in needed {
            match &part.kind {
                TermKind::Meta(meta) if !self.unknowns.contains_key(meta) => {
                    let unknown = self.inference.binder_for(*meta);
                    self.unknowns.insert(*meta, unknown.local.clone());
                    self.ages.insert(unknown.local.clone(), (*meta, true, 0));
                    self.place(&unknown)?;
                }
                TermKind::Local(local) => self
                    .variables
                    .iter()
                    .filter(|other| other.local == *local)
                    .try_for_each(|other| self.place(other))?,
                _ => {}
            }
        }
        self.bound.push(Binder { ty: self.finished(&ty).at(variable.ty.span), ..variable.clone() });
        Ok(())
    }

    fn sorted(self) -> Vec<Binder<'a>> {
        // Each is bound after what it needs, so one pass finds all that it needs in turn.
        let mut needs: HashMap<Local, HashSet<Local>> = HashMap::new();
        for binder in &self.bound {
            let direct = needs.iter().filter(|(earlier, _)| binder.ty.mentions(earlier));
            let all = direct
                .flat_map(|(earlier, further)| further.iter().chain([earlier]))
                .cloned()
                .collect();
            needs.insert(binder.local.clone(), all);
        }
        let (mut by_age, mut sorted) = (self.bound, Vec::<Binder>::new());
        by_age.sort_by_key(|binder| self.ages[&binder.local]);
        for binder in by_age {
            let dependent =
                sorted.iter().position(|other| needs[&other.local].contains(&binder.local));
            sorted.insert(dependent.unwrap_or(sorted.len()), binder);
        }
        sorted
    }

    /// The binder with what has been inferred of its type, and of those of the binders in that.
    fn with_type(&self, binder: &Binder<'a>) -> Binder<'a> {
        if !binder.ty.is_hole() {
            return Binder { ty: self.with_types(&binder.ty), ..binder.clone() };
        }
        let inferred = self.inference.type_of(&binder.local).map(|ty| self.finished(&ty));
        Binder { inferred: inferred.filter(|ty| !ty.is_hole()), ..binder.clone() }
    }

    fn with_types(&self, term: &Term<'a>) -> Term<'a> {
        let kind = match &term.kind {
            TermKind::Function(binder, rest) => {
                TermKind::Function(self.with_type(binder), self.with_types(rest))
            }
            TermKind::Lambda(binder, body) => {
                TermKind::Lambda(binder.clone(), self.with_types(body))
            }
            TermKind::Apply(head, arguments) => {
                let typed = |argument: &Argument<'a>| Argument {
                    term: self.with_types(&argument.term),
                    ..argument.clone()
                };
                TermKind::Apply(head.clone(), arguments.iter().map(typed).collect())
            }
            _ => return term.clone(),
        };
        Term::new(term.span, kind)
    }

    /// An unknown that is not bound is left to Agda.
    fn finished(&self, term: &Term<'a>) -> Term<'a> {
        self.inference.solved(term).replace(&mut |part| {
            let TermKind::Meta(meta) = &part.kind else { return None };
            Some(self.unknowns.get(meta).map_or(Term::hole(part.span), |local| local.at(part.span)))
        })
    }
}
