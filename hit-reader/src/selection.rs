//! Chooses the types of a file, and leaves out those that cannot be read.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use bumpalo::Bump;
use hit_base::{Diagnostic, Label, Message, Problem, Span, limits};

use crate::scope::{DefinitionId, INPUT, World};
use crate::spec::{Stems, Translator, Underivable, places};
use crate::terms::{Fault, Resolver};
use crate::{Outcome, Purpose, Refusal, Request, Translated, syntax};

pub(crate) struct Reader<'r, 'a> {
    pub request: &'r Request<'r>,
    pub resolver: Resolver<'a>,
    faults: Vec<Refusal>,
    /// The theorems that a block cannot have. It keeps the rest of what was asked for.
    underivable: Underivable,
    redefined: Option<String>,
}

pub fn read(request: &Request) -> Outcome {
    limits::on_large_stack(|| {
        let arena = Bump::new();
        let mut world = World::new(&arena, request.folders.clone());
        let name = request.path.file_name().unwrap_or_default().to_string_lossy();
        world.open(name.split('.').next().unwrap_or_default(), request.path, request.text);
        let depth = world.files[INPUT].name.split('.').count();
        let path = std::path::absolute(request.path).ok();
        world
            .folders
            .splice(..0, path.and_then(|path| path.ancestors().nth(depth).map(Path::to_owned)));
        let mut resolver = Resolver::new(world);
        request.host.inspect(|host| resolver.adopt_host(host));
        Reader {
            request,
            resolver,
            faults: Vec::new(),
            underivable: HashSet::new(),
            redefined: None,
        }
        .outcome()
    })
}

impl Reader<'_, '_> {
    fn outcome(mut self) -> Outcome {
        let world = &self.resolver.world;
        let all: Vec<DefinitionId> = (0..world.definitions.len())
            .filter(|&definition| {
                world.definitions[definition].site.file == INPUT && world.data(definition).is_some()
            })
            .collect();
        let names = all.iter().flat_map(|&data| world.names_of(data)).collect();
        let wanted: Vec<DefinitionId> =
            all.iter().copied().filter(|&data| self.is_wanted(data)).collect();
        let mut blocks: Vec<DefinitionId> =
            wanted.iter().filter_map(|&data| Some(self.resolver.world.data(data)?.block)).collect();
        blocks.dedup();
        let stems = Stems::new(&self.resolver.world, &all, &blocks, self.request.stems);
        let mut translated = self.readable(&mut blocks, &stems);
        if let Some(place) = self.resolver.world.too_deep {
            (translated, self.faults) = (None, vec![self.too_deep(place)]);
        }
        if let Some(span) = syntax::unclosed_comment(self.request.path, self.request.text) {
            self.faults.push(Refusal { span, message: "this comment is never closed".into() });
        }
        self.faults.sort_by_key(|fault| fault.span.start);
        self.faults.dedup();
        let lower_case = stems.lower_case(&self.resolver.world, &blocks);
        Outcome {
            lacks_host: blocks
                .first()
                .is_some_and(|&data| self.request.lacks_host(&mut self.resolver, data)),
            redefined: self.redefined,
            translated,
            faults: self.faults,
            names,
            lower_case,
            imported: self.resolver.world.read,
        }
    }

    fn is_wanted(&mut self, data: DefinitionId) -> bool {
        match (self.request.types, self.request.purpose) {
            // The built-in equality takes the place of the file's own.
            ([], Purpose::Declare) => !self.resolver.stands_for_equality(data),
            ([], Purpose::Derive) => {
                let world = &mut self.resolver.world;
                !world.definitions[data].is_abstract && world.export_route(data).is_some()
            }
            ([], Purpose::Paste) => !self.resolver.world.definitions[data].is_abstract,
            (types, _) => {
                self.resolver.world.names_of(data).iter().any(|name| types.contains(name))
            }
        }
    }

    /// What was passed over might have declared a type, or changed the meaning of a name.
    fn too_deep(&self, place: Span) -> Refusal {
        let (what, span) = match place.file {
            _ if place == Span::default() => {
                ("a chain of modules that open each other".into(), place)
            }
            INPUT => ("the nesting here".into(), place),
            file => (
                format!("the nesting in `{}`", self.resolver.world.files[file].name),
                Span::default(),
            ),
        };
        Refusal {
            span,
            message: Problem::TooLarge { what, limit: limits::NESTING.to_string() }.message(),
        }
    }

