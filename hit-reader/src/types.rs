//! The types that are asked for become blocks of the spec.

use hit_base::Span;
use hit_base::limits;
use hit_parser::syntax::{
    Attributes, Block, Data, Entry, Item, Operator, Spanned, Term, TermKind, Wanted,
};

use super::frame::{Frame, Read, fault};
use super::terms::ARROWS;
use super::world::Kind;
use super::{Purpose, Translator};

/// In `∀ {x y} → … → x ≡ y`, only being a constructor says what the type of `x` is.
fn type_the_ends(ty: &mut Term) {
    let TermKind::Binary(Operator::Path, ends) = &ty.telescope().1.value else { return };
    let [TermKind::Name(end), TermKind::Name(_)] = ends.each_ref().map(|end| end.value.clone())
    else {
        return;
    };
    let mut rest = ty;
    while let TermKind::Function(params, result) = &mut rest.value {
        for param in params.iter_mut().filter(|param| param.names[0].value == end) {
            if matches!(param.ty.value, TermKind::Hole) {
                param.ty.value = TermKind::SelfType;
            }
        }
        rest = result;
    }
}

impl Translator<'_, '_> {
    pub(crate) fn is_being_declared(&self, declaration: usize) -> bool {
        let data = if let Kind::Constructor { data, .. } = self.world.declarations[declaration].kind
        {
            data
        } else {
            declaration
        };
        self.world.data(data).is_some_and(|data| self.declaring.last() == Some(&data.block))
    }

    /// Whether a constructor of this name, in the block that is being declared, ends in a type of paths.
    pub(crate) fn is_path_constructor(&self, name: &str) -> bool {
        self.world.declarations.iter().enumerate().any(|(at, own)| {
            own.name.text == name && self.is_being_declared(at) && matches!(own.kind, Kind::Constructor { ty, .. } if ty.iter().any(|word| word.is(&["≡", "Path", "PathP", "Square"])))
        })
    }

    /// A name that an earlier type of the file has, or an earlier constructor of the block, is made longer.
    pub(crate) fn own_name(&self, declaration: usize) -> String {
        let own = &self.world.declarations[declaration];
        let block_of = |at: usize| match self.world.declarations[at].kind {
            Kind::Constructor { data, .. }
                if self.world.declarations[at].name.text == own.name.text =>
            {
                Some((data, self.world.data(data)?.block))
            }
            _ => None,
        };
        if let Some((data, block)) = block_of(declaration)
            && (block..declaration)
                .filter_map(block_of)
                .any(|(other, its)| its == block && other != data)
        {
            return format!("{}-{}", own.name.text, self.own_name(data));
        }
        let is_namesake = |at: usize| {
            self.world.data(at).is_some()
                && self.world.declarations[at].name.text == own.name.text
                && self.world.declarations[at].site.file == self.file
        };
        match self.world.data(declaration).is_some() && (0..declaration).any(is_namesake) {
            true => self.world.spelling(declaration).replace('.', "-"),
            false => own.name.text.into(),
        }
    }

    /// How a module that imports the declaration's file writes it.
    pub(crate) fn attributes(&self, declaration: usize, span: Span) -> Attributes {
        let own = &self.world.declarations[declaration];
        let is_operator =
            own.path.is_empty() && (own.name.text.starts_with('_') || own.name.text.ends_with('_'));
        let fixity = own
            .fixity
            .filter(|_| is_operator)
            .and_then(|(side, level)| Some((side, level.to_string().parse().ok()?)));
        let spelling = Some(Spanned { value: self.world.spelling(declaration), span });
        Attributes {
            spelling,
            fixity: fixity.map(|value| Spanned { value, span }),
            ..Attributes::default()
        }
    }

