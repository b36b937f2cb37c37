//! The types and the bodies of definitions, each under the parameters of the modules around it.

use std::rc::Rc;

use hit_base::Span;

use super::{Binder, Read, Resolver, Scope, Term, fault};
use crate::scope::{Definition, DefinitionId, Kind, Meaning, SectionId, SectionRole, Site};
use crate::syntax::{Binding, Expr, Visibility};

impl<'a> Resolver<'a> {
    pub(super) fn scope_at(&mut self, site: Site<'a>) -> Read<Scope<'a>> {
        let Some(&innermost) = site.sections.last() else {
            let (opened, sections, locals, fixities, instances, generalised) = Default::default();
            return Ok(Scope { site, opened, sections, locals, fixities, instances, generalised });
        };
        if !self.sections.contains_key(&innermost) {
            self.sections.insert(innermost, fault(Span::default(), "a telescope needs itself"));
            let scope = self.nested(Span::default(), |resolver| resolver.section(innermost));
            self.sections.insert(innermost, scope.map(Rc::new));
        }
        Ok(Scope { site, ..Scope::clone(&*self.sections[&innermost].clone()?) })
    }

    fn section(&mut self, section: SectionId) -> Read<Scope<'a>> {
        let written = self.world.sections[section];
        let mut scope = self.scope_at(written.site)?;
        let binders = match written.role {
            SectionRole::Parameters => {
                let known = scope.generalised.len();
                let binders = self.telescope(&mut scope, written.telescope)?;
                self.generalise(&scope, known, &binders, &[], false)?
            }
            SectionRole::Renaming => {
                self.rename(&mut scope, written.telescope)?;
                Vec::new()
            }
            SectionRole::Element(record) => {
                vec![Binder::new("self", Visibility::Explicit, self.at_parameters(record)?)]
            }
        };
        scope.sections.push(binders.into());
        if written.telescope.iter().any(|binding| matches!(binding, Binding::Let(_))) {
            scope.opened.push(scope.site);
        }
        Ok(scope)
    }

