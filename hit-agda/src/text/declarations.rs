//! The text of the declarations.

use std::collections::HashSet;
use std::fmt::Write;

use hit_base::limits;
use hit_derive::derive::Stage;
use hit_kernel::Global;
use hit_model::write::{self, Page};
use hit_model::{Binder, Term};

use super::imports::{fixity_text, write_directives};
use super::layout;
use crate::syntax::{
    Claim, Data, Declaration, Declarations, Entrance, PostulatedBlock, Provider, Restated,
    Signature,
};

#[derive(Default)]
pub(super) struct Printer<'a> {
    pub text: String,
    /// Where in the text each name is declared, or something that belongs to it.
    pub marks: Vec<(usize, Global)>,
    /// The column at which declarations start.
    margin: usize,
    is_in_record: bool,
    previous: Previous,
    /// Whether the last postulate took several lines.
    was_long: bool,
    /// Where the next fixity goes: above the current block, because Agda allows none inside.
    fixities_at: usize,
    /// The names that have their fixity. Overloaded constructors share one.
    fixed: HashSet<&'a str>,
}

/// The text has outgrown its limit, at a declaration that comes from this one of the spec.
pub(crate) struct TooLarge(pub Global);

#[derive(Clone, Copy, Default, PartialEq)]
enum Previous {
    /// With the declaration of the spec that it comes from.
    Postulate(Global),
    /// Of a name that is defined further down.
    Signature,
    Heading,
    #[default]
    Other,
}

impl<'a> Printer<'a> {
    pub fn declarations(&mut self, declarations: &Declarations<'a>) -> Result<(), TooLarge> {
        for (source, declaration) in declarations {
            if let Declaration::Leave = declaration {
                (self.margin, self.is_in_record, self.previous) = (0, false, Previous::Other);
            }
            if let Declaration::Leave | Declaration::Extern { is_carried: true, .. } = declaration {
                continue;
            }
            let continues = self.separate(*source, declaration);
            self.mark(*source);
            self.declaration(*source, declaration, continues)?;
            if self.text.len() > limits::OUTPUT_BYTES {
                return Err(TooLarge(*source));
            }
        }
        Ok(())
    }

    /// Leaves a blank line where one is due, and says whether the declaration continues a block.
    fn separate(&mut self, source: Global, declaration: &Declaration) -> bool {
        let current = match declaration {
            Declaration::Postulate(_) => Previous::Postulate(source),
            Declaration::Data(Data { stage: Stage::Signature, .. }) => Previous::Signature,
            Declaration::Function { clauses, .. } if clauses.is_empty() => Previous::Signature,
            Declaration::Heading(_) | Declaration::Enter(_) => Previous::Heading,
            _ => Previous::Other,
        };
        let previous = std::mem::replace(&mut self.previous, current);
        let continues =
            previous == current && matches!(current, Previous::Postulate(_) | Previous::Signature);
        if !continues {
            self.text.extend((previous != Previous::Heading).then_some('\n'));
            self.fixities_at = self.text.len();
        }
        continues
    }

    fn declaration(
        &mut self,
        source: Global,
        declaration: &Declaration<'a>,
        continues: bool,
    ) -> Result<(), TooLarge> {
        match declaration {
            Declaration::Heading(title) => self.short_line(&format!("-- {title}")),
            Declaration::Comment(lines) => layout::comment(&mut self.text, self.margin, lines),
            Declaration::Extern { docs, opening, names, .. } => {
                layout::comment(&mut self.text, 0, docs);
                if let Provider::Module(module) = &opening.provider {
                    opening.write(&mut self.text, module);
                }
                for name in names {
                    self.text.push('\n');
                    self.mark(name.global);
                    layout::comment(&mut self.text, 0, name.docs);
                    name.claims.iter().for_each(|claim| self.claim(claim));
                }
            }
            Declaration::Data(data) => self.data(data),
            Declaration::Record { signature, parameters, fields } => {
                self.type_former("record", signature, parameters, " where");
                if !fields.is_empty() {
                    self.short_line("  field");
                }
                fields.iter().for_each(|field| self.typed(4, field.name, field.ty));
            }
            Declaration::PostulatedBlock(block) => self.postulated_block(source, block)?,
            Declaration::Enter(entrance) => self.enter(entrance),
            Declaration::Leave => {}
            Declaration::Export(module) => self.short_line(&format!("open {module} public")),
            Declaration::Postulate(signature) => self.postulate(signature, continues),
            Declaration::Rewrite(rules) => layout::line(&mut self.text, self.margin, &|page| {
                page.write_str("{-# REWRITE")?;
                let mut words = rules.iter().chain(&["#-}"]);
                page.indented(|page| {
                    words.try_for_each(|word| page.piece(|page| page.write_str(word)))
                })
            }),
            Declaration::Function { signature, clauses, private, .. } => {
                if *private {
                    self.short_line("private");
                }
                let indent = if *private { 2 } else { 0 };
                signature.iter().for_each(|signature| self.signature(indent, signature));
                for clause in clauses {
                    if clause.catches_all {
                        self.short_line("{-# CATCHALL #-}");
                    }
                    self.equation(indent, clause.left, clause.right);
                }
            }
        }
        Ok(())
    }

