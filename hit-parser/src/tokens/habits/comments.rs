//! Agda's comments and pragmas.

use super::Scan;
use crate::tokens::{Kind, Token};
use hit_base::{Diagnostic, Hint, Problem, Span};

#[derive(Default)]
pub(super) struct Comments {
    pub mistakes: Vec<Diagnostic>,
    /// A macro sees no line ends, so where a `--` comment stops is a guess.
    pub is_guess: bool,
}

/// The error for a comment that starts with `opener`.
pub(in crate::tokens) fn mistake(opener: &str, span: Span) -> Diagnostic {
    let text = match opener {
        "--" => "// …",
        "{-" => "/* … */",
        _ => return Diagnostic::new(span, Problem::PastedAgda { what: "a pragma".into() }),
    };
    Diagnostic::new(span, Problem::ForeignComment { opener: opener.into() })
        .with_hint(Hint::Write { text: text.into() })
}

/// The lexer makes one token of a comment. From rustc it comes in pieces.
pub(super) fn strip(tokens: Vec<Token>) -> (Vec<Token>, Comments) {
    let (scan, mut comments) = (Scan::new(&tokens), Comments::default());
    let (mut kept, mut at) = (vec![true; tokens.len()], 0);
    while let Some(token) = tokens.get(at) {
        let span = |length: usize| token.span.to(tokens[at + length - 1].span);
        let (diagnostic, end) = match &token.kind {
            Kind::Invalid(invalid)
                if matches!(
                    *invalid.diagnostic.problem,
                    Problem::ForeignComment { .. } | Problem::PastedAgda { .. }
                ) =>
            {
                (invalid.diagnostic.clone(), at + 1)
            }
            Kind::Open('{', _) if scan.is(at + 1, '-') && scan.is(scan.ends[at] - 2, '-') => {
                let opener = if scan.is(at + 2, '#') { "{-#" } else { "{-" };
                (mistake(opener, span(opener.len())), scan.ends[at])
            }
            Kind::Punct('-')
                if scan.is(at + 1, '-') && token.span.end == tokens[at + 1].span.start =>
            {
                comments.is_guess = true;
                let goes_on = |&at: &usize| {
                    !scan.starts_item(at)
                        && (scan.word(at).is_empty() || !scan.colon_follows(at + 1))
                };
                let last = scan.level(at).take_while(goes_on).last().unwrap_or(at);
                (mistake("--", span(2)), scan.ends[last])
            }
            _ => {
                at += 1;
                continue;
            }
        };
        comments.mistakes.push(diagnostic);
        kept[at..end].fill(false);
        at = end;
    }
    (super::retain(tokens, kept), comments)
}