    /// The definition of a type names the parameters of its signature anew, by their positions.
    fn rename(&mut self, scope: &mut Scope<'a>, names: &[Binding<'a>]) -> Read<()> {
        let stated = scope.sections.last().cloned().unwrap_or_default();
        let is_generalised =
            |binder: &Binder| scope.generalised.iter().any(|(_, local, _)| *local == binder.local);
        let written = stated.iter().rposition(is_generalised).map_or(0, |last| last + 1);
        let mut remaining = stated[written..].iter();
        for binding in names {
            let Binding::Variable(name) = binding else { continue };
            let fits = |binder: &&Binder| {
                binder.visibility == name.visibility
                    && name.label.is_none_or(|label| label == binder.local.name())
            };
            let by_label =
                stated[..written].iter().find(|binder| Some(binder.local.name()) == name.label);
            match by_label.or_else(|| remaining.find(fits)) {
                Some(binder) => self.bind(scope, name.pattern, binder)?,
                None => return fault(name.pattern.span, "its signature has no such parameter"),
            }
        }
        Ok(())
    }

    /// A `data` or a `record`, applied to the variables of its parameters.
    pub fn at_parameters(&mut self, definition: DefinitionId) -> Read<Term<'a>> {
        let (site, span) =
            (self.world.definitions[definition].site, self.world.definitions[definition].name.span);
        let inside = self.world.type_of(definition).map_or(site, |ty| ty.inside);
        let mut scope = self.scope_at(inside)?;
        let head = self.reference(
            &mut scope,
            Meaning { definition, fixity: None, route: None },
            None,
            span,
        )?;
        let own = self.parameters(inside, site.sections.len())?;
        Ok(head.apply(&Vec::from_iter(own.iter().map(Binder::argument)), span))
    }

    /// The parameters of a definition, and its type under them.
    pub fn stated(
        &mut self,
        definition: DefinitionId,
        wants_types: bool,
    ) -> Read<(Vec<Binder<'a>>, Term<'a>)> {
        let (site, name) =
            (self.world.definitions[definition].site, self.world.definitions[definition].name);
        let (site, written) = match self.world.definitions[definition].kind {
            Kind::Type(ref ty) => (ty.inside, ty.sort),
            Kind::Function { ty, .. } => (site, ty),
            Kind::Field(ty) | Kind::Constructor { ty: Some(ty), .. } => (site, Some(ty)),
            Kind::Constructor { owner, ty: None } => return self.record_constructor(owner),
            Kind::Unread(what) => return fault(name.span, format!("`{}` is {what}", name.text)),
            Kind::Variable(_) | Kind::Pattern { .. } | Kind::Applied { .. } => (site, None),
        };
        let mut scope = self.scope_at(site)?;
        let owner = self.world.owner(definition);
        let ty = match written {
            Some(written) => self.generalised_type(&mut scope, written, owner, wants_types)?,
            None => Term::hole(name.span),
        };
        let ty = match owner {
            Some(owner) => self.with_typed_ends(ty, owner)?,
            None => ty,
        };
        Ok((self.parameters(site, 0)?, ty))
    }

    /// In `∀ x y → x ≡ y`, only being a constructor of `owner` says what the type of `x` is.
    fn with_typed_ends(&mut self, ty: Term<'a>, owner: DefinitionId) -> Read<Term<'a>> {
        let (mut binders, result) = ty.telescope();
        let mut carrier = Some(result.clone());
        while let Some(path) = carrier.take().and_then(|carrier| self.path_type(&carrier)) {
            let [Some(left), Some(right)] = path.ends.each_ref().map(Term::local) else { break };
            for end in binders.iter_mut().filter(|binder| [left, right].contains(&&binder.local)) {
                let family = self.stated(owner, false)?.1;
                if !end.known_type().is_hole() {
                    carrier = Some(end.known_type().clone());
                } else if self.open_all(&family).0.is_empty() {
                    end.ty = self.at_parameters(owner)?.at(end.ty.span);
                }
            }
        }
        Ok(Term::function(&binders, result).at(ty.span))
    }

    /// A type, under the `variable`s that it is the first to mention. A constructor's has an `owner`.
    fn generalised_type(
        &mut self,
        scope: &mut Scope<'a>,
        written: Expr<'a>,
        owner: Option<DefinitionId>,
        wants_types: bool,
    ) -> Read<Term<'a>> {
        let known = scope.generalised.len();
        let ty = self.term(scope, written)?;
        let (mut binders, mut result) = ty.telescope();
        let mut evidence = Vec::new();
        if let Some(owner) = owner {
            let (all, last) = self.open_all(&ty);
            let target = self.whnf(&last);
            if target.head() == Some(owner) {
                evidence.push(self.with_own_parameters(&target, owner)?);
                (binders, result) = (all, last);
            }
        }
        evidence.push(result.clone());
        let binders = self.generalise(scope, known, &binders, &evidence, wants_types)?;
        scope.generalised.truncate(known);
        Ok(Term::function(&binders, result).at(written.span))
    }

    /// A constructor ends in its type at that type's own parameters, also where it leaves them out.
    fn with_own_parameters(&mut self, target: &Term<'a>, owner: DefinitionId) -> Read<Term<'a>> {
        let mut indices = target.spine().1;
        for parameter in self.stated(owner, false)?.0 {
            if indices.first().is_some_and(|next| parameter.takes(next)) {
                indices = &indices[1..];
            }
        }
        Ok(self.at_parameters(owner)?.apply(indices, target.span))
    }

    /// Its arguments are the fields, each of which sees the earlier ones.
    fn record_constructor(&mut self, record: DefinitionId) -> Read<(Vec<Binder<'a>>, Term<'a>)> {
        let fields = self.world.type_of(record).and_then(|ty| ty.fields.clone());
        let (mut binders, mut earlier, mut fixities) = (Vec::new(), Vec::new(), Vec::new());
        for field in fields.unwrap_or_default() {
            let Definition { name, site, visibility, mark, kind: Kind::Field(written), .. } =
                self.world.definitions[field]
            else {
                continue;
            };
            let mut scope = self.scope_at(site)?;
            scope.locals.extend(earlier.iter().cloned());
            scope.fixities.extend(&fixities);
            let ty = self.generalised_type(&mut scope, written, None, false)?;
            let binder = Binder { mark, ..Binder::new(name.text, visibility, ty) };
            earlier.push((name.text, binder.term()));
            fixities.extend(self.world.definitions[field].fixity.map(|fixity| (name.text, fixity)));
            binders.push(binder);
        }
        Ok((self.stated(record, false)?.0, Term::function(&binders, self.at_parameters(record)?)))
    }

    /// The whole type of a definition. It ends in a hole if none is written.
    pub fn signature(&mut self, definition: DefinitionId) -> Read<Term<'a>> {
        if !self.signatures.contains_key(&definition) {
            let name = self.world.definitions[definition].name;
            self.signatures.insert(
                definition,
                fault(name.span, format!("the type of `{}` needs itself", name.text)),
            );
            let is_constructor = self.world.constructs(definition);
            // The types that these leave out are often all that shows the type of a variable.
            let wants_types = is_constructor || self.world.type_of(definition).is_some();
            let stated = self.nested(name.span, |resolver| {
                resolver
                    .stated(definition, wants_types)
                    .or_else(|_doubt| resolver.stated(definition, false))
            });
            let whole = stated.map(|(parameters, ty)| {
                let bind = |binder: &Binder<'a>| {
                    if is_constructor { binder.hidden() } else { binder.clone() }
                };
                Term::function(&Vec::from_iter(parameters.iter().map(bind)), ty)
            });
            self.signatures.insert(definition, whole);
        }
        self.signatures[&definition].clone()
    }

    /// What a definition is an abbreviation of, as a function of the parameters of its modules.
    pub fn body(&mut self, definition: DefinitionId) -> Read<Term<'a>> {
        if !self.bodies.contains_key(&definition) {
            let name = self.world.definitions[definition].name;
            self.bodies.insert(
                definition,
                fault(name.span, format!("`{}` is defined by itself", name.text)),
            );
            let body = self.nested(name.span, |resolver| resolver.read_body(definition));
            self.bodies.insert(definition, body);
        }
        self.bodies[&definition].clone()
    }

    fn read_body(&mut self, definition: DefinitionId) -> Read<Term<'a>> {
        let written = self.world.definitions[definition].clone();
        let (site, name) = (written.site, written.name);
        let not_plain = || fault(name.span, format!("`{}` has no plain definition", name.text));
        let body = match written.kind {
            _ if written.is_abstract => return not_plain(),
            Kind::Applied { opening, of } => {
                self.module_application(opening, of, None, name.span)?
            }
            Kind::Pattern { parameters, body } => {
                let mut scope = self.scope_at(site)?;
                let binders = self.telescope(&mut scope, parameters)?;
                return Ok(Term::lambda(&binders, self.term(&mut scope, body)?));
            }
            Kind::Function { ref clauses, .. } => {
                let [(clause, site)] = clauses[..] else { return not_plain() };
                let mut scope = self.scope_at(site)?;
                let (defined, patterns) = self.left_side(&scope, clause.left)?;
                let (true, Some(right)) = (defined == name.text, clause.right) else {
                    return not_plain();
                };
                let parameters = self.parameters(site, 0)?.len();
                let has_hidden = patterns
                    .iter()
                    .any(|pattern| matches!(pattern.kind, crate::syntax::ExprKind::Hidden { .. }));
                let declared = match self.signature(definition) {
                    Ok(signature) => signature.telescope().0.split_off(parameters),
                    Err(fault) if has_hidden => return Err(fault),
                    Err(_) => Vec::new(),
                };
                self.plain_function(&mut scope, &declared, &patterns, right)?
            }
            _ => return not_plain(),
        };
        Ok(Term::lambda(&self.parameters(site, 0)?, body))
    }
}
