//! The outline of a `data` or a `record`, whose signature and definition may stand apart.

use super::outline::{Manner, Outliner};
use super::{DefinitionId, Exporter, Kind, SectionRole, Site, Target, Type};
use crate::syntax::{BlockKind, Declaration, Declarations, Expr, ExprKind, Name, TypeDeclaration};

impl<'a> Outliner<'_, 'a> {
    pub(super) fn type_mut(&mut self, definition: DefinitionId) -> &mut Type<'a> {
        match &mut self.world.definitions[definition].kind {
            Kind::Type(ty) => ty,
            _ => unreachable!("only what `head` gives is passed here"),
        }
    }

    /// The type, and the place that its body stands in.
    fn head(&mut self, written: TypeDeclaration<'a>, manner: Manner) -> (DefinitionId, Site<'a>) {
        let namesakes = self.declared.get(written.name.text).into_iter().flatten();
        let stated = namesakes.copied().find(|&earlier| self.world.type_of(earlier).is_some());
        let definition = stated.unwrap_or_else(|| self.state(written, manner));
        let (inside, here) = (self.type_mut(definition).inside, self.here());
        let mut site = Site { sections: inside.sections, ..here };
        if written.body.is_some() {
            self.undefined.retain(|pending| *pending != definition);
            self.type_mut(definition).constructors.get_or_insert_default();
        }
        if stated.is_some() {
            site = self.under(site, written.parameters, SectionRole::Renaming);
        }
        (definition, site)
    }

    fn state(&mut self, written: TypeDeclaration<'a>, manner: Manner) -> DefinitionId {
        let (here, definition) = (self.here(), self.world.definitions.len());
        let inside = self.under(here, written.parameters, SectionRole::Parameters);
        let module = self.world.add_body(Some(here.body), inside.sections);
        let ty = Type {
            inside,
            sort: written.sort,
            constructors: None,
            fields: None,
            is_coinductive: false,
            block: definition,
            unparsed: None,
            module,
        };
        self.define(written.name, Kind::Type(ty), manner);
        self.enter_name(
            here.body,
            written.name.text,
            Target::Module(Exporter::Body(module)),
            manner,
        );
        self.undefined.push(definition);
        definition
    }

    pub(super) fn data(&mut self, written: TypeDeclaration<'a>, manner: Manner) {
        if written.name.text == "_" {
            return self.loose_constructors(written.body.unwrap_or_default(), manner);
        }
        let first_new = self.world.definitions.len();
        let (data, site) = self.head(written, manner);
        if data >= first_new {
            self.type_mut(data).block = *self.block.get_or_insert(data);
        }
        self.constructors(data, site, written.body.unwrap_or_default(), manner);
    }

    fn constructors(
        &mut self,
        data: DefinitionId,
        site: Site<'a>,
        body: Declarations<'a>,
        manner: Manner,
    ) {
        for declaration in body {
            match *declaration {
                Declaration::Signature { name, mark, ty, .. } => {
                    let constructor = self.constructor(data, name, Some(ty), manner);
                    let definition = &mut self.world.definitions[constructor];
                    (definition.site.sections, definition.mark) = (site.sections, mark);
                }
                Declaration::Block(BlockKind::Instance, inner) => {
                    self.constructors(data, site, inner, manner)
                }
                Declaration::Pragma(_) => {}
                Declaration::Unparsed(span)
                | Declaration::Clause(crate::syntax::Clause { span, .. }) => {
                    self.type_mut(data).unparsed.get_or_insert(span);
                }
                _ => self.type_mut(data).unparsed = Some(self.world.definitions[data].name.span),
            }
        }
    }

    fn constructor(
        &mut self,
        owner: DefinitionId,
        name: Name<'a>,
        ty: Option<Expr<'a>>,
        manner: Manner,
    ) -> DefinitionId {
        // Even in a `mutual` block, a constructor is in scope only from its declaration on.
        let manner = Manner { is_instance: false, mutual_since: None, ..manner };
        let constructor = self.define(name, Kind::Constructor { owner, ty }, manner);
        self.type_mut(owner).constructors.get_or_insert_default().push(constructor);
        let module = self.type_mut(owner).module;
        self.enter_name(module, name.text, Target::Definition(constructor), Manner::default());
        constructor
    }

    /// Each belongs to the type of the `interleaved mutual` that its own type ends in.
    pub(super) fn loose_constructors(&mut self, body: Declarations<'a>, manner: Manner) {
        let Some(block) = self.block else { return };
        let members: Vec<DefinitionId> = (block..self.world.definitions.len())
            .filter(|&member| self.world.data(member).is_some_and(|data| data.block == block))
            .collect();
        for declaration in body {
            let Declaration::Signature { ty, .. } = declaration else { continue };
            let mut result = ty;
            while let ExprKind::Function(_, rest) = result.kind {
                result = rest;
            }
            let is_head = |member: &&DefinitionId| {
                let name = self.world.definitions[**member].name.text;
                let has = |word| result.parts().iter().any(|part| part.name() == Some(word));
                has(name) || name.split('_').all(|word| word.is_empty() || has(word))
            };
            match members.iter().find(is_head) {
                Some(&data) => {
                    let site = self.type_mut(data).inside;
                    self.undefined.retain(|pending| *pending != data);
                    self.constructors(data, site, std::slice::from_ref(declaration), manner);
                }
                None => self.type_mut(block).unparsed = Some(ty.span),
            }
        }
    }

    pub(super) fn record(&mut self, written: TypeDeclaration<'a>, manner: Manner) {
        let (record, site) = self.head(written, manner);
        self.type_mut(record).fields.get_or_insert_default();
        let Some(body) = written.body else { return };
        let mut constructor = None;
        for declaration in body {
            match *declaration {
                Declaration::Coinductive => self.type_mut(record).is_coinductive = true,
                Declaration::Constructor(name)
                | Declaration::Block(BlockKind::Instance, &[Declaration::Constructor(name)]) => {
                    constructor = Some(self.constructor(record, name, None, manner));
                }
                _ => {}
            }
        }
        let (module, now) = (self.type_mut(record).module, self.here());
        let mut inner = self.inner(written.name.text, site, manner);
        inner.site =
            inner.under(Site { time: now.time, ..site }, &[], SectionRole::Element(record));
        (inner.site.body, inner.record) = (module, Some(record));
        inner.world.bodies[module].sections = inner.site.sections;
        if let Some(constructor) = constructor {
            inner.world.definitions[constructor].site.sections = site.sections;
            // Its fixity may stand inside the record.
            inner
                .declared
                .insert(inner.world.definitions[constructor].name.text, vec![constructor]);
        }
        inner.declarations(body, Manner { is_abstract: manner.is_abstract, ..Manner::default() });
        inner.finish();
    }
}
