//! What a name in a term stands for.
//!
//! Outside a module with parameters, its definitions take those as arguments. Terms pass them
//! everywhere, so that they mean the same wherever they are put.

use std::rc::Rc;

use hit_base::{Message, Span};

use super::{Argument, Binder, Local, Read, Resolver, Scope, Term, TermKind, fault};
use crate::scope::{DefinitionId, Kind, Meaning, OpeningId, SectionRole, Site};
use crate::syntax::Visibility;

impl<'a> Scope<'a> {
    pub(super) fn local(&self, name: &str) -> Option<&Term<'a>> {
        self.locals.iter().rfind(|(local, _)| *local == name).map(|(_, term)| term)
    }
}

/// `Set₁₂` is `Set` and 12.
fn subscripted(name: &str) -> Option<(&str, u128)> {
    let digit = |c: char| {
        c.to_digit(10).or(('₀'..='₉').contains(&c).then(|| u32::from(c) - u32::from('₀')))
    };
    let stem = name.trim_end_matches(|c| digit(c).is_some());
    let digits = name[stem.len()..].chars().filter_map(digit);
    let level =
        digits.fold(0_u128, |level, digit| level.saturating_mul(10).saturating_add(digit.into()));
    (stem != name).then_some((stem, level))
}

impl<'a> Resolver<'a> {
    pub(super) fn meanings(&mut self, scope: &Scope<'a>, name: &'a str) -> Vec<Meaning<'a>> {
        let sites = [scope.site].into_iter().chain(scope.opened.iter().rev().copied());
        sites
            .map(|site| self.world.meanings(site, name))
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }

    pub(super) fn is_in_scope(&mut self, scope: &Scope<'a>, name: &'a str) -> bool {
        name == "_"
            || scope.local(name).is_some()
            || !self.meanings(scope, name).is_empty()
            || self.sort(scope, name).is_some()
    }

    fn sort(&mut self, scope: &Scope<'a>, name: &'a str) -> Option<(Meaning<'a>, u128)> {
        let (stem, level) = subscripted(name)?;
        let sort = *self.meanings(scope, stem).first()?;
        matches!(self.world.definitions[sort.definition].builtin?, "TYPE" | "PROP" | "STRICTSET")
            .then_some((sort, level))
    }

    pub(super) fn not_found<T>(&self, name: &str, span: Span) -> Read<T> {
        let mut message = Message::new(format!("cannot find `{name}`"));
        if !self.world.missing.is_empty() {
            let note = format!("these imports were not found: {}", self.world.missing.join(", "));
            message = message.note(note).help("name their folder with `--include`");
        }
        fault(span, message)
    }

    pub(super) fn name(
        &mut self,
        scope: &mut Scope<'a>,
        name: &'a str,
        span: Span,
    ) -> Read<Term<'a>> {
        if let Some(term) = scope.local(name) {
            self.spend(term.size, span)?;
            return Ok(term.at(span));
        }
        let spelling = (!name.contains('.')).then_some(name);
        match &self.meanings(scope, name)[..] {
            [] => match self.sort(scope, name) {
                Some((sort, level)) => Ok(global(&[sort], None, span)
                    .call([Term::new(span, TermKind::Level(level))], span)),
                None => self.not_found(name, span),
            },
            [only] => self.reference(scope, *only, spelling, span),
            several => Ok(global(several, spelling, span)),
        }
    }

    pub fn bare_name(&self, definition: DefinitionId, span: Span) -> Term<'a> {
        global(&[Meaning { definition, fixity: None, route: None }], None, span)
    }

    /// A definition, with the parameters of the modules that it shares with the scope.
    pub(super) fn reference(
        &mut self,
        scope: &mut Scope<'a>,
        meaning: Meaning<'a>,
        spelling: Option<&'a str>,
        span: Span,
    ) -> Read<Term<'a>> {
        let definition = &self.world.definitions[meaning.definition];
        let site = definition.site;
        let shared = site
            .sections
            .iter()
            .zip(scope.site.sections)
            .take_while(|(its, ours)| its == ours)
            .count();
        match definition.kind {
            Kind::Variable(_) => {
                Ok(generalised(scope, meaning.definition, definition.name.text, span).at(span))
            }
            Kind::Constructor { .. } | Kind::Pattern { .. } => {
                Ok(global(&[meaning], spelling, span))
            }
            Kind::Applied { opening, of } => {
                let instance = self.instance_for(scope, opening, of.definition, span)?;
                if meaning.route.is_some() && instance.is_none() {
                    return Ok(global(&[meaning], spelling, span));
                }
                match self.module_application(opening, of, instance, span) {
                    Ok(body) => Ok(Term::lambda(&self.parameters(site, shared)?, body).at(span)),
                    Err(fault) => {
                        self.world.export_route(meaning.definition).map_or(Err(fault), |route| {
                            Ok(global(&[Meaning { route: Some(route), ..meaning }], spelling, span))
                        })
                    }
                }
            }
            _ => {
                let mut binders = self.parameters(site, 0)?;
                binders
                    .truncate(scope.sections[..shared].iter().map(|section| section.len()).sum());
                let argument = |(position, binder): (usize, &Binder<'a>)| Argument {
                    is_inferable: binder.visibility == Visibility::Implicit
                        && binders[position..].iter().any(|later| later.ty.mentions(&binder.local)),
                    term: binder.local.at(span),
                    ..binder.argument()
                };
                let arguments: Vec<_> = binders.iter().enumerate().map(argument).collect();
                let spelling =
                    spelling.filter(|_name| !arguments.iter().any(Argument::is_explicit));
                Ok(global(&[meaning], spelling, span).apply(&arguments, span))
            }
        }
    }

    /// `M.name arguments`, for a name of `open M arguments`.
    pub(super) fn module_application(
        &mut self,
        opening: OpeningId,
        of: Meaning<'a>,
        instance: Option<Term<'a>>,
        span: Span,
    ) -> Read<Term<'a>> {
        let (written, site) = self.world.openings[opening];
        let mut scope = self.scope_at(site)?;
        let arguments = match (instance, self.module_arguments.get(&opening)) {
            (Some(instance), _) => vec![Argument::explicit(instance)],
            _ if written.takes_instance => {
                return fault(
                    span,
                    "it takes an instance, and the file does not have exactly one of that record in scope",
                );
            }
            (None, Some(known)) => known.clone()?,
            (None, None) => {
                let arguments = self.module_arguments(&mut scope, written.arguments);
                self.module_arguments.entry(opening).or_insert(arguments).clone()?
            }
        };
        let head = self.nested(span, |resolver| resolver.reference(&mut scope, of, None, span))?;
        self.applied(head, &arguments, span)
    }

    /// What `open R ⦃ ... ⦄` takes its record from, if the file has just one instance of that.
    /// Another module could not find an instance that is private or has parameters.
    fn instance_for(
        &mut self,
        scope: &mut Scope<'a>,
        opening: OpeningId,
        member: DefinitionId,
        span: Span,
    ) -> Read<Option<Term<'a>>> {
        let mut roles = self.world.definitions[member]
            .site
            .sections
            .iter()
            .rev()
            .map(|&section| self.world.sections[section].role);
        let record = roles.find_map(|role| {
            if let SectionRole::Element(record) = role { Some(record) } else { None }
        });
        if !self.world.openings[opening].0.takes_instance {
            return Ok(None);
        }
        let mut candidates: Vec<(Term, Option<Term>)> = scope
            .instances
            .iter()
            .map(|binder| (binder.local.at(span), Some(binder.ty.clone())))
            .collect();
        let declared = self.world.instances(scope.site);
        let is_exported = |world: &crate::scope::World, instance: DefinitionId| {
            !world.definitions[instance].is_private
                && world.definitions[instance].site.sections.is_empty()
        };
        for &instance in &declared {
            let term = self.reference(
                scope,
                Meaning { definition: instance, fixity: None, route: None },
                None,
                span,
            )?;
            let ty = self.signature(instance).ok().map(|ty| ty.telescope().1);
            candidates.push((term, ty));
        }
        let needs_passing = !scope.instances.is_empty()
            || declared.iter().any(|&instance| !is_exported(&self.world, instance));
        candidates.retain(|(_, ty)| {
            let head = ty
                .as_ref()
                .and_then(|ty| self.whnf(ty).head())
                .filter(|&head| self.world.type_of(head).is_some());
            head.is_none() || head == record
        });
        let is_private = self.world.openings[opening].1.file == scope.site.file;
        Ok(match &candidates[..] {
            [(only, _)] if needs_passing || is_private => Some(only.clone()),
            _ => None,
        })
    }

    /// Whether a parameter of a module goes by its name at this site.
    pub fn names_parameter(&mut self, site: Site<'a>, parameter: &Local) -> bool {
        self.scope_at(site).is_ok_and(|scope| {
            scope.local(parameter.name()).and_then(Term::local) == Some(parameter)
        })
    }

    /// The variables of the sections of a site, from the one at `first` on.
    pub fn parameters(&mut self, site: Site<'a>, first: usize) -> Read<Vec<Binder<'a>>> {
        let scope = self.scope_at(site)?;
        let is_element =
            |&section: &usize| matches!(self.world.sections[section].role, SectionRole::Element(_));
        let hidden = site.sections.iter().rposition(is_element).unwrap_or(0);
        let sections = scope.sections.iter().enumerate().skip(first);
        let binders = sections.flat_map(|(position, binders)| {
            binders
                .iter()
                .map(move |binder| if position < hidden { binder.hidden() } else { binder.clone() })
        });
        Ok(binders.collect())
    }
}

fn global<'a>(meanings: &[Meaning<'a>], spelling: Option<&'a str>, span: Span) -> Term<'a> {
    Term::new(span, TermKind::Global { meanings: Rc::from(meanings), spelling })
}

/// The variable that a signature binds for a `variable`.
fn generalised(scope: &mut Scope, variable: DefinitionId, name: &str, span: Span) -> Local {
    if let Some((_, local, first)) =
        scope.generalised.iter_mut().find(|(known, ..)| *known == variable)
    {
        first.start = first.start.min(span.start);
        return local.clone();
    }
    scope.generalised.push((variable, Local::new(name), span));
    scope.generalised[scope.generalised.len() - 1].1.clone()
}
