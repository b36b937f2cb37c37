//! The text of the declarations.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::rc::Rc;

use hit_logic::derive::{Principle, Stage};
use hit_logic::elaborate::Annotated;
use hit_logic::kernel::{Arg, Global, Head, Role, Var};
use hit_parser::limits;

use super::imports::{self, Opening, Source};
use super::layout;
use crate::agda::implicits::declarations::{Erased, ErasedClause, Telescope};
use crate::agda::implicits::restatement::Claim;
use crate::agda::implicits::term::Plain;
use crate::agda::names::builtins;
use crate::agda::names::globals::declared_fixity;
use crate::agda::names::terms::Namer;
use crate::model::write::{self, Page};
use crate::model::{Binder, Term};

pub(crate) struct Body<'k, 'a> {
    pub(super) kernel: &'k Annotated,
    pub namer: Namer<'k, 'a>,
    pub text: String,
    /// The type of each global, as it was written.
    pub types: HashMap<Global, &'a Term<'a>>,
    /// The two sides of the equation by which a `def` or an `extern` unfolds.
    pub unfoldings: HashMap<Global, (&'a Term<'a>, &'a Term<'a>)>,
    /// For each record, its fields.
    pub records: HashMap<Global, Vec<Binder<'a>>>,
    /// Where in the text each name is declared, or something that belongs to it.
    pub marks: Vec<(usize, Global)>,
    /// The names of the constructors of each type from a used spec.
    pub imported_constructors: HashMap<Global, Vec<&'a str>>,
    /// The column at which declarations start.
    pub(super) margin: usize,
    pub(super) previous: Previous,
    /// Whether the last postulate took several lines.
    was_long: bool,
    /// Where the next fixity goes: above the current block, because Agda allows none inside.
    fixities_at: usize,
    /// The names that have their fixity. Overloaded constructors share one.
    fixed: HashSet<&'k str>,
}

/// The text has outgrown its limit, at a declaration that comes from this one of the spec.
pub(crate) struct TooLarge(pub Global);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Previous {
    /// With the declaration of the spec that it comes from.
    Postulate(Global),
    /// Of a name that is defined further down.
    Signature,
    Heading,
    Other,
}

impl<'k, 'a> Body<'k, 'a> {
    pub fn new(kernel: &'k Annotated, namer: Namer<'k, 'a>) -> Self {
        Self {
            kernel,
            namer,
            text: String::new(),
            types: HashMap::new(),
            unfoldings: HashMap::new(),
            records: HashMap::new(),
            marks: Vec::new(),
            imported_constructors: HashMap::new(),
            margin: 0,
            previous: Previous::Other,
            was_long: false,
            fixities_at: 0,
            fixed: HashSet::new(),
        }
    }

    /// Each declaration has the one of the spec that it comes from.
    pub fn write_all(&mut self, declarations: &[(Global, Erased)]) -> Result<(), TooLarge> {
        for (position, (source, declaration)) in declarations.iter().enumerate() {
            self.write(position, *source, declaration)?;
            if self.text.len() > limits::OUTPUT_BYTES {
                return Err(TooLarge(*source));
            }
        }
        Ok(())
    }

    /// Appends a line that is too short to be broken.
    pub(super) fn short_line(&mut self, text: &str) {
        self.text += &format!("{:margin$}{text}\n", "", margin = self.margin);
    }

