//! `open import … using (…) renaming (…)`

use std::collections::BTreeSet;
use std::fmt::Write;

use hit_model::write::Page;
use hit_model::{Associativity, Fixity};

use super::layout;
use crate::syntax::{Import, Opening};

pub(crate) fn fixity_text((side, level): Fixity) -> String {
    let keyword = match side {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    format!("{keyword} {level}")
}

impl Opening {
    pub fn write(&self, out: &mut String, module: &str) {
        let alias = self.alias.as_ref().map(|alias| format!(" as {alias}")).unwrap_or_default();
        self.write_after(out, &format!("open import {module}{alias}"));
    }

    pub fn write_inner(&self, out: &mut String, module: &str) {
        self.write_after(out, &format!("open {module}"));
    }

    pub fn write_after(&self, out: &mut String, opening: &str) {
        self.write_from(out, opening, None);
        self.write_inner_modules(out);
    }

    /// Opens the modules inside the imported one.
    pub fn write_inner_modules(&self, out: &mut String) {
        let inner: BTreeSet<&str> =
            self.imports.iter().filter_map(|import| import.within.as_deref()).collect();
        inner
            .into_iter()
            .for_each(|module| self.write_from(out, &format!("open {module}"), Some(module)));
    }

    fn write_from(&self, out: &mut String, opening: &str, module: Option<&str>) {
        write_directives(
            out,
            0,
            opening,
            self.imports.iter().filter(|import| import.within.as_deref() == module),
        );
    }
}

pub(super) fn write_directives<'i>(
    out: &mut String,
    margin: usize,
    opening: &str,
    imports: impl IntoIterator<Item = &'i Import>,
) {
    let (mut kept, mut renamed) = (Vec::new(), Vec::new());
    for Import { name, renamed: new, fixity, .. } in imports {
        match fixity {
            Some(fixity) => renamed.push(format!("{name} to {} {new}", fixity_text(*fixity))),
            None if name.trim_start_matches("module ") != new => {
                renamed.push(format!("{name} to {new}"))
            }
            None => kept.push(name.clone()),
        }
    }
    layout::line(out, margin, &|page| {
        page.write_str(opening)?;
        page.indented(|page| {
            list(page, "using", &kept)?;
            if renamed.is_empty() { Ok(()) } else { list(page, "renaming", &renamed) }
        })
    });
}

fn list(page: &mut impl Page, keyword: &str, items: &[String]) -> std::fmt::Result {
    // `(|` and `|)` would be idiom brackets.
    let padding = |touches: bool| if touches { " " } else { "" };
    page.piece(|page| {
        let first = items.first().map_or("", String::as_str);
        write!(page, "{keyword} ({}{first}", padding(first.starts_with('|')))?;
        for item in items.iter().skip(1) {
            page.write_char(';')?;
            page.indented(|page| page.piece(|page| page.write_str(item)))?;
        }
        write!(page, "{})", padding(items.last().is_some_and(|last| last.ends_with('|'))))
    })
}