    /// The spec of those `blocks` that compile. The checker reports all its errors in one run, so a
    /// second run is the last unless a block only fails later in the compiler.
    fn readable(&mut self, blocks: &mut Vec<DefinitionId>, stems: &Stems) -> Option<Translated> {
        let mut refused: HashMap<DefinitionId, Fault> = HashMap::new();
        while !blocks.is_empty() {
            let mut translator = Translator::new(
                &mut self.resolver,
                self.request,
                stems,
                blocks,
                refused.clone(),
                &self.underivable,
            );
            let faults =
                blocks.iter().filter_map(|&block| Some((block, translator.block(block).err()?)));
            let faults: Vec<(DefinitionId, Fault)> = faults.collect();
            let translation = translator.finish();
            let is_clean = faults.is_empty();
            for (block, fault) in faults {
                self.refuse(block, fault.clone());
                refused.insert(block, fault);
            }
            blocks.retain(|block| !refused.contains_key(block));
            // What only a refused block needed must not stay behind.
            if !is_clean {
                continue;
            }
            let declared = translation.blocks.clone();
            let translated = self.with_settings(translation, blocks[0]);
            let diagnostics = match translated
                .map(|translated| ((self.request.compile)(&translated), translated))
            {
                Ok((Err(diagnostics), _)) => diagnostics,
                Ok((Ok(output), translated)) => match self.import_fault(&output) {
                    None => {
                        self.redefined = self.defined_among(output.names);
                        return Some(translated);
                    }
                    Some(_) if blocks.len() > 1 => return self.importable(blocks, stems),
                    Some(message) => return self.refuse_all(blocks, message),
                },
                Err(message) => return self.refuse_all(blocks, message),
            };
            let known = self.underivable.clone();
            for diagnostic in diagnostics {
                let holds_it = |block: &&DefinitionId| {
                    places(&self.resolver.world, **block)
                        .iter()
                        .any(|place| place.contains(diagnostic.span))
                };
                let culprit = declared.iter().find(holds_it);
                let Refusal { span, message } = refusal(&diagnostic);
                if !culprit.is_some_and(|&block| self.leave_out_theorem(block, &diagnostic, &known))
                {
                    let culprits = culprit.map_or(&blocks[..], std::slice::from_ref);
                    let fault = Fault { span, message: message.clone() };
                    refused.extend(culprits.iter().map(|&block| (block, fault.clone())));
                }
                self.faults.push(Refusal { span, message });
            }
            blocks.retain(|block| !refused.contains_key(block));
        }
        None
    }

    /// If the error only says that a theorem cannot be derived, leaves that out of the next run. Says
    /// whether the block is worth that run: it has something left to derive, and the failure is not
    /// `known` from an earlier run, where leaving it out has not helped.
    fn leave_out_theorem(
        &mut self,
        block: DefinitionId,
        diagnostic: &Diagnostic,
        known: &Underivable,
    ) -> bool {
        let name = match &*diagnostic.problem {
            Problem::Underivable { derive, .. } => derive,
            Problem::UnprovableLaw { .. } => "Map",
            _ => return false,
        };
        let asked = &self.request.derived;
        let Some(&theorem) = asked.iter().find(|asked| **asked == name) else { return false };
        self.underivable.insert((block, theorem));
        !known.contains(&(block, theorem))
            && asked.iter().any(|other| !self.underivable.contains(&(block, other)))
    }

    fn defined_among(&self, names: Vec<String>) -> Option<String> {
        let definitions = self.resolver.world.definitions.iter();
        let own: HashSet<&str> =
            definitions.filter(|it| it.site.file == INPUT).map(|it| it.name.text).collect();
        names
            .into_iter()
            .find(|name| self.request.purpose == Purpose::Paste && own.contains(name.as_str()))
    }

    /// Takes the blocks one by one, since the options that one needs can keep another from its imports.
    fn importable(&mut self, blocks: &mut Vec<DefinitionId>, stems: &Stems) -> Option<Translated> {
        let mut translated = None;
        for block in std::mem::take(blocks) {
            let mut translator = Translator::new(
                &mut self.resolver,
                self.request,
                stems,
                blocks,
                HashMap::new(),
                &self.underivable,
            );
            blocks.push(block);
            let lowered = blocks
                .iter()
                .try_for_each(|&block| translator.block(block))
                .map(|()| translator.finish());
            let attempt = lowered.map_err(|fault| fault.message).and_then(|translation| {
                let translated = self.with_settings(translation, block)?;
                let output = (self.request.compile)(&translated)
                    .map_err(|diagnostics| refusal(&diagnostics[0]).message)?;
                self.import_fault(&output).map_or(Ok(translated), Err)
            });
            match attempt {
                Ok(more) => translated = Some(more),
                Err(message) => {
                    blocks.pop();
                    self.refuse(block, Fault { span: Span::default(), message });
                }
            }
        }
        translated
    }

    fn refuse_all(
        &mut self,
        blocks: &mut Vec<DefinitionId>,
        message: Message,
    ) -> Option<Translated> {
        self.refuse(blocks[0], Fault { span: Span::default(), message });
        blocks.clear();
        None
    }

    fn refuse(&mut self, block: DefinitionId, Fault { span, message }: Fault) {
        let name = self.resolver.world.definitions[block].name;
        let span = if span.file != INPUT || span.end == 0 { name.span } else { span };
        let headline = format!("cannot read `{}`: {}", name.text, message.headline);
        self.faults.push(Refusal { span, message: Message { headline, ..message } });
    }
}

/// The help of the checker is about specs, so it gives way.
fn refusal(diagnostic: &Diagnostic) -> Refusal {
    let mut message = diagnostic.message();
    message.remarks.retain(|(label, _)| *label == Label::Note);
    let message = match &*diagnostic.problem {
        Problem::NameClash { .. } => {
            message.help("`--stem TYPE=STEM` gives the names for a type another stem")
        }
        Problem::Unconfirmed { name, .. } => Message::new(format!(
            "cannot read `{name}`: this is not well typed, as far as `hit` can tell"
        ))
        .help("see that Agda accepts the file"),
        _ => message,
    };
    Refusal { span: diagnostic.span, message }
}