    fn write(
        &mut self,
        position: usize,
        source: Global,
        declaration: &Erased,
    ) -> Result<(), TooLarge> {
        let current = match declaration {
            Erased::Postulate(..) => Previous::Postulate(source),
            Erased::Data { stage: Stage::Signature, .. } => Previous::Signature,
            Erased::Function { clauses, .. } if clauses.is_empty() => Previous::Signature,
            Erased::Heading(_) => Previous::Heading,
            _ => Previous::Other,
        };
        let previous = std::mem::replace(&mut self.previous, current);
        let continues =
            previous == current && matches!(current, Previous::Postulate(_) | Previous::Signature);
        if !continues && previous != Previous::Heading {
            self.text.push('\n');
        }
        if !continues {
            self.fixities_at = self.text.len();
        }
        self.marks.push((self.text.len(), source));
        match declaration {
            Erased::Heading(principle) => self.short_line(heading(*principle)),
            Erased::Extern { module, docs, names } => self.external(position, module, docs, names),
            Erased::Comment(lines) => layout::comment(&mut self.text, self.margin, lines),
            Erased::Data { global, stage, parameters, family, constructors } => {
                let parameters = match stage {
                    Stage::Definition => self.reopen(*global, parameters),
                    _ => self.block("data", *global, parameters, family, *stage == Stage::Whole),
                };
                constructors
                    .iter()
                    .for_each(|(global, ty)| self.signature(2, *global, ty, &parameters));
            }
            Erased::Record { global, parameters, sort, fields } => {
                self.record(*global, parameters, sort, fields)
            }
            Erased::PostulatedBlock { imports, witness, declarations } => {
                self.postulated_block(source, imports, witness, declarations)?
            }
            Erased::Postulate(global, ty) => {
                if !continues {
                    self.short_line("postulate");
                }
                self.postulate(*global, ty, continues);
            }
            Erased::Rewrite(rules) => layout::line(&mut self.text, self.margin, |page| {
                page.write_str("{-# REWRITE")?;
                let names = rules.iter().map(|rule| self.namer.spellings.name(*rule));
                page.indented(|page| {
                    names
                        .chain(["#-}"])
                        .try_for_each(|name| page.piece(|page| page.write_str(name)))
                })
            }),
            Erased::Function { global, ty, clauses, private } => {
                if *private {
                    self.short_line("private");
                }
                let indent = if *private { 2 } else { 0 };
                ty.iter().for_each(|ty| self.signature(indent, *global, ty, &[]));
                clauses.iter().for_each(|clause| self.clause(indent, *global, clause));
            }
        }
        self.namer.variables.clear();
        Ok(())
    }

    /// One that takes several lines is set apart from its neighbours.
    fn postulate(&mut self, global: Global, ty: &Plain, continues: bool) {
        self.signature(2, global, ty, &[]);
        let start = self.marks.last().map_or(0, |(at, _)| *at);
        let is_long =
            self.text[start..].lines().filter(|line| !line.trim_start().starts_with("--")).count()
                > 1;
        let was_long = std::mem::replace(&mut self.was_long, is_long);
        if continues && (was_long || is_long) {
            self.text.insert(start, '\n');
        }
    }

