//! What a name in a term becomes: a local, a built-in, or a declaration that is translated in turn.

use hit_base::{Label, Message};
use hit_parser::syntax::{Argument, ArgumentStyle, Reference, Term, TermKind};

use super::frame::{Fault, Local, Read, apply, fault, span_of};
use super::layout::items;
use super::lexer::Tokens;
use super::lookup::{Found, Space};
use super::operators::{DEFAULT_FIXITY, Operator};
use super::world::{Fixity, INSTANCE, Kind, Scope};
use super::{Purpose, Translator};

const BUILTIN_CONSTRUCTORS: [&str; 10] =
    ["zero", "suc", "true", "false", "nil", "cons", "nothing", "just", "tt", "comma"];

impl<'a> Translator<'_, 'a> {
    pub(crate) fn local(&self, name: &str) -> Option<(&Term, usize)> {
        self.frame.locals.iter().rev().find_map(|local| match local {
            Local::Name(own, term, size) if *own == name => Some((term, *size)),
            _ => None,
        })
    }

    /// The innermost meaning of a name that is no local, and the others if it is a constructor.
    pub(crate) fn meanings(&mut self, name: &'a str) -> Vec<(usize, Option<Fixity>)> {
        let mut found = Vec::new();
        for local in self.frame.locals.iter().rev() {
            if let Local::Open(layer) = local {
                found.extend(self.world.in_layer(*layer, Space::Names, name));
            }
        }
        found.extend(self.world.lookup(self.frame.site.scope, Space::Names, name));
        let mut meanings: Vec<(usize, Option<Fixity>)> = Vec::new();
        for found in found {
            let Found::Name(own, fixity) = found else { continue };
            let overloads = |&(other, _): &(usize, _)| {
                other != own && self.constructs(other) && self.constructs(own)
            };
            if meanings.iter().all(overloads) {
                meanings.push((own, fixity));
            }
        }
        meanings
    }

    fn constructs(&self, declaration: usize) -> bool {
        match self.world.declarations[declaration].kind {
            Kind::Builtin(name) => BUILTIN_CONSTRUCTORS.contains(&name),
            Kind::Unreadable(what) => what.contains("constructor") || what.contains("pattern"),
            Kind::Constructor { .. } => true,
            _ => false,
        }
    }

    pub(crate) fn is_constructor(&mut self, name: &'a str) -> bool {
        self.meanings(name).first().is_some_and(|(own, _)| self.constructs(*own))
    }

    pub(crate) fn is_known(&mut self, name: &'a str) -> bool {
        self.local(name).is_some() || !self.meanings(name).is_empty()
    }

    /// The operators in scope that have one of these words.
    pub(crate) fn operators(&mut self, words: &[&'a str]) -> Vec<Operator<'a>> {
        let mut names = Vec::new();
        for &word in words.iter().filter(|word| !word.is_empty() && !word.contains('_')) {
            names.extend(self.world.operators_with(self.frame.site.scope, word));
            for local in &self.frame.locals {
                match local {
                    Local::Name(name, ..) => {
                        names.extend(Some(*name).filter(|name| name.contains('_')))
                    }
                    Local::Open(layer) => names.extend(self.world.operators_in(*layer, word)),
                }
            }
        }
        names.sort_unstable();
        names.dedup();
        let in_scope = |name| {
            let meanings =
                if self.local(name).is_some() { vec![(0, None)] } else { self.meanings(name) };
            (!meanings.is_empty()).then(|| Operator {
                name,
                fixity: meanings.iter().find_map(|(_, fixity)| *fixity).unwrap_or(DEFAULT_FIXITY),
            })
        };
        names
            .into_iter()
            .filter_map(in_scope)
            .filter(|operator| operator.words().next().is_some())
            .collect()
    }

    /// Blames a mention of `name` for what is wrong where that is declared.
    pub(crate) fn because(&self, name: &str, mention: Tokens, inner: Fault) -> Fault {
        let Message { headline, mut remarks } = inner.message;
        if remarks.iter().all(|(label, _)| *label != Label::Note) {
            remarks.insert(0, (Label::Note, headline));
        }
        Fault {
            span: span_of(mention),
            message: Message { headline: format!("`{name}` cannot be read"), remarks },
        }
    }

    /// `name arguments`, which stands at `whole`.
    pub(crate) fn named(
        &mut self,
        name: &'a str,
        mention: Tokens<'a>,
        arguments: Vec<Argument>,
        whole: Tokens<'a>,
    ) -> Read<Term> {
        let (place, span) = (self.frame.span(mention), self.frame.span(whole));
        if let Some((term, size)) = self.local(name) {
            let term = Term { value: term.value.clone(), span: place };
            self.frame.size += size;
            return Ok(apply(term, arguments, span));
        }
        match self.meanings(name)[..] {
            [] => self.universe(name, mention),
            [(only, _)] => self.reference(only, mention, arguments, whole),
            ref several => {
                let mut several: Vec<usize> = several.iter().map(|(own, _)| *own).collect();
                // Only a pair can mean this, or else the type's own constructor.
                if several.iter().all(|&own| !self.is_being_declared(own))
                    && let Some(&pair) = several.iter().find(|&&own| {
                        matches!(self.world.declarations[own].kind, Kind::Builtin("comma"))
                    })
                {
                    return self.reference(pair, mention, arguments, whole);
                }
                several.sort_by_key(|&own| {
                    (
                        !self.is_being_declared(own),
                        matches!(self.world.declarations[own].kind, Kind::Builtin(_)),
                    )
                });
                let references: Vec<Read<Reference>> =
                    several.into_iter().map(|own| self.global(own, mention)).collect();
                let readable: Vec<Reference> = references.iter().flatten().cloned().collect();
                match references.into_iter().next() {
                    Some(Err(fault)) if readable.is_empty() => Err(fault),
                    _ => Ok(apply(
                        Term { value: TermKind::Choice(readable), span: place },
                        arguments,
                        span,
                    )),
                }
            }
        }
    }

    /// `Set₁`, or else an unknown name.
    fn universe(&mut self, name: &'a str, mention: Tokens<'a>) -> Read<Term> {
        let digit = |c: char| {
            c.to_digit(10).or(('₀'..='₉').contains(&c).then(|| u32::from(c) - u32::from('₀')))
        };
        let stem = name.trim_end_matches(|c| digit(c).is_some());
        let level = name[stem.len()..]
            .chars()
            .filter_map(digit)
            .fold(0_u128, |level, digit| level.saturating_mul(10).saturating_add(digit.into()));
        if stem != name && self.builtin_of(stem) == Some("Set") {
            let level = super::frame::explicit(self.frame.at(mention, TermKind::Number(level)));
            return Ok(apply(
                self.frame.at(mention, TermKind::Name("Set".into())),
                vec![level],
                self.frame.span(mention),
            ));
        }
        let mut message = Message::new(format!("cannot find `{name}`"));
        if !self.world.missing.is_empty() {
            let note = format!("these imports were not found: {}", self.world.missing.join(", "));
            message = message.note(note).help("name their folder with `--include`");
        }
        fault(mention, message)
    }

    fn global(&mut self, declaration: usize, mention: Tokens<'a>) -> Read<Reference> {
        match self.as_builtin(declaration) {
            Some(name) => Ok(Reference::Builtin(name.into())),
            None => {
                let name = self.world.declarations[declaration].name.text;
                self.require(declaration)
                    .map(Reference::Declared)
                    .map_err(|inner| self.because(name, mention, inner))
            }
        }
    }

    pub(crate) fn reference(
        &mut self,
        declaration: usize,
        mention: Tokens<'a>,
        arguments: Vec<Argument>,
        whole: Tokens<'a>,
    ) -> Read<Term> {
        let own = self.world.declarations[declaration].clone();
        let shared = own
            .site
            .sections
            .iter()
            .zip(&self.frame.site.sections)
            .take_while(|(own, here)| own == here)
            .count()
            .min(self.frame.sections.len());
        if let Some(name) = self.as_builtin(declaration) {
            let is_inductive = self.world.files[own.site.file].name == "Agda.Builtin.Equality";
            if is_inductive && self.is_cubical && self.purpose == Purpose::Derive {
                return fault(mention, "the inductive `_≡_` cannot stand beside Cubical Agda's");
            }
            return self.builtin_call(name, mention, arguments, whole);
        }
        let passed = match own.kind {
            Kind::Variable(_) => {
                return Ok(apply(
                    self.generalise(declaration, mention)?,
                    arguments,
                    self.frame.span(whole),
                ));
            }
            Kind::Applied { opening, of } if shared == own.site.sections.len() => {
                let given = self
                    .module_arguments(opening, shared, mention)
                    .map_err(|inner| self.because(own.name.text, mention, inner))?;
                return self.nested(mention, |this| {
                    this.reference(of, mention, [given, arguments].concat(), whole)
                });
            }
            Kind::Constructor { .. } => Vec::new(),
            _ => self.section_arguments(&own.site.sections, shared, mention),
        };
        let head = Term {
            value: TermKind::Choice(vec![self.global(declaration, mention)?]),
            span: self.frame.span(mention),
        };
        Ok(apply(head, [passed, arguments].concat(), self.frame.span(whole)))
    }

    /// The variables of the first `shared` sections. A record's module takes all but the record implicitly.
    fn section_arguments(
        &self,
        sections: &[usize],
        shared: usize,
        mention: Tokens,
    ) -> Vec<Argument> {
        let record =
            sections.iter().rposition(|&section| self.world.sections[section].record.is_some());
        let mut passed = Vec::new();
        for (at, (_, own)) in self.frame.sections[..shared].iter().enumerate() {
            for (position, argument) in own.iter().enumerate() {
                let is_hidden = record
                    .is_some_and(|record| at < record || at == record && position + 1 < own.len());
                let style =
                    if is_hidden { ArgumentStyle::Implicit } else { argument.style.clone() };
                passed.push(Argument {
                    style,
                    term: Term {
                        value: argument.term.value.clone(),
                        span: self.frame.span(mention),
                    },
                });
            }
        }
        passed
    }

    /// The arguments of `open M …`, in the scope that they stand in.
    pub(crate) fn module_arguments(
        &mut self,
        opening: usize,
        sections: usize,
        mention: Tokens<'a>,
    ) -> Read<Vec<Argument>> {
        let opening = self.world.openings[opening].clone();
        let visible = opening
            .locals
            .unwrap_or(self.frame.sections[..sections].last().map_or(0, |(locals, _)| *locals));
        let hidden = self.frame.locals.split_off(visible.min(self.frame.locals.len()));
        let span = self.frame.span(mention);
        let outer = (
            std::mem::replace(&mut self.frame.site.scope, opening.site.scope),
            self.frame.place.replace(span),
        );
        let here = outer.0;
        let argument = |item: Tokens<'a>| match item {
            [_, dots, _] if dots.text == "..." => self.only_instance(here, mention),
            _ => self.bracketed_argument(item),
        };
        let given = items(opening.arguments).map(argument).collect();
        (self.frame.site.scope, self.frame.place) = outer;
        self.frame.locals.extend(hidden);
        given
    }

    /// What `open R ⦃ ... ⦄` takes its record from. There is no search by type.
    fn only_instance(&mut self, scope: Scope, mention: Tokens<'a>) -> Read<Argument> {
        match self.world.lookup(scope, Space::Names, INSTANCE)[..] {
            [Found::Name(only, _)] => {
                self.reference(only, mention, Vec::new(), mention).map(super::frame::explicit)
            }
            _ => fault(
                mention,
                "it takes an instance, and the file does not have exactly one in scope",
            ),
        }
    }
}
