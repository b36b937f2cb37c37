//! From the text of a file to its syntax tree. Nothing here knows what a name means.
//!
//! ```text
//! literate → lexer → layout → declarations and expressions
//! ```
//!
//! What does not parse becomes a node of the tree, and is an error only if a type needs it.

mod binders;
mod declarations;
mod expressions;
mod layout;
mod lexer;
pub(crate) mod literate;
#[cfg(test)]
mod round_trip;
mod tree;

use bumpalo::Bump;
use hit_base::Span;
pub(crate) use tree::*;

use layout::Node;

/// Parses the `code` of the file with this number. Fails at a place where it nests too deep.
pub(crate) fn parse<'a>(
    arena: &'a Bump,
    code: &'a str,
    file: usize,
) -> Result<Declarations<'a>, Span> {
    let statements = layout::statements(arena, &lexer::tokens(code, file))?;
    Ok(Parser { arena }.declarations(statements))
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    arena: &'a Bump,
}

impl<'a> Parser<'a> {
    fn list<T: Copy>(self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }
}

/// The place of some nodes.
fn extent(nodes: &[Node]) -> Span {
    match (nodes.first(), nodes.last()) {
        (Some(first), Some(last)) => first.span().to(last.span()),
        _ => Span::default(),
    }
}

type Nodes<'a> = &'a [Node<'a>];

/// The nodes before and after the first of these keywords.
fn split<'a>(nodes: Nodes<'a>, keywords: &[&str]) -> Option<(Nodes<'a>, Nodes<'a>)> {
    let position = nodes.iter().position(|node| keywords.contains(&node.keyword()))?;
    Some((&nodes[..position], &nodes[position + 1..]))
}

/// The modules that some code imports.
pub(crate) fn imports(code: &str) -> Vec<&str> {
    // No import stands after the last mention of the word, and most files have theirs at the top.
    let end = code.rfind("import").map_or(0, |last| {
        let line_ends = code[last..].match_indices('\n');
        line_ends.map(|(offset, _)| last + offset).nth(2).unwrap_or(code.len())
    });
    let tokens = lexer::tokens(&code[..end], 0);
    let imports = tokens.windows(2).filter(|pair| Node::Token(pair[0]).keyword() == "import");
    imports.map(|pair| pair[1].text).collect()
}

/// Whether the text of this file has a `BUILTIN` pragma for this built-in.
pub fn binds(file: &std::path::Path, text: &str, builtin: &str) -> bool {
    let is_it = |token: &lexer::Token| {
        token.kind == lexer::TokenKind::Pragma
            && token.text[3..].split_whitespace().take(2).eq(["BUILTIN", builtin])
    };
    text.contains("BUILTIN")
        && text.contains(builtin)
        && lexer::tokens(&literate::code(file, text), 0).iter().any(is_it)
}

/// The start of a comment in this file that reaches to its end, and may hide types.
pub(crate) fn unclosed_comment(file: &std::path::Path, text: &str) -> Option<Span> {
    let code = literate::code(file, text);
    lexer::tokens(&code, 0).last().filter(|token| token.text == "{-").map(|token| token.span)
}
