//! A macro's input, flattened.

use hit_base::Span;
use hit_base::limits;
use hit_parser::tokens::{Kind, Token};
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

/// The tokens, whose spans count positions in the second list.
pub(super) fn flatten(input: TokenStream) -> (Vec<Token>, Vec<proc_macro2::Span>) {
    let (mut tokens, mut places) = (Vec::<Token>::new(), Vec::new());
    let mut open = vec![(input.into_iter(), None)];
    let mut joined = None;
    while let Some((trees, closing)) = open.last_mut() {
        let span = Span::new(places.len()..places.len() + 1);
        let before = joined.take();
        let (kind, place) = match trees.next() {
            None => {
                let closing = closing.take();
                open.pop();
                let Some(closing) = closing else { continue };
                closing
            }
            Some(TokenTree::Group(group)) => {
                let brackets = brackets(&group, tokens.last());
                let closing = brackets.map(|(_, close)| (Kind::Close(close), group.span_close()));
                open.push((group.stream().into_iter(), closing));
                let Some((bracket, _)) = brackets else { continue };
                (Kind::Open(bracket, 0), group.span_open())
            }
            Some(TokenTree::Ident(ident)) => {
                (Kind::Name(ident.to_string().trim_start_matches("r#").to_owned()), ident.span())
            }
            Some(TokenTree::Literal(literal)) => {
                (Kind::literal(&literal.to_string(), span), literal.span())
            }
            Some(TokenTree::Punct(punct)) => {
                let kind = match (before, punct.as_char()) {
                    (Some('-'), '>') => Kind::Arrow,
                    (Some('='), '=') => Kind::Equals,
                    (_, alone) => {
                        joined = (punct.spacing() == Spacing::Joint).then_some(alone);
                        Kind::Punct(alone)
                    }
                };
                (kind, punct.span())
            }
        };
        let first_half =
            if matches!(kind, Kind::Arrow | Kind::Equals) { tokens.pop() } else { None };
        tokens.push(Token { kind, span: first_half.map_or(span, |half| half.span.to(span)) });
        places.push(place);
        // Enough has been read for `validate` to refuse it.
        if tokens.len() > limits::TOKENS || open.len() > 4 * limits::NESTING {
            break;
        }
    }
    (tokens, places)
}

/// A fragment from `macro_rules!` has no brackets. It gets a pair if it is a compound term.
fn brackets(group: &Group, before: Option<&Token>) -> Option<(char, char)> {
    match group.delimiter() {
        Delimiter::Parenthesis => Some(('(', ')')),
        Delimiter::Bracket => Some(('[', ']')),
        Delimiter::Brace => Some(('{', '}')),
        Delimiter::None => {
            let mut trees = group.stream().into_iter();
            let visibility =
                matches!(trees.next(), Some(TokenTree::Ident(first)) if first == "pub");
            let attribute = before.is_some_and(|token| matches!(token.kind, Kind::Open('[', _)));
            (trees.next().is_some() && !visibility && !attribute).then_some(('(', ')'))
        }
    }
}
