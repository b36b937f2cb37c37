//! The first stage: a text or a macro's input becomes one flat list of tokens.
//!
//! The list is flat, and built by loops, so that no depth of brackets can overflow the stack.

pub mod calls;
mod decode;
mod habits;
mod lexer;
mod symbols;

use std::collections::HashMap;
use std::ops::Range;

pub use decode::{Source, read};
use litrs::{IntegerLit, StringLit};
use unicode_normalization::UnicodeNormalization;

use hit_base::limits;
use hit_base::{Collect, Diagnostic, Problem, Reported, Sink, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name(String),
    Number(u128),
    Text(String),
    Doc(String),
    InnerDoc(String),
    Arrow,
    Equals,
    Punct(char),
    /// An opening bracket, and how many tokens later it closes.
    Open(char, usize),
    Close(char),
    /// A mistake that is yet to be reported.
    Invalid(Box<Mistake>),
    /// A mistake that has been reported.
    Error(Reported),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub diagnostic: Diagnostic,
    /// The token that was probably meant.
    meant: Option<Kind>,
}

impl Kind {
    fn invalid(diagnostic: Diagnostic, meant: Option<Kind>) -> Kind {
        Kind::Invalid(Box::new(Mistake { diagnostic, meant }))
    }

    pub fn literal(text: &str, span: Span) -> Kind {
        // rustc reads every line break as `\n`.
        let normal = composed(text).replace("\r\n", "\n");
        let meant = match (StringLit::parse(&*normal), IntegerLit::parse(&*normal)) {
            (Ok(string), _) if string.suffix().is_empty() => {
                Some(Kind::Text(string.value().into()))
            }
            (_, Ok(number)) if number.suffix().is_empty() => number.value().map(Kind::Number),
            _ => None,
        };
        meant.unwrap_or_else(|| {
            let literal = text.lines().next().unwrap_or_default().chars().take(60).collect();
            Kind::invalid(Diagnostic::new(span, Problem::BadLiteral { literal }), None)
        })
    }
}

/// Accents are composed, as rustc composes them in names.
pub fn composed(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { text.nfc().collect() }
}

/// The tokens of a part of a text.
pub fn lex(text: &str, range: Range<usize>) -> Vec<Token> {
    lexer::Lexer::new(text, range).take(limits::TOKENS + 1).collect_vec()
}

/// The tokens of a whole text, as the file of this number.
pub fn lex_file(text: &str, file: usize) -> Vec<Token> {
    let mut tokens = lex(text, 0..text.len());
    for token in &mut tokens {
        token.span.file = file;
        if let Kind::Invalid(mistake) = &mut token.kind {
            mistake.diagnostic.span.file = file;
        }
    }
    tokens
}

/// Reports invalid tokens and pairs up brackets. Fails if the rest cannot be parsed at all.
pub fn validate(tokens: Vec<Token>, sink: &Sink) -> Result<Vec<Token>, Reported> {
    if let Some(excess) = tokens.get(limits::TOKENS) {
        let limit = format!("{} tokens", limits::TOKENS);
        return Err(sink.report(excess.span, Problem::TooLarge { what: "the spec".into(), limit }));
    }
    let mut tokens = habits::mend(tokens, sink)?;
    // A habit is one mistake, however often it shows.
    let mut said = HashMap::new();
    let mut open: Vec<(usize, char)> = Vec::new();
    for at in 0..tokens.len() {
        let span = tokens[at].span;
        match &mut tokens[at].kind {
            Kind::Invalid(mistake) => {
                let Mistake { diagnostic, meant } = (**mistake).clone();
                let swallows_the_rest = matches!(*diagnostic.problem, Problem::Unclosed { .. });
                let reported = *said
                    .entry(diagnostic.problem.message())
                    .or_insert_with(|| sink.push(diagnostic));
                if swallows_the_rest {
                    return Err(reported);
                }
                tokens[at].kind = meant.unwrap_or(Kind::Error(reported));
            }
            Kind::Open(..) if open.len() == limits::NESTING => {
                return Err(
                    sink.report(span, Problem::TooDeep { limit: limits::NESTING.to_string() })
                );
            }
            Kind::Open(bracket, _) => open.push((at, *bracket)),
            &mut Kind::Close(bracket) => match open.last() {
                Some(&(start, opener)) if closer(opener) == bracket => {
                    tokens[start].kind = Kind::Open(opener, at - start);
                    open.pop();
                }
                _ if open.iter().any(|&(_, opener)| closer(opener) == bracket) => break,
                _ => {
                    return Err(
                        sink.report(span, Problem::UnmatchedBracket { bracket: bracket.into() })
                    );
                }
            },
            _ => {}
        }
    }
    if let Some(&(start, bracket)) = open.last() {
        return Err(
            sink.report(tokens[start].span, Problem::Unclosed { what: format!("`{bracket}`") })
        );
    }
    Ok(tokens)
}

fn closer(opener: char) -> char {
    match opener {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}
