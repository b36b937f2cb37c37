//! Which declaration of the spec each line of a generated text comes from.

use std::collections::HashMap;

use hit_base::{Collect, Span};
use hit_derive::derive::Derived;
use hit_kernel::{Global, Kernel};

/// For each declaration, from the last: the number of lines from its first one to the end, where the
/// self-contained text and the linked one agree, and its name and place in the spec.
pub(super) struct SourceMap(Vec<(usize, String, Span)>);

impl SourceMap {
    /// `marks` are positions in `body`, in order, each with the name that is declared there.
    pub fn new(body: &str, marks: &[(usize, Global)], derived: &Derived, kernel: &Kernel) -> Self {
        let sources: HashMap<Global, Global> = derived.sources();
        let (mut end, mut remaining) = (body.len(), 0);
        let entry = |&(start, global): &(usize, Global)| {
            remaining += body[start..end].matches('\n').count();
            end = start;
            let source = &kernel[sources.get(&global).copied().unwrap_or(global)];
            (remaining, source.name.clone(), source.span)
        };
        Self(marks.iter().rev().map(entry).collect_vec())
    }

    /// Nothing for a line of the header.
    pub fn origin(&self, lines_to_end: usize) -> Option<(&str, Span)> {
        let (_, name, span) = self.0.iter().find(|(remaining, ..)| *remaining >= lines_to_end)?;
        Some((name, *span))
    }
}