    fn mark(&mut self, global: Global) {
        self.marks.push((self.text.len(), global));
    }

    /// Appends a line that is too short to be broken.
    fn short_line(&mut self, text: &str) {
        self.text += &format!("{:margin$}{text}\n", "", margin = self.margin);
    }

    fn enter(&mut self, Entrance { name, sort, parameters, opened, included }: &Entrance) {
        layout::line(&mut self.text, 0, &|page| {
            write!(page, "{} {name}", if sort.is_some() { "record" } else { "module" })?;
            page.indented(|page| {
                page.indented(|page| {
                    parameters.iter().try_for_each(|(name, ty)| {
                        page.piece(|page| write!(page, "({name} : {ty})"))
                    })
                })
            })?;
            sort.iter().try_for_each(|sort| write!(page, " : {sort}"))?;
            page.write_str(" where")
        });
        (self.margin, self.is_in_record) = (2, sort.is_some());
        for (module, imports) in opened {
            write_directives(&mut self.text, self.margin, &format!("open {module}"), imports);
        }
        if let Some([field, ty, opened]) = included {
            self.short_line(&format!("field {field} : {ty}"));
            self.short_line(&format!("open {opened} public"));
        }
        if !opened.is_empty() || included.is_some() {
            self.text.push('\n');
        }
    }

    /// One that takes several lines is set apart from its neighbours.
    fn postulate(&mut self, signature: &Signature<'a>, continues: bool) {
        if !continues {
            self.short_line(if self.is_in_record { "field" } else { "postulate" });
        }
        self.signature(2, signature);
        let start = self.marks.last().map_or(0, |(at, _)| *at);
        let is_long =
            self.text[start..].lines().filter(|line| !line.trim_start().starts_with("--")).count()
                > 1;
        let was_long = std::mem::replace(&mut self.was_long, is_long);
        if continues && (was_long || is_long) {
            self.text.insert(start, '\n');
        }
    }

    /// The fixity and the doc comment.
    fn introduce(
        &mut self,
        indent: usize,
        &Signature { global, name, docs, fixity, .. }: &Signature<'a>,
    ) {
        if let Some(fixity) = fixity
            && self.fixed.insert(name)
        {
            let line = format!("{}{} {name}\n", " ".repeat(self.margin), fixity_text(fixity));
            self.text.insert_str(self.fixities_at, &line);
            let moved = self.marks.iter_mut().rev().take_while(|(at, _)| *at > self.fixities_at);
            moved.for_each(|(at, _)| *at += line.len());
            self.fixities_at += line.len();
        }
        self.mark(global);
        layout::comment(&mut self.text, self.margin + indent, docs);
    }

    fn signature(&mut self, indent: usize, signature: &Signature<'a>) {
        self.introduce(indent, signature);
        let gap = if signature.mark.starts_with('@') { " " } else { "" };
        self.typed(indent, &[signature.mark, gap, signature.name].concat(), signature.ty);
    }

    fn typed(&mut self, indent: usize, name: &str, ty: &Term) {
        layout::line(&mut self.text, self.margin + indent, &|page| write::typed(page, name, ty));
    }