    fn entry<T>(
        &self,
        declaration: usize,
        params: Vec<hit_parser::syntax::Param>,
        ty: T,
    ) -> Entry<T> {
        let name =
            self.frame.at(&[self.world.declarations[declaration].name], self.own_name(declaration));
        let mut attributes = self.attributes(declaration, name.span);
        if self.purpose == Purpose::Declare {
            let own = &self.world.declarations[declaration];
            let spelling =
                if let Kind::Constructor { .. } = own.kind { own.name.text } else { &name.value };
            attributes.spelling = Some(Spanned { value: spelling.into(), span: name.span });
        }
        Entry { attributes, name, params, ty }
    }

    /// Adds the block of this type, unless it is there.
    pub(crate) fn block(&mut self, data: usize) -> Read<()> {
        let Some(block) = self.world.data(data).map(|data| data.block) else { return Ok(()) };
        if !self.blocks.contains_key(&block) {
            let name = [self.world.declarations[block].name];
            self.blocks.insert(
                block,
                fault(&name, format!("`{}` is declared together with what needs it", name[0].text)),
            );
            self.declaring.push(block);
            let outer = (std::mem::take(&mut self.frame), std::mem::take(&mut self.needing));
            let members: Vec<usize> = (block..self.world.declarations.len())
                .filter(|&at| self.world.data(at).is_some_and(|own| own.block == block))
                .collect();
            let types = self.nested(&name, |this| {
                members.into_iter().map(|data| this.data(data)).collect::<Read<Vec<Data>>>()
            });
            (self.frame, self.needing) = outer;
            self.declaring.pop();
            let home = (self.purpose == Purpose::Derive).then(|| Spanned {
                value: self.world.files[self.file].name.into(),
                span: Span::new(name[0].range()),
            });
            let records = self.records.then(|| Span::new(name[0].range()));
            // These need the prelude, which cannot be imported beside a second built-in equality.
            let has_prelude =
                home.is_none() || self.world.files.iter().all(|file| !file.binds_equality);
            let derived = if has_prelude { vec!["Fold", "Elim"] } else { Vec::new() };
            let wanted = Wanted { records, derived, omitted: Vec::new() };
            let outcome = types.map(|types| {
                self.own.push(Item::Data(Block {
                    wanted,
                    is_mutual: types.len() > 1,
                    home,
                    docs: Vec::new(),
                    types,
                }))
            });
            self.blocks.insert(block, outcome);
        }
        self.blocks[&block].clone()
    }

    fn data(&mut self, data: usize) -> Read<Data> {
        let own = self.world.declarations[data].clone();
        let (name, Kind::Data(written)) = ([own.name], own.kind) else {
            return fault(&[], "this is no `data`");
        };
        let Some(constructors) = written.constructors else {
            return fault(&name, "its constructors are never given");
        };
        if self.purpose == Purpose::Derive
            && constructors
                .iter()
                .chain([&data])
                .any(|&own| self.world.declarations[own].is_private)
        {
            return fault(&name, "it is private or abstract, so no other module can match on it");
        } else if written.sort.is_empty() {
            return fault(&name, "it has no type");
        } else if constructors.len() > limits::CONSTRUCTORS {
            return fault(&name, format!("it has more than {} constructors", limits::CONSTRUCTORS));
        }
        self.frame = Frame { shares_levels: self.lessons.unfolded_depth > 0, ..Frame::default() };
        let params = self.data_parameters(data)?;
        let known = self.frame.generalised.len();
        let sort = self.signature(written.sort)?;
        let mut header = self.entry(data, params, Some(sort));
        header.attributes.stem = Some(self.frame.at(&name, header.name.value.replace('_', "")));
        let mut entries = Vec::new();
        for constructor in constructors {
            let own = &self.world.declarations[constructor];
            let Kind::Constructor { ty, .. } = own.kind else { continue };
            self.frame.generalised.truncate(known);
            (self.frame.site.scope, self.frame.size) = (own.site.scope, 0);
            let mut ty = self.signature(ty)?;
            if !written.sort.iter().any(|word| word.is(&ARROWS)) {
                type_the_ends(&mut ty);
            }
            entries.push(self.entry(constructor, Vec::new(), ty));
        }
        Ok(Data { visibility: String::new(), header, constructors: entries })
    }
}
