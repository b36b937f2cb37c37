//! What a type needs: each such declaration becomes an `extern` or a `def`, once.

use hit_base::{Message, Span};
use hit_parser::syntax::{
    Attributes, Entry, External, Item, Name, Param, Reference, Term, TermKind,
};

use super::binders::patterns;
use super::frame::{
    Fault, Frame, Local, Read, apply, arguments, fault, function, lambda, variable,
};
use super::layout::{inside, position, split};
use super::lexer::Tokens;
use super::world::{Declaration, Kind, Site};
use super::{Purpose, Translator};

/// The file number of a needed declaration's terms. Their positions say which one, and which part.
pub(crate) const NEEDED: usize = 1;

fn place(declaration: usize, is_body: bool) -> Span {
    Span { start: declaration, end: usize::from(is_body), file: NEEDED }
}

/// Moves the binders at the front of a type into `params`.
fn hoist(params: &mut Vec<Param>, ty: &mut Term) {
    if let TermKind::Function(more, result) = &mut ty.value {
        params.push(more.remove(0));
        if more.is_empty() {
            *ty = (**result).clone();
        }
    }
}

impl<'a> Translator<'_, 'a> {
    /// The name that the spec has for a declaration.
    pub(crate) fn require(&mut self, declaration: usize) -> Read<String> {
        let Declaration { name, site, kind, .. } = self.world.declarations[declaration].clone();
        let own = [name];
        let data = if let Kind::Constructor { data, .. } = kind { data } else { declaration };
        if self.is_being_declared(declaration) {
            return match self.needing {
                0 => Ok(self.own_name(declaration)),
                _ => fault(
                    &own,
                    format!(
                        "a function on `{}` is declared together with it",
                        self.world.declarations[data].name.text
                    ),
                ),
            };
        } else if let Some(reason) = self.lessons.unreadable.get(&declaration) {
            return fault(&own, reason.clone());
        } else if self.is_declared_anew(&site) && self.world.data(data).is_some() {
            return self.block(data).map(|()| self.own_name(declaration));
        } else if !self.required.contains_key(&declaration) {
            self.required
                .insert(declaration, fault(&own, format!("`{}` is defined by itself", name.text)));
            let frame = Frame {
                shares_levels: self.lessons.shares_levels.contains(&declaration),
                place: Some(place(declaration, false)),
                ..Frame::default()
            };
            let outer = std::mem::replace(&mut self.frame, frame);
            self.needing += 1;
            let outcome = self.nested(&own, |this| this.dependency(declaration));
            self.needing -= 1;
            self.frame = outer;
            self.required.insert(declaration, outcome);
        }
        self.required[&declaration].clone()
    }

    /// The generated module takes the place of the file, so it cannot import that.
    fn is_declared_anew(&self, site: &Site) -> bool {
        self.purpose == Purpose::Declare && site.file == self.file
    }

    /// Binds the parameters of the modules and records around a declaration.
    pub(crate) fn enter(&mut self, site: &Site) -> Read<Vec<Param>> {
        let mut params: Vec<Param> = Vec::new();
        self.frame.site = site.clone();
        for &section in &site.sections {
            let section = self.world.sections[section].clone();
            self.frame.site.scope = section.site.scope;
            let mut own = self.parameters(section.telescope)?;
            if let Some(record) = section.record {
                let head = self.require(record).map(|name| {
                    self.frame.at(&[], TermKind::Choice(vec![Reference::Declared(name)]))
                })?;
                let earlier = self.frame.sections.iter().flat_map(|(_, passed)| passed.clone());
                let ty =
                    apply(head, earlier.chain(arguments(&own)).collect(), self.frame.span(&[]));
                params.iter_mut().chain(&mut own).for_each(|param| param.implicit = true);
                own.push(Param {
                    names: vec![self.frame.binder("self", &[])],
                    implicit: false,
                    ty,
                });
            }
            self.frame.sections.push((self.frame.locals.len(), arguments(&own)));
            params.extend(own);
        }
        self.frame.site.scope = site.scope;
        Ok(params)
    }

    /// A type, under the `variable`s that it mentions.
    pub(crate) fn signature(&mut self, tokens: Tokens<'a>) -> Read<Term> {
        let (fresh, ty) = self.generalising(|this| this.term(tokens))?;
        Ok(function(fresh, ty, self.frame.span(tokens)))
    }

    /// Binds the parameters of a constructor's type, under the names that its definition has for them.
    pub(crate) fn data_parameters(&mut self, data: usize) -> Read<Vec<Param>> {
        let Some(own) = self.world.data(data).cloned() else { return Ok(Vec::new()) };
        let mut params = self.enter(&self.world.declarations[data].site.clone())?;
        let (sections, written) = (params.len(), self.parameters(own.parameters)?);
        params.extend(written);
        let mut explicit = params[sections..].iter().filter(|param| !param.implicit);
        for name in patterns(own.renamed).into_iter().filter(|name| name[0].text != "{") {
            self.frame.locals.extend(
                explicit
                    .next()
                    .map(|param| Local::Name(name[0].text, variable(&param.names[0]), 1)),
            );
        }
        Ok(params)
    }

    fn dependency(&mut self, declaration: usize) -> Read<String> {
        let own = self.world.declarations[declaration].clone();
        let name = [own.name];
        let is_nameless = own.is_private || self.is_declared_anew(&own.site);
        let mut params = match own.kind {
            Kind::Constructor { data, .. } => self.data_parameters(data)?,
            _ => self.enter(&own.site)?,
        };
        let hole = self.frame.at(&name, TermKind::Hole);
        let (ty, body) = match own.kind.clone() {
            Kind::Constructor { ty, .. } => {
                params.iter_mut().for_each(|param| param.implicit = true);
                self.frame.site.scope = own.site.scope;
                (self.signature(ty)?, None)
            }
            Kind::Data(super::world::Data { parameters, sort, .. })
            | Kind::Record { parameters, sort } => {
                params.extend(self.parameters(parameters)?);
                (self.signature(sort)?, None)
            }
            Kind::Applied { opening, of } => {
                let given = self.module_arguments(opening, own.site.sections.len(), &[])?;
                (hole, Some(self.reference(of, &[], given, &[])?))
            }
            Kind::Function { ty, clauses } => {
                let ty = if ty.is_empty() { hole } else { self.signature(ty)? };
                let is_needed = is_nameless || matches!(ty.value, TermKind::Hole);
                match clauses[..] {
                    [clause] if is_needed || self.unfolds(declaration, &ty) => {
                        let (mut more, mut result) = (params.clone(), ty.clone());
                        match self.clause(declaration, clause, &mut more, &mut result) {
                            Ok(body) => {
                                params = more;
                                (result, Some(body))
                            }
                            Err(fault) if is_needed => return Err(fault),
                            Err(_) => (ty, None),
                        }
                    }
                    _ => (ty, None),
                }
            }
            Kind::Unreadable(what) => {
                return fault(&name, format!("`{}` is {what}", own.name.text));
            }
            Kind::Builtin(_) | Kind::Variable(_) => {
                return fault(&name, format!("`{}` is no declaration", own.name.text));
            }
        };
        self.add_dependency(declaration, params, ty, body, is_nameless)
    }

    fn add_dependency(
        &mut self,
        declaration: usize,
        params: Vec<Param>,
        ty: Term,
        body: Option<Term>,
        inlined: bool,
    ) -> Read<String> {
        let own = self.world.declarations[declaration].clone();
        let (module, span) = (self.world.files[own.site.file].name, place(declaration, false));
        // No name in a term has a dot, so no binder can capture this one.
        let name = format!("{module}.{declaration}.{}", own.name.text);
        let attributes = Attributes { inlined, ..self.attributes(declaration, span) };
        let entry = Entry { attributes, name: Name { value: name.clone(), span }, params, ty };
        let item = match body {
            Some(body) if inlined => Item::Def { entry, body },
            None if self.is_declared_anew(&own.site) => {
                return fault(
                    &[],
                    Message::new(format!("`{}` would have to be declared anew, but is no `data` and has no plain definition", own.name.text)).help("move it to a module of its own"),
                );
            }
            None if inlined => {
                return fault(
                    &[],
                    format!("`{}` is private, and has no plain definition", own.name.text),
                );
            }
            body => Item::Extern {
                module: Name { value: module.into(), span },
                docs: Vec::new(),
                entries: vec![External { entry, body }],
            },
        };
        if self.is_declared_anew(&own.site) { &mut self.own } else { &mut self.context }.push(item);
        self.shown.push((name.clone(), own.name.text.into()));
        Ok(name)
    }

    /// Types always unfold. Other terms seldom have to, and most of them are long proofs.
    fn unfolds(&self, declaration: usize, ty: &Term) -> bool {
        let mut head = ty.telescope().1;
        if let TermKind::Apply(inner, _) = &head.value {
            head = inner;
        }
        let is_type = matches!(&head.value, TermKind::Name(name) if name == "Set");
        !self.lessons.opaque.contains(&declaration)
            && (is_type || self.needing <= self.lessons.unfolded_depth)
    }

    /// The body of a plain clause. Each pattern takes the next binder of the type.
    fn clause(
        &mut self,
        declaration: usize,
        clause: Tokens<'a>,
        params: &mut Vec<Param>,
        ty: &mut Term,
    ) -> Read<Term> {
        let name = self.world.declarations[declaration].name.text;
        let plain = split(clause, &["="])
            .filter(|_| position(clause, &["with", "rewrite", "where"]).is_none());
        let not_plain = || Fault {
            span: Span::default(),
            message: format!("`{name}` has no plain definition").into(),
        };
        let (left, right) = plain.ok_or_else(not_plain)?;
        self.frame.place = Some(place(declaration, true));
        let mut written = patterns(left);
        if left.first().is_some_and(|first| first.text == name) {
            written.remove(0);
        } else if name.contains('_') {
            written.retain(
                |item| !matches!(item, [word] if name.split('_').any(|part| part == word.text)),
            );
        } else {
            return Err(not_plain());
        }
        let mut binders = Vec::new();
        for pattern in written {
            let (label, hidden) = match inside(pattern, "{", "}") {
                Some([label, equals, inner @ ..]) if equals.text == "=" => {
                    (Some(label.text), Some(inner))
                }
                hidden => (None, hidden),
            };
            let own = self.next_binder(params, ty, hidden.is_some(), label);
            let own = match own {
                Some(own) => own,
                None if hidden.is_some() => return Err(not_plain()),
                None => {
                    binders.push(self.frame.binder("x", &[]));
                    binders[binders.len() - 1].clone()
                }
            };
            self.destructure(hidden.unwrap_or(pattern), variable(&own), 1)?;
        }
        let body = self.term(right)?;
        Ok(binders.into_iter().rev().fold(body, |body, name| lambda(name, body)))
    }

    /// Passes over the implicit binders that a pattern leaves out, and takes the one that it is for.
    fn next_binder(
        &mut self,
        params: &mut Vec<Param>,
        ty: &mut Term,
        implicit: bool,
        label: Option<&str>,
    ) -> Option<Name> {
        while matches!(ty.value, TermKind::Function(..)) {
            hoist(params, ty);
            let param = params.last_mut()?;
            let name = &mut param.names[0];
            match name.value.as_str() {
                "_" => *name = self.frame.binder("x", &[]),
                _ => self.frame.bound.push(name.value.clone()),
            }
            if param.implicit == implicit && label.is_none_or(|label| label == name.value) {
                return Some(name.clone());
            } else if !param.implicit {
                break;
            }
        }
        None
    }
}