    fn claim(&mut self, Claim { statement, proof }: &Claim) {
        self.typed(0, "_", statement);
        self.equation(0, &Term::Inferred, Some(proof));
    }

    fn equation(&mut self, indent: usize, left: &Term, right: Option<&Term>) {
        layout::line(&mut self.text, self.margin + indent, &|page| {
            page.indented(|page| write::term(page, left))?;
            let Some(right) = right else { return Ok(()) };
            page.write_str(" =")?;
            page.indented(|page| page.piece(|page| write::term(page, right)))
        });
    }

    fn data(&mut self, Data { stage, signature, parameters, constructors }: &Data<'a>) {
        match stage {
            Stage::Whole => self.type_former("data", signature, parameters, " where"),
            Stage::Signature => self.type_former("data", signature, parameters, ""),
            Stage::Definition => {
                self.mark(signature.global);
                let parameters: String = parameters.iter().map(parameter_name).collect();
                self.short_line(&format!("data {}{parameters} where", signature.name));
            }
        }
        constructors.iter().for_each(|constructor| self.signature(2, constructor));
    }

    /// `keyword name parameters : ty ending`
    fn type_former(
        &mut self,
        keyword: &str,
        signature: &Signature<'a>,
        parameters: &[Binder],
        ending: &str,
    ) {
        self.introduce(0, signature);
        layout::line(&mut self.text, self.margin, &|page| {
            write!(page, "{keyword} {}", signature.name)?;
            page.indented(|page| {
                let mut groups = write::groups(parameters);
                page.indented(|page| {
                    groups.try_for_each(|run| page.piece(|page| write::group(page, run)))
                })?;
                write::typed(page, "", signature.ty)
            })?;
            page.write_str(ending)
        });
    }

    /// The anonymous module has no parameters, so its names have the types that they would have
    /// without it. A block that mentions no import goes without it.
    fn postulated_block(
        &mut self,
        first: Global,
        block: &PostulatedBlock<'a>,
    ) -> Result<(), TooLarge> {
        if !block.imports.is_empty() {
            self.short_line("-- Agda holds each import to what the postulates assume of it.");
            self.short_line("module _");
            block.imports.iter().for_each(|import| self.restate(import));
            self.short_line("  where\n");
            self.margin = 2;
        }
        for Restated { signature, unfolding, .. } in &block.imports {
            let Some(unfolding) = unfolding else { continue };
            self.mark(signature.global);
            self.claim(unfolding);
            self.text.push('\n');
        }
        self.mark(first);
        self.short_line(
            "-- Agda checks on this copy that the postulates are positive and not too large.",
        );
        self.short_line(&format!("private module {} where", block.witness_module));
        self.margin += 2;
        block.witness.iter().for_each(|data| self.data(data));
        self.margin -= 2;
        self.previous = Previous::Other;
        self.declarations(&block.declarations)?;
        self.margin = 0;
        Ok(())
    }

    fn restate(&mut self, Restated { signature, import, .. }: &Restated) {
        const LET: &str = "  (let ";
        let (start, name) = (self.text.len(), signature.name);
        self.mark(signature.global);
        if let Some(fixity) = signature.fixity {
            self.short_line(&format!("{:1$}{2} {name}", "", LET.len(), fixity_text(fixity)));
        }
        self.typed(LET.len(), name, signature.ty);
        self.equation(LET.len(), &Term::Variable(name), Some(import));
        self.text.replace_range(start..start + LET.len(), LET);
        self.text.pop();
        // `|)` would close an idiom bracket.
        self.text += if self.text.ends_with('|') { " )\n" } else { ")\n" };
    }
}

/// ` x` or ` {x}`
fn parameter_name(parameter: &Binder) -> String {
    let name = parameter.name.unwrap_or("_");
    // `{-` and `-}` would be a comment.
    let gap = if name.starts_with('-') || name.ends_with('-') { " " } else { "" };
    match parameter {
        Binder { instance: true, .. } => format!(" ⦃ {name} ⦄"),
        Binder { implicit: true, .. } => format!(" {{{gap}{name}{gap}}}"),
        _ => format!(" {name}"),
    }
}
