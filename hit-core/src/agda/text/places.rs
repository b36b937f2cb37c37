//! Which declaration of the spec each line of a generated text comes from.

use std::collections::HashMap;

use hit_logic::derive::{Derived, Origin};
use hit_logic::kernel::{Global, Kernel};
use hit_parser::diagnostic::Span;

/// Lines count from the end, where the self-contained text and the linked one agree.
#[derive(Clone, Default)]
#[cfg_attr(not(feature = "files"), allow(dead_code))]
pub(crate) struct Places(Vec<Place>);

#[derive(Clone)]
#[cfg_attr(not(feature = "files"), allow(dead_code))]
pub(crate) struct Place {
    /// The number of lines from its first one to the end.
    remaining: usize,
    pub name: String,
    pub span: Span,
}

impl Places {
    /// `marks` are positions in `body`, in order, each with the name that is declared there.
    pub(crate) fn new(
        body: &str,
        marks: &[(usize, Global)],
        derived: &Derived,
        kernel: &Kernel,
    ) -> Self {
        let origins: HashMap<Global, Origin> = derived.origins.iter().copied().collect();
        let (mut end, mut remaining) = (body.len(), 0);
        let place = |&(start, mut global): &(usize, Global)| {
            remaining += body[start..end].matches('\n').count();
            end = start;
            while let Some(origin) = origins.get(&global) {
                global = origin.source();
            }
            Place { remaining, name: kernel[global].name.clone(), span: kernel[global].span }
        };
        Self(marks.iter().rev().map(place).collect())
    }

    /// Where this line of `text` comes from, unless it is in the header.
    #[cfg(feature = "files")]
    pub fn of(&self, text: &str, line: usize) -> Option<&Place> {
        let remaining = (text.lines().count() + 1).saturating_sub(line);
        self.0.iter().find(|place| place.remaining >= remaining)
    }
}
