//! The Rust names of a spec's types and constructors.

use std::collections::{HashMap, HashSet};

use hit_base::{Collect, Problem, Sink, Span};
use hit_parser::syntax::{self, Block, Entry, Omit, Spec};

use proc_macro2::Ident;

use crate::values::{ENDINGS, Outline};

/// What one `data` becomes: a unit struct, and an enum of its constructors.
pub struct Item {
    pub name: String,
    pub span: Span,
    pub visibility: String,
    pub variants: Vec<String>,
    /// `#[cfg(…)]` and the like.
    pub attributes: String,
    pub omitted: Vec<Omit>,
    /// If it derives `Values`.
    pub(crate) outline: Option<Outline>,
}

impl Item {
    /// The name of its struct. It is raw where a keyword could name the type.
    pub(crate) fn identifier(&self, span: proc_macro2::Span) -> Ident {
        if self.name.starts_with(char::is_uppercase) {
            Ident::new(&self.name, span)
        } else {
            Ident::new_raw(&self.name, span)
        }
    }

    pub fn enum_name(&self) -> String {
        format!("{}Constructor", self.name)
    }
}

pub fn items(spec: &Spec, sink: &Sink) -> Vec<Item> {
    let (mut items, mut types, mut enums) = (Vec::new(), HashSet::new(), HashSet::new());
    for (block, data) in
        spec.blocks().flat_map(|block| block.types.iter().map(move |data| (block, data)))
    {
        let (name, span) = (data.header.name.value.clone(), data.header.name.span);
        let mut taken = HashSet::new();
        let variants = data
            .constructors
            .iter()
            .map(|entry| variant(&entry.name.value, &mut taken))
            .collect_vec();
        let attributes =
            data.header.attributes.rust.iter().map(|attribute| format!("#[{attribute}]")).collect();
        let item = Item {
            name: name.clone(),
            span,
            visibility: data.visibility.clone(),
            variants,
            attributes,
            omitted: block.wanted.omitted.clone(),
            outline: block.wanted.has_values().then(|| Outline::new(block, data)),
        };
        let endings = if block.wanted.has_values() { &ENDINGS[..] } else { &[] };
        let generated = endings
            .iter()
            .map(|ending| format!("{name}{ending}"))
            .chain([item.enum_name()])
            .collect_vec();
        let reason = if ["self", "super", "crate"].contains(&name.as_str()) {
            "Rust reserves it even as a raw name".to_owned()
        } else if enums.contains(&name) {
            "an item that is generated for another type has that name".to_owned()
        } else if let Some(taken) = generated.iter().find(|item| types.contains(*item)) {
            format!("another type has the name `{taken}`, which is generated for this one")
        } else {
            // A type declared twice is reported as such by the checker.
            if types.insert(name) {
                enums.extend(generated);
                items.push(item);
            }
            continue;
        };
        sink.report(span, Problem::InvalidRustName { name, reason });
    }
    spec.blocks()
        .filter(|block| block.wanted.has_values())
        .for_each(|block| check_functions(block, sink));
    check_rust_types(spec, sink);
    items
}

/// The text of `#[rust = "…"]` is pasted into the expansion, so it has to be made of tokens.
fn check_rust_types(spec: &Spec, sink: &Sink) {
    let externs = spec.items.iter().flat_map(|item| {
        if let syntax::Item::Extern { entries, .. } = item { &entries[..] } else { &[] }
    });
    for (entry, path) in
        externs.filter_map(|it| Some((&it.entry, it.entry.attributes.rust_type.as_ref()?)))
    {
        let reason = if !is_like_a_type(&path.value) {
            "it is no Rust type"
        } else if !entry.params.is_empty() || !entry.ty.telescope().0.is_empty() {
            "`#[rust]` is for a type without parameters"
        } else {
            continue;
        };
        sink.report(
            path.span,
            Problem::Unsupported {
                what: format!("`#[rust = {:?}]`", path.value),
                reason: reason.into(),
            },
        );
    }
}

/// Whether it has only the characters of a type, in brackets that match. rustc checks the rest.
fn is_like_a_type(text: &str) -> bool {
    let mut closing = Vec::new();
    let is_in_place = |letter: char| match letter {
        '(' | '[' => {
            closing.push(if letter == '(' { ')' } else { ']' });
            true
        }
        ')' | ']' => closing.pop() == Some(letter),
        _ => unicode_ident::is_xid_continue(letter) || ":<>,; ".contains(letter),
    };
    text.chars().all(is_in_place) && closing.is_empty() && !text.trim().is_empty()
}

/// The constructors of a block are methods of one trait.
fn check_functions(block: &Block, sink: &Sink) {
    let mut first = HashMap::new();
    for Entry { name, .. } in block.types.iter().flat_map(|data| &data.constructors) {
        let function = super::values::function_name(&name.value);
        let other = *first.entry(function.clone()).or_insert(&name.value);
        if *other != name.value {
            let reason = format!("its function would be `{function}`, like that of `{other}`");
            sink.report(name.span, Problem::InvalidRustName { name: name.value.clone(), reason });
        }
    }
}

/// `swap_front` is `SwapFront`. A name that is taken, or is no identifier, gains an underscore.
fn variant(constructor: &str, taken: &mut HashSet<String>) -> String {
    let mut name = String::new();
    for mut word in constructor.split('_').map(str::chars) {
        name.extend(word.next().into_iter().flat_map(char::to_uppercase).chain(word));
    }
    if !name.starts_with(unicode_ident::is_xid_start) {
        name.insert(0, '_');
    }
    name = hit_parser::tokens::composed(&name);
    while matches!(name.as_str(), "_" | "Self" | "ALL") || !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}