    /// The doc comment and the fixity.
    fn introduce(&mut self, indent: usize, global: Global) -> &'k str {
        let (attributes, name) =
            (self.kernel.attributes(global), self.namer.spellings.name(global));
        if let Some(fixity) = declared_fixity(self.kernel, global)
            && self.fixed.insert(name)
        {
            let line =
                format!("{}{} {name}\n", " ".repeat(self.margin), imports::fixity_text(fixity));
            self.text.insert_str(self.fixities_at, &line);
            let moved = self.marks.iter_mut().rev().take_while(|(at, _)| *at > self.fixities_at);
            moved.for_each(|(at, _)| *at += line.len());
            self.fixities_at += line.len();
        }
        self.marks.push((self.text.len(), global));
        layout::comment(&mut self.text, self.margin + indent, &attributes.docs);
        name
    }

    fn remember(&mut self, global: Global, parameters: &[Binder<'a>], ty: &'a Term<'a>) {
        self.namer.set_labels(Head::Global(global), parameters.iter().chain(ty.binders()));
        self.types.insert(global, ty);
    }

    /// `parameters` are those of the `data` that it stands in.
    fn signature(&mut self, indent: usize, global: Global, ty: &Plain, parameters: &[Binder<'a>]) {
        let name = self.introduce(indent, global);
        let (written, exported) = self.written_and_exported(ty);
        self.typed(indent, name, written);
        self.remember(global, parameters, exported);
    }

    /// A type for the text, and for the model. They differ if a `let` has renamed an import.
    fn written_and_exported(&mut self, ty: &Plain) -> (&'a Term<'a>, &'a Term<'a>) {
        let written = self.namer.boxed(ty);
        let is_local = |global| self.namer.locals.contains_key(global);
        let is_renamed = self.namer.spellings.aliases.keys().any(is_local);
        (written, if is_renamed { self.namer.exported(ty) } else { written })
    }

    pub(super) fn typed(&mut self, indent: usize, name: &str, ty: &Term) {
        layout::line(&mut self.text, self.margin + indent, |page| write::typed(page, name, ty));
    }

    /// `_ : statement` and `_ = proof`. Gives the statement.
    pub(super) fn claim(&mut self, Claim { statement, proof }: &Claim) -> &'a Term<'a> {
        let (statement, proof) = (self.namer.boxed(statement), self.namer.term(proof));
        self.typed(0, "_", statement);
        self.equation(0, &Term::Inferred, Some(&proof));
        statement
    }

    fn clause(
        &mut self,
        indent: usize,
        global: Global,
        ErasedClause { vars, left, right }: &ErasedClause,
    ) {
        let mut surroundings =
            self.namer.variables.surroundings(right.as_ref().unwrap_or(&Plain::Inferred));
        surroundings.avoid(builtins::CONSTRUCTORS);
        for var in vars {
            // Agda objects to a pattern named like a constructor of its type, which we cannot see.
            let _budget = self.kernel.own_budget();
            let ty = self.kernel.whnf(&self.kernel.value(&var.ty));
            let is_foreign = self.kernel.is_foreign(&ty);
            if let Some((data, _)) = ty.as_global() {
                surroundings
                    .avoid(self.imported_constructors.get(&data).into_iter().flatten().copied());
            }
            surroundings.mark = if is_foreign { "ᵛ" } else { "" };
            self.namer.variables.bind_if_needed(var, &mut surroundings);
        }
        let (left, right) =
            (self.namer.term(left), right.as_ref().map(|right| self.namer.term(right)));
        self.equation(indent, &left, right.as_ref());
        if let (Role::Defined(_), Some(right)) = (&self.kernel[global].role, right) {
            self.unfoldings
                .insert(global, (self.namer.arena.alloc(left), self.namer.arena.alloc(right)));
        }
        self.namer.variables.clear();
    }

    pub(super) fn equation(&mut self, indent: usize, left: &Term, right: Option<&Term>) {
        layout::line(&mut self.text, self.margin + indent, |page| {
            page.indented(|page| write::term(page, left))?;
            let Some(right) = right else { return Ok(()) };
            page.write_str(" =")?;
            page.indented(|page| page.piece(|page| write::term(page, right)))
        });
    }

    pub(super) fn bind_parameters(&mut self, parameters: &Telescope) -> Vec<Binder<'a>> {
        let bind = |(var, ty): &(Arg<Var>, Rc<Plain>)| {
            let ty = self.namer.boxed(ty);
            Binder {
                name: Some(self.namer.variables.bind_fixed(&var.value)),
                implicit: var.implicit,
                ty,
            }
        };
        parameters.iter().map(bind).collect()
    }

    /// Writes `data name parameters where` for a type that has been stated.
    fn reopen(&mut self, global: Global, parameters: &Telescope) -> Vec<Binder<'a>> {
        let binders = self.bind_parameters(parameters);
        self.definition_header(self.namer.spellings.name(global), &binders);
        binders
    }

    pub(super) fn definition_header(&mut self, name: &str, parameters: &[Binder]) {
        let mut line = format!("data {name}");
        for Binder { name, implicit, .. } in parameters {
            let name = name.unwrap_or("_");
            // `{-` and `-}` would be a comment.
            let gap = if name.starts_with('-') || name.ends_with('-') { " " } else { "" };
            line += &if *implicit { format!(" {{{gap}{name}{gap}}}") } else { format!(" {name}") };
        }
        self.short_line(&(line + " where"));
    }

    /// Writes `opening parameters : ty`, with `where` if it `opens`.
    pub(super) fn header(&mut self, opening: &str, parameters: &[Binder], ty: &Term, opens: bool) {
        layout::line(&mut self.text, self.margin, |page| {
            page.write_str(opening)?;
            page.indented(|page| {
                page.indented(|page| {
                    write::groups(parameters)
                        .try_for_each(|run| page.piece(|page| write::group(page, run)))
                })?;
                write::typed(page, "", ty)
            })?;
            page.write_str(if opens { " where" } else { "" })
        });
    }

    /// Writes `keyword name parameters : ty`, and leaves the parameters in scope.
    fn block(
        &mut self,
        keyword: &str,
        global: Global,
        parameters: &Telescope,
        ty: &Plain,
        opens: bool,
    ) -> Vec<Binder<'a>> {
        let (name, binders) = (self.introduce(0, global), self.bind_parameters(parameters));
        let ty = self.namer.boxed(ty);
        self.header(&format!("{keyword} {name}"), &binders, ty, opens);
        let (arena, all) = (self.namer.arena, [&binders, ty.binders()].concat());
        let whole = if all.is_empty() {
            ty
        } else {
            arena.alloc(Term::Function(arena.alloc_slice_copy(&all), ty.result()))
        };
        self.remember(global, &[], whole);
        binders
    }

    fn record(
        &mut self,
        global: Global,
        parameters: &Telescope,
        sort: &Plain,
        fields: &[(Var, Global, Rc<Plain>)],
    ) {
        self.block("record", global, parameters, sort, true);
        if !fields.is_empty() {
            self.short_line("  field");
        }
        let mut binders = Vec::new();
        for (var, projection, ty) in fields {
            let (written, ty) = self.written_and_exported(ty);
            let name = self.namer.variables.bind_fixed(var);
            self.typed(4, name, written);
            let qualified = self
                .namer
                .arena
                .alloc_str(&format!("{}.{name}", self.namer.spellings.name(global)));
            let record = Binder { name: None, implicit: false, ty };
            self.namer.label_method(var, ty);
            self.namer
                .set_labels(Head::Global(*projection), [&record].into_iter().chain(ty.binders()));
            self.namer.fields.insert(*projection, (name, qualified));
            binders.push(Binder { name: Some(name), implicit: false, ty });
        }
        self.records.insert(global, binders);
    }

    /// Each name is restated at the type that the spec gives it, so that Agda compares the two.
    fn external(
        &mut self,
        position: usize,
        module: &str,
        docs: &[String],
        names: &[(Global, Vec<Claim>)],
    ) {
        let spellings = self.namer.spellings;
        let imports = spellings.externs.get(&position).cloned().unwrap_or_default();
        layout::comment(&mut self.text, 0, docs);
        Opening::new(Source::Module(module.into()), imports, spellings)
            .write(&mut self.text, module);
        for (global, claims) in names {
            self.text.push('\n');
            self.marks.push((self.text.len(), *global));
            layout::comment(&mut self.text, 0, &self.kernel.attributes(*global).docs);
            for (position, claim) in claims.iter().enumerate() {
                let ty = self.claim(claim);
                self.types.entry(*global).or_insert(ty);
                if let (1, [left, right]) =
                    (position, &ty.result().operands().collect::<Vec<_>>()[..])
                {
                    self.unfoldings.insert(*global, (left, right));
                }
            }
        }
    }
}

fn heading(principle: Principle) -> &'static str {
    match principle {
        Principle::Rec => "-- Recursion",
        Principle::Ind => "-- Induction",
        Principle::IndProp => "-- Induction into propositions",
        Principle::IndSet => "-- Induction into sets",
        Principle::Fold => "-- Fold",
        Principle::FoldProp => "-- Fold into propositions",
        Principle::FoldSet => "-- Fold into sets",
        Principle::Fold2 => "-- Fold of two elements",
        Principle::Elim => "-- Elimination",
        Principle::ElimProp => "-- Elimination into propositions",
        Principle::ElimSet => "-- Elimination into sets",
        Principle::ElimProp2 => "-- Elimination of two elements into propositions",
        Principle::ElimProp3 => "-- Elimination of three elements into propositions",
    }
}
