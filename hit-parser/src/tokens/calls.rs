//! The calls of our macros in a Rust source.

use std::ops::Range;

use hit_base::Collect;

use super::lexer::Lexer;
use super::{Kind, Token};

pub enum Call {
    /// The inside of a `hit!`.
    Block(Range<usize>),
    /// The path in an `include_hit!`.
    Include(String),
    /// A call that only rustc can make sense of, and why.
    Opaque(&'static str),
}

/// Each call, with the position of the macro's name.
pub fn macro_calls(text: &str) -> Vec<(usize, Call)> {
    let tokens = Lexer::for_rust(text).collect_vec();
    let kind = |at: usize| tokens.get(at).map(|token| &token.kind);
    let opens = |at: usize| matches!(kind(at), Some(Kind::Open(..)));
    let (mut calls, mut at, mut rules_end) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        let name = match (kind(at), kind(at + 1)) {
            (Some(Kind::Name(name)), Some(Kind::Punct('!'))) => name.as_str(),
            _ => "",
        };
        if name == "macro_rules" && at >= rules_end && opens(at + 3) {
            rules_end = closing(&tokens, at + 3);
        } else if matches!(name, "hit" | "include_hit") && opens(at + 2) {
            let close = closing(&tokens, at + 2);
            let call = if at < rules_end {
                Call::Opaque("it is inside a `macro_rules!`")
            } else if name == "hit" {
                let end = tokens.get(close).map_or(text.len(), |token| token.span.start);
                Call::Block(tokens[at + 2].span.end..end)
            } else {
                include(&tokens[at + 3..close])
            };
            calls.push((tokens[at].span.start, call));
            at = close;
        }
        at += 1;
    }
    calls
}

fn include(argument: &[Token]) -> Call {
    match argument {
        [Token { kind: Kind::Text(path), .. }]
        | [Token { kind: Kind::Text(path), .. }, Token { kind: Kind::Punct(','), .. }] => {
            Call::Include(path.clone())
        }
        _ => Call::Opaque("its path is not a string literal"),
    }
}

/// Where the bracket at `open` closes, or the end if it does not.
fn closing(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    let closes = |&at: &usize| {
        depth += match tokens[at].kind {
            Kind::Open(..) => 1,
            Kind::Close(_) => -1,
            _ => 0,
        };
        depth == 0
    };
    (open..tokens.len()).find(closes).unwrap_or(tokens.len())
}
