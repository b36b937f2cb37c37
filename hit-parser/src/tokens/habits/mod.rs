//! Habits from Agda and Rust that span several tokens. Each becomes one invalid token, or none.
//!
//! No word is reserved, so a pattern here matches only what the grammar cannot accept.

mod comments;
mod declarations;
mod phrases;

use std::collections::HashSet;

pub(super) use comments::mistake as comment;

use super::{Kind, Token};
use hit_base::{Collect, Diagnostic, Problem, Reported, Sink};

/// Takes out what has no place in a spec. Fails if the text is Agda and no spec at all.
pub(super) fn mend(tokens: Vec<Token>, sink: &Sink) -> Result<Vec<Token>, Reported> {
    let (tokens, comments) = comments::strip(tokens);
    let is_pragma = |mistake: &&Diagnostic| matches!(*mistake.problem, Problem::PastedAgda { .. });
    let pragma = comments.mistakes.iter().find(is_pragma).cloned();
    if let Some(pasted) = pragma.or_else(|| declarations::pasted(&tokens)) {
        return Err(sink.push(pasted));
    }
    let (tokens, foreign) = declarations::strip(tokens);
    if !foreign.is_empty() {
        sink.lose_names();
    }
    let mut said = HashSet::new();
    for diagnostic in comments.mistakes.into_iter().chain(foreign) {
        if said.insert(diagnostic.message()) {
            sink.push(diagnostic);
        }
    }
    if comments.is_guess {
        sink.distrust_the_rest();
    }
    Ok(phrases::merge(tokens))
}

/// Looks at tokens whose brackets are not paired up yet.
struct Scan<'t> {
    tokens: &'t [Token],
    /// For each token, the position after it, or after its whole bracket.
    ends: Vec<usize>,
}

impl<'t> Scan<'t> {
    fn new(tokens: &'t [Token]) -> Self {
        let (mut ends, mut open): (Vec<usize>, _) = ((1..=tokens.len()).collect_vec(), Vec::new());
        for (at, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Open(..) => open.push(at),
                Kind::Close(_) => open.pop().into_iter().for_each(|start| ends[start] = at + 1),
                _ => {}
            }
        }
        open.into_iter().for_each(|start| ends[start] = tokens.len());
        Self { tokens, ends }
    }

    fn kind(&self, at: usize) -> Option<&'t Kind> {
        self.tokens.get(at).map(|token| &token.kind)
    }

    /// The name at a position, or else nothing.
    fn word(&self, at: usize) -> &'t str {
        if let Some(Kind::Name(name)) = self.kind(at) { name } else { "" }
    }

    fn is(&self, at: usize, punct: char) -> bool {
        self.kind(at) == Some(&Kind::Punct(punct))
    }

    fn opens(&self, at: usize, bracket: char) -> bool {
        matches!(self.kind(at), Some(Kind::Open(opener, _)) if *opener == bracket)
    }

    /// The positions from `start` to the end of its bracket, stepping over inner brackets.
    fn level(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), |&at| self.ends.get(at).copied())
            .take_while(|&at| !matches!(self.kind(at), None | Some(Kind::Close(_))))
    }

    /// Whether `:` comes after some parameters. The bound keeps the passes linear.
    fn colon_follows(&self, start: usize) -> bool {
        let mut ahead = self.level(start).take(hit_base::limits::NESTING);
        ahead
            .find(|&at| !self.opens(at, '(') && !self.opens(at, '{'))
            .is_some_and(|at| self.is(at, ':'))
    }

    /// Whether an item of a spec seems to start here.
    fn starts_item(&self, at: usize) -> bool {
        match self.word(at) {
            "data" | "def" => !self.word(at + 1).is_empty(),
            "extern" | "use" => matches!(self.kind(at + 1), Some(Kind::Text(_))),
            "mutual" => self.opens(at + 1, '{'),
            "pub" => self.word(at + 1) == "data" || self.opens(at + 1, '('),
            _ => {
                self.is(at, '#') || matches!(self.kind(at), Some(Kind::Doc(_) | Kind::InnerDoc(_)))
            }
        }
    }
}

fn retain(tokens: Vec<Token>, kept: Vec<bool>) -> Vec<Token> {
    tokens.into_iter().zip(kept).filter_map(|(token, kept)| kept.then_some(token)).collect_vec()
}
